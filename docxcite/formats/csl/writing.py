"""A reference as a CSL-JSON item."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from docxcite.formats import provenance
from docxcite.model import Date, Person, Reference
from docxcite.model.types import DATE_FIELDS, FORMATTED_FIELDS
from docxcite.text import dates
from docxcite.text.keys import make_key, unique_keys
from docxcite.text.markup import to_html

Item = dict[str, Any]

NOT_IN_CSL = frozenset({"arxiv", "conductor", "counsel"})
VARIABLES = {"department": "division"}


def write(references: Sequence[Reference]) -> bytes:
    # One item a line: readable, and much faster than json's own indenting.
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    lines = [encode(item).encode(errors="replace") for item in map(to_item, references, unique_keys(references))]
    return b"[\n%b\n]\n" % b",\n".join(lines)


def to_items(references: Sequence[Reference]) -> list[Item]:
    return list(map(to_item, references, unique_keys(references)))


def to_item(reference: Reference, key: str = "") -> Item:
    item: Item = {"id": key or reference.key or make_key(reference), "type": reference.type}
    custom: Item = {
        "original": reference.original,
        "status": reference.status.value,
        "source": provenance.source_of(reference),
    }
    for role, people in reference.names.items():
        (custom if role in NOT_IN_CSL else item)[role] = [_name_object(person) for person in people]
    for name in DATE_FIELDS:
        if date := reference.date_of(name):
            item[name] = _date_object(date)
    for name, text in reference.fields.items():
        value = {"literal": text} if name == "event-date" else text
        (custom if name in NOT_IN_CSL else item)[VARIABLES.get(name, name)] = value
    for name in reference.formatting:
        if name in FORMATTED_FIELDS and not (styled := reference.styled(name)).is_plain:
            item[name] = to_html(styled)
            # In our own items a "<" is text, unless the field is listed here.
            custom.setdefault("formatted", []).append(name)
    if reference.original and not (reference.fields or reference.names):
        item["title"] = provenance.typed_text(reference)
    if reference.et_al:
        custom["et-al"] = sorted(reference.et_al)
    if reference.issued.suffix:
        custom["year-suffix"] = reference.issued.suffix
    if reference.doubts:
        custom["doubts"] = [{"field": doubt.field, "reason": doubt.reason} for doubt in reference.doubts]
    if reference.entry and reference.entry.annotation:
        custom["annotation"] = reference.entry.annotation
    if reference.extra:
        _add_extras(reference.extra, item, custom)
    item["custom"] = custom
    return item


def _add_extras(extras: Mapping[str, str], item: Item, custom: Item) -> None:
    for label, text in extras.items():
        kind, _, name = label.partition(":")
        if kind == "csl":
            item.setdefault(name, text)
        elif kind in ("csl-json", "csl-custom"):
            try:
                value = json.loads(text)
            except ValueError:  # the user has typed over it
                value = text
            (item if kind == "csl-json" else custom).setdefault(name, value)
        elif label != provenance.SOURCE_FILE:
            custom.setdefault("extra", {})[label] = text


def _name_object(person: Person) -> Item:
    if person.family and person.given and not person.suffix:
        return {"family": person.family, "given": person.given}
    parts = {"family": person.family, "given": person.given, "suffix": person.suffix, "literal": person.literal}
    return {name: part for name, part in parts.items() if part}


def _date_object(date: Date) -> Item:
    value: Item = {}
    if (years := dates.year_range(date)) and not date.month:
        value["date-parts"] = [[year] for year in years]
    else:
        if date.year:
            value["date-parts"] = [[date.year, *filter(None, (date.month, date.month and date.day))]]
        if date.literal:
            value["literal"] = date.literal
    if season := date.season if date.year else date.within_year:
        value["season"] = season
    return value

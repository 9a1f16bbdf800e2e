"""CSL-JSON. Whatever CSL has no variable for goes under `custom`, so that every item is valid."""

import html
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from docxcite.errors import DocxciteError
from docxcite.formats import dates, provenance
from docxcite.formats.identifiers import bare_doi
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.keys import make_key, unique_keys
from docxcite.model import Date, Doubt, Person, Reference
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, TEXT_FIELDS

Item = dict[str, Any]

_NOT_IN_CSL = frozenset({"arxiv", "conductor", "counsel"})
_VARIABLES = {"department": "division"}
_FIELDS = {_VARIABLES.get(name, name): name for name in TEXT_FIELDS}
_OLD_VARIABLES = {"shortTitle": "title-short", "doi": "DOI", "url": "URL", "isbn": "ISBN", "issn": "ISSN"}
_OLD_TYPES = {
    "journal-article": "article-journal",
    "book-chapter": "chapter",
    "proceedings-article": "paper-conference",
    "posted-content": "article",
    "dissertation": "thesis",
}
_OWN_CUSTOM = _NOT_IN_CSL | {"original", "status", "source", "doubts", "annotation", "et-al", "year-suffix", "extra"}
_SEASONS = {"1": "Spring", "2": "Summer", "3": "Autumn", "4": "Winter"}
_MARKUP = re.compile(r"</?(?:i|b|em|sup|sub|sc|span)(?: (?:class|style)=\"[^\"<>]*\")?>")
_SURROGATE = re.compile("[\ud800-\udfff]")
_BETWEEN_ITEMS = re.compile(r"[\s,]*")


def write(references: Sequence[Reference]) -> bytes:
    # One item a line: readable, and much faster than json's own indenting.
    lines = ",\n".join(map(json.JSONEncoder(ensure_ascii=False).encode, to_items(references)))
    return f"[\n{lines}\n]\n".encode(errors="replace")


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
        (custom if role in _NOT_IN_CSL else item)[role] = [_name_object(person) for person in people]
    for name, date in (("issued", reference.issued), ("accessed", reference.accessed)):
        if date:
            item[name] = _date_object(date)
    for name, text in reference.fields.items():
        value = {"literal": text} if name == "event-date" else text
        (custom if name in _NOT_IN_CSL else item)[_VARIABLES.get(name, name)] = value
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


def read(data: bytes, name: str) -> Imported:
    from docxcite.read.decoding import decode

    imported = Imported([], [])
    for line, item in _values(decode(data, name), name, imported.problems):
        if isinstance(item, dict) and not item.keys().isdisjoint(("id", "type", "title", "author")):
            imported.references.append(from_item(item, name))
        else:
            reason = "this is not a CSL item, so it was left out. An item has a type and a title."
            imported.problems.append(Problem(name, line, reason, json.dumps(item)))
    return imported


def _values(text: str, name: str, problems: list[Problem]) -> Iterator[tuple[int, object]]:
    """The items with their lines, from an array, a lone item or one item a line. A broken one is skipped."""
    at = len(text) - len(text.lstrip())
    if text[at : at + 1] not in ("[", "{"):
        raise DocxciteError(f"{name}: this is not CSL-JSON, which begins with [. Export the references again.")
    in_array = text[at] == "["
    at += in_array
    decoder, line, counted = json.JSONDecoder(strict=False), 1, 0
    while (at := _skip(text, at)) < len(text):
        if text[at] in "[]":  # files that were joined have several arrays
            in_array, at = text[at] == "[", at + 1
            continue
        line, counted = line + text.count("\n", counted, at), at
        try:
            value, end = decoder.raw_decode(text, at)
        except (ValueError, RecursionError) as error:
            end = _next_item(text, at)
            where = (
                f"{error.msg.lower()}: line {error.lineno}" if isinstance(error, json.JSONDecodeError) else "too big"
            )
            problems.append(Problem(name, line, f"this item is broken ({where}), so it was left out.", text[at:end]))
            in_array = in_array and end < len(text)
        else:
            wrapped = value.get("items", value.get("references")) if isinstance(value, dict) else None
            is_wrapper = isinstance(wrapped, list) and "type" not in value
            yield from ((line, item) for item in (wrapped or () if is_wrapper else [value]))
        at = end
    if in_array:
        problems.append(Problem(name, text.count("\n") + 1, "the file ends early, so items may be missing."))


def _skip(text: str, at: int) -> int:
    gap = _BETWEEN_ITEMS.match(text, at)
    return gap.end() if gap else at


def _next_item(text: str, start: int) -> int:
    """Where the item after a broken one begins: at the same indent, or else at an object that starts with an id."""
    indent = text[text.rfind("\n", 0, start) + 1 : start]
    begins = rf"(?<=\n{indent})\{{" if not indent.strip() and "\n" in text else r'\{(?=\s*"(?:id|type)")'
    following = re.compile(begins).search(text, start + 1)
    return following.start() if following else len(text)


def from_item(item: Mapping[str, Any], source: str = "") -> Reference:
    """Never fails: real items have numbers for strings, lists for titles, nulls and made-up variables."""
    custom = item["custom"] if isinstance(item.get("custom"), dict) else {}
    is_ours = "status" in custom and "original" in custom
    fields: dict[str, str] = {}
    names: dict[str, tuple[Person, ...]] = {}
    extra = {
        f"csl-custom:{_text(name)}": json.dumps(value) for name, value in custom.items() if name not in _OWN_CUSTOM
    }
    if isinstance(custom.get("extra"), dict):
        extra |= {_text(label): _text(value) for label, value in custom["extra"].items()}
    for variable, value in {**{name: custom.get(name) for name in _NOT_IN_CSL}, **item}.items():
        if value in (None, "", [], {}) or variable in ("id", "type", "custom", "year-suffix", *DATE_FIELDS):
            continue
        name = _FIELDS.get(variable) or _OLD_VARIABLES.get(variable)
        if variable in NAME_FIELDS:
            names[variable] = tuple(filter(None, map(_person, value if isinstance(value, list) else [value])))
        elif name == "event-date":
            fields[name] = _event_date(value)
        elif name and (text := _text(value)):
            fields[name] = text if is_ours else _plain(name, text)
        elif isinstance(value, str):
            extra[f"csl:{_text(variable)}"] = _text(value)
        else:
            extra[f"csl-json:{_text(variable)}"] = json.dumps(value)
    kind = _text(item.get("type")) or "document"
    kind = _OLD_TYPES.get(kind, kind)
    if kind == "paper-conference":
        for name, variable in _EVENT_VARIABLES:
            if name not in fields and f"csl:{variable}" in extra:
                fields[name] = extra.pop(f"csl:{variable}")
    issued, suffix = _date(item.get("issued")), _text(custom.get("year-suffix") or item.get("year-suffix"))
    cut_short = custom["et-al"] if isinstance(custom.get("et-al"), list) else ()
    reference = Reference(
        type=kind,
        fields={name: text for name, text in fields.items() if text},
        names={role: people for role, people in names.items() if people},
        et_al=frozenset(role for role in NAME_FIELDS if role in cut_short),
        issued=replace(issued, suffix=suffix) if suffix else issued,
        accessed=_date(item.get("accessed")),
        key=_key(item),
        extra=extra,
    )
    return _with_provenance(reference, custom, source) if is_ours else reference


_EVENT_VARIABLES = (
    ("container-title", "event-title"),
    ("container-title", "event"),
    ("publisher-place", "event-place"),
)


def _key(item: Mapping[str, Any]) -> str:
    """Zotero's ids are addresses, which make no citation key."""
    key = _text(item.get("id"))
    return _text(item.get("citation-key")) or ("" if "://" in key else key)


def _with_provenance(reference: Reference, custom: Item, source: str) -> Reference:
    listed = custom["doubts"] if isinstance(custom.get("doubts"), list) else ()
    doubts = [
        Doubt(_text(doubt.get("field")), _text(doubt.get("reason"))) for doubt in listed if isinstance(doubt, dict)
    ]
    original, status, annotation = (_text(custom.get(name)) for name in ("original", "status", "annotation"))
    return provenance.restored(reference, _text(custom.get("source")) or source, original, status, doubts, annotation)


def _text(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(filter(None, (_text(part) for part in value if not isinstance(part, list))))
    if isinstance(value, str | int | float) and not isinstance(value, bool):
        return _SURROGATE.sub("\ufffd", str(value)).strip()
    return ""


def _plain(name: str, text: str) -> str:
    if name == "DOI":
        return bare_doi(text)
    if name == "page":
        return text.replace("–", "-")
    return text if name == "URL" else html.unescape(_MARKUP.sub("", text)) if ";" in text else _MARKUP.sub("", text)


def _person(value: object) -> Person | None:
    if not isinstance(value, dict):
        family, comma, given = (part.strip() for part in _text(value).partition(","))
        return Person(family, given) if comma and family else Person(literal=_text(value)) if _text(value) else None
    family = _text(value.get("family"))
    for particle in (_text(value.get("non-dropping-particle")), _text(value.get("dropping-particle"))):
        family = (particle + ("" if particle.endswith(("'", "’", "-")) else " ") + family).strip()
    given, literal = _text(value.get("given")), _text(value.get("literal") or value.get("name"))
    if literal or not family or (value.get("isInstitution") and not given):
        return Person(literal=literal or family or given) if literal or family or given else None
    return Person(family, given, _text(value.get("suffix")))


def _date(value: object) -> Date:
    if not isinstance(value, dict):
        return dates.from_text(_text(value))
    ends = _date_parts(value)
    literal, season = _text(value.get("literal")), _text(value.get("season"))
    if ends:
        date = dates.from_parts(*ends[0])
        if len(ends) > 1 and ends[1][0] != ends[0][0]:
            literal = literal or f"{ends[0][0]}-{ends[1][0]}"
        elif len(ends) > 1 and ends[1] != ends[0]:
            season = season or f"{date.within_year}-{dates.from_parts(*ends[1]).within_year}"
        season = _SEASONS.get(season, season)
        return replace(date, literal=literal or date.literal, season=season or date.season)
    if season:
        return dates.from_parts(literal, _SEASONS.get(season, season))
    return dates.from_text(literal or _text(value.get("raw")))


def _date_parts(value: Item) -> list[list[str]]:
    ends = value.get("date-parts")
    if not isinstance(ends, list):
        return []
    nested = ends if all(isinstance(end, list) for end in ends) else [ends]
    texts = ([_text(part).lstrip("0") for part in end[:3]] for end in nested)
    return [parts for parts in texts if parts and parts[0]]


def _event_date(value: object) -> str:
    if isinstance(value, dict) and not _date_parts(value):
        return _text(value.get("literal") or value.get("raw"))
    return _text(value) or str(_date(value))

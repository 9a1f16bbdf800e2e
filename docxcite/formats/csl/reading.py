"""A CSL-JSON item as a reference."""

import json
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from docxcite.formats import provenance
from docxcite.formats.csl.writing import NOT_IN_CSL, VARIABLES, Item
from docxcite.formats.values import formatting_of
from docxcite.model import Date, Doubt, Person, Reference, StyledText
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, TEXT_FIELDS
from docxcite.text import dates
from docxcite.text.identifiers import bare_doi
from docxcite.text.markup import from_html
from docxcite.text.names import from_line
from docxcite.text.tidying import tidy

_FIELDS = {VARIABLES.get(name, name): name for name in TEXT_FIELDS}
_OLD_VARIABLES = {"shortTitle": "title-short", "doi": "DOI", "url": "URL", "isbn": "ISBN", "issn": "ISSN"}
_OLD_TYPES = {
    "journal-article": "article-journal",
    "book-chapter": "chapter",
    "proceedings-article": "paper-conference",
    "posted-content": "article",
    "dissertation": "thesis",
}
_OWN_CUSTOM = NOT_IN_CSL | {
    "original",
    "status",
    "source",
    "doubts",
    "annotation",
    "et-al",
    "year-suffix",
    "extra",
    "formatted",
}
_SEASONS = {"1": "Spring", "2": "Summer", "3": "Autumn", "4": "Winter"}
_SEASON_MONTHS = {str(int(number) + offset): season for number, season in _SEASONS.items() for offset in (12, 20)}
_EVENT_VARIABLES = (
    ("container-title", "event-title"),
    ("container-title", "event"),
    ("publisher-place", "event-place"),
)


def from_item(item: Mapping[str, Any], source: str = "") -> Reference:
    """Never fails: real items have numbers for strings, lists for titles, nulls and made-up variables."""
    custom = item["custom"] if isinstance(item.get("custom"), dict) else {}
    is_ours = "status" in custom and "original" in custom
    formatted = custom["formatted"] if isinstance(custom.get("formatted"), list) else ()
    fields: dict[str, StyledText] = {}
    names: dict[str, tuple[Person, ...]] = {}
    extra = {
        f"csl-custom:{_text(name)}": json.dumps(value) for name, value in custom.items() if name not in _OWN_CUSTOM
    }
    if isinstance(custom.get("extra"), dict):
        extra |= {_text(label): _text(value) for label, value in custom["extra"].items()}
    for variable, value in {**{name: custom.get(name) for name in NOT_IN_CSL}, **item}.items():
        if value in (None, "", [], {}) or variable in ("id", "type", "custom", "year-suffix", *DATE_FIELDS):
            continue
        name = _FIELDS.get(variable) or _OLD_VARIABLES.get(variable)
        if variable in NAME_FIELDS:
            names[variable] = tuple(filter(None, map(_person, value if isinstance(value, list) else [value])))
        elif name == "event-date":
            fields[name] = StyledText(_event_date(value))
        elif name and (text := _text(value)):
            fields[name] = StyledText(text) if is_ours and name not in formatted else _value(name, text)
        elif isinstance(value, str):
            extra[f"csl:{_text(variable)}"] = _text(value)
        else:
            extra[f"csl-json:{_text(variable)}"] = json.dumps(value)
    kind = _text(item.get("type")) or "document"
    kind = _OLD_TYPES.get(kind, kind)
    if kind == "paper-conference":
        for name, variable in _EVENT_VARIABLES:
            if name not in fields and f"csl:{variable}" in extra:
                fields[name] = from_html(extra.pop(f"csl:{variable}"))
    issued, suffix = _date(item.get("issued")), _text(custom.get("year-suffix") or item.get("year-suffix"))
    cut_short = custom["et-al"] if isinstance(custom.get("et-al"), list) else ()
    reference = Reference(
        type=kind,
        fields={name: text.text for name, text in fields.items() if text},
        names={role: people for role, people in names.items() if people},
        et_al=frozenset(role for role in NAME_FIELDS if role in cut_short),
        issued=replace(issued, suffix=suffix) if suffix else issued,
        accessed=_date(item.get("accessed")),
        key=_key(item),
        extra=extra,
        original_date=_date(item.get("original-date")),
        formatting=formatting_of(fields),
    )
    return _with_provenance(reference, custom, source) if is_ours else reference


def _key(item: Mapping[str, Any]) -> str:
    """Zotero's ids are addresses, which make no citation key."""
    key = _text(item.get("id"))
    return _text(item.get("citation-key")) or ("" if "://" in key else key)


def _with_provenance(reference: Reference, custom: Item, source: str) -> Reference:
    listed = custom["doubts"] if isinstance(custom.get("doubts"), list) else ()
    doubts = [
        Doubt.from_reason(_text(doubt.get("field")), _text(doubt.get("reason")))
        for doubt in listed
        if isinstance(doubt, dict)
    ]
    original, status, annotation = (_text(custom.get(name)) for name in ("original", "status", "annotation"))
    return provenance.restored(reference, _text(custom.get("source")) or source, original, status, doubts, annotation)


def _text(value: object) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, list):
        return "; ".join(filter(None, (_text(part) for part in value if not isinstance(part, list))))
    if isinstance(value, float) and math.isfinite(value):
        return str(value).removesuffix(".0")
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    return ""


def _value(name: str, text: str) -> StyledText:
    if name == "DOI":
        return StyledText(bare_doi(text))
    if name == "page":
        return StyledText(text.replace("–", "-"))
    return StyledText(text) if name == "URL" else from_html(text)


def _person(value: object) -> Person | None:
    if not isinstance(value, dict):
        return from_line(line) if (line := _text(value)) else None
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
    dated = [parts for parts in texts if parts and parts[0]]
    return [[parts[0], _SEASON_MONTHS.get(parts[1], parts[1])] if len(parts) == 2 else parts for parts in dated]


def _event_date(value: object) -> str:
    if isinstance(value, dict) and not _date_parts(value):
        return _text(value.get("literal") or value.get("raw"))
    return _text(value) or str(_date(value))

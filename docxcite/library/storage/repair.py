"""Stored values of the right type that make no sense. One such fault must not cost a project."""

from dataclasses import replace
from typing import Any, TypeVar

from docxcite.model import Date, DoubtKind, Entry, FieldSpan, Reference, Span, StyledText
from docxcite.model.styled_text import STYLES
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS

S = TypeVar("S", Span, FieldSpan)
_WARNINGS = frozenset({"", *DoubtKind})


def repaired(reference: Reference) -> Reference:
    """Without what the schema allows but the program relies on never meeting."""
    entry = reference.entry
    return replace(
        reference,
        issued=_possible(reference.issued),
        accessed=_possible(reference.accessed),
        original_date=_possible(reference.original_date),
        **_in_their_places(reference),
        formatting={name: _styled_within(text) for name, text in reference.formatting.items()},
        entry=_repaired_entry(entry) if entry else None,
        other_entries=tuple(map(_repaired_entry, reference.other_entries)),
        spans=_within(reference.spans, entry.text) if entry else (),
        candidates=tuple(
            each for each in reference.candidates if entry and _within(each.spans, entry.text) == each.spans
        ),
    )


def _within(spans: tuple[S, ...], text: StyledText) -> tuple[S, ...]:
    return tuple(span for span in spans if 0 <= span[-2] <= span[-1] <= len(text.text))


def _styled_within(text: StyledText) -> StyledText:
    return text if text.is_plain else StyledText(text.text, *(_within(text.spans(style), text) for style in STYLES))


def _repaired_entry(entry: Entry) -> Entry:
    is_placed = all(place.paragraph >= 0 and 0 <= place.start <= place.end for place in entry.places)
    return replace(
        entry,
        text=_styled_within(entry.text),
        start=entry.start if 0 <= entry.start <= len(entry.text) else 0,
        places=entry.places if is_placed else (),
        warning=entry.warning if entry.warning in _WARNINGS else DoubtKind.MAY_BE_NO_REFERENCE,
    )


def _in_their_places(reference: Reference) -> dict[str, Any]:
    """Names under a key that is no role, and text under one that needs names or a date, are kept in the note."""
    names = {role: people for role, people in reference.names.items() if people and role in NAME_FIELDS}
    fields = {key: text for key, text in reference.fields.items() if key not in NAME_FIELDS and key not in DATE_FIELDS}
    strays = [f"{key}: {text}" for key, text in reference.fields.items() if key not in fields and text]
    strays += [f"{role}: {each}" for role, people in reference.names.items() if role not in names for each in people]
    if strays:
        fields["note"] = "; ".join(filter(None, (fields.get("note"), *strays)))
    return {"names": names, "fields": fields}


def _possible(date: Date) -> Date:
    """Numbers that are no date are kept as words."""
    limits = ((date.year, -9999, 9999), (date.month, 1, 12), (date.day, 1, 31))
    if all(part is None or low <= part <= high for part, low, high in limits):
        return date
    numbers = "-".join(str(part) for part, _, _ in limits if part is not None)
    return Date(suffix=date.suffix, season=date.season, literal=date.literal or numbers)

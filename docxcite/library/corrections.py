"""Carrying one correction, or one answer, over to the other entries of the same shape."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from docxcite.library import editing, review
from docxcite.model import FieldSpan, Reference, Span, Status
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.periodicals import periodical_key

# A mistake in one of these is likely to recur word for word. One in a title or a page number is not.
_SHARED_FIELDS = ("container-title", "collection-title", "publisher", "publisher-place", "department", "genre", "note")
_WORD = re.compile(r"[^\W_]+")


class _Gap(NamedTuple):
    """What lies between two words of a field."""

    marks: str
    digits: tuple[bool, bool]
    italics: tuple[bool, bool]
    words: tuple[str, str]
    span: Span


@dataclass(frozen=True, slots=True)
class Suggestion:
    before: Reference
    after: Reference


def suggest(before: Reference, after: Reference, references: Iterable[Reference]) -> list[Suggestion]:
    """What the change from `before` to `after` would make of the others. Nothing is applied."""
    moved = _trimmed(before) != _trimmed(after)
    renamed = [
        field
        for field in _SHARED_FIELDS
        if before.text_of(field) not in ("", after.text_of(field))
        and (not moved or editing.with_spans(before, after.spans).text_of(field) != after.text_of(field))
    ]
    if not (moved or renamed or before.type != after.type):
        return []
    shape = _shape(before)
    suggestions = []
    for other in references:
        if other.reviewed or other.id == before.id:
            continue
        changed = other
        if (
            other.type == before.type
            and other.spans
            and len(other.spans) == len(before.spans)
            and _shape(other) == shape
        ):
            changed = _reshaped(before, after, other) if moved else other
            if before.type != after.type and (changed is not other or (not moved and _same_kind(before, after, other))):
                changed = editing.set_type(changed, after.type)
        for field in renamed:
            if other.text_of(field) == before.text_of(field):
                changed = editing.set_text(changed, field, after.text_of(field))
        if changed.type != other.type or changed_fields(other, changed):
            settled = after.status is Status.OK and _same_question(before, other) and _order(changed) == _order(after)
            suggestions.append(Suggestion(other, review.accept(changed) if settled else changed))
    return suggestions


def same_answer(before: Reference, chosen: Reference, references: Iterable[Reference]) -> list[Suggestion]:
    """The entries that raise the question that `before` did, each with its reading that is like `chosen`."""
    suggestions = []
    for other in references:
        if other.id == before.id or not _same_question(before, other):
            continue
        present, *others = review.choices(review.Question((other.id,)), other)
        like = [present] if chosen.spans == before.spans else [r for r in others if _order(r) == _order(chosen)]
        if len(like) == 1 and (chosen.type == before.type or _same_kind(before, chosen, other)):
            reading = like[0] if like[0].type == chosen.type else editing.set_type(like[0], chosen.type)
            suggestions.append(Suggestion(other, review.accept(reading)))
    return suggestions


def changed_fields(before: Reference, after: Reference) -> list[str]:
    fields = dict.fromkeys((*editing.filled_fields(after), *editing.filled_fields(before)))
    return [field for field in fields if before.text_of(field) != after.text_of(field)]


def _same_question(one: Reference, other: Reference) -> bool:
    """A doubt about an entry as a whole, such as where it ends, is like no other."""

    def doubted(reference: Reference) -> set[str]:
        return {doubt.field for doubt in reference.doubts if not doubt.periodical}

    return (
        one.status is other.status is Status.REVIEW
        and one.type == other.type
        and "" not in doubted(one)
        and doubted(one) == doubted(other) != set()
        and _order(one) == _order(other) != []
    )


def _order(reference: Reference) -> list[str]:
    return [field for field, _ in groupby(span.field for span in reference.spans)]


def _same_kind(before: Reference, after: Reference, other: Reference) -> bool:
    """That one periodical is a magazine says nothing about another."""
    if before.type in PERIODICAL_TYPES and after.type in PERIODICAL_TYPES:
        return periodical_key(other.text_of("container-title")) == periodical_key(before.text_of("container-title"))
    return True


def _trimmed(reference: Reference) -> list[FieldSpan]:
    """Each span from its first word to its last, since parsers differ in the punctuation that they include."""
    spans = ((span, list(_WORD.finditer(reference.original, span.start, span.end))) for span in reference.spans)
    return [FieldSpan(span.field, words[0].start(), words[-1].end()) for span, words in spans if words]


def _shape(reference: Reference) -> list[tuple[str, str]]:
    """The fields in their order, each with the last punctuation mark before it."""
    shape, at = [], 0
    for field, start, end in _trimmed(reference):
        shape.append((field, re.sub(r"[\w\s]", "", reference.original[at:start])[-1:] if at else ""))
        at = end
    return shape


def _reshaped(before: Reference, after: Reference, other: Reference) -> Reference:
    """`other` with its fields cut where the user cut the example's, or unchanged if it has no such places."""
    old, theirs = _trimmed(before), _trimmed(other)
    whole = other.spans if len(other.spans) == len(theirs) else theirs
    spans = []
    for field, start, end in _trimmed(after):
        found = []
        for side, offset in enumerate((start, end)):
            at = next((at for at, span in enumerate(old) if span.start <= offset <= span.end), None)
            if at is None:
                return other
            if offset == old[at][1:][side]:
                found.append(whole[at][1:][side])
            elif gap := _matching_gap(_gaps(before, old[at]), offset, _gaps(other, theirs[at])):
                found.append(_edge(other.original, gap.span, side))
            else:
                return other
        if found[0] >= found[1]:
            return other
        spans.append(FieldSpan(field, *found))
    return editing.with_spans(other, spans)


def _edge(text: str, gap: Span, side: int) -> int:
    """A field that ends at a gap takes the marks up to its first space, such as "?". One that starts takes the rest."""
    marks = text[gap[0] : gap[1]]
    if " " not in marks:
        return gap[1 - side]
    return gap[0] + (marks.index(" ") if side else marks.rindex(" ") + 1)


def _gaps(reference: Reference, span: FieldSpan) -> list[_Gap]:
    words = list(_WORD.finditer(reference.original, span.start, span.end))
    emphasis = reference.entry.text.emphasis if reference.entry else ()
    italic = [any(start <= word.start() < end for start, end in emphasis) for word in words]
    return [
        _Gap(
            "".join(reference.original[left.end() : right.start()].split()),
            (left[0].isdigit(), right[0].isdigit()),
            (italic[at], italic[at + 1]),
            (left[0], right[0]),
            (left.end(), right.start()),
        )
        for at, (left, right) in enumerate(pairwise(words))
    ]


def _matching_gap(gaps: list[_Gap], offset: int, theirs: list[_Gap]) -> _Gap | None:
    cut = next((gap for gap in gaps if offset in gap.span), None)
    if not cut:
        return None
    ours, theirs = ([gap for gap in each if gap[:3] == cut[:3]] for each in (gaps, theirs))
    if cut.marks or len(set(cut.digits)) > 1 or len(set(cut.italics)) > 1:
        return theirs[ours.index(cut)] if len(theirs) == len(ours) else None
    # A plain space marks nothing, so only the same word beside it shows the same place.
    theirs = [gap for gap in theirs if gap.words[0] == cut.words[0] or gap.words[1] == cut.words[1]]
    return theirs[0] if len(theirs) == 1 else None

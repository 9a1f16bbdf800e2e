"""Carrying what the author made of an entry over to that entry as it stands now."""

from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from docxcite.formats.provenance import typed_text
from docxcite.model import Candidate, Doubt, DoubtKind, Entry, FieldSpan, Reference
from docxcite.model.types import FIELD_LABELS
from docxcite.parse.build import build_reference
from docxcite.text.spelling import bare

RECALLED = "written"
"""The origin of a reading that a rewrite left on record. It knows more than a parser can see in the text."""


def as_typed(reference: Reference) -> Reference:
    """Without the values that the author has retyped."""
    assert reference.entry
    return build_reference(reference.entry, Candidate(reference.type, reference.spans, "hand"))


def carried(known: Reference, fresh: Reference) -> Reference:
    """`known` at the entry of `fresh`. What was changed in the document is taken up, and corrections are kept."""
    assert fresh.entry
    is_worked_on = known.reviewed or known.edited
    is_same = bool(known.entry) and typed_text(known) == typed_text(fresh)
    if not is_worked_on and known.entry and (not is_same or fresh.origin == RECALLED):
        return _renamed(fresh, known)
    if is_same:
        return moved(known, fresh.entry, fresh.candidates)
    if known.entry and bare(typed_text(known)) == bare(typed_text(fresh)):
        return _repunctuated(known, fresh.entry)
    return _with_corrections(_renamed(fresh, known), known) if known.entry else _renamed(fresh, known)


def adopted(known: Reference, fresh: Reference) -> Reference:
    """A merged work whose values came from elsewhere, at the entry that this document has for it."""
    differs = any(known.text_of(field) != fresh.text_of(field) for field in FIELD_LABELS)
    return replace(known, entry=fresh.entry, spans=fresh.spans, candidates=(), edited=differs)


def moved(known: Reference, entry: Entry, candidates: tuple[Candidate, ...] = ()) -> Reference:
    """The same words at another place, perhaps after another number or with other spaces."""
    assert known.entry
    if (known.entry.text.text, known.entry.start) == (entry.text.text, entry.start):
        return replace(known, entry=entry)
    spans = _moved_spans(known.spans, known.entry, entry)
    return replace(known, entry=entry, spans=spans, candidates=candidates if known.candidates else ())


def _renamed(fresh: Reference, known: Reference) -> Reference:
    extra = {**known.extra, **fresh.extra}
    return replace(fresh, id=known.id, key=known.key or fresh.key, extra=extra, other_entries=known.other_entries)


def _moved_spans(spans: tuple[FieldSpan, ...], old: Entry, new: Entry) -> tuple[FieldSpan, ...]:
    before, after = old.text.text[old.start :], new.text.text[new.start :]
    offsets = [len(after)] * (len(before) + 1)
    for step in Levenshtein.opcodes(before, after):
        length = step.src_end - step.src_start
        offsets[step.src_start : step.src_end] = [min(step.dest_start + n, step.dest_end) for n in range(length)]

    def offset(at: int) -> int:
        return new.start + offsets[min(max(at - old.start, 0), len(before))]

    return tuple(FieldSpan(field, offset(start), offset(end)) for field, start, end in spans)


def _repunctuated(known: Reference, entry: Entry) -> Reference:
    """Only signs, accents or capitals differ, so the author's reading still holds."""
    now = moved(known, entry)
    old, new = as_typed(known), as_typed(now)
    for field in FIELD_LABELS:
        if known.text_of(field) == old.text_of(field) != new.text_of(field):
            now = now.with_value_of(new, field)
    return now


def _with_corrections(fresh: Reference, known: Reference) -> Reference:
    """Where both the document and the library have changed a field, the document's value stands, in doubt."""
    old, doubts = as_typed(known), []
    for field in FIELD_LABELS if known.edited else ():
        was, corrected, now = (each.text_of(field) for each in (old, known, fresh))
        if corrected in (was, now):
            continue
        if bare(now) == bare(was):
            fresh = replace(fresh.with_value_of(known, field), edited=True, reviewed=True)
        elif now and bare(now) != bare(corrected):
            doubts.append(Doubt.of(DoubtKind.CHANGED_IN_DOCUMENT, field, typed=now, corrected=corrected))
    if known.type != fresh.type and not known.doubts:
        kept = tuple(doubt for doubt in fresh.doubts if doubt.field != "type")
        fresh = replace(fresh, type=known.type, doubts=kept, status=fresh.status if kept else known.status)
    return fresh.with_doubts(*doubts)

"""The user's corrections to one reference, and what they mean for its doubts and status."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from docxcite.model import Candidate, Doubt, DoubtKind, FieldSpan, Person, Reference, Span, Status
from docxcite.model.types import FIELD_LABELS, NAME_FIELDS, PERIODICAL_TYPES, type_of
from docxcite.parse import periodicals
from docxcite.parse.build import build_reference, with_text
from docxcite.text.names import ET_AL, split_names
from docxcite.text.spelling import composed
from docxcite.validation import impossible_values, missing_values

KEY = "key"
"""The citation key, which the form edits as if it were a field."""
_ALPHANUMERIC = re.compile(r"[^\W_]")


def text_of(reference: Reference, field: str) -> str:
    return reference.key if field == KEY else reference.text_of(field)


def label_of(reference: Reference, field: str) -> str:
    return "Citation key" if field == KEY else type_of(reference.type).label_of(field)


def filled_fields(reference: Reference) -> list[str]:
    """In the order of its type's form, then any others that hold something."""
    names = dict.fromkeys((*type_of(reference.type).fields, *FIELD_LABELS, *reference.fields))
    return [name for name in names if reference.text_of(name)]


def blank(kind: str = "article-journal") -> Reference:
    return _settle(Reference(type=kind, edited=True), ())


def set_text(reference: Reference, field: str, text: str) -> Reference:
    """Set a field from what the user typed."""
    text = composed(text)
    if text.strip() == text_of(reference, field).strip():
        return reference
    if field == KEY:
        return replace(reference, key=text.strip())
    if field in NAME_FIELDS:
        return set_people(reference, field, *_read_people(reference.names.get(field, ()), text))
    return _retyped(reference, with_text(reference, field, text), field, text.strip())


def set_people(reference: Reference, role: str, people: tuple[Person, ...], et_al: bool) -> Reference:
    cut_short = reference.et_al | {role} if et_al and people else reference.et_al - {role}
    changed = replace(reference.with_names(role, people), et_al=cut_short)
    return reference if changed == reference else _retyped(reference, changed, role, changed.text_of(role))


def set_type(reference: Reference, kind: str) -> Reference:
    """Every field is kept, whether or not the new type uses it."""
    if kind == reference.type and not any(doubt.field == "type" for doubt in reference.doubts):
        return reference
    changed = periodicals.answer(reference, kind) if kind in PERIODICAL_TYPES else replace(reference, type=kind)
    unneeded = set(reference.missing_fields()) - set(changed.missing_fields())
    return _settle(changed, {"type", *unneeded})


def assign(reference: Reference, field: str, span: Span, *, add: bool = False) -> Reference:
    """Give a stretch of the typed entry to a field, in place of its present words or, with `add`, besides them."""
    own = [each for each in reference.spans if each.field == field and (add or field == "note")]
    for each in own:
        between = reference.original[min(each.end, span[1]) : max(each.start, span[0])]
        if not _ALPHANUMERIC.search(between):
            span = (min(each.start, span[0]), max(each.end, span[1]))
    others = [each for each in reference.spans if each.field != field]
    spans = [*_without(reference.original, (*others, *own), span), FieldSpan(field, *span)]
    return with_spans(reference, spans, also=(field,))


def with_spans(reference: Reference, spans: Iterable[FieldSpan], also: Collection[str] = ()) -> Reference:
    """Read again each field whose words have moved. The others keep their values, which may be corrections."""
    if not reference.entry:
        return reference
    ordered = tuple(sorted(spans, key=lambda span: span.start))
    old = build_reference(reference.entry, Candidate(reference.type, reference.spans, "hand"))
    new = build_reference(reference.entry, Candidate(reference.type, ordered, "hand"))
    moved = [field for field in FIELD_LABELS if field in also or old.text_of(field) != new.text_of(field)]
    changed = replace(reference, spans=new.spans, origin="hand")
    for field in moved:
        changed = changed.with_value_of(new, field)
    if "note" in moved and (own_note := _own_note(reference, old)):
        changed = changed.with_field("note", "; ".join(filter(None, (new.text_of("note"), own_note))))
    # Words left over in the note are the usual reason to doubt the note, and moving some may leave others.
    settled = set(moved) - ({"note"} if new.text_of("note") and "note" not in also else set())
    changed = _settle(changed, settled)
    doubts = [doubt for doubt in new.doubts if doubt.field in moved]
    if "note" not in also and len(new.text_of("note")) > len(old.text_of("note")):
        doubts.append(Doubt("note", DoubtKind.WORDS_UNPLACED))
    doubts = [doubt for doubt in doubts if doubt.field not in {each.field for each in changed.doubts}]
    return changed.with_doubts(*doubts)


def _own_note(reference: Reference, as_read: Reference) -> str:
    """The part of the note that did not come from the entry's text."""
    return reference.text_of("note").replace(as_read.text_of("note"), "", 1).strip("; ")


def _read_people(known: tuple[Person, ...], text: str) -> tuple[tuple[Person, ...], bool]:
    """Names that the user left as they were are not split again: an organisation would not survive it."""
    unchanged = {str(person): person for person in known}
    people: list[Person] = []
    et_al = False
    for part in filter(None, map(str.strip, text.split(";"))):
        if part in unchanged:
            people.append(unchanged[part])
        elif part == ET_AL:
            et_al = True
        else:
            found = split_names(part)
            people += found.people or (Person(literal=part),)
            et_al |= found.et_al
    return tuple(people), et_al


def _retyped(before: Reference, after: Reference, field: str, typed: str) -> Reference:
    """Marks follow a value that is typed just as the entry has it, and go from one that is emptied."""
    spans = before.spans
    found = (
        [match.span() for match in re.finditer(rf"(?<!\w){re.escape(typed)}(?!\w)", before.original)] if typed else []
    )
    if len(found) == 1 or not typed:
        spans = tuple(span for span in spans if span.field != field)
    # Words in the middle of another field are the same only by chance.
    if len(found) == 1 and len(rest := _without(before.original, spans, found[0])) <= len(spans):
        spans = tuple(sorted([*rest, FieldSpan(field, *found[0])], key=lambda span: span.start))
    # The question about a periodical, and its remembered answer, were for the old name.
    if field == "container-title" and periodicals.periodical_key(typed):
        doubts = (periodicals.question(typed) if doubt.periodical else doubt for doubt in after.doubts)
        after = replace(after, doubts=tuple(doubts))
    return _settle(replace(after, spans=spans, edited=True), (field,))


def _without(text: str, spans: Iterable[FieldSpan], taken: Span) -> list[FieldSpan]:
    pieces = (
        FieldSpan(field, *piece)
        for field, start, end in spans
        for piece in ((start, min(end, taken[0])), (max(start, taken[1]), end))
    )
    return [piece for piece in pieces if _ALPHANUMERIC.search(text, piece.start, piece.end)]


def _settle(reference: Reference, corrected: Collection[str]) -> Reference:
    """Only the doubts about what was corrected go. One that leaves a field empty or impossible raises another."""
    missing = reference.missing_fields()
    if reference.creators and not NAME_FIELDS.keys().isdisjoint(corrected) and "author" not in reference.names:
        corrected = (*corrected, "author")
    doubts = [doubt for doubt in reference.doubts if doubt.field not in corrected]
    doubted = {doubt.field for doubt in doubts}
    if reference.status is not Status.OK or not corrected or "type" in corrected:
        newly_missing = list(missing)
    else:
        newly_missing = [field for field in missing if field in corrected]
    doubts += [doubt for doubt in missing_values(reference) if doubt.field in set(newly_missing) - doubted]
    doubts += [doubt for doubt in impossible_values(reference) if doubt.field in corrected]
    # A failure stands until the entry has all that its type requires, and even then the user must confirm it.
    failed = reference.status is Status.FAILED
    if failed and not missing:
        doubts = [Doubt("", DoubtKind.FAILED_AT_FIRST), *impossible_values(reference)]
    status = Status.FAILED if failed and missing else Status.REVIEW if doubts else Status.OK
    return replace(reference, doubts=tuple(doubts), status=status, reviewed=True, candidates=())

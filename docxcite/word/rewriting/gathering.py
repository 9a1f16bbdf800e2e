"""The reference for each of the document's entries: the user's reviewed one, the one on record, or a fresh reading."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from docxcite.formats.provenance import source_of, typed_text
from docxcite.library.loading import embedded_records
from docxcite.lists import find_entries
from docxcite.model import Doubt, DoubtKind, Entry, Reference, Status
from docxcite.parse import ParseOptions, parse_entries
from docxcite.read import Document
from docxcite.read.saved_places import with_composed_places
from docxcite.word.rewriting.record import RewriteRecord

_NOT_IN_LIBRARY = Doubt("", DoubtKind.NOT_IN_LIBRARY)


@dataclass(frozen=True, slots=True)
class Gathered:
    listed: list[Reference]
    """In the document's order."""
    added: list[Reference]
    """Those that the user typed into the form."""
    stale: list[Reference]
    """Corrections to entries that the document no longer has."""
    deleted: set[str]
    """The ids of those that the document has and the user's library does not."""


def reviewed_for(name: str, library: Sequence[Reference]) -> list[Reference]:
    """Those that came from the document which the library calls `name`, and those typed into the form."""
    return [each for each in library if source_of(each) == name or not (source_of(each) or each.entry)]


def gather(
    document: Document,
    record: RewriteRecord,
    reviewed: Sequence[Reference] | None,
    options: ParseOptions | None,
    progress: Callable[[int, int], None] | None,
) -> Gathered:
    given = [with_composed_places(reference, document) for reference in reviewed or ()]
    listed, taken = [], set[tuple[int, int]]()
    elsewhere: dict[str, list[Reference]] = defaultdict(list)
    for reference in given:
        if reference.entry and _is_in_place(reference.entry, document) and not taken & _offsets(reference.entry):
            listed.append(reference)
            taken |= _offsets(reference.entry)
        elif reference.entry:
            elsewhere[typed_text(reference)].append(reference)
    found = [part for entry in find_entries(document) for part in record.split(entry)]
    rest = [entry for entry in found if not taken & _offsets(entry)]
    # A list that the user's own pick of paragraphs does not touch was found wrongly.
    known_lists = {entry.list_number for entry in found if taken & _offsets(entry) or _text(entry) in elsewhere}
    unread = []
    for entry in rest:
        if namesakes := elsewhere.get(_text(entry)):
            listed.append(_moved(namesakes.pop(0), entry))
        elif recalled := record.recall(entry):
            listed.append(recalled)
        elif entry.list_number in known_lists or not (taken or known_lists):
            unread.append(entry)
    parsed = parse_entries(unread, options, records=embedded_records(document), progress=progress) if unread else []
    deleted = list(map(_unreviewed, parsed)) if taken or known_lists else []
    listed = sorted((_best(reference, record) for reference in listed + (deleted or parsed)), key=_position)
    unplaced = [reference for namesakes in elsewhere.values() for reference in namesakes]
    return Gathered(
        listed,
        [reference for reference in given if not source_of(reference) and not reference.entry],
        [reference for reference in unplaced if reference.edited],
        {reference.id for reference in deleted},
    )


def _best(reference: Reference, record: RewriteRecord) -> Reference:
    """The record knows more than a reading of our own output does, unless the user has been over that reading."""
    if reference.entry and not (reference.edited or reference.reviewed):
        recalled = record.recall(reference.entry)
        return replace(recalled, id=reference.id) if recalled else reference
    return reference


def _unreviewed(reference: Reference) -> Reference:
    status = Status.REVIEW if reference.status is Status.OK else reference.status
    return replace(reference, status=status, doubts=(_NOT_IN_LIBRARY,))


def _text(entry: Entry) -> str:
    return typed_text(Reference(entry=entry))


def _moved(reference: Reference, entry: Entry) -> Reference:
    """The same words at another place, perhaps after another number."""
    assert reference.entry
    shift = entry.start - reference.entry.start
    spans = tuple(span._replace(start=span.start + shift, end=span.end + shift) for span in reference.spans)
    return replace(reference, entry=entry, spans=spans, candidates=())


def _is_in_place(entry: Entry, document: Document) -> bool:
    if not entry.places or any(place.paragraph >= len(document.paragraphs) for place in entry.places):
        return False
    texts = [document.paragraphs[place.paragraph].text.text[place.start : place.end] for place in entry.places]
    return "".join("".join(texts).split()) == "".join(entry.text.text.split())


def _offsets(entry: Entry) -> set[tuple[int, int]]:
    return {(place.paragraph, at) for place in entry.places for at in range(place.start, place.end)}


def _position(reference: Reference) -> tuple[int, int]:
    assert reference.entry
    return reference.entry.places[0].paragraph, reference.entry.places[0].start

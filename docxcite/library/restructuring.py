"""Splitting, merging and reparsing entries."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from docxcite.errors import DocxciteError
from docxcite.formats.provenance import source_of
from docxcite.library.intentions import Fate, FateKind
from docxcite.library.library import Library
from docxcite.model import Entry, Place, Reference, StyledText
from docxcite.parse import ParseOptions, parse_entries

# Neighbours are parsed too, since they show the list's style and whom a repeated-author dash stands for.
CONTEXT_ENTRIES = 30
_LABEL = re.compile(r"(\[\w{1,12}\]|\(?\d{1,3}[.)])\s+")
_NEW_AUTHOR = re.compile(r"(?<=[.\n])\s*(?=(\[\d+\] |\d{1,3}\. )?\w[\w'’ -]{1,30},? [^\W\d_a-z]{1,3}\b)")


@dataclass(frozen=True, slots=True)
class Rereading:
    """Entries of a library that are to be read afresh. `parse` may run on a worker thread, and `apply` follows it."""

    old: Sequence[Reference]
    new: Sequence[Reference]
    """What takes their place, not yet parsed."""
    context: Sequence[Reference]
    """All the library's references as they will then be."""

    @property
    def corrected(self) -> int:
        """How many entries would lose what the user made of them."""
        return sum(reference.reviewed for reference in self.old)

    def parse(self, options: ParseOptions, progress: Callable[[int, int], None] | None = None) -> list[Reference]:
        return reparse(self.context, {reference.id for reference in self.new}, options, progress)

    def apply(self, library: Library, label: str, parsed: Sequence[Reference]) -> None:
        old_ids = {reference.id for reference in self.old}
        if old_ids == {reference.id for reference in parsed}:
            library.change(label, replace=parsed)
        else:
            # The pieces of an entry that is yet to be added are yet to be added too.
            first = self.old[0]
            fate = library.fates.get(first.id) or Fate(FateKind.RECUT, source_of(first))
            fates = {reference.id: fate for reference in parsed}
            library.change(label, remove=old_ids, add=parsed, after=first.id, fates=fates)


def plan_split(library: Library, reference_id: str, offset: int) -> Rereading:
    return _in_place_of(library, [library[reference_id]], split(library[reference_id], offset))


def plan_merge(library: Library, ids: Collection[str]) -> Rereading:
    """They are joined in the library's order. A single entry is joined with the one after it."""
    positions = sorted(map(library.position, ids))
    if len(positions) == 1 and positions[0] + 1 < len(library):
        positions.append(positions[0] + 1)
    if len(positions) < 2:
        raise DocxciteError("No entry follows this one. Select the entries that you want to merge.")
    pieces = [library.references[at] for at in positions]
    return _in_place_of(library, pieces, [merge(pieces)])


def plan_reparse(library: Library, ids: Collection[str]) -> Rereading:
    typed = [library[each] for each in ids if library[each].entry]
    if not typed:
        raise DocxciteError("These entries were imported or added by form, so they have no typed text to parse.")
    return Rereading(typed, typed, library.references)


def _in_place_of(library: Library, old: list[Reference], new: list[Reference]) -> Rereading:
    gone, at = {reference.id for reference in old}, library.position(old[0].id)
    after = [reference for reference in library.references[at:] if reference.id not in gone]
    return Rereading(old, new, [*library.references[:at], *new, *after])


def likely_split(entry: Entry) -> int:
    """Where a second reference may begin: at a break between its lines, else at a name, nearest to the middle."""
    text = entry.text.text
    starts = word_starts(entry)
    named = {match.end() for match in _NEW_AUTHOR.finditer(text)}.intersection(starts)
    breaks = {at for at, _ in _placed(entry) if not text[at : at + 1].islower()}.intersection(starts)
    starts = sorted(named & breaks or breaks or named or starts)
    return min(starts, key=lambda start: abs(start - len(text) // 2), default=0)


def word_starts(entry: Entry) -> list[int]:
    starts = (match.start() for match in re.finditer(r"(?<=\s)\S|(?<=[.。])[^\W\d_a-z]", entry.text.text))
    return [start for start in starts if start > entry.start]


def split(reference: Reference, offset: int) -> list[Reference]:
    """Two references to be parsed. The first keeps the id and key, and the second the annotation."""
    entry = reference.entry
    if not entry or not entry.text.text[entry.start : offset].strip() or not entry.text.text[offset:].strip():
        raise DocxciteError("Both parts of a split entry need some text. Choose a place between two words.")
    first, second = _part(entry, 0, offset), _part(entry, offset, len(entry.text))
    label = _LABEL.match(second.text.text)
    second = replace(second, label=label[1] if label else "", start=label.end() if label else 0)
    return [_heir_of([reference], replace(first, annotation="")), Reference(entry=second)]


def merge(references: Sequence[Reference]) -> Reference:
    """One reference to be parsed, from the pieces of an entry that was cut apart."""
    entries = [reference.entry for reference in references if reference.entry]
    if len(entries) < len(references) or len({entry.source for entry in entries}) > 1:
        raise DocxciteError(
            "Merging joins the pieces of one typed entry, so they must come from one document. "
            "To combine two records of the same work, use Find duplicates in the Tools menu."
        )
    joined = replace(
        entries[0],
        text=StyledText.join((entry.text for entry in entries), " "),
        annotation="\n".join(entry.annotation for entry in entries if entry.annotation),
        places=tuple(place for entry in entries for place in entry.places) if all(e.places for e in entries) else (),
        warning="",
    )
    return _heir_of(references, joined)


def reparse(
    references: Sequence[Reference],
    ids: Collection[str],
    options: ParseOptions,
    progress: Callable[[int, int], None] | None = None,
) -> list[Reference]:
    """Fresh readings of those with `ids`, which keep their ids and keys. Records without typed text are left out."""
    typed = [(reference, reference.entry) for reference in references if reference.entry]
    near = {
        neighbour
        for at, (reference, entry) in enumerate(typed)
        if reference.id in ids
        for neighbour in range(max(0, at - CONTEXT_ENTRIES), min(len(typed), at + CONTEXT_ENTRIES + 1))
        if typed[neighbour][1].source == entry.source
    }
    chosen = [typed[at] for at in sorted(near)]
    parsed = parse_entries([entry for _, entry in chosen], options, progress=progress)
    return [
        replace(new, id=old.id, key=old.key, extra=old.extra, other_entries=old.other_entries)
        for (old, _), new in zip(chosen, parsed, strict=True)
        if old.id in ids
    ]


def _heir_of(references: Sequence[Reference], entry: Entry) -> Reference:
    """It has the first one's id and key, and the places of any duplicates that were merged into them."""
    others = tuple(other for reference in references for other in reference.other_entries)
    return Reference(entry=entry, id=references[0].id, key=references[0].key, other_entries=others)


def _part(entry: Entry, start: int, end: int) -> Entry:
    text = entry.text.text[start:end]
    start, end = start + len(text) - len(text.lstrip()), start + len(text.rstrip())
    places = (
        Place(place.paragraph, place.start + max(start - at, 0), place.start + min(end - at, place.end - place.start))
        for at, place in _placed(entry)
    )
    kept = tuple(place for place in places if place.start < place.end)
    return replace(entry, text=entry.text.slice(start, end), places=kept, warning="")


def _placed(entry: Entry) -> Iterator[tuple[int, Place]]:
    """Each place with its offset in the entry's text. If they do not add up there are none, so none is wrong."""
    text, offsets, at = entry.text.text, [], 0
    for place in entry.places:
        at += len(text[at:]) - len(text[at:].lstrip())
        offsets.append(at)
        at += place.end - place.start
    if at == len(text):
        yield from zip(offsets, entry.places, strict=True)

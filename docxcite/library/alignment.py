"""Which entry of a document each reference is. Reading again, checking and rewriting all go by this.

An entry is known by its place, then by its text, then by its letters alone, and last as the same work.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from docxcite.formats.provenance import source_of, typed_text
from docxcite.library import carrying
from docxcite.library.intentions import FateKind
from docxcite.library.library import Contents
from docxcite.library.placing import Placer, squeezed
from docxcite.matching import find_duplicates
from docxcite.model import Entry, Place, Reference
from docxcite.model.reference import new_id
from docxcite.read import Document
from docxcite.read.saved_places import with_composed_places
from docxcite.text.spelling import bare

_TAKEN_AWAY = (FateKind.REMOVED, FateKind.MERGED)


@dataclass(frozen=True, slots=True)
class Aligned:
    """One entry of the document."""

    reference: Reference
    """As the author left it, with the entry as it stands now."""
    owner: str = ""
    """The id of the library's reference that it is, or was merged into. Empty if the library does not know it."""
    fate: FateKind | None = None

    @property
    def entry(self) -> Entry:
        assert self.reference.entry
        return self.reference.entry

    @property
    def is_leaving(self) -> bool:
        return self.fate in _TAKEN_AWAY


@dataclass(frozen=True, slots=True)
class Addition:
    reference: Reference
    list_number: int
    after: str
    """The id of the nearest reference before it in the library that the document has or gets, if there is one."""


@dataclass(frozen=True, slots=True)
class Alignment:
    entries: tuple[Aligned, ...]
    """In the document's order."""
    additions: tuple[Addition, ...] = ()
    lost: tuple[Reference, ...] = ()
    """The library's references from this document that it no longer has."""
    unlisted: tuple[Reference, ...] = ()
    """Those that were typed into the form, and meant for no list."""
    records: tuple[Reference, ...] = ()
    """Word's own sources, in a document with no typed list."""
    is_picked: bool = False
    """The author pointed out entries where no list was found."""

    @property
    def own_entries(self) -> list[Aligned]:
        """Without the lists of which the library knows nothing, while it knows another."""
        if self.is_picked:
            return [each for each in self.entries if each.owner]
        wanted = (each for each in self.entries if each.owner and each.fate is not FateKind.NO_REFERENCE)
        known = {each.entry.list_number for each in wanted}
        return [each for each in self.entries if each.entry.list_number in known or not known]

    @property
    def references(self) -> list[Reference]:
        """One for each entry that the document has now."""
        return [*(each.reference for each in self.entries if each.owner or not self.is_picked), *self.records]


@dataclass(frozen=True, slots=True, eq=False)
class _Known:
    """An entry that the library remembers. Its reference has that entry, or else is to be added."""

    reference: Reference
    owner: Reference
    fate: FateKind | None
    is_main: bool = True


def align(
    found: Sequence[Reference],
    contents: Contents,
    name: str,
    document: Document | None = None,
    *,
    rereading: bool = False,
) -> Alignment:
    """`found` has the readings of the document's entries as they are now, and `name` is the library's name for it.

    When `rereading`, no typed word may be left outside the entries, and other files' references are not consulted.
    """
    typed = [each for each in found if each.entry]
    known = list(_remembered(contents, name, document))
    matcher = _Matcher(typed, known, document)
    matcher.match_in_place(whole=rereading)
    matcher.match_by(lambda reference: squeezed(typed_text(reference)))
    matcher.match_by(lambda reference: bare(typed_text(reference)))
    matcher.match_moved_cuts()
    matcher.match_same_works()
    entries = list(_resolved(matcher.matches))
    strangers = matcher.free.values() if rereading else _with_borrowed(list(matcher.free.values()), contents, name)
    entries += map(Aligned, strangers)
    if document and all(each.entry.places for each in entries):
        entries.sort(key=lambda each: (each.entry.places[0].paragraph, each.entry.places[0].start))
    else:
        at = {id(each.entry): n for n, each in enumerate(typed)}
        entries.sort(key=lambda each: at[id(each.entry)])
    present = {each.owner for each in entries}
    by_key = {each.key: each for each in contents.references if each.key and not each.entry and not rereading}
    loose = (each for each in contents.references if not (source_of(each) or each.entry or each.id in contents.fates))
    return Alignment(
        tuple(entries),
        tuple(_additions(contents, name, present)),
        tuple(each for each in contents.references if _is_from(each.entry, name) and each.id not in present),
        tuple(loose),
        tuple(by_key.get(each.key, each) for each in found if not each.entry),
        matcher.is_picked,
    )


def _is_from(entry: Entry | None, name: str) -> bool:
    return entry is not None and entry.source == name


def _remembered(contents: Contents, name: str, document: Document | None) -> Iterator[_Known]:
    fates = {key: fate for key, fate in contents.fates.items() if fate.document == name}
    gone = [replace(fate.reference, id=key) for key, fate in fates.items() if fate.reference]
    for owner in (*contents.references, *gone):
        fate = fates[owner.id].kind if owner.id in fates else None
        own = [owner] if _is_from(owner.entry, name) or fate is FateKind.ADDED else []
        others = [Reference(entry=entry) for entry in owner.other_entries if entry.source == name]
        for each in (*own, *others):
            yield _Known(with_composed_places(each, document) if document else each, owner, fate, each is owner)


class _Matcher:
    def __init__(self, found: Sequence[Reference], known: Sequence[_Known], document: Document | None) -> None:
        self.free = {each.id: each for each in found}
        self.matches: list[tuple[_Known, Reference]] = []
        """Each with a reading of the entry that it is now."""
        self._waiting = dict.fromkeys(known)
        self._placer = Placer(document) if document else None
        self._found_in: dict[int, list[Reference]] = defaultdict(list)
        for each in found:
            for place in _places(each):
                self._found_in[place.paragraph].append(each)
        self._taken: dict[int, list[Place]] = defaultdict(list)

    @property
    def is_picked(self) -> bool:
        places = [place for _, now in self.matches for place in _places(now)]
        return bool(places) and not any(self._found_in.get(place.paragraph) for place in places)

    def match_in_place(self, *, whole: bool) -> None:
        by_places = {_places(each): each for each in self.free.values()}
        cuts = {}
        for known in list(self._waiting):
            entry = known.reference.entry
            if entry and self._placer and known.fate is not FateKind.ADDED and self._placer.holds(entry):
                if (same := by_places.get(entry.places)) and same.id in self.free:
                    self._pair(known, same)
                else:
                    cuts[known] = entry.places
        self._keep_cuts(cuts, whole=whole)

    def match_by(self, key: Callable[[Reference], str]) -> None:
        alike: dict[str, deque[Reference]] = defaultdict(deque)
        for each in self.free.values():
            alike[key(each)].append(each)
        # Of two entries that read alike, the one that is left in the document is the one that was to stay.
        for known in sorted(self._waiting, key=lambda known: not known.is_main or known.fate is FateKind.REMOVED):
            if (text := key(known.reference)) and alike.get(text):
                self._pair(known, alike[text].popleft())

    def match_moved_cuts(self) -> None:
        """Entries that the author split, joined or picked, after text was added or taken out above them."""
        if not (placer := self._placer):
            return
        cuts = {}
        for known in self._waiting:
            entry = known.reference.entry
            for places in placer.search(entry) if entry and known.fate is not FateKind.ADDED else ():
                if not self._is_taken(places) and (self._touched(places) or placer.opens_paragraph(places[0])):
                    cuts[known] = places
                    break
        self._keep_cuts(cuts, whole=True)

    def match_same_works(self) -> None:
        """An entry that was reworded in Word, or restyled. Nothing is taken out of a document on such a likeness."""
        known = [each for each in self._waiting if each.is_main and each.fate in (None, FateKind.ADDED, FateKind.RECUT)]
        if not (known and self.free):
            return
        free = list(self.free.values())
        corrected = [each.reference for each in known]
        uncorrected = [carrying.as_typed(each) if each.edited and each.entry else each for each in corrected]
        for readings in (corrected, uncorrected):
            for group in find_duplicates([*readings, *free]):
                old = [known[at] for at in group if at < len(known) and known[at] in self._waiting]
                new = [each for at in group if at >= len(known) and (each := free[at - len(known)]).id in self.free]
                for pair in zip(old, new, strict=False):
                    self._pair(*pair)

    def _keep_cuts(self, cuts: dict[_Known, tuple[Place, ...]], *, whole: bool) -> None:
        """The author's boundaries beat the finder's. With `whole`, only where they leave none of its words out."""
        if not (placer := self._placer):
            return
        covered = {letter for places in cuts.values() for letter in placer.letters(places)}
        for known, places in cuts.items():
            touched = self._touched(places)
            lines = {place.paragraph for place in places}
            rest = (tuple(place for place in _places(each) if place.paragraph in lines) for each in touched)
            if self._is_taken(places) or (whole and not all(placer.letters(each) <= covered for each in rest)):
                continue
            assert known.reference.entry
            entry = replace(known.reference.entry, places=places)
            if not entry.start and (number := placer.counted_number(places[0])):
                entry = replace(entry, label=number)
            if touched and (first := touched[0].entry):
                entry = replace(entry, list_number=first.list_number)
            for each in touched:
                self.free.pop(each.id, None)
            self._pair(known, replace(known.reference, entry=entry))

    def _pair(self, known: _Known, now: Reference) -> None:
        del self._waiting[known]
        self.free.pop(now.id, None)
        self.matches.append((known, now))
        for place in _places(now):
            self._taken[place.paragraph].append(place)

    def _is_taken(self, places: tuple[Place, ...]) -> bool:
        return any(place.overlaps(other) for place in places for other in self._taken.get(place.paragraph, ()))

    def _touched(self, places: tuple[Place, ...]) -> list[Reference]:
        near = ((place, each) for place in places for each in self._found_in.get(place.paragraph, ()))
        return list({each.id: each for place, each in near if any(map(place.overlaps, _places(each)))}.values())


def _places(reference: Reference) -> tuple[Place, ...]:
    return reference.entry.places if reference.entry else ()


def _resolved(matches: Sequence[tuple[_Known, Reference]]) -> Iterator[Aligned]:
    """Of a merged work's entries one stays in each list, since a list of another chapter still needs its own."""
    lists: dict[str, set[int]] = defaultdict(set)
    for known, now in sorted(matches, key=lambda match: not match[0].is_main):
        assert now.entry
        owner, fate, served = known.owner, None if known.fate is FateKind.ADDED else known.fate, lists[known.owner.id]
        if known.is_main:
            yield Aligned(carrying.carried(known.reference, now), owner.id, fate)
        elif not served:
            yield Aligned(carrying.adopted(owner, now), owner.id, fate)
        else:
            is_spare = now.entry.list_number in served and fate in (None, FateKind.RECUT)
            yield Aligned(replace(now, id=new_id()), owner.id, FateKind.MERGED if is_spare else fate)
        served.add(now.entry.list_number)


def _with_borrowed(strangers: list[Reference], contents: Contents, name: str) -> list[Reference]:
    """Another document may share an entry with this one, and the author may have corrected it there."""
    corrected = (each for each in contents.references if each.reviewed and each.entry and each.entry.source != name)
    by_text = {squeezed(typed_text(each)): each for each in corrected} if strangers else {}
    return [
        replace(carrying.carried(twin, each), id=each.id) if (twin := by_text.get(squeezed(typed_text(each)))) else each
        for each in strangers
    ]


def _additions(contents: Contents, name: str, present: set[str]) -> Iterator[Addition]:
    after = ""
    for reference in contents.references:
        fate = contents.fates.get(reference.id)
        if reference.id not in present and fate and (fate.kind, fate.document) == (FateKind.ADDED, name):
            yield Addition(reference, fate.list_number, after)
        elif reference.id not in present:
            continue
        after = reference.id

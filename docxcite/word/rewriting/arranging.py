"""The order of the copy's entries, and their numbers."""

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate

from docxcite.model import Reference
from docxcite.text.spelling import bare
from docxcite.word.checking.ordering import is_alphabetical, sort_keys
from docxcite.word.editing.moving import Rearrangement
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.blocks import elements_of, extents_of, runs_of
from docxcite.word.rewriting.edits import MoveEntries
from docxcite.word.rewriting.labels import Label
from docxcite.word.rewriting.listed import Added, Item, Listed, lists_of
from docxcite.word.rewriting.outline import Outline

Ranks = Mapping[Item, int]
_FEWEST_TO_SHOW_AN_ORDER = 4
"""Fewer numbered entries than this may be in the alphabet's order by chance."""


def by_alphabet(items: Sequence[Item]) -> dict[Item, int]:
    return {item: rank for rank, item in enumerate(sorted(items, key=lambda item: _alphabet_key(item.reference)))}


def _alphabet_key(reference: Reference) -> tuple[object, ...]:
    names = [bare(person.surname) for person in reference.creators[1:]]
    initial = bare(reference.creators[0].given)[:1] if reference.creators else ""
    date = reference.issued
    return (
        sort_keys(reference)[:1],
        initial,
        names,
        date.year or 0,
        date.suffix or "~",
        bare(reference.text_of("title")),
    )


class Arrangement:
    def __init__(self, draft: WorkingCopy, outline: Outline, entries: Sequence[Listed], added: Sequence[Added]) -> None:
        self._draft, self._outline, self._entries, self._added = draft, outline, entries, added
        self.extents = extents_of(draft, entries)
        self.order: list[Item] = []
        self.moved: dict[Listed, list[str]] = {}
        """Each with the people whose tracked changes stay behind."""

    def arrange(self, ranks: Mapping[int, Ranks], *, may_renumber: bool) -> None:
        """`ranks` has the wanted order of each list that is to be sorted. The others keep theirs."""
        for entries in lists_of(self._entries):
            added = [each for each in self._added if each.list_number == entries[0].list_number]
            staying = [listed for listed in entries if not listed.is_leaving]
            is_numbered = any(listed.number is not None for listed in entries)
            if (wanted := ranks.get(entries[0].list_number)) is not None:
                order = self._sorted(entries, added, wanted)
            elif is_numbered and not may_renumber:
                order = [*staying, *added]
            elif _goes_by_alphabet(entries, is_numbered):
                order = self._kept_alphabetical(entries, added, may_move=not is_numbered)
            else:
                order = _in_the_librarys_order(staying, added)
            _name_neighbours(order, entries)
            self.order += order

    def number_in_turn(self, *, restart: bool) -> None:
        """From 1 with no gap. With `restart`, a later list that began with 1 still does."""
        count = 0
        for entries in lists_of(self._entries):
            count = 0 if restart and entries[0].number == 1 else count
            for item in self._order_of(entries):
                count += 1
                item.new_number = count

    def number_as_before(self, is_joined: Callable[[Listed], bool], *, may_renumber: bool) -> None:
        """Each place keeps its number, less one for each entry above it that leaves, and one more for each that comes.

        Typed numbers stay unless `may_renumber`. Those that Word counts follow in any case.
        """
        shift, last = 0, None
        for entries in lists_of(self._entries):
            numbers = [listed.number for listed in entries if listed.number is not None]
            if not numbers:
                continue
            shift = shift if last is not None and numbers[0] > last else 0
            is_counted = any(listed.is_numbered_by_word for listed in entries)
            slots, leaving = self._slots(entries, is_joined, shifts=may_renumber or is_counted)
            number, last = numbers[0] + shift - 1, numbers[-1]
            for item in self._order_of(entries):
                if isinstance(item, Added) or (isinstance(item, Listed) and _gains_number(item, may_renumber)):
                    number = number + 1 if may_renumber or is_counted else max(number, last) + 1
                    item.new_number, shift = number, shift + (may_renumber or is_counted)
                elif item.number is not None:
                    item.new_number = number = slots.pop() + shift
            shift -= leaving

    def _slots(
        self, entries: Sequence[Listed], is_joined: Callable[[Listed], bool], *, shifts: bool
    ) -> tuple[list[int], int]:
        """The numbers of the places that stay, last first, and how many numbers go."""
        slots, gone = [], 0
        for listed in entries:
            if listed.number is not None and listed.is_leaving:
                gone += shifts
            elif listed.number is not None:
                slots.append(listed.number - gone)
            if listed.is_numbered_by_word and (listed.is_leaving or is_joined(listed)):
                later = (self._draft.document.paragraphs[place.paragraph] for place in listed.passage.places[1:])
                gone += sum(any(map(str.isdigit, paragraph.label)) for paragraph in later)
        return slots[::-1], gone

    def _order_of(self, entries: Sequence[Listed]) -> list[Item]:
        own = set(entries)
        return [item for item in self.order if item in own or (item.neighbour and item.neighbour[0] in own)]

    def _sorted(self, entries: Sequence[Listed], added: Sequence[Added], ranks: Ranks) -> list[Item]:
        order = self._reordered(entries, ranks)
        if order != sorted(order, key=ranks.__getitem__):
            self._outline.warnings.append(
                "Entries are put in order only between subheadings, and only where each has paragraphs of its "
                "own without pictures or notes. Check the order of the list."
            )
        return _with_inserted(order, added, ranks)

    def _kept_alphabetical(self, entries: Sequence[Listed], added: Sequence[Added], *, may_move: bool) -> list[Item]:
        """Only an entry whose names or year are corrected moves, and only if it would be out of order."""
        staying = [listed for listed in entries if not listed.is_leaving]
        leaned_on = {listed.above for listed in staying if listed.leans_on_above}
        renamed = [
            listed
            for listed in staying
            if may_move
            and Label.of(listed.reference) != listed.label
            and not (listed.doubt() or listed.obstacle or listed.leans_on_above or listed in leaned_on)
        ]
        if not (renamed or added):
            return list(staying)
        ranks = by_alphabet([*staying, *added])
        order: list[Item] = list(staying)
        for listed in renamed:
            at = order.index(listed)
            del order[at]
            order.insert(_best_place(order, listed, ranks, at), listed)
        if order != staying:
            order = self._reordered(entries, {item: at for at, item in enumerate(order)})
        return _with_inserted(order, added, ranks)

    def _reordered(self, entries: Sequence[Listed], ranks: Ranks) -> list[Item]:
        order: list[Item] = []
        for whole_run in runs_of(self._draft, entries, self.extents):
            run = [(listed, block) for listed, block in whole_run if not listed.is_leaving]
            wanted = sorted(range(len(run)), key=[ranks[listed] for listed, _ in run].__getitem__)
            if wanted != sorted(wanted):
                blocks = tuple(block for _, block in run)
                trial = Rearrangement(self._draft, [elements_of(self._draft, block) for block in blocks], wanted)
                wanted = trial.order
                self.moved |= {run[index][0]: trial.revisers(index) for index in trial.moved}
                self._outline.edits += [MoveEntries(blocks, tuple(wanted))] if trial.moved else []
            order += [run[index][0] for index in wanted]
        return order


def _gains_number(listed: Listed, may_renumber: bool) -> bool:
    is_counted = bool(listed.above and listed.above.is_numbered_by_word)
    return listed.number is None and listed.is_split_off and (may_renumber or is_counted)


def _goes_by_alphabet(entries: Sequence[Listed], is_numbered: bool) -> bool:
    if is_numbered and len(entries) < _FEWEST_TO_SHOW_AN_ORDER:
        return False
    return is_alphabetical([listed.typed for listed in entries])


def _in_the_librarys_order(staying: Sequence[Listed], added: Sequence[Added]) -> list[Item]:
    order: list[Item] = list(staying)
    for each in added:
        at = next((at + 1 for at, item in enumerate(order) if item.reference.id == each.after), len(order))
        at = at if each.after else 0
        order.insert(next(place for place in _open_places(order) if place >= at), each)
    return order


def _with_inserted(order: list[Item], new: Sequence[Item], ranks: Ranks) -> list[Item]:
    for item in new:
        order.insert(_best_place(order, item, ranks, len(order)), item)
    return order


def _best_place(order: Sequence[Item], item: Item, ranks: Ranks, preferred: int) -> int:
    """Where the fewest entries are on its wrong side. A list need not be in perfect order."""
    misplaced = list(accumulate((1 if ranks[other] > ranks[item] else -1 for other in order), initial=0))
    return min(_open_places(order), key=lambda at: (misplaced[at], abs(at - preferred)))


def _open_places(order: Sequence[Item]) -> list[int]:
    """Not before an entry that leans on the one above it, by a dash or by sharing its number."""
    tied = (isinstance(item, Listed) and (item.letter > "a" or item.leans_on_above) for item in order)
    return [*(at for at, is_tied in enumerate(tied) if not is_tied), len(order)]


def _name_neighbours(order: Sequence[Item], entries: Sequence[Listed]) -> None:
    neighbour = next((item for item in order if isinstance(item, Listed)), entries[0]), False
    for item in order:
        if isinstance(item, Listed):
            neighbour = item, True
        else:
            item.neighbour = neighbour

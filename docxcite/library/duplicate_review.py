"""A person's way through the duplicates in a library."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from docxcite.library.library import Library
from docxcite.library.merging import Merge, merge, with_links_mended
from docxcite.matching.distinct_marks import undecided, with_marks
from docxcite.matching.grouping import Group
from docxcite.model import Reference, Status
from docxcite.model.reference import new_id


class Pending(NamedTuple):
    ids: tuple[str, ...]
    sure: bool


def any_kept_apart(library: Library) -> bool:
    return any(undecided(each) is not each for each in library)


def forget_kept_apart(library: Library) -> None:
    library.change("Forget what was kept apart", replace=map(undecided, library.references))


def apply_merges(library: Library, merges: Sequence[Merge], marked: Sequence[Reference] = ()) -> None:
    """One undoable step. A work of which one copy was to be added to a list still is, unless the list has it."""
    heirs = {member.id: done.reference.id for done in merges for member in done.members[1:]}
    results = {each.id: each for each in (*marked, *(done.reference for done in merges))}
    kept = [results.get(each.id, each) for each in library if each.id not in heirs]
    fates = {heir: library.fates[gone] for gone, heir in heirs.items() if gone in library.fates}
    library.change("Merge duplicates", replace=with_links_mended(kept, merges), remove=heirs, fates=fates)


class DuplicateReview:
    """The library must change only through this for as long as it is in use."""

    def __init__(self, library: Library, groups: Sequence[Group]) -> None:
        self._library = library
        self.pending = [
            Pending(tuple(library.references[at].id for at in group.indexes), group.sure) for group in groups
        ]
        self.merges: list[Merge] = []
        self._history: list[tuple[list[Pending], list[Merge]]] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    @property
    def removed(self) -> int:
        return sum(len(done.members) - 1 for done in self.merges)

    @property
    def left_in_doubt(self) -> int:
        """How many merged entries are to be reviewed for values that disagreed."""
        return sum(done.reference.status is Status.REVIEW and bool(done.conflicts) for done in self.merges)

    def members(self, group: Pending) -> list[Reference]:
        return [self._library[each] for each in group.ids]

    def merge(
        self, group: Pending, members: Sequence[Reference], choices: Mapping[str, int], left_out: Sequence[str]
    ) -> None:
        """Merge some of a group. Those `left_out` are other works, and any further members wait for the next step."""
        rest = group._replace(ids=tuple(each for each in group.ids if each not in left_out))
        done, marks = merge(members, choices), {each: new_id() for each in left_out}
        done = replace(done, reference=with_marks(done.reference, marks.values()))
        others = [with_marks(self._library[each], [mark]) for each, mark in marks.items()]
        self._apply([done], [rest if other == group else other for other in self.pending], others)

    def merge_sure(self) -> None:
        """Nobody has seen the conflicts of these, so they stay on the results as doubts."""
        self._apply([merge(self.members(group)) for group in self.pending if group.sure], self.pending)

    def keep_apart(self, group: Pending) -> None:
        """The references remember it, so that no later search asks again or merges them."""
        self._history.append((self.pending, self.merges))
        mark = new_id()
        self._library.change("Keep apart", replace=[with_marks(each, [mark]) for each in self.members(group)])
        self.pending = [other for other in self.pending if other != group]

    def undo(self) -> None:
        self.pending, self.merges = self._history.pop()
        self._library.undo()

    def _apply(self, merges: list[Merge], pending: list[Pending], marked: Sequence[Reference] = ()) -> None:
        self._history.append((self.pending, self.merges))
        heirs = {member.id: done.reference.id for done in merges for member in done.members[1:]}
        apply_merges(self._library, merges, marked)
        followed = (
            group._replace(ids=self._in_order({heirs.get(each, each) for each in group.ids})) for group in pending
        )
        self.pending = list(dict.fromkeys(group for group in followed if len(group.ids) > 1))
        self.merges = self.merges + merges

    def _in_order(self, ids: set[str]) -> tuple[str, ...]:
        return tuple(sorted(ids, key=self._library.position))

"""What a document cites, and where each cite stands among the others: first, again, "ibid." or in a near note."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

FIRST = frozenset({"first"})
SUBSEQUENT = frozenset({"subsequent"})


@dataclass(frozen=True, slots=True)
class Cite:
    work: int
    locator: str = ""
    label: str = "page"
    prefix: str = ""
    suffix: str = ""
    hide_author: bool = False

    @property
    def is_plain(self) -> bool:
        return not (self.locator or self.prefix or self.suffix)


@dataclass(frozen=True, slots=True)
class Citation:
    """One with no cites stands for a citation that stays as typed, so that no "ibid." reaches back across it."""

    cites: Sequence[Cite]
    note: int = 0
    """The number of its footnote or endnote, or 0 in the text."""
    opens_sentence: bool = True
    """In a note it then begins with a capital: "Ibid.", but "See ibid."."""


class PlacedCite(NamedTuple):
    cite: Cite
    positions: frozenset[str]
    first_note: int = 0
    is_told_by_note: bool = False


class History:
    """Takes a document's citations in order."""

    def __init__(self, near_note_distance: int) -> None:
        self._near = near_note_distance
        self.first_notes: dict[int, int] = {}
        self._last_notes: dict[int, int] = {}
        self._previous = Citation(())
        self._in_previous_note: set[int | None] = set()

    def place(self, citation: Citation) -> list[PlacedCite]:
        placed, before, note = [], self._antecedent(citation.note), citation.note
        for cite in citation.cites:
            if cite.work in self.first_notes:
                positions = SUBSEQUENT | _ibid(before, cite)
                if note and (last := self._last_notes.get(cite.work)) and 0 <= note - last <= self._near:
                    positions |= {"near-note"}
                placed.append(PlacedCite(cite, positions, self.first_notes[cite.work]))
            else:
                placed.append(PlacedCite(cite, FIRST))
                self.first_notes[cite.work] = note
            self._last_notes[cite.work], before = note, cite
        if note != self._previous.note:
            self._in_previous_note.clear()
        self._in_previous_note.update([cite.work for cite in citation.cites] or [None])
        self._previous = citation
        return placed

    def _antecedent(self, note: int) -> Cite | None:
        """What an "ibid." at the start of the next citation would mean, if it could mean only one thing."""
        previous = self._previous
        follows_its_note = previous.note and note == previous.note + 1 and len(self._in_previous_note) == 1
        return previous.cites[0] if len(previous.cites) == 1 and (note == previous.note or follows_its_note) else None


def _ibid(before: Cite | None, cite: Cite) -> set[str]:
    if before is None or before.work != cite.work or (before.locator and not cite.locator):
        return set()
    is_same_place = not cite.locator or (before.locator, before.label) == (cite.locator, cite.label)
    return {"ibid"} if is_same_place else {"ibid", "ibid-with-locator"}

"""What the author wants done in a document, beyond the values of its references."""

from dataclasses import dataclass
from enum import StrEnum

from docxcite.model import Reference

_CONTEXT = 24


class FateKind(StrEnum):
    """Only REMOVED and MERGED take text out of a document."""

    ADDED = "added"
    REMOVED = "removed"
    NO_REFERENCE = "no-reference"
    RECUT = "recut"
    """It was split from its neighbour, or joined from pieces, so its paragraphs are to follow."""
    MERGED = "merged"
    """Never stored: such an entry is among the `other_entries` of the reference that stays."""


@dataclass(frozen=True, slots=True)
class Fate:
    kind: FateKind
    document: str
    """The library's name for it."""
    list_number: int = 0
    """Which of its lists an added reference goes into."""
    reference: Reference | None = None
    """One that has left the library, as it was then."""


@dataclass(frozen=True, slots=True)
class Anchor:
    """A place, known by its words, so that it is found again after edits elsewhere in the document."""

    document: str
    before: str
    text: str
    after: str
    repeat: int = 0
    """How many earlier places read just the same."""

    @classmethod
    def at(cls, document: str, paragraph: str, start: int, end: int) -> "Anchor":
        stretches = paragraph[max(start - _CONTEXT, 0) : start], paragraph[start:end], paragraph[end : end + _CONTEXT]
        before, text, after = (" ".join(stretch.split()) for stretch in stretches)
        return cls(document, before, text, after)


@dataclass(frozen=True, slots=True)
class Decision:
    """The author's answer about a place that may be a citation."""

    anchor: Anchor
    is_citation: bool
    works: tuple[str, ...] = ()
    """The reference's id for each work that it names, in order. Where there is none, or "", it is as it was read."""


@dataclass(frozen=True, slots=True)
class Sorting:
    """A list that is to be put in order without a change of style."""

    document: str
    list_number: int = 0
    by_citation: bool = False

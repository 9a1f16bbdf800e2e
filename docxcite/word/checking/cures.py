"""The one evident cure of a finding, as a plain value. The workspace turns it into a change to the library."""

from dataclasses import dataclass

from docxcite.model import Place


@dataclass(frozen=True, slots=True)
class Recite:
    """Write these citations anew from their entry: with its year, its spelling, or "et al."."""

    places: tuple[Place, ...]
    """Each is a `CitedWork`'s stretch. Names that stand in the sentence lie before it."""
    work: str
    """The id of the entry's reference."""


@dataclass(frozen=True, slots=True)
class MergeEntries:
    ids: tuple[str, ...]
    """In the order of the list."""


@dataclass(frozen=True, slots=True)
class RemoveEntry:
    id: str


@dataclass(frozen=True, slots=True)
class SortList:
    list_number: int
    by_citation: bool
    """In order of first citation, or else by the alphabet."""


Cure = Recite | MergeEntries | RemoveEntry | SortList

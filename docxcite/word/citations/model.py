"""A citation in the text, and the works that it points to. All offsets count in its paragraph's text."""

from dataclasses import dataclass
from enum import StrEnum

from docxcite.model import Reference, Span


class Form(StrEnum):
    PARENTHETICAL = "parenthetical"
    """(see Lee, 2020, p. 4; Roy, 2019), in round or square brackets."""
    NARRATIVE = "narrative"
    """Lee (2020, p. 4). The citation is the bracket, and `name` is Lee."""
    BARE = "bare"
    """Lee 2020, in a note, a sentence or a long aside, with no bracket of its own."""
    AUTHOR_PAGE = "author-page"
    """(Lee 4), or just (4) with `name` earlier in the sentence."""
    NUMERIC = "numeric"
    """[1, 3-5], [1]-[3] or (1), raised or not."""
    SUPERSCRIPT = "superscript"
    """Raised numbers with no bracket."""
    LABEL = "label"
    """[Lee20]"""


class Problem(StrEnum):
    MISSING = "missing"
    YEAR = "year"
    SPELLING = "spelling"
    AUTHORS = "authors"
    AMBIGUOUS = "ambiguous"


@dataclass(frozen=True, slots=True)
class CitedWork:
    """One cited work. A range gives an item for each number, all with the offsets of the range."""

    start: int
    end: int
    """Its names (if inside the citation), year or number, and locator, without prefix and suffix."""
    reference: Reference | None = None
    """Its entry. Unless `sure`, this is only the likeliest one."""
    sure: bool = False
    problem: Problem | None = None
    """What the author should look at. An item can be unsure with nothing wrong in it."""
    others: tuple[Reference, ...] = ()
    """Further entries that fit as well, or for a missing one, the same authors' other works."""
    author: str = ""
    year: str = ""
    label: str = ""
    """What the text says: "Lee et al.", "2020a", or a number or label without brackets."""
    locator: str = ""
    """Without its marker: "4-6"."""
    locator_kind: str = ""
    """CSL's word for it, such as page, chapter or section."""
    prefix: str = ""
    suffix: str = ""
    """Exactly as typed, with the space and punctuation next to the item: "see ", ", emphasis added"."""


@dataclass(frozen=True, slots=True)
class Citation:
    paragraph: int
    start: int
    end: int
    """With its brackets: the text that a field would hold."""
    form: Form
    items: tuple[CitedWork, ...]
    name: Span | None = None
    """The first item's authors, when the sentence names them outside the bracket."""
    manager: str = ""
    """Whose field it lies in: word, zotero, mendeley, endnote, other, or "" when it is typed."""

    @property
    def sure(self) -> bool:
        return all(item.sure for item in self.items)

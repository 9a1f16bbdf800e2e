"""A citation in the text, and the works that it points to. All offsets count in its paragraph's text."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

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


class Lookalike(StrEnum):
    """What a place may be, if it is no citation."""

    INTERVAL = "interval"
    """lies in [1, 4]"""
    SIZE = "size"
    """a kernel of [3, 3]"""
    EQUATION = "equation"
    """the Moss equation (2), and the numbers of steps, theorems and compounds"""
    CODE = "code"
    """x[1], or F(1, 51)"""
    STEP = "step"
    """(1) first, (2) second"""
    COUNT = "count"
    """five (5), or 40% (12)"""
    POWER = "power"
    """10³, m² or ¹³C"""
    MARK = "mark"
    """The raised number of an affiliation, or of a note under a table."""
    NUMBER = "number"
    """Any other: (4) where the text cites as [4], or the 3 of [see the proof in 3]."""
    MENTION = "mention"
    """A name or a year in the course of a sentence: "Lee left in 2020"."""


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
    part: str = ""
    """The letters after its number, as typed: the "a" of [1a], or the "a-c" of [1a-c]."""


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
    lookalike: Lookalike | None = None
    """What else it may be."""
    is_ruled_out: bool = False
    """It is certainly that, and no citation."""
    in_entry: str = ""
    """The id of the entry whose own text holds it."""
    in_annotation: bool = False

    @property
    def sure(self) -> bool:
        return all(item.sure for item in self.items)

    @property
    def stands_for_name(self) -> bool:
        """The number takes the authors' place in the sentence, and their year follows: "[3] (2019, p. 49)"."""
        return bool(self.items[0].label and self.items[0].year)

    def doubted(self, lookalike: Lookalike | None, *, ruled_out: bool = False) -> Self:
        """It may be no citation at all, so nothing is wrong with it either."""
        items = tuple(replace(item, sure=False, problem=None) for item in self.items)
        return replace(self, items=items, lookalike=lookalike, is_ruled_out=ruled_out)

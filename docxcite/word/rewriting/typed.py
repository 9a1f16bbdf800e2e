"""Where an entry's fields stand in its typed text, to the letter."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from docxcite.model import Reference, Span, StyledText
from docxcite.model.styled_text import STYLES
from docxcite.model.types import TEXT_FIELDS
from docxcite.parse.build import marker_words
from docxcite.text.tokens import words_of

DASH = "[-‐‑‒–—−]+"
START, END = "^", "$"
"""They stand for the two ends of an entry, among the names of its fields."""

_CORE = re.compile(r"[^\W_](?:.*[^\W_])?", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Patch:
    """New text for a stretch of an entry. A plain string takes the look of what it replaces."""

    start: int
    end: int
    text: StyledText | str


@dataclass(frozen=True)
class Typed:
    reference: Reference
    """With the values that the text gives, whatever the user has made of them since."""

    @property
    def text(self) -> StyledText:
        assert self.reference.entry
        return self.reference.entry.text

    @cached_property
    def extents(self) -> dict[str, Span]:
        """In the text's order, without the punctuation around them. A field in several pieces has none."""
        assert self.reference.entry
        found = {START: (self.reference.entry.start,) * 2}
        names = [span.field for span in self.reference.spans]
        for name, start, end in self.reference.spans:
            value = self.reference.text_of(name) if name in TEXT_FIELDS else ""
            match = (value and find(self.text.text, start, end, value)) or _CORE.search(self.text.text, start, end)
            if match and name != "note" and names.count(name) == 1:
                found[name] = match.span()
        return found | {END: (len(self.text),) * 2}

    def between(self, first: str, second: str) -> StyledText:
        return self.text.slice(self.extents[first][1], self.extents[second][0])

    def chain(self, first: str, last: str) -> list[str]:
        """The fields from one to the other, or none if there is anything but punctuation and markers among them."""
        names = list(self.extents)
        chain = names[names.index(first) : names.index(last) + 1] if {first, last} <= set(names) else []
        return chain if all(is_glue(self.between(*pair).text) for pair in pairwise(chain)) else []


def is_glue(text: str) -> bool:
    """Such as ", pp. " or ". https://doi.org/"."""
    return (marker_words() | {"http", "https", "dx", "doi"}).issuperset(words_of(text.lower()))


def find(text: str, start: int, end: int, value: str) -> re.Match[str] | None:
    """A value as it may have been typed: in any case, with any dashes and spaces."""
    pattern = re.escape(value).replace(r"\ ", r"\s*").replace(r"\-", rf"\s?{DASH}\s?").replace(r"\.", r"\.?")
    return re.compile(rf"(?<![^\W_]){pattern}(?![^\W_])", re.IGNORECASE).search(text, start, min(end + 1, len(text)))


def in_place_of(old: StyledText, new: str) -> StyledText:
    """With the look of most of `old`, and in a range, its dash."""
    if re.fullmatch(r"\w*\d\w*-\w+", new) and (dash := re.fullmatch(rf"\w+(\s?{DASH}\s?)\w+", old.text)):
        new = new.replace("-", dash[1])
    looks = (((0, len(new)),) if 2 * sum(b - a for a, b in old.spans(style)) > len(old) else () for style in STYLES)
    return StyledText(new, *looks)


def patched(text: StyledText, patches: list[Patch]) -> StyledText:
    pieces, at = [], 0
    for patch in sorted(patches, key=lambda patch: (patch.start, patch.end)):
        new = in_place_of(text.slice(patch.start, patch.end), patch.text) if isinstance(patch.text, str) else patch.text
        pieces += [text.slice(at, patch.start), new]
        at = max(at, patch.end)
    return joined([*pieces, text.slice(at)])


def joined(pieces: list[StyledText]) -> StyledText:
    """One mark ends both an initial or a question and its field."""
    whole = StyledText()
    for piece in pieces:
        is_doubled = whole.text.endswith((".", "?", "!")) and piece.text.startswith(".")
        whole = StyledText.join([whole, piece.slice(int(is_doubled))])
    return whole

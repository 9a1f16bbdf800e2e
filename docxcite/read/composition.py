"""Joining accents to their letters (NFC) without losing track of where each letter is in the file."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from docxcite.model.styled_text import STYLES, Span, StyledText, merge_spans
from docxcite.text.spelling import composed


@dataclass(frozen=True, slots=True)
class Composition:
    """How the offsets of a text as it is stored relate to those of its composed form. By default they are the same.

    "Mu¨ller" is read as "Müller", so the stored span (1, 3) is the composed span (1, 2), and each later offset is one
    less. An offset between a letter and its accent counts as behind both.
    """

    stored_letters: tuple[Span, ...] = ()
    composed_letters: tuple[Span, ...] = ()
    """The letters that composing changes, in order."""

    def __bool__(self) -> bool:
        return bool(self.stored_letters)

    def composed_offset(self, stored: int) -> int:
        return _translated(stored, self.stored_letters, self.composed_letters)

    def stored_offset(self, offset: int) -> int:
        return _translated(offset, self.composed_letters, self.stored_letters)

    def composed_span(self, start: int, end: int) -> Span:
        return self.composed_offset(start), self.composed_offset(end)

    def composed_spans(self, spans: Iterable[Span]) -> tuple[Span, ...]:
        """A span of nothing but an accent goes, so that a letter looks as its base does."""
        return merge_spans(self.composed_span(*span) for span in spans)

    def composed_text(self, stored: StyledText) -> StyledText:
        styles = {style: self.composed_spans(stored.spans(style)) for style in STYLES}
        return replace(stored, text=composed(stored.text), **styles)


_SAME_OFFSETS = Composition()


def composition_of(stored: str) -> Composition:
    if composed(stored) == stored:
        return _SAME_OFFSETS
    import regex  # few documents get here, and it is slow to import

    stored_letters, composed_letters, shift = [], [], 0
    for letter in regex.finditer(r"\X", stored):  # a letter with its accents, or the parts of a Korean syllable
        if (joined := composed(letter[0])) != letter[0]:
            start = letter.start() + shift
            stored_letters.append(letter.span())
            composed_letters.append((start, start + len(joined)))
            shift += len(joined) - len(letter[0])
    return Composition(tuple(stored_letters), tuple(composed_letters))


def _translated(offset: int, source: Sequence[Span], target: Sequence[Span]) -> int:
    begun = bisect_left(source, (offset,))
    return target[begun - 1][1] + max(offset - source[begun - 1][1], 0) if begun else offset

"""A string with italic, underlined, bold, raised and lowered stretches, and small capitals."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Self

Span = tuple[int, int]
STYLES = ("italic", "underline", "bold", "superscript", "subscript", "small_caps")
_TELLING_LENGTH = 4


def merge_spans(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The same stretches in order, with touching ones joined and empty ones dropped."""
    merged: list[Span] = []
    for start, end in sorted(spans):
        if start >= end:
            continue
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return tuple(merged)


@dataclass(frozen=True, slots=True)
class StyledText:
    """Each style is a sorted tuple of separate (start, end) offsets into `text`."""

    text: str = ""
    italic: tuple[Span, ...] = ()
    underline: tuple[Span, ...] = ()
    bold: tuple[Span, ...] = ()
    superscript: tuple[Span, ...] = ()
    subscript: tuple[Span, ...] = ()
    small_caps: tuple[Span, ...] = ()

    def __len__(self) -> int:
        return len(self.text)

    def __str__(self) -> str:
        return self.text

    def spans(self, style: str) -> tuple[Span, ...]:
        spans: tuple[Span, ...] = getattr(self, style)
        return spans

    @property
    def emphasis(self) -> tuple[Span, ...]:
        """Italic or underlined: typewriter styles underline what others set in italics."""
        return merge_spans(self.italic + self.underline) if self.underline else self.italic

    @property
    def is_plain(self) -> bool:
        return not (self.italic or self.underline or self.bold or self.superscript or self.subscript or self.small_caps)

    def carried_to(self, text: str) -> Self:
        """Another text, styled where it repeats a whole styled stretch of this one in any letter case.

        So "Growth of *E. coli*" keeps its italics as "The Growth of E. Coli", and loses them as "Growth of yeast".
        """
        if text == self.text or self.is_plain:
            return self if text == self.text else type(self)(text)
        before, after = ([letter.lower() for letter in each] for each in (self.text, text))
        blocks = SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks()

        def carried(start: int, end: int) -> Span:
            for old, new, size in blocks:
                # A lone "2" is found in any text, so a stretch needs a neighbour too.
                if old <= start and end <= old + size and (size > end - start or size >= _TELLING_LENGTH):
                    return start + new - old, end + new - old
            return 0, 0

        return type(self)(text, *(merge_spans(carried(*span) for span in self.spans(style)) for style in STYLES))

    def slice(self, start: int, end: int | None = None) -> Self:
        stop = len(self.text) if end is None else min(end, len(self.text))
        if self.is_plain:
            return type(self)(self.text[start:stop])
        styles = (
            merge_spans((max(a, start) - start, min(b, stop) - start) for a, b in spans) if spans else ()
            for spans in (self.italic, self.underline, self.bold, self.superscript, self.subscript, self.small_caps)
        )
        return type(self)(self.text[start:stop], *styles)

    def strip(self) -> Self:
        start, end = len(self.text) - len(self.text.lstrip()), len(self.text.rstrip())
        return self if (start, end) == (0, len(self.text)) else self.slice(min(start, end), end)

    @classmethod
    def join(cls, parts: Iterable["StyledText"], separator: str = "") -> Self:
        texts: list[str] = []
        styles: dict[str, list[Span]] = {style: [] for style in STYLES}
        at = 0
        for part in parts:
            texts.append(part.text)
            for style, spans in styles.items():
                spans.extend((start + at, end + at) for start, end in part.spans(style))
            at += len(part.text) + len(separator)
        return cls(separator.join(texts), *map(merge_spans, styles.values()))

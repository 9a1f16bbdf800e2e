"""The words and phrases of a typed entry, as units for selecting."""

import re
from itertools import pairwise

from docxcite.model import Reference, Span

_WORD = re.compile(r"[^\W_]+")
# The full stop of an initial ends no phrase.
_BREAK = re.compile(r"""(?<!\b[^\W\d_])\.\s|[,;:]\s|(?<=[?!])\s|[()\[\]“”"«»„。，；：]""")
_BRACKETS = {")": "(", "]": "["}
_UNBROKEN = ("URL", "DOI")


def words(text: str) -> list[Span]:
    return [match.span() for match in _WORD.finditer(text)]


def phrases(reference: Reference) -> list[Span]:
    """The stretches between punctuation, the edges of fields and the edges of italics."""
    text, emphasis = reference.original, reference.entry.text.emphasis if reference.entry else ()
    cuts = {at for span in (*emphasis, *(match.span() for match in _BREAK.finditer(text))) for at in span}
    links = [span for span in reference.spans if span.field in _UNBROKEN]
    cuts = {at for at in cuts if not any(link.start < at < link.end for link in links)}
    cuts |= {0, len(text), *(at for _, start, end in reference.spans for at in (start, end))}
    found = []
    for start, end in pairwise(sorted(cuts)):
        if first := _WORD.search(text, start, end):
            found.append((first.start(), start + len(text[start:end].rstrip(" \t\n.,;:"))))
    return found


def step(units: list[Span], selected: Span | None, forward: bool, extend: bool) -> Span | None:
    """The next unit or the one before. With `extend`, the same selection with its end moved by one."""
    if not selected:
        return units[0] if units else None
    start, end = selected
    if forward:
        following = next((unit for unit in units if unit[1] > end), selected)
        return (start, following[1]) if extend else following
    if extend:
        return next(((start, unit[1]) for unit in reversed(units) if start < unit[1] < end), selected)
    return next((unit for unit in reversed(units) if unit[0] < start), selected)


def doubted_words(reference: Reference) -> Span | None:
    """Where a correction is likeliest to start: at the words that fit no field, or else in a doubted field."""
    doubted = {doubt.field for doubt in reference.doubts}
    spans = sorted((span for span in reference.spans if span.field in doubted), key=lambda span: span.field != "note")
    return next((phrase for phrase in phrases(reference) if not spans or phrase[0] >= spans[0].start), None)


def whole_words(text: str, span: Span) -> Span:
    """A drag that stops inside a word, number or bracket takes all of it. "SmithJA2019" counts as three words."""

    def inside(at: int) -> bool:
        pair = text[at - 1 : at + 1] if 0 < at < len(text) else " "
        return pair.isdigit() or (pair.isalpha() and (pair[1].islower() or all(map(str.isupper, pair))))

    start, end = span
    while inside(start):
        start -= 1
    while inside(end):
        end += 1
    closer = text[end : end + 1]
    if closer in _BRACKETS and text.count(_BRACKETS[closer], start, end) > text.count(closer, start, end):
        end += 1
    return start, end

"""Italic, raised and lowered text that belongs to a title, as against the italics that a style gives a whole field."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from docxcite.model import FieldSpan, Span, StyledText

_WORDS = re.compile(r"\w(?:.*\w)?", re.DOTALL)
# Word raises these as they are typed, as in "12th".
_ORDINAL_ENDING = re.compile(r"(?<=\d)(?:st|nd|rd|th|e|er|ème|[ao])\W*")
# With more of its letters in italics, a field has them from the style, however carelessly they were applied.
_STYLES_OWN_SHARE = 0.7


def inner_formatting(typed: StyledText, spans: Iterable[FieldSpan], fields: Mapping[str, str]) -> dict[str, StyledText]:
    formatting = {}
    for field, start, end in spans:
        if field in ("title", "container-title") and field in fields and _changes_inside(typed, start, end):
            part = typed.slice(start, end)
            is_part_of_a_work = field == "title" and "container-title" in fields
            italic = _own_italics(part, is_usually_upright=is_part_of_a_work)
            raised = tuple(span for span in part.superscript if not _ORDINAL_ENDING.fullmatch(part.text, *span))
            own = StyledText(part.text, italic, superscript=raised, subscript=part.subscript)
            if not (styled := own.carried_to(fields[field])).is_plain:
                formatting[field] = styled
    return formatting


def _changes_inside(typed: StyledText, start: int, end: int) -> bool:
    edges = (edge for span in (*typed.italic, *typed.superscript, *typed.subscript) for edge in span)
    return any(start < edge < end and _WORDS.search(typed.text, edge, end) for edge in edges)


def _own_italics(part: StyledText, *, is_usually_upright: bool) -> tuple[Span, ...]:
    italic, whole = _with_words(part.text, part.italic), _WORDS.search(part.text)
    if not italic or not whole:
        return ()
    opens, closes = italic[0][0] == whole.start(), italic[-1][1] == whole.end()
    is_mostly_italic = sum(end - start for start, end in italic) > _STYLES_OWN_SHARE * len(whole[0])
    if opens and closes and (is_mostly_italic or not is_usually_upright):
        # Inside italics, a species or a ship is set upright: *Growth of* E. coli *in soil*.
        return _with_words(part.text, ((before[1], after[0]) for before, after in pairwise(italic)))
    return () if is_mostly_italic or (opens and not is_usually_upright) else italic


def _with_words(text: str, spans: Iterable[Span]) -> tuple[Span, ...]:
    """Each stretch from its first letter to its last. One that has none, or cuts a word, is a slip."""
    found = (words.span() for start, end in spans if (words := _WORDS.search(text, start, end)))
    return tuple(
        span for span in found if not any(text[max(at - 1, 0) : at + 1].isalpha() and 0 < at < len(text) for at in span)
    )

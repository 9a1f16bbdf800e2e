"""Which lines of a PDF are one paragraph. The file does not say, so the layout and the words are weighed."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from docxcite.read.document import Paragraph
from docxcite.read.pdf.columns import PlacedLine
from docxcite.read.pdf.joining import Joiner

# How much each sign speaks for a new paragraph.
_ROOM_LEFT, _LINE_FULL = 4.0, -1.5
_SPACE_ABOVE, _NO_SPACE_ABOVE = 4.5, -3.5
_AT_FIRST_INDENT, _AT_LATER_INDENT = 3.0, -5.0
_STEPS_OUT, _STEPS_IN = 1.5, -1.5
_AFTER_AN_ENDING, _AFTER_AN_OPEN_END = 1.0, -2.5
_BEGINS_IN_LOWER_CASE, _BEGINS_WITH_A_NAME, _BEGINS_WITH_THE_NEXT_NUMBER = -2.0, 1.0, 7.0
_OTHER_TYPE = 5.0

_NEAR_LINES = 12
_SAME_INDENT = 3.0
"""Points."""
_WIDER_PITCH, _LARGER_TYPE = 1.15, 1.12
_SPACE_WIDTH = 0.5
"""Ems, with a margin for error."""
_HEADING_ROOM = 4
_BLANK_LINE = 1.9
_TWIPS = 20
_ENDING = re.compile(r"(?:[.!?。][\"”’)\]]?|://\S+[^-_=?&.]|[0-9])\Z")
_OPEN_END = re.compile(r"(?:[,;:&(–-]|\b(?:and|of|the|in|In|for|from|pp?\.|[a-z]{2,}))\Z")
_NAME = re.compile(r"[^\W\d_a-z][\w'’ -]{1,30}(?:, [^\W\d_a-z]| [A-Z]{1,3}[,.])")  # Lee, A.   Lee AK,
_LABEL = re.compile(r"\[([0-9]{1,4})\]|\(?([0-9]{1,3})(?:[.)]? ?(?=[^\W\d_])|[.)]\Z)")


class _Habits(NamedTuple):
    """Of the lines nearby. Each is None where they do not show it."""

    pitch: float | None
    """Within a paragraph."""
    spaces_paragraphs: bool
    first_indent: float | None
    later_indent: float | None


def paragraphs_of(lines: list[PlacedLine], joiner: Joiner) -> list[Paragraph]:
    body_size = median(each.line.size for each in lines)
    paragraphs = []
    for ordinal, group in enumerate(_groups(lines)):
        first, later = group[0].indent, group[-1].indent
        is_large = len(group) <= 2 and group[0].line.size > _LARGER_TYPE * body_size
        is_centred = first > _SAME_INDENT * 10 and all(
            abs(each.indent - each.room) < _SAME_INDENT * 2 for each in group
        )
        paragraphs.append(
            Paragraph(
                joiner.joined([each.line for each in group]),
                ordinal=ordinal,
                outline=int(is_large),
                left=0 if is_centred else _twips(later),
                first_line=0 if is_centred else _twips(first) - _twips(later),
                centered=is_centred,
            )
        )
    return paragraphs


def _twips(points: float) -> int:
    return round(round(points / _SAME_INDENT) * _SAME_INDENT * _TWIPS)


def _groups(lines: list[PlacedLine]) -> Iterator[list[PlacedLine]]:
    pairs = list(pairwise(lines))
    plain = [_plain_break(*pair) for pair in pairs]
    group, number = [lines[0]], _number(lines[0])
    for at, (above, line) in enumerate(pairs):
        near = range(max(at - _NEAR_LINES, 0), min(at + _NEAR_LINES, len(pairs)))
        habits = _habits(
            [pairs[each][1] for each in near if plain[each]], [pairs[each][1] for each in near if plain[each] is False]
        )
        is_next = _number(line) == number + 1 and (number > 0 or _has_room(above, line))
        if _odds(above, line, habits) + _BEGINS_WITH_THE_NEXT_NUMBER * is_next > 0:
            yield group
            group, number = [], _number(line) or number
        group.append(line)
    yield group


def _number(line: PlacedLine) -> int:
    found = _LABEL.match(line.line.text.text)
    return int(found[1] or found[2]) if found else 0


def _has_room(above: PlacedLine, line: PlacedLine) -> bool:
    """Whether the line's first word would have fitted on the line above."""
    first_word = (
        line.line.size if line.line.text.text[0] >= "\u2e80" else line.line.first_word
    )  # Chinese breaks anywhere
    return above.room > first_word + _SPACE_WIDTH * line.line.size


def _plain_break(above: PlacedLine, line: PlacedLine) -> bool | None:
    """Whether the line begins a paragraph, where that is plain without knowing the habits."""
    has_ended = bool(_ENDING.search(above.line.text.text))
    if _has_room(above, line):
        return True if has_ended and not line.line.text.text[0].islower() else None
    return None if has_ended else False


def _habits(first_lines: Sequence[PlacedLine], later_lines: Sequence[PlacedLine]) -> _Habits:
    within = [line.pitch for line in later_lines if line.pitch]
    between = [line.pitch for line in first_lines if line.pitch]
    pitch = median(within) if within else min(between, default=None)
    spaces_paragraphs = bool(pitch and between and median(between) > _WIDER_PITCH * pitch)
    if not (first_lines and later_lines):
        return _Habits(pitch, spaces_paragraphs, None, None)
    first, later = (median(line.indent for line in lines) for lines in (first_lines, later_lines))
    return _Habits(pitch, spaces_paragraphs, *((first, later) if abs(first - later) > _SAME_INDENT else (None, None)))


def _odds(above: PlacedLine, line: PlacedLine, habits: _Habits) -> float:
    before, text = above.line.text.text, line.line.text.text
    odds = _ROOM_LEFT if _has_room(above, line) else _LINE_FULL
    if line.pitch and habits.pitch:
        if line.pitch > _WIDER_PITCH * habits.pitch:
            odds += _SPACE_ABOVE * (1 + (line.pitch > _BLANK_LINE * habits.pitch))
        elif habits.spaces_paragraphs:
            odds += _NO_SPACE_ABOVE
    odds += _indent_odds(above, line, habits)
    odds += _AFTER_AN_ENDING if _ENDING.search(before) else _AFTER_AN_OPEN_END if _OPEN_END.search(before) else 0
    odds += _BEGINS_IN_LOWER_CASE if text[0].islower() else _BEGINS_WITH_A_NAME if _NAME.match(text) else 0
    sizes = sorted((above.line.size, line.line.size))
    is_after_heading = _has_room(above, line) and (
        _is_bold(above) > _is_bold(line) or sizes[1] > _LARGER_TYPE * sizes[0]
    )
    is_heading = _is_bold(line) and not above.line.text.bold and line.room > line.line.size * _HEADING_ROOM
    return odds + _OTHER_TYPE * (is_after_heading or is_heading)


def _is_bold(line: PlacedLine) -> bool:
    return line.line.text.bold == ((0, len(line.line.text)),)


def _indent_odds(above: PlacedLine, line: PlacedLine, habits: _Habits) -> float:
    if habits.first_indent is not None and habits.later_indent is not None:
        if abs(line.indent - habits.later_indent) < abs(line.indent - habits.first_indent) > _SAME_INDENT:
            return _AT_LATER_INDENT if abs(line.indent - habits.later_indent) < _SAME_INDENT else 0
        if abs(line.indent - habits.first_indent) < _SAME_INDENT:
            return _AT_FIRST_INDENT + _STEPS_OUT * (abs(line.indent - above.indent) > _SAME_INDENT)
    step = line.indent - above.indent
    return _STEPS_IN if step > _SAME_INDENT else _STEPS_OUT if step < -_SAME_INDENT else 0

"""Lines in reading order, each with its place between the margins of its column.

Nearly every program draws a page in the order in which it is read, so a column ends where the lines jump up. Those
that draw across two columns leave a gap in the same place of every line.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from docxcite.model import StyledText
from docxcite.read.pdf.text_layer import Line, Page

Column = list[Line]

_LEAST_LINES_ACROSS = 3
_COLUMN_SHARE = 0.3
"""Of the text's width. Anything narrower is a list's label or a table's cell."""
_SAME_EDGE, _DEEPEST_INDENT = 2.0, 50.0
"""Points."""
_TELLING_LINES = 12
"""A shorter column may have no line that reaches its margins."""
_NEAR_COLUMNS = 4
_CUT_LABEL = re.compile(r"\[[0-9]{1,4}\n[0-9]{0,3}\]")


@dataclass(frozen=True, slots=True)
class PlacedLine:
    line: Line
    indent: float
    room: float
    """What is left of the column at its end."""
    pitch: float | None
    """Its distance from the line above, or None at the top of a column."""


class _Margins(NamedTuple):
    left: float
    right: float


def in_columns(pages: list[Page]) -> list[PlacedLine]:
    columns = [column for page in pages for column in _columns(_down_the_columns(_with_whole_labels(page.lines)))]
    placed = []
    for at, column in enumerate(columns):
        left, right = _margins_among(columns, at)
        for above, line in zip([None, *column], column, strict=False):
            pitch = line.baseline - above.baseline if above else None
            placed.append(PlacedLine(line, line.left - left, right - line.right, pitch))
    return placed


def _margins(column: Column) -> _Margins:
    return _Margins(min(line.left for line in column), max(line.right for line in column))


def _margins_among(columns: list[Column], at: int) -> _Margins:
    """A short column has those of the nearest long one that it fits into."""
    own = _margins(columns[at])
    near = range(max(at - _NEAR_COLUMNS, 0), min(at + _NEAR_COLUMNS + 1, len(columns)))
    for other in sorted(near, key=lambda other: abs(other - at)):
        if len(columns[other]) >= _TELLING_LINES:
            theirs = _margins(columns[other])
            if -_SAME_EDGE < own.left - theirs.left < _DEEPEST_INDENT and own.right < theirs.right + _SAME_EDGE:
                return theirs
    return own


def _with_whole_labels(lines: list[Line]) -> list[Line]:
    """Word sets its numbered lists as tables, and in a narrow cell "[12]" may be broken before its bracket."""
    whole: list[Line] = []
    for line in lines:
        if len(whole) > 1 and _CUT_LABEL.fullmatch(f"{whole[-2].text}\n{whole[-1].text}"):
            rest, label = whole.pop(), whole.pop()
            text = StyledText.join([StyledText(f"{label.text}{rest.text}"), line.text], " ")
            line = replace(line, text=text, left=label.left, gaps=())
        whole.append(line)
    return whole


def _columns(lines: list[Line]) -> Iterator[Column]:
    runs: list[Column] = []
    for line in lines:
        if runs and line.baseline > runs[-1][-1].baseline + line.size / 2:
            runs[-1].append(line)
        else:
            runs.append([line])
    for at, run in enumerate(runs):
        cut = _end_of_title(run, runs[at + 1]) if at + 1 < len(runs) else 0
        cut = cut or (_start_of_text_below(run) if at else 0)
        yield from filter(None, (run[:cut], run[cut:]))


def _end_of_title(run: Column, following: Column) -> int:
    """Where a left column begins, when text across the page is drawn in one run with it. Else 0."""
    edge, top = _margins(following).left, following[0].baseline - following[0].size
    cut = sum(line.baseline < top for line in run)
    is_beside = all(line.right < edge for line in run[cut:])
    return cut if is_beside and any(line.right > edge for line in run[:cut]) else 0


def _start_of_text_below(run: Column) -> int:
    """Where a right column ends, when text across the page follows it. Else 0."""
    width = max(line.right for line in run) - run[0].left
    return next((at for at, line in enumerate(run) if at > 1 and line.left < run[0].left - width / 2), 0)


def _down_the_columns(lines: list[Line]) -> list[Line]:
    """The same lines, unless they were drawn across two columns."""
    if not (gutter := _gutter(lines)):
        return lines
    ordered: list[Line] = []
    parts = (part for line in lines for part in _either_side(line, gutter))
    for _, band in groupby(parts, lambda line: line.left < gutter < line.right):
        ordered += sorted(band, key=lambda line: (line.left > gutter, line.baseline))
    return ordered


def _gutter(lines: list[Line]) -> float:
    """Where most lines that pass it have a gap, or 0. A justified line has gaps too, but anywhere."""
    if not lines:
        return 0
    left, right = _margins(lines)
    least = _COLUMN_SHARE * (right - left)
    edges = Counter(round(gap.right) for line in lines for gap in line.gaps if left + least < gap.right < right - least)
    for edge in sorted(edges) if max(edges.values(), default=0) >= _LEAST_LINES_ACROSS else ():
        gutter = edge - _SAME_EDGE
        passing = [line for line in lines if line.left < gutter < line.right]
        parted = [line for line in passing if any(gap.left < gutter < gap.right for gap in line.gaps)]
        if len(parted) >= _LEAST_LINES_ACROSS:
            level = [line for line in passing if parted[0].baseline <= line.baseline <= parted[-1].baseline]
            if len(level) == len(parted) and all(len(line.gaps) <= _LEAST_LINES_ACROSS for line in parted):
                return gutter
    return 0


def _either_side(line: Line, gutter: float) -> tuple[Line, ...]:
    return next((line.parted(gap) for gap in line.gaps if gap.left < gutter < gap.right), (line,))

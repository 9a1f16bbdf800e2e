"""What a text's headings say of it as a whole."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from docxcite.lists import headings
from docxcite.lists.lines import Line
from docxcite.lists.words import WORD

_PARTS_OF_A_CV = 2
_LONG_LINE, _LONG_LINES_IN_A_CV = 400, 10


class Outline:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines

    def position(self, line: Line) -> int:
        """Of the line, or of the one that it was cut from."""
        return bisect_right(self.lines, (line.index, line.start), key=lambda other: (other.index, other.start)) - 1

    def recurs(self, heading: Line) -> bool:
        """It comes again but for its numbers, as at the end of each chapter."""
        return self._headings[_wording(heading)] > 1

    def is_near_the_end(self, first: Line, last: Line) -> bool:
        """More text comes before these lines than after them."""
        before, after = self.lines[: self.position(first)], self.lines[self.position(last) + 1 :]
        return sum(len(line.text) for line in before) > sum(len(line.text) for line in after)

    @cached_property
    def is_cv(self) -> bool:
        """A thesis may have sections on "Education" and "Teaching" too, but it has long paragraphs."""
        if sum(len(line.text) > _LONG_LINE for line in self.lines) > _LONG_LINES_IN_A_CV:
            return False
        return len({line.text for line in self.lines if is_career_heading(line)}) >= _PARTS_OF_A_CV

    @cached_property
    def _headings(self) -> Counter[str]:
        return Counter(_wording(line) for line in self.lines if len(line.text) <= headings.LONGEST and line.stands_out)


def is_career_heading(line: Line) -> bool:
    if len(line.text) > headings.LONGEST or not (line.stands_out or not (line.label or "," in line.text)):
        return False
    return headings.names_a_career(line.text)


def _wording(heading: Line) -> str:
    return " ".join(WORD.findall(heading.text.lower()))

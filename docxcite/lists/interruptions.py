"""A list that seemed to end at a caption or a heading, and goes on a few lines later."""

from collections.abc import Sequence
from itertools import pairwise

from docxcite.lists import headings
from docxcite.lists.blocks import Block
from docxcite.lists.entry_signs import CERTAIN, LIKELY, POSSIBLE
from docxcite.lists.extent import is_set_alike
from docxcite.lists.habits import sort_key
from docxcite.lists.lines import Line

_FARTHEST = 8


def resumption(lines: Sequence[Line], end: int, blocks: Sequence[Block]) -> int | None:
    """Where the list of `blocks`, which stops before `end`, starts again."""
    last = blocks[-1].lines[0]
    for position in range(end, min(end + _FARTHEST, len(lines))):
        line, between = lines[position], lines[end:position]
        if headings.names_a_list(line.text):
            break
        if line.likeness < LIKELY or line.label_kind != last.label_kind or not is_set_alike(line, last):
            continue
        if not _follows(line, blocks, between, lines[position + 1 : position + 4]):
            continue
        while position > end and not line.label and _may_be_entry(lines[position - 1], last):
            position -= 1
        return position
    return None


def _follows(line: Line, blocks: Sequence[Block], between: Sequence[Line], following: Sequence[Line]) -> bool:
    """An author's own publications after the list start their numbers, or the alphabet, anew."""
    if number := blocks[-1].lines[0].number:
        return line.number == number + 1
    if any(other.paragraph.outline for other in between):
        return False
    is_sure = line.likeness >= CERTAIN and line.opening > 0
    if not any(headings.names_what_follows(other.text) or len(other.text) > 300 for other in between):
        return sum(other.likeness >= LIKELY for other in following) >= 2 - is_sure
    keys = [*(sort_key(block.lines[0]) for block in blocks[-6:]), sort_key(line)]
    is_in_order = all(before <= after for before, after in pairwise(filter(None, keys)))
    # Directly under a heading such as "Publications", it would be the first of another list.
    return is_sure and is_in_order and not headings.names_what_follows(between[-1].text)


def _may_be_entry(line: Line, model: Line) -> bool:
    return line.likeness >= POSSIBLE and is_set_alike(line, model) and not headings.names_what_follows(line.text)

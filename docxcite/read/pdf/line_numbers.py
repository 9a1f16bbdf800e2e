"""A manuscript's line numbers, which would otherwise end up inside its references."""

import re
from collections import Counter
from itertools import pairwise

from docxcite.read.pdf.text_layer import Line

_NUMBER = re.compile(r"[0-9]{1,6}")
_LEAST_NUMBERS = 3
_SAME_EDGE, _BESIDE = 3.0, 150.0
"""Points."""
_NUMBERED_SHARE = 0.8


def without_line_numbers(lines: list[Line]) -> list[Line]:
    """They count the lines beside them, in a margin that holds nothing else. A list's numbers skip lines."""
    parted = [_numbers_parted(line) for line in lines]
    numbers = [part for parts in parted for part in parts if _NUMBER.fullmatch(part.text.text)]
    texts = [part for parts in parted for part in parts if not _NUMBER.fullmatch(part.text.text)]
    alone = {id(line) for line in lines}
    dropped: set[int] = set()
    for edge in {round(number.right) for number in numbers}:
        margin = [number for number in numbers if abs(number.right - edge) < _SAME_EDGE]
        # A list's number is drawn with its entry, and the line numbers of a word processor afterwards.
        is_drawn_apart = all(id(number) in alone for number in margin)
        if len(margin) >= _LEAST_NUMBERS and _count_lines(margin, texts, is_drawn_apart=is_drawn_apart):
            dropped.update(map(id, margin))
    return [
        kept
        for line, parts in zip(lines, parted, strict=True)
        for kept in ([part for part in parts if id(part) not in dropped] if dropped & set(map(id, parts)) else [line])
    ]


def _numbers_parted(line: Line) -> tuple[Line, ...]:
    text = line.text.text
    if line.gaps and _NUMBER.fullmatch(text[: line.gaps[0].at - 1]):
        return line.parted(line.gaps[0])
    return line.parted(line.gaps[-1]) if line.gaps and _NUMBER.fullmatch(text[line.gaps[-1].at :]) else (line,)


def _count_lines(numbers: list[Line], texts: list[Line], *, is_drawn_apart: bool) -> bool:
    numbers = sorted(numbers, key=lambda number: number.baseline)
    first, last = numbers[0], numbers[-1]
    steps = Counter(int(below.text.text) - int(above.text.text) for above, below in pairwise(numbers))
    step, count = steps.most_common(1)[0]
    level = [text for text in texts if first.baseline - 1 <= text.baseline <= last.baseline + 1]
    if count < _NUMBERED_SHARE * steps.total() or any(
        text.left < first.left and first.right < text.right for text in level
    ):
        return False
    beside = [text for text in level if 0 < text.left - first.right < _BESIDE] or level
    # A list of one-line entries counts its lines too.
    are_entries = step == 1 and not is_drawn_apart and all(text.text.text.endswith(".") for text in beside)
    return (len(numbers) - 1) * step + 1 >= _NUMBERED_SHARE * len(beside) and not are_entries

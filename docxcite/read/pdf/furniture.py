"""What is printed above and below the text: running heads and feet, and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from docxcite.read.pdf.text_layer import Line, Page
from docxcite.text.lexicon import any_of

Row = list[Line]

_EDGE_ROWS = 3
_SAME_PLACE = 3.0
"""Points."""
_NEAR_PAGES = 4
"""Left and right pages have different heads, and each chapter may have its own."""
_SET_APART = 1.6
"""Ems between baselines."""
_PAGES_IN_STEP = 3
_NUMBER = re.compile(r"[0-9]{1,6}")
# 12   - 12 -   xii   Page 3 of 9
_PAGE_NUMBER = re.compile(
    rf"(?i)[-–— ]*(?:{any_of('page')}\.? )?(?:[0-9]{{1,3}}(?: ?(?:/|[a-z]{{2,3}}) ?[0-9]+)?|[ivx]{{1,5}})[-–— ]*"
)


def without_furniture(pages: list[Page]) -> list[Page]:
    edges = [_edges(page.lines) for page in pages]
    seen: dict[str, list[tuple[int, Line]]] = defaultdict(list)
    for number, sides in enumerate(edges):
        for line in {id(line): line for rows in sides for row in rows for line in row}.values():
            seen[_wording(line)].append((number, line))
    # What a page's printed number exceeds its place in the file by.
    offsets = Counter(
        offset
        for number, sides in enumerate(edges)
        for offset in {printed - number for rows in sides for printed in _numbers_apart(rows[:1])}
    )
    in_step = [offset for offset, count in offsets.items() if count >= _PAGES_IN_STEP and count * 2 > len(pages)]
    kept = []
    for number, (page, sides) in enumerate(zip(pages, edges, strict=True)):
        printed = {number + offset for offset in in_step}
        dropped = {id(line) for rows in sides for line in _furniture(rows, number, printed, seen)}
        kept.append(page._replace(lines=[line for line in page.lines if id(line) not in dropped]))
    return kept


def _wording(line: Line) -> str:
    return _NUMBER.sub("#", line.text.text)


def _edges(lines: list[Line]) -> tuple[list[Row], list[Row]]:
    """The outermost rows at the top and at the bottom, from the outside in, with one more to measure against."""
    rows: list[Row] = []
    for line in sorted(lines, key=lambda line: line.baseline):
        if rows and line.baseline - rows[-1][0].baseline < _SAME_PLACE:
            rows[-1].append(line)
        else:
            rows.append([line])
    return rows[: _EDGE_ROWS + 1], rows[::-1][: _EDGE_ROWS + 1]


def _numbers_apart(rows: list[Row]) -> Iterator[int]:
    """Those that stand alone or beyond a gap, as in "12      Tides and ferries"."""
    for line in (line for row in rows for line in row):
        text = line.text.text
        ends = (text[: line.gaps[0].at - 1], text[line.gaps[-1].at :]) if line.gaps else (text,)
        yield from (int(end) for end in ends if _NUMBER.fullmatch(end))


def _furniture(
    rows: list[Row], page: int, printed: set[int], seen: dict[str, list[tuple[int, Line]]]
) -> Iterator[Line]:
    for depth, row in enumerate(rows[:_EDGE_ROWS]):
        inner = rows[depth + 1][0] if depth + 1 < len(rows) else None
        is_apart = inner is None or abs(inner.baseline - row[0].baseline) > _SET_APART * inner.size
        is_number = len(row) == 1 and _PAGE_NUMBER.fullmatch(row[0].text.text)
        if is_apart and not depth and (is_number or printed.intersection(_numbers_apart([row]))):
            yield from row
            continue
        for line in row:
            repeats = _repeats(line, page, seen[_wording(line)])
            # Two pages may well end in the same publisher's name.
            if repeats > 1 or (repeats and is_apart and not line.text.text.endswith(".")):
                yield line


def _repeats(line: Line, page: int, alike: list[tuple[int, Line]]) -> int:
    """How many pages nearby have it in the same place, with no other number changed than the page's."""
    numbers = _NUMBER.findall(line.text.text)
    return sum(
        abs(other.baseline - line.baseline) < _SAME_PLACE
        and abs(other.size - line.size) < 1
        and all(
            int(theirs) - int(ours) in (0, other_page - page)
            for ours, theirs in zip(numbers, _NUMBER.findall(other.text.text), strict=False)
        )
        for other_page, other in alike
        if 0 < abs(other_page - page) <= _NEAR_PAGES
    )

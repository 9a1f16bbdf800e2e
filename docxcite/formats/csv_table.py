"""CSV that Excel opens rightly, and that can be read again after Excel has saved it."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from docxcite.formats import excel_damage, table
from docxcite.formats.imported import Imported, Problem
from docxcite.model import Reference

# Text that already has an apostrophe there gets another, so that reading can always take one off.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
_BARE_QUOTE = re.compile(r'\t"[^\t"]*"[^\t"\r\n]')
_DELIMITERS = ",;\t|"
_HEADER_WITHIN_LINES = 50


def write(references: Sequence[Reference]) -> bytes:
    header, *rows = table.to_rows(references)
    return encode([header, *(list(map(excel_damage.protect, header, row)) for row in rows)])


def encode(rows: Iterable[Sequence[str]]) -> bytes:
    """With the byte-order mark that tells Excel the encoding, and no cell that would run as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([f"'{cell}" if cell and _FORMULA.match(cell) else cell for cell in row] for row in rows)
    return text.getvalue().replace("\0", " ").encode("utf-8-sig", errors="replace")


def read(data: bytes, name: str) -> Imported:
    from docxcite.formats import table_reading  # most runs only write

    lines = _lines(data, name)
    problems: list[Problem] = []
    delimiter = _delimiter(lines)
    rows = _rows(lines, delimiter or ",", name, problems)
    if not delimiter:
        first = next(rows, (0, []))
        if not table_reading.is_vtti_row(first[1]):
            raise table_reading.UnknownColumnsError(name)
        rows = itertools.chain([(0, list(table.VTTI_COLUMNS)), first], rows)
    imported = table_reading.from_rows(rows, name)
    return Imported(imported.references, sorted(imported.problems + problems, key=lambda problem: problem.line))


def rows_of(data: bytes, name: str, problems: list[Problem]) -> Iterator[tuple[int, list[str]]]:
    """Whatever its columns are called. Without a known header, the delimiter is the one that cuts most evenly."""
    lines = _lines(data, name)

    def evenness(delimiter: str) -> tuple[int, int]:
        widths = Counter(len(cells) for _, cells in _rows(lines[:_HEADER_WITHIN_LINES], delimiter, name, []))
        return max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))

    return _rows(lines, _delimiter(lines) or max(_DELIMITERS, key=evenness), name, problems)


def _lines(data: bytes, name: str) -> list[str]:
    from docxcite.files.decoding import decode

    text = decode(data, name)
    csv.field_size_limit(max(len(text), csv.field_size_limit()))
    return io.StringIO(text, newline="").readlines()


def _delimiter(lines: list[str]) -> str:
    """Excel saves with the list separator of the user's region. Empty when there is no header to tell by."""
    from docxcite.formats import table_reading

    for line, delimiter in itertools.product(lines[:_HEADER_WITHIN_LINES], _DELIMITERS):
        if table_reading.is_header(line.split(delimiter)):
            return delimiter
    return ""


def _rows(lines: list[str], delimiter: str, name: str, problems: list[Problem]) -> Iterator[tuple[int, list[str]]]:
    """After a stray quote, reading goes on at the next line, so that it does not swallow the rows below."""
    start = 0
    # Web of Science quotes no cell, so a title may begin with a quotation mark that does not end it.
    if delimiter == "\t" and lines and lines[0].startswith("PT\t") and any(map(_BARE_QUOTE.search, lines)):
        yield from enumerate((line.rstrip("\r\n").split("\t") for line in lines), 1)
        return
    while start < len(lines):
        following = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(following, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            cells, length = next(csv.reader([lines[start]], delimiter=delimiter, skipinitialspace=True)), 1
            if lines[start].count('"') % 2:
                reason = "this row has a quotation mark that is not closed, so it was left out."
                problems.append(Problem(name, start + 1, reason, lines[start].strip()))
                cells = []
        yield start + 1, [cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell for cell in cells]
        start += length

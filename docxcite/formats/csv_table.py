"""CSV that Excel opens rightly, and that can be read again after Excel has saved it."""

import csv
import io
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence

from docxcite.formats import excel_damage, table
from docxcite.formats.imported import Imported, Problem
from docxcite.model import Reference

# Text that already has an apostrophe there gets another, so that reading can always take one off.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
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
    from docxcite.files.decoding import decode

    text = decode(data, name)
    csv.field_size_limit(max(len(text), csv.field_size_limit()))
    lines = io.StringIO(text, newline="").readlines()
    problems: list[Problem] = []
    delimiter = _delimiter(lines)
    rows = _rows(lines, delimiter or ",", name, problems)
    if not delimiter:
        first = next(rows, (0, []))
        if not table.is_vtti_row(first[1]):
            raise table.no_header(name)
        rows = itertools.chain([(0, list(table.VTTI_COLUMNS)), first], rows)
    imported = table.from_rows(rows, name)
    return Imported(imported.references, sorted(imported.problems + problems, key=lambda problem: problem.line))


def _delimiter(lines: list[str]) -> str:
    """Excel saves with the list separator of the user's region. Empty when there is no header to tell by."""
    for line, delimiter in itertools.product(lines[:_HEADER_WITHIN_LINES], _DELIMITERS):
        if table.is_header(line.split(delimiter)):
            return delimiter
    return ""


def _rows(lines: list[str], delimiter: str, name: str, problems: list[Problem]) -> Iterator[tuple[int, list[str]]]:
    """After a stray quote, reading goes on at the next line, so that it does not swallow the rows below."""
    start = 0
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

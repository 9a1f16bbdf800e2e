"""A table whose columns are not known: what to show of it, and reading it as the author has matched them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.formats import csv_table, foreign_table, registry, table, table_reading
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.records.databases import database_of
from docxcite.library.loading import Loaded, Progress, checked_import, load
from docxcite.model.types import FIELD_LABELS
from docxcite.parse import ParseOptions

NOT_USED = ""
_LABELS = {table.HEADINGS.get(name, ""): label for name, label in FIELD_LABELS.items()}
_COMMON = (
    "Author", "Year", "Title", foreign_table.JOURNAL, foreign_table.BOOK_TITLE, "Publication", "Volume", "Issue",
    "Pages", foreign_table.FIRST_PAGE, foreign_table.LAST_PAGE, foreign_table.ARTICLE_NUMBER, "Publisher",
    "Location", "DOI", "URL", "Type", "Date", "Month", "Day", "Accessed", "Abstract", "Keywords", "Language",
    "Key",
)  # fmt: skip
CHOICES = (
    {NOT_USED: "Not used"}
    | {heading: _LABELS.get(heading, heading) for heading in (*_COMMON, *table.HEADINGS.values())}
    | {"Date": "Whole date"}
)
"""What a column can be matched with: a heading of our tables, and its label."""
_SUFFIXES = (".csv", ".tsv", ".xlsx")
_EXAMPLES = 3
_HEADER_WITHIN_ROWS = 50


class Column(NamedTuple):
    first_cell: str
    examples: tuple[str, ...]
    """From the cells below it."""
    guess: str


@dataclass(frozen=True, slots=True)
class UnmatchedTable:
    path: Path
    rows: list[tuple[int, list[str]]]
    """With their line numbers, from the first that is as wide as the table."""
    problems: list[Problem]
    """Rows that could not be cut into cells."""

    def columns(self) -> list[Column]:
        columns: list[Column] = []
        for at in range(max(len(cells) for _, cells in self.rows)):
            first, *others = (cells[at].strip() if at < len(cells) else "" for _, cells in self.rows)
            guess = table_reading.heading_for(first)
            guess = guess if guess in CHOICES and all(column.guess != guess for column in columns) else NOT_USED
            columns.append(Column(first, tuple(dict.fromkeys(filter(None, others)))[:_EXAMPLES], guess))
        return columns

    @property
    def seems_to_have_names(self) -> bool:
        """Whether its first row names the columns. A reference has a year or another number."""
        first = self.rows[0][1]
        return table_reading.is_header(first) or not any(cell.strip()[:1].isdigit() for cell in first)

    def read(self, headings: Sequence[str], *, has_names: bool) -> Loaded:
        """`headings` has one of CHOICES for each column."""
        check(headings)
        header = [
            heading or _own_name(column.first_cell if has_names else "", number)
            for number, (heading, column) in enumerate(zip(headings, self.columns(), strict=True), 1)
        ]
        references, problems = table_reading.from_rows(self.rows[has_names:], str(self.path), header)
        return checked_import(Imported(references, problems + self.problems), registry.by_name("csv"), str(self.path))


def check(headings: Sequence[str]) -> None:
    if "Title" not in headings and foreign_table.BOOK_TITLE not in headings:
        raise DocxciteError("Choose the column that holds the title.")
    if twice := next((heading for heading in headings if heading and headings.count(heading) > 1), None):
        raise DocxciteError(f"Two columns are matched with “{CHOICES[twice]}”. Choose one of them.")


def _own_name(name: str, number: int) -> str:
    """One that is not taken for a field."""
    return f"{name}, column {number}" if table_reading.heading_for(name) else name


def load_or_offer(path: Path, options: ParseOptions, progress: Progress | None = None) -> Loaded | UnmatchedTable:
    """As `load`, but a table comes back unread if the author may know more of its columns than we do."""
    try:
        loaded = load(path, options, progress)
    except table_reading.UnknownColumnsError:
        if unmatched := _unmatched(path):
            return unmatched
        raise
    has_unused_columns = path.suffix.lower() in _SUFFIXES and any(problem.unused for problem in loaded.problems)
    return (_unmatched(path) if has_unused_columns else None) or loaded


def _unmatched(path: Path) -> UnmatchedTable | None:
    """None for our own tables and those of other programs, whose other columns hold nothing that a reference needs."""
    problems: list[Problem] = []
    rows = _rows(path, problems)
    if not rows:
        return None
    header = next(
        (at for at, (_, cells) in enumerate(rows[:_HEADER_WITHIN_ROWS]) if table_reading.is_header(cells)), None
    )
    if header is None:
        widths = [sum(map(bool, cells)) for _, cells in rows[:_HEADER_WITHIN_ROWS]]
        # A title above the table fills one cell. So does each of a column of typed references.
        header = next((at for at, width in enumerate(widths) if width > 1), None)
    if (
        header is None
        or table_reading.is_ours(cells := rows[header][1])
        or database_of(cells)
        or foreign_table.is_zoteros(cells)
    ):
        return None
    return UnmatchedTable(path, rows[header:], problems)


def _rows(path: Path, problems: list[Problem]) -> list[tuple[int, list[str]]]:
    """Those with any text. Of a workbook, the longest sheet, unless several have been read as tables."""
    data = files.read_bytes(path)
    if data.startswith(b"PK"):
        from docxcite.formats.xlsx import sheets_of

        sheets = list(filter(None, sheets_of(data, str(path))))
        tables = [
            rows for rows in sheets if any(table_reading.is_header(cells) for _, cells in rows[:_HEADER_WITHIN_ROWS])
        ]
        return max(tables or sheets, key=len, default=[]) if len(tables) < 2 else []
    return [row for row in csv_table.rows_of(data, str(path), problems) if any(map(str.strip, row[1]))]

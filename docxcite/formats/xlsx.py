"""Excel workbooks. Every cell is text, so "3-4" stays a page range and nothing runs as a formula."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence

import openpyxl
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.files.xml_text import storable
from docxcite.formats import table, table_reading
from docxcite.formats.imported import Imported
from docxcite.model import Reference

_TEXT_FORMAT = "@"
_WIDEST = 50
_LAST_ROW = 1_048_576


def write(references: Sequence[Reference]) -> bytes:
    rows = table.to_rows(references)
    if len(rows) > _LAST_ROW:
        raise DocxciteError(f"A workbook holds at most {_LAST_ROW - 1:,} references. Choose CSV instead.")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("References")
    for number, column in enumerate(zip(*rows[:200], strict=True), 1):
        dimensions = sheet.column_dimensions[get_column_letter(number)]
        dimensions.width = min(_WIDEST, max(len(column[0]) + 5, max(map(len, column)) + 2))
        dimensions.number_format = _TEXT_FORMAT  # for what the user types into empty cells
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"

    def cell(text: str, *, bold: bool = False) -> Cell:
        made = WriteOnlyCell(sheet, storable(text))
        made.data_type = "s"
        # Excel shows long text in a cell of the text format as ####.
        if len(text) <= 255:
            made.number_format = _TEXT_FORMAT
        if bold:
            made.font = Font(name="Calibri", size=11, bold=True)
        return made

    sheet.append([cell(heading, bold=True) for heading in rows[0]])
    for row in rows[1:]:
        sheet.append([cell(text) if text else None for text in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def read(data: bytes, name: str) -> Imported:
    """Every sheet that has the columns."""
    sheets = [rows for rows in sheets_of(data, name) if any(table_reading.is_header(cells) for _, cells in rows[:50])]
    if not sheets:
        raise table_reading.UnknownColumnsError(name)
    parts = [table_reading.from_rows(rows, name) for rows in sheets]
    return Imported(
        [reference for part in parts for reference in part.references],
        [problem for part in parts for problem in part.problems],
    )


def sheets_of(data: bytes, name: str) -> list[list[tuple[int, list[str]]]]:
    try:
        _check_package(data, name)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = []
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs record a wrong size
                sheets.append(list(_filled(sheet.iter_rows(values_only=True))))
            return sheets
    except DocxciteError:
        raise
    except Exception as error:  # openpyxl raises whatever a damaged part leads to
        raise DocxciteError(
            f"{name}: this is not an .xlsx workbook, or it is damaged or has a password. Save it again as .xlsx."
        ) from error


def _check_package(data: bytes, name: str) -> None:
    """openpyxl has no limits of its own, and its XML parser would resolve entities."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        if sum(member.file_size for member in package.infolist()) > limits.UNPACKED_BYTES:
            raise DocxciteError(f"{name}: it unpacks to more than {limits.UNPACKED_BYTES // limits.MB} MB. Split it.")
        if any(b"<!ENTITY" in package.read(member).replace(b"\0", b"") for member in package.infolist()):
            raise DocxciteError(f"{name}: it uses XML entities, which are never resolved. Save it again in Excel.")


def _filled(rows: Iterator[tuple[object, ...]]) -> Iterator[tuple[int, list[str]]]:
    """Rows with their numbers. A row in a workbook ends at its last value, and is as long as the longest here."""
    width = 0
    for number, row in zip(range(1, _LAST_ROW + 1), rows, strict=False):
        if any(value is not None for value in row):
            width = max(width, len(row))
            yield number, [*map(_text, row), *[""] * (width - len(row))]


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return "" if value is None else str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)

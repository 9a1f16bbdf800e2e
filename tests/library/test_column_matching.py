import openpyxl
import pytest

from docxcite.errors import DocxciteError
from docxcite.library.column_matching import UnmatchedTable, load_or_offer
from docxcite.library.loading import Loaded
from docxcite.parse import ParseOptions
from tests.formats.test_imports import assert_read

ROW = ["Lee, A., & Berg, B.", "2020", "Salt air", "Lung Notes", "blue"]
HEADINGS = ["Author", "Year", "Title", "Journal", ""]
READING = {"author": "Lee, A.; Berg, B.", "issued": "2020", "container-title": "Lung Notes", "type": "article-journal"}


def offered(path, *rows):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        path.write_text("\n".join(map(";".join, rows)), encoding="utf-8")
    return load_or_offer(path, ParseOptions())


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_columns_are_read_as_matched_and_one_that_is_not_used_is_kept(tmp_path, name):
    table = offered(tmp_path / name, ["Meine Liste"], ["Wer", "Jahr", "Titel", "Zeitschrift", "Note"], ROW)
    assert table.seems_to_have_names and table.columns()[1] == ("Jahr", ("2020",), "")
    loaded = table.read(HEADINGS, has_names=True)
    assert_read(loaded.references, [READING | {"note": ""}])
    assert loaded.references[0].extra == {"csv:Note, column 5": "blue"}


def test_a_table_without_names_loses_no_row(tmp_path):
    table = offered(tmp_path / "a.csv", ROW, ROW)
    assert not table.seems_to_have_names
    assert_read(table.read(HEADINGS, has_names=False).references, [READING] * 2)


def test_the_columns_that_are_known_are_matched_already(tmp_path):
    table = offered(tmp_path / "a.csv", ["Authors", "Year", "Title", "Where", "Shelf"], ROW)
    assert isinstance(table, UnmatchedTable)
    assert [column.guess for column in table.columns()] == ["Author", "Year", "Title", "", ""]


@pytest.mark.parametrize("name", ["csv_scopus_new.csv", "csv_own_sheet.csv", "ris_t2_over_jf.ris"])
def test_nothing_is_asked_about_a_file_that_is_understood(fixtures, name):
    assert isinstance(load_or_offer(fixtures / "imports" / name, ParseOptions()), Loaded)


@pytest.mark.parametrize(("headings", "cause"), [(["Author"] + [""] * 4, "title"), (["Title"] * 5, "Two columns")])
def test_a_matching_that_cannot_be_right_is_refused(tmp_path, headings, cause):
    with pytest.raises(DocxciteError, match=cause):
        offered(tmp_path / "a.csv", ROW).read(headings, has_names=False)

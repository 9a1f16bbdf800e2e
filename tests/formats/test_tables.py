import csv
import io
import zipfile

import openpyxl
import pytest

from docxcite.errors import DocxciteError
from docxcite.formats import csv_table, registry, xlsx
from docxcite.model import Date, Person, Status
from tests.formats.samples import ARTICLE, BOOK, PAGE, PAPER, WORKS, content, only, read, round_trip, work, written

FORMULAS = ["=1+1", "+1", "-2+3", "@SUM(A1)", "'=quoted", "＝1"]


def rows(*references):
    return list(csv.DictReader(io.StringIO(written("csv", *references), newline="")))


def saved_again(references, changes=(), delimiter=","):
    records = [row | dict(changes) for row in rows(*references)]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([records[0], *(record.values() for record in records)])
    return text.getvalue()


def test_the_vtti_columns_come_first_and_the_status_and_typed_text_last():
    (row,) = rows(PAPER)
    assert list(row.items())[:9] == [
        ("Author", "Lee, Ann"), ("Year", "1997"), ("Title", "Buoys that talk"),
        ("Publication", "Proceedings of Signals 97"), ("Location", "Bergen, Norway"), ("Date", "July 9-11, 1997"),
        ("Volume", ""), ("Issue", ""), ("Pages", ""),
    ]  # fmt: skip
    assert list(row)[-3:] == ["Status", "Reasons", "Original"]
    assert rows(ARTICLE)[0]["Author"] == "Müller, Hans Jörg||van der Berg, A.||King, M. L., Jr."


def test_a_bare_month_has_its_own_column():
    (row,) = rows(work(issued=Date(2000, 3)))
    assert (row["Year"], row["Date"], row["Month"]) == ("2000", "", "March")


def test_excel_is_told_the_encoding_and_given_nothing_that_it_would_turn_into_a_date_or_number():
    assert csv_table.write([ARTICLE]).startswith(b"\xef\xbb\xbfAuthor,")
    pages = [row["Pages"] for row in rows(*(work(page=page) for page in ("3-4", "12-19", "45-67", "248-256")))]
    assert pages == ["3–4", "12–19", "45-67", "248-256"]
    assert rows(BOOK)[0]["ISBN"] == "ISBN 9780306406157"


@pytest.mark.parametrize("text", FORMULAS)
def test_no_cell_runs_as_a_formula_and_the_text_comes_back(text):
    reference = work(title=text, typed=text, extra={f"csv:{text}": text})
    assert not [
        cell for cell in (*rows(reference)[0], *rows(reference)[0].values()) if cell.startswith(tuple("=+-@＝"))
    ]
    (back,) = round_trip("csv", [reference])
    assert (back.fields["title"], back.extra) == (text, reference.extra)


@pytest.mark.parametrize("delimiter", [";", "\t"])
@pytest.mark.parametrize("above", ["", "sep=;\r\n", "My references\r\n\r\n"])
def test_a_table_saved_in_another_region_reads_the_same(delimiter, above):
    references, problems = read("csv", above + saved_again(WORKS, delimiter=delimiter) + delimiter * 9 + "\r\n")
    assert (list(map(content, references)), problems) == (list(map(content, WORKS)), [])


@pytest.mark.parametrize("damaged", ["4-Mar", "03. Apr", "3/4/2026", "2026-03-04"])
def test_a_page_range_that_excel_made_a_date_is_recovered_from_the_typed_text(damaged):
    reference = only("csv", saved_again([ARTICLE], {"Pages": damaged}))
    assert (reference.fields["page"], reference.status) == ("3-4", Status.OK)


def test_digits_that_excel_dropped_are_recovered_from_the_typed_text():
    changes = {"Pages": "25001", "ISBN": "9,78031E+12", "Year": "2020.0", "Original": "7, 025001. ISBN 9780306406157"}
    reference = only("csv", saved_again([BOOK], changes))
    assert (reference.fields["page"], reference.fields["ISBN"]) == ("025001", "9780306406157")
    assert reference.issued == Date(2020)


@pytest.mark.parametrize(
    "changes",
    [{"Volume": "12.0"}, {"Volume": "1.2E+01"}, {"Volume": "１２"}, {"Year": "2,020"}, {"Status": "OK."},
     {"Publication": "Journal\xa0of Coastal Transport\x00"}],
)  # fmt: skip
def test_another_spelling_of_a_value_reads_the_same(changes):
    reference = only("csv", saved_again([ARTICLE], changes))
    assert (content(reference), reference.status) == (content(ARTICLE), Status.OK)


@pytest.mark.parametrize("damaged", ["123456", "123.456"])
def test_the_commas_of_a_number_are_recovered_from_the_typed_text(damaged):
    patent = work("patent", title="Buoy", number="123,456", typed="Lee, A. Buoy. US Patent 123,456, 2020.")
    assert only("csv", saved_again([patent], {"Number": damaged})).fields["number"] == "123,456"


def test_a_row_that_may_not_be_a_reference_is_kept_for_review():
    assert only("csv", "Author,Year,Title\nTotal,8057,\n").status is Status.REVIEW


@pytest.mark.parametrize("changes", [{"Pages": "Dec-19"}, {"ISBN": "9.78031E+12"}, {"Accessed": "3/4/2022"}])
def test_damage_that_cannot_be_undone_sends_the_row_to_review(changes):
    reference = only("csv", saved_again([BOOK], changes))
    assert reference.status is Status.REVIEW
    assert next(iter(changes.values())) in reference.doubts[0].reason


@pytest.mark.parametrize("accessed", ["04.03.2022", "4 March 2022", "March 4, 2022", "2022/03/04", "44624"])
def test_an_access_date_is_read_in_any_spelling_that_is_not_ambiguous(accessed):
    assert only("csv", saved_again([PAGE], {"Accessed": accessed})).accessed == PAGE.accessed


def test_a_table_made_by_hand_is_read_and_its_own_columns_are_kept():
    reference = only("csv", 'title,AUTHORS , Shelf\nTides,"Lee, A.; Berg, B.",blue\n')
    assert reference.names["author"] == (Person("Lee", "A."), Person("Berg", "B."))
    assert rows(reference)[0]["Shelf"] == "blue"


@pytest.mark.parametrize(
    "text",
    [
        "Item Type,Publication Year,Author,Title,Publication Title,Date,Pages,Volume\n"
        'journalArticle,2020,"Lee, A.; Berg, B.C.",Salt,Sea,2020-03-04,3-4,12',
        "Authors,Title,Source title,Volume,Page start,Page end,Document Type,Date\n"
        '"Lee A., Berg B.C.",Salt,Sea,12,3,4,Article,"March 4, 2020"',
        "Title;Author;Journal;Volume;Pages;Type;Date\nSalt;A. Lee and B.C. Berg;Sea;12;3-4;Journal;4 March 2020",
    ],
)
def test_other_programs_tables_are_read_by_what_their_columns_mean(text):
    fields = {"title": "Salt", "container_title": "Sea", "volume": "12", "page": "3-4"}
    expected = work(authors=["Lee, A.", "Berg, B.C."], issued=Date(2020, 3, 4), **fields)
    assert content(only("csv", text)) == content(expected)


def test_columns_named_like_ours_are_kept_when_the_table_is_not_ours():
    reference = only("csv", "Title,Journal,Source,Annotation\nTides,Sea,Library,Worth reading")
    assert (reference.extra, reference.fields["note"]) == ({"csv:Source": "Library"}, "Worth reading")


def test_a_file_of_the_vtti_parser_is_read_without_a_header():
    row = '"Lee, Ann ",1997,Buoys that talk,Proceedings of Signals 97,"Bergen, Norway","July 9-11, 1997",,,'
    assert content(only("csv", row)) == content(PAPER)


@pytest.mark.parametrize("row", ['"Lee,1999,Open', "Lee, A.,1999,Tides"])
def test_a_broken_row_is_reported_with_its_line_and_the_rest_load(row):
    references, (problem,) = read("csv", f'Author,Year,Title\nPlato,1999,A\n{row}\n"Berg, B.",2001,B\n')
    assert ([reference.fields["title"] for reference in references], problem.line) == (["A", "B"], 3)


def test_a_table_without_a_header_is_refused():
    with pytest.raises(DocxciteError, match="refs: no row has column names"):
        read("csv", "Lee,1999,Tides\n")


def test_every_cell_of_a_workbook_is_text():
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx.write([ARTICLE, *(work(title=text) for text in FORMULAS)]))).active
    assert (sheet["I2"].value, sheet["I2"].number_format, sheet.freeze_panes) == ("3-4", "@", "A2")
    assert [cell.value for cell in sheet["C"][2:]] == FORMULAS
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}


def test_a_workbook_with_entities_is_refused():
    data = io.BytesIO(xlsx.write([ARTICLE]))
    with zipfile.ZipFile(data, "a") as package:
        package.writestr("xl/more.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')
    with pytest.raises(DocxciteError, match="entities"):
        xlsx.read(data.getvalue(), "refs.xlsx")


def test_an_organisation_in_an_older_export_stays_one():
    row = b"Author,Year,Title,Status,Original\nSiemens AG,2020,Turbines,ok,Siemens AG. (2020). Turbines.\n"
    assert registry.by_name("csv").read(row, "old.csv").references[0].names == {
        "author": (Person(literal="Siemens AG"),)
    }

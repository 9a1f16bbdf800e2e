import csv
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

import pytest
from lxml import etree

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.formats import sources
from docxcite.formats.imported import Problem
from docxcite.library import exporting, master_list
from tests.formats.samples import ARTICLE, BOOK, FAILED, WORKS, work

NOW = datetime(2024, 3, 4, 15, 6, 7)
STAMP = "2024-03-04--15-06-07"
HELD = (
    f'<?xml version="1.0"?>\n<b:Sources SelectedStyle="" xmlns:b="{sources.NAMESPACE}"><!-- mine --><b:Source>'
    "<b:Tag>MUL20</b:Tag><b:SourceType>Book</b:SourceType><b:Title>TIDES.</b:Title><b:Year>1999</b:Year>"
    "<b:Edition>2</b:Edition><b:BIBTEX_Entry>book</b:BIBTEX_Entry><b:Author><b:Author><b:Corporate>Harbour and Dock "
    "Board, Northmere</b:Corporate></b:Author></b:Author></b:Source></b:Sources>"
).encode()


@pytest.fixture
def held(tmp_path):
    (tmp_path / "Sources.xml").write_bytes(HELD)
    return tmp_path / "Sources.xml"


def test_an_export_has_the_default_names_and_lists_each_failure(tmp_path):
    problem = Problem("refs.bib", 5, "it is broken.", "@book{")
    report = exporting.export([ARTICLE, FAILED], tmp_path / "new", problems=[problem], now=NOW)
    names = {path.name for path in (tmp_path / "new").iterdir()}
    assert names == {f"parsed_citations{STAMP}.csv", f"failed_citations{STAMP}.csv", "Sources.xml"}
    assert list(csv.reader(report.failed_file.read_text(encoding="utf-8-sig").splitlines())) == [
        ["Text", "Reason", "Closest node", "Source"],
        [FAILED.original, "No title or author was found.", "unlabelled", "thesis.docx"],
        ["'@book{", "refs.bib, line 5: it is broken.", "", "refs.bib"],
    ]
    told = "\n".join(report.lines())
    assert "1 ok, 0 to review, 1 failed" in told and str(report.failed_file) in told and "Manage Sources" in told


def test_there_is_no_warning_and_no_failed_file_when_all_is_well(tmp_path):
    assert exporting.export(WORKS, tmp_path).failed_file is None
    assert exporting.doubt_warning(WORKS) == "" and "1 reference that could not" in exporting.doubt_warning([FAILED])


def test_the_user_is_told_what_word_will_not_print(tmp_path):
    references = [work(title="A", et_al=frozenset({"author"})), work(title="long " * 60), work(note="long " * 60)]
    et_al, too_long = exporting.export(references, tmp_path).notes
    assert "“et al.”" in et_al and "255" in too_long and too_long.endswith("for 1 reference.")
    assert et_al in master_list.preview(references, tmp_path / "Master.xml").lines()
    assert exporting.export(references, tmp_path, ["csv"]).notes == []


def test_no_file_is_replaced_unasked_and_an_input_never_is(held):
    first = exporting.export(WORKS, held.parent, ["sources", "bibtex", "biblatex"], now=NOW)
    exporting.export(WORKS, held.parent, ["sources"], overwrite=True, inputs=[held])
    assert held.read_bytes() == HELD and "unchanged" in first.notes[0]
    expected = [f"Sources{STAMP}.xml", f"parsed_citations{STAMP}.bib", f"parsed_citations{STAMP}-2.bib"]
    assert [path.name for path in first.written.values()] == expected
    assert (
        exporting.export(WORKS, held.parent, overwrite=True).written["sources"].read_bytes()
        == held.read_bytes()
        != HELD
    )


def test_a_locked_file_does_not_cost_the_others(held, monkeypatch):
    def replace(self, target, replace=Path.replace):
        if target.name == "Sources.xml":
            raise PermissionError
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", replace)
    report = exporting.export(WORKS, held.parent, ["sources", "csv"], overwrite=True)
    assert list(report.written) == ["csv"] and "open in another program" in report.errors[0]


def test_the_master_list_is_backed_up_keeps_what_it_held_and_skips_duplicates(held):
    references = [ARTICLE, BOOK, FAILED, ARTICLE]
    assert master_list.preview(references, held).added == (ARTICLE, FAILED) and held.read_bytes() == HELD
    addition = master_list.add_to_master_list(references, held, NOW)
    assert (addition.held, addition.skipped, addition.backup.read_bytes()) == (1, (BOOK, ARTICLE), HELD)
    assert HELD[HELD.index(b"<!--") : -len(b"</b:Sources>")] in held.read_bytes()
    tags = map(sources.tag_of, sources.source_elements(etree.fromstring(held.read_bytes())))
    assert list(tags) == ["MUL20", "Mul202", "See"]


def test_adding_the_same_references_again_changes_nothing(tmp_path):
    path, references = (
        tmp_path / "Bibliography" / "Sources.xml",
        [*WORKS, FAILED, work("patent"), work("book", edition="2")],
    )
    assert len(master_list.add_to_master_list(references, path).added) == len(references)
    before = path.read_bytes()
    assert master_list.add_to_master_list(references, path).added == ()
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], before)


@pytest.mark.parametrize("content", [HELD[:-30], b"<html/>"])
def test_a_damaged_master_list_is_left_alone(held, content):
    held.write_bytes(content)
    with pytest.raises(DocxciteError, match=r"Sources\.xml: "):
        master_list.add_to_master_list(WORKS, held)
    assert held.read_bytes() == content


def test_a_change_that_word_makes_meanwhile_is_not_overwritten(held, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: held.write_bytes(HELD + b"\n"))
    with pytest.raises(DocxciteError, match="Close Word"):
        master_list.add_to_master_list(WORKS, held)
    assert held.read_bytes() == HELD + b"\n"


def test_the_master_list_is_found_on_windows_and_on_old_and_new_macs(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    assert master_list.find_master_list("win32") == tmp_path / "Microsoft/Bibliography/Sources.xml"
    assert "com.microsoft.Word" in master_list.find_master_list("darwin").parts
    old = tmp_path / "Library/Application Support/Microsoft/Office/Sources.xml"
    files.write_atomic(old, HELD)
    assert (master_list.find_master_list("darwin"), master_list.find_master_list("linux")) == (old, None)


@pytest.fixture
def slow_disk(monkeypatch):
    """Each writer has read what is there before the first has written."""
    monkeypatch.setattr("os.fsync", lambda _: time.sleep(0.03))


def test_additions_at_once_all_reach_the_master_list(held, slow_disk):
    new = [each for each in WORKS if each is not BOOK][:4]
    with ThreadPoolExecutor(len(new)) as pool:
        additions = list(pool.map(lambda each: master_list.add_to_master_list([each], held), new))
    assert sorted(addition.held for addition in additions) == [1, 2, 3, 4]
    assert master_list.preview(new, held).added == () and list(held.parent.glob(".*")) == []


def test_exports_in_one_second_do_not_replace_each_other(tmp_path, slow_disk):
    with ThreadPoolExecutor(3) as pool:
        reports = list(pool.map(lambda each: exporting.export([each], tmp_path, now=NOW), WORKS[:3]))
    written = [path for report in reports for path in report.written.values()]
    assert sorted(written) == sorted(tmp_path.iterdir()) and len(written) == 6

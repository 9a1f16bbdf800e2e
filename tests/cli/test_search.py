import json
import re

import pytest

from docxcite.cli import main

LIBRARY = r"""
@string{cs = "Coastal Studies"}
@article{tide, author = {M{\"u}ller, Anna and Ben Okafor}, title = {Tide tables}, journal = cs, year = 1994}
@article{moon, author = "Okafor, Anna", title = {The {M}oon and the tide}, journal = {Nature}, year = 2001}
@inproceedings{reef, author = {Liv Berg}, title = {Reefs}, crossref = {sea}}
@proceedings{sea, editor = {Karl Müller}, title = {Sea Symposium}, year = 2010}
@book{broken, title = {No end
"""


@pytest.fixture
def library(tmp_path):
    path = tmp_path / "library.bib"
    path.write_text(LIBRARY, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("arguments", "keys"),
    [
        (["--author", "Muller"], ["tide", "reef", "sea"]),
        (["--author", "Muller", "--author", "Okafor"], ["tide"]),
        (["--title", "tide moon"], ["moon", "tide"]),
        (["--title", "moon", "--match-case"], []),
        (["--title", "reef", "--whole-words"], []),
        (["--journal", "coastal", "--whole-field"], []),
        (["--journal", "coastal"], ["tide"]),
        (["--booktitle", "symposium"], ["reef", "sea"]),
        (["--year", "-2001"], ["tide", "moon"]),
        (["okafor", "2001"], ["moon"]),
        (["--year", "2000s", "okafor", "tide"], ["moon"]),
        (["article"], []),
    ],
)
def test_the_flags_find_these_entries(library, capsys, arguments, keys):
    assert main(["search", str(library), *arguments, "--to", "csl"]) == 0
    assert [item["id"] for item in json.loads(capsys.readouterr().out)] == keys


def test_exported_results_name_the_file_that_they_came_from(library, capsys):
    main(["search", str(library), "--title", "tables", "--to", "csl"])
    assert [item["custom"]["source"] for item in json.loads(capsys.readouterr().out)] == ["library.bib"]


def test_results_are_lines_and_the_count_and_broken_entries_are_messages(library, capsys):
    main(["search", str(library), "--title", "moon tide"])
    out, err = capsys.readouterr()
    assert out.splitlines()[0] == "moon\tOkafor, Anna\t2001\tThe Moon and the tide\tNature"
    assert "line 7" in err
    assert "Found 2 of 4 references. With all the title words: 1." in err


def test_the_output_file_gives_the_format_and_is_replaced(library, tmp_path):
    found = tmp_path / "found.ris"
    for word in ("tables", "reefs"):
        assert main(["search", str(library), word, "-o", str(found)]) == 0
    assert re.findall("TI  - .*", found.read_text(encoding="utf-8")) == ["TI  - Reefs"]


def test_the_library_is_never_replaced_and_a_source_list_only_by_force(library, tmp_path):
    assert main(["search", str(library), "tide", "-o", str(library), "--force"]) == 2
    assert library.read_text(encoding="utf-8") == LIBRARY
    sources = ["--to", "sources", "-o", str(tmp_path / "Sources.xml")]
    runs = (["reefs"], ["tide"], ["tide", "--force"])
    assert [main(["search", str(library), *words, *sources]) for words in runs] == [0, 2, 0]


def test_a_word_document_is_a_library_too(fixtures, capsys):
    main(["search", str(fixtures / "sample.docx")])
    everything = capsys.readouterr().out.splitlines()
    main(["search", str(fixtures / "sample.docx"), "--year", "2015-"])
    assert set() < set(capsys.readouterr().out.splitlines()) < set(everything)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--year", "soon"], "not a year"),
        (["--year", "2001-1990"], "backwards"),
        (["--to", "pdf"], "no format"),
        (["-o", "found.docx"], "no format has this suffix"),
    ],
)
def test_a_bad_flag_gets_one_line(library, capsys, monkeypatch, arguments, message):
    monkeypatch.chdir(library.parent)
    assert main(["search", str(library), *arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_the_users_file_at_the_output_is_kept_and_earlier_results_are_not(library, tmp_path, capsys):
    (found := tmp_path / "found.txt").write_bytes(b"my notes")
    for word in ("tables", "reefs"):
        assert main(["search", str(library), word, "-o", str(found)]) == 0
    (backup,) = tmp_path.glob("found-backup*.txt")
    assert backup.read_bytes() == b"my notes" and str(backup) in capsys.readouterr().err

import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from docxcite.app.settings import load_settings, settings_path, update_settings
from docxcite.cli import main
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import editing
from docxcite.library.answers import Answer, answers_path, load_answers, update_answers
from docxcite.library.autosave import Autosave, autosave_dir, find_orphan
from docxcite.library.library import Contents
from docxcite.library.listing import row_of
from docxcite.library.project import decode_project, load_project, save_project
from docxcite.model import (
    Candidate,
    Date,
    Doubt,
    DoubtKind,
    Entry,
    FieldSpan,
    Person,
    Place,
    Reference,
    Status,
    StyledText,
)
from docxcite.model.types import NAME_FIELDS
from tests.app.examples import article, mixed

TEXT = st.text(max_size=8) | st.sampled_from(["\ud800", '"\\\n', "\u2028", "𝒳"])
DATES = st.builds(Date, st.none() | st.integers(1, 2100), st.none() | st.integers(1, 12), suffix=TEXT, literal=TEXT)


def tuples(items, least=0):
    return st.lists(items, min_size=least, max_size=2).map(tuple)


SPANS = tuples(st.builds(FieldSpan, TEXT, st.integers(0, 3), st.integers(3, 6)))
STYLED = st.builds(
    StyledText, TEXT.map(lambda text: text + "padding"), tuples(st.just((1, 4))), bold=tuples(st.just((0, 2)))
)
ENTRIES = st.builds(
    Entry,
    STYLED,
    TEXT,
    TEXT,
    st.integers(0, 3),
    TEXT,
    tuples(st.just(Place(9, 2, 8))),
    warning=st.sampled_from(["", "may-be-two"]),
)
REFERENCES = st.builds(
    Reference, type=TEXT, fields=st.dictionaries(TEXT, TEXT, max_size=2),
    names=st.dictionaries(st.sampled_from(list(NAME_FIELDS)),
        tuples(st.builds(Person, TEXT, TEXT, TEXT, TEXT), 1), max_size=2),
    et_al=st.frozensets(TEXT, max_size=2), issued=DATES, accessed=DATES, key=TEXT,
    extra=st.dictionaries(TEXT, TEXT, max_size=1), entry=st.none() | ENTRIES, status=st.sampled_from(Status),
    doubts=tuples(st.builds(Doubt, TEXT, st.sampled_from(DoubtKind), st.tuples(st.tuples(TEXT, TEXT)))),
    spans=SPANS, origin=TEXT,
    candidates=tuples(st.builds(Candidate, TEXT, SPANS, TEXT)), reviewed=st.booleans(), edited=st.booleans(),
).map(lambda each: each if each.entry else replace(each, spans=(), candidates=()))  # fmt: skip


@seed(8)
@settings(max_examples=40, deadline=None, database=None)
@given(references=tuples(REFERENCES), answers=st.dictionaries(TEXT, st.builds(Answer, TEXT, TEXT), max_size=2))
def test_a_project_comes_back_as_it_was_saved(tmp_path_factory, references, answers):
    path = tmp_path_factory.getbasetemp() / "round-trip.docxcite"
    contents = Contents(references, {"é.docx": path.with_name("é.docx")}, answers)
    save_project(path, contents)
    loaded = load_project(path)
    assert loaded == contents
    assert [each.id for each in loaded.references] == [each.id for each in references]


@pytest.mark.parametrize(
    ("kind", "where", "load", "save"),
    [
        (
            "project",
            lambda: answers_path().with_name("a.docxcite"),
            load_project,
            lambda path: save_project(path, Contents()),
        ),
        ("answers", answers_path, lambda _: load_answers(), lambda _: update_answers({"a": Answer("A", "book")})),
        ("settings", settings_path, lambda _: load_settings(), lambda _: update_settings(size=150)),
    ],
)
def test_a_newer_file_is_neither_read_nor_replaced(kind, where, load, save):
    data = json.dumps({"format": f"docxcite {kind}", "version": 12, "more": True}).encode()
    where().write_bytes(data)
    for action in (load, save):
        with pytest.raises(DocxciteError, match=r"newer docxcite.*Update"):
            action(where())
    assert where().read_bytes() == data


def project(*references, **others):
    return json.dumps({"format": "docxcite project", "version": 1, "references": references, **others}).encode()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it is empty"),
        (project()[:-9], "cut short"),
        (b"PK\x03\x04\xff\xfe", "not JSON"),
        (b"[" * 100_000, "not JSON"),
        (b'{"format": "docxcite project", "version": ' + b"9" * 5000 + b"}", "not JSON"),
        (b"[]", "not a docxcite project"),
        (b'{"format": "docxcite answers", "version": 1}', "not a docxcite project"),
        (b'{"format": "docxcite project", "version": true}', "no version"),
        (b'{"format": "docxcite project", "version": 1}', "references"),
        (project({"fields": {"title": 3}}), "int in place of str"),
        (project({"status": "fine\nreally"}), "fine"),
        (project({"spans": [["title", 1]]}), "damaged"),
        (project({"issued": {"year": 2020.5}}), "float in place of int"),
        (project({"entry": {}}), "text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_project_gets_one_line(data, cause):
    with pytest.raises(DocxciteError, match=rf"^a\.docxcite: [^\n]*{cause}[^\n]*original document\.$"):
        decode_project(data, Path("a.docxcite"))


def test_impossible_values_cost_neither_the_project_nor_any_text():
    entry = {
        "text": {"text": "Tides", "italic": [[0, 99]]},
        "start": -1,
        "places": [{"paragraph": -1, "start": 0, "end": 5}],
    }
    odd = {
        "id": "a",
        "entry": entry,
        "issued": {"year": 2020, "month": 14},
        "names": {"author": []},
        "spans": [["title", 4, 9]],
    }
    first, second, third = decode_project(
        project(odd, {"id": "a", "spans": [["note", 0, 10**30]]}, {"id": "{ }"}), Path("a")
    ).references
    assert first == Reference(entry=Entry(StyledText("Tides")), issued=Date(literal="2020-14"))
    assert row_of(first).cells[:3] == ("", "2020-14", "Tides")
    assert (first.id != second.id, second.spans) == (True, ())
    assert third.id.isalnum()


@pytest.mark.parametrize("format_name", ["csv", "sources", "bibtex"])
def test_values_under_the_wrong_kind_of_key_reach_an_export_as_a_note(format_name):
    odd = {"names": {"title": [{"family": "Lee"}], "zz": [{"family": "Zed"}]}, "fields": {"issued": "Whitsun"}}
    references = decode_project(project(odd), Path("a")).references
    assert b"issued: Whitsun; title: Lee; zz: Zed" in registry.by_name(format_name).write(references)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_project_that_an_editor_saved_again_opens(tmp_path, encoding):
    path = tmp_path / "a.docxcite"
    save_project(path, Contents(tuple(mixed())))
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert load_project(path).references == tuple(mixed())


def test_a_document_is_found_after_it_moves_with_its_project(tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "old" / "thesis.docx").touch()
    save_project(tmp_path / "old" / "a.docxcite", Contents((), {"thesis.docx": tmp_path / "old" / "thesis.docx"}))
    (tmp_path / "old").rename(tmp_path / "new")
    assert load_project(tmp_path / "new" / "a.docxcite").documents == {"thesis.docx": tmp_path / "new" / "thesis.docx"}


def test_convert_reads_a_project_with_its_edits(fixtures, capsys):
    assert main(["convert", str(fixtures / "stored" / "project-1.docxcite"), "--to", "csl", "-o", "-"]) == 0
    items = json.loads(capsys.readouterr().out)
    assert (len(items), items[0]["title"]) == (8, "Tides, revised")


def test_an_autosave_is_offered_only_once_its_app_is_gone_and_holds_the_last_edit():
    running, first = Autosave(), article()
    running.write(Contents((first,)))
    edited = Contents((editing.set_text(first, "title", "Later"), article()))
    running.write(edited)
    assert find_orphan() is None
    running.release()
    orphan = find_orphan()
    assert load_project(orphan.path) == edited
    orphan.discard()
    orphan.write(edited)
    assert list(autosave_dir().iterdir()) == []

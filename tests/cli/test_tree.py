import io
import json
import sys

import pytest

from docxcite.cli import main
from docxcite.files.locations import bundled
from docxcite.parse.tree import user_tree_path

MEMO = "MEMO AB-1 / Berg, A. / Thin ice / 2001"


@pytest.fixture
def memos(fixtures):
    return fixtures / "stored" / "tree-1.toml"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(list(map(str, arguments)))
        return status, "".join(capsys.readouterr())

    return run


def test_test_passes_the_shipped_tree_and_any_of_its_files(run):
    assert run("tree", "test")[0] == 0
    status, text = run("tree", "test", bundled("trees") / "2-gbt.toml")
    assert (status, "Leaves: 8." in text) == (0, True)


def test_test_reports_the_users_failing_examples(run, memos):
    wrong = memos.read_text(encoding="utf-8").replace("{title Salt and silt}", "{title Salt} and silt")
    user_tree_path().write_text(wrong.replace("<i>", ""), encoding="utf-8")
    status, text = run("tree", "test")
    assert status == 1
    assert "title should be 'Salt', but is 'Salt and silt'" in text
    assert "it went to memos/memo-year/memo" in text


def test_explain_shows_the_path_and_its_fields(run, memos):
    assert run("tree", "explain", "--tree", memos, MEMO)[1].splitlines() == [
        MEMO,
        "+ memos (your tree)",
        "    number: AB-1",
        "  + memo-year",
        "      issued: 2001",
        "    + memo => report",
        "        author: Berg, A.",
        "        title: Thin ice",
    ]
    assert (
        "- memo-in-italics: the entry has no such formatting"
        in run("tree", "explain", "--all", "--tree", memos, MEMO)[1]
    )


def test_explain_names_the_closest_node_and_what_it_left(run):
    text = run("tree", "explain", "[3] Berg, A. (2001). Thin ice. Nowhereville")[1]
    assert "- place: publisher-place has no word of the list place" in text
    assert text.endswith("links/author-date/source/pages, which left unread:\n    Thin ice. Nowhereville\n")


def test_explain_reads_cues_documents_and_standard_input(run, fixtures, monkeypatch):
    assert "title: Ice. A life" in run("tree", "explain", "Berg, A. (2001). <i>Ice. A life</i>. Norr. " + " " * 300)[1]
    assert run("tree", "explain", fixtures / "sample.docx")[1].count("+ links") > 10
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"Berg, A. (2001). Thin ice. Frost, 4, 1-9.\n")))
    assert "container-title: Frost" in run("tree", "explain", "-")[1]
    assert run("tree", "explain", "missing.docx")[0] == 2


def test_an_exported_and_imported_tree_parses_with_convert(run, memos, tmp_path):
    rgxt, toml, listed, out = (tmp_path / name for name in ("a.rgxt", "a.toml", "list.txt", "out.json"))
    status, text = run("tree", "export", memos, "-o", rgxt)
    assert (status, "Cues are not kept" in text) == (0, True)
    assert run("tree", "import", rgxt, "-o", toml)[0] == 0
    listed.write_text(f"References\n1. {MEMO}\n2. MEMO AB-2 / Holm, C. / Mud / 2002\n", encoding="utf-8")
    assert run("convert", listed, "--tree", toml, "--to", "csl", "-o", out)[0] == 0
    assert [item["title"] for item in json.loads(out.read_text(encoding="utf-8"))] == ["Thin ice", "Mud"]


def test_an_import_replaces_no_tree_unasked(run, memos, tmp_path):
    source, target = tmp_path / "a.rgxt", tmp_path / "a.toml"
    run("tree", "export", memos, "-o", source)
    target.write_bytes(b"precious")
    assert (run("tree", "import", source, "-o", target)[0], target.read_bytes()) == (2, b"precious")
    assert run("tree", "import", source, "-o", target, "--force")[0] == 0
    assert run("tree", "export", target, "-o", target)[0] == 2
    assert "no tree of your own" in run("tree", "export", "-o", source)[1]


def test_an_export_and_a_forced_import_keep_what_was_there(run, memos, tmp_path):
    rgxt, toml = tmp_path / "a.rgxt", tmp_path / "a.toml"
    for arguments in (("export", memos, "-o", rgxt), ("import", rgxt, "--force", "-o", toml)):
        arguments[-1].write_bytes(b"precious")
        status, text = run("tree", *arguments)
        (backup,) = tmp_path.glob(f"a-backup*{arguments[-1].suffix}")
        assert (status, backup.read_bytes(), str(backup) in text) == (0, b"precious", True)

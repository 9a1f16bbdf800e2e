import pytest

from docxcite.app.services.command_ids import CommandId
from docxcite.library import editing
from docxcite.parse.tree import user_tree_path
from docxcite.parse.tree.rgxt.binary import decode
from docxcite.parse.tree.storage import read_tree
from tests.app.examples import article, failed

MEMOS = ["MEMO 7: Salt and silt (2019)", "MEMO 12: Thin ice (2001)"]


@pytest.fixture
def editor(app):
    app.add([article(), *map(failed, MEMOS)])
    app.command(CommandId.TREE_EDITOR)
    return app.front


def retype(app, box, text):
    app.click(box)
    box.delete("1.0", "end")
    app.type(text)


def choose(app, box, label):
    box.current(list(box.cget("values")).index(label))
    box.event_generate("<<ComboboxSelected>>")
    app.settle()


def own_rows(app, editor):
    return [(name.strip("↳● "), hits) for name, hits in app.rows(editor.outline.view, "own:")]


def test_a_node_is_typed_tried_live_saved_and_used(app, editor):
    assert "Nothing matches (2)" in app.text()
    assert MEMOS[0] in app.text()
    app.click("Add")
    app.type("memo")
    retype(app, editor.form.pattern, r"MEMO.\d+:.(?<title>.+")
    assert "Pattern error: missing )" in app.text()
    assert own_rows(app, editor) == [("memo", "error")]
    app.press("Control-s")
    assert "was not saved: node memo" in app.text()
    assert not user_tree_path().exists()
    app.click("OK")
    app.click(editor.form.pattern)
    app.type(r")\s\((?<issued>\d+)\)")
    choose(app, editor.form.type, "Report")
    assert own_rows(app, editor) == [("memo", "2")]
    app.click("This node matches (2)")
    view = editor.results.view
    assert view.get(*view.tag_ranges("title")[-2:]) == "Thin ice"
    assert "Nothing matches (0)" in app.text()
    app.click("List in the main window")
    assert len(app.host.listing.visible) == 2
    app.click("Save")
    app.click("Use for 2 entries")
    assert [(each.type, each.text_of("title")) for each in app.library][1:] == [
        ("report", "Salt and silt"),
        ("report", "Thin ice"),
    ]


def test_nodes_are_added_moved_renamed_removed_and_brought_back(app, editor):
    for button, name in (("Add", "a"), ("Add child", "b"), ("Add", "c")):
        app.click(button)
        app.type(name)
    app.click("Up")
    assert [name for name, _ in own_rows(app, editor)] == ["a", "c", "b"]
    choose(app, editor.form.under, "The top")
    app.click_row(editor.outline.view, "own:a")
    choose(app, editor.form.type, "Book")
    assert "Not changed: node b is under a" in app.text()
    app.click(editor.form.name)
    app.type("x")
    assert {node.name: node.under for node in editor.edited.tree.nodes} == {"ax": (), "c": (), "b": ("ax",)}
    app.click_row(editor.outline.view, "own:ax")
    app.press("Delete")
    assert [name for name, _ in own_rows(app, editor)] == ["c"]
    app.press("Control-z")
    assert [name for name, _ in own_rows(app, editor)] == ["ax", "b", "c"]
    assert len(app.library) == 3
    app.click_row(editor.outline.view, "built-in:author-date")
    app.press("Delete")
    assert "Built in" in app.text()
    assert "This node matches (1)" in app.text()
    assert len(own_rows(app, editor)) == 3
    app.press("Escape")
    app.click("Save")
    assert not editor.winfo_exists()
    assert len(read_tree(user_tree_path()).nodes) == 3


def test_a_corrected_entry_becomes_a_leaf_that_reads_its_like(app):
    first, second = map(failed, MEMOS)
    for field, span in (("number", (5, 6)), ("title", (8, 21)), ("issued", (23, 27))):
        first = editing.assign(first, field, span)
    app.add([editing.set_type(first, "report"), second])
    app.host.select([first.id])
    app.command(CommandId.LEARN_PATTERN)
    assert "This node matches (2)" in app.text()
    assert MEMOS[1] in app.text()
    app.click("Save")
    app.click("Use for 1 entry")
    assert app.library[second.id].fields == {"number": "12", "title": "Thin ice", "note": "MEMO"}
    assert app.library[second.id].type == "report"


def test_a_runaway_pattern_is_marked_and_the_window_lives_on(app, editor):
    app.add([failed("a" * 80 + "!b") for _ in range(50)])
    app.click("Add")
    editor.form.pattern.replace("1.0", "end", r"(?<title>(a|aa|a+)+)\1b")
    app.wait(lambda: "takes too long" in app.text())
    assert own_rows(app, editor) == [("new-node", "too slow")]


def test_trees_are_imported_and_exported(app, editor, fixtures, tmp_path):
    app.will_choose(fixtures / "stored" / "tree-1.toml")
    app.click("Import")
    app.will_choose(tmp_path / "memos.rgxt")
    app.click("Export")
    assert "Cues are not kept" in app.text()
    app.click("OK")
    assert len(decode((tmp_path / "memos.rgxt").read_bytes())) == 4
    for _ in range(2):
        app.will_choose(tmp_path / "memos.rgxt")
        app.click("Import")
    assert len(own_rows(app, editor)) == 12
    (tmp_path / "bad.rgxt").write_bytes(b"STbl")
    app.will_choose(tmp_path / "bad.rgxt")
    app.click("Import")
    assert "bad.rgxt: this .rgxt file cannot be used: it is cut short" in app.text()


def test_a_newer_or_changed_file_is_not_overwritten_unasked(app):
    app.command(CommandId.TREE_EDITOR)
    app.click("Add")
    user_tree_path().write_text("version = 2", encoding="utf-8")
    app.click("Save")
    assert "newer docxcite" in app.text()
    app.click("OK")
    user_tree_path().write_text("version = 1", encoding="utf-8")
    app.click("Save")
    assert "changed by another program" in app.text()
    app.press("Return")
    assert user_tree_path().read_text(encoding="utf-8") == "version = 1"

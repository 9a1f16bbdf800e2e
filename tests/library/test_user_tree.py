from dataclasses import replace

from docxcite.library import review
from docxcite.library.user_tree.edited_tree import EditedTree
from docxcite.library.user_tree.new_readings import changed_readings, entries_to_reread
from docxcite.library.user_tree.tree_files import read_tree_file, write_tree_file
from docxcite.parse import ParseOptions
from docxcite.parse.tree import user_tree_path
from docxcite.parse.tree.nodes import Node, Tree
from tests.app.examples import article, failed

MEMO = Node("memo", r"MEMO\s\d+:\s(?<title>.+)\s\((?<issued>\d+)\)", type="report")


def no_progress(*_):
    pass


def test_typing_in_one_part_of_a_node_is_one_step_to_undo():
    edited = EditedTree(user_tree_path())
    edited.add(MEMO)
    for name in ("memos", "memos-2"):
        edited.update(replace(edited.node, name=name), "name")
    edited.undo()
    assert (edited.node, edited.modified) == (MEMO, True)
    edited.save()
    assert (edited.modified, EditedTree(user_tree_path()).node) == (False, MEMO)


def test_a_saved_tree_is_offered_only_for_unreviewed_entries_that_it_reads():
    edited = EditedTree(user_tree_path())
    edited.add(MEMO)
    edited.save()
    references = [article(), failed("MEMO 7: Salt (2019)"), review.confirm(failed("MEMO 8: Ice (2001)"))]
    ids = entries_to_reread(edited.tree, references, no_progress)
    (suggestion,) = changed_readings(references, ids, ParseOptions(), no_progress)
    assert (suggestion.before, suggestion.after.text_of("title")) == (references[1], "Salt")


def test_exporting_a_tree_keeps_the_file_that_was_there_and_says_where(tmp_path):
    path = tmp_path / "out" / "tree.toml"
    path.parent.mkdir()
    path.write_bytes(b"# my own")
    lines = write_tree_file(Tree((MEMO,)), path)
    (kept,) = set(path.parent.iterdir()) - {path}
    assert (kept.read_bytes(), str(kept) in lines[1]) == (b"# my own", True)
    assert read_tree_file(path)[0].nodes == (MEMO,)

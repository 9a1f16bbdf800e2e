import os

import pytest

from docxcite.library.library import Library
from docxcite.library.saved_work import SavedWork
from tests.app.examples import book


def test_work_is_unsaved_after_a_change_and_saved_again_after_its_undo():
    library = Library()
    work = SavedWork(library)
    library.change("Add", add=[book()])
    assert work.unsaved
    work.contents = library.contents
    library.change("Add", add=[book()])
    library.undo()
    assert not work.unsaved


def test_a_project_that_another_window_saved_is_noticed_and_one_that_has_gone_is_not(tmp_path):
    work, project = SavedWork(Library()), tmp_path / "mine.docxcite"
    project.write_bytes(b"mine")
    work.use_file(project)
    assert not work.changed_elsewhere
    project.write_bytes(b"someone else's")
    assert work.changed_elsewhere
    project.unlink()
    assert not work.changed_elsewhere


@pytest.mark.parametrize("saved_since", [False, True])
def test_recovered_work_is_unsaved_and_must_not_replace_a_later_project(tmp_path, saved_since):
    work, project, autosave = SavedWork(Library()), tmp_path / "mine.docxcite", tmp_path / "autosave.docxcite"
    for path in (project, autosave):
        path.touch()
    os.utime(autosave if saved_since else project, (10**9, 10**9))
    work.use_file(project)
    work.recovered_from(autosave)
    assert (work.unsaved, work.changed_elsewhere) == (True, saved_since)

"""Documents that change, move or give way to others."""

import os

import pytest

from docxcite.app.services.command_ids import CommandId
from docxcite.library import editing

BERG = "Berg, A. (2001). Thin ice. London: Routledge."
NOVAK = "Novak, P. (2004). Dunes and dykes. Cambridge: Cambridge University Press."
QUIST = "Quist, B. (2011). A history of mud. New York: Oxford University Press."


def write(path, *entries):
    path.write_text("\n\n".join(("References", *entries)), encoding="utf-8")
    return path


@pytest.fixture
def thesis(app, tmp_path):
    """Open, with a correction in each entry."""
    app.open(write(tmp_path / "thesis.txt", BERG, NOVAK))
    app.library.change("Edit", replace=[editing.set_text(each, "edition", "2") for each in app.library])
    return tmp_path / "thesis.txt"


def editions(app):
    return {each.original: each.text_of("edition") for each in app.library}


def test_reading_again_says_what_changed_and_names_the_corrections_that_it_drops(app, thesis):
    app.open(thesis)
    app.click("Read it again")
    assert (app.front, app.host.status.get()) == (app.root, "The list is as it was.")
    app.open(write(thesis, BERG, QUIST))
    app.click("Read it again")
    assert (app.front.title(), NOVAK in app.text()) == ("Your work on 1 entry was not carried over", True)
    assert app.host.status.get().startswith("Removed 1 entry. Added 1 entry.")
    assert editions(app) == {BERG: "2", QUIST: ""}
    app.press("Return", "Control-z")
    assert editions(app) == {BERG: "2", NOVAK: "2"}


def test_a_document_that_has_moved_is_not_added_twice(app, thesis, tmp_path):
    (tmp_path / "final").mkdir()
    moved = thesis.rename(tmp_path / "final" / thesis.name)
    app.open(moved)
    app.click("Read it again")
    assert ([each.text_of("edition") for each in app.library], app.library.documents) == (
        ["2"] * 2,
        {moved.name: moved},
    )


def test_a_project_notices_that_the_list_in_its_document_has_changed(app, thesis):
    project = thesis.with_suffix(".docxcite")
    app.will_choose(project)
    app.press("Control-s", "Control-n")
    os.utime(project, (10**9, 10**9))
    app.open(project)
    assert app.front is app.root
    write(thesis, BERG, NOVAK, QUIST)
    app.open(project)
    assert app.front.title() == "thesis.txt was changed after you saved your work"
    app.press("Return")
    assert editions(app) == {BERG: "2", NOVAK: "2", QUIST: ""}


def test_the_sample_is_never_mixed_with_the_users_references(app, tmp_path):
    app.host.change_settings(ask_on_opening=False)
    app.click("Try the sample")
    app.open(write(tmp_path / "thesis.txt", BERG, NOVAK))
    assert (list(editions(app)), app.root.title()) == ([BERG, NOVAK], "thesis.txt – docxcite")
    app.press("Delete")
    app.command(CommandId.SAMPLE)
    app.click("Don’t save")
    assert {each.entry.source for each in app.library} == {"sample.docx"}

import os
import subprocess
import sys

import pytest

from docxcite.app.saving import saver
from docxcite.app.services.command_ids import CommandId
from docxcite.app.settings import update_settings
from docxcite.library.autosave import Autosave, autosave_dir
from docxcite.library.library import Contents
from docxcite.library.project import load_copy, load_project, save_project
from docxcite.log import log_path
from tests.app.driver import Driver, descendants
from tests.app.examples import mixed
from tests.conftest import ROOT


def type_into(app, field, text):
    app.click(app.window.editor.detail.form.rows[field].input)
    app.type(text)


def test_typing_survives_a_change_of_selection_a_save_and_closing(app, tmp_path):
    app.add(mixed())
    tree, (first, second, *_) = app.window.editor.table.tree, app.library
    type_into(app, "publisher-place", "Oslo")
    app.click_row(tree, second.id)
    assert (app.host.selected(), app.library[first.id].text_of("publisher-place")) == ([second], "Oslo")
    type_into(app, "edition", "2")
    document = tmp_path / "thesis.docx"
    document.write_bytes(b"clicked by mistake")
    app.will_choose(document)
    app.press("Control-s")
    project = tmp_path / "thesis.docx.docxcite"
    assert (load_project(project).references[1].text_of("edition"), document.read_bytes()) == (
        "2",
        b"clicked by mistake",
    )
    assert "not saved" not in app.root.title()
    app.type("3")
    app.root.tk.call(app.root.protocol("WM_DELETE_WINDOW"))
    app.settle()
    app.click("Cancel")
    app.press("Control-q", "Return")
    assert app.closed
    with Driver(project) as again:
        assert again.library.references[1].text_of("edition") == "23"
        again.press("Control-q")
        assert again.closed


def test_a_save_that_fails_keeps_the_window_open_and_offers_another_place(app, tmp_path):
    app.add(mixed())
    (tmp_path / "file").touch()
    app.will_choose(tmp_path / "file" / "a.docxcite")
    app.press("Control-q", "Return")
    assert app.front.title() == "Not saved"
    app.will_choose(tmp_path / "a.docxcite")
    app.press("Return")
    assert (app.closed, len(load_project(tmp_path / "a.docxcite").references)) == (True, 8)


def test_opening_a_document_offers_its_project_and_a_save_spares_what_another_window_saved(app, tmp_path):
    project = tmp_path / "thesis.docxcite"
    save_project(project, Contents(tuple(mixed())))
    app.open(tmp_path / "thesis.docx")
    app.click("Go on")
    save_project(project, Contents(tuple(mixed()[:3])))
    app.press("Delete", "Control-s")
    assert (app.front.title(), len(load_project(project).references)) == ("thesis.docxcite has changed", 3)
    app.click("Replace it")
    app.press("Delete", "Control-s")
    assert (app.front, len(load_project(project).references)) == (app.root, 6)


KILLED = """
import sys
from docxcite.app.saving import saver
from docxcite.library.autosave import autosave_dir
from tests.app.driver import Driver
from tests.app.examples import mixed
saver.AUTOSAVE_MS = 20
app = Driver()
app.add(mixed())
app.click(app.window.editor.detail.form.rows["publisher-place"].input)
app.type("Oslo")
app.wait(lambda: any(b"Oslo" in path.read_bytes() for path in autosave_dir().glob("*.docxcite")))
print("autosaved", flush=True)
sys.stdin.read()
"""


def test_after_a_kill_the_next_start_offers_the_work_with_the_text_being_typed(display):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", KILLED], cwd=ROOT, env=os.environ, **pipes) as process:
        assert process.stdout.readline().strip() == b"autosaved"
        process.kill()
    with Driver() as app:
        assert "It kept 8 entries" in app.text()
        app.press("Return")
        assert app.library.references[0].text_of("publisher-place") == "Oslo"
        app.press("Control-q")
        app.click("Don’t save")
    assert list(autosave_dir().iterdir()) == []


def test_escaping_the_offer_keeps_the_autosave_and_opens_the_file_that_was_asked_for(display, fixtures):
    left_behind = Autosave()
    left_behind.write(Contents(tuple(mixed()[:2])))
    left_behind.release()
    with Driver(fixtures / "stored" / "project-1.docxcite") as app:
        app.press("Escape")
        assert (len(app.library), left_behind.path.exists()) == (8, True)


@pytest.mark.parametrize("saved_since", [False, True])
def test_recovered_work_belongs_to_its_project_which_is_not_opened_over_it(display, tmp_path, saved_since):
    project, left_behind = tmp_path / "mine.docxcite", Autosave()
    save_project(project, Contents(tuple(mixed()[:1])))
    left_behind.write(Contents(tuple(mixed())), project)
    left_behind.release()
    os.utime(left_behind.path if saved_since else project, (10**9, 10**9))
    with Driver(project) as app:
        assert "8 entries from mine.docxcite" in app.text()
        app.press("Return")
        assert (app.front, app.root.title()) == (app.root, "mine.docxcite (not saved) – docxcite")
        app.press("Control-s")
        assert len(load_project(project).references) == (1 if saved_since else 8)
        assert ("has changed" in app.front.title()) is saved_since


def test_the_autosave_of_a_project_names_it(app, tmp_path):
    save_project(tmp_path / "mine.docxcite", Contents(tuple(mixed())))
    app.open(tmp_path / "mine.docxcite")
    app.press("Delete")
    app.wait(lambda: list(autosave_dir().glob("*.docxcite")))
    assert [load_copy(path)[1] for path in autosave_dir().glob("*.docxcite")] == [tmp_path / "mine.docxcite"]


def test_an_unexpected_error_fails_a_test_but_only_interrupts_a_user(app, monkeypatch):
    monkeypatch.setattr(saver, "AUTOSAVE_MS", 10**6)
    app.add(mixed())
    app.root.after(0, lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        app.settle()
    app.root.report_callback_exception = app.report_error
    for _ in range(2):
        app.host.run("Working…", lambda _: {}["lost key"], print)
    app.settle()
    assert str(log_path()) in app.text()
    assert log_path().read_text(encoding="utf-8").count("KeyError: 'lost key'") == 2
    assert [len(load_project(path).references) for path in autosave_dir().glob("*.docxcite")] == [8]
    app.press("Return")
    assert (app.host.modals.top, len(app.library)) == (None, 8)


@pytest.mark.parametrize("size", [100, 150])
def test_the_window_and_its_dialogs_fit_a_small_screen(display, size):
    def cut_off(window):
        right, bottom = window.winfo_screenwidth(), window.winfo_screenheight()
        buttons = [
            each for each in descendants(window) if each.winfo_class() == "TButton" and each.cget("text") != "Edit…"
        ]
        return [
            each.cget("text") if each is not window else "window"
            for each in (window, *(each for each in buttons if each.winfo_viewable()))
            if each.winfo_rootx() + each.winfo_width() > right
            or each.winfo_rooty() + each.winfo_height() > bottom
            or (each is not window and each.winfo_width() < each.winfo_reqwidth())
        ]

    update_settings(size=size)
    with Driver() as app:
        app.add(mixed())
        app.press("Down", "Down")
        assert app.host.px(100) == size
        assert app.window.editor.detail.form.winfo_height() > app.host.px(60)
        assert cut_off(app.root) == []
        for key in ("Control-r", "Control-e", "Control-k"):
            app.press(key)
            assert (app.front is app.root, cut_off(app.front)) == (False, [])
            app.press("Escape")
        app.command(CommandId.TREE_EDITOR)
        if size == 150:
            app.click("Show matches")
        assert app.front.results.view.winfo_height() > app.host.px(60)

import subprocess
import sys
from dataclasses import replace

from docxcite.app.main_window import command_table
from docxcite.app.services.command_ids import CommandId
from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.message import Reply, cancel
from tests.app.driver import Driver
from tests.app.examples import mixed
from tests.conftest import ROOT


def test_every_command_is_in_one_menu(app):
    listed = [command_id for menu in app.window.menu_bar.menus for command_id in menu.positions]
    in_a_submenu = [CommandId.OPEN_RECENT, CommandId.CLEAR_RECENT]
    assert sorted(each.name for each in (*listed, *in_a_submenu)) == sorted(CommandId.__members__)


def test_keys_menus_and_the_toolbar_work_whatever_the_labels_are(display, monkeypatch):
    make = command_table.Command
    monkeypatch.setattr(command_table, "Command", lambda *arguments: replace(make(*arguments), label="Befehl"))
    with Driver() as app:
        app.add(mixed())
        app.press("Delete")
        app.command(CommandId.DELETE)
        app.click("Delete")
        assert len(app.library) == 5
        app.press("Control-z", "Control-z", "Control-y")
        assert len(app.library) == 6


def test_escape_gives_the_reply_that_cancels_whatever_its_label(app):
    given = []
    replies = (
        Reply("Cancel", lambda: given.append("first")),
        replace(cancel(lambda: given.append("second")), label="Nein"),
    )
    app.host.ask("Question", "Which?", *replies)
    app.press("Escape")
    assert given == ["second"]


def test_a_drop_down_tells_two_values_with_one_label_apart(app):
    chosen = []
    box = DropDown(app.root, chosen.append)
    box.offer({"a/style.csl": "style.csl", "b/style.csl": "style.csl"}, "a/style.csl")
    box.pack()
    app.settle()
    box.current(1)
    box.event_generate("<<ComboboxSelected>>")
    assert (chosen, box.value) == (["b/style.csl"], "b/style.csl")


def test_the_empty_window_waits_for_no_editor_feature_or_reader():
    code = "import sys, docxcite.app.startup; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8"
    ).stdout.split()
    assert "docxcite.app.main_window.window" in loaded
    slow = (
        "docxcite.app.editor",
        "docxcite.app.features",
        "docxcite.read",
        "docxcite.xbib",
        "numpy",
        "docx",
        "citeproc",
    )
    assert set(loaded).isdisjoint(slow)

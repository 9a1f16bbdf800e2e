"""Windows and macOS, as far as their code can be run on any system."""

import tkinter as tk
from types import SimpleNamespace

import pytest
import ttkbootstrap

from docxcite.app.main_window import window
from docxcite.app.settings import load_settings
from docxcite.app.widgets.shortcuts import Shortcut, latin_key
from tests.app.driver import Driver
from tests.app.examples import mixed


def pretend(monkeypatch, system):
    """Only docxcite is misled. Tk and ttkbootstrap know better."""
    start = ttkbootstrap.App.__init__

    def mislead(root, *arguments, **options):
        start(root, *arguments, **options)
        root.winsys = system

    monkeypatch.setattr(ttkbootstrap.App, "__init__", mislead)
    monkeypatch.setattr(ttkbootstrap.Menu, "_is_aqua", lambda _: system == "aqua")


def test_shortcuts_follow_the_platform():
    redo = Shortcut("Mod-Shift-z", windows="Mod-y")
    spellings = [redo.spelling(system) for system in ("aqua", "win32", "x11")]
    assert spellings == ["Command+Shift+Z", "Ctrl+Y", "Ctrl+Shift+Z"]
    assert redo.sequences("aqua") == ["<Command-Shift-Key-z>", "<Command-Shift-Key-Z>"]
    assert Shortcut("Mod-slash").spelling("aqua") == "Command+/"


@pytest.mark.parametrize(
    ("system", "keysym", "keycode", "expected"),
    [
        ("win32", "Cyrillic_yeru", 83, "s"),
        ("win32", "??", 67, "c"),
        ("win32", "ы", 83, "s"),
        ("x11", "Greek_tau", 28, "t"),
        ("win32", "aogonek", 65, "aogonek"),  # AltGr counts as Control, and this is a letter being typed
        ("x11", "KP_2", 88, "2"),
    ],
)
def test_keys_work_in_layouts_without_latin_letters(system, keysym, keycode, expected):
    widget = tk.Misc()
    widget.nametowidget = lambda _: SimpleNamespace(winsys=system)
    assert latin_key(SimpleNamespace(widget=widget, keysym=keysym, keycode=keycode)) == expected


def test_macos_can_send_documents_preferences_and_quit(display, monkeypatch, tmp_path):
    pretend(monkeypatch, "aqua")
    monkeypatch.setattr(window, "RETRY_MS", 5)
    (tmp_path / "a b.bib").write_text("@book{mud, title={Mud}, author={Zed, A.}, year=2001}", encoding="utf-8")
    with Driver() as app:
        app.root.tk.call("tk::mac::ShowPreferences")
        app.settle()
        app.click("Ask about every periodical")
        app.root.tk.call("tk::mac::OpenDocument", tmp_path / "a b.bib")
        app.settle()
        assert (load_settings().ask_all, len(app.library)) == (True, 0)
        app.press("Escape")
        app.wait(lambda: app.library)
        app.press("Command-Shift-N")
        app.root.tk.call("tk::mac::Quit")
        app.settle()
        assert app.front.title() == "Save your work on a b.bib?"
        app.click("Don’t save")
        assert app.closed


def test_on_windows_the_default_button_comes_first(display, monkeypatch):
    pretend(monkeypatch, "win32")
    with Driver() as app:
        app.add(mixed())
        app.press("Control-e")
        export, cancel = (app.find(text, app.front.footer) for text in ("Export", "Cancel"))
        assert (export.winfo_x() < cancel.winfo_x(), export.tk_focusNext()) == (True, cancel)

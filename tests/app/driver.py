"""Starts the real app and works it with key and mouse events.

    from tests.app.driver import app  # the fixture; it fails the test on any exception in a Tk callback

    def test_something(app):
        app.add(references)                  # or app.open(path), which also closes the opening questions
        app.command(CommandId.FIND_DUPLICATES)  # through its menu item
        app.click("Merge")                   # by its text, in the front window; or give a widget
        app.press("Control-z"); app.type("words"); app.will_choose(path)
        assert "2 entries" in app.text()     # all that the front window shows
        app.screenshot("/tmp/shot.png")

Each step waits for background work. Outside pytest: `with Driver() as app:`, with DISPLAY and DOCXCITE_HOME set.
"""

import gc
import time
import tkinter as tk
from tkinter import ttk
from unittest import mock

import pytest
import ttkbootstrap
from PIL import ImageGrab

from docxcite.app import startup
from docxcite.app.review.review_dialog import ReviewDialog
from docxcite.app.services.command_ids import CommandId
from docxcite.errors import DocxciteError

_KEYSYMS = {
    " ": "space", ".": "period", ",": "comma", "-": "minus", ";": "semicolon", ":": "colon", "/": "slash",
    "(": "parenleft", ")": "parenright", "&": "ampersand", "\n": "Return", "?": "question", "'": "apostrophe",
}  # fmt: skip
_PICKERS = ("get_open_filename", "get_open_filenames", "get_save_filename", "get_directory")


def descendants(widget):
    for child in widget.winfo_children():
        if not isinstance(child, tk.Toplevel | tk.Menu):
            yield child
            yield from descendants(child)


class Driver:
    def __init__(self, *paths):
        with mock.patch.object(startup, "START_DELAY_MS", 1):
            self.window = startup.create(paths)
        self.host = self.window.host
        self.root, self.library = self.host.root, self.host.library
        self.errors = []
        self.report_error = self.root.report_callback_exception
        self.root.report_callback_exception = self._record
        self.root.tk.createcommand("bgerror", lambda _: self.errors.append(tk.TclError(self.root.getvar("errorInfo"))))
        self.root.tk.willdispatch()  # a worker thread may collect a Tk variable, and update() serves that call
        self._clock = 0
        self._choices = []
        self._patches = [mock.patch.object(ttkbootstrap.Querybox, name, self._picker(name)) for name in _PICKERS]
        for patch in self._patches:
            patch.start()
        started = []
        self.root.after(2, started.append, True)
        self.wait(lambda: started)
        self.settle()
        if not self.host.modals.top:
            self.root.focus_lastfor().focus_force()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for patch in self._patches:
            patch.stop()
        if not self.closed:
            self.root.tk.call("tk", "scaling", 96 / 72)  # Tk keeps it for the display, and so for the next test
            self.window.destroy()
        _finished.append(self.root)
        gc.collect(1)
        self._raise_errors()

    @property
    def closed(self):
        try:
            return not self.root.winfo_exists()
        except tk.TclError:
            return True

    @property
    def front(self):
        """The modal dialog, or else the newest window, or else the main one."""
        if self.host.modals.top:
            return self.host.front_window
        windows = [each for each in self.root.winfo_children() if isinstance(each, tk.Toplevel)]
        shown = [each for each in windows if each.winfo_viewable() and not each.overrideredirect()]
        return shown[-1] if shown else self.root

    def wait(self, condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not self.closed:
            self.root.update()
            self._raise_errors()
            if self.closed or condition():
                return
            assert time.monotonic() < deadline, f"still waiting, with this in front: {self.text()[:500]}"
            time.sleep(0.003)

    def settle(self):
        def is_idle():
            workspace = vars(self.host).get("workspace")  # it is made when first used
            return not self.host.tasks and not (workspace and workspace.is_working)

        self.wait(is_idle)
        self.wait(is_idle)

    def open(self, *paths, keep_questions=False):
        self.will_choose(*paths)
        self.command(CommandId.OPEN)
        if not keep_questions and isinstance(self.front, ReviewDialog):
            self.press("Escape")

    def add(self, references, documents=None):
        self.library.change("Add", add=references, documents=documents)
        self.settle()

    def will_choose(self, *paths):
        """What the next file dialog, which belongs to the system, returns. No path means Cancel."""
        self._choices.append([str(path) for path in paths])

    def command(self, command_id):
        (menu,) = (each for each in self.window.menu_bar.menus if command_id in each.positions)
        self.root.tk.eval(str(menu.cget("postcommand")))
        assert menu.entrycget(menu.positions[command_id], "state") != "disabled", f"{command_id} is disabled"
        menu.invoke(menu.positions[command_id])
        self.settle()

    def menu(self, *labels):
        """By its words, for an item that is no fixed command, such as a theme or a recent file."""
        menu = self.root.nametowidget(self.root.cget("menu"))
        for label in labels:
            self.root.tk.eval(str(menu.cget("postcommand")))
            items = [at for at in range(menu.index("end") + 1) if menu.type(at) not in ("separator", "tearoff")]
            names = {menu.entrycget(at, "label"): at for at in items}
            index = names.get(label, next((at for name, at in names.items() if name.startswith(label)), None))
            assert index is not None, f"no {label!r} among {list(names)}"
            assert menu.entrycget(index, "state") != "disabled", f"{label!r} is disabled"
            if menu.type(index) == "cascade":
                menu = self.root.nametowidget(menu.entrycget(index, "menu"))
        menu.invoke(index)
        self.settle()

    def find(self, text, window=None):
        """The visible button, or else label, whose text is `text` or starts with it."""
        shown = [each for each in descendants(window or self.front) if each.winfo_viewable() and "text" in each.keys()]  # noqa: SIM118
        found = [each for each in shown if not isinstance(each, tk.Entry) and str(each.cget("text")).startswith(text)]
        assert found, f"no {text!r} in: {self.text(window)[:800]}"
        return min(found, key=lambda each: (isinstance(each, ttk.Label), str(each.cget("text")) != text))

    def click(self, target, x=None, y=None, *, modifier="", settle=True):
        widget = self.find(target) if isinstance(target, str) else target
        x, y = (widget.winfo_width() // 2, widget.winfo_height() // 2) if x is None else (x, y)
        if not self.host.modals.top and not str(self.root.tk.call("focus")).startswith(str(widget.winfo_toplevel())):
            widget.winfo_toplevel().focus_force()
        self._clock += 1000  # or two clicks would make a double one
        for event in ("Enter", f"{modifier}-ButtonPress-1".lstrip("-"), "ButtonRelease-1", "Leave"):
            if not self.closed and widget.winfo_exists():
                widget.event_generate(f"<{event}>", x=x, y=y, time=self._clock)
        if settle:
            self.settle()

    def click_row(self, tree, row, *, modifier="", column=None):
        tree.see(row)
        self.root.update()
        x, y, width, height = tree.bbox(row, column)
        self.click(tree, x + width // 2, y + height // 2, modifier=modifier)

    def drag_over(self, text, words):
        """Select `words` in a Text widget with the mouse."""
        start = text.search(words, "1.0")
        assert start, f"no {words!r} in {text.get('1.0', 'end')!r}"
        (x1, y1, _, _), (x2, y2, width, _) = text.bbox(start), text.bbox(f"{start} + {len(words) - 1} chars")
        self._clock += 1000
        text.event_generate("<ButtonPress-1>", x=x1 + 1, y=y1 + 3, time=self._clock)
        text.event_generate("<B1-Motion>", x=x2 + width - 1, y=y2 + 3, time=self._clock)
        text.event_generate("<ButtonRelease-1>", x=x2 + width - 1, y=y2 + 3, time=self._clock)
        self.settle()

    def press(self, *keys, settle=True):
        """Such as "Return", "Control-z" or "Key-1", to whatever has the focus."""
        for key in keys:
            if not str(self.root.tk.call("focus")):  # no window manager hands it on
                self.front.focus_lastfor().focus_force()
                self.root.update()
            self.root.event_generate(f"<{key}>")
            if settle:
                self.settle()

    def type(self, text):
        for character in text:
            if character in _KEYSYMS or (character.isascii() and character.isalnum()):
                self.press(f"Key-{_KEYSYMS.get(character, character)}", settle=False)
            else:  # not on the test keyboard
                self.root.focus_get().insert("insert", character)
        self.settle()

    def text(self, window=None):
        """Everything readable in a window: labels, buttons, inputs and table rows."""
        lines = []
        for widget in descendants(window or self.front):
            if not widget.winfo_viewable():
                continue
            if isinstance(widget, tk.Text):
                lines.append(widget.get("1.0", "end-1c"))
            elif isinstance(widget, tk.Entry):
                lines.append(widget.get())
            elif isinstance(widget, ttk.Treeview):
                lines += [" | ".join(row) for row in self.rows(widget)]
            elif "text" in widget.keys():  # noqa: SIM118
                lines.append(str(widget.cget("text")))
        return "\n".join(filter(None, lines))

    def rows(self, tree, parent=""):
        rows = []
        for item in tree.get_children(parent):
            cells = [str(tree.item(item, "text")).strip(), *map(str, tree.item(item, "values"))]
            rows += [cells if cells[0] else cells[1:], *self.rows(tree, item)]
        return rows

    def screenshot(self, path):
        """Of the whole screen."""
        pause = time.monotonic() + 0.3
        self.wait(lambda: time.monotonic() > pause and not self.host.tasks)
        self.root.update()
        ImageGrab.grab().save(path)

    def _picker(self, name):
        def pick(*_, **__):
            assert self._choices, "a file dialog opened: call will_choose first"
            paths = self._choices.pop(0)
            return paths if name == "get_open_filenames" else next(iter(paths), None)

        return pick

    def _record(self, kind, error, trace):
        if isinstance(error, DocxciteError):
            self.report_error(kind, error, trace)
        else:
            self.errors.append(error)

    def _raise_errors(self):
        if self.errors:
            raise self.errors.pop(0)


# Tcl aborts the process if an interpreter is freed by another thread, which a worker's garbage collection could do.
_finished = []


@pytest.fixture
def app(display):
    with Driver() as driver:
        yield driver

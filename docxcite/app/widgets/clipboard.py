"""Cut, copy and paste by mouse, which Tk's text widgets lack."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

# Each label, its event, and whether it changes the text.
_EDITS = (
    ("Cut", "<<Cut>>", True),
    ("Copy", "<<Copy>>", False),
    ("Paste", "<<Paste>>", True),
    ("Select all", "<<SelectAll>>", False),
)


def send_to_focus(root: tk.Tk, event: str) -> None:
    if focused := str(root.tk.call("focus")):
        root.tk.call("event", "generate", focused, event)


def add_text_menus(root: tk.Tk) -> None:
    menu = ttk.Menu(root)

    def post(event: "tk.Event[tk.Misc]") -> None:
        widget = str(event.widget)
        writable = str(root.tk.call(widget, "cget", "-state")) == "normal"
        root.tk.call("focus", widget)
        menu.delete(0, "end")
        for label, edit, changes in _EDITS:
            if writable or not changes:
                menu.add_command(label=label, command=partial(root.tk.call, "event", "generate", widget, edit))
        menu.tk_popup(event.x_root, event.y_root)

    for widget_class in ("TEntry", "Text"):
        root.bind_class(widget_class, "<<ContextMenu>>", post)

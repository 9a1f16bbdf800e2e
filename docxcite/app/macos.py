"""What macOS sends to an app: documents from the Finder and the Dock, Quit, Preferences and Help."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.app.menus import GUIDE, PREFERENCES

if TYPE_CHECKING:
    from docxcite.app.main_window import MainWindow


def send_documents(root: tk.Tk, receiver: Callable[[list[Path]], object]) -> None:
    root.createcommand("tk::mac::OpenDocument", lambda *names: receiver(list(map(Path, names))))


def connect(window: "MainWindow") -> None:
    """Left to itself, Tk would quit without asking about unsaved work."""
    root = window.host.root
    send_documents(root, lambda paths: root.after_idle(window.open, paths))
    for event, action in {
        "Quit": window.close,
        "ShowPreferences": lambda: window.menus.perform(PREFERENCES),
        "ShowHelp": lambda: window.menus.perform(GUIDE),
        "ReopenApplication": root.deiconify,
    }.items():
        # An exception in a bare Tcl command would end the main loop. One in a timer is reported.
        root.createcommand(f"tk::mac::{event}", partial(root.after_idle, action))

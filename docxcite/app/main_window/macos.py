"""What macOS sends to an app: documents from the Finder and the Dock, Quit, Preferences and Help."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from pathlib import Path

from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.commands import Commands


def send_documents(root: tk.Tk, receiver: Callable[[list[Path]], object]) -> None:
    root.createcommand("tk::mac::OpenDocument", lambda *names: receiver(list(map(Path, names))))


def connect(
    root: tk.Tk, commands: Commands, open_files: Callable[[list[Path]], None], leave: Callable[[], None]
) -> None:
    """Left to itself, Tk would quit without asking about unsaved work."""
    send_documents(root, lambda paths: root.after_idle(open_files, paths))
    for event, action in {
        "Quit": leave,
        "ShowPreferences": lambda: commands.perform(CommandId.PREFERENCES),
        "ShowHelp": lambda: commands.perform(CommandId.GUIDE),
        "ReopenApplication": root.deiconify,
    }.items():
        # An exception in a bare Tcl command would end the main loop. One in a timer is reported.
        root.createcommand(f"tk::mac::{event}", partial(root.after_idle, action))

"""What a menu item, a key and a toolbar button have in common."""

import tkinter as tk
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.clipboard import send_to_focus
from docxcite.app.host import Host
from docxcite.app.shortcuts import SHIFT, Shortcut, foreign_letter, system_of

_EDIT_KEYS = {"x": "<<Cut>>", "c": "<<Copy>>", "v": "<<Paste>>", "a": "<<SelectAll>>"}


@dataclass(frozen=True, slots=True)
class Command:
    label: str
    action: Callable[[], object]
    shortcut: Shortcut | None = None
    possible: Callable[[], object] = lambda: True
    detail: Callable[[], str] = lambda: ""
    """Words that follow the label and change, such as what Undo would undo."""


def perform(host: Host, command: Command) -> None:
    # A grab stops the mouse, but neither the macOS menu bar nor keys that reach the window through a progress card.
    if not host.modals.top:
        host.commit_edits()
        if command.possible():
            command.action()


def fill(menu: tk.Menu, host: Host, commands: Sequence[Command | None]) -> None:
    """None is a separator."""
    for command in commands:
        if command is None:
            menu.add_separator()
        else:
            keys = command.shortcut.label(menu) if command.shortcut else ""
            menu.add_command(label=command.label, accelerator=keys, command=partial(perform, host, command))


def keep_current(menu: tk.Menu, host: Host, commands: Sequence[Command | None]) -> None:
    """Bring the menu's items up to date each time that it opens."""

    def refresh() -> None:
        host.commit_edits()
        pending = [command for command in commands if command]
        for index in range((menu.index("end") or 0) + 1):
            if pending and menu.type(index) == "command":
                command = pending.pop(0)
                state = "normal" if command.possible() and not host.modals.top else "disabled"
                menu.entryconfigure(index, label=f"{command.label} {command.detail()}".strip(), state=state)

    menu.configure(postcommand=refresh)


def bind_keys(root: ttk.App, host: Host, commands: Sequence[Command]) -> None:
    def in_another_script(event: "tk.Event[tk.Misc]") -> None:
        """Tk matches a shortcut by its letter, so none would work with a Russian keyboard."""
        if not (letter := foreign_letter(event)):
            return
        keys = ["Control", "Shift", letter] if int(event.state) & SHIFT else ["Control", letter]
        pressed = [each for each in commands if each.shortcut and each.shortcut.parts(root.winsys) == keys]
        if pressed and event.widget.winfo_toplevel() is root:
            perform(host, pressed[0])
        elif letter in _EDIT_KEYS:
            send_to_focus(root, _EDIT_KEYS[letter])

    root.bind_all("<Control-Key>", in_another_script)
    for command in commands:
        if not command.shortcut:
            continue
        command.shortcut.bind(root, partial(perform, host, command))
        # Tk's text widgets have Emacs keys of their own: Control-O would open a line, and Control-D delete a letter.
        for sequence in command.shortcut.sequences(system_of(root)):
            for widget_class in ("Text", "TEntry", "TCombobox"):
                if command.label not in ("Undo", "Redo"):
                    root.tk.call("bind", widget_class, sequence, "# left to the window")

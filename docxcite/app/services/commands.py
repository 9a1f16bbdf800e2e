"""What a menu item, a key and a toolbar button have in common."""

import tkinter as tk
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.host import Host
from docxcite.app.widgets.clipboard import send_to_focus
from docxcite.app.widgets.shortcuts import SHIFT, Shortcut, foreign_letter

_EDIT_KEYS = {"x": "<<Cut>>", "c": "<<Copy>>", "v": "<<Paste>>", "a": "<<SelectAll>>"}
_SHARED_WITH_TEXT_BOXES = (CommandId.UNDO, CommandId.REDO)


@dataclass(frozen=True, slots=True)
class Command:
    id: CommandId
    label: str
    action: Callable[[], object]
    shortcut: Shortcut | None = None
    possible: Callable[[], object] = lambda: True
    detail: Callable[[], str] = lambda: ""
    """Words that follow the label and change, such as what Undo would undo."""

    @property
    def name(self) -> str:
        """The label without the dots that promise a dialog."""
        return self.label.rstrip("…")


def perform(host: Host, command: Command) -> None:
    # A grab stops the mouse, but neither the macOS menu bar nor keys that reach the window through a progress card.
    if not host.modals.top:
        host.commit_edits()
        if command.possible():
            command.action()


class Commands:
    """The main window's commands, by id."""

    def __init__(self, host: Host, commands: Iterable[Command]) -> None:
        self._host = host
        self._by_id = {command.id: command for command in commands}

    def __getitem__(self, command_id: CommandId) -> Command:
        return self._by_id[command_id]

    def __iter__(self) -> Iterator[Command]:
        return iter(self._by_id.values())

    def perform(self, command_id: CommandId) -> None:
        perform(self._host, self[command_id])

    def keys_of(self, command_id: CommandId) -> str:
        """Such as "Ctrl+S", or "" if it has none."""
        shortcut = self[command_id].shortcut
        return shortcut.label(self._host.root) if shortcut else ""

    def bind_keys(self) -> None:
        root = self._host.root
        root.bind_all("<Control-Key>", self._take_foreign_key)
        for command in self:
            if not command.shortcut:
                continue
            command.shortcut.bind(root, partial(self.perform, command.id))
            # Tk's text widgets have Emacs keys: Control-O would open a line, and Control-D delete a letter.
            if command.id not in _SHARED_WITH_TEXT_BOXES:
                for sequence in command.shortcut.sequences(root.winsys):
                    for widget_class in ("Text", "TEntry", "TCombobox"):
                        root.tk.call("bind", widget_class, sequence, "# left to the window")
        if root.winsys != "aqua":  # both ways to redo are in common use, and to Tk on X11 the second means Paste
            root.event_delete("<<Paste>>", "<Control-y>")
            for keys in ("Mod-Shift-z", "Mod-y"):
                Shortcut(keys).bind(root, partial(self.perform, CommandId.REDO))

    def _take_foreign_key(self, event: "tk.Event[tk.Misc]") -> None:
        """Tk matches a shortcut by its letter, so none would work with a Russian keyboard."""
        if not (letter := foreign_letter(event)):
            return
        root = self._host.root
        keys = ["Control", "Shift", letter] if int(event.state) & SHIFT else ["Control", letter]
        pressed = [each for each in self if each.shortcut and each.shortcut.parts(root.winsys) == keys]
        if pressed and event.widget.winfo_toplevel() is root:
            self.perform(pressed[0].id)
        elif letter in _EDIT_KEYS:
            send_to_focus(root, _EDIT_KEYS[letter])

"""A menu of commands, which says what is possible each time that it opens."""

import tkinter as tk
from collections.abc import Iterable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.commands import Command, Commands, perform
from docxcite.app.services.host import Host

ENTRY_COMMANDS = (
    CommandId.CONFIRM,
    CommandId.SELECT_WORDS,
    CommandId.CHANGE_TYPE_OR_FIELD,
    CommandId.SPLIT,
    CommandId.MERGE,
    CommandId.REPARSE,
    CommandId.DELETE,
    CommandId.REMOVE_FROM_DOCUMENT,
    CommandId.ADD_TO_DOCUMENT,
)
"""In the Edit menu, and in the table's own."""


def add_item(menu: tk.Menu, host: Host, command: Command) -> None:
    keys = command.shortcut.label(menu) if command.shortcut else ""
    menu.add_command(label=command.label, accelerator=keys, command=partial(perform, host, command))


class CommandMenu(ttk.Menu):
    def __init__(self, parent: tk.Misc, host: Host, commands: Commands, name: str = "") -> None:
        super().__init__(parent, name=name, postcommand=self._refresh)
        self._host, self._commands = host, commands
        self.positions: dict[CommandId, int] = {}

    def extend(self, ids: Iterable[CommandId | None]) -> None:
        """None is a separator."""
        for command_id in ids:
            if command_id is None:
                self.add_separator()
            else:
                add_item(self, self._host, self._commands[command_id])
                self.positions[command_id] = self.index("end") or 0

    def _refresh(self) -> None:
        self._host.commit_edits()
        for command_id, position in self.positions.items():
            command = self._commands[command_id]
            state = "normal" if command.possible() and not self._host.modals.top else "disabled"
            self.entryconfigure(position, label=f"{command.label} {command.detail()}".strip(), state=state)

"""Buttons for the commands that are used most."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.commands import Commands
from docxcite.app.services.host import Host

# A command, the button's words (none for a bare icon), and its icon. None is a gap.
_LEFT = (
    (CommandId.OPEN, "Open", "folder2-open"),
    (CommandId.SAVE, "Save", "floppy"),
    None,
    (CommandId.UNDO, "", "arrow-counterclockwise"),
    (CommandId.REDO, "", "arrow-clockwise"),
    None,
    (CommandId.ADD_ENTRY, "Add", "plus-lg"),
    (CommandId.SPLIT, "Split", "scissors"),
    (CommandId.MERGE, "Merge", "arrows-collapse"),
    (CommandId.DELETE, "Delete", "trash3"),
)
_RIGHT = (
    (CommandId.REVIEW, "Review", "question-diamond"),
    (CommandId.WRITE_BACK, "Write back…", "file-earmark-word"),
    (CommandId.EXPORT, "Export…", "box-arrow-up"),
)


class Toolbar(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, commands: Commands) -> None:
        super().__init__(parent, padding=(host.px(8), host.px(6), host.px(14), host.px(6)))
        self._commands = commands
        self._buttons: dict[CommandId, ttk.Button] = {}
        for command_id, text, icon in reversed(_RIGHT):
            self._button(command_id, text, icon, "neutral").pack(side="right", padx=(host.px(6), 0))
        for item in _LEFT:
            if item:
                self._button(*item, "ghost").pack(side="left")
            else:
                ttk.Frame(self, width=host.px(18)).pack(side="left")
        self._next_step: CommandId | None = None
        self._full_width = 0
        self.bind("<Configure>", lambda _: self._fit())
        host.listing.listen(self._refresh)
        self._refresh()

    def _button(self, command_id: CommandId, text: str, icon: str, style: str) -> ttk.Button:
        button = ttk.Button(self, text=text, icon=icon, icon_only=not text, bootstyle=style, takefocus=False)
        button.configure(command=partial(self._commands.perform, command_id))
        keys = self._commands.keys_of(command_id)
        ttk.ToolTip(button, text=self._commands[command_id].name + (f" ({keys})" if keys else ""), delay=700, padding=4)
        self._buttons[command_id] = button
        return button

    def _refresh(self) -> None:
        for command_id, button in self._buttons.items():
            button.state(["!disabled" if self._commands[command_id].possible() else "disabled"])
        doubtful = self._commands[CommandId.REVIEW].possible()
        self._buttons[CommandId.REVIEW].configure(text=f"Review {doubtful:,}" if doubtful else "Nothing to review")
        # The coloured button is the next step.
        if self._next_step != (next_step := CommandId.REVIEW if doubtful else CommandId.EXPORT):
            self._next_step = next_step
            for command_id in (CommandId.REVIEW, CommandId.EXPORT):
                self._buttons[command_id].configure(bootstyle="primary" if command_id == next_step else "neutral")
            self.after_idle(self._fit)

    def _fit(self) -> None:
        """In a narrow window, the buttons on the left keep only their icons."""
        self._full_width = max(self._full_width, self.winfo_reqwidth())
        narrow = 1 < self.winfo_width() < self._full_width
        for command_id, text, _ in filter(None, _LEFT):
            self._buttons[command_id].configure(text="" if narrow else text)

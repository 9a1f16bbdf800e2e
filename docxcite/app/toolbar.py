"""Buttons for the commands that are used most."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.host import Host
from docxcite.app.menus import REVIEW, Menus

_EXPORT = "Export…"
# A command's label, the button's words (none for a bare icon), and its icon. None is a gap.
_LEFT = (
    ("Open…", "Open", "folder2-open"),
    ("Save project", "Save", "floppy"),
    None,
    ("Undo", "", "arrow-counterclockwise"),
    ("Redo", "", "arrow-clockwise"),
    None,
    ("Add entry", "Add", "plus-lg"),
    ("Split entry…", "Split", "scissors"),
    ("Merge entries", "Merge", "arrows-collapse"),
    ("Delete", "Delete", "trash3"),
)
_RIGHT = (
    (REVIEW, "Review", "question-diamond"),
    ("Write back to the document…", "Write back…", "file-earmark-word"),
    (_EXPORT, "Export…", "box-arrow-up"),
)


class Toolbar(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, menus: Menus) -> None:
        super().__init__(parent, padding=(host.px(8), host.px(6), host.px(14), host.px(6)))
        self._menus = menus
        self._buttons: dict[str, ttk.Button] = {}
        for label, text, icon in reversed(_RIGHT):
            self._button(label, text, icon, "neutral").pack(side="right", padx=(host.px(6), 0))
        for item in _LEFT:
            if item:
                self._button(*item, "ghost").pack(side="left")
            else:
                ttk.Frame(self, width=host.px(18)).pack(side="left")
        self._next_step = ""
        self._full_width = 0
        self.bind("<Configure>", lambda _: self._fit())
        host.listing.listen(self._refresh)
        self._refresh()

    def _button(self, label: str, text: str, icon: str, style: str) -> ttk.Button:
        button = ttk.Button(self, text=text, icon=icon, icon_only=not text, bootstyle=style, takefocus=False)
        button.configure(command=partial(self._menus.perform, label))
        keys = self._menus.keys_of(label)
        ttk.ToolTip(button, text=label.rstrip("…") + (f" ({keys})" if keys else ""), delay=700, padding=4)
        self._buttons[label] = button
        return button

    def _refresh(self) -> None:
        for label, button in self._buttons.items():
            button.state(["!disabled" if self._menus.commands[label].possible() else "disabled"])
        doubtful = self._menus.commands[REVIEW].possible()
        self._buttons[REVIEW].configure(text=f"Review {doubtful:,}" if doubtful else "Nothing to review")
        # The coloured button is the next step.
        if self._next_step != (next_step := REVIEW if doubtful else _EXPORT):
            self._next_step = next_step
            for label in (REVIEW, _EXPORT):
                self._buttons[label].configure(bootstyle="primary" if label == next_step else "neutral")
            self.after_idle(self._fit)

    def _fit(self) -> None:
        """In a narrow window, the buttons on the left keep only their icons."""
        self._full_width = max(self._full_width, self.winfo_reqwidth())
        narrow = 1 < self.winfo_width() < self._full_width
        for label, text, _ in filter(None, _LEFT):
            self._buttons[label].configure(text="" if narrow else text)

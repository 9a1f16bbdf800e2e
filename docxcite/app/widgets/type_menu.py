"""Choosing a type of work, by mouse or by its first letters."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.widgets.focus import drop_menu
from docxcite.model.types import TYPES

# The letter that picks a type from the open menu. The rare types have none, nor has a label that lacks it.
_KEYS = {
    "article-journal": "J", "article-magazine": "M", "article-newspaper": "N", "book": "B", "chapter": "c",
    "paper-conference": "f", "thesis": "T", "report": "R", "webpage": "W", "article": "O", "software": "S",
    "dataset": "D", "graphic": "A", "interview": "I", "patent": "P", "legal_case": "L", "manuscript": "U",
    "document": "h",
}  # fmt: skip


class TypeMenu(ttk.Menu):
    def __init__(self, parent: tk.Misc, chosen: Callable[[str], object]) -> None:
        super().__init__(parent)
        for name, work in TYPES.items():
            underline = work.label.find(_KEYS[name]) if name in _KEYS else -1
            self.add_command(label=work.label, underline=underline, command=partial(chosen, name))


class TypeChooser(ttk.Menubutton):
    def __init__(self, parent: tk.Misc, chosen: Callable[[str], object]) -> None:
        super().__init__(parent, text="Choose a type", width=-15, bootstyle="neutral")
        self.menu = TypeMenu(self, chosen)
        self.configure(menu=self.menu)

    def drop(self) -> None:
        drop_menu(self.menu, self)

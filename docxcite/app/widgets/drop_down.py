"""A drop-down list that deals in values, and shows their labels."""

import tkinter as tk
from collections.abc import Callable, Mapping

import ttkbootstrap as ttk


class DropDown(ttk.Combobox):
    def __init__(self, parent: tk.Misc, chosen: Callable[[str], object], *, width: int = 12, height: int = 16) -> None:
        super().__init__(parent, state="readonly", width=width, height=height)
        self.value = ""
        self._values: list[str] = []
        self._chosen = chosen
        self.bind("<<ComboboxSelected>>", lambda _: self._take_choice())

    def offer(self, labels: Mapping[str, str], value: str, *, fixed: bool = False) -> None:
        """`labels` is by value. A `fixed` one offers only its value: disabled text would be too pale to read."""
        offered = {value: labels.get(value, value)} if fixed else labels
        self.value, self._values = value, list(offered)
        self.configure(values=list(offered.values()))
        if value in offered:
            self.current(self._values.index(value))
        else:
            self.set(value)
        self.selection_clear()

    def _take_choice(self) -> None:
        self.value = self._values[self.current()]
        self._chosen(self.value)

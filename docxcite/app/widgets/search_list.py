"""A search box above what it finds. The arrow keys move in the list while the box keeps the typing."""

import tkinter as tk
from collections.abc import Callable, Mapping

import ttkbootstrap as ttk

from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.theme import Theme


class SearchList(ttk.Frame):
    def __init__(
        self,
        parent: tk.Misc,
        theme: Theme,
        typed: Callable[[str], object],
        moved: Callable[[], object],
        picked: Callable[[], object],
        *,
        several: bool = False,
    ) -> None:
        super().__init__(parent)
        self._moved = moved
        self._values: dict[str, str] = {}
        self._words = tk.StringVar(self)
        row = ttk.Frame(self)
        row.pack(fill="x", pady=(0, theme.px(8)))
        ttk.Label(row, text="Search").pack(side="left", padx=(0, theme.px(8)))
        self.box = ttk.Entry(row, textvariable=self._words)
        self.box.pack(fill="x")
        frame, self.list = scrolled(
            self,
            lambda frame: ttk.Treeview(frame, show="tree", selectmode="extended" if several else "browse", height=4),
        )
        frame.pack(fill="both", expand=True)
        self._words.trace_add("write", lambda *_: typed(self._words.get()))
        self.box.bind("<Down>", lambda _: self._go_down())
        self.box.bind("<Up>", lambda _: self._select(self.list.prev(self.list.focus())))
        self.list.bind("<<TreeviewSelect>>", lambda _: moved())
        self.list.bind("<Double-Button-1>", lambda _: picked())

    @property
    def chosen(self) -> list[str]:
        return [self._values[row] for row in self.list.selection()]

    def fill(self, labels: Mapping[str, str], *, select_first: bool = True) -> None:
        """`labels` is by value."""
        self.list.delete(*self.list.get_children())
        self._values = {self.list.insert("", "end", text=label): value for value, label in labels.items()}
        self._select(next(iter(self._values), "") if select_first else "")
        self._moved()

    def _go_down(self) -> None:
        row = self.list.focus()
        self._select(self.list.next(row) if row else next(iter(self._values), ""))

    def _select(self, row: str) -> None:
        if row:
            self.list.selection_set(row)
            self.list.focus(row)
            self.list.see(row)

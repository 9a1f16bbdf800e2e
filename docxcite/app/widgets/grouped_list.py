"""Rows under headings, which keep the user's place when they are filled anew."""

import tkinter as tk
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Generic, TypeVar

import ttkbootstrap as ttk

from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.theme import Theme
from docxcite.app.widgets.wording import one_line

T = TypeVar("T")


class GroupedList(ttk.Frame, Generic[T]):
    """With the width of a `first_column`, a row has two cells. Its look is "", "caution" or "muted"."""

    def __init__(self, parent: tk.Misc, theme: Theme, moved: Callable[[], object], first_column: int = 0) -> None:
        super().__init__(parent)
        self._moved = moved
        self._values: dict[str, T] = {}
        self._headings: dict[str, str] = {}
        self._closed: set[str] = set()
        columns = ["what"] if first_column else []
        frame, self.tree = scrolled(
            self, lambda frame: ttk.Treeview(frame, columns=columns, show="tree", selectmode="browse", height=3)
        )
        frame.pack(fill="both", expand=True)
        if first_column:
            self.tree.column("#0", width=theme.px(first_column), stretch=False)
        self.tree.bind("<<TreeviewSelect>>", lambda _: moved())
        theme.follow(self.tree, lambda: self._paint(theme))

    @property
    def chosen(self) -> T | None:
        """None if it is a heading."""
        return next((self._values.get(row) for row in self.tree.selection()), None)

    @property
    def chosen_group(self) -> list[T]:
        return [self._values[row] for group in self.tree.selection() for row in self.tree.get_children(group)]

    @contextmanager
    def refilled(self) -> Iterator[None]:
        """Add the groups inside this. The next row takes the place of one that has gone."""
        tree = self.tree
        selected = next(iter(tree.selection()), "")
        heading, position = self._headings.get(tree.parent(selected)), tree.index(selected) if selected else 0
        if selected == next(iter(self._values), ""):  # who is at the top stays there, and sees what is new
            heading = None
        self._closed -= set(self._headings.values())
        self._closed |= {name for group, name in self._headings.items() if not tree.item(group, "open")}
        top = tree.yview()[0]
        tree.delete(*tree.get_children())
        self._values, self._headings = {}, {}
        yield
        same = next((tree.get_children(group) for group, name in self._headings.items() if name == heading), ())
        if row := same[min(position, len(same) - 1)] if same else next(iter(self._values), ""):
            tree.selection_set(row)
            tree.focus(row)
            tree.yview_moveto(top if same else 0)
            if same and position:
                tree.see(row)
        self._moved()

    def add_group(self, heading: str, rows: Sequence[tuple[T, Sequence[str], str]]) -> None:
        """Each row is its value, its cells and its look."""
        if rows:
            text, is_open = f"{heading} ({len(rows):,})", heading not in self._closed
            group = self.tree.insert("", "end", text=text, open=is_open, tags="group")
            self._headings[group] = heading
            for value, cells, look in rows:
                first, *others = map(one_line, cells)
                self._values[self.tree.insert(group, "end", text=first, values=others, tags=look)] = value

    def _paint(self, theme: Theme) -> None:
        self.tree.tag_configure("group", font=theme.bold)
        self.tree.tag_configure("caution", background=theme.tint("warning", 0.12))
        self.tree.tag_configure("muted", foreground=theme.colour("secondary"))

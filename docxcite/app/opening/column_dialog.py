"""Matching the columns of a table with the fields that they hold."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.labels import notice, wrapping_label
from docxcite.app.widgets.scrolling import ScrollingFrame
from docxcite.app.widgets.wording import one_line
from docxcite.errors import DocxciteError
from docxcite.library import column_matching
from docxcite.library.column_matching import CHOICES, Column, UnmatchedTable

_NAME_LETTERS, _EXAMPLE_LETTERS = 24, 64


class ColumnDialog(Dialog):
    def __init__(
        self,
        host: Host,
        table: UnmatchedTable,
        matched: Callable[[list[str], bool], None],
        cancelled: Callable[[], None],
    ) -> None:
        """`matched` is given each column's choice, and whether the first row names the columns."""
        super().__init__(host, f"Match the columns of {table.path.name}", size=(860, 520))
        self._matched, self._cancelled = matched, cancelled
        self._columns = table.columns()
        wrapping_label(self.body, "Choose what each column holds. One that is not used stays with its row.").pack(
            fill="x"
        )
        self._notice = notice(self.body, host.theme)
        self._has_names = tk.BooleanVar(self, table.seems_to_have_names)
        self._scrolling = ScrollingFrame(self.body, host.theme)
        self._scrolling.pack(side="bottom", fill="both", expand=True, pady=(host.px(8), 0))
        self._scrolling.inner.columnconfigure(2, weight=1)
        self.choices: list[DropDown] = []
        self._labels = [self._add_row(row, column) for row, column in enumerate(self._columns)]
        self._show_cells()
        names = ttk.Checkbutton(self.footer, text="The first row names the columns", variable=self._has_names)
        names.configure(command=self._show_cells)
        names.pack(side="left")
        self.add_button("Cancel", self.close)
        self.add_button("Open", self._accept, default=True)
        self.show(next((choice for choice in self.choices if not choice.value), None))

    def close(self) -> None:
        self.destroy()
        self._cancelled()

    def _add_row(self, row: int, column: Column) -> tuple[ttk.Label, ttk.Label]:
        inner, gap = self._scrolling.inner, self.host.px(4)
        name, examples = ttk.Label(inner), ttk.Label(inner, width=1)
        choice = DropDown(inner, lambda _: self._notice.pack_forget(), width=18)
        choice.offer(CHOICES, column.guess)
        choice.bind("<FocusIn>", lambda _: self._scrolling.see(choice))
        name.grid(row=row, column=0, sticky="w")
        choice.grid(row=row, column=1, padx=3 * gap, pady=gap)
        examples.grid(row=row, column=2, sticky="ew")
        self._scrolling.scroll_with(name, examples)
        self.choices.append(choice)
        return name, examples

    def _show_cells(self) -> None:
        has_names = self._has_names.get()
        for number, (column, (name, examples)) in enumerate(zip(self._columns, self._labels, strict=True), 1):
            cells = column.examples if has_names else (column.first_cell, *column.examples)
            name.configure(text=one_line((has_names and column.first_cell) or f"Column {number}", _NAME_LETTERS))
            examples.configure(text=one_line("  |  ".join(filter(None, cells)), _EXAMPLE_LETTERS))

    def _accept(self) -> None:
        headings = [choice.value for choice in self.choices]
        try:
            column_matching.check(headings)
        except DocxciteError as error:
            self._notice.configure(text=str(error))
            self._notice.pack(fill="x", pady=(self.host.px(8), 0))
            return
        has_names = self._has_names.get()
        self.destroy()
        self._matched(headings, has_names)

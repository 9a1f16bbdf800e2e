"""Pointing out a document's reference list, a paragraph at a time."""

import tkinter as tk
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.shortcuts import SHIFT
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import TICKS, counted, one_line
from docxcite.library.paragraph_selection import ParagraphSelection
from docxcite.model import Reference

if TYPE_CHECKING:
    from docxcite.read import Document


_NOTES = {"footnote": "Footnote: ", "endnote": "Endnote: ", "textbox": "Text box: "}


class ParagraphPicker(Dialog):
    """The whole document, a paragraph to a row, with a tick on those that are in the list."""

    def __init__(self, host: Host, path: Path, document: "Document", done: Callable[[list[Reference]], None]) -> None:
        super().__init__(host, f"Pick the reference list in {path.name}", size=(980, 640))
        self._selection = selection = ParagraphSelection(host.library, path, document)
        self._done = done
        hint = "Click the first paragraph of the list, then Shift-click the last. A click or Space ticks or clears one."
        top = ttk.Frame(self.body)
        top.pack(fill="x")
        self.search = ttk.Entry(top, width=20)
        self.search.pack(side="right")
        self.search.bind("<Return>", lambda _: self._find())
        ttk.Label(top, text="Find").pack(side="right", padx=host.px(8))
        wrapping_label(top, hint).pack(fill="x")
        frame, self.list = table(self.body, host.theme, {"In list": 60, "Paragraph": 800})
        frame.pack(fill="both", expand=True, pady=(host.px(10), 0))
        self._fill()
        self.list.bind("<Button-1>", self._click)
        self.list.bind("<space>", lambda event: self._tick(self.list.focus(), event))
        for key, step in (("Up", self.list.prev), ("Down", self.list.next)):
            self.list.bind(f"<Shift-{key}>", partial(self._sweep, step))
        ttk.Button(self.footer, text="Clear all", command=self._clear).pack(side="left")
        self.add_button("Cancel", self.close)
        self._button = self.add_button("Use", self._accept, default=True)
        self._show_ticks(selection.picked)
        self.show(self.list)
        if selection.offered:
            self._go_to(str(min(selection.picked, default=selection.offered[-1])))

    def _fill(self) -> None:
        self.list.tag_configure("picked", background=self.host.theme.tint("success", 0.16))
        self.list.tag_configure("heading", font=self.host.theme.bold)
        for at in self._selection.offered:
            paragraph = self._selection.document.paragraphs[at]
            text = one_line(f"{_NOTES.get(paragraph.story, '')}{paragraph.label} {paragraph.text.text}")
            self.list.insert(
                "", "end", str(at), values=(TICKS[False], text), tags="heading" if paragraph.outline else ""
            )

    def _go_to(self, row: str) -> None:
        self.list.selection_set(row)
        self.list.focus(row)
        self.list.yview_moveto(max(self.list.index(row) - 4, 0) / len(self._selection.offered))

    def _find(self) -> str:
        found = self._selection.find(self.search.get(), int(self.list.focus() or 0))
        if found is None:
            self.bell()
        else:
            self._go_to(str(found))
        return "break"

    def _click(self, event: "tk.Event[ttk.Treeview]") -> None:
        self._tick(self.list.identify_row(event.y), event)

    def _tick(self, row: str, event: "tk.Event[ttk.Treeview]") -> None:
        if row:
            change = self._selection.extend_to if int(event.state) & SHIFT else self._selection.toggle
            self._show_ticks(change(int(row)))

    def _sweep(self, step: Callable[[str], str], _: object) -> None:
        if (row := self.list.focus()) and (following := step(row)):
            self._show_ticks(self._selection.mark([int(row), int(following)], True))

    def _clear(self) -> None:
        self._show_ticks(self._selection.mark(self._selection.offered, False))

    def _show_ticks(self, rows: Iterable[int]) -> None:
        picked = self._selection.picked
        for at in rows:
            self.list.set(str(at), 0, TICKS[at in picked])
            self.tk.call(self.list, "tag", "add" if at in picked else "remove", "picked", str(at))
        self._button.configure(text=f"Use {counted(len(picked), 'paragraph')}")
        self._button.configure(state="normal" if picked else "disabled")

    def _accept(self) -> None:
        def done(references: list[Reference]) -> None:
            self.destroy()
            self._done(references)

        self.host.run("Parsing…", partial(self._selection.parse, self.host.parse_options()), done, parent=self)

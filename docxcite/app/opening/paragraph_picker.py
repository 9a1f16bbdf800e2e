"""Pointing out a document's reference list, a paragraph at a time."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Progress
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.shortcuts import SHIFT
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library.documents import source_name
from docxcite.model import Reference
from docxcite.text.spelling import fold

if TYPE_CHECKING:
    from docxcite.read import Document

_TICKS = {True: "☑", False: "☐"}
_NOTES = {"footnote": "Footnote: ", "endnote": "Endnote: ", "textbox": "Text box: "}


class ParagraphPicker(Dialog):
    """The whole document, a paragraph to a row, with a tick on those that are in the list."""

    def __init__(self, host: Host, path: Path, document: "Document", done: Callable[[list[Reference]], None]) -> None:
        super().__init__(host, f"Pick the reference list in {path.name}", size=(980, 640))
        self._document, self._done = document, done
        entries = (each.entry for each in host.library.from_document(source_name(host.library, path)) if each.entry)
        self._rows = [at for at, paragraph in enumerate(document.paragraphs) if paragraph.text.text.strip()]
        self._picked = {place.paragraph for entry in entries for place in entry.places} & set(self._rows)
        self._last = min(self._picked, default=0)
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
        ttk.Button(self.footer, text="Clear all", command=lambda: self._set(self._rows, False)).pack(side="left")
        self.add_button("Cancel", self.close)
        self._button = self.add_button("Use", self._accept, default=True)
        self._set(sorted(self._picked), True)
        self.show(self.list)
        if self._rows:
            self._go_to(str(min(self._picked, default=self._rows[-1])))

    def _fill(self) -> None:
        self.list.tag_configure("picked", background=self.host.theme.tint("success", 0.16))
        self.list.tag_configure("heading", font=self.host.theme.bold)
        for at in self._rows:
            paragraph = self._document.paragraphs[at]
            text = one_line(f"{_NOTES.get(paragraph.story, '')}{paragraph.label} {paragraph.text.text}")
            self.list.insert(
                "", "end", str(at), values=(_TICKS[False], text), tags="heading" if paragraph.outline else ""
            )

    def _go_to(self, row: str) -> None:
        self.list.selection_set(row)
        self.list.focus(row)
        self.list.yview_moveto(max(self.list.index(row) - 4, 0) / len(self._rows))

    def _find(self) -> str:
        wanted, here = fold(self.search.get()), int(self.list.focus() or 0)
        rows = sorted(self._rows, key=lambda at: at <= here)
        found = next((at for at in rows if wanted in fold(self._document.paragraphs[at].text.text)), None)
        if found is None:
            self.bell()
        else:
            self._go_to(str(found))
        return "break"

    def _click(self, event: "tk.Event[ttk.Treeview]") -> None:
        self._tick(self.list.identify_row(event.y), event)

    def _tick(self, row: str, event: "tk.Event[ttk.Treeview]") -> None:
        if row:
            at = int(row)
            if int(event.state) & SHIFT:
                first, last = sorted((self._last, at))
                self._set([each for each in self._rows if first <= each <= last], self._last in self._picked)
            else:
                self._set([at], at not in self._picked)
            self._last = at

    def _sweep(self, step: Callable[[str], str], _: object) -> None:
        if (row := self.list.focus()) and (following := step(row)):
            self._set([int(row), int(following)], True)

    def _set(self, rows: list[int], picked: bool) -> None:
        self._picked = self._picked | set(rows) if picked else self._picked - set(rows)
        for at in rows:
            self.list.set(str(at), 0, _TICKS[picked])
        self.tk.call(self.list, "tag", "add" if picked else "remove", "picked", tuple(map(str, rows)))
        self._button.configure(text=f"Use {counted(len(self._picked), 'paragraph')}")
        self._button.configure(state="normal" if self._picked else "disabled")

    def _accept(self) -> None:
        document, picked, options = self._document, sorted(self._picked), self.host.parse_options()

        def work(progress: Progress) -> list[Reference]:
            from docxcite.lists import entries_from
            from docxcite.parse import parse_entries

            return parse_entries(entries_from(document, picked), options, progress=progress)

        def done(references: list[Reference]) -> None:
            self.destroy()
            self._done(references)

        self.host.run("Parsing…", work, done, parent=self)

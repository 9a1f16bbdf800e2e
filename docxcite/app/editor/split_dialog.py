"""Choosing where one entry becomes two."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.errors import DocxciteError
from docxcite.library.restructuring import likely_split, word_starts
from docxcite.model import Entry

_BREAK = "\n\n"


class SplitDialog(Dialog):
    def __init__(self, host: Host, entry: Entry, at: int | None, split: Callable[[int], None]) -> None:
        self._starts = word_starts(entry)
        if not self._starts:
            raise DocxciteError("This entry is a single word, so it cannot be split.")
        super().__init__(host, "Split entry", size=(680, 320))
        self._entry, self._split = entry, split
        ttk.Label(self.body, text="Click the first word of the second entry, or move the break with ← and →.").pack(
            anchor="w"
        )
        frame, self.text = scrolled(self.body, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="both", expand=True, pady=(host.px(10), 0))
        self.text.configure(cursor="hand2")
        self.text.bind("<ButtonRelease-1>", self._click)
        for key, step in (("Left", -1), ("Right", 1)):
            self.bind(f"<{key}>", partial(self._step, step))
        self.add_button("Cancel", self.close)
        self.add_button("Split", self._accept, default=True)
        self._move_to(at or likely_split(entry))
        self.show(self.text)

    def _move_to(self, offset: int) -> None:
        self._offset = max((start for start in self._starts if start <= offset), default=self._starts[0])
        self.text.show(self._entry.text.slice(0, self._offset), [("author", 0, self._offset)])
        self.text.append(_BREAK)
        self.text.see("end")
        self.text.append(self._entry.text.slice(self._offset), tag="title")

    def _click(self, event: "tk.Event[tk.Text]") -> None:
        offset = self.text.offset(f"@{event.x},{event.y}")
        self._move_to(offset if offset < self._offset else max(offset - len(_BREAK), self._offset))

    def _step(self, step: int, _: object) -> None:
        self._move_to(self._starts[max(0, min(self._starts.index(self._offset) + step, len(self._starts) - 1))])

    def _accept(self) -> None:
        self.destroy()
        self._split(self._offset)

"""A path to type or to browse for."""

import os
import tkinter as tk
from collections.abc import Callable
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.errors import DocxciteError


class PathRow(ttk.Frame):
    def __init__(
        self, parent: tk.Misc, host: Host, title: str, path: Path | None, browse: Callable[[], Path | None]
    ) -> None:
        super().__init__(parent, padding=(0, host.px(12), 0, 0))
        self._browse = browse
        ttk.Label(self, text=title, font=host.theme.bold).pack(anchor="w", pady=(0, host.px(4)))
        self.input = ttk.Entry(self, width=58)
        self.input.insert(0, str(path or ""))
        self.input.pack(side="left", fill="x", expand=True)
        ttk.Button(self, text="Choose…", command=self._choose).pack(side="right", padx=(host.px(6), 0))

    @property
    def path(self) -> Path:
        # Windows Explorer's "Copy as path" adds quotes.
        typed = Path(os.path.expanduser(self.input.get().strip().strip('"')))  # noqa: PTH111  (Path's raises on "~x")
        if not typed.is_absolute():
            raise DocxciteError("A full path is needed. Press Choose to pick one.")
        return typed

    def _choose(self) -> None:
        if path := self._browse():
            self.input.delete(0, "end")
            self.input.insert(0, str(path))

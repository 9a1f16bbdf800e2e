"""What the author wants done to the document."""

import tkinter as tk
from collections.abc import Callable
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.host import Host
from docxcite.formats.styling import STYLE_NAMES
from docxcite.word.rewriting import Options

_AS_TYPED = "As typed, with my corrections"
_FROM_FILE = "Another style, from a .csl file…"


class Choices(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, changed: Callable[[], None]) -> None:
        super().__init__(parent)
        self._host, self._changed = host, changed
        self._styles = {_AS_TYPED: "", **{label: name for name, label in STYLE_NAMES.items()}}
        self._chosen = _AS_TYPED
        self._tracked, self._live = tk.BooleanVar(self, True), tk.BooleanVar(self, False)
        ttk.Label(self, text="Style").pack(side="left")
        self.style_box = ttk.Combobox(self, state="readonly", width=30, height=15)
        self.style_box.pack(side="left", padx=(host.px(8), 0))
        self.style_box.bind("<<ComboboxSelected>>", lambda _: self._choose_style())
        self._show_style()
        for text, variable in (
            ("Track the changes", self._tracked),
            ("Turn the citations and the list into Word’s own fields", self._live),
        ):
            ttk.Checkbutton(self, text=text, variable=variable, command=changed).pack(
                side="left", padx=(host.px(18), 0)
            )

    @property
    def options(self) -> Options:
        return Options(self._live.get(), self._styles[self._chosen], self._tracked.get())

    def _choose_style(self) -> None:
        label = self.style_box.get()
        if label == _FROM_FILE:
            label = next(map(self._offer, self._host.choose_files("Choose a style", [("CSL styles", "*.csl")])), "")
        self._chosen = label or self._chosen
        self._show_style()
        if label:
            self._changed()

    def _offer(self, file: Path) -> str:
        self._styles[file.name] = str(file)
        return file.name

    def _show_style(self) -> None:
        self.style_box.configure(values=[*self._styles, _FROM_FILE])
        self.style_box.set(self._chosen)
        self.style_box.selection_clear()

"""What the author wants done to the document."""

import tkinter as tk
from collections.abc import Callable
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.host import Host
from docxcite.styles import STYLE_NAMES
from docxcite.styles.style import languages
from docxcite.word.rewriting import Options

_AS_TYPED = "As typed, with my corrections"
_OWN_LANGUAGE = "The style’s own"
_FROM_FILE = "Another style, from a .csl file…"


class Choices(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, changed: Callable[[], None]) -> None:
        super().__init__(parent)
        self._host, self._changed = host, changed
        self._styles = {_AS_TYPED: "", **{label: name for name, label in STYLE_NAMES.items()}}
        self._chosen = _AS_TYPED
        self._tracked, self._live = tk.BooleanVar(self, True), tk.BooleanVar(self, False)
        self._languages = {_OWN_LANGUAGE: "", **{label: code for code, label in languages().items()}}
        lists, ticks = ttk.Frame(self), ttk.Frame(self)
        lists.pack(fill="x")
        ticks.pack(fill="x", pady=(host.px(10), 0))
        self.style_box = self._add_list(lists, "Style", self._choose_style)
        self.language_box = self._add_list(lists, "Language", changed)
        self.language_box.configure(values=list(self._languages))
        self.language_box.set(_OWN_LANGUAGE)
        self._show_style()
        for text, variable in (
            ("Track the changes", self._tracked),
            ("Turn the citations and the list into Word’s own fields", self._live),
        ):
            box = ttk.Checkbutton(ticks, text=text, variable=variable, command=changed)
            box.pack(side="left", padx=(0, host.px(24)))

    @property
    def options(self) -> Options:
        style, language = self._styles[self._chosen], self._languages[self.language_box.get()]
        return Options(self._live.get(), style, self._tracked.get(), language)

    def _add_list(self, row: ttk.Frame, label: str, chosen: Callable[[], None]) -> ttk.Combobox:
        ttk.Label(row, text=label).pack(side="left")
        box = ttk.Combobox(row, state="readonly", width=30, height=15)
        box.pack(side="left", padx=(self._host.px(8), self._host.px(24)))
        box.bind("<<ComboboxSelected>>", lambda _: chosen())
        return box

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

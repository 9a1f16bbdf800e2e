"""What the author wants done to the document."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.drop_down import DropDown
from docxcite.styles import STYLE_NAMES
from docxcite.styles.style import languages
from docxcite.word.rewriting import Options

# Values of the lists, beside the names of styles, the paths of style files and the codes of languages.
_AS_TYPED = _OWN_LANGUAGE = ""
_FROM_FILE = "*.csl"


class OptionsForm(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, changed: Callable[[], None]) -> None:
        super().__init__(parent)
        self._host, self._changed = host, changed
        self._styles = {_AS_TYPED: "As typed, with my corrections", **STYLE_NAMES}
        self._chosen = _AS_TYPED
        self._tracked, self._live = tk.BooleanVar(self, True), tk.BooleanVar(self, False)
        lists, ticks = ttk.Frame(self), ttk.Frame(self)
        lists.pack(fill="x")
        ticks.pack(fill="x", pady=(host.px(10), 0))
        self.style_box = self._add_list(lists, "Style", self._choose_style)
        self.language_box = self._add_list(lists, "Language", lambda _: changed())
        self.language_box.offer({_OWN_LANGUAGE: "The style’s own", **languages()}, _OWN_LANGUAGE)
        self._show_style()
        for text, variable in (
            ("Track the changes", self._tracked),
            ("Turn the citations and the list into Word’s own fields", self._live),
        ):
            box = ttk.Checkbutton(ticks, text=text, variable=variable, command=changed)
            box.pack(side="left", padx=(0, host.px(24)))

    @property
    def options(self) -> Options:
        return Options(self._live.get(), self._chosen, self._tracked.get(), self.language_box.value)

    def _add_list(self, row: ttk.Frame, label: str, chosen: Callable[[str], None]) -> DropDown:
        ttk.Label(row, text=label).pack(side="left")
        box = DropDown(row, chosen, width=30, height=15)
        box.pack(side="left", padx=(self._host.px(8), self._host.px(24)))
        return box

    def _choose_style(self, value: str) -> None:
        style = self._ask_for_style_file() if value == _FROM_FILE else value
        if style is not None:
            self._chosen = style
            self._changed()
        self._show_style()

    def _ask_for_style_file(self) -> str | None:
        if not (files := self._host.choose_files("Choose a style", [("CSL styles", "*.csl")])):
            return None
        self._styles[str(files[0])] = files[0].name
        return str(files[0])

    def _show_style(self) -> None:
        self.style_box.offer({**self._styles, _FROM_FILE: "Another style, from a .csl file…"}, self._chosen)

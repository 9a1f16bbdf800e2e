"""What the author wants done to the document."""

import tkinter as tk
from collections.abc import Callable, Sequence

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.services.style_chooser import StyleChooser
from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.labels import wrapping_label
from docxcite.styles.style import languages
from docxcite.word.checking.wording import listed
from docxcite.word.rewriting import Options

# Values of the lists, beside the names of styles, the paths of style files and the codes of languages.
_AS_TYPED = _OWN_LANGUAGE = _PLAIN_TEXT = ""
_ANOTHER = "*"
_FIELDS = {_PLAIN_TEXT: "Plain text", "word": "Word’s own fields", "zotero": "Zotero’s fields"}


class OptionsForm(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, changed: Callable[[], None]) -> None:
        super().__init__(parent)
        self._host, self._changed = host, changed
        self._chosen = _AS_TYPED
        self._tracked = tk.BooleanVar(self, True)
        self._dedupe, self._take_over = tk.BooleanVar(self, False), tk.BooleanVar(self, False)
        lists, ticks = ttk.Frame(self), ttk.Frame(self)
        lists.pack(fill="x")
        ticks.pack(fill="x", pady=(host.px(10), 0))
        self.style_box = self._add_list(lists, "Style", self._choose_style, 32)
        self.language_box = self._add_list(lists, "Language", lambda _: changed(), 18)
        self.language_box.offer({_OWN_LANGUAGE: "The style’s own", **languages()}, _OWN_LANGUAGE)
        self.fields_box = self._add_list(lists, "Citations and list", lambda _: changed(), 16)
        self.fields_box.offer(_FIELDS, _PLAIN_TEXT)
        self._show_style()
        for text, variable in (
            ("Track the changes", self._tracked),
            ("Merge duplicates", self._dedupe),
        ):
            box = ttk.Checkbutton(ticks, text=text, variable=variable, command=changed)
            box.pack(side="left", padx=(0, host.px(24)))
        self._offer = ttk.Frame(self)
        self._offer_box = ttk.Checkbutton(self._offer, variable=self._take_over, command=changed)
        self._offer_box.pack(side="left")
        self._offer_warning = wrapping_label(self._offer, bootstyle="warning")
        self._offer_warning.pack(side="left", fill="x", expand=True, padx=(host.px(12), 0))

    @property
    def options(self) -> Options:
        return Options(
            live=self.fields_box.value != _PLAIN_TEXT,
            fields=self.fields_box.value or Options().fields,
            style=self._chosen,
            tracked=self._tracked.get(),
            language=self.language_box.value,
            dedupe=self._dedupe.get(),
            take_over=self._take_over.get(),
        )

    def offer_take_over(self, managers: Sequence[str]) -> None:
        if not managers:
            self._offer.pack_forget()
            return
        names = listed(managers)
        self._offer_box.configure(text=f"Take over the citations and the list from {names}")
        self._offer_warning.configure(text=f"In the copy, {names} will then no longer manage them.")
        self._offer.pack(side="bottom", fill="x", pady=(self._host.px(10), 0))

    def _add_list(self, row: ttk.Frame, label: str, chosen: Callable[[str], None], width: int) -> DropDown:
        ttk.Label(row, text=label).pack(side="left")
        box = DropDown(row, chosen, width=width, height=15)
        box.pack(side="left", padx=(self._host.px(8), self._host.px(24)))
        return box

    def _choose_style(self, value: str) -> None:
        if value == _ANOTHER:
            StyleChooser(self._host, self._choose_style)
        else:
            self._chosen = value
            self._changed()
        self._show_style()

    def _show_style(self) -> None:
        first = {_AS_TYPED: "As typed, with my corrections", _ANOTHER: "Find a journal or another style…"}
        self.style_box.offer(first | self._host.settings.offered_styles, self._chosen)

"""What the author wants done to the document."""

import tkinter as tk
from collections.abc import Callable

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.services.style_chooser import StyleChooser
from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.wording import one_line
from docxcite.styles.style import languages
from docxcite.word.checking.wording import listed
from docxcite.word.rewriting import Options, Plan
from docxcite.word.rewriting.plan import WordKey

# Values of the lists, beside the names of styles, the paths of style files and the codes of languages.
_AS_TYPED = _OWN_LANGUAGE = _PLAIN_TEXT = ""
_ANOTHER = "*"
_FIELDS = {_PLAIN_TEXT: "Plain text", "word": "Word’s own fields", "zotero": "Zotero’s fields"}
_OFFERS = {"heading": "Change the heading", "abbreviate": "Abbreviate journals"}
_WITH_A_STYLE = {
    "accept_guesses": "Entries in doubt are restyled by their best reading. A comment says what was guessed.",
    "sentence_case": "Titles get small letters where the style wants them. Names keep their capitals.",
}
_LONGEST_EXAMPLE = 22


class OptionsForm(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, changed: Callable[[], None]) -> None:
        super().__init__(parent)
        self._host, self._changed = host, changed
        self._chosen = _AS_TYPED
        self._flipped = frozenset[WordKey]()
        self._ticks: dict[str, tk.BooleanVar] = {}
        self._boxes: dict[str, ttk.Checkbutton] = {}
        lists, ticks, self._style_offers, self._take_over = rows = [ttk.Frame(self) for _ in range(4)]
        self.columnconfigure(0, weight=1)
        for at, row in enumerate(rows):
            row.grid(row=at, sticky="ew", pady=(host.px(8) if at else 0, 0))
        self.style_box = self._add_list(lists, "Style", self._choose_style, 20)
        self.style_box.pack(fill="x", expand=True)
        self.language_box = self._add_list(lists, "Language", lambda _: changed(), 15)
        self.language_box.offer({_OWN_LANGUAGE: "The style’s own", **languages()}, _OWN_LANGUAGE)
        self.fields_box = self._add_list(lists, "Citations", lambda _: changed(), 16)
        self.fields_box.pack(padx=(host.px(8), 0))
        self.fields_box.offer(_FIELDS, _PLAIN_TEXT)
        self._add_tick(ticks, "tracked", "Track the changes")
        self._add_tick(ticks, "dedupe", "Merge duplicates")
        self._add_tick(ticks, "accept_guesses", "Accept guesses")
        self._add_tick(ticks, "sentence_case", "Sentence case")
        for option, tip in _WITH_A_STYLE.items():
            ttk.ToolTip(self._boxes[option], text=tip, delay=300, padding=4)
        for option in _OFFERS:
            self._add_tick(self._style_offers, option)
        self._add_tick(self._take_over, "take_over")
        self._take_over_warning = wrapping_label(self._take_over, bootstyle="warning")
        self._take_over_warning.pack(side="left", fill="x", expand=True)
        self._style_offers.grid_remove()
        self._take_over.grid_remove()
        self._show_style()

    @property
    def options(self) -> Options:
        ticked = {option for option, tick in self._ticks.items() if tick.get()}
        restyling = ticked if self._chosen else set()
        return Options(
            live=self.fields_box.value != _PLAIN_TEXT,
            fields=self.fields_box.value or Options().fields,
            style=self._chosen,
            language=self.language_box.value,
            tracked="tracked" in ticked,
            dedupe="dedupe" in ticked,
            take_over="take_over" in ticked,
            accept_guesses="accept_guesses" in restyling,
            sentence_case="sentence_case" in restyling,
            heading="heading" in restyling,
            abbreviate="abbreviate" in restyling,
            flipped=self._flipped,
        )

    def flip(self, word: WordKey) -> None:
        self._flipped ^= {word}
        self._changed()

    def show_offers(self, plan: Plan) -> None:
        """These boxes show only where they would change something."""
        for option in _OFFERS:
            self._boxes[option].pack_forget()
        for option, *example in plan.offers:
            before, after = (one_line(each, _LONGEST_EXAMPLE) for each in example)
            self._boxes[option].configure(text=f"{_OFFERS[option]}: {before} → {after}")
            self._boxes[option].pack(side="left", padx=(0, self._host.px(24)))
        names = listed(plan.managers) if plan.managers else ""
        self._boxes["take_over"].configure(text=f"Take over the citations and the list from {names}")
        self._take_over_warning.configure(text=f"In the copy, {names} will then no longer manage them.")
        for row, is_wanted in ((self._style_offers, plan.offers), (self._take_over, plan.managers)):
            if is_wanted:
                row.grid()
            else:
                row.grid_remove()

    def _add_tick(self, row: ttk.Frame, option: str, text: str = "") -> None:
        self._ticks[option] = tick = tk.BooleanVar(self, getattr(Options(), option))
        self._boxes[option] = ttk.Checkbutton(row, text=text, variable=tick, command=self._changed)
        self._boxes[option].pack(side="left", padx=(0, self._host.px(24)))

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
        for option in _WITH_A_STYLE:
            if self._chosen:
                self._boxes[option].pack(side="left", padx=(0, self._host.px(24)))
            else:
                self._boxes[option].pack_forget()

"""The entry as typed, in which the user selects words and gives them to a field."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.focus import drop_menu
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.shortcuts import SHIFT, latin_key
from docxcite.app.widgets.styled_view import StyledView
from docxcite.library import selecting
from docxcite.model import Reference, Span
from docxcite.model.types import FIELD_LABELS, type_of

FIELD_KEYS = {
    "author": "a", "issued": "y", "title": "t", "container-title": "j", "volume": "v", "issue": "i", "page": "p",
    "editor": "e", "publisher": "b", "publisher-place": "l", "collection-title": "s", "DOI": "d", "URL": "u",
    "note": "n",
}  # fmt: skip
_MOST_LINES = 5
_HINT = "Click or select words above, then press a field’s key or button. Shift adds to the field."


class EntryView(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, assign: Callable[[str, Span, bool], None]) -> None:
        super().__init__(parent)
        self.host, self._assign = host, assign
        self._reference = Reference()
        self._last: Span | None = None
        """What was last selected, from where the arrow keys go on."""
        frame, self.text = scrolled(self, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="x")
        self.text.configure(exportselection=False)
        self.text.bind("<Configure>", lambda _: self._fit_height())
        self.text.bind("<ButtonRelease-1>", self._select_phrase)
        self.text.bind("<Shift-Button-1>", self._extend_to_phrase)
        for key in ("Left", "Right", "Up", "Down"):
            self.text.bind(f"<{key}>", self._step)
        self.text.bind("<Key>", self._take_key)
        for modifier in ("Control", "Command" if host.root.winsys == "aqua" else "Alt"):
            self.text.bind(f"<{modifier}-Key>", lambda _: None)  # a shortcut, and not a field's key
        self._chip_area = ttk.Frame(self)
        self._chip_area.pack(fill="x", pady=(host.px(6), 0), padx=(0, host.px(8)))
        self._chip_area.bind("<Configure>", lambda _: self._flow_chips())
        self._chips = {field: self._chip(partial(self._click, field)) for field in FIELD_KEYS}
        self._more = self._chip(lambda _: self._post_more())
        self._more.configure(text="Other (O) ▾")
        self._more_menu = ttk.Menu(self)
        self._unused_menu = ttk.Menu(self._more_menu)
        self._offered: list[ttk.TkLabel] = []
        if not host.theme.low_screen:
            wrapping_label(self, _HINT, font=host.theme.small, bootstyle="secondary").pack(fill="x")
        host.theme.follow(self, self._paint)

    def show(self, reference: Reference) -> None:
        before, self._reference = self._reference, reference
        if reference.entry and (reference.entry, reference.spans) != (before.entry, before.spans):
            self.text.show(reference.entry.text, reference.spans)
            if reference.entry is not before.entry:
                self._last = None
            self._fit_height()
        if reference.type != before.type or not self._offered:
            work = type_of(reference.type)
            for field, chip in self._chips.items():
                chip.configure(text=f"{work.label_of(field)} ({FIELD_KEYS[field].upper()})")
            self._offered = [*(self._chips[field] for field in FIELD_KEYS if field in work.fields), self._more]
            self._flow_chips()

    def focus_doubt(self) -> None:
        self.text.focus_set()
        if span := self.text.selected_span() or selecting.doubted_words(self._reference):
            self.text.select_span(span)

    def _chip(self, press: Callable[["tk.Event[ttk.TkLabel]"], object]) -> ttk.TkLabel:
        px = self.host.px
        chip = ttk.TkLabel(self._chip_area, autostyle=False, font=self.host.theme.small, padx=px(6), pady=px(2))
        chip.configure(cursor="hand2", borderwidth=0)
        chip.bind("<Button-1>", press)
        return chip

    def _flow_chips(self) -> None:
        gap, room = self.host.px(4), self._chip_area.winfo_width()
        x = y = 0
        height = self._more.winfo_reqheight() + gap
        for chip in self._chips.values():
            if chip not in self._offered:
                chip.place_forget()
        for chip in self._offered:
            if x and x + chip.winfo_reqwidth() > room:
                x, y = 0, y + height
            chip.place(x=x, y=y)
            x += chip.winfo_reqwidth() + gap
        self._chip_area.configure(height=y + height)

    def _fit_height(self) -> None:
        if self.text.winfo_width() == 1:  # not laid out yet
            return
        # Measuring every line of a very long entry would take long, and only the first few matter.
        end = self.text.index("1.0 + 1200 chars - 1 chars")
        lines = int(self.tk.call(self.text, "count", "-update", "-displaylines", "1.0", end)) + 1
        self.text.set_lines(min(lines, 3) if self.host.theme.low_screen else max(3, min(lines, _MOST_LINES)))

    def _post_more(self) -> None:
        """The type's other fields. Those that it does not use are a level down."""
        work, menu = type_of(self._reference.type), self._more_menu
        for each in (menu, self._unused_menu):
            each.delete(0, "end")
        for field in sorted(FIELD_LABELS, key=lambda field: work.label_of(field).lower()):
            if self._chips.get(field) not in self._offered:
                place = menu if field in work.fields else self._unused_menu
                place.add_command(label=work.label_of(field), underline=0, command=partial(self._give, field, False))
        menu.add_cascade(label="Fields of other types", menu=self._unused_menu)
        drop_menu(menu, self._more)

    def _click(self, field: str, event: "tk.Event[ttk.TkLabel]") -> None:
        self._give(field, bool(int(event.state) & SHIFT))

    def _take_key(self, event: "tk.Event[tk.Text]") -> None:
        if latin_key(event) == "o":
            self._post_more()
        for field, key in FIELD_KEYS.items():
            if latin_key(event) == key:
                self._give(field, bool(int(event.state) & SHIFT))

    def _give(self, field: str, add: bool) -> None:
        span, text = self.text.selected_span(), self._reference.original
        if not span or not selecting.words(text[slice(*span)]):
            self.host.say("First select some words in the entry, with the mouse or the arrow keys.")
            return
        self.text.tag_remove("sel", "1.0", "end")
        self._last = selecting.whole_words(text, span)
        self._assign(field, self._last, add)
        self.text.focus_set()

    def _phrase_at(self, event: "tk.Event[tk.Text]") -> Span | None:
        at = self.text.offset(f"@{event.x},{event.y}")
        return next((span for span in reversed(selecting.phrases(self._reference)) if span[0] <= at), None)

    def _select_phrase(self, event: "tk.Event[tk.Text]") -> None:
        if not self.text.selected_span() and (phrase := self._phrase_at(event)):
            self.text.select_span(phrase)

    def _extend_to_phrase(self, event: "tk.Event[tk.Text]") -> str:
        self.text.focus_set()
        if phrase := self._phrase_at(event):
            start, end = self.text.selected_span() or phrase
            self.text.select_span((min(start, phrase[0]), max(end, phrase[1])))
        return "break"

    def _step(self, event: "tk.Event[tk.Text]") -> str:
        """The arrow keys select words and phrases, since read-only text shows no cursor."""
        reference, by_word = self._reference, event.keysym in ("Left", "Right")
        units = selecting.words(reference.original) if by_word else selecting.phrases(reference)
        forward, extend = event.keysym in ("Right", "Down"), bool(int(event.state) & SHIFT)
        if span := selecting.step(units, self.text.selected_span() or self._last, forward, extend):
            self._last = span
            self.text.select_span(span)
        return "break"

    def _paint(self) -> None:
        theme = self.host.theme
        for field, chip in self._chips.items():
            chip.configure(background=theme.field_colour(field), foreground=theme.colour("fg"))
        self._more.configure(background=theme.field_colour(""), foreground=theme.colour("fg"))

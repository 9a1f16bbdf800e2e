"""The entry as typed, in which the user selects words and gives them to a field."""

import re
import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.host import Host
from docxcite.app.widgets import StyledView, scrolled
from docxcite.model import Reference, Span
from docxcite.model.types import FIELD_LABELS, type_of

FIELD_KEYS = {
    "author": "a", "issued": "y", "title": "t", "container-title": "j", "volume": "v", "issue": "i", "page": "p",
    "editor": "e", "publisher": "b", "publisher-place": "l", "DOI": "d", "URL": "u", "note": "n",
}  # fmt: skip
_WORD = re.compile(r"[^\W_]+")
_SHIFT = 0x1
_MOST_LINES = 5
_HINT = "Select words above, then press a field’s key or button. Shift adds to the field."


def whole_words(text: str, span: Span) -> Span:
    """A drag that stops inside a word or number takes all of it. "SmithJA2019" counts as three."""

    def inside(at: int) -> bool:
        pair = text[at - 1 : at + 1] if 0 < at < len(text) else " "
        return pair.isdigit() or (pair.isalpha() and (pair[1].islower() or all(map(str.isupper, pair))))

    start, end = span
    while inside(start):
        start -= 1
    while inside(end):
        end += 1
    return start, end


class EntryView(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, assign: Callable[[str, Span, bool], None]) -> None:
        super().__init__(parent)
        self.host, self._assign = host, assign
        self._reference = Reference()
        self._anchor = self._caret = -1
        frame, self.text = scrolled(self, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="x")
        self.text.configure(exportselection=False)
        self.text.bind("<Configure>", lambda _: self._fit_height())
        self.text.bind("<Button-1>", lambda _: self._forget_caret(), add=True)
        for key, step in (("Left", -1), ("Right", 1)):
            self.text.bind(f"<{key}>", partial(self._step, step, False))
            self.text.bind(f"<Shift-{key}>", partial(self._step, step, True))
        self.text.bind("<Key>", self._take_key)
        for modifier in ("Control", "Command" if host.root.winsys == "aqua" else "Alt"):
            self.text.bind(f"<{modifier}-Key>", lambda _: None)  # a shortcut, and not a field's key
        self._chip_area = ttk.Frame(self)
        self._chip_area.pack(fill="x", pady=(host.px(6), 0), padx=(0, host.px(8)))
        self._chip_area.bind("<Configure>", lambda _: self._flow_chips())
        self._chips = {field: self._chip(partial(self._click, field)) for field in FIELD_KEYS}
        self._more = self._chip(self._post_more)
        self._more.configure(text="Other ▾")
        self._more_menu = ttk.Menu(self)
        self._offered: list[ttk.TkLabel] = []
        ttk.Label(self, text=_HINT, font=host.theme.small, bootstyle="secondary", width=1).pack(fill="x")
        host.theme.follow(self, self._paint)

    def show(self, reference: Reference) -> None:
        before, self._reference = self._reference, reference
        if reference.entry and (reference.entry, reference.spans) != (before.entry, before.spans):
            self.text.show(reference.entry.text, reference.spans)
            if reference.entry is not before.entry:
                self._forget_caret()
            self._fit_height()
        if reference.type != before.type or not self._offered:
            work = type_of(reference.type)
            for field, chip in self._chips.items():
                chip.configure(text=f"{work.label_of(field)} ({FIELD_KEYS[field].upper()})")
            self._offered = [*(self._chips[field] for field in FIELD_KEYS if field in work.fields), self._more]
            self._flow_chips()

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
        # Measuring every line of a very long entry would take long, and only the first few matter.
        lines = int(self.tk.call(self.text, "count", "-update", "-displaylines", "1.0", "1.0 + 1200 chars")) + 1
        self.text.configure(height=min(lines, 3) if self.host.theme.low_screen else max(3, min(lines, _MOST_LINES)))

    def _post_more(self, event: "tk.Event[ttk.TkLabel]") -> None:
        work, menu = type_of(self._reference.type), self._more_menu
        menu.delete(0, "end")
        others = [
            field
            for field in dict.fromkeys((*work.fields, *FIELD_LABELS))
            if self._chips.get(field) not in self._offered
        ]
        for at, field in enumerate(others):
            menu.add_command(
                label=work.label_of(field), command=partial(self._give, field, False), columnbreak=at == 16
            )
        menu.tk_popup(event.x_root, event.y_root)

    def _click(self, field: str, event: "tk.Event[ttk.TkLabel]") -> None:
        self._give(field, bool(int(event.state) & _SHIFT))

    def _take_key(self, event: "tk.Event[tk.Text]") -> None:
        for field, key in FIELD_KEYS.items():
            if event.keysym.lower() == key:
                self._give(field, bool(int(event.state) & _SHIFT))

    def _give(self, field: str, add: bool) -> None:
        span = self.text.selected_span()
        if not span or not _WORD.search(self._reference.original, *span):
            self.host.say("First select some words in the entry, with the mouse or the arrow keys.")
            return
        self.text.tag_remove("sel", "1.0", "end")
        self._assign(field, whole_words(self._reference.original, span), add)
        self.text.focus_set()

    def _forget_caret(self) -> None:
        self._anchor = self._caret = -1

    def _step(self, step: int, extend: bool, _: object) -> str:
        """The arrow keys select word by word, since read-only text shows no cursor."""
        text = self._reference.original
        if words := [match.span() for match in _WORD.finditer(text)]:
            if self._caret < 0 and (span := self.text.selected_span()):
                touched = [at for at, (start, end) in enumerate(words) if start < span[1] and span[0] < end] or [-1]
                self._anchor, self._caret = touched[0], touched[-1]
            self._caret = max(0, min(self._caret + step, len(words) - 1))
            if not extend or self._anchor < 0:
                self._anchor = self._caret
            first, last = sorted((self._anchor, self._caret))
            self.text.select_span((words[first][0], words[last][1]))
        return "break"

    def _paint(self) -> None:
        theme = self.host.theme
        for field, chip in self._chips.items():
            chip.configure(background=theme.field_colour(field), foreground=theme.colour("fg"))
        self._more.configure(background=theme.field_colour(""), foreground=theme.colour("fg"))

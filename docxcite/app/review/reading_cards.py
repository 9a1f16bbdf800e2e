"""The readings of an entry side by side, with their differences marked."""

import re
import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.library import editing, review
from docxcite.library.reading_comparison import compare, compared_fields
from docxcite.model import Reference

_LABEL_WIDTH = 112
_EMPTY = "–"
_LONG_WORD = re.compile(r"\S{24}")


class ReadingCards(ttk.Frame):
    """A card for each reading, under a button that chooses it. One is current: its button is the coloured one."""

    def __init__(self, parent: tk.Misc, host: Host, choose: Callable[[int], None], moved: Callable[[], None]) -> None:
        super().__init__(parent)
        self.host, self._moved = host, moved
        self.readings: list[Reference] = []
        self.at = 0
        self._rows = 0
        self._thin = ("TkDefaultFont", -host.px(3))
        self._cards: list[tuple[ttk.Button, ttk.Frame, StyledView]] = []
        self.rowconfigure(1, weight=1)
        for at in range(review.MAX_READINGS):
            button = ttk.Button(self, command=partial(choose, at), bootstyle="neutral", width=1)
            button.bind("<FocusIn>", partial(self._take_focus, at))
            frame, text = scrolled(self, lambda frame: StyledView(frame, host.theme))
            text.configure(takefocus=False, tabs=str(host.px(_LABEL_WIDTH)))
            text.tag_configure("row", lmargin2=host.px(_LABEL_WIDTH))
            text.tag_configure("link", wrap="char")
            text.bind("<Configure>", lambda _: self._align())
            bar = frame.grid_columnconfigure(1)["minsize"]
            button.grid(row=0, column=at, sticky="ew", padx=(0, bar), pady=(0, host.px(4)))
            frame.grid(row=1, column=at, sticky="nsew")
            self._cards.append((button, frame, text))

    @property
    def button(self) -> ttk.Button:
        return self._cards[self.at][0]

    def show(self, readings: list[Reference], captions: list[str], current: int) -> None:
        self.readings = readings
        fields = compared_fields(readings)
        self._rows = len(fields)
        for at, (button, frame, text) in enumerate(self._cards):
            used = at < len(readings)
            self.columnconfigure(at, weight=int(used), uniform="card" if used else "")
            for part in (button, frame):
                (part.grid if used else part.grid_remove)()
            if used:
                button.configure(text=f"{captions[at]} ({at + 1})")
                self._write(text, at)
        self._align()
        self._take_focus(current, None)

    def move(self, step: int) -> None:
        if self.readings:
            self._cards[(self.at + step) % len(self.readings)][0].focus_set()

    def scroll(self, lines: int) -> None:
        for _, _, text in self._cards:
            text.yview_scroll(lines, "units")

    def _take_focus(self, at: int, _: object) -> None:
        self.at = at = min(at, max(len(self.readings) - 1, 0))  # the event may come from a card that has just gone
        for number, (button, _, _) in enumerate(self._cards):
            button.configure(bootstyle="primary" if number == at else "neutral")
        self._moved()

    def _write(self, text: StyledView, at: int) -> None:
        text.show("")
        for row, line in enumerate(compare(self.readings, at)):
            sign = "≠ " if line.differs else "? " if line.doubted else ""
            label = "Type" if line.field == "type" else editing.label_of(self.readings[at], line.field)
            text.append(f"{sign}{label}\t", tag="bold" if sign else "muted")
            marks = [("found", *line.marked)] if sign else []
            text.append(line.value or _EMPTY, marks, tag="" if line.value else "muted")
            text.append("\n")
            text.append("\n", tag=f"gap{row}")
            for tag in ("row", "link") if _LONG_WORD.search(line.value.text) else ("row",):
                text.tag_add(tag, f"{2 * row + 1}.0", f"{2 * row + 1}.end")

    def _align(self) -> None:
        """A field starts at the same height in every card, however its value wraps: a thin line after it grows."""
        texts = [text for _, _, text in self._cards[: len(self.readings)]]
        pitch = int(self.tk.call("font", "metrics", self.host.theme.regular, "-linespace")) + self.host.px(3)
        for row in range(self._rows):
            count = ("count", "-update", "-displaylines", f"{2 * row + 1}.0", f"{2 * row + 1}.end")
            wraps = [int(self.tk.call(text, *count)) if text.winfo_width() > 1 else 0 for text in texts]
            for text, own in zip(texts, wraps, strict=True):
                text.tag_configure(f"gap{row}", font=self._thin, spacing3=(max(wraps) - own) * pitch)
        # Where the cards are too low for every field, it is the differences that must be in view.
        marked = [at for text in texts for at in text.tag_ranges("bold")[::2]]
        for index in sorted(marked, key=lambda at: -int(str(at).split(".")[0])):
            for text in texts:
                if text.winfo_height() > 1:
                    text.see(index)

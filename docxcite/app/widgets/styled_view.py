"""Read-only text with its italics and coloured marks."""

import math
import tkinter as tk
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import Any

import ttkbootstrap as ttk

from docxcite.app.widgets.focus import move_focus
from docxcite.app.widgets.theme import Theme
from docxcite.model import FieldSpan, Span, StyledText
from docxcite.model.styled_text import STYLES
from docxcite.model.types import FIELD_LABELS


class StyledView(ttk.Text):
    """Text to read and select, with its italics and with coloured marks.

    A mark is a field's name, or "added", "removed", "found", "unsure" or "muted".
    """

    def __init__(self, parent: tk.Misc, theme: Theme, *, height: int = 3, width: int = 20) -> None:
        super().__init__(parent, height=height, width=width, wrap="word", font=theme.regular, state="disabled")
        self._theme = theme
        self.configure(spacing2=theme.px(3), takefocus=True, cursor="xterm")
        # Windows and macOS let the user copy from a read-only text only once it has the focus.
        self.bind("<Button-1>", lambda _: self.focus_set())
        self.bind("<Tab>", lambda _: move_focus(self.tk_focusNext()))
        self.bind("<<PrevWindow>>", lambda _: move_focus(self.tk_focusPrev()))
        theme.follow(self, self._paint)

    def set_lines(self, lines: int) -> None:
        """Tk's height leaves out the gaps between wrapped lines, but counts the one above a paragraph."""
        self.configure(height=lines, spacing1=self.cget("spacing2"), pady=self._theme.px(2))

    def show(self, text: StyledText | str, marks: Iterable[FieldSpan | tuple[str, int, int]] = ()) -> None:
        self.configure(state="normal")
        self.delete("1.0", "end")
        self.append(text, marks)

    def append(
        self, text: StyledText | str, marks: Iterable[FieldSpan | tuple[str, int, int]] = (), *, tag: str = ""
    ) -> None:
        """`tag` is a mark, or "bold" or "italic", for all of the text."""
        styled = StyledText(text) if isinstance(text, str) else text
        stretches = [*marks, *((style, start, end) for style in STYLES for start, end in styled.spans(style))]
        # Text is inserted in tagged pieces, since Tk 8.6 and Python count characters beyond U+FFFF differently.
        cuts = sorted({0, len(styled), *(at for _, start, end in stretches for at in (start, end))})
        pieces: list[Any] = []
        for start, end in pairwise(cuts):
            tags = [name for name, first, last in [*stretches, (tag, start, end)] if name and first <= start < last]
            bold_italic = "italic" in tags and ("bold" in tags or "found" in tags)
            tags += ["bold_italic"] if bold_italic else []
            piece = styled.text[start:end]
            pieces += _as_small_capitals(piece, tags) if "small_caps" in tags else [piece, tuple(tags)]
        self.configure(state="normal")
        if pieces:
            self.insert("end", *pieces)
        self.configure(state="disabled")

    def offset(self, index: str) -> int:
        """A Tk index as an offset into the Python string."""
        return min(len(self.get("1.0", index)), len(self.get("1.0", "end")) - 1)  # Tk adds a line break

    def selected_span(self) -> Span | None:
        return (self.offset("sel.first"), self.offset("sel.last")) if self.tag_ranges("sel") else None

    def select_span(self, span: Span) -> None:
        start, end = map(self._index, span)
        self.tag_remove("sel", "1.0", "end")
        self.tag_add("sel", start, end)
        self.see(end)

    def _index(self, offset: int) -> str:
        """Tk may count a character beyond U+FFFF as two, so the index is found by trying."""
        count = offset
        while (short := offset - self.offset(f"1.0 + {count} chars")) > 0 and count < 2 * offset:
            count += short
        return f"1.0 + {count} chars"

    def _paint(self) -> None:
        theme = self._theme
        for field in FIELD_LABELS:
            self.tag_configure(field, background=theme.field_colour(field))
        for style, font in (("italic", theme.italic), ("bold", theme.bold), ("bold_italic", theme.bold_italic)):
            self.tag_configure(style, font=font)
        self.tag_configure("small_letter", font=theme.small_capital)
        self.tag_configure("underline", underline=True)
        self.tag_configure("superscript", offset=theme.px(4), font=theme.small)
        self.tag_configure("subscript", offset=-theme.px(3), font=theme.small)
        self.tag_configure("added", background=theme.tint("success"), underline=True)
        self.tag_configure("removed", background=theme.tint("danger"), overstrike=True)
        self.tag_configure("found", background=theme.tint("#f59e0b", 0.35), font=theme.bold)
        self.tag_configure("unsure", background=theme.tint("#f59e0b", 0.35), underline=True)
        self.tag_configure("muted", foreground=theme.colour("secondary"))
        self.configure(selectbackground=theme.colour("primary"), selectforeground=theme.colour("bg"))
        self.configure(inactiveselectbackground=theme.colour("primary"))
        for tag in (
            "bold_italic",
            "small_letter",
            "superscript",
            "subscript",
            "sel",
        ):  # of several fonts, the topmost is used
            self.tag_raise(tag)


def _as_small_capitals(text: str, tags: list[str]) -> list[object]:
    """Tk's fonts have none, so small letters become capitals in a smaller font. "ß" stays, to keep the offsets."""
    pieces: list[object] = []
    for is_small, letters in groupby(text, lambda letter: letter.islower() and len(letter.upper()) == 1):
        run = "".join(letters)
        pieces += [run.upper(), (*tags, "small_letter")] if is_small else [run, tuple(tags)]
    return pieces


class StyledLabel(StyledView):
    """Looks like a wrapping label, which cannot show italics. Lay it out so that it fills its row."""

    def __init__(self, parent: tk.Misc, theme: Theme, text: StyledText, *, muted: bool = False) -> None:
        super().__init__(parent, theme, height=1, width=1)
        self.configure(takefocus=False, cursor="", background=theme.colour("bg"))
        self.configure(borderwidth=0, highlightthickness=0, padx=0, pady=0, spacing2=0)
        self.append(text, tag="muted" if muted else "")
        self.bind("<Configure>", lambda _: self._fit_height())

    def _fit_height(self) -> None:
        """Tk counts a height in plain lines, and raised or lowered text makes a line taller."""
        pixels = int(self.tk.call(self, "count", "-update", "-ypixels", "1.0", "end"))
        self.configure(
            height=math.ceil(pixels / int(self.tk.call("font", "metrics", self._theme.regular, "-linespace")))
        )

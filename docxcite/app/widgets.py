"""Small widgets that several windows use."""

import tkinter as tk
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import accumulate, pairwise
from tkinter import font as tkfont
from typing import Any, Literal, TypeVar

import ttkbootstrap as ttk

from docxcite.app.theme import Theme
from docxcite.model import FieldSpan, Span, StyledText
from docxcite.model.styled_text import STYLES
from docxcite.model.types import FIELD_LABELS

W = TypeVar("W", bound=tk.Text | ttk.Treeview | tk.Listbox | tk.Canvas)
_LONGEST_CELL = 200


def counted(number: int, singular: str = "entry", plural: str = "") -> str:
    """Such as "1 entry" or "1,200 entries"."""
    plural = plural or (singular[:-1] + "ies" if singular.endswith(("ry", "ty")) else singular + "s")
    return f"{number:,} {singular if number == 1 else plural}"


def one_line(text: str, limit: int = 300) -> str:
    """For a table cell, which shows line breaks badly and draws long text slowly."""
    return " ".join(text[:limit].split()) + ("…" if len(text) > limit else "")


class Shortener:
    """Ends text with "…" where a column would cut it in the middle of a letter."""

    def __init__(self, widget: tk.Misc, font: str) -> None:
        self._measure = cache(tkfont.nametofont(font, widget).measure)

    def __call__(self, text: str, width: int) -> str:
        text = one_line(text, _LONGEST_CELL)
        ends = list(accumulate(map(self._measure, text)))
        if not ends or ends[-1] <= width:
            return text
        return text[: bisect_right(ends, width - self._measure("…"))].rstrip(" ,:") + "…"


def scrolled(
    parent: tk.Misc, make: Callable[[ttk.Frame], W], moved: Callable[[float, float], None] | None = None
) -> tuple[ttk.Frame, W]:
    """A frame to lay out, and the widget that `make` builds in it. The scroll bar shows only when it is of use."""
    frame = ttk.Frame(parent)
    widget = make(frame)
    bar = ttk.Scrollbar(frame, command=widget.yview, bootstyle="round")
    widget.grid(row=0, column=0, sticky="nsew")
    frame.rowconfigure(0, weight=1)
    frame.columnconfigure(0, weight=1)
    # Its room is kept, or text would wrap anew each time it came and went.
    frame.columnconfigure(1, minsize=bar.winfo_reqwidth())

    def follow(first: float, last: float) -> None:
        bar.set(first, last)
        if moved:
            moved(float(first), float(last))
        if float(last) - float(first) < 1:
            bar.grid(row=0, column=1, sticky="ns")
        else:
            bar.grid_remove()

    widget.configure(yscrollcommand=follow)
    return frame, widget


def table(
    parent: tk.Misc, theme: Theme, columns: Mapping[str, int], selectmode: Literal["browse", "extended"] = "browse"
) -> tuple[ttk.Frame, ttk.Treeview]:
    """A scrolling table. `columns` gives each heading its width at 100%; those of 150 or more stretch."""
    frame, view = scrolled(
        parent,
        lambda frame: ttk.Treeview(frame, columns=list(columns), show="headings", selectmode=selectmode, height=4),
    )
    for heading, width in columns.items():
        view.heading(heading, text=heading, anchor="w")
        view.column(heading, width=theme.px(width), minwidth=theme.px(min(width, 40)), stretch=width >= 150)
    return frame, view


def wrapping_label(parent: tk.Misc, text: str = "", **options: Any) -> ttk.Label:
    """A label that wraps to the width it is given. Lay it out so that it fills its row."""
    label = ttk.Label(parent, text=text, width=1, wraplength=ttk.scale_size(parent, 480), **options)
    label.bind("<Configure>", lambda event: label.configure(wraplength=max(event.width - 4, 50)))
    return label


def notice(parent: tk.Misc, theme: Theme) -> ttk.Label:
    """A wrapping label on amber, for what the user should look at before going on."""
    across = theme.px(8)
    label = ttk.Label(parent, width=1, wraplength=theme.px(480), padding=(across, theme.px(5)))
    label.bind("<Configure>", lambda event: label.configure(wraplength=max(event.width - 2 * across - 4, 50)))
    theme.follow(label, lambda: label.configure(background=theme.tint("#f59e0b", 0.14)))
    return label


class StyledView(ttk.Text):
    """Text to read and select, with its italics and with coloured marks.

    A mark is a field's name, or "added", "removed", "found" or "muted".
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
            pieces += [
                styled.text[start:end],
                (*tags, "bold_italic") if {"bold", "italic"} <= set(tags) else tuple(tags),
            ]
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
        self.tag_configure("underline", underline=True)
        self.tag_configure("superscript", offset=theme.px(4), font=theme.small)
        self.tag_configure("added", background=theme.tint("success"), underline=True)
        self.tag_configure("removed", background=theme.tint("danger"), overstrike=True)
        self.tag_configure("found", background=theme.tint("#f59e0b", 0.35), font=theme.bold)
        self.tag_configure("muted", foreground=theme.colour("secondary"))
        self.configure(selectbackground=theme.colour("primary"), selectforeground=theme.colour("bg"))
        self.configure(inactiveselectbackground=theme.colour("primary"))
        self.tag_raise("sel")


def drop_menu(menu: tk.Menu, below: tk.Misc) -> None:
    menu.tk_popup(below.winfo_rootx(), below.winfo_rooty() + below.winfo_height())


def move_focus(widget: tk.Misc | None) -> str:
    """For key bindings: the result stops Tk's own handling of the key."""
    if widget:
        widget.focus_set()
    return "break"

"""Tables with headings, and the text of their cells."""

import tkinter as tk
from bisect import bisect_right
from collections.abc import Mapping
from functools import cache
from itertools import accumulate
from tkinter import font as tkfont
from typing import Literal

import ttkbootstrap as ttk

from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.theme import Theme
from docxcite.app.widgets.wording import one_line

_LONGEST_CELL = 200
_STRETCHING_WIDTH = 150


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


def table(
    parent: tk.Misc, theme: Theme, columns: Mapping[str, int], selectmode: Literal["browse", "extended"] = "browse"
) -> tuple[ttk.Frame, ttk.Treeview]:
    """A scrolling table. `columns` gives each heading its width at 100%; the wide ones stretch."""
    names = [f"column{at}" for at in range(len(columns))]
    frame, view = scrolled(
        parent,
        lambda frame: ttk.Treeview(frame, columns=names, show="headings", selectmode=selectmode, height=4),
    )
    for name, (heading, width) in zip(names, columns.items(), strict=True):
        view.heading(name, text=heading, anchor="w")
        view.column(name, width=theme.px(width), minwidth=theme.px(min(width, 40)), stretch=width >= _STRETCHING_WIDTH)
    return frame, view

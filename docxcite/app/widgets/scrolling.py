"""Scroll bars, and a frame that scrolls and keeps the field being typed in within view."""

import tkinter as tk
from collections.abc import Callable
from typing import TypeVar

import ttkbootstrap as ttk

from docxcite.app.widgets.theme import Theme

W = TypeVar("W", bound=tk.Text | ttk.Treeview | tk.Listbox | tk.Canvas)
_NOTCH = 120
_PIXELS_A_NOTCH = 48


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


class ScrollingFrame(ttk.Frame):
    """Put widgets in `inner`, and pass them to `scroll_with`."""

    def __init__(self, parent: tk.Misc, theme: Theme) -> None:
        super().__init__(parent)
        self._theme = theme
        frame, self._canvas = scrolled(self, lambda frame: ttk.Canvas(frame, width=1, height=1, yscrollincrement=1))
        frame.pack(fill="both", expand=True)
        self.inner = ttk.Frame(self._canvas)
        self._item = self._canvas.create_window(0, 0, window=self.inner, anchor="nw")
        for widget in (self._canvas, self.inner):
            widget.bind("<Configure>", lambda _: self._fit())
        self.scroll_with(self._canvas, self.inner)

    def scroll_with(self, *widgets: tk.Misc) -> None:
        # Tk 8.6 on X11 reports the wheel as two buttons. Tk 9 reports a touchpad apart from the wheel.
        others = ("<TouchpadScroll>",) if tk.TkVersion >= 8.7 else ("<Button-4>", "<Button-5>")
        for widget in widgets:
            for sequence in ("<MouseWheel>", *others):
                widget.bind(sequence, self._glide if sequence == "<TouchpadScroll>" else self._wheel)

    def scroll_to_top(self) -> None:
        self._canvas.yview_moveto(0)

    def see(self, child: tk.Misc) -> None:
        top = child.winfo_y() - self._canvas.canvasy(0)
        overhang = top + child.winfo_height() - self._canvas.winfo_height()
        self._canvas.yview_scroll(int(top if top < 0 else max(overhang, 0)), "units")

    def _fit(self) -> None:
        width, height = self._canvas.winfo_width(), max(self.inner.winfo_reqheight(), self._canvas.winfo_height())
        self._canvas.itemconfigure(self._item, width=width)
        self._canvas.configure(scrollregion=(0, 0, width, height))

    def _wheel(self, event: "tk.Event[tk.Misc]") -> None:
        in_notches = tk.TkVersion < 8.7 and self.tk.call("tk", "windowingsystem") == "aqua"
        notches = {4: 1, 5: -1}.get(event.num) or (event.delta / 4 if in_notches else event.delta / _NOTCH)
        self._canvas.yview_scroll(-self._theme.px(notches * _PIXELS_A_NOTCH), "units")

    def _glide(self, event: "tk.Event[tk.Misc]") -> None:
        _, down = self.tk.splitlist(self.tk.call("tk::PreciseScrollDeltas", event.delta))
        self._canvas.yview_scroll(-int(down), "units")

"""The boxes and options that make a query."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.library.search import Query
from docxcite.library.search.query import BOXES, OPTIONS

_HINT = 'Join authors with "and". You can also use AND, OR, NOT and "a phrase". Accents never matter.'


class QueryForm(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent)
        self.boxes: dict[str, ttk.Entry] = {}
        self.options: dict[str, ttk.Checkbutton] = {}
        self._ticks = {name: tk.BooleanVar(self) for name in OPTIONS}
        gap = host.px(8)
        self.columnconfigure((1, 3), weight=1, uniform="boxes")

        def place(position: int, label: str, widget: tk.Widget) -> None:
            row, side = divmod(position, 2)
            ttk.Label(self, text=label).grid(row=row, column=2 * side, sticky="w", padx=(2 * gap * side, gap))
            widget.grid(row=row, column=2 * side + 1, sticky="ew", pady=host.px(3))

        for position, (name, label) in enumerate(BOXES.items()):
            self.boxes[name] = ttk.Entry(self)
            place(position, label, self.boxes[name])
        years = ttk.Frame(self)
        place(len(BOXES), "Years from", years)
        self.boxes |= {name: ttk.Entry(years, width=6) for name in ("year_from", "year_to")}
        self.boxes["year_from"].pack(side="left")
        ttk.Label(years, text="to").pack(side="left", padx=gap)
        self.boxes["year_to"].pack(side="left")

        wrapping_label(self, _HINT, bootstyle="secondary").grid(columnspan=4, sticky="ew", pady=(host.px(4), gap))
        self.last_row = ttk.Frame(self)
        """Its right side is free for buttons."""
        self.last_row.grid(columnspan=4, sticky="ew")
        for name, label in OPTIONS.items():
            self.options[name] = ttk.Checkbutton(self.last_row, text=label, variable=self._ticks[name])
            self.options[name].pack(side="left", padx=(0, 2 * gap))

    def query(self) -> Query:
        typed = {name: box.get() for name, box in self.boxes.items()}
        return Query.from_form(typed | {name: "on" for name, tick in self._ticks.items() if tick.get()})

    def clear(self) -> None:
        for box in self.boxes.values():
            box.delete(0, "end")
        for tick in self._ticks.values():
            tick.set(False)
        self.boxes["author"].focus_set()

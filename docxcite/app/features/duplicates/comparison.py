"""Duplicates in columns, with a choice wherever their values differ."""

import tkinter as tk
from collections.abc import Callable, Sequence
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import ScrollingFrame
from docxcite.app.widgets.styled_view import StyledLabel
from docxcite.app.widgets.theme import Theme
from docxcite.app.widgets.wording import one_line
from docxcite.formats.provenance import source_of
from docxcite.library.library import Library
from docxcite.library.merging import KEY, fields_of, label_of, merge
from docxcite.library.shown_values import shown_value
from docxcite.matching.covering import value_of
from docxcite.model import Reference


class Comparison(ScrollingFrame):
    def __init__(self, parent: tk.Misc, theme: Theme, library: Library, changed: Callable[[], object]) -> None:
        super().__init__(parent, theme)
        self._library, self._changed = library, changed
        self._shown: Sequence[Reference] = ()
        self._included: list[tk.BooleanVar] = []
        self._picks: dict[str, tk.IntVar] = {}
        self._row = 0

    @property
    def members(self) -> list[Reference]:
        """Those that are to be merged."""
        return [member for member, included in zip(self._shown, self._included, strict=True) if included.get()]

    @property
    def left_out(self) -> list[str]:
        return [member.id for member, included in zip(self._shown, self._included, strict=True) if not included.get()]

    @property
    def choices(self) -> dict[str, int]:
        """Each picked value's place in `members`."""
        places = {member.id: at for at, member in enumerate(self.members)}
        return {field: places[self._shown[pick.get()].id] for field, pick in self._picks.items() if pick.get() >= 0}

    def show(self, members: Sequence[Reference]) -> None:
        self._shown, self._included = members, [tk.BooleanVar(self, True) for _ in members]
        self._draw()
        self.scroll_to_top()

    def _draw(self) -> None:
        for child in self.inner.winfo_children():
            child.destroy()
        for column in range(1, max(self.inner.grid_size()[0], len(self._shown) + 1)):
            used = column <= len(self._shown)
            self.inner.columnconfigure(column, weight=int(used), uniform="member" if used else "")
        self._picks, self._row = {}, 0
        if self._shown:
            self._add_headings()
        if members := self.members:
            merged = merge(members, {})
            conflicts = {conflict.field for conflict in merged.conflicts}
            for field in fields_of(members):
                # Notes are joined unless one is picked.
                best = None if field == "note" else members[merged.sources[field]]
                self._add_row(field, [value_of(each, field) for each in self._shown], best, field in conflicts)
            if keyed := [member for member in members if member.key]:
                self._add_row(KEY, [each.key for each in self._shown], keyed[0], bool(merged.key_changes))
        self._changed()

    def _add_headings(self) -> None:
        for column, (member, included) in enumerate(zip(self._shown, self._included, strict=True), 1):
            name = f"#{self._library.position(member.id) + 1} {source_of(member)}".strip()
            if len(self._shown) > 2:
                # Redrawing destroys the box, which must first finish its click.
                redraw = partial(self.after_idle, self._draw)
                self._place(
                    ttk.Checkbutton(self.inner, text=one_line(name, 22), variable=included, command=redraw), column
                )
            else:
                self._place(wrapping_label(self.inner, name, font=self._theme.bold), column)
        self._end_row()
        if any(member.original for member in self._shown):
            self._place(ttk.Label(self.inner, text="As typed", bootstyle="secondary"), 0)
            for column, member in enumerate(self._shown, 1):
                typed = wrapping_label(
                    self.inner, one_line(member.original), font=self._theme.small, bootstyle="secondary"
                )
                self._place(typed, column)
            self._end_row()

    def _add_row(self, field: str, values: list[str], best: Reference | None, conflict: bool) -> None:
        name = "Key" if field == KEY else label_of(field)[:20]
        font, colour = (self._theme.bold, "warning") if conflict else (self._theme.regular, "secondary")
        self._place(ttk.Label(self.inner, text=f"≠ {name}" if conflict else name, font=font, bootstyle=colour), 0)
        offered = [value if included.get() else "" for value, included in zip(values, self._included, strict=True)]
        if differs := len(set(offered) - {""}) > 1:
            self._picks[field] = tk.IntVar(self, next((at for at, each in enumerate(self._shown) if each is best), -1))
        for at, value in enumerate(values):
            cell = ttk.Frame(self.inner)
            styled = shown_value(self._shown[at], field)
            label: tk.Widget
            if styled.is_plain:
                label = wrapping_label(cell, one_line(value), bootstyle="default" if offered[at] else "secondary")
            else:
                label = StyledLabel(cell, self._theme, styled, muted=not offered[at])
            if differs and offered[at]:
                button = ttk.Radiobutton(cell, variable=self._picks[field], value=at, command=self._changed)
                button.pack(side="left", anchor="n")
                button.bind("<FocusIn>", lambda event: self.see(event.widget.master))
                label.bind("<Button-1>", partial(_press, button))
            label.pack(fill="x")
            self.scroll_with(*cell.winfo_children())
            self._place(cell, at + 1)
        self._end_row()

    def _place(self, widget: tk.Widget, column: int) -> None:
        widget.grid(row=self._row, column=column, sticky="new", padx=(0, self._theme.px(14)), pady=self._theme.px(4))
        self.scroll_with(widget)

    def _end_row(self) -> None:
        ttk.Separator(self.inner).grid(row=self._row + 1, columnspan=len(self._shown) + 1, sticky="ew")
        self._row += 2


def _press(button: ttk.Radiobutton, _: object) -> None:
    button.invoke()

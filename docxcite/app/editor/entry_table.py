"""The table of entries and the counts that filter it."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.shortcuts import Shortcut
from docxcite.app.widgets.tables import Shortener
from docxcite.app.widgets.theme import STATUS_COLOURS, STATUS_ICONS, STATUS_NAMES
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library.editing import filled_fields
from docxcite.library.listing import Column, Row
from docxcite.model import Status

_HEADINGS = {
    Column.NUMBER: "#",
    Column.STATUS: "Status",
    Column.AUTHORS: "Authors",
    Column.YEAR: "Year",
    Column.TITLE: "Title",
    Column.CONTAINER: "Published in",
    Column.TYPE: "Type",
    Column.DOCUMENT: "Document",
}
_FIXED_WIDTHS = {Column.STATUS: 88, Column.NUMBER: 48, Column.YEAR: 54, Column.TYPE: 124}
_SHARES = {Column.AUTHORS: 20, Column.TITLE: 42, Column.CONTAINER: 22, Column.DOCUMENT: 20}
_DATA_COLUMNS = tuple(column for column in Column if column is not Column.STATUS)
_NARROW, _WIDE = 640, 900
# Rows are made empty, all in one call into Tcl, and get their text only when they come this near to the view.
_ADD_ROWS = "{tree ids} {foreach id $ids {$tree insert {} 0 -id $id}}"
_ROWS_AHEAD = 20


class EntryTable(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent, padding=(host.px(12), host.px(10), 0, host.px(4)))
        self.host, self.listing = host, host.listing
        self._rows: dict[str, Row] = {}
        self._filled: dict[str, tuple[Row, int]] = {}
        self._shorten = Shortener(self, host.theme.regular)
        self._widths = [host.px(100)] * (len(_DATA_COLUMNS) - 1)
        self._several = False
        """Whether there are several documents to tell apart."""
        self._visible: list[str] = []
        self._selection: tuple[str, ...] = ()
        self._build_filters()
        self._notice = ttk.Frame(self, padding=(0, 0, host.px(12), host.px(6)))
        ttk.Button(self._notice, text="Show all", bootstyle="link", command=lambda: host.show_only(None)).pack(
            side="right"
        )
        self._notice_text = ttk.Label(
            self._notice, font=host.theme.bold, icon="funnel-fill", bootstyle="primary", text=" "
        )
        self._notice_text.pack(side="left")
        self._frame, self.tree = scrolled(
            self, lambda frame: ttk.Treeview(frame, columns=_DATA_COLUMNS, height=4), self._fill_view
        )
        self._frame.pack(fill="both", expand=True)
        self._nothing = ttk.Label(self.tree, text="No entries match.", bootstyle="secondary")
        for column in Column:
            self.tree.heading(_tk_name(column), anchor="w", command=partial(self._sort, column))
        self.tree.bind("<<TreeviewSelect>>", lambda _: self._take_selection())
        self.tree.bind("<Configure>", lambda _: self._fit_columns())
        for key, at in (("Home", 0), ("End", -1)):
            self.tree.bind(f"<{key}>", partial(self._jump, at))
        for key, step in (("Up", -1), ("Down", 1)):
            self.tree.bind(f"<Shift-{key}>", partial(self._extend, step))
        self.tree.bind("<ButtonRelease-1>", lambda _: self.after_idle(self._follow_columns))
        Shortcut("Mod-a").bind(self.tree, self.select_all)
        self.tree.bind("<<SelectAll>>", lambda _: self.select_all())
        self.tree.bind("<<Copy>>", lambda _: self._copy())
        host.theme.follow(self, self._paint)
        self.listing.listen(self._refresh)
        self._refresh()

    def select_all(self) -> None:
        self.host.select(self.listing.visible)

    def focus_search(self) -> None:
        self.search.focus_set()
        self.search.selection_range(0, "end")

    def _copy(self) -> None:
        lines = (each.original or "; ".join(map(each.text_of, filled_fields(each))) for each in self.host.selected())
        self.clipboard_clear()
        self.clipboard_append("\n".join(lines))

    def _build_filters(self) -> None:
        bar = ttk.Frame(self, padding=(0, 0, self.host.px(10), self.host.px(8)))
        bar.pack(fill="x")
        self._status = tk.StringVar(self, "all")
        self._filters = {}
        for status in (None, *Status):
            button = ttk.Radiobutton(
                bar,
                text=" ",
                variable=self._status,
                value=status or "all",
                command=self._filter,
                bootstyle=f"{STATUS_COLOURS[status] if status else 'secondary'}-ghost-toolbutton",
            )
            if status:
                ttk.apply_icon(button, STATUS_ICONS[status])
            button.pack(side="left", padx=(0, self.host.px(2)))
            self._filters[status] = button
        self._search = tk.StringVar(self)
        self.search = ttk.Entry(bar, textvariable=self._search, width=22)
        self.search.pack(side="right")
        hint = ttk.Label(self.search, text="Search", icon="search", bootstyle="secondary", cursor="xterm")
        hint.bind("<Button-1>", lambda _: self.search.focus_set())
        self._hint = hint
        self._search.trace_add("write", lambda *_: self._filter())
        self.search.bind("<Escape>", lambda _: self._search.set(""))
        for sequence in ("<Down>", "<Return>"):
            self.search.bind(sequence, lambda _: self.tree.focus_set())

    def _filter(self) -> None:
        wanted = (None if self._status.get() == "all" else Status(self._status.get()), self._search.get())
        if wanted != (self.listing.status, self.listing.search):
            self.host.commit_edits()
            self.listing.filter(*wanted)

    def _sort(self, column: Column) -> None:
        self.host.commit_edits()
        self.listing.sort_by(column)

    def _take_selection(self) -> None:
        chosen = self.tree.selection()
        if set(chosen) != set(self._selection):
            self.host.commit_edits()
            self._selection = chosen
            self.listing.select(chosen)

    def _jump(self, at: int, _: object) -> None:
        if self._visible:
            self.host.select([self._visible[at]])

    def _extend(self, step: int, _: object) -> str:
        here = self.tree.focus()
        if there := here and (self.tree.next(here) if step > 0 else self.tree.prev(here)):
            if there in self.tree.selection():
                self.tree.selection_remove(here)
            else:
                self.tree.selection_add(there)
            self.tree.focus(there)
            self.tree.see(there)
        return "break"

    def _refresh(self) -> None:
        listing, tree = self.listing, self.tree
        if listing.rows is not self._rows:
            self._update_rows()
        moved, reselect = listing.visible != self._visible, set(listing.selection) != set(self._selection)
        if reselect:
            tree.selection_set(())  # a row that is detached while selected would come back selected
        if moved:
            tree.set_children("", *listing.visible)
        self._visible = listing.visible
        # A click that Tk has taken but not yet reported must survive a refresh that leaves the selection alone.
        if reselect:
            tree.selection_set(listing.selection)
            tree.focus(listing.selection[0] if listing.selection else "")
            moved = True
        self._selection = listing.selection
        if moved and tree.focus() in listing.selection:
            self.after_idle(self._see_selection)
        self._fill_view(*tree.yview())
        self._show_state()

    def _see_selection(self) -> None:
        # A table that is not laid out yet has no room for a row, and would scroll past it.
        if self.tree.winfo_height() > 1 and self._visible[:1] != [self.tree.focus()]:
            self.tree.see(self.tree.focus())
        else:
            self.tree.yview_moveto(0)

    def _update_rows(self) -> None:
        rows, before = self.listing.rows, self._rows
        if gone := [each for each in before if each not in rows]:
            self.tree.delete(*gone)
            self._filled = {each: filled for each, filled in self._filled.items() if each in rows}
        if len(rows) > len(before) - len(gone):
            self.tk.call("apply", _ADD_ROWS, self.tree, tuple(each for each in rows if each not in before))
            self._visible = []  # they went in at the top, whether or not they pass the filter
            self.tree.set_children("")
        self._rows = rows
        if self._several != (len(self.host.library.documents) > 1):
            self._several = not self._several
            self._visible = [each for each in self._visible if each in rows]
            self._fit_columns()

    def _fill_view(self, first: float, last: float) -> None:
        start, end = (round(fraction * len(self._visible)) for fraction in (first, last))
        # Until Tk has laid a new list out, it may report that all of it is in view.
        end = min(end, start + self.winfo_screenheight() // self.host.px(16))
        for each in self._visible[max(start - _ROWS_AHEAD, 0) : end + _ROWS_AHEAD]:
            row, number = self._rows[each], self.host.library.position(each) + 1
            if self._filled.get(each) != (row, number):
                self._filled[each], status = (row, number), row.reference.status
                cells = (number, *map(self._shorten, row.cells, self._widths))
                options = ("-text", f" {STATUS_NAMES[status]}", "-tags", status.value, "-values", cells)
                self.tk.call(self.tree, "item", each, *options)

    def _follow_columns(self) -> None:
        widths = [int(self.tree.column(at, "width")) - self.host.px(10) for at in range(1, len(_DATA_COLUMNS))]
        if widths != self._widths:
            self._widths, self._filled = widths, {}
            self._fill_view(*self.tree.yview())

    def _show_state(self) -> None:
        listing = self.listing
        for status, button in self._filters.items():
            name, count = (STATUS_NAMES[status], listing.counts[status]) if status else ("All", len(listing.rows))
            button.configure(text=f"{name} {count:,}")
        self._status.set(listing.status or "all")
        if self._search.get() != listing.search:
            self._search.set(listing.search)
        for column in Column:
            arrow = (" ▾" if listing.descending else " ▴") if column == listing.column else ""
            self.tree.heading(_tk_name(column), text=_HEADINGS[column] + arrow)
        if listing.search:
            self._hint.place_forget()
        else:
            self._hint.place(x=self.host.px(10), rely=0.5, anchor="w")
        if listing.visible:
            self._nothing.place_forget()
        else:
            self._nothing.place(relx=0.5, rely=0.3, anchor="center")
        if listing.only is None:
            self._notice.pack_forget()
        else:
            self._notice_text.configure(
                text=f"{one_line(listing.only_label, 60) or 'Shown'}: {counted(len(listing.visible))}"
            )
            self._notice.pack(fill="x", before=self._frame)

    def _fit_columns(self) -> None:
        px, width = self.host.px, self.tree.winfo_width()
        hidden = set() if self._several else {Column.DOCUMENT}
        if width < px(_NARROW):
            hidden |= {Column.CONTAINER, Column.TYPE}
        elif not hidden and width < px(_WIDE):
            hidden = {Column.CONTAINER}
        shares = {column: share for column, share in _SHARES.items() if column not in hidden}
        taken = sum(fixed for column, fixed in _FIXED_WIDTHS.items() if column not in hidden)
        room = max(width - px(taken + 4), px(100))
        self.tree.configure(displaycolumns=[at for at, column in enumerate(_DATA_COLUMNS) if column not in hidden])
        for column, fixed in _FIXED_WIDTHS.items():
            self.tree.column(_tk_name(column), width=px(fixed), stretch=False)
        for column, share in shares.items():
            self.tree.column(_tk_name(column), width=room * share // sum(shares.values()), stretch=True)
        self._follow_columns()

    def _paint(self) -> None:
        theme = self.host.theme
        for status, colour in STATUS_COLOURS.items():
            icon = ttk.Icon(STATUS_ICONS[status], 14, colour)
            self.tree.tag_configure(status.value, image=icon)
        self._hint.configure(background=theme.colour("inputbg"))
        self._nothing.configure(background=theme.colour("inputbg"))


def _tk_name(column: Column) -> str | int:
    """The status is in Tk's tree column, the only one that can hold a picture."""
    return "#0" if column is Column.STATUS else _DATA_COLUMNS.index(column)

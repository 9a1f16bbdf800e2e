"""Every change of a plan in a table, with the chosen one in full below it."""

import tkinter as tk
from collections.abc import Sequence
from dataclasses import replace

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import one_line
from docxcite.model import StyledText
from docxcite.word.editing.differences import PARAGRAPH_END, steps
from docxcite.word.rewriting import Change, Kind, LeftAlone, Plan

Row = Change | LeftAlone | str
"""A string is a warning."""

_HEADINGS = {
    Kind.ENTRY: "Entries that change",
    Kind.CITATION: "Citations that change",
    Kind.FIELD: "New Word fields",
    Kind.SOURCE: "Sources for Word’s Current List",
}


class PlanPreview(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent)
        self._rows: dict[str, Row] = {}
        self._message = ""
        above, self.list = scrolled(
            self, lambda frame: ttk.Treeview(frame, columns=["what"], show="tree", selectmode="browse", height=4)
        )
        below, self._detail = scrolled(self, lambda frame: StyledView(frame, host.theme, height=7))
        below.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        above.pack(fill="both", expand=True)
        self._detail.configure(spacing1=host.px(4))
        self.list.column("#0", width=host.px(320), stretch=False)
        self.list.tag_configure("group", font=host.theme.bold)
        self.list.tag_configure("caution", background=host.theme.tint("warning", 0.12))
        self.list.bind("<<TreeviewSelect>>", lambda _: self._describe())

    def show(self, plan: Plan) -> None:
        self.explain("")
        changes = {kind: [each for each in plan.changes if each.kind is kind] for kind in Kind}
        self._add_group("Warnings", plan.warnings)
        self._add_group("Left alone", plan.left_alone)
        for kind, heading in _HEADINGS.items():
            self._add_group(heading, changes[kind])
        for first in list(self._rows)[:1]:
            self.list.selection_set(first)
            self.list.focus(first)
        self._describe()

    def explain(self, message: str) -> None:
        """In place of a plan."""
        self._rows.clear()
        self.list.delete(*self.list.get_children())
        self._message = message
        self._describe()

    def _add_group(self, heading: str, rows: Sequence[Row]) -> None:
        if not rows:
            return
        group = self.list.insert("", "end", text=f"{heading} ({len(rows):,})", open=True, tags="group")
        for row in rows:
            where, what = _cells(row)
            needs_care = isinstance(row, str) or (isinstance(row, Change) and row.needs_a_look)
            item = self.list.insert(group, "end", text=where, values=[one_line(what)], tags="caution" * needs_care)
            self._rows[item] = row

    def _describe(self) -> None:
        view = self._detail
        view.show(self._message)
        row = next((self._rows.get(item) for item in self.list.selection()), None)
        if isinstance(row, str):
            view.append(row)
        elif isinstance(row, LeftAlone):
            view.append(f"{row.reason}\n", tag="bold")
            view.append(row.text)
        elif row:
            self._compare(row)

    def _compare(self, change: Change) -> None:
        is_edit = change.kind.is_text
        edits = [step for step in steps(change.before.text, change.after.text) if not step.same] if is_edit else []
        removed = [("removed", step.start, step.end) for step in edits]
        added = [("added", step.new_start, step.new_end) for step in edits]
        if change.note:
            self._detail.append(f"{change.note}\n", tag="bold")
        labels = ("Before", "After") if is_edit else ("From", "In Word")
        for label, text, marks in zip(labels, (change.before, change.after), (removed, added), strict=True):
            if text or is_edit:
                self._detail.append(f"{label}:  ", tag="muted")
                self._detail.append(_on_one_line(text), marks)
                self._detail.append("\n")


def _cells(row: Row) -> tuple[str, str]:
    if isinstance(row, str):
        return "Warning", row
    if isinstance(row, LeftAlone):
        return row.where, f"{one_line(row.text, 40)} — {row.reason}"
    if row.kind in (Kind.CITATION, Kind.FIELD):
        return row.where, f"{row.before.text.strip()} → {row.after.text.strip()}"
    return row.where, (row.kind is Kind.SOURCE and row.before.text) or row.after.text


def _on_one_line(text: StyledText) -> StyledText:
    """With the same offsets."""
    return replace(text, text=text.text.replace(PARAGRAPH_END, "¶").replace("\n", " ").replace("\t", " "))

"""The dialog that every clean-up shares: its options, what would change, and Apply."""

import tkinter as tk
from collections.abc import Callable
from enum import Enum, auto

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Task
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import counted, one_line
from docxcite.errors import DocxciteError
from docxcite.xbib.library_work import short_name
from docxcite.xbib.proposals import Change, Cleaner, Proposal

Plan = Callable[[Cleaner], Proposal]
# Filling more rows would hold up the window.
MOST_ROWS = 1000
_TICKS = {True: "☑ Yes", False: "☐ No"}


class Scope(Enum):
    """Which entries a clean-up works on."""

    ALL = auto()
    SELECTED = auto()
    EITHER = auto()
    """The user chooses. It starts with the selected ones only if there are several."""
    SELECTED_AT_FIRST = auto()


class PreviewDialog(Dialog):
    """A subclass adds its options, and says in `plan` what they ask for."""

    hint = ""
    separable = True
    """Whether single entries can be left out. Merges and keys hang together."""
    scope = Scope.EITHER
    nothing = "Nothing would change."
    columns: tuple[str, ...] = ("Before", "After")

    def __init__(self, host: Host, title: str) -> None:
        super().__init__(host, title, size=(980, 620))
        self._proposal = Proposal([], [], [])
        self._rows: dict[str, Change] = {}
        self._left_out: set[str] = set()
        self._only_notes = False
        self._task: Task[Proposal] | None = None
        self._selected = {reference.id for reference in host.selected()}
        gap = host.px(10)
        wrapping_label(self.body, self.hint).pack(fill="x")
        options = ttk.Frame(self.body)
        options.pack(fill="x", pady=(gap, 0))
        focus = self.add_options(options)
        starts_selected = self.scope in (Scope.SELECTED, Scope.SELECTED_AT_FIRST)
        self._only_selected = tk.BooleanVar(self, starts_selected or len(self._selected) > 1)
        if self.scope in (Scope.EITHER, Scope.SELECTED_AT_FIRST):
            self._add_scope()

        widths = {"Apply": 70, "Entry": 145} if self.separable else {"Entry": 145}
        frame, self.list = table(self.body, host.theme, widths | dict.fromkeys(self.columns, 700 // len(self.columns)))
        below, self._detail = scrolled(self.body, lambda frame: StyledView(frame, host.theme, height=5))
        below.pack(side="bottom", fill="x")
        frame.pack(fill="both", expand=True, pady=gap)
        below.lift()
        self.list.bind("<<TreeviewSelect>>", lambda _: self._show_detail())
        if self.separable:
            self.list.bind("<space>", lambda _: self._toggle(self.list.focus()))
            self.list.bind("<Button-1>", self._click)
        self._summary = wrapping_label(self.footer)
        self._summary.pack(side="left", fill="x", expand=True)
        self.add_button("Cancel", self.close)
        self._button = self.add_button("Apply", self._apply, default=True)
        self.refresh()
        self.show(focus or self.list)

    def add_options(self, frame: ttk.Frame) -> tk.Misc | None:
        """Returns the widget to start in, if not the list."""
        return None

    def plan(self) -> Plan:
        """The result runs on another thread, so it must hold the options' values and not their widgets."""
        raise NotImplementedError

    def refresh(self, *_: object) -> None:
        references, plan = self.host.library.references, self.plan()
        some = self._only_selected.get() and self.scope is not Scope.ALL
        chosen = self._selected if some else {reference.id for reference in references}
        if self._task:
            self._task.cancel()
        self._button.state(["disabled"])
        self._summary.configure(text="Working…")
        self._task = self.host.run(
            "", lambda progress: plan(Cleaner(references, chosen, progress)), self._fill, parent=self, failed=self._fail
        )

    def destroy(self) -> None:
        if self._task:
            self._task.cancel()
        super().destroy()

    def _add_scope(self) -> None:
        row = ttk.Frame(self.body)
        row.pack(fill="x", pady=(self.host.px(10), 0))
        total, selected = len(self.host.library), len(self._selected)
        for text, value in ((f"All {counted(total)}", False), (f"Only the {selected:,} selected", True)):
            button = ttk.Radiobutton(row, text=text, value=value, variable=self._only_selected, command=self.refresh)
            button.pack(side="left", padx=(0, self.host.px(18)))
            button.state(["disabled" if value and not selected else "!disabled"])

    def _fail(self, error: DocxciteError) -> None:
        self._fill(Proposal([], [str(error)], []))

    def _fill(self, proposal: Proposal) -> None:
        self._proposal = proposal
        removals_first = sorted(proposal.changes, key=lambda change: change.after is not None)
        self._rows = {change.before.id: change for change in removals_first[:MOST_ROWS]}
        self.list.delete(*self.list.get_children())
        several = len({each.label for change in self._rows.values() for each in change.differences}) > 1
        for row, change in self._rows.items():
            tick = [_TICKS[row not in self._left_out]] if self.separable else []
            cells = _cells(change, several)[-len(self.columns) :]
            self.list.insert("", "end", row, values=[*tick, *map(one_line, (short_name(change.before), *cells))])
        for first in list(self._rows)[:1]:
            self.list.selection_set(first)
            self.list.focus(first)
        self._show_detail()
        self._count()

    def _changed(self) -> list[Change]:
        real = (change for change in self._proposal.changes if change.differences or change.after is None)
        return [change for change in real if change.before.id not in self._left_out]

    def _count(self) -> None:
        proposal, changed = self._proposal, self._changed()
        removed = sum(change.after is None for change in changed)
        noted = sum(bool(change.after and not change.differences) for change in proposal.changes)
        parts = [
            f"{counted(len(changed) - removed)} would change." if len(changed) > removed else "",
            f"{counted(removed)} would be removed." if removed else "",
            "The order would change." if proposal.order else "",
            f"{counted(noted)} to look at." if noted else "",
            f"The first {MOST_ROWS:,} are shown." if len(proposal.changes) > MOST_ROWS else "",
        ]
        self._summary.configure(text=" ".join(filter(None, parts)) or self.nothing)
        self._only_notes = bool(noted) and not (changed or proposal.order)
        self._button.configure(text="Show these entries" if self._only_notes else "Apply")
        self._button.state(["!disabled" if changed or proposal.order or noted else "disabled"])

    def _click(self, event: "tk.Event[ttk.Treeview]") -> None:
        if self.list.identify_column(event.x) == "#1":
            self._toggle(self.list.identify_row(event.y))

    def _toggle(self, row: str) -> str:
        if row and not (self._task and self._task.active):
            self._left_out ^= {row}
            self.list.set(row, 0, _TICKS[row not in self._left_out])
            self._count()
        return "break"

    def _show_detail(self) -> None:
        view = self._detail
        view.show("".join(f"{note}\n" for note in self._proposal.notes))
        for change in filter(None, map(self._rows.get, self.list.selection())):
            view.append(change.before.styled("title") or change.before.original, tag="muted")
            view.append("\n")
            for label, old, new in change.differences:
                view.append(f"{label}: ", tag="bold")
                view.append(old, tag="removed")
                view.append(" → " if old and new else "")
                view.append(new, tag="added")
                view.append("\n")
            view.append("\n".join(change.notes))

    def _apply(self) -> None:
        label, changed = self.title(), self._changed()
        self.destroy()
        if self._only_notes:
            noted = (change.before.id for change in self._proposal.changes if not change.differences)
            self.host.show_only(noted, f"{label}: entries to look at")
        else:
            self._proposal.apply(self.host.library, label, self._left_out)
            self.host.say_for_now(
                f"{label}: changed {counted(len(changed)) if changed else 'the order'}. Undo takes it back."
            )


def _cells(change: Change, several: bool) -> tuple[str, str]:
    """With `several` fields in the list, each value has its label."""
    if change.after is None or not change.differences:
        outcome = " ".join(change.notes)
        return change.before.text_of("title"), outcome if change.after else f"Removed. {outcome}"
    before, after = (
        " | ".join(
            f"{each.label}: {each[side] or '(empty)'}" if several else each[side] or "(empty)"
            for each in change.differences
        )
        for side in (1, 2)
    )
    return before, after

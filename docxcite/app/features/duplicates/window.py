"""The list of possible duplicates, and the decision on each."""

import ttkbootstrap as ttk

from docxcite.app.features.duplicates.comparison import Comparison
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library.duplicate_review import DuplicateReview, Pending
from docxcite.library.merging import merge
from docxcite.xbib.library_work import short_name

# A larger group is merged a few at a time.
MOST_COLUMNS = 4
# The rest move up as these are settled.
MOST_ROWS = 500


class DuplicatesWindow(Dialog):
    def __init__(self, host: Host, review: DuplicateReview) -> None:
        super().__init__(host, "Duplicates", size=(1180, 660))
        self._review = review
        self._current: Pending | None = None
        gap = host.px(10)
        frame, self.list = table(self.body, host.theme, {"Work": 170, "Match": 80})
        frame.pack(side="left", fill="y", padx=(0, gap))
        self._heading = ttk.Label(self.body, font=host.theme.heading)
        self._heading.pack(anchor="w")
        self._hint = wrapping_label(self.body, bootstyle="secondary")
        self._hint.pack(fill="x", pady=(0, gap))
        self._keys = wrapping_label(self.body)
        self._keys.pack(side="bottom", fill="x")
        self.comparison = Comparison(self.body, host.theme, host.library, self._update_buttons)
        self.comparison.pack(fill="both", expand=True)
        self.list.bind("<<TreeviewSelect>>", lambda _: self._show_selected())

        self._merge_all = ttk.Button(self.footer, command=self._merge_sure, bootstyle="neutral")
        self._undo = ttk.Button(self.footer, text="Undo", command=self._step_back, bootstyle="neutral")
        self._merge_all.pack(side="left")
        self._undo.pack(side="left", padx=host.px(8))
        self.add_button("Close", self.close)
        self._apart = self.add_button("Keep apart", self._keep_apart)
        self._merge = self.add_button("Merge", self._merge_current, default=True)
        self.bind("<<Undo>>", lambda _: self._undo.invoke())
        self.bind("<Delete>", lambda _: self._apart.invoke())
        self._fill(0)
        self.show(self.list)

    def close(self) -> None:
        self.destroy()
        if not (merges := self._review.merges):
            return
        gone = counted(self._review.removed, "duplicate")
        self.host.say_for_now(f"Merged {gone}. Undo takes it back.")
        lines = [f"{old} → {new}" for done in merges for old, new in done.key_changes.items()]
        lines = ["These keys are gone. Cite the new ones instead:", *lines] if lines else []
        if doubtful := self._review.left_in_doubt:
            lines.insert(0, f"Marked for review, with the values that disagreed: {counted(doubtful)}.\n")
        if lines:
            self.host.inform(f"Merged {gone}", "\n".join(lines).strip())

    def _fill(self, at: int) -> None:
        pending = self._review.pending
        self.list.delete(*self.list.get_children())
        for number, group in enumerate(pending[:MOST_ROWS]):
            name = one_line(short_name(self._review.members(group)[0]))
            self.list.insert("", "end", str(number), values=(name, "Sure" if group.sure else "Possible"))
        if pending:
            row = str(min(at, len(pending) - 1, MOST_ROWS - 1))
            self.list.selection_set(row)
            self.list.focus(row)
            self.list.see(row)
        self._current = None
        self._show_selected()

    def _show_selected(self) -> None:
        pending = self._review.pending
        group = pending[self._position()] if pending else None
        if group and group == self._current:
            return
        self._current = group
        if group is None:
            heading, hint = "No duplicates are left", ""
        else:
            verdict = "The same work" if group.sure else "Perhaps the same work"
            heading = f"{verdict} ({self._position() + 1:,} of {len(pending):,})"
            hint = "The merged entry gets every field. Where values differ, pick the one to keep. ≠ marks a conflict."
            if len(group.ids) > MOST_COLUMNS:
                hint += f" These are the first {MOST_COLUMNS} of {len(group.ids):,} copies."
        # Return, pressed down a run of sure matches, must not merge the first doubtful one.
        self._default = self._merge if group and group.sure else None
        self._merge.configure(bootstyle="primary" if self._default else "neutral")
        self._heading.configure(text=heading)
        self._hint.configure(text=hint)
        self.comparison.show(self._review.members(group)[:MOST_COLUMNS] if group else ())

    def _update_buttons(self) -> None:
        members, sure = self.comparison.members, sum(group.sure for group in self._review.pending)
        changes = merge(members, self.comparison.choices).key_changes if members else {}
        self._keys.configure(text="  ".join(f"Key {old} becomes {new}." for old, new in changes.items()))
        self._merge_all.configure(text=f"Merge all {sure:,} sure" if sure > 1 else "Merge all sure")
        buttons = {
            self._merge: len(members) > 1,
            self._apart: self._current,
            self._merge_all: sure,
            self._undo: self._review.can_undo,
        }
        for button, possible in buttons.items():
            button.state(["!disabled" if possible else "disabled"])

    def _position(self) -> int:
        return int(next(iter(self.list.selection()), 0))

    def _merge_current(self) -> None:
        if self._current:
            view = self.comparison
            self._review.merge(self._current, view.members, view.choices, view.left_out)
            self._go_on()

    def _keep_apart(self) -> None:
        if self._current:
            self._review.keep_apart(self._current)
            self._go_on()

    def _merge_sure(self) -> None:
        self._review.merge_sure()
        self._go_on(0)

    def _step_back(self) -> None:
        before = set(self._review.pending)
        self._review.undo()
        self._go_on(next((at for at, group in enumerate(self._review.pending) if group not in before), 0))

    def _go_on(self, at: int | None = None) -> None:
        self._fill(self._position() if at is None else at)
        self.list.focus_set()

"""The preview of a correction that is offered for other entries."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.dialog import Dialog
from docxcite.app.host import Host
from docxcite.app.widgets import StyledView, counted, one_line, scrolled, table, wrapping_label
from docxcite.library import editing
from docxcite.library.corrections import Suggestion, changed_fields
from docxcite.model.types import type_of

_TICKS = {True: "☑ Yes", False: "☐ No"}


class SimilarDialog(Dialog):
    def __init__(self, host: Host, suggestions: list[Suggestion]) -> None:
        super().__init__(host, "Correct similar entries", size=(900, 560))
        self._suggestions = {each.before.id: each for each in suggestions}
        self._chosen = set(self._suggestions)
        hint = "These unreviewed entries have the same shape. Space, or a click on “Yes”, leaves one out."
        wrapping_label(self.body, hint).pack(fill="x")
        frame, self.preview = scrolled(self.body, lambda frame: StyledView(frame, host.theme, height=8))
        frame.pack(side="bottom", fill="x")
        frame, self.list = table(self.body, host.theme, {"Correct": 70, "Entry": 380, "Becomes": 380})
        frame.pack(fill="both", expand=True, pady=host.px(10))
        for each in suggestions:
            outcome = "; ".join(f"{label}: {new or '(empty)'}" for label, _, new in _changes(each))
            name = each.before.original or each.before.text_of("title")
            self.list.insert("", "end", each.before.id, values=(_TICKS[True], one_line(name), one_line(outcome)))
        self.list.bind("<<TreeviewSelect>>", lambda _: self._preview())
        self.list.bind("<space>", lambda _: self._toggle(self.list.focus()))
        self.list.bind("<Button-1>", self._click)
        self.list.selection_set(suggestions[0].before.id)
        self.list.focus(suggestions[0].before.id)
        self.add_button("Cancel", self.close)
        self._button: ttk.Button = self.add_button(f"Correct {counted(len(suggestions))}", self._apply, default=True)
        self.show(self.list)

    def _click(self, event: "tk.Event[ttk.Treeview]") -> None:
        if self.list.identify_column(event.x) == "#1":
            self._toggle(self.list.identify_row(event.y))

    def _toggle(self, row: str) -> str:
        if row:
            self._chosen ^= {row}
            self.list.set(row, 0, _TICKS[row in self._chosen])
            self._button.configure(text=f"Correct {counted(len(self._chosen))}")
        return "break"

    def _preview(self) -> None:
        for row in self.list.selection():
            suggestion = self._suggestions[row]
            after = suggestion.after
            self.preview.show(after.entry.text if after.entry else after.text_of("title"), after.spans)
            self.preview.append("\n")
            for label, old, new in _changes(suggestion):
                self.preview.append(f"\n{label}: ", tag="bold")
                self.preview.append(old, tag="removed")
                self.preview.append(" → " if old else "")
                self.preview.append(new or "(empty)", tag="added")

    def _apply(self) -> None:
        self.destroy()
        corrected = [self._suggestions[each].after for each in self._chosen]
        self.host.library.change(f"Correct {counted(len(corrected), 'similar entry')}", replace=corrected)
        self.host.say(f"Corrected {counted(len(corrected))}.")


def _changes(suggestion: Suggestion) -> list[tuple[str, str, str]]:
    before, after = suggestion.before, suggestion.after
    kind = [("Type", type_of(before.type).label, type_of(after.type).label)] if before.type != after.type else []
    fields = changed_fields(before, after)
    return kind + [(editing.label_of(after, field), before.text_of(field), after.text_of(field)) for field in fields]

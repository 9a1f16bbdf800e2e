"""Offering one correction, or one answer, for the other entries like it."""

import tkinter as tk
from dataclasses import replace
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import TICKS, counted
from docxcite.library import corrections, editing
from docxcite.library.corrections import Suggestion
from docxcite.library.shown_values import shown_value
from docxcite.model import Status
from docxcite.model.types import FIELD_LABELS, type_of

_AT_A_TIME = 25
_LINES_EACH = 2
_LONGEST_ENTRY, _LONGEST_VALUE = 600, 80


class SimilarDialog(Dialog):
    """Each entry in the colours of its new reading, so that one look down the list checks them all."""

    def __init__(self, host: Host, suggestions: list[Suggestion], what: str, then: Action) -> None:
        super().__init__(host, "Similar entries", size=(960, 560))
        self._suggestions, self._then = suggestions, then
        self._chosen = set(range(len(suggestions)))
        self._at = self._written = 0
        heading = f"Use {what} for {counted(len(suggestions), 'similar entry')}?"
        ttk.Label(self.body, text=heading, font=host.theme.heading).pack(anchor="w")
        wrapping_label(self.body, "This is how they will be read. Untick any that is wrong.").pack(fill="x")
        frame, self.list = scrolled(self.body, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="both", expand=True, pady=(host.px(10), 0))
        indent = host.px(28)
        self.list.configure(tabs=str(indent), cursor="hand2", spacing1=host.px(6))
        self.list.tag_configure("row", lmargin2=indent)
        self.list.tag_configure("outcome", spacing1=host.px(3), spacing3=host.px(10))
        self.list.tag_configure("tick", font=host.theme.heading)
        self.list.tag_configure("old", overstrike=True, foreground=host.theme.colour("secondary"))
        self.list.tag_configure("current", background=host.theme.tint("primary", 0.3))
        self.list.bind("<Button-1>", self._click)
        self.list.bind("<space>", lambda _: self._toggle())
        for key, step in (("Up", -1), ("Down", 1)):
            self.list.bind(f"<{key}>", partial(self._step, step))
        ttk.Label(self.footer, text="↑ ↓ and Space untick one.", bootstyle="secondary").pack(side="left")
        self.add_button("No, leave them", self.close)
        self._button = self.add_button("", self._apply, default=True)
        self._write_more()
        self._go_to(0)
        self.show(self.list)

    def close(self) -> None:
        self.destroy()
        self._then()

    def destroy(self) -> None:
        self.after_cancel(self._timer)
        super().destroy()

    def _write_more(self) -> None:
        """Thousands of entries are written a few at a time, so that the window goes on answering."""
        view = self.list
        for suggestion in self._suggestions[self._written : self._written + _AT_A_TIME]:
            after = suggestion.after
            view.append(TICKS[True], tag="tick")
            view.append("\t")
            if after.entry:
                text = after.entry.text.slice(0, _LONGEST_ENTRY)
                spans = [(field, start, min(end, len(text))) for field, start, end in after.spans if start < len(text)]
                view.append(replace(text, text=text.text.replace("\n", " ")), spans)
            else:
                view.append(shown_value(after, "title"))
            view.append("\n\t")
            self._write_outcome(suggestion)
            self._written += 1
            view.tag_add("outcome", f"{self._written * _LINES_EACH}.0", "end-1c")
        view.tag_add("row", "1.0", "end")
        more = self._written < len(self._suggestions)
        self._timer = self.after(10, self._write_more if more else lambda: None)

    def _write_outcome(self, suggestion: Suggestion) -> None:
        before, after, view = suggestion.before, suggestion.after, self.list
        view.append(type_of(after.type).label, tag="muted" if before.type == after.type else "bold")
        changed = corrections.changed_fields(before, after)
        doubted = [doubt.field for doubt in before.doubts if doubt.field in FIELD_LABELS]
        for field in dict.fromkeys((*changed, *doubted)):
            view.append(f"  ·  {editing.label_of(after, field)}: ", tag="muted")
            old, new = (shown_value(each, field, _LONGEST_VALUE) for each in (before, after))
            if field in changed and old:
                view.append(old, tag="old")
                view.append(" → " if new else "")
            view.append(new or ("" if old else "(empty)"), tag="bold" if field in changed else "")
        if before.status is not Status.OK:
            view.append("  ·  becomes OK\n" if after.status is Status.OK else "  ·  still to review\n", tag="muted")
        else:
            view.append("\n")

    def _go_to(self, at: int) -> None:
        self._at, line = at, at * _LINES_EACH + 1
        self.list.tag_remove("current", "1.0", "end")
        self.list.tag_add("current", f"{line}.0")
        for index in (f"{line + 1}.end", f"{line}.0"):
            self.list.see(index)
        self._button.configure(text=f"Use for {counted(len(self._chosen))}")

    def _step(self, step: int, _: object) -> str:
        self._go_to(max(0, min(self._at + step, self._written - 1)))
        return "break"

    def _click(self, event: "tk.Event[tk.Text]") -> str:
        line = int(self.list.index(f"@{event.x},{event.y}").split(".")[0])
        self.list.focus_set()
        if (at := (line - 1) // _LINES_EACH) < self._written:
            self._at = at
            self._toggle()
        return "break"

    def _toggle(self) -> str:
        self._chosen ^= {self._at}
        line = self._at * _LINES_EACH + 1
        self.list.configure(state="normal")
        self.list.replace(f"{line}.0", f"{line}.1", TICKS[self._at in self._chosen], ("row", "tick"))
        self.list.configure(state="disabled")
        self._go_to(self._at)
        return "break"

    def _apply(self) -> None:
        corrected = [self._suggestions[at].after for at in self._chosen]
        self.host.library.change(f"Correct {counted(len(corrected), 'similar entry')}", replace=corrected)
        self.host.say_for_now(f"Corrected {counted(len(corrected), 'similar entry')}.")
        self.close()

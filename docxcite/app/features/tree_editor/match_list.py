"""The open entries that the selected node matches, and those that nothing does."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import counted
from docxcite.library.user_tree.trial import Trial
from docxcite.model import Entry, FieldSpan
from docxcite.model.types import FIELD_LABELS

MOST_SHOWN = 40
_MOST_CHARACTERS = 600
_NO_ENTRIES = "Open a document, or paste some references, to try the tree on them."


class MatchList(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent)
        self._host = host
        self._subject: tuple[Trial, str, bool] | None = None
        self._ids: list[str] = []
        self._shows_unread = tk.BooleanVar(self)
        bar = ttk.Frame(self)
        bar.pack(fill="x", pady=(0, host.px(4)))
        self._matched_tab, self._unread_tab = self._tab(bar, unread=False), self._tab(bar, unread=True)
        self._list_button = ttk.Button(bar, text="List in the main window", command=self._list, bootstyle="neutral")
        self._list_button.pack(side="right")
        frame, self.view = scrolled(self, lambda frame: StyledView(frame, host.theme))
        frame.pack(fill="both", expand=True)
        # Line spacing would take on the colours of the fields, so a low empty line parts the entries.
        self.view.tag_configure("gap", font=host.theme.font(0.4))

    def show(self, trial: Trial, name: str, built_in: bool) -> None:
        self._subject = trial, name, built_in
        self._draw()

    def turn_to(self, *, unread: bool) -> None:
        """From the next `show`."""
        self._shows_unread.set(unread)

    def _draw(self) -> None:
        if not self._subject:
            return
        trial, name, built_in = self._subject
        hits, unread = trial.hits(name, built_in), trial.unread
        self._matched_tab.configure(text=f"This node matches ({len(hits):,})")
        self._unread_tab.configure(text=f"Nothing matches ({len(unread):,})")
        self.view.show("")
        if self._shows_unread.get():
            listed, empty = list(unread), "Every open entry is read by some leaf."
            for index in listed[:MOST_SHOWN]:
                self._add_entry(trial.entries[index], (), unread[index] and f"   Closest node: {unread[index]}")
        else:
            listed, empty = hits, "None of the open entries." if name else "Select a node to see what it matches."
            self._add_readings(trial, {index: trial.fields(index, name, built_in) for index in hits[:MOST_SHOWN]})
        if not listed:
            self.view.append(empty if trial.entries else _NO_ENTRIES, tag="muted")
        elif len(listed) > MOST_SHOWN:
            self.view.append(f"… and {counted(len(listed) - MOST_SHOWN, 'more entry')}.", tag="muted")
        self._ids = [trial.ids[index] for index in listed]
        self._list_button.configure(state="normal" if listed else "disabled")

    def _add_readings(self, trial: Trial, readings: dict[int, tuple[FieldSpan, ...]]) -> None:
        if fields := dict.fromkeys(span.field for spans in readings.values() for span in spans):
            for field in fields:
                self.view.append(f" {FIELD_LABELS[field]} ", tag=field)
                self.view.append("  ")
            self._end_line("")
        for index, spans in readings.items():
            self._add_entry(trial.entries[index], spans, "")

    def _add_entry(self, entry: Entry, spans: tuple[FieldSpan, ...], remark: str) -> None:
        text = entry.text.slice(0, _MOST_CHARACTERS)
        self.view.append(text, [span for span in spans if span.end <= len(text)])
        self._end_line("…" * (len(text) < len(entry.text)) + remark)

    def _end_line(self, remark: str) -> None:
        self.view.append(remark + "\n", tag="muted")
        self.view.append("\n", tag="gap")

    def _tab(self, bar: ttk.Frame, *, unread: bool) -> ttk.Radiobutton:
        tab = ttk.Radiobutton(bar, variable=self._shows_unread, value=unread, command=self._draw)
        tab.pack(side="left", padx=(0, self._host.px(16)))
        return tab

    def _list(self) -> None:
        label = "Entries that no leaf of the tree reads" if self._shows_unread.get() else "Entries that a node matches"
        self._host.show_only([each for each in self._ids if each in self._host.library], label)
        self._host.root.lift()

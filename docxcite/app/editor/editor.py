"""The view of a library that has entries: toolbar, table and the selected entry."""

import tkinter as tk

import ttkbootstrap as ttk

from docxcite.app.editor.detail_pane import DetailPane
from docxcite.app.editor.document_actions import DocumentActions
from docxcite.app.editor.entry_actions import EntryActions
from docxcite.app.editor.entry_table import EntryTable
from docxcite.app.editor.toolbar import Toolbar
from docxcite.app.review.review_dialog import ReviewDialog, say_what_is_left
from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.command_menu import ENTRY_COMMANDS, CommandMenu
from docxcite.app.services.commands import Commands
from docxcite.app.services.host import Host
from docxcite.library import review
from docxcite.library.interview import Interview
from docxcite.model import Reference

DETAIL_WIDTH = 590


class Editor(ttk.Frame):
    def __init__(self, host: Host, commands: Commands, width: int) -> None:
        super().__init__(host.root)
        self.host, self._commands = host, commands
        self._context_menu = CommandMenu(host.root, host, commands)
        self._context_menu.extend(ENTRY_COMMANDS)
        self.actions = EntryActions(host)
        self.document = DocumentActions(host)
        self._paused: Interview | None = None
        Toolbar(self, host, commands).pack(fill="x")
        ttk.Separator(self).pack(fill="x")
        ttk.Separator(self).pack(side="bottom", fill="x")
        panes = ttk.Panedwindow(self, orient="horizontal")
        panes.pack(fill="both", expand=True)
        self.table, self.detail = EntryTable(panes, host), DetailPane(panes, host, self.actions, self.confirm)
        detail_width = min(host.px(DETAIL_WIDTH), width // 2)
        for pane, share, weight in ((self.table, width - detail_width, 3), (self.detail, detail_width, 1)):
            pane.configure(width=share)
            pane.pack_propagate(False)
            panes.add(pane, weight=weight)
        tree, mac = self.table.tree, host.root.winsys == "aqua"
        for sequence in ("<Return>", "<Double-Button-1>"):
            tree.bind(sequence, self._enter_form)
        tree.bind("<Command-Return>" if mac else "<Control-Return>", "# left to the window")
        for sequence in ("<Delete>", "<BackSpace>") if mac else ("<Delete>",):
            tree.bind(sequence, lambda _: commands.perform(CommandId.DELETE))
        for sequence in ("<<ContextMenu>>", "<Control-Button-1>") if mac else ("<<ContextMenu>>",):
            tree.bind(sequence, self._post_context_menu)

    def review(self) -> None:
        library = self.host.library
        if not self._resume_review():
            ReviewDialog(self.host, Interview(library, review.questions(library)), self._edit)

    def ask_about_periodicals(self, ids: list[str]) -> None:
        questions = [each for each in review.questions(self.host.library[each] for each in ids) if each.periodical]
        if questions and self.host.settings.ask_on_opening:
            ReviewDialog(self.host, Interview(self.host.library, questions), self._edit)

    def confirm(self) -> None:
        """After a single entry, offer its correction for others, then go on to the next doubt."""

        def go_on() -> None:
            if not self._resume_review():
                self.actions.select_next_in_doubt()
                say_what_is_left(self.host)

        self.host.commit_edits()
        single = len(self.host.listing.selection) == 1
        self.actions.confirm()
        if single:
            self.detail.offer.present(go_on)

    def change_type_or_field(self) -> None:
        if len(self.host.listing.selection) == 1:
            self.detail.type.drop()
        else:
            self.actions.change_many()

    def add_entry(self) -> None:
        self.actions.add()
        self.detail.focus_doubt()

    def split(self) -> None:
        span = self.detail.entry.text.selected_span()
        self.actions.split(span[0] if span else None)

    def _edit(self, interview: Interview, reading: Reference) -> None:
        self._paused = interview
        self.host.select([reading.id])
        self.detail.offer.correct("Choose a reading", reading)
        self.detail.wait_for(reading.id)
        self.detail.focus_doubt()
        steps = CommandId.SELECT_WORDS, CommandId.CHANGE_TYPE_OR_FIELD, CommandId.CONFIRM
        words, kind, done = map(self._commands.keys_of, steps)
        self.host.say(f"Correct the entry: {words} selects words, {kind} sets the type, {done} goes on.")

    def _resume_review(self) -> bool:
        """Whether a review was waiting for the selected entry, and has more to ask."""
        interview, self._paused = self._paused if self.detail.in_review else None, None
        self.detail.wait_for("")
        if interview:
            interview.resume()
        if interview and not interview.finished:
            ReviewDialog(self.host, interview, self._edit)
            return True
        return False

    def _enter_form(self, event: "tk.Event[ttk.Treeview]") -> str | None:
        if event.num == 1 and self.table.tree.identify_region(event.x, event.y) not in ("tree", "cell"):
            return None  # a second click on a heading sorts again
        self.detail.focus_doubt()
        return "break"

    def _post_context_menu(self, event: "tk.Event[ttk.Treeview]") -> str:
        row = self.table.tree.identify_row(event.y)
        if row and row not in self.host.listing.selection:
            self.host.select([row])
        self._context_menu.tk_popup(event.x_root, event.y_root)
        return "break"

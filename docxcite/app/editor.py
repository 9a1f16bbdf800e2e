"""The view of a library that has entries: toolbar, table and the selected entry."""

import tkinter as tk
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app.detail import DetailPane
from docxcite.app.entry_actions import EntryActions
from docxcite.app.host import Host
from docxcite.app.review import ReviewDialog
from docxcite.app.table import EntryTable
from docxcite.app.toolbar import Toolbar
from docxcite.library import review

if TYPE_CHECKING:
    from docxcite.app.menus import Menus

DETAIL_WIDTH = 590


class Editor(ttk.Frame):
    def __init__(self, host: Host, menus: "Menus", width: int) -> None:
        super().__init__(host.root)
        self.host, self._menus = host, menus
        self.actions = EntryActions(host)
        self._sent_to_form: set[str] = set()
        Toolbar(self, host, menus).pack(fill="x")
        ttk.Separator(self).pack(fill="x")
        ttk.Separator(self).pack(side="bottom", fill="x")
        panes = ttk.Panedwindow(self, orient="horizontal")
        panes.pack(fill="both", expand=True)
        self.table, self.detail = EntryTable(panes, host), DetailPane(panes, host, self.actions)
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
            tree.bind(sequence, lambda _: menus.perform("Delete"))
        for sequence in ("<<ContextMenu>>", "<Control-Button-1>") if mac else ("<<ContextMenu>>",):
            tree.bind(sequence, self._post_context_menu)

    def review(self) -> None:
        """Entries that the user took into the form come last, so that the review goes on where it stopped."""
        questions = review.questions(self.host.library)
        questions.sort(key=lambda question: question.ids[0] in self._sent_to_form)
        ReviewDialog(self.host, questions, self._edit)

    def ask_about_periodicals(self, ids: list[str]) -> None:
        questions = [each for each in review.questions(self.host.library[each] for each in ids) if each.periodical]
        if questions and self.host.settings.ask_on_opening:
            ReviewDialog(self.host, questions, self._edit)

    def add_entry(self) -> None:
        self.actions.add()
        self.detail.focus_doubt()

    def split(self) -> None:
        span = self.detail.entry.text.selected_span()
        self.actions.split(span[0] if span else None)

    def _edit(self, reference_id: str) -> None:
        self._sent_to_form.add(reference_id)
        self.host.select([reference_id])
        self.detail.focus_doubt()
        confirm, go_on = map(self._menus.keys_of, ("Mark as correct", "Review doubtful entries…"))
        self.host.say(f"Correct the entry. {confirm} marks it as correct, and {go_on} goes on with the review.")

    def _enter_form(self, event: "tk.Event[ttk.Treeview]") -> str | None:
        if event.num == 1 and self.table.tree.identify_region(event.x, event.y) not in ("tree", "cell"):
            return None  # a second click on a heading sorts again
        self.detail.focus_doubt()
        return "break"

    def _post_context_menu(self, event: "tk.Event[ttk.Treeview]") -> str:
        row = self.table.tree.identify_row(event.y)
        if row and row not in self.host.listing.selection:
            self.host.select([row])
        self._menus.context.tk_popup(event.x_root, event.y_root)
        return "break"

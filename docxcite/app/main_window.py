"""The main window: toolbar, table, the selected entry and the status bar."""

import tkinter as tk
from collections.abc import Callable, Sequence
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.crashes import CrashReporter
from docxcite.app.detail import DetailPane
from docxcite.app.dialog import Dialog, fit_to_screen
from docxcite.app.dropping import accept_drops
from docxcite.app.entry_actions import EntryActions
from docxcite.app.host import Host
from docxcite.app.menus import Menus
from docxcite.app.opening import Opener
from docxcite.app.review import ReviewDialog
from docxcite.app.saving import Saver
from docxcite.app.table import EntryTable
from docxcite.app.toolbar import Toolbar
from docxcite.app.welcome import Welcome
from docxcite.library import review
from docxcite.model import Status

SIZE = (1340, 820)
SMALLEST = (900, 480)
DETAIL_WIDTH = 590


class MainWindow:
    def __init__(self, host: Host) -> None:
        self.host, root = host, host.root
        self.saver = Saver(host)
        root.report_callback_exception = CrashReporter(host, self.saver)
        self.opener = Opener(host, self.saver, self._ask_about_periodicals)
        self.actions = EntryActions(host)
        self.menus = Menus(self)
        self._sent_to_form: set[str] = set()
        ttk.Label(
            root, textvariable=host.status, bootstyle="secondary", padding=(host.px(12), host.px(3)), width=1
        ).pack(side="bottom", fill="x")
        self.welcome = Welcome(root, host, self.opener)
        self._editor = ttk.Frame(root)
        self._built = False
        root.protocol("WM_DELETE_WINDOW", self.close)
        root.bind(
            "<<Paste>>", lambda event: None if isinstance(event.widget, tk.Entry | tk.Text) else self._paste_key()
        )
        width, height = fit_to_screen(root, host, *map(host.px, SIZE))
        root.geometry(f"{width}x{height}+{(root.winfo_screenwidth() - width) // 2}+0")
        root.minsize(*fit_to_screen(root, host, *map(host.px, SMALLEST)))
        host.library.listen(self._show_welcome_or_editor)
        self._show_welcome_or_editor()

    def start(self, paths: Sequence[Path]) -> None:
        """What can wait until the window is on the screen."""
        if accept_drops(self.host.root, self.open):
            self.welcome.invite_drops()
        self.saver.offer_recovery(lambda: self.opener.open(paths))

    def open(self, paths: Sequence[Path]) -> None:
        if self.host.modals.top:
            self.host.say("Finish or close the open dialog first, then open the files again.")
        else:
            self.opener.open(paths)

    def close(self) -> None:
        if self.host.modals.top:
            self.host.root.bell()
            self.host.front_window.lift()
            return
        # A feature's window may have unsaved work of its own, and stay open to ask about it.
        for window in self.host.root.winfo_children():
            if isinstance(window, Dialog) and not self.host.modals.top:
                window.close()
        if not self.host.modals.top:
            self.saver.when_safe(self.destroy)

    def destroy(self) -> None:
        root = self.host.root
        self.saver.finish()
        for task in tuple(self.host.tasks):
            task.cancel()
        for timer in root.tk.splitlist(root.tk.call("after", "info")):
            root.tk.call("after", "cancel", timer)
        root.destroy()

    def undo(self) -> None:
        self._travel("Undid", self.host.library.undo_label, self.host.library.undo)

    def redo(self) -> None:
        self._travel("Redid", self.host.library.redo_label, self.host.library.redo)

    def paste(self) -> None:
        try:
            text = self.host.root.clipboard_get()
        except tk.TclError:  # it is empty, or holds no text
            text = ""
        self.opener.paste(text)

    def doubtful(self) -> int:
        return len(self.host.library) - self.host.listing.counts[Status.OK]

    def review(self) -> None:
        """Entries that the user took into the form come last, so that the review goes on where it stopped."""
        questions = review.questions(self.host.library)
        questions.sort(key=lambda question: question.ids[0] in self._sent_to_form)
        ReviewDialog(self.host, questions, self._edit)

    def add_entry(self) -> None:
        self.actions.add()
        self.detail.focus_doubt()

    def split(self) -> None:
        span = self.detail.entry.text.selected_span()
        self.actions.split(span[0] if span else None)

    def has_offer(self) -> bool:
        return self._built and self.detail.has_offer()

    def correct_similar(self) -> None:
        self.detail.preview_similar()

    def select_all(self) -> None:
        self.table.select_all()

    def focus_search(self) -> None:
        self.table.search.focus_set()
        self.table.search.selection_range(0, "end")

    def focus_entry(self) -> None:
        self.detail.entry.text.focus_set()

    def _paste_key(self) -> None:
        self.menus.perform("Paste references…")

    def _travel(self, verb: str, label: str, step: Callable[[], None]) -> None:
        """Show what an undo or redo has changed."""
        before = self.host.listing.rows
        step()
        changed = [each for each, row in self.host.listing.rows.items() if before.get(each) is not row]
        if changed and len(changed) < len(self.host.library):
            self.host.select(changed)
        self.host.say(f"{verb}: {label}")

    def _edit(self, reference_id: str) -> None:
        self._sent_to_form.add(reference_id)
        self.host.select([reference_id])
        self.detail.focus_doubt()
        confirm, go_on = (self.menus.keys_of(label) for label in ("Mark as correct", "Review doubtful entries…"))
        self.host.say(f"Correct the entry. {confirm} marks it as correct, and {go_on} goes on with the review.")

    def _ask_about_periodicals(self, ids: list[str]) -> None:
        questions = [each for each in review.questions(self.host.library[each] for each in ids) if each.periodical]
        if questions and self.host.settings.ask_on_opening:
            ReviewDialog(self.host, questions, self._edit)

    def _show_welcome_or_editor(self) -> None:
        if not self.host.library:
            self._editor.pack_forget()
            self.welcome.show_recent()
            self.welcome.pack(fill="both", expand=True)
            self.welcome.open.focus_set()
        elif not self._editor.winfo_manager():
            if not self._built:
                self._build_editor()
            self.welcome.pack_forget()
            self._editor.pack(fill="both", expand=True)
            self.table.tree.focus_set()

    def _build_editor(self) -> None:
        """It is built when first needed, so that the empty window shows sooner."""
        host, self._built = self.host, True
        Toolbar(self._editor, host, self.menus).pack(fill="x")
        ttk.Separator(self._editor).pack(fill="x")
        ttk.Separator(self._editor).pack(side="bottom", fill="x")
        panes = ttk.Panedwindow(self._editor, orient="horizontal")
        panes.pack(fill="both", expand=True)
        self.table, self.detail = EntryTable(panes, host), DetailPane(panes, host, self.actions)
        self.saver.with_typing = self.detail.with_typing
        width = max(host.root.winfo_width(), host.px(SMALLEST[0]))
        detail_width = min(host.px(DETAIL_WIDTH), width // 2)
        for pane, share, weight in ((self.table, width - detail_width, 3), (self.detail, detail_width, 1)):
            pane.configure(width=share)
            pane.pack_propagate(False)
            panes.add(pane, weight=weight)
        tree, mac = self.table.tree, host.root.winsys == "aqua"
        for sequence in ("<Return>", "<Double-Button-1>"):
            tree.bind(sequence, self._enter_form)
        for sequence in ("<Delete>", "<BackSpace>") if mac else ("<Delete>",):
            tree.bind(sequence, lambda _: self.menus.perform("Delete"))
        tree.bind("<<ContextMenu>>", self._post_context_menu)
        if mac:
            tree.bind("<Control-Button-1>", self._post_context_menu)

    def _enter_form(self, event: "tk.Event[ttk.Treeview]") -> str | None:
        if event.num == 1 and not self.table.tree.identify_row(event.y):
            return None  # a second click on a heading
        self.detail.focus_doubt()
        return "break"

    def _post_context_menu(self, event: "tk.Event[ttk.Treeview]") -> str:
        row = self.table.tree.identify_row(event.y)
        if row and row not in self.host.listing.selection:
            self.host.select([row])
        self.menus.context.tk_popup(event.x_root, event.y_root)
        return "break"

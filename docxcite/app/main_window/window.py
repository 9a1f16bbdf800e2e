"""The main window: the welcome view or the editor, and what starts and ends a run."""

import tkinter as tk
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app.main_window import macos
from docxcite.app.main_window.command_table import make_commands
from docxcite.app.main_window.crash_reporter import CrashReporter
from docxcite.app.main_window.menu_bar import MenuBar
from docxcite.app.main_window.welcome import Welcome
from docxcite.app.opening.dropping import accept_drops
from docxcite.app.opening.opener import Opener
from docxcite.app.saving.saver import Saver
from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import ProgressCard
from docxcite.files import is_among

if TYPE_CHECKING:
    from docxcite.app.editor.editor import Editor

SIZE = (1340, 820)
SMALLEST = (900, 480)
RETRY_MS = 200


class MainWindow:
    def __init__(self, host: Host) -> None:
        self.host, root = host, host.root
        self.saver = Saver(host)
        root.report_callback_exception = report = CrashReporter(host, self.saver)
        root.createcommand("bgerror", report.tcl_error)
        self.opener = Opener(host, self.saver, lambda ids: self.editor.ask_about_periodicals(ids))
        self.commands = make_commands(host, self.opener, self.saver, lambda: self.editor, self.close)
        self.commands.bind_keys()
        self.menu_bar = MenuBar(host, self.commands, self.open)
        status = ttk.Label(root, textvariable=host.status, bootstyle="secondary", padding=(host.px(12), host.px(3)))
        status.pack(side="bottom", fill="x")
        self.welcome = Welcome(root, host, self.opener)
        self._view: ttk.Frame | None = None
        root.protocol("WM_DELETE_WINDOW", self.close)
        root.bind("<<Paste>>", self._paste_key)
        self._width, height = host.fit_to_screen(*map(host.px, SIZE))
        root.geometry(f"{self._width}x{height}+{(root.winfo_screenwidth() - self._width) // 2}+0")
        root.minsize(*host.fit_to_screen(*map(host.px, SMALLEST)))
        host.library.listen(self._show_view)
        self._show_view()

    @cached_property
    def editor(self) -> "Editor":
        """It is imported and built after the empty window has shown."""
        from docxcite.app.editor.editor import Editor

        root = self.host.root
        editor = Editor(self.host, self.commands, root.winfo_width() if root.winfo_ismapped() else self._width)
        self.saver.with_typing = editor.detail.with_typing
        return editor

    def start(self, paths: Sequence[Path]) -> None:
        """What can wait until the window is on the screen."""

        def open_the_rest() -> None:
            # What was open at a crash is likely to be named again, and recovery has brought a later state of it.
            recovered = list(filter(None, (self.saver.work.path, *self.host.library.documents.values())))
            self.opener.open([path for path in paths if not is_among(path, recovered)])

        self.editor.update_idletasks()  # built now, so that the window need not pause when a file has been read
        if accept_drops(self.host.root, self.open):
            self.welcome.invite_drops()
        if self.host.root.winsys == "aqua":
            macos.connect(self.host.root, self.commands, self.open, self.close)
        self.saver.offer_recovery(open_the_rest)

    def open(self, paths: Sequence[Path]) -> None:
        if self.host.modals.top:
            self.host.say("The files will open when you have finished here.")
            self.host.root.after(RETRY_MS, self.open, paths)
        else:
            self.opener.open(paths)

    def close(self) -> None:
        if isinstance(card := self.host.modals.top, ProgressCard) and card.cancellable:
            card.task.cancel()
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
            task.on_end.clear()
            task.cancel()
        for timer in root.tk.splitlist(root.tk.call("after", "info")):
            root.tk.call("after", "cancel", timer)
        root.destroy()

    def _paste_key(self, event: "tk.Event[tk.Misc]") -> None:
        if not isinstance(event.widget, tk.Entry | tk.Text):
            self.commands.perform(CommandId.PASTE_REFERENCES)

    def _show_view(self) -> None:
        view = self.editor if self.host.library else self.welcome
        if view is self._view:
            return
        if self._view:
            self._view.pack_forget()
        self._view = view
        view.pack(fill="both", expand=True)
        if view is self.welcome:
            self.welcome.show_recent()
        if not self.host.modals.top:
            view.update_idletasks()  # only a mapped widget takes the focus at once, before a dialog notes who has it
            (self.welcome.open if view is self.welcome else self.editor.table.tree).focus_set()

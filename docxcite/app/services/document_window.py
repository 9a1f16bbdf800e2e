"""The base of the windows that show what the workspace has worked out for one document."""

from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.shortcuts import Shortcut
from docxcite.errors import DocxciteError
from docxcite.word.rewriting import Options
from docxcite.workspace import Result

_POLL_WORKING_MS, _POLL_IDLE_MS = 20, 500


class DocumentWindow(Dialog):
    """It stays open beside the main window and Word, and follows what is changed in either. Call `start` last."""

    document_name: str

    def __init__(self, host: Host, title: str, name: str, size: tuple[int, int]) -> None:
        for other in _open_windows(host):  # the workspace watches one document
            if other.document_name != name:
                other.destroy()
        super().__init__(host, title, size=size, modal=False)
        self.document_name, self.workspace = name, host.workspace
        self._timer, self._first_contents = "", host.library.contents
        self._stop_listening = self.workspace.listen(self._take_result)
        self._undo_button = ttk.Button(self.footer, text="Undo", command=self._undo, bootstyle="neutral")
        self._undo_button.pack(side="left", padx=(0, host.px(8)))
        self._undo_tip = ttk.ToolTip(self._undo_button, text="", delay=300, padding=4)
        Shortcut("Mod-z").bind(self, self._undo)
        for keys in ("Mod-Shift-z", "Mod-y"):
            Shortcut(keys).bind(self, self._redo)
        host.watch(self, self._follow_library)

    @classmethod
    def raise_if_open(cls, host: Host, name: str) -> bool:
        for window in _open_windows(host):
            if isinstance(window, cls) and window.document_name == name:
                window.deiconify()
                window.lift()
                window.focus_lastfor().focus_force()  # type: ignore[union-attr]
                return True
        return False

    @property
    def path(self) -> Path:
        return self.host.library.documents[self.document_name]

    @property
    def options(self) -> Options | None:
        """None if any plan will do."""
        return None

    def show_result(self, result: Result | None) -> None:
        """None means that what is on show is out of date, and that the new result is on its way."""
        raise NotImplementedError

    def start(self) -> None:
        self.show_result(None)
        self._follow_library()
        self.refresh()

    def refresh(self) -> None:
        """After a change of `options`."""
        wanted = (window.options for window in (self, *self._others()))
        self.workspace.watch(self.document_name, next(filter(None, wanted), None))
        self._poll_soon()

    def destroy(self) -> None:
        if self._timer:
            self.after_cancel(self._timer)
            self._timer = ""
            self._stop_listening()
            if not self._others():
                self.workspace.stop_watching()
        super().destroy()

    def _others(self) -> list["DocumentWindow"]:
        return [each for each in _open_windows(self.host) if each is not self]

    def _poll_soon(self) -> None:
        if self._timer:
            self.after_cancel(self._timer)
        self._timer = self.after(_POLL_WORKING_MS if self.workspace.is_working else _POLL_IDLE_MS, self._poll)

    def _poll(self) -> None:
        self._poll_soon()  # first, so that a fault in showing one result does not end the following
        self.workspace.poll()

    def _take_result(self) -> None:
        result = self.workspace.result
        self._poll_soon()
        self.show_result(result)
        if result and result.error and not isinstance(result.error, DocxciteError):
            raise result.error

    def _follow_library(self) -> None:
        library = self.host.library
        if self.document_name not in library.documents:
            self.destroy()
            return
        self._undo_button.state(["!disabled" if self._can_undo else "disabled"])
        self._undo_tip.text = f"Undo {library.undo_label}"

    @property
    def _can_undo(self) -> bool:
        """Not what came before this window, or one press too many would undo opening the document."""
        return self.host.library.can_undo and self.host.library.contents is not self._first_contents

    def _undo(self) -> None:
        if self._can_undo and not self.host.modals.top:
            self.host.undo()

    def _redo(self) -> None:
        if self.host.library.can_redo and not self.host.modals.top:
            self.host.redo()


def _open_windows(host: Host) -> list[DocumentWindow]:
    return [each for each in list[object](host.root.children.values()) if isinstance(each, DocumentWindow)]

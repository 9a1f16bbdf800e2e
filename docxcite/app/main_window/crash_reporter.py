"""An error that nobody foresaw is logged and shown, and the work is kept."""

import tkinter as tk
from types import TracebackType

from docxcite.app.saving.saver import Saver
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Message, ok
from docxcite.errors import DocxciteError
from docxcite.log import log_path, write_log

_TK = f"Tk {tk.TkVersion}"


class CrashReporter:
    """Takes the place of Tk's `report_callback_exception`."""

    def __init__(self, host: Host, saver: Saver) -> None:
        self._host, self._saver = host, saver
        self._dialog: Message | None = None

    def tcl_error(self, message: str) -> None:
        """An error in Tk's own scripts, which would otherwise get Tk's dialog for programmers."""
        error = tk.TclError(message)
        error.add_note(str(self._host.root.getvar("errorInfo")))
        self(tk.TclError, error, None)

    def __call__(self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        if isinstance(error, DocxciteError):
            self._host.error(error)
            return
        where = f"The details are in {log_path()}." if write_log(error, _TK) else "The log could not be written."
        try:
            self._saver.autosave_now()
        except Exception as second:
            write_log(second, _TK)
        # An error that repeats on every redraw must not bury the window in dialogs.
        if not (self._dialog and self._dialog.winfo_exists()):
            message = (
                f"Your work is still here. Save it before you go on.\n\n{type(error).__name__}: {str(error)[:300]}\n\n"
                f"{where} Please include them if you report this."
            )
            self._dialog = Message(self._host, "Something went wrong", message, [ok()], "exclamation-triangle")

"""An error that nobody foresaw is logged and shown, and the work is kept."""

import contextlib
import logging
import platform
import tkinter as tk
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from docxcite import __version__
from docxcite.app.dialog import Message
from docxcite.app.host import Host
from docxcite.app.saving import Saver
from docxcite.errors import DocxciteError
from docxcite.resources import config_dir

LOG_BYTES = 2**20


def log_path() -> Path:
    return config_dir() / "docxcite.log"


def write_log(error: BaseException) -> bool:
    """Whether the log could be written."""
    versions = f"docxcite {__version__}, Python {platform.python_version()}, Tk {tk.TkVersion}, {platform.platform()}"
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), "a", LOG_BYTES, 1, "utf-8", errors="backslashreplace")
    except OSError:
        return False
    with contextlib.closing(handler):
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        handler.emit(logging.makeLogRecord({"msg": versions, "exc_info": (type(error), error, error.__traceback__)}))
    return True


class CrashReporter:
    """Takes the place of Tk's `report_callback_exception`."""

    def __init__(self, host: Host, saver: Saver) -> None:
        self._host, self._saver = host, saver
        self._dialog: Message | None = None

    def __call__(self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        if isinstance(error, DocxciteError):
            self._host.error(error)
            return
        where = f"The details are in {log_path()}." if write_log(error) else "The log could not be written."
        try:
            self._saver.autosave_now()
        except Exception as second:
            write_log(second)
        # An error that repeats on every redraw must not bury the window in dialogs.
        if not (self._dialog and self._dialog.winfo_exists()):
            message = (
                f"Your work is still here. Save it before you go on.\n\n{type(error).__name__}: {str(error)[:300]}\n\n"
                f"{where} Please include them if you report this."
            )
            self._dialog = Message(self._host, "Something went wrong", message, {"OK": None}, "exclamation-triangle")

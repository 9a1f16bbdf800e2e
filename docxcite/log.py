"""The log of errors that nobody foresaw."""

import contextlib
import logging
import platform
from logging.handlers import RotatingFileHandler
from pathlib import Path

from docxcite import __version__
from docxcite.files.locations import config_dir

LOG_BYTES = 2**20


def log_path() -> Path:
    return config_dir() / "docxcite.log"


def write_log(error: BaseException, *versions: str) -> bool:
    """Whether the log could be written."""
    heading = ", ".join(
        (f"docxcite {__version__}", f"Python {platform.python_version()}", *versions, platform.platform())
    )
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), "a", LOG_BYTES, 1, "utf-8", errors="backslashreplace")
    except OSError:
        return False
    with contextlib.closing(handler):
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        handler.emit(logging.makeLogRecord({"msg": heading, "exc_info": (type(error), error, error.__traceback__)}))
    return True

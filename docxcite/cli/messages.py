"""Messages, which go to standard error and so leave standard output for results."""

import contextlib
import os
import sys
from pathlib import Path

FAULT = 70
"""The exit status for a fault of our own, as in sysexits.h."""


def say(message: str, end: str = "\n") -> None:
    """A message that cannot be shown changes neither the work nor the exit status."""
    if sys.stderr is None:
        return
    try:
        print(message, end=end, file=sys.stderr, flush=True)
    except OSError:
        # Python would try again at exit, and change the status to 120.
        with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), sys.stderr.fileno())


def warn(trouble: object) -> None:
    say(f"docxcite: {printable(str(trouble))}")


def report_fault(error: Exception, path: Path | None = None) -> None:
    """`path` is the input that it cost, when there are others."""
    import traceback

    from docxcite.log import log_path, write_log

    cause = " ".join(f"{type(error).__name__}: {error}".split())
    news = f"a fault in docxcite stopped the work{' on this file' if path else ''} ({cause})."
    logged = write_log(error)
    warn(f"{f'{path}: ' if path else ''}{news} Please report it with {f'the log {log_path()}' if logged else 'this:'}")
    if not logged:
        say("".join(traceback.format_exception(error)), end="")


def printable(text: str) -> str:
    """A document's control characters must not drive the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)

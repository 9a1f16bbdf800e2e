"""Standard output that takes all that is written to it, or says why not.

Python's own drops the rest of a short write when it is unbuffered, and meets a full disk only at exit when it is not.
"""

import contextlib
import errno
import io
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docxcite.errors import DocxciteError

_PAUSE_SECONDS = 0.01


class PipeClosed(Exception):
    """The reader, such as `head`, has what it wanted."""


@contextlib.contextmanager
def checked() -> Iterator[None]:
    """In the block, and at its end, a failed write raises DocxciteError or PipeClosed."""
    original = sys.stdout
    if original is not None and not hasattr(original, "buffer"):  # a caller collects it as text
        yield
        return
    if original:
        original.flush()
    sink = _Sink(original and getattr(original.buffer, "raw", original.buffer))
    by_line = sink.isatty() or getattr(original, "write_through", False)
    # A Windows pipe defaults to a code page that cannot hold most names.
    stream = io.TextIOWrapper(io.BufferedWriter(sink), "utf-8", "backslashreplace", line_buffering=by_line)
    try:
        with contextlib.redirect_stdout(stream):
            yield
    finally:
        with contextlib.suppress(PipeClosed):  # the work is done, so its status stands
            stream.close()


def write(data: bytes) -> None:
    """A failure shows at once, before the command says that it has succeeded."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.flush()


class _Sink(io.RawIOBase):
    def __init__(self, target: Any) -> None:
        """`target` is unbuffered, so nothing is left in it to fail at exit. It is None if the shell closed it."""
        self._target, self._has_failed = target, False

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._target and self._target.isatty())

    def write(self, data: Any) -> int:
        """How much was taken. The buffer above comes back with the rest."""
        if self._has_failed:  # it is told once, and nothing may follow a gap
            return len(data)
        try:
            if self._target is None:
                raise OSError(errno.EBADF, "it is closed")
            while (taken := self._target.write(data)) is None:  # a full pipe that does not block
                time.sleep(_PAUSE_SECONDS)
        except OSError as error:
            self._has_failed = True
            raise _explained(error) from error
        return int(taken)


def _explained(error: OSError) -> PipeClosed | DocxciteError:
    # Windows reports a closed pipe as a wrong argument.
    if isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL):
        return PipeClosed()
    from docxcite.files import unwritable  # --help and --version need nothing else of it

    return unwritable(Path("standard output"), error)

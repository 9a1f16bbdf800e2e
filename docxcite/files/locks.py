"""Keeping two programs from changing one file at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from docxcite import files
from docxcite.errors import DocxciteError

WAIT_SECONDS = 30


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """The system holds the lock, so a program that is killed lets go of it."""
    target = path.resolve()
    lock = FileLock(target.with_name(f".{target.name}.lock"), timeout=WAIT_SECONDS)
    try:
        lock.acquire()
    except Timeout as error:
        raise DocxciteError(f"{path.name}: another program is writing the file. Try again in a moment.") from error
    except OSError as error:
        raise files.unwritable(path, error) from error
    try:
        yield
    finally:
        lock.release()

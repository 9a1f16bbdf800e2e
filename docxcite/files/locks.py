"""Keeping two programs from changing one file at once.

The lock is the system's, on a hidden file beside the one to change, where every user and computer finds the same one.
That file is removed afterwards. filelock is not used, since whether it allows that depends on its version.
"""

import errno
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files.atomic import remove
from docxcite.files.failures import unwritable
from docxcite.files.paths import behind_links, shortened, stamp

WAIT_SECONDS: float = 30
_RETRY_SECONDS = 0.02
_TRIES_IN_A_CLOSED_FOLDER = 10
"""Windows also refuses, for a moment, to open a file that is being removed."""
_LONGEST_NAME_BYTES = 240
_NO_LOCKS_HERE = (errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL)


class _Held(threading.local):
    def __init__(self) -> None:
        self.paths: set[Path] = set()


_held = _Held()


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold this from reading a file until it is written back. A thread may take it again while it holds it.

    A program that is killed lets go of it. Where the folder cannot be written to, or the disk has no locks,
    the work goes on without one.
    """
    target = behind_links(path)
    lock = target.parent / f".{shortened(target.name, _LONGEST_NAME_BYTES)}.lock"
    if lock in _held.paths:
        yield
        return
    try:
        descriptor = _wait_for(lock)
    except TimeoutError as error:
        raise DocxciteError(f"{path.name}: another program is writing the file. Try again in a moment.") from error
    except OSError as error:
        raise unwritable(path, error) from error
    _held.paths.add(lock)
    try:
        yield
    finally:
        _held.paths.remove(lock)
        if descriptor is not None:
            release(descriptor, lock)


def locked_as_it_is_now(path: Path) -> AbstractContextManager[None]:
    """For a write that is decided now and done later. Entering takes the lock, and fails if the file has changed."""
    seen = stamp(path)

    @contextmanager
    def guard() -> Iterator[None]:
        with locked(path):
            if stamp(path) not in (seen, None):
                raise DocxciteError(f"{path}: another program has just changed the file, so it was not replaced.")
            yield

    return guard()


def _wait_for(lock: Path) -> int | None:
    """The open and locked file, or None if the folder is closed to us, so that we can change nothing in it either."""
    deadline, refusals = time.monotonic() + WAIT_SECONDS, 0
    while True:
        try:
            if (descriptor := try_to_take(lock)) is not None:
                return descriptor
            refusals = 0
        except OSError as error:
            if not (isinstance(error, PermissionError) or error.errno == errno.EROFS):
                raise
            refusals = 0 if os.path.lexists(lock) else refusals + 1
            if refusals == _TRIES_IN_A_CLOSED_FOLDER:
                return None
        if time.monotonic() > deadline and not refusals:
            raise TimeoutError
        time.sleep(_RETRY_SECONDS)


def try_to_take(lock: Path) -> int | None:
    """The lock file, open and locked, to give to `release`. None if another has it."""
    lock.parent.mkdir(parents=True, exist_ok=True)
    try:
        descriptor = os.open(lock, os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)
    except PermissionError as refusal:
        try:
            descriptor = os.open(lock, os.O_RDONLY)  # another user's, in a shared folder
        except OSError:
            raise refusal from None
    try:
        if _lock(descriptor, lock):
            return descriptor
    except OSError as error:
        if error.errno in _NO_LOCKS_HERE:
            return descriptor
    os.close(descriptor)
    return None


if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int, lock: Path) -> bool:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        return True

    def release(descriptor: int, lock: Path) -> None:
        with suppress(OSError):
            msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
        os.close(descriptor)
        remove(lock)  # Windows refuses while another program has it open, and then that one removes it

else:
    import fcntl

    def _lock(descriptor: int, lock: Path) -> bool:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # Its last holder may have removed the file since we opened it, and a lock on that one keeps nobody out.
        return os.path.samestat(os.fstat(descriptor), lock.stat())

    def release(descriptor: int, lock: Path) -> None:
        remove(lock)
        with suppress(OSError):
            os.close(descriptor)

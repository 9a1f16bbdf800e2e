"""Writing a file whole or not at all: first under a hidden name, which is then changed to the real one."""

import contextlib
import errno
import os
import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from docxcite.files.failures import unwritable
from docxcite.files.paths import behind_links, is_special

Content = bytes | Callable[[BinaryIO], object]
"""The bytes, or for what is too large to hold, a function that writes them."""

# On Windows, virus scanners and sync programs hold a new or changed file for a moment.
_PAUSES_SECONDS = (0.02, 0.05, 0.1, 0.3)


def write_atomic(
    path: Path, data: Content, *, private: bool = False, before_replace: Callable[[], None] | None = None
) -> None:
    """Replace `path` whole or not at all, making its folder if need be.

    `private` is for secrets. `before_replace` runs at the last moment, and can raise to leave the file as it is.
    """
    if is_special(path):  # a device or pipe must not be replaced
        try:
            with path.open("wb") as device:
                _write(data, device)
        except OSError as error:
            raise unwritable(path, error) from error
    else:
        with staged(path, data, private=private) as temporary:
            put_in_place(temporary, path, before_replace)


@contextlib.contextmanager
def staged(path: Path, data: Content, *, private: bool = False) -> Iterator[Path]:
    """A hidden file with the data, beside `path`. It is removed unless it is put in place."""
    target = behind_links(path)
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        target.parent.mkdir(parents=True, exist_ok=True)
        create(temporary, data, private=private)
        if target.exists() and not private:
            shutil.copymode(target, temporary)
        yield temporary
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        remove(temporary)


def put_in_place(temporary: Path, path: Path, before: Callable[[], None] | None = None) -> None:
    for pause in (*_PAUSES_SECONDS, None):
        if before:
            before()
        try:
            temporary.replace(behind_links(path))
            return
        except PermissionError:
            if pause is None:
                raise
            time.sleep(pause)


def create(path: Path, data: Content, *, private: bool = False) -> None:
    """Write a new file through to the disk, or leave none. Raises FileExistsError if the name is taken."""
    mode = 0o600 if private else 0o666
    file = open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
    try:
        with file:
            _write(data, file)
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        remove(path)
        raise


def remove(path: Path) -> None:
    """For a file of our own, whose staying would do no harm."""
    with contextlib.suppress(OSError):
        path.unlink()


def _write(data: Content, file: BinaryIO) -> None:
    if callable(data):
        data(file)
    else:
        file.write(data)

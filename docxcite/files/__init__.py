"""Reading and writing files so that a failure is explained and destroys nothing."""

import contextlib
import errno
import os
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from docxcite.errors import DocxciteError

MAX_TEXT_BYTES = 200 * 2**20


def read_bytes(path: Path, limit: int = MAX_TEXT_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            # A pipe reports no size, so it is measured by reading.
            data = b"" if too_large else file.read() if path.is_file() else file.read(limit + 1)
    except OSError as error:
        raise unreadable(path, error) from error
    if too_large or len(data) > limit:
        raise DocxciteError(f"{path}: the file is larger than {limit // 2**20} MB. Split it into smaller files.")
    return data


def unreadable(path: Path, error: OSError) -> DocxciteError:
    if isinstance(error, FileNotFoundError):
        return DocxciteError(f"{path}: there is no such file. Check the name and the folder.")
    if os.path.isdir(path):  # noqa: PTH112  (Path.is_dir raises on an overlong name)
        return DocxciteError(f"{path}: this is a folder. Choose a file inside it.")
    if isinstance(error, PermissionError):
        return DocxciteError(f"{path}: the file is locked or not yours to read. Close it in other programs and retry.")
    return DocxciteError(f"{path}: the file cannot be read ({error.strerror or error}). Copy it elsewhere and retry.")


def unwritable(path: Path, error: OSError) -> DocxciteError:
    if os.path.isdir(path):  # noqa: PTH112
        return DocxciteError(f"{path}: this is a folder. Give the name of a file.")
    if isinstance(error, PermissionError) and not os.path.lexists(path):
        return DocxciteError(f"{path}: you may not write in this folder. Choose another place.")
    if isinstance(error, PermissionError):
        return DocxciteError(
            f"{path}: the file is read-only or open in another program. "
            "Close it in Word or Excel, or choose another place."
        )
    if error.errno == errno.ENOSPC:
        return DocxciteError(f"{path}: the disk is full. Free some space, or choose another disk.")
    return DocxciteError(f"{path}: the file cannot be written ({error.strerror or error}). Choose another place.")


def write_atomic(
    path: Path,
    data: bytes | Callable[[BinaryIO], object],
    *,
    private: bool = False,
    before_replace: Callable[[], None] | None = None,
) -> None:
    """Replace `path` whole or not at all, making its folder if need be.

    `data` can be a function that writes it, for what is too large to hold. `private` is for secrets.
    `before_replace` runs at the last moment, and can raise to leave the file as it is.
    """
    target = Path(os.path.realpath(path))  # write through a link instead of replacing it
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    write = data if callable(data) else lambda file: file.write(data)
    try:
        if path.exists() and not path.is_file():  # a device or pipe must not be replaced
            with path.open("wb") as device:
                write(device)
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        target.parent.mkdir(parents=True, exist_ok=True)
        mode = 0o600 if private else 0o666
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            write(file)
            file.flush()
            os.fsync(file.fileno())
        if target.exists() and not private:
            shutil.copymode(target, temporary)
        _replace(temporary, target, before_replace)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _replace(temporary: Path, target: Path, before: Callable[[], None] | None) -> None:
    """On Windows, virus scanners and sync programs hold a new or changed file for a moment."""
    for pause in (0.02, 0.05, 0.1, 0.3, None):
        if before:
            before()
        try:
            temporary.replace(target)
            return
        except PermissionError:
            if pause is None:
                raise
            time.sleep(pause)


def same_file(first: Path, second: Path) -> bool:
    """Whether two names lead to one existing file, through links and letter case too."""
    try:
        return first.samefile(second)
    except OSError:
        return False

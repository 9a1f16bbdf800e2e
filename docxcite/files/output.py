"""Writing a result to a path that the user named, without destroying what stood there."""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from docxcite.errors import DocxciteError
from docxcite.files import own_outputs
from docxcite.files.atomic import Content, put_in_place, staged, write_atomic
from docxcite.files.backups import backed_up, not_kept
from docxcite.files.locks import locked
from docxcite.files.paths import is_file, is_special, stamp
from docxcite.files.reading import read_bytes


class Written(NamedTuple):
    path: Path
    backup: Path | None = None
    """Where the file that stood there is now."""

    def notes(self) -> list[str]:
        """What the user must be told."""
        return [f"The {self.path.name} that was already there is kept as {self.backup}"] if self.backup else []


def write_output(
    path: Path, data: Content, *, keep_old: bool = True, before_replace: Callable[[], None] | None = None
) -> Written:
    """Write whole or not at all. A file that is there is first copied beside it, and stays if that fails.

    No copy is made of a file that is empty, is the same as the new one, or is exactly what we last wrote there.
    `before_replace` runs at the last moment, and can raise to leave the file as it is.
    """
    if is_special(path):
        write_atomic(path, data)
        return Written(path)
    with staged(path, data) as temporary, locked(path):
        found, new = stamp(path), own_outputs.digest_of(temporary)
        old = _digest_of_old(path) if keep_old else ""
        is_users = bool(old) and not own_outputs.is_own(path, old)

        def last_look() -> None:
            if before_replace:
                before_replace()
            if keep_old and stamp(path) != found:  # Word and editors take no lock
                raise DocxciteError(f"{path}: another program has just changed the file. Close it there and retry.")

        with backed_up(path) if is_users and old != new else contextlib.nullcontext() as backup:
            put_in_place(temporary, path, last_look)
        # The user's file does not become ours by coming out unchanged, since there is no copy of it.
        if backup or not is_users:
            own_outputs.remember(path, new)
    return Written(path, backup)


def holds_nothing_else(path: Path, data: bytes) -> bool:
    """Whether writing `data` there would destroy nothing: no file, an empty one, or the same content."""
    size = _size(path)
    return not size or (size == len(data) and read_bytes(path, size) == data)


def _digest_of_old(path: Path) -> str:
    """Empty if there is nothing to lose."""
    try:
        return own_outputs.digest_of(path) if _size(path) else ""
    except OSError as error:
        raise not_kept(path, error) from error


def _size(path: Path) -> int:
    _, size = (is_file(path) and stamp(path)) or (0, 0)
    return size

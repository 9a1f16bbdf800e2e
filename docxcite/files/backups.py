"""Copies of a file that is about to be replaced: thesis-backup2025-03-04--15-06-07.docx beside thesis.docx."""

import contextlib
import shutil
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from docxcite.errors import DocxciteError
from docxcite.files.atomic import create, remove
from docxcite.files.own_outputs import digest_of
from docxcite.files.paths import behind_links, is_file, numbered_paths, shortened, time_stamp

_LONGEST_STEM_BYTES = 200


@contextlib.contextmanager
def backed_up(path: Path, now: datetime | None = None) -> Iterator[Path]:
    """A copy of the file that the block replaces. No earlier copy is touched, and one that is the same is used again.

    A new copy is removed if the block fails and the file is still as it was.
    """
    file = behind_links(path) if path.is_symlink() else path
    stem = f"{shortened(file.stem, _LONGEST_STEM_BYTES)}-backup"
    try:
        earlier = _same_copy(file, stem)
        backup = earlier or _new_copy(file, stem + time_stamp(now))
    except OSError as error:
        raise not_kept(path, error) from error
    try:
        yield backup
    except BaseException:
        if not earlier and _are_the_same(file, backup):
            remove(backup)
        raise


def not_kept(path: Path, error: OSError) -> DocxciteError:
    return DocxciteError(
        f"{path}: the file that is there cannot be backed up ({error.strerror or error}), so it was not replaced. "
        "Close it in other programs, or choose another name."
    )


def _same_copy(file: Path, stem: str) -> Path | None:
    try:
        copies = [each for each in file.parent.iterdir() if each.name.startswith(stem) and each.suffix == file.suffix]
    except OSError:
        return None
    return next((copy for copy in sorted(copies) if not copy.is_symlink() and _are_the_same(file, copy)), None)


def _are_the_same(file: Path, copy: Path) -> bool:
    try:
        return is_file(copy) and file.stat().st_size == copy.stat().st_size and digest_of(file) == digest_of(copy)
    except OSError:
        return False


def _new_copy(file: Path, stem: str) -> Path:
    def copy(backup: BinaryIO) -> None:
        with file.open("rb") as original:
            shutil.copyfileobj(original, backup)

    names = numbered_paths(file.parent, stem, file.suffix)
    while True:
        with contextlib.suppress(FileExistsError):
            create(backup := next(names), copy, private=True)
            break
    with contextlib.suppress(OSError):  # some disks keep no modes or times
        shutil.copystat(file, backup)
    return backup

"""Questions about paths, and names for new files. Unlike Path's own, none raises on a long name or a closed folder."""

import itertools
import os
from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path


def stamp(path: Path) -> tuple[int, int] | None:
    """When a file was last changed, and its size, or None if it is not there."""
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_mtime_ns, found.st_size


def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112


def is_special(path: Path) -> bool:
    """Whether something other than a plain file is there: a device, a pipe or a folder."""
    return os.path.exists(path) and not is_file(path)  # noqa: PTH110


def behind_links(path: Path) -> Path:
    return Path(os.path.realpath(path))


def same_file(first: Path, second: Path) -> bool:
    """Whether two names lead to one existing file, through links and letter case too."""
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def is_among(path: Path, others: Iterable[Path]) -> bool:
    """Whether it is a plain file, and the same as one of the others."""
    return is_file(path) and any(same_file(path, other) for other in others)


def time_stamp(now: datetime | None = None) -> str:
    return (now or datetime.now()).strftime("%Y-%m-%d--%H-%M-%S")


def numbered_paths(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    """refs.bib, refs-2.bib, refs-3.bib and so on."""
    return (folder / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}" for number in itertools.count(1))


def unused_path(folder: Path, stem: str, suffix: str) -> Path:
    return next(path for path in numbered_paths(folder, stem, suffix) if not os.path.lexists(path))


def shortened(name: str, most_bytes: int) -> str:
    """A name may have 255 bytes, so one that is to be added to may have to be cut."""
    while len(os.fsencode(name)) > most_bytes:
        name = name[:-1]
    return name

"""A copy of unsaved work that outlives a crash. Each running app locks its own, so only orphans are offered."""

import contextlib
import os
import threading
from pathlib import Path

from docxcite import files
from docxcite.files import locks
from docxcite.files.locations import config_dir
from docxcite.files.stored import Memo
from docxcite.library.library import Contents
from docxcite.library.project import SUFFIX, save_project


def autosave_dir() -> Path:
    return config_dir() / "autosave"


class Autosave:
    """`write` may run on a worker thread."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or autosave_dir() / f"{os.urandom(6).hex()}{SUFFIX}"
        self._lock: int | None = None
        self._busy = threading.Lock()
        self._closed = False
        self._memo = Memo()

    def claim(self) -> bool:
        """False if a running app holds it. The system frees the lock when a process dies."""
        if self._lock is None:
            try:
                self._lock = locks.try_to_take(self.path.with_suffix(".lock"))
            except OSError as error:
                raise files.unwritable(self.path, error) from error
        return self._lock is not None

    def write(self, contents: Contents, project: Path | None = None) -> None:
        with self._busy:
            if not self._closed and self.claim():
                save_project(self.path, contents, self._memo, project)

    def release(self) -> None:
        """Leave the file for the next start to offer."""
        with self._busy:
            self._closed = True
            if self._lock is not None:
                locks.release(self._lock, self.path.with_suffix(".lock"))
                self._lock = None

    def discard(self) -> None:
        """A write that is under way ends first, and none can follow."""
        with self._busy, contextlib.suppress(OSError):
            self._closed = True
            self.path.unlink()
        self.release()


def find_orphan(skip: frozenset[Path] = frozenset()) -> Autosave | None:
    """The newest autosave whose app is no longer running, claimed."""
    dated = []
    for path in set(autosave_dir().glob(f"*{SUFFIX}")) - skip:
        with contextlib.suppress(OSError):  # its app may just have removed it
            dated.append((path.stat().st_mtime, path))
    for _, path in sorted(dated, reverse=True):
        if (orphan := Autosave(path)).claim():
            if files.is_file(path):
                return orphan
            orphan.release()  # its app closed normally after all
    return None

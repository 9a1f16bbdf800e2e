"""A copy of unsaved work that outlives a crash. Each running app locks its own, so only orphans are offered."""

import contextlib
import os
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite import files
from docxcite.files.locations import config_dir
from docxcite.files.stored import Memo
from docxcite.library.library import Contents
from docxcite.library.project import SUFFIX, save_project

if TYPE_CHECKING:
    from filelock import BaseFileLock


def autosave_dir() -> Path:
    return config_dir() / "autosave"


class Autosave:
    """`write` may run on a worker thread."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or autosave_dir() / f"{os.urandom(6).hex()}{SUFFIX}"
        self._lock: BaseFileLock | None = None
        self._busy = threading.Lock()
        self._closed = False
        self._memo = Memo()

    def claim(self) -> bool:
        """False if a running app holds it. The system frees the lock when a process dies."""
        from filelock import FileLock, Timeout

        if not self._lock:
            try:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                lock = FileLock(self.path.with_suffix(".lock"), blocking=False, thread_local=False)
                lock.acquire()
            except Timeout:
                return False
            except OSError as error:
                raise files.unwritable(self.path, error) from error
            self._lock = lock
        return True

    def write(self, contents: Contents, project: Path | None = None) -> None:
        with self._busy:
            if not self._closed and self.claim():
                save_project(self.path, contents, self._memo, project)

    def release(self) -> None:
        """Leave the file for the next start to offer."""
        with self._busy:
            self._closed = True
            if self._lock:
                self._lock.release()
                with contextlib.suppress(OSError):
                    self.path.with_suffix(".lock").unlink()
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
    orphans = (Autosave(path) for _, path in sorted(dated, reverse=True))
    return next((orphan for orphan in orphans if orphan.claim()), None)

"""The .bib file as the only store: read again whenever it changes, and written whole or not at all."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked
from docxcite.formats import registry
from docxcite.library.group.snapshot import Snapshot

# Some file systems keep times so coarsely that a second change within this long leaves the same time.
_COARSEST_TIME_SECONDS = 2.5
SETTLE_SECONDS = 0.3
_TRIES = 10


class _ChangedMeanwhile(Exception):
    pass


class Store:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._reading, self._writing = threading.RLock(), threading.Lock()
        self._stamp: object = None
        self._trusted_from = 0.0
        self._is_trusted = False
        data = files.read_bytes(path)
        if registry.by_suffix(path.suffix) not in (registry.by_name("bibtex"), registry.by_name("biblatex")):
            raise DocxciteError(
                f"{path}: only a .bib file can be served. Make one with `docxcite convert --to bibtex`."
            )
        self._snapshot = Snapshot().followed_by(data, path.name)
        self._snapshot.index.prepare()
        self._written = b""

    def current(self) -> Snapshot:
        with self._reading:
            stamp, now = self._file_stamp(), time.monotonic()
            if stamp != self._stamp:
                self._stamp, self._trusted_from, self._is_trusted = stamp, now + _COARSEST_TIME_SECONDS, False
            if not self._is_trusted:
                try:
                    self._read()
                    self._is_trusted = now > self._trusted_from
                except DocxciteError as error:
                    self._snapshot = replace(self._snapshot, trouble=str(error))
            return self._snapshot

    def change(self, make: Callable[[Snapshot], Snapshot]) -> None:
        """Write what `make` gives for the file as it is now. It is called again if the file changes meanwhile."""
        try:
            with self._writing, locked(self.path):
                for _ in range(_TRIES):
                    with suppress(_ChangedMeanwhile):
                        return self._try_change(make)
        except DocxciteError as error:
            if not isinstance(error.__cause__, PermissionError):
                raise
            # The usual advice is for someone who sits at this computer.
            raise DocxciteError(
                f"{self.path.name} is read-only, or open in a program on the server. "
                "Try again in a moment, or tell whoever runs this server."
            ) from error
        raise DocxciteError(f"{self.path.name} keeps being changed by another program. Try again in a moment.")

    def _try_change(self, make: Callable[[Snapshot], Snapshot]) -> None:
        before = self._read()

        def check_unchanged() -> None:
            if files.read_bytes(self.path) != before.data:
                raise _ChangedMeanwhile

        if not before.data or before.data != self._written:
            # Editors take no lock. One that is halfway through saving would lose the rest if the file were replaced.
            time.sleep(SETTLE_SECONDS)
            check_unchanged()
        after = make(before)
        if after is not before:
            with self._reading:  # Windows cannot replace a file while another thread reads it
                files.write_atomic(self.path, after.data, before_replace=check_unchanged)
                self._snapshot, self._written = after, after.data

    def _read(self) -> Snapshot:
        with self._reading:
            data = files.read_bytes(self.path)
            if data != self._snapshot.data or self._snapshot.trouble:
                self._snapshot = self._snapshot.followed_by(data, self.path.name)
            return self._snapshot

    def _file_stamp(self) -> object:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

"""The records that one reader has ticked, from any number of pages that are open at once."""

import threading
from collections.abc import Iterable

from docxcite.errors import DocxciteError
from docxcite.library.group.snapshot import LibraryEntry, Snapshot

MAX_TICKS = 5000
_PAGES_REMEMBERED = 50


class Ticks:
    """A tick is on the record and not on its key, so it lasts through renaming, and through removal and restoring."""

    def __init__(self) -> None:
        self._serials: dict[int, None] = {}
        self._last_turns: dict[str, int] = {}
        self._lock = threading.Lock()

    def __bool__(self) -> bool:
        return bool(self._serials)

    def __contains__(self, record: LibraryEntry) -> bool:
        return record.serial in self._serials

    def records(self, library: Snapshot) -> list[LibraryEntry]:
        return [library.by_serial[serial] for serial in self._serials if serial in library.by_serial]

    def gone(self, library: Snapshot) -> list[str]:
        """The keys of those that the library no longer has."""
        absent = {serial for serial in self._serials if serial not in library.by_serial}
        return list({each.serial: each.entry.key for each in library.former.values() if each.serial in absent}.values())

    def change(
        self, library: Snapshot, on: Iterable[str], off: Iterable[str] | None, page: str = "", turn: int = 0
    ) -> None:
        """By handle. `off` is None to clear them all first.

        A page numbers its reports, and each repeats all that has had no answer. One that was overtaken is ignored.
        """
        with self._lock:
            if page and turn <= self._last_turns.get(page, 0):
                return
            unticked = set(self._serials if off is None else map(library.serial_of, off))
            serials = {serial: None for serial in self._serials if serial not in unticked}
            serials |= dict.fromkeys(filter(None, map(library.serial_of, on)))
            if len(serials) > MAX_TICKS:
                raise DocxciteError(f"At most {MAX_TICKS:,} records can be ticked. Go back and narrow the search.")
            self._serials = serials
            if page:
                self._last_turns.pop(page, None)
                self._last_turns = dict(list(self._last_turns.items())[-_PAGES_REMEMBERED:]) | {page: turn}

"""The records that members have removed, kept in a file beside the library so that they can be restored."""

import secrets
from contextlib import suppress
from dataclasses import dataclass

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked
from docxcite.files.schema import NUMBER, TEXT, Key, MapOf, Object
from docxcite.files.stored import StoredFormat
from docxcite.library.group import removal
from docxcite.library.group.removal import Removed
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.library.group.store import Store


@dataclass(frozen=True, slots=True)
class _RemovedFile:
    records: dict[str, Removed]


_REMOVED = Object(
    Removed,
    Key("key", "key", TEXT),
    Key("title", "title", TEXT),
    Key("by", "by", TEXT),
    Key("at", "at", TEXT),
    Key("text", "text", TEXT),
    Key("follows", "follows", TEXT, ""),
    Key("lead", "lead", TEXT, ""),
    Key("precedes", "precedes", TEXT, ""),
    Key("trail", "trail", TEXT, ""),
    Key("namesakes", "namesakes", NUMBER, 0),
    Key("encoding", "encoding", TEXT, "utf-8"),
)


class RemovedRecords:
    """A record is written to one file before it leaves the other, so a server that is killed loses none."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.path = store.path.with_name(f"{store.path.name}.removed.json")
        self._format = StoredFormat[_RemovedFile](
            "removed records",
            Object(_RemovedFile, Key("records", "records", MapOf(_REMOVED), {})),
            "Whoever runs this server can restore it from a backup, or move it away.",
        )

    def read(self) -> dict[str, Removed]:
        """By a number of their own, the earliest first."""
        if not files.is_file(self.path):
            return {}
        return dict(self._format.decode(files.read_bytes(self.path), self.path.name).records)

    def keys_in_reserve(self) -> set[str]:
        """No key is made that a removed record had, since documents may cite it. A damaged list stops no adding."""
        with suppress(DocxciteError):
            return {removed.key for removed in self.read().values()}
        return set()

    def remove(self, handle: str, version: str, user: str) -> str:
        """Returns its number among the removed. `version` is that of the record which the user saw."""
        with locked(self.path):
            before, number = self.read(), secrets.token_hex(8)

            def without_it(library: Snapshot) -> Snapshot:
                after, removed = removal.without(library, library.as_seen(handle, version), user, self._name)
                self._write(before | {number: removed})
                return after

            try:
                self._store.change(without_it)
            except DocxciteError:
                with suppress(DocxciteError):
                    if number in self.read():
                        self._write(before)
                raise
            return number

    def restore(self, number: str) -> tuple[Removed, LibraryEntry]:
        with locked(self.path):
            records, back = self.read(), []
            if not (removed := records.pop(number, None)):
                raise DocxciteError("This record is no longer among the removed ones. It may have been restored.")

            def with_it(library: Snapshot) -> Snapshot:
                after, record = removal.restored(library, removed, self._name)
                back.append(record)
                return after

            self._store.change(with_it)
            with suppress(DocxciteError):  # it is back, and restoring it again would only take it off the list
                self._write(records)
            return removed, back[-1]

    @property
    def _name(self) -> str:
        return self._store.path.name

    def _write(self, records: dict[str, Removed]) -> None:
        self._format.write(self.path, _RemovedFile(records))

"""The library's file at one moment: its bytes, its records and their index."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

from docxcite.errors import DocxciteError
from docxcite.files.decoding import Decoded, decode_with_details
from docxcite.formats import bibtex
from docxcite.formats.bibtex.syntax import left_out, records_of
from docxcite.formats.imported import Problem
from docxcite.library.group.field_names import leaning
from docxcite.library.group.identity import Known, serials_for
from docxcite.library.group.stamps import version_of
from docxcite.library.search import Index
from docxcite.model import Reference


@dataclass(frozen=True, slots=True, eq=False)
class LibraryEntry:
    handle: str
    """What tells it from the others: its key, followed by a number if the file repeats the key."""
    entry: bibtex.Record
    reference: Reference
    serial: int
    """It stays the same when the entry is edited, renamed or restored, for as long as the program runs."""

    @property
    def version(self) -> str:
        return version_of(self.entry)

    @property
    def key(self) -> str:
        return self.entry.key

    @property
    def title(self) -> str:
        return self.reference.text_of("title") or self.key or "Untitled"


@dataclass(frozen=True)
class Snapshot:
    data: bytes = b""
    decoded: Decoded = field(default_factory=lambda: Decoded("", "utf-8"))
    entries: Sequence[bibtex.Record] = ()
    records: Sequence[LibraryEntry] = ()
    """The entries that are works, which @xdata is not."""
    by_handle: dict[str, LibraryEntry] = field(default_factory=dict)
    problems: Sequence[Problem] = ()
    broken_keys: Sequence[str] = ()
    """They will be back once their entries are mended."""
    index: Index = field(default_factory=Index)
    former: Mapping[str, Known] = field(default_factory=dict)
    """By handle, the entries that have been renamed or taken out."""
    trouble: str = ""
    """Why the file cannot be read now. All else is then as it last was."""

    def followed_by(self, data: bytes, name: str, renamed: Mapping[str, int] = {}) -> Self:
        """The file with new content. Records that are unchanged are not converted or indexed again.

        `renamed` has the serials of entries that are known to have a new key, by that key.
        """
        decoded = decode_with_details(data, name)
        entries, broken = records_of(decoded.text, name)
        works = dict(_with_handles([entry for entry in entries if entry.type != "xdata"]))
        linked = {key for entry in entries for key in linked_keys(entry)}

        same = {
            handle: old.serial
            for handle, entry in works.items()
            if (old := self.by_handle.get(handle)) and _content(old.entry) == _content(entry)
        }

        def is_fresh(handle: str, entry: bibtex.Record) -> bool:
            return handle not in same or bool(linked and is_linked(entry))

        def is_linked(entry: bibtex.Record) -> bool:
            return entry.key.casefold() in linked or bool(linked_keys(entry))

        fresh = {handle: entry for handle, entry in works.items() if is_fresh(handle, entry)}
        shared = [entry for entry in entries if entry.type == "xdata"]
        converted = dict(zip(fresh, bibtex.to_references([*fresh.values(), *shared], name), strict=True))
        serials, former = self._followed(works, {**same, **renamed})
        records = [
            LibraryEntry(handle, entry, converted.get(handle) or self.by_handle[handle].reference, serials[handle])
            for handle, entry in works.items()
        ]
        by_handle = {record.handle: record for record in records}
        index = self.index.updated(record.reference for record in records)
        problems = [left_out(block, decoded.text, name) for block in broken]
        broken_keys = [block.key for block in broken if block.key]
        return type(self)(data, decoded, entries, records, by_handle, problems, broken_keys, index, former)

    def _followed(
        self, works: Mapping[str, bibtex.Record], known: dict[str, int]
    ) -> tuple[dict[str, int], dict[str, Known]]:
        """The serial of each work, of which some are known, and what `former` becomes."""
        placed = set(known.values())
        left = [Known(old.handle, old.entry, old.serial) for old in self.records if known.get(old.handle) != old.serial]
        changed = [each for each in left if each.serial not in placed]
        gone = [each for each in self.former.values() if each.serial not in self.by_serial]
        others = {handle: entry for handle, entry in works.items() if handle not in known}
        serials = known | serials_for(others, changed, gone)
        earlier = (*self.former.values(), *left)
        return serials, {each.handle: each for each in earlier if serials.get(each.handle) != each.serial}

    @cached_property
    def by_serial(self) -> dict[int, LibraryEntry]:
        return {record.serial: record for record in self.records}

    @cached_property
    def unchecked(self) -> list[LibraryEntry]:
        """Those that are marked "to be checked"."""
        return [record for record in self.records if record.reference.doubts]

    @cached_property
    def is_biblatex(self) -> bool:
        return sum(leaning(entry.fields) for entry in self.entries) > 0

    def serial_of(self, handle: str) -> int:
        """That of the record which has or had this handle, or 0."""
        found = self.by_handle.get(handle) or self.former.get(handle)
        return found.serial if found else 0

    def find(self, handle: str) -> LibraryEntry | None:
        """Also by a key that it no longer has."""
        return self.by_handle.get(handle) or self.by_serial.get(self.serial_of(handle))

    def as_seen(self, handle: str, version: str) -> LibraryEntry:
        """The record, provided that it is still as the user saw it."""
        if not (record := self.find(handle)):
            raise DocxciteError("This record has been removed since you opened the page.")
        if record.version != version:
            raise DocxciteError("Someone has changed this record since you opened the page. Look at it again first.")
        return record

    def text_of(self, record: LibraryEntry) -> str:
        """As it stands in the file."""
        return self.decoded.text[record.entry.start : record.entry.end]


def linked_keys(entry: bibtex.Record) -> list[str]:
    """The keys, in lower case, of the entries that it takes fields from."""
    return [
        key.strip().casefold()
        for name in ("crossref", "xdata")
        if name in entry.fields
        for key in entry.fields[name].split(",")
    ]


def _content(entry: bibtex.Record) -> object:
    return entry.type, entry.fields, entry.macros, entry.preamble


def _with_handles(entries: list[bibtex.Record]) -> Iterator[tuple[str, bibtex.Record]]:
    seen: Counter[str] = Counter()
    for entry in entries:
        seen[entry.key] += 1
        # No key holds a comma.
        yield entry.key if entry.key and seen[entry.key] == 1 else f"{entry.key},{seen[entry.key]}", entry

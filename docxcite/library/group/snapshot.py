"""The library's file at one moment: its bytes, its records and their index."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Self

from docxcite.files.decoding import Decoded, decode_with_details
from docxcite.formats import bibtex
from docxcite.formats.bibtex.syntax import left_out, records_of
from docxcite.formats.imported import Problem
from docxcite.library.search import Index
from docxcite.model import Reference


@dataclass(frozen=True, slots=True)
class LibraryEntry:
    handle: str
    """What tells it from the others: its key, followed by a number if the file repeats the key."""
    entry: bibtex.Record
    reference: Reference

    @property
    def key(self) -> str:
        return self.entry.key

    @property
    def title(self) -> str:
        return self.reference.text_of("title") or self.key or "Untitled"


@dataclass(frozen=True, slots=True)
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
    trouble: str = ""
    """Why the file cannot be read now. All else is then as it last was."""

    def followed_by(self, data: bytes, name: str) -> Self:
        """The file with new content. Records that are unchanged are not converted or indexed again."""
        decoded = decode_with_details(data, name)
        entries, broken = records_of(decoded.text, name)
        works = dict(_with_handles([entry for entry in entries if entry.type != "xdata"]))
        linked = {key for entry in entries for key in linked_keys(entry)}

        def is_fresh(handle: str, entry: bibtex.Record) -> bool:
            old = self.by_handle.get(handle)
            return not old or _content(old.entry) != _content(entry) or bool(linked and is_linked(entry))

        def is_linked(entry: bibtex.Record) -> bool:
            return entry.key.casefold() in linked or bool(linked_keys(entry))

        fresh = {handle: entry for handle, entry in works.items() if is_fresh(handle, entry)}
        shared = [entry for entry in entries if entry.type == "xdata"]
        converted = dict(zip(fresh, bibtex.to_references([*fresh.values(), *shared], name), strict=True))
        records = [
            LibraryEntry(handle, entry, converted.get(handle) or self.by_handle[handle].reference)
            for handle, entry in works.items()
        ]
        by_handle = {record.handle: record for record in records}
        index = self.index.updated(record.reference for record in records)
        problems = [left_out(block, decoded.text, name) for block in broken]
        broken_keys = [block.key for block in broken if block.key]
        return type(self)(data, decoded, entries, records, by_handle, problems, broken_keys, index)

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

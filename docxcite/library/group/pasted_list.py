"""A pasted list, set against the library and against itself before any of it is added."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from docxcite.formats import bibtex
from docxcite.library.group import marks
from docxcite.library.group.changes import likely_duplicates, saved_as
from docxcite.library.group.checking import Checked, check
from docxcite.library.group.entry_form import KEY
from docxcite.library.group.pasting import Pasted
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.matching.fingerprint import fingerprint
from docxcite.matching.likeness import Likeness
from docxcite.matching.verdict import compare
from docxcite.model import Doubt


@dataclass(frozen=True, slots=True)
class Row:
    pasted: Pasted
    checked: Checked
    is_held: bool
    """The library has just this already."""
    refused_key: str
    """The key that it came with, if it cannot have that."""

    @property
    def doubts(self) -> list[Doubt]:
        """The parser's, then any about other fields."""
        fields, reasons = ({getattr(doubt, part) for doubt in self.pasted.doubts} for part in ("field", "reason"))
        others = (doubt for doubt in self.checked.doubts if doubt.field not in fields and doubt.reason not in reasons)
        return [*self.pasted.doubts, *others]

    @property
    def entry(self) -> bibtex.Record:
        """Marked "to be checked" if there is a doubt that the user has not settled."""
        entry = self.checked.change.entry
        is_settled = self.checked.form.is_checked or not self.doubts
        return entry if is_settled else marks.marked(entry, self.doubts, self.pasted.original)


@dataclass(frozen=True, slots=True)
class Duplicates:
    records: list[LibraryEntry]
    rows: list[int]
    """Earlier ones in the list."""
    is_sure: bool


def rows_of(items: Sequence[Pasted], library: Snapshot, reserved: Collection[str]) -> list[Row]:
    """Each has a key of its own."""
    rows: list[Row] = []
    given: set[str] = set()
    spoken_for = {*reserved, *(item.form.key for item in items)}
    for item in items:
        checked, refused = check(item.form, library, spoken_for), ""
        is_held = bool(saved_as(checked.change, library))
        if item.form.key and not is_held and (KEY in checked.errors or item.form.key.casefold() in given):
            checked, refused = check(replace(item.form, key=""), library, spoken_for), item.form.key
            is_held = bool(saved_as(checked.change, library))
        given.add(checked.change.entry.key.casefold())
        spoken_for.add(checked.change.entry.key)
        rows.append(Row(item, replace(checked, errors={}) if is_held else checked, is_held, refused))
    return rows


def duplicates_of(rows: Sequence[Row], library: Snapshot) -> list[Duplicates]:
    prints, found = [fingerprint(row.checked.change.reference) for row in rows], []
    for at, (row, own) in enumerate(zip(rows, prints, strict=True)):
        records = likely_duplicates(row.checked.change, library)
        earlier = [other for other in range(at) if compare(own, prints[other])]
        others = [*(fingerprint(record.reference) for record in records), *(prints[other] for other in earlier)]
        is_sure = row.is_held or any(compare(own, other) is Likeness.SAME for other in others)
        found.append(Duplicates(records, earlier, is_sure))
    return found

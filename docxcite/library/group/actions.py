"""What a member can do to the library. Each checks again under the lock, since the file may have changed."""

from collections.abc import Collection, Sequence

from docxcite.library.group import marks, saving
from docxcite.library.group.changes import EntryChange, saved_as
from docxcite.library.group.checking import Checked, check
from docxcite.library.group.entry_form import EntryForm
from docxcite.library.group.pasted_list import rows_of
from docxcite.library.group.pasting import Pasted
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.library.group.store import Store


class Refused(Exception):
    """Nothing was saved, because a form has errors or is in conflict."""

    def __init__(self, checked: Checked) -> None:
        self.checked = checked


def save(store: Store, form: EntryForm, user: str, reserved: Collection[str]) -> LibraryEntry:
    """The record as the library now has it. Saving it a second time changes nothing."""
    saved = []

    def with_form(library: Snapshot) -> Snapshot:
        checked = check(form, library, reserved)
        if held := saved_as(checked.change, library):
            saved.append(held)
            return library
        if checked.errors or checked.conflict:
            raise Refused(checked)
        after, original = saving.with_change(library, checked.change, user, store.path.name), checked.change.original
        saved.append(after.records[library.records.index(original) if original else -1])
        return after

    store.change(with_form)
    return saved[-1]


def add_list(store: Store, items: Sequence[Pasted], user: str, reserved: Collection[str]) -> list[LibraryEntry]:
    """All or none, in one write. Those that the library has already, to the letter, are left out."""
    added: list[LibraryEntry] = []

    def with_list(library: Snapshot) -> Snapshot:
        rows = [row for row in rows_of(items, library, reserved) if not row.is_held]
        if faulty := next((row for row in rows if row.checked.errors), None):
            raise Refused(faulty.checked)
        after = saving.with_new(library, [row.entry for row in rows], user, store.path.name) if rows else library
        added[:] = after.records[len(library.records) :]
        return after

    store.change(with_list)
    return added


def mark_as_checked(store: Store, handle: str, version: str, user: str) -> None:
    """`version` is that of the record which the user saw."""

    def with_mark_cleared(library: Snapshot) -> Snapshot:
        if (found := library.find(handle)) and not found.reference.doubts:
            return library
        record = library.as_seen(handle, version)
        change = EntryChange(marks.as_checked(record.entry), record.reference, record)
        return saving.with_change(library, change, user, store.path.name)

    store.change(with_mark_cleared)

"""What stands in the way of saving a form, and what the user should know first, beside the boxes concerned."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from docxcite.formats.bibtex.scanner import is_balanced
from docxcite.formats.bibtex.syntax import is_portable_field_name, is_type_of_work
from docxcite.library.group.changes import EntryChange, key_error, new_doubts, proposed
from docxcite.library.group.snapshot import Snapshot
from docxcite.library.group.stamps import STAMPS, version_of
from docxcite.server.boxes import ENTRY_TYPES, reasons_by_box
from docxcite.server.entry_form import EntryForm


@dataclass(frozen=True, slots=True)
class Checked:
    form: EntryForm
    """With a key, if it had none."""
    change: EntryChange
    errors: dict[str, str]
    """By box name, or "@key", "@type" or "" for the whole record. It cannot be saved with these."""
    doubts: dict[str, str]
    """The user may overrule these."""


def check(form: EntryForm, library: Snapshot) -> Checked:
    original = library.by_handle.get(form.handle)
    change = proposed(form.entry(original.entry if original else None), original, library)
    errors = dict(_errors(form, change))
    if problem := key_error(change, library):
        errors["@key"] = problem
    doubts = reasons_by_box(change.entry.type, new_doubts(change))
    return Checked(replace(form, key=change.entry.key), change, errors, doubts)


def entry_type(typed: str) -> str:
    """Types beyond the form's own list are kept, for the records that came with one."""
    return typed.lower() if is_type_of_work(typed) else next(iter(ENTRY_TYPES))


def _errors(form: EntryForm, change: EntryChange) -> Iterator[tuple[str, str]]:
    entry, original = change.entry, change.original
    if form.handle and not original:
        yield "", "This record has been renamed or removed since you opened it. Search for it, and edit it again."
    elif original and version_of(original.entry) != form.version:
        yield "", "Someone has changed this record since you opened it. Open it again, so that their change is kept."
    elif not entry.fields.keys() - STAMPS:
        yield "", "The record is empty. Fill in at least one box."
    before = original.entry.fields if original else {}
    for name in dict.fromkeys((*entry.fields, *before)):
        value = entry.fields.get(name, "")
        if value == before.get(name):
            continue
        if name in STAMPS:
            yield name, "The server fills in this field. Empty the box."
        elif name not in before and not is_portable_field_name(name):
            yield name, "A field’s name is a letter, then letters, digits, - and _. Empty this box, and add it again."
        elif not is_balanced(value) or value.endswith("\\"):
            yield name, "The braces { } do not pair up, or it ends in a backslash."

"""What stands in the way of saving a form, and what the user should know first, beside the boxes concerned."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from docxcite.formats.bibtex.plain_text import is_unclear_name
from docxcite.formats.bibtex.scanner import is_balanced
from docxcite.formats.bibtex.syntax import is_portable_field_name, is_type_of_work
from docxcite.library.group.boxes import ENTRY_TYPES, reasons_by_box
from docxcite.library.group.changes import EntryChange, key_error, new_doubts, proposed
from docxcite.library.group.conflicts import Conflict, conflict_of
from docxcite.library.group.entry_form import KEY, EntryForm
from docxcite.library.group.field_names import contradictions
from docxcite.library.group.snapshot import Snapshot
from docxcite.library.stamp_names import STAMPS
from docxcite.model import Doubt, DoubtKind


@dataclass(frozen=True, slots=True)
class Checked:
    form: EntryForm
    change: EntryChange
    errors: dict[str, str]
    """By box name, or KEY, or "" for the whole record. It cannot be saved with these."""
    doubts: list[Doubt]
    """The user may overrule these."""
    conflict: Conflict | None
    """It cannot be saved until the user has chosen."""

    @property
    def reasons(self) -> dict[str, str]:
        return reasons_by_box(self.form.boxes, self.doubts)


def check(form: EntryForm, library: Snapshot, reserved: Collection[str] = ()) -> Checked:
    """A key that is made is none of the `reserved`. The form of a record that has gone becomes that of a new one."""
    original, errors = library.find(form.handle), {}
    if form.handle and not original:
        form = form.as_new()
        errors[""] = "This record has been renamed or removed since you opened it. Continue to add it as a new one."
    change = proposed(form.entry(original.entry if original else None), original, library, reserved)
    errors = dict(_errors(change)) | errors
    if problem := key_error(change, library):
        errors[KEY] = problem
    doubts = [*new_doubts(change), *_unclear_people(form)]
    return Checked(form, change, errors, doubts, conflict_of(form, original) if original else None)


def entry_type(typed: str) -> str:
    """Types beyond the form's own list are kept, for the records that came with one."""
    return typed.lower() if is_type_of_work(typed) else next(iter(ENTRY_TYPES))


def _unclear_people(form: EntryForm) -> Iterator[Doubt]:
    for box in form.boxes:
        is_plain = box.holds_people and box.field and box.name not in form.latex
        lines, before = (set(each.get(box.name, "").splitlines()) for each in (form.texts, form.opened))
        if is_plain and any(map(is_unclear_name, lines - before)):
            yield Doubt(box.field, DoubtKind.NAMES_SPLIT)


def _errors(change: EntryChange) -> Iterator[tuple[str, str]]:
    entry, before = change.entry, change.original.entry.fields if change.original else {}
    if not entry.fields.keys() - STAMPS:
        yield "", "The record is empty. Fill in at least one box."
    changed = [name for name in (*entry.fields, *before) if entry.fields.get(name) != before.get(name)]
    for name, other in contradictions(entry.fields):
        if name in changed or other in changed:
            yield name, f"The record also has “{other}”, which says otherwise. Make them agree, or empty one."
    for name in changed:
        value = entry.fields.get(name, "")
        if name in STAMPS:
            yield name, "The server fills in this field. Empty the box."
        elif name not in before and not is_portable_field_name(name):
            yield name, "A field’s name is a letter, then letters, digits, - and _. Empty this box, and add it again."
        elif not is_balanced(value) or value.endswith("\\"):
            yield name, "The braces { } do not pair up, or it ends in a backslash."

"""A member's form set against a record that someone else has changed since it was opened."""

from dataclasses import dataclass, replace

from docxcite.library.group.entry_form import KEY, TYPE, EntryForm, is_same_text
from docxcite.library.group.snapshot import LibraryEntry


@dataclass(frozen=True, slots=True)
class Difference:
    name: str
    label: str
    mine: str
    theirs: str
    suggested: str | None
    """The text of the one who changed it. None if both did."""


@dataclass(frozen=True, slots=True)
class Conflict:
    record: LibraryEntry
    form: EntryForm
    """The member's, as if it had been opened on the record as it is now."""
    differences: list[Difference]


def conflict_of(form: EntryForm, record: LibraryEntry) -> Conflict | None:
    if record.version == form.version:
        return None
    current = EntryForm.of(record.entry, record.handle, in_biblatex_library=form.in_biblatex_library)
    labels = {TYPE: "Type", KEY: "Key"} | {box.name: box.label for box in (*form.boxes, *current.boxes)}
    mine, theirs, latex = form.values, current.values, form.latex | current.latex
    differences = []
    for name, label in labels.items():
        texts = [each.get(name, "") for each in (mine, theirs)]
        if is_same_text(*texts):
            continue
        i_left_it, they_left_it = (
            bool(form.opened) and is_same_text(text, form.opened.get(name, "")) for text in texts
        )
        if name in latex:  # a box is LaTeX whichever text is chosen
            texts = [each.value_of(name) for each in (form, current)]
        suggested = texts[1] if i_left_it else texts[0] if they_left_it else None
        differences.append(Difference(name, label, texts[0], texts[1], suggested))
    rebased = replace(form, latex=latex, handle=current.handle, version=current.version, opened=current.opened)
    return Conflict(record, rebased, differences) if differences else None

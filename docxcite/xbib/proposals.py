"""What a clean-up would do to the app's references, to be looked at before it is done."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from docxcite.errors import DocxciteError
from docxcite.library.library import Library
from docxcite.library.merging import fields_of, label_of
from docxcite.matching.covering import value_of
from docxcite.matching.grouping import Progress
from docxcite.model import Reference
from docxcite.model.types import FIELD_LABELS, type_of
from docxcite.text.abbreviations import Abbreviations
from docxcite.text.keys import key_problem
from docxcite.xbib import content, keys
from docxcite.xbib.casing import unsure_words
from docxcite.xbib.cited import Cited
from docxcite.xbib.field_actions import apply_field_actions, language_of
from docxcite.xbib.library_work import OWN, LibraryWork
from docxcite.xbib.running import Outcome, run_script
from docxcite.xbib.script import Script
from docxcite.xbib.work import EditableWork


class Difference(NamedTuple):
    label: str
    old: str
    new: str


class Change(NamedTuple):
    before: Reference
    after: Reference | None
    """None when it is removed."""
    differences: list[Difference]
    notes: list[str]


@dataclass(frozen=True, slots=True)
class Proposal:
    changes: list[Change]
    """Also the references that only have notes."""
    notes: list[str]
    order: list[str]
    """The ids, if their order changes."""

    def apply(self, library: Library, label: str, left_out: Collection[str] = ()) -> None:
        changes = [change for change in self.changes if change.before.id not in left_out]
        removed = [change.before.id for change in changes if change.after is None]
        library.change(
            label, replace=filter(None, (change.after for change in changes)), remove=removed, order=self.order
        )


class Cleaner:
    """One clean-up of the `chosen` references, by the code that scripts use. The rest matter for keys."""

    def __init__(
        self, references: Sequence[Reference], chosen: Collection[str], progress: Progress | None = None
    ) -> None:
        self._all = [LibraryWork(reference) for reference in references]
        self._chosen = [work for work in self._all if work.original.id in chosen]
        self._progress = progress

    def edit_fields(self, fields: Sequence[str], action: str) -> Proposal:
        table = Abbreviations()
        notes = [note for field in fields for note in self._guesses(OWN + field)] if action == "sentence_case" else []
        for field in fields:
            apply_field_actions(self._chosen, OWN + field, [action], table)
        return self._proposal(notes)

    def _guesses(self, field: str) -> Iterator[content.Note]:
        for work in self._chosen:
            if words := unsure_words(work.text(field), language_of(work)):
                yield content.Note(f"Check the capitals of: {', '.join(words)}.", work)

    def change_type(self, old: str, new: str) -> Proposal:
        for work in self._chosen:
            work.change_type(OWN + old, OWN + new)
        return self._proposal()

    def prefer_uri(self, kind: str) -> Proposal:
        return self._proposal(list(content.prefer_uri(self._chosen, kind)))

    def blind(self) -> Proposal:
        for work in self._chosen:
            work.blind()
        return self._proposal()

    def validate(self) -> Proposal:
        chosen = set(self._chosen)
        return self._proposal([note for note in content.validate(self._all) if note.work in chosen])

    def generate_keys(self) -> Proposal:
        keys.set_keys(self._all, keys.generated_keys(self._chosen, self._other_keys()))
        return self._proposal()

    def rename_key(self, key: str) -> Proposal:
        if problem := key_problem(key):
            raise DocxciteError(problem)
        if key.lower() in self._other_keys():
            raise DocxciteError(f"Another entry already has the key {key}.")
        keys.set_keys(self._all, dict.fromkeys(self._chosen[:1], key))
        return self._proposal()

    def remove_duplicates(self) -> Proposal:
        heirs, notes = content.remove_duplicates(self._chosen, progress=self._progress)
        left: list[EditableWork] = [work for work in self._all if work not in heirs]
        in_use = {work.key.lower() for work in left}
        changes = {gone.key: heir.key for gone, heir in heirs.items() if gone.key.lower() not in in_use and gone.key}
        keys.point_links(left, {old.lower(): new for old, new in changes.items()})
        return self._outcome(Outcome(left, notes, key_changes=list(changes.items())))

    def run(self, script: Script, cited: Cited | None) -> Proposal:
        return self._outcome(run_script(script, self._all, Abbreviations(), cited, self._progress))

    def _other_keys(self) -> set[str]:
        chosen = set(self._chosen)
        return {work.key.lower() for work in self._all if work not in chosen}

    def _proposal(self, notes: Sequence[content.Note] = ()) -> Proposal:
        return self._outcome(Outcome(list(self._all), list(notes)))

    def _outcome(self, outcome: Outcome) -> Proposal:
        notes: dict[EditableWork | None, list[str]] = {}
        for note in (*outcome.notes, *outcome.faults):
            notes.setdefault(note.work, []).append(note.text)
        left, new_keys, changes = set(outcome.works), dict(outcome.key_changes), []
        for work in self._all:
            before, own = work.original, notes.get(work, [])
            if work not in left:
                cite = [f"Key {before.key} → {new_keys[before.key]}"] if before.key in new_keys else []
                changes.append(Change(before, None, [], [*own, *cite]))
            elif (differences := list(_differences(before, work.reference()))) or own:
                changes.append(Change(before, work.reference(), differences, own))
        unchanged = outcome.works == [work for work in self._all if work in left]
        order = [] if unchanged else [work.reference().id for work in outcome.works]
        return Proposal(changes, notes.get(None, []), order)


def _differences(before: Reference, after: Reference) -> Iterator[Difference]:
    if before is after:
        return
    for field in fields_of([before, after]):
        if (old := value_of(before, field)) != (new := value_of(after, field)):
            yield Difference(
                type_of(after.type).label_of(field) if field in FIELD_LABELS else label_of(field), old, new
            )
    if before.key != after.key:
        yield Difference("Key", before.key, after.key)

"""What can be done to the selected entries."""

from collections.abc import Callable, Sequence

import ttkbootstrap as ttk

from docxcite.app.dialog import Action, Dialog
from docxcite.app.host import Host
from docxcite.app.splitting import SplitDialog
from docxcite.app.type_menu import TypeChooser
from docxcite.app.widgets import counted
from docxcite.errors import DocxciteError
from docxcite.library import editing, restructuring, review
from docxcite.model import Reference, Status
from docxcite.model.types import FIELD_LABELS, TYPES


class EntryActions:
    def __init__(self, host: Host) -> None:
        self.host, self.library = host, host.library

    def add(self) -> None:
        new = editing.blank()
        self.library.change("Add entry", add=[new], after=next(reversed(self.host.listing.selection), None))
        self.host.select([new.id])

    def delete(self) -> None:
        what = counted(len(self.host.listing.selection))
        self.library.change(f"Delete {what}", remove=self.host.listing.selection)
        self.host.say_for_now(f"Deleted {what}. Undo brings {'it' if what.startswith('1 ') else 'them'} back.")

    def confirm(self) -> None:
        self.library.change("Mark as correct", replace=map(review.confirm, self.host.selected()))

    def select_next_in_doubt(self) -> None:
        listing = self.host.listing
        at = listing.visible.index(listing.selection[0]) + 1 if listing.selection else 0
        following = (*listing.visible[at:], *listing.visible[:at])
        if doubtful := next((each for each in following if self.library[each].status is not Status.OK), None):
            self.host.select([doubtful])

    def change_many(self) -> None:
        ChangeManyDialog(self.host)

    def split(self, at: int | None = None) -> None:
        reference = self.host.selected()[0]

        def split(offset: int) -> None:
            self._parse_in_place("Split entry", [reference], restructuring.split(reference, offset))

        if reference.entry:
            SplitDialog(self.host, reference.entry, at, split)

    def merge(self) -> None:
        """A single entry is merged with the one after it."""
        pieces = sorted(self.host.selected(), key=lambda reference: self.library.position(reference.id))
        if len(pieces) == 1:
            at = self.library.position(pieces[0].id)
            pieces = list(self.library.references[at : at + 2])
        if len(pieces) < 2:
            raise DocxciteError("No entry follows this one. Select the entries that you want to merge.")
        self._parse_in_place(f"Merge {counted(len(pieces))}", pieces, [restructuring.merge(pieces)])

    def reparse(self) -> None:
        typed = [reference for reference in self.host.selected() if reference.entry]
        if not typed:
            raise DocxciteError("These entries were imported or added by form, so they have no typed text to parse.")
        label = f"Reparse {counted(len(typed))}"

        def apply(parsed: list[Reference]) -> None:
            self.library.change(label, replace=parsed)
            self.host.say_for_now(f"Reparsed {counted(len(parsed))}.")

        self._warn_of_corrections(label, typed, lambda: self._parse(self.library.references, typed, apply))

    def _parse_in_place(self, label: str, old: list[Reference], new: list[Reference]) -> None:
        gone, at = {reference.id for reference in old}, self.library.position(old[0].id)
        after = [reference for reference in self.library.references[at:] if reference.id not in gone]
        references = [*self.library.references[:at], *new, *after]

        def apply(parsed: list[Reference]) -> None:
            self.library.change(label, remove=gone, add=parsed, after=old[0].id)
            self.host.select([parsed[0].id])

        self._warn_of_corrections(label, old, lambda: self._parse(references, new, apply))

    def _parse(
        self, references: Sequence[Reference], chosen: list[Reference], done: Callable[[list[Reference]], None]
    ) -> None:
        ids, options = {reference.id for reference in chosen}, self.host.parse_options()
        self.host.run("Parsing…", lambda progress: restructuring.reparse(references, ids, options, progress), done)

    def _warn_of_corrections(self, label: str, references: list[Reference], go_on: Action) -> None:
        if corrected := sum(reference.reviewed for reference in references):
            message = (
                f"You have reviewed {counted(corrected)} here. The typed text is read afresh, without your corrections."
            )
            self.host.ask(f"{label}?", message, {label.split()[0]: go_on, "Cancel": None})
        else:
            go_on()


class ChangeManyDialog(Dialog):
    def __init__(self, host: Host) -> None:
        self._references = host.selected()
        super().__init__(host, f"Change {counted(len(self._references))}")
        self._kind = ""
        self._fields = ["type", *sorted(FIELD_LABELS, key=lambda field: FIELD_LABELS[field].lower())]
        labels = [FIELD_LABELS.get(field, "Type") for field in self._fields]
        self.field = ttk.Combobox(self.body, values=labels, state="readonly", width=44, height=16)
        self.field.current(0)
        self.field.bind("<<ComboboxSelected>>", lambda _: self._show_input())
        self.type = TypeChooser(self.body, self._take_type)
        self.value = ttk.Entry(self.body)
        self._note = ttk.Label(self.body, bootstyle="secondary", wraplength=host.px(360))
        for row, label in enumerate(("Change", "To")):
            ttk.Label(self.body, text=label).grid(row=row, column=0, sticky="w", padx=(0, host.px(12)))
        for row, widget in ((0, self.field), (1, self.type), (1, self.value), (2, self._note)):
            widget.grid(row=row, column=1, sticky="ew", pady=host.px(4))
        self.body.columnconfigure(1, weight=1)
        self.add_button("Cancel", self.close)
        self._button = self.add_button(f"Change {counted(len(self._references))}", self._apply, default=True)
        self._show_input()
        self.show(self.type)

    def _take_type(self, kind: str) -> None:
        self._kind = kind
        self.type.configure(text=TYPES[kind].label)
        self._button.focus_set()
        self._button.configure(state="normal")

    def _show_input(self) -> None:
        field = self._fields[self.field.current()]
        wanted, unwanted = (self.type, self.value) if field == "type" else (self.value, self.type)
        unwanted.grid_remove()
        wanted.grid()
        wanted.focus_set()
        self._button.configure(state="normal" if self._kind or field != "type" else "disabled")
        values = {reference.text_of(field) for reference in self._references}
        self.value.delete(0, "end")
        self.value.insert(0, next(iter(values)) if len(values) == 1 else "")
        differ = f"This replaces {counted(len(values - {''}), 'different value')}. " if len(values - {""}) > 1 else ""
        self._note.configure(
            text="Every field is kept." if field == "type" else f"{differ}Leave it empty to clear the field."
        )

    def _apply(self) -> None:
        field, text, kind, references = (
            self._fields[self.field.current()],
            self.value.get(),
            self._kind,
            self._references,
        )
        label = f"Change {FIELD_LABELS.get(field, 'type')} of {counted(len(references))}"
        self.destroy()

        def work(_: object) -> list[Reference]:
            changed = [
                editing.set_type(r, kind) if field == "type" else editing.set_text(r, field, text) for r in references
            ]
            self.host.listing.prepare(changed)
            return changed

        self.host.run("Changing…", work, lambda changed: self.host.library.change(label, replace=changed))

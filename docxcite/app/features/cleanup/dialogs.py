"""Each clean-up's explanation and options."""

import tkinter as tk
from pathlib import Path
from typing import NamedTuple

import ttkbootstrap as ttk

from docxcite.app.features.cleanup.preview_dialog import Plan, PreviewDialog, Scope
from docxcite.app.services.command_ids import CommandId
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.drop_down import DropDown
from docxcite.library import form_fields
from docxcite.library.merging import label_of
from docxcite.model.types import NAME_FIELDS, TYPES, type_of
from docxcite.text.abbreviations import add_abbreviation
from docxcite.xbib.cited import read_cited
from docxcite.xbib.proposals import Cleaner
from docxcite.xbib.script import Script

_PER_ROW, _MOST_FIELDS = 7, 28
_WORDY = ("title", "title-short", "container-title", "collection-title", "publisher", "publisher-place", "department")


class FieldAction(NamedTuple):
    name: str
    """As a script calls it."""
    hint: str
    ticked: tuple[str, ...] = ()
    offered: tuple[str, ...] = ()
    """Empty for any field."""


FIELD_ACTIONS = {
    CommandId.ABBREVIATE: FieldAction(
        "abbreviate",
        "Shortens the names of journals, conferences and publishers, and turns given names into initials.",
        ("container-title",),
        (*NAME_FIELDS, "container-title", "collection-title", "publisher"),
    ),
    CommandId.FLIP_NAMES: FieldAction(
        "flip_name",
        "Puts the surname first where a name was read whole (Ada King) or the wrong way round (A. B., King).",
        tuple(NAME_FIELDS),
        tuple(NAME_FIELDS),
    ),
    CommandId.DECLUTTER: FieldAction(
        "declutter",
        "Removes stray spaces and tags, a conference’s number, place and date, “Inc.”, and tracking codes in links.",
        ("title", "container-title", "publisher", "DOI", "URL"),
    ),
    CommandId.CAPITALIZE: FieldAction(
        "capitalize",
        "Gives Each Main Word a Capital. Words such as DNA and iPhone stay as they are.",
        ("title",),
        (*NAME_FIELDS, *_WORDY),
    ),
    CommandId.SENTENCE_CASE: FieldAction(
        "sentence_case",
        "Writes titles as a sentence is written. Names, places and words such as DNA keep their capitals.",
        ("title",),
        ("title", "title-short", "container-title", "collection-title"),
    ),
    CommandId.LOWERCASE: FieldAction("lowercase", "Puts every letter of the ticked fields in lower case."),
    CommandId.REMOVE_FIELDS: FieldAction("remove", "Empties the ticked fields."),
}


class FieldsDialog(PreviewDialog):
    def __init__(self, host: Host, title: str, action: FieldAction) -> None:
        self._action, self.hint = action, action.hint
        self._ticks: dict[str, tk.BooleanVar] = {}
        super().__init__(host, title)

    def add_options(self, frame: ttk.Frame) -> None:
        action, pad = self._action, self.host.px(3)
        for at, field in enumerate(self._fields()):
            self._ticks[field] = tick = tk.BooleanVar(self, field in action.ticked)
            box = ttk.Checkbutton(frame, text=label_of(field)[:20], variable=tick, command=self.refresh)
            box.grid(row=at // _PER_ROW, column=at % _PER_ROW, sticky="w", padx=(0, 6 * pad), pady=pad)
        if action.name == "abbreviate":
            self.add_button(
                "Add an abbreviation…", lambda: AbbreviationDialog(self.host, self._example(), self.refresh)
            )

    def plan(self) -> Plan:
        fields, name = [field for field, tick in self._ticks.items() if tick.get()], self._action.name
        self.nothing = PreviewDialog.nothing if fields or not self._ticks else "Tick the fields to change."
        return lambda cleaner: cleaner.edit_fields(fields, name)

    def _fields(self) -> list[str]:
        """Those that some entry has."""
        used = form_fields.in_use(self.host.library, dates=self._action.name == "remove")
        return [name for name in self._action.offered or used if name in used][:_MOST_FIELDS]

    def _example(self) -> str:
        rows = [self.host.library[row] for row in self.list.selection()]
        return next((each.text_of("container-title") for each in rows or self.host.selected()), "")


class AbbreviationDialog(Dialog):
    def __init__(self, host: Host, name: str, then: Action) -> None:
        super().__init__(host, "Add an abbreviation")
        self._then = then
        self._name, self._short = ttk.Entry(self.body, width=56), ttk.Entry(self.body)
        self._name.insert(0, name)
        for row, (label, entry) in enumerate((("Full name", self._name), ("Abbreviation", self._short))):
            ttk.Label(self.body, text=label).grid(row=row, column=0, sticky="w", padx=(0, host.px(10)))
            entry.grid(row=row, column=1, sticky="ew", pady=host.px(4))
        self.add_button("Cancel", self.close)
        self.add_button("Add", self._add, default=True)
        self.show(self._short if name else self._name)

    def _add(self) -> None:
        add_abbreviation(self._name.get(), self._short.get())
        self.destroy()
        self._then()


class DuplicatesDialog(PreviewDialog):
    hint = (
        "Merges the entries that are surely one work. Where they disagree, the result is marked for review. "
        "To choose the values yourself, use Tools > Find duplicates."
    )
    separable, nothing = False, "No entries are surely the same."

    def plan(self) -> Plan:
        return Cleaner.remove_duplicates


class LinkDialog(PreviewDialog):
    hint = "Leaves each entry one link. An entry with a web address and no DOI keeps its address."

    def add_options(self, frame: ttk.Frame) -> None:
        self._kind = tk.StringVar(self, "doi")
        for text, kind in (("Prefer the DOI", "doi"), ("Prefer the URL", "url")):
            button = ttk.Radiobutton(frame, text=text, value=kind, variable=self._kind, command=self.refresh)
            button.pack(side="left", padx=(0, self.host.px(18)))

    def plan(self) -> Plan:
        kind = self._kind.get()
        return lambda cleaner: cleaner.prefer_uri(kind)


class TypeDialog(PreviewDialog):
    hint = "Gives every entry of one type another type. No field is lost."

    def add_options(self, frame: ttk.Frame) -> tk.Misc:
        present = list(dict.fromkeys(each.type for each in (*self.host.selected(), *self.host.library)))
        self._old = self._choice(frame, "From", present, present[0])
        self._new = self._choice(frame, "to", list(TYPES), type_of(present[0]).name)
        return self._new

    def plan(self) -> Plan:
        old, new = self._old.value, self._new.value
        self.nothing = "Choose the new type." if old == new else PreviewDialog.nothing
        return lambda cleaner: cleaner.change_type(old, new)

    def _choice(self, frame: ttk.Frame, label: str, types: list[str], chosen: str) -> DropDown:
        ttk.Label(frame, text=label).pack(side="left")
        box = DropDown(frame, self.refresh, width=28, height=len(TYPES))
        box.offer({name: TYPES[name].label if name in TYPES else name for name in types}, chosen)
        box.pack(side="left", padx=self.host.px(8))
        return box


class BlindDialog(PreviewDialog):
    hint = "For blind review: every field becomes “Anonymous”, and the entry as typed is dropped. Its key stays."
    scope, nothing = Scope.SELECTED_AT_FIRST, "Select the entries to hide, then choose this again."

    def plan(self) -> Plan:
        return Cleaner.blind


class KeysDialog(PreviewDialog):
    hint = "Gives citation keys such as king-2020, king-lind-2020 and king-etal-2020, with a, b, c where they clash."
    separable = False

    def plan(self) -> Plan:
        return Cleaner.generate_keys


class RenameDialog(PreviewDialog):
    hint = "Changes the selected entry’s citation key, and the crossrefs that point to it."
    separable, scope = False, Scope.SELECTED

    def add_options(self, frame: ttk.Frame) -> tk.Misc:
        self._key = tk.StringVar(self, self.host.selected()[0].key)
        ttk.Label(frame, text="New key").pack(side="left")
        entry = ttk.Entry(frame, textvariable=self._key, width=40)
        entry.pack(side="left", padx=self.host.px(8))
        entry.selection_range(0, "end")
        self._key.trace_add("write", self.refresh)
        return entry

    def plan(self) -> Plan:
        key = self._key.get().strip()
        return lambda cleaner: cleaner.rename_key(key)


class ValidateDialog(PreviewDialog):
    hint = "Looks for missing fields, impossible values and clashing keys. It changes nothing."
    separable, nothing, columns = False, "No fault was found.", ("Fault",)

    def plan(self) -> Plan:
        return Cleaner.validate


class ScriptDialog(PreviewDialog):
    hint = "What the script would do to the open entries. Its format settings and file names are for .bib files only."
    separable, scope = False, Scope.ALL

    def __init__(self, host: Host, title: str, script: Script, citing: Path | None) -> None:
        self._script, self._citing = script, citing
        super().__init__(host, title)

    def plan(self) -> Plan:
        script, citing = self._script, self._citing
        return lambda cleaner: cleaner.run(script, read_cited(citing) if citing else None)

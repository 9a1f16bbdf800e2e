"""The pane that shows and edits the selected entry."""

import tkinter as tk
from dataclasses import replace

import ttkbootstrap as ttk

from docxcite.app.entry_actions import EntryActions, type_chooser
from docxcite.app.entry_view import EntryView
from docxcite.app.form import Form
from docxcite.app.host import Host
from docxcite.app.people import PeopleDialog
from docxcite.app.preview import Preview
from docxcite.app.similar import SimilarDialog
from docxcite.app.theme import STATUS_COLOURS, STATUS_ICONS, STATUS_NAMES
from docxcite.app.widgets import counted, one_line, wrapping_label
from docxcite.library import corrections, editing
from docxcite.library.library import Contents
from docxcite.model import Reference, Span, Status
from docxcite.model.types import type_of

_LAST_ROW = 99


class DetailPane(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, actions: EntryActions) -> None:
        super().__init__(parent, padding=(host.px(14), host.px(10), host.px(4), host.px(4)))
        self.host, self._actions = host, actions
        self._shown: Reference | None = None
        self._uncorrected: Reference | None = None
        self._suggestions: list[corrections.Suggestion] = []
        self._one, self._many = ttk.Frame(self), ttk.Frame(self)
        self._build_header()
        self._doubts = wrapping_label(self._one, bootstyle="warning", padding=(0, 0, 0, host.px(6)))
        self.entry = EntryView(self._one, host, self._assign)
        self._offer = ttk.Button(
            self._one, text=" ", icon="magic", bootstyle="primary-outline", command=self.preview_similar
        )
        self.form = Form(self._one, host, self._apply, self._edit_people)
        self._one.columnconfigure(0, weight=1)
        self._one.rowconfigure(4, weight=1)
        for row, part in enumerate((self._doubts, self.entry, self._offer, self.form), 1):
            part.grid(row=row, column=0, sticky="nsew", pady=(host.px(6), 0) if part in (self._offer, self.form) else 0)
        # On a low screen the preview scrolls with the form, and leaves it the room.
        self.preview = Preview(self.form.inner if host.theme.low_screen else self._one, host)
        self.preview.grid(row=_LAST_ROW, column=0, columnspan=4 if host.theme.low_screen else 1, sticky="ew")
        self._offer.grid_configure(padx=(0, host.px(10)))
        self._offer.grid_remove()
        self._build_many()
        host.commit_edits = self.form.commit
        host.listing.listen(self._refresh)
        host.library.listen(self._withdraw_offer)
        self._refresh()

    def with_typing(self) -> Contents:
        contents, typed = self.host.library.contents, self.form.typed()
        if not typed:
            return contents
        return replace(
            contents, references=tuple(typed if each.id == typed.id else each for each in contents.references)
        )

    def focus_doubt(self) -> None:
        self.update_idletasks()
        if self._shown:
            fields = (*(doubt.field for doubt in self._shown.doubts if doubt.field), *self._shown.missing_fields(), "")
            self.form.focus_field(fields[0])

    def has_offer(self) -> bool:
        return bool(self._suggestions)

    def preview_similar(self) -> None:
        self.form.commit()
        if self._suggestions:
            SimilarDialog(self.host, self._suggestions)

    def _build_header(self) -> None:
        header = ttk.Frame(self._one, padding=(0, 0, self.host.px(10), self.host.px(8)))
        header.grid(row=0, column=0, sticky="ew")
        self.type = type_chooser(header, self._set_type)
        self.type.pack(side="left")
        self._confirm = ttk.Button(header, text="Mark as correct", icon="check-lg", command=self._actions.confirm)
        self._verdicts = {
            status: ttk.Label(header, text=f" {text}", icon=STATUS_ICONS[status], bootstyle=STATUS_COLOURS[status])
            for status, text in STATUS_NAMES.items()
        }

    def _build_many(self) -> None:
        self._count = ttk.Label(self._many, font=self.host.theme.heading)
        self._count.pack(pady=self.host.px(14))
        self._buttons = ttk.Frame(self._many)
        for text, command in (
            ("Change type or field…", self._actions.change_many),
            ("Mark as correct", self._actions.confirm),
            ("Merge into one entry", self._actions.merge),
            ("Reparse", self._actions.reparse),
            ("Delete", self._actions.delete),
        ):
            ttk.Button(self._buttons, text=text, command=command, width=26).pack(pady=self.host.px(3))

    def _refresh(self) -> None:
        selection = self.host.listing.selection
        if len(selection) == 1:
            self._many.place_forget()
            self._one.pack(fill="both", expand=True)
            self._show(self.host.library[selection[0]])
            return
        self._shown = None
        self.form.clear()
        self._one.pack_forget()
        self._count.configure(text=f"{counted(len(selection))} selected" if selection else "No entry is selected")
        if selection:
            self._buttons.pack()
        else:
            self._buttons.pack_forget()
        self._many.place(relx=0.5, rely=0.4, anchor="center")

    def _show(self, reference: Reference) -> None:
        if reference is self._shown:
            return
        self._shown = reference
        self.type.set(type_of(reference.type).label)
        for status, label in self._verdicts.items():
            if status is reference.status:
                label.pack(side="left", padx=self.host.px(10))
            else:
                label.pack_forget()
        if reference.status is Status.OK:
            self._confirm.pack_forget()
        else:
            self._confirm.pack(side="right", after=self.type)
        self._doubts.configure(text=one_line(" ".join(doubt.reason for doubt in reference.doubts), 400))
        for part, wanted in ((self._doubts, reference.doubts), (self.entry, reference.entry)):
            if wanted:
                part.grid()
            else:
                part.grid_remove()
        self.entry.show(reference)
        self.form.show(reference)
        self.preview.show(reference)

    def _current(self) -> Reference | None:
        self.form.commit()
        return self._shown

    def _set_type(self, kind: str) -> None:
        if reference := self._current():
            self._apply("Change type", editing.set_type(reference, kind))

    def _assign(self, field: str, span: Span, add: bool) -> None:
        if reference := self._current():
            self._apply(f"Set {editing.label_of(reference, field)}", editing.assign(reference, field, span, add=add))

    def _edit_people(self, role: str) -> None:
        if reference := self._current():
            label = f"Edit {editing.label_of(reference, role)}"
            PeopleDialog(self.host, reference, role, lambda changed: self._apply(label, changed))

    def _apply(self, label: str, changed: Reference) -> None:
        """Steps on one entry add up to one correction, which is then offered for the entries like it."""
        library = self.host.library
        before = self._uncorrected if self._uncorrected and self._uncorrected.id == changed.id else library[changed.id]
        library.change(label, replace=[changed])
        if self._shown and self._shown.id == changed.id:
            self.form.show(self._shown)  # typing that changed no value is put back as the value reads
        self._uncorrected, contents = before, library.contents

        def offer(suggestions: list[corrections.Suggestion]) -> None:
            if suggestions and library.contents is contents:
                self._suggestions = suggestions
                self._offer.configure(text=f"Correct {counted(len(suggestions), 'similar entry')} the same way…")
                self._offer.grid()

        self.host.run("", lambda _: corrections.suggest(before, changed, contents.references), offer)

    def _withdraw_offer(self) -> None:
        """Confirming the corrected entry leaves the offer standing. A change to an offered entry ends it."""
        library, self._uncorrected = self.host.library, None
        still_true = all(
            each.before.id in library and library[each.before.id] is each.before for each in self._suggestions
        )
        if library.redo_label or not still_true or not library.undo_label.startswith("Mark"):
            self._suggestions = []
            self._offer.grid_remove()

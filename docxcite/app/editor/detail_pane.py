"""The pane that shows and edits the selected entry."""

import tkinter as tk
from dataclasses import replace

import ttkbootstrap as ttk

from docxcite.app.editor.entry_actions import EntryActions
from docxcite.app.editor.entry_view import EntryView
from docxcite.app.editor.form import Form
from docxcite.app.editor.people_dialog import PeopleDialog
from docxcite.app.editor.similar_offer import SimilarOffer
from docxcite.app.editor.style_preview import StylePreview
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.labels import notice
from docxcite.app.widgets.theme import STATUS_COLOURS, STATUS_ICONS, STATUS_NAMES
from docxcite.app.widgets.type_menu import TypeChooser
from docxcite.app.widgets.wording import counted, one_line
from docxcite.library import editing
from docxcite.library.library import Contents
from docxcite.model import Reference, Span, Status
from docxcite.model.types import type_of

_LAST_ROW = 99


class DetailPane(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, actions: EntryActions, confirm: Action) -> None:
        super().__init__(parent, padding=(host.px(14), host.px(10), host.px(4), host.px(4)))
        self.host, self._actions, self._confirm_selection = host, actions, confirm
        self._shown: Reference | None = None
        self.in_review = ""
        """The id of the entry for which the review is waiting."""
        self._one, self._many = ttk.Frame(self), ttk.Frame(self)
        self._build_header()
        self._doubts = notice(self._one, host.theme)
        self.entry = EntryView(self._one, host, self._assign)
        self.offer = SimilarOffer(self._one, host)
        self.form = Form(self._one, host, self._apply, self._edit_people)
        self._one.columnconfigure(0, weight=1)
        self._one.rowconfigure(4, weight=1)
        for row, part in enumerate((self._doubts, self.entry, self.offer, self.form), 1):
            margin = host.px(8) if part in (self._doubts, self.offer) else 0
            part.grid(row=row, column=0, sticky="nsew", padx=(0, margin), pady=(host.px(6), 0))
        # On a low screen the preview scrolls with the form, and leaves it the room.
        self.preview = StylePreview(self.form.inner if host.theme.low_screen else self._one, host)
        self.preview.grid(row=_LAST_ROW, column=0, columnspan=4 if host.theme.low_screen else 1, sticky="ew")
        self.offer.grid_remove()
        self._build_many()
        host.commit_edits = self.form.commit
        host.listing.listen(self._refresh)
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

    def wait_for(self, reference_id: str) -> None:
        """Show that the review goes on once this entry is right."""
        self.in_review = reference_id
        if self._shown:
            self._show_verdict(self._shown)

    def _build_header(self) -> None:
        header = ttk.Frame(self._one, padding=(0, 0, self.host.px(10), 0))
        header.grid(row=0, column=0, sticky="ew")
        self.type = TypeChooser(header, self._set_type)
        self.type.pack(side="left")
        self._confirm = ttk.Button(header, text="Mark as correct", icon="check-lg", command=self._confirm_selection)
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
            ("Mark as correct", self._confirm_selection),
            ("Merge into one entry", self._actions.merge),
            ("Reparse", self._actions.reparse),
            ("Delete", self._actions.delete),
        ):
            ttk.Button(self._buttons, text=text, command=command, width=26).pack(pady=self.host.px(3))

    def _refresh(self) -> None:
        selection = self.host.listing.selection
        if selection != (self.in_review,):
            self.in_review = ""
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
        self.type.configure(text=type_of(reference.type).label)
        self._show_verdict(reference)
        room = 140 if self.host.theme.low_screen else 400
        self._doubts.configure(text=one_line(" ".join(doubt.reason for doubt in reference.doubts), room))
        for part, wanted in ((self._doubts, reference.doubts), (self.entry, reference.entry)):
            if wanted:
                part.grid()
            else:
                part.grid_remove()
        self.entry.show(reference)
        self.form.show(reference)
        self.preview.show(reference)

    def _show_verdict(self, reference: Reference) -> None:
        for status, label in self._verdicts.items():
            if status is reference.status:
                label.pack(side="left", padx=self.host.px(10))
            else:
                label.pack_forget()
        if reference.status is Status.OK and not self.in_review:
            self._confirm.pack_forget()
        else:
            self._confirm.configure(text="Done, next question" if self.in_review else "Mark as correct")
            self._confirm.pack(side="right", after=self.type)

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
        self.offer.correct(label, changed)
        if self._shown and self._shown.id == changed.id:
            self.form.show(self._shown)  # typing that changed no value is put back as the value reads

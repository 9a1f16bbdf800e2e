"""Giving several entries one type, or one value in a field."""

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.drop_down import DropDown
from docxcite.app.widgets.type_menu import TypeChooser
from docxcite.app.widgets.wording import counted
from docxcite.library import editing
from docxcite.model import Reference
from docxcite.model.types import FIELD_LABELS, TYPES


class ChangeManyDialog(Dialog):
    def __init__(self, host: Host) -> None:
        self._references = host.selected()
        super().__init__(host, f"Change {counted(len(self._references))}")
        self._kind = ""
        fields = sorted(FIELD_LABELS.items(), key=lambda item: item[1].lower())
        self.field = DropDown(self.body, lambda _: self._show_input(), width=44)
        self.field.offer({"type": "Type", **dict(fields)}, "type")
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
        field = self.field.value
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
        field, text, kind, references = self.field.value, self.value.get(), self._kind, self._references
        label = f"Change {FIELD_LABELS.get(field, 'type')} of {counted(len(references))}"
        self.destroy()

        def work(_: object) -> list[Reference]:
            changed = [
                editing.set_type(r, kind) if field == "type" else editing.set_text(r, field, text) for r in references
            ]
            self.host.listing.prepare(changed)
            return changed

        self.host.run("Changing…", work, lambda changed: self.host.library.change(label, replace=changed))

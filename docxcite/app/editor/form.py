"""The fields of one reference, to type into."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.focus import move_focus
from docxcite.app.widgets.scrolling import ScrollingFrame
from docxcite.library import editing, form_fields
from docxcite.model import Reference
from docxcite.model.types import NAME_FIELDS, type_of

_WIDE = {*NAME_FIELDS, "title", "container-title", "collection-title", "publisher", "department", "DOI", "URL", "note"}
_TWO_LINES = ("title", "note")


class FieldRow:
    def __init__(self, form: "Form", field: str) -> None:
        host, parent = form.host, form.inner
        self.shown = ""
        self._caption = ("", "")
        self.label = ttk.Label(parent, wraplength=host.px(112))
        self.cell = ttk.Frame(parent)
        self.input: ttk.Text | ttk.Entry
        if field in _TWO_LINES:
            self.input = text = ttk.Text(self.cell, height=2, width=8, wrap="word", font=host.theme.regular)
            text.bind("<Tab>", lambda _: move_focus(text.tk_focusNext()))
            text.bind("<<PrevWindow>>", lambda _: move_focus(text.tk_focusPrev()))
        else:
            self.input = ttk.Entry(self.cell, width=8)
        if field in NAME_FIELDS:
            edit = ttk.Button(self.cell, text="Edit…", bootstyle="neutral", command=partial(form.edit_people, field))
            edit.configure(padding=(host.px(8), host.px(2)))
            edit.pack(side="right", padx=(host.px(4), 0))
        self.input.pack(fill="both", expand=True)
        self.input.bind("<FocusOut>", lambda _: form.commit())
        self.input.bind("<FocusIn>", lambda _: form.see(self.cell))
        self.input.bind("<Return>", lambda _: move_focus(self.input.tk_focusNext()))
        self.input.bind("<Escape>", lambda _: self.set(self.shown))
        for modifier in ("Control", "Command") if host.root.winsys == "aqua" else ("Control",):
            self.input.bind(f"<{modifier}-Return>", lambda _: None)  # the window's shortcut
        form.scroll_with(self.label, self.cell, self.input)

    def set_caption(self, label: str, style: str) -> None:
        if (label, style) != self._caption:  # restyling is slow
            self._caption = label, style
            self.label.configure(text=label, bootstyle=style)
            if isinstance(self.input, ttk.Entry):
                self.input.configure(bootstyle=style)

    def get(self) -> str:
        return self.input.get("1.0", "end-1c") if isinstance(self.input, tk.Text) else self.input.get()

    def set(self, text: str) -> None:
        if text != self.get():
            start = "1.0" if isinstance(self.input, tk.Text) else "0"
            self.input.delete(start, "end")
            self.input.insert(start, text)
        self.shown = self.get()


class Form(ScrollingFrame):
    def __init__(
        self, parent: tk.Misc, host: Host, changed: Callable[[str, Reference], None], edit_people: Callable[[str], None]
    ) -> None:
        super().__init__(parent, host.theme)
        self.host, self._changed, self.edit_people = host, changed, edit_people
        self.rows: dict[str, FieldRow] = {}
        self._fields: list[str] = []
        self._id = self._type = ""
        self.inner.columnconfigure((1, 3), weight=1, uniform="input")
        self.inner.columnconfigure(0, minsize=host.px(104))

    def show(self, reference: Reference) -> None:
        typing = self._typing() if reference.id == self._id else {}
        work = type_of(reference.type)
        missing, doubted = reference.missing_fields(), {doubt.field for doubt in reference.doubts}
        fields = form_fields.in_order(reference, typing)
        # Fields must not move about while the user is going through them.
        if reference.id == self._id and f"{self.tk.call('focus')}".startswith(str(self.inner)):
            fields = list(dict.fromkeys((*self._fields, *fields))) if reference.type == self._type else fields
        self._type = reference.type
        if fields != self._fields:
            self._lay_out(fields)
        if reference.id != self._id:
            self.scroll_to_top()
        self._id = reference.id
        for field in fields:
            row = self.rows[field]
            if field not in typing:
                row.set(editing.text_of(reference, field))
            mark, style = (
                (" (missing)", "danger") if field in missing else (" ?", "warning") if field in doubted else ("", "")
            )
            label = editing.label_of(reference, field) + (mark or (" *" if field in work.required else ""))
            row.set_caption(label, style or "default")

    def clear(self) -> None:
        self._id = ""

    def typed(self) -> Reference | None:
        """The reference with what has been typed but is not yet in the library."""
        typing = self._typing()
        if not typing or self._id not in self.host.library:
            return None
        return form_fields.with_typing(self.host.library[self._id], typing)

    def commit(self) -> None:
        if reference := self.typed():
            fields = list(self._typing())
            for field in fields:
                self.rows[field].shown = self.rows[field].get()
            self._changed(f"Edit {editing.label_of(reference, fields[0])}", reference)

    def focus_field(self, field: str = "") -> None:
        if self._id:
            self.rows[field if field in self._fields else self._fields[0]].input.focus_force()

    def _typing(self) -> dict[str, str]:
        return {field: text for field in self._fields if (text := self.rows[field].get()) != self.rows[field].shown}

    def _lay_out(self, fields: list[str]) -> None:
        for field in set(self._fields) - set(fields):
            self.rows[field].label.grid_forget()
            self.rows[field].cell.grid_forget()
        self._fields = fields
        gap, line, column = self.host.px(2), 0, 0
        for field in fields:
            if field not in self.rows:
                self.rows[field] = FieldRow(self, field)
            row, wide = self.rows[field], field in _WIDE
            if column and (wide or column > 2):
                line, column = line + 1, 0
            row.label.grid(row=line, column=column, sticky="w", padx=(5 * gap if column else 0, 3 * gap))
            row.cell.grid(row=line, column=column + 1, columnspan=3 if wide else 1, sticky="ew", pady=gap)
            row.cell.lift()  # Tab follows the stacking order
            column += 4 if wide else 2

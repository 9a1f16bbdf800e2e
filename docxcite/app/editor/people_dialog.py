"""The editor for a list of people and organisations."""

import tkinter as tk
from collections.abc import Callable
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import one_line
from docxcite.library import editing
from docxcite.library.people_list import PeopleList
from docxcite.model import Person, Reference

_PARTS = {"family": "Family name", "given": "Given names", "suffix": "Suffix (Jr.)", "literal": "Organisation"}


class PeopleDialog(Dialog):
    def __init__(self, host: Host, reference: Reference, role: str, done: Callable[[Reference], object]) -> None:
        super().__init__(host, editing.label_of(reference, role), size=(640, 500))
        self._people, self._done = PeopleList(reference, role), done
        self._filling = False
        self._et_al = tk.BooleanVar(self, role in reference.et_al)
        self._organisation = tk.BooleanVar(self)
        self._values = {part: tk.StringVar(self) for part in _PARTS}
        typed = " ".join(reference.original[start:end] for field, start, end in reference.spans if field == role)
        if typed:
            wrapping_label(self.body, f"As typed: {one_line(typed, 200)}", bootstyle="secondary").pack(fill="x")
        self._build_inputs()
        self._build_list()
        ttk.Checkbutton(self.footer, text="The list ends with “et al.”", variable=self._et_al).pack(side="left")
        self.add_button("Cancel", self.close)
        self.add_button("OK", self._accept, default=True)
        self._fill()
        self.show(self.inputs["literal" if self._organisation.get() else "family"])

    def _build_list(self) -> None:
        px = self.host.px
        buttons = ttk.Frame(self.body, padding=(px(10), px(8), 0, 0))
        buttons.pack(side="right", fill="y")
        for text, icon, command in (
            ("Add", "plus-lg", self._add),
            ("Remove", "dash-lg", partial(self._change, self._people.remove)),
            ("Move up", "arrow-up", partial(self._change, self._people.move, -1)),
            ("Move down", "arrow-down", partial(self._change, self._people.move, 1)),
            ("Swap names", "arrow-left-right", partial(self._change, self._people.swap_names)),
        ):
            ttk.Button(buttons, text=text, icon=icon, command=command).pack(fill="x", pady=(0, px(4)))
        frame, self.list = table(
            self.body, self.host.theme, {"Family name or organisation": 220, "Given names": 150, "Suffix": 60}
        )
        frame.pack(fill="both", expand=True, pady=(px(8), px(10)))
        self.list.bind("<<TreeviewSelect>>", lambda _: self._follow_list())
        self.list.bind("<Delete>", lambda _: self._change(self._people.remove))

    def _build_inputs(self) -> None:
        form = ttk.Frame(self.body)
        form.pack(side="bottom", fill="x")
        form.columnconfigure((0, 1), weight=1)
        self.inputs, self._cells = {}, {}
        for column, (part, label) in enumerate(_PARTS.items()):
            self._cells[part] = cell = ttk.Frame(form, padding=(0, 0, self.host.px(6), self.host.px(8)))
            cell.grid(row=0, column=column % 3, columnspan=3 if part == "literal" else 1, sticky="ew")
            ttk.Label(cell, text=label).pack(anchor="w")
            self.inputs[part] = ttk.Entry(cell, textvariable=self._values[part], width=10)
            self.inputs[part].pack(fill="x")
            self._values[part].trace_add("write", lambda *_: self._take_typing())
        switch = ttk.Checkbutton(
            form, text="This is an organisation", variable=self._organisation, command=self._switch
        )
        switch.grid(row=1, column=0, columnspan=3, sticky="w")

    def _fill(self) -> None:
        at = self._people.at
        self.list.delete(*self.list.get_children())
        for number, person in enumerate(self._people.people):
            self.list.insert("", "end", str(number), values=_cells(person))
        self._show_person(at)
        self.list.selection_set(str(at))
        self.list.focus(str(at))
        self.list.see(str(at))

    def _follow_list(self) -> None:
        if (chosen := self.list.selection()) and int(chosen[0]) != self._people.at:
            self._show_person(int(chosen[0]))

    def _show_person(self, at: int) -> None:
        self._people.at, self._filling = at, True
        for part, value in self._values.items():
            value.set(getattr(self._people.current, part))
        self._filling = False
        self._organisation.set(bool(self._people.current.literal))
        self._show_inputs()

    def _show_inputs(self) -> None:
        for part, cell in self._cells.items():
            if (part == "literal") == self._organisation.get():
                cell.grid()
            else:
                cell.grid_remove()

    def _take_typing(self) -> None:
        if not self._filling:
            person = Person(**{part: value.get().strip() for part, value in self._values.items()})
            self._people.current = person
            self.list.item(str(self._people.at), values=_cells(person))

    def _switch(self) -> None:
        organisation = self._organisation.get()
        self._change(self._people.make_organisation if organisation else self._people.make_person)
        self._organisation.set(organisation)  # a blank one is neither
        self._show_inputs()

    def _add(self) -> None:
        self._change(self._people.add)
        self.inputs["family"].focus_set()

    def _change(self, change: Callable[..., None], *arguments: int) -> None:
        change(*arguments)
        self._fill()

    def _accept(self) -> None:
        self.destroy()
        self._done(self._people.result(et_al=self._et_al.get()))


def _cells(person: Person) -> tuple[str, str, str]:
    return person.surname, "(organisation)" if person.literal else person.given, person.suffix

"""Finding one or several references in a long list by typing."""

import tkinter as tk
from collections.abc import Callable, Sequence

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.search_list import SearchList
from docxcite.app.widgets.wording import one_line
from docxcite.library.library import Contents, Library
from docxcite.library.listing import Listing
from docxcite.model import Reference
from docxcite.word.checking.wording import as_typed
from docxcite.word.rewriting.phrasing import short_name

_MOST_ROWS = 2000


class ReferencePicker(Dialog):
    """Fill `above` if need be, then call `offer`."""

    def __init__(
        self, host: Host, title: str, hint: str, verb: str, take: Callable[[list[Reference]], object], *, several: bool
    ) -> None:
        super().__init__(host, title, size=(860, 520))
        self._take, self._listing = take, Listing(Library())
        self._first_is_likely = False
        self._offered: dict[str, Reference] = {}
        wrapping_label(self.body, hint).pack(fill="x")
        self.above = ttk.Frame(self.body)
        self.above.pack(fill="x", pady=(0, host.px(10)))
        self.found = SearchList(self.body, host.theme, self._search, self._enable, self._accept, several=several)
        self.found.pack(fill="both", expand=True)
        self._count = tk.StringVar(self)
        ttk.Label(self.footer, textvariable=self._count, bootstyle="secondary").pack(side="left")
        self.add_button("Cancel", self.close)
        self._button = self.add_button(verb, self._accept, default=True)
        self.show(self.found.box)

    def offer(self, references: Sequence[Reference], *, first_is_likely: bool = False) -> None:
        """Otherwise none is selected until the user types, so that Return cannot choose by chance."""
        self._first_is_likely = first_is_likely
        self._offered = {each.id: each for each in references}
        self._listing = Listing(Library(Contents(tuple(references))))
        self._search(self.found.box.get())

    def _search(self, words: str) -> None:
        self._listing.filter(None, words)
        ids = self._listing.visible
        labels = {each: _label(self._offered[each]) for each in ids[:_MOST_ROWS]}
        self.found.fill(labels, select_first=self._first_is_likely or bool(words.strip()))
        self._count.set(f"{min(len(ids), _MOST_ROWS):,} of {len(self._offered):,} are shown.")

    def _enable(self) -> None:
        self._button.state(["!disabled" if self.found.chosen else "disabled"])

    def _accept(self) -> None:
        if chosen := [self._offered[each] for each in self.found.chosen]:
            self.destroy()
            self._take(chosen)


def _label(reference: Reference) -> str:
    """As it is typed, a long list of authors would push the year and the title out of sight."""
    title = reference.text_of("title")
    return one_line(f"{short_name(reference)}: {title}" if title and reference.creators else as_typed(reference))

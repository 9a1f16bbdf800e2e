"""Choosing which entries to write out."""

import tkinter as tk
from collections.abc import Sequence

import ttkbootstrap as ttk

from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import notice
from docxcite.app.widgets.wording import counted
from docxcite.library import exporting
from docxcite.model import Reference


class ScopeChooser(ttk.Frame):
    """All the entries or some of them, with a warning of those still in doubt."""

    def __init__(self, parent: tk.Misc, host: Host, given: Sequence[Reference] | None = None) -> None:
        super().__init__(parent)
        library, listing = host.library, host.listing
        scopes = [] if given is None else [(f"The {counted(len(given))} found", list(given))]
        scopes.append((f"All {counted(len(library))}" if len(library) > 1 else "The one entry", list(library)))
        for words, ids in (("shown", listing.visible), ("selected", listing.selection)):
            if given is None and 0 < len(ids) < len(library):
                label = f"The entry {words}" if len(ids) == 1 else f"The {counted(len(ids))} {words}"
                scopes.append((label, [library[each] for each in ids]))
        self._scopes = [references for _, references in scopes]
        self._choice = tk.IntVar(self, 0)
        ttk.Label(self, text="Entries", font=host.theme.bold).pack(anchor="w")
        row = ttk.Frame(self, padding=(0, host.px(4)))
        row.pack(fill="x")
        for at, (label, _) in enumerate(scopes):
            button = ttk.Radiobutton(row, text=label, value=at, variable=self._choice, command=self._warn)
            button.pack(side="left", padx=(0, host.px(18)))
        self._warning = notice(self, host.theme)
        self._warn()

    @property
    def references(self) -> list[Reference]:
        return self._scopes[self._choice.get()]

    def _warn(self) -> None:
        warning = exporting.doubt_warning(self.references)
        self._warning.configure(text=warning)
        if warning:
            self._warning.pack(fill="x")
        else:
            self._warning.pack_forget()

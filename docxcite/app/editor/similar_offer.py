"""The button that offers the selected entry's correction for the others like it."""

import tkinter as tk
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.review.similar_dialog import SimilarDialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.wording import counted
from docxcite.library import corrections
from docxcite.library.corrections import Suggestion
from docxcite.library.running_correction import continued, still_stands
from docxcite.model import Reference


class SimilarOffer(ttk.Button):
    """Shows while the correction of the selected entry would suit others too. Grid it, and it hides itself."""

    def __init__(self, parent: tk.Misc, host: Host) -> None:
        super().__init__(parent, text=" ", icon="magic", bootstyle="primary-outline", command=self.present)
        self.host = host
        self.available = False
        self._correction: Suggestion | None = None
        host.listing.listen(self._follow)

    def correct(self, label: str, changed: Reference) -> None:
        """Put a change into the library."""
        library = self.host.library
        self._correction = correction = continued(self._correction, library, changed)
        library.change(label, replace=[changed])
        references = library.references

        def show(suggestions: list[Suggestion]) -> None:
            if correction is self._correction:
                self.configure(text=f"Correct {counted(len(suggestions), 'similar entry')} the same way…")
                self._show(bool(suggestions))

        self.host.run("", lambda _: corrections.suggest(correction.before, changed, references), show)

    def present(self, then: Action = lambda: None) -> None:
        """`then` follows, whether or not there was anything to offer."""
        self.host.commit_edits()
        if not self._correction:
            then()
            return
        before, references = self._correction.before, self.host.library.references
        after = self.host.library[before.id]

        def show(suggestions: list[Suggestion]) -> None:
            if suggestions:
                SimilarDialog(self.host, suggestions, "the same correction", partial(self._end, then))
            else:
                self._end(then)

        self.host.run("Looking for similar entries…", lambda _: corrections.suggest(before, after, references), show)

    def _end(self, then: Action = lambda: None) -> None:
        self._correction = None
        self._show(False)
        then()

    def _follow(self) -> None:
        if self._correction and not still_stands(self._correction, self.host.library, self.host.listing.selection):
            self._end()

    def _show(self, available: bool) -> None:
        self.available = available
        if available:
            self.grid()
        else:
            self.grid_remove()

"""A box for the DOI of a work to add."""

import ttkbootstrap as ttk

from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.library import document_edits
from docxcite.lookup import Comparison, reference_for_doi


class DoiDialog(Dialog):
    def __init__(self, host: Host) -> None:
        super().__init__(host, "Add by DOI", size=(560, 200))
        hint = "Paste a DOI, such as 10.1000/abc123. Only the DOI is sent, to Crossref (crossref.org) and to doi.org."
        wrapping_label(self.body, hint).pack(fill="x")
        self.input = ttk.Entry(self.body)
        self.input.pack(fill="x", pady=host.px(10))
        self._trouble = wrapping_label(self.body, bootstyle="danger")
        self._trouble.pack(fill="x")
        self.add_button("Cancel", self.close)
        self.add_button("Look up and add", self._look_up, default=True)
        self.show(self.input)

    def _look_up(self) -> None:
        text = self.input.get()
        self.host.run(
            "Looking up the DOI",
            lambda progress: reference_for_doi(text, progress),
            self._add,
            parent=self,
            failed=lambda error: self._trouble.configure(text=str(error)),
        )

    def _add(self, found: Comparison) -> None:
        library, reference = self.host.library, found.with_findings
        after = next((each.id for each in reversed(self.host.selected())), None)
        document_edits.add(library, "Add by DOI", document_edits.document_for_new(library, after), [reference], after)
        self.destroy()
        self.host.select([reference.id])

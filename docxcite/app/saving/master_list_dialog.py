"""Adding the entries to Word's master list."""

from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.saving.outcome_dialog import OutcomeDialog
from docxcite.app.saving.path_row import PathRow
from docxcite.app.saving.scope_chooser import ScopeChooser
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.library import master_list

_EXPLANATION = (
    "The master list is what Word shows under References > Manage Sources, in every document. "
    "It is backed up first, all that it holds is kept, and sources that it already has are skipped."
)


class MasterListDialog(Dialog):
    def __init__(self, host: Host) -> None:
        super().__init__(host, "Add to Word’s master list")
        ttk.Label(self.body, text=_EXPLANATION, wraplength=host.px(540)).pack(fill="x", pady=(0, host.px(12)))
        self._scope = ScopeChooser(self.body, host)
        self._scope.pack(fill="x")
        found = master_list.find_master_list()
        title = "Word’s list" if found else "Word’s list was not found here. Choose its Sources.xml"
        self.file = PathRow(self.body, host, title, found, self._browse)
        self.file.pack(fill="x")
        ttk.Label(self.body, text=master_list.CLOSE_WORD, wraplength=host.px(540)).pack(fill="x", pady=(host.px(12), 0))
        self.add_button("Cancel", self.close)
        self.add_button("Add", self._add, default=True)
        self.show()

    def _browse(self) -> Path | None:
        return next(iter(self.host.choose_files("Word’s master list", [("Word sources", "*.xml")])), None)

    def _add(self) -> None:
        references, path = self._scope.references, self.file.path

        def done(addition: master_list.Addition) -> None:
            self.destroy()
            title = "Added to Word’s master list" if addition.added else "Word’s master list already has them all"
            OutcomeDialog(self.host, title, addition.lines(), path.parent)

        self.host.run(
            "Adding…", lambda _: master_list.add_to_master_list(references, path), done, parent=self, cancellable=False
        )

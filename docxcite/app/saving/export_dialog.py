"""The export dialog."""

import os
import tkinter as tk
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.saving.outcome_dialog import OutcomeDialog
from docxcite.app.saving.path_row import PathRow
from docxcite.app.saving.scope_chooser import ScopeChooser
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import exporting
from docxcite.model import Reference


class ExportDialog(Dialog):
    def __init__(self, host: Host, references: Sequence[Reference] | None = None) -> None:
        super().__init__(host, "Export")
        ttk.Label(self.body, text="Formats", font=host.theme.bold).pack(anchor="w")
        grid = ttk.Frame(self.body, padding=(0, host.px(4), 0, host.px(12)))
        grid.pack(fill="x")
        grid.columnconfigure((0, 1), weight=1, uniform="format")
        self._ticks = {}
        for at, each in enumerate(registry.formats()):
            self._ticks[each.name] = tick = tk.BooleanVar(self, each.name in host.settings.export_formats)
            box = ttk.Checkbutton(grid, text=each.label, variable=tick)
            box.grid(row=at // 2, column=at % 2, sticky="w", pady=host.px(3))
        self._scope = ScopeChooser(self.body, host, references)
        self._scope.pack(fill="x")
        start = host.export_folder or host.home_folder()
        self.folder = PathRow(self.body, host, "Folder", start, lambda: host.choose_folder("Export to", start))
        self.folder.pack(fill="x")
        self.add_button("Cancel", self.close)
        self.add_button("Export", self._check, default=True)
        self.show()

    def _check(self) -> None:
        names = tuple(name for name, tick in self._ticks.items() if tick.get())
        if not names:
            raise DocxciteError("No format is ticked. Tick at least one.")
        export = partial(self._export, self.folder.path, names)
        if "sources" in names and os.path.lexists(self.folder.path / exporting.SOURCES_NAME):
            self.host.ask(
                f"The folder already has a {exporting.SOURCES_NAME}",
                "It may hold sources that are not in this library. Keeping both gives the new file a dated name.",
                Reply("Keep both", partial(export, False)),
                cancel(),
                Reply("Replace it", partial(export, True)),
            )
        else:
            export(False)

    def _export(self, folder: Path, names: tuple[str, ...], overwrite: bool) -> None:
        host, references = self.host, self._scope.references
        left_out = len(host.library) - len(references)
        inputs = list(host.library.documents.values())
        problems = [] if left_out else [problem for path in inputs for problem in host.unread.get(path, ())]

        def work(_: object) -> exporting.Report:
            return exporting.export(references, folder, names, problems=problems, overwrite=overwrite, inputs=inputs)

        def done(report: exporting.Report) -> None:
            self.destroy()
            host.export_folder = folder
            host.change_settings(export_formats=names)
            rest = [f"As you chose, {counted(left_out, 'other entry')} stayed out."] if left_out else []
            if "sources" in report.written and host.root.winsys == "aqua":
                rest.append("If your Word for Mac has no Browse, use File > Add to Word’s master list here instead.")
            title = "Not every file was written" if report.errors else f"Exported {counted(len(references))}"
            OutcomeDialog(host, title, [*report.errors, *report.lines(), *rest], folder, good=not report.errors)

        host.run("Exporting…", work, done, parent=self, cancellable=False)

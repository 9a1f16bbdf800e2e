"""The export dialog, and what it says afterwards."""

import os
import subprocess
import sys
import tkinter as tk
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.dialog import Dialog
from docxcite.app.host import Host
from docxcite.app.widgets import counted, notice
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import exporting
from docxcite.model import Reference


class ScopeChooser(ttk.Frame):
    """All the entries or some of them, with a warning of those still in doubt."""

    def __init__(self, parent: tk.Misc, host: Host, given: Sequence[Reference] | None = None) -> None:
        super().__init__(parent)
        library, listing = host.library, host.listing
        self._scopes = {} if given is None else {f"The {counted(len(given))} found": list(given)}
        self._scopes[f"All {counted(len(library))}" if len(library) > 1 else "The one entry"] = list(library)
        for words, ids in (("shown", listing.visible), ("selected", listing.selection)):
            if given is None and 0 < len(ids) < len(library):
                self._scopes[f"The {counted(len(ids)).removeprefix('1 ')} {words}"] = [library[each] for each in ids]
        self._choice = tk.StringVar(self, next(iter(self._scopes)))
        ttk.Label(self, text="Entries", font=host.theme.bold).pack(anchor="w")
        row = ttk.Frame(self, padding=(0, host.px(4)))
        row.pack(fill="x")
        for label in self._scopes:
            button = ttk.Radiobutton(row, text=label, value=label, variable=self._choice, command=self._warn)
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


class PathRow(ttk.Frame):
    def __init__(
        self, parent: tk.Misc, host: Host, title: str, path: Path | None, browse: Callable[[], Path | None]
    ) -> None:
        super().__init__(parent, padding=(0, host.px(12), 0, 0))
        self._browse = browse
        ttk.Label(self, text=title, font=host.theme.bold).pack(anchor="w", pady=(0, host.px(4)))
        self.input = ttk.Entry(self, width=58)
        self.input.insert(0, str(path or ""))
        self.input.pack(side="left", fill="x", expand=True)
        ttk.Button(self, text="Choose…", command=self._choose).pack(side="right", padx=(host.px(6), 0))

    @property
    def path(self) -> Path:
        # Windows Explorer's "Copy as path" adds quotes.
        typed = Path(os.path.expanduser(self.input.get().strip().strip('"')))  # noqa: PTH111  (Path's raises on "~x")
        if not typed.is_absolute():
            raise DocxciteError("A full path is needed. Press Choose to pick one.")
        return typed

    def _choose(self) -> None:
        if path := self._browse():
            self.input.delete(0, "end")
            self.input.insert(0, str(path))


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
                {"Keep both": partial(export, False), "Cancel": None, "Replace it": partial(export, True)},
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
            Outcome(host, title, [*report.errors, *report.lines(), *rest], folder, good=not report.errors)

        host.run("Exporting…", work, done, parent=self, cancellable=False)


class Outcome(Dialog):
    def __init__(self, host: Host, title: str, lines: Sequence[str], folder: Path, *, good: bool = True) -> None:
        super().__init__(host, title)
        icon, style = ("check-circle-fill", "success") if good else ("exclamation-triangle", "danger")
        ttk.Label(self.body, text=f" {title}", font=host.theme.heading, icon=icon, icon_size=20, bootstyle=style).pack(
            anchor="w"
        )
        for line in lines:
            ttk.Label(self.body, text=line, wraplength=host.px(620)).pack(anchor="w", pady=(host.px(8), 0))
        self.add_button("Show the folder", partial(show_folder, folder))
        self.add_button("Done", self.close, default=True)
        host.say(f"{title}.")
        self.show()


def show_folder(folder: Path) -> None:
    try:
        if sys.platform == "win32":
            os.startfile(folder)
        else:
            subprocess.Popen(["open" if sys.platform == "darwin" else "xdg-open", folder])
    except OSError as error:
        raise DocxciteError(f"{folder}: no file manager could be started. Open the folder yourself.") from error

"""Searching the open library by field, narrowing what was found, and exporting it."""

import ttkbootstrap as ttk

from docxcite.app.features.advanced_search.form import QueryForm
from docxcite.app.saving.export_dialog import ExportDialog
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Task
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.tables import table
from docxcite.app.widgets.wording import counted, one_line
from docxcite.errors import DocxciteError
from docxcite.library.search import Index, Query, Results
from docxcite.model import Reference

MAX_ROWS = 500
_COLUMNS = {"Authors": 150, "Year": 60, "Title": 340, "Published in": 180, "Match": 70}


def open_search(host: Host) -> "SearchWindow":
    for window in host.root.winfo_children():
        if isinstance(window, SearchWindow):
            window.deiconify()
            window.lift()
            window.form.boxes["author"].focus_force()
            return window
    return SearchWindow(host)


class SearchWindow(Dialog):
    def __init__(self, host: Host) -> None:
        super().__init__(host, "Advanced search", size=(900, 600), modal=False)
        self._index = Index()
        self._steps: tuple[Query, ...] = ()
        self._found: list[str] = []
        self._task: Task[tuple[Index, Results]] | None = None

        self.form = QueryForm(self.body, host)
        self.form.pack(fill="x")
        buttons = ttk.Frame(self.form.last_row)
        buttons.pack(side="right")
        self.buttons: dict[str, ttk.Button] = {}
        for name, text, command in (
            ("search", "Search", self._search),
            ("narrow", "Search within results", self._narrow),
            ("back", "Back", self._back),
            ("clear", "Clear", self._clear),
        ):
            style = "primary" if name == "search" else "neutral"
            self.buttons[name] = ttk.Button(buttons, text=text, command=command, bootstyle=style)
            self.buttons[name].pack(side="left", padx=(host.px(8), 0))
        self._default = self.buttons["search"]

        self.summary = wrapping_label(self.body)
        self.summary.pack(fill="x", pady=(host.px(14), host.px(6)))
        frame, self.table = table(self.body, host.theme, _COLUMNS, "extended")
        frame.pack(fill="both", expand=True)
        self.table.bind("<<TreeviewSelect>>", lambda _: self._update_buttons())
        for sequence in ("<Double-1>", "<Return>"):
            self.table.bind(sequence, lambda _: self._open_selected())

        self._show_button = self.add_button("Show in main window", self._show_in_main_window)
        self._export_button = self.add_button("Export…", self._export)
        self.add_button("Close", self.close)
        host.watch(self, self._follow_library)
        self._clear()
        self.show(self.form.boxes["author"])
        # Any smaller, and the buttons or the results would be cut off.
        self.minsize(*host.fit_to_screen(self.form.last_row.winfo_reqwidth() + host.px(32), host.px(440)))

    def _search(self, earlier: tuple[Query, ...] = ()) -> None:
        self.host.commit_edits()
        try:
            query = self.form.query()
        except DocxciteError as error:
            self._complain(error)
            return
        if query or not earlier:
            self._run((*earlier, query), "Searching…")
        else:
            self._complain("Fill in a box to say what to look for within these results.")

    def _narrow(self) -> None:
        self._search(self._steps)

    def _back(self) -> None:
        self._run(self._steps[:-1], "Searching…")

    def _follow_library(self) -> None:
        if self._steps:
            self._run(self._steps, "")

    def _run(self, steps: tuple[Query, ...], label: str) -> None:
        earlier, references = self._index, list(self.host.library)

        def work(_: object) -> tuple[Index, Results]:
            index = earlier.updated(references)
            return index, index.search(*steps)

        self._stop()
        self._task = self.host.run(
            label, work, lambda answer: self._display(steps, *answer), parent=self, failed=self._complain
        )

    def _stop(self) -> None:
        if self._task:
            self._task.cancel()

    def destroy(self) -> None:
        self._stop()
        super().destroy()

    def _display(self, steps: tuple[Query, ...], index: Index, results: Results) -> None:
        selection = self.table.selection() if steps == self._steps else ()
        self._index, self._steps = index, steps
        self._found = [index.references[row].id for row in results.rows]
        self.table.delete(*self.table.get_children())
        for rank, each in enumerate(self._found[:MAX_ROWS]):
            cells = self.host.listing.rows[each].cells[: len(_COLUMNS) - 1]
            match = "full" if rank < results.complete else "partial"
            self.table.insert("", "end", iid=each, values=[*map(one_line, cells), match])
        self.table.selection_set([each for each in selection if self.table.exists(each)])
        if self._found and not selection:
            self.table.focus(self._found[0])
        text = f"{counted(len(self._found))} found ({self._description()})."
        if len(self._found) > MAX_ROWS:
            text += f" The first {MAX_ROWS} are listed here, and the main window can show them all."
        self.summary.configure(text=text, bootstyle="default")
        self._update_buttons()

    def _description(self) -> str:
        return one_line(", then ".join(step.describe() or "everything" for step in self._steps), 200)

    def _complain(self, problem: DocxciteError | str) -> None:
        self.summary.configure(text=str(problem), bootstyle="danger")

    def _clear(self) -> None:
        self._stop()
        self._steps, self._found = (), []
        self.form.clear()
        self.table.delete(*self.table.get_children())
        self.summary.configure(text="Fill in one box or several, and press Search.", bootstyle="secondary")
        self._update_buttons()

    def _update_buttons(self) -> None:
        selected = len(self.table.selection())
        what = f" {selected:,} selected" if selected else f" all {len(self._found):,}" if len(self._found) > 1 else ""
        self._export_button.configure(text=f"Export{what}…")
        for button in (self.buttons["narrow"], self._show_button, self._export_button):
            button.configure(state="normal" if self._found else "disabled")
        self.buttons["back"].configure(state="normal" if len(self._steps) > 1 else "disabled")

    def _open_selected(self) -> str:
        if selection := self.table.selection():
            self.host.select(selection)
            self._raise_main_window()
        return "break"

    def _show_in_main_window(self) -> None:
        self.host.show_only(self._found, f"Search for {self._description()}")
        self._raise_main_window()

    def _raise_main_window(self) -> None:
        self.host.root.lift()
        self.host.root.focus_force()

    def _export(self) -> None:
        self.host.commit_edits()
        rows = self.host.listing.rows
        chosen: list[Reference] = [
            rows[each].reference for each in self.table.selection() or self._found if each in rows
        ]
        ExportDialog(self.host, chosen)

"""The findings in a table, with the chosen one's places and entries below it."""

from collections.abc import Callable
from pathlib import Path

import ttkbootstrap as ttk

from docxcite import files
from docxcite.app.opening.document_chooser import choose_document
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import one_line
from docxcite.errors import DocxciteError
from docxcite.library.documents import document_suffixes
from docxcite.word.checking import Finding, Kind, Report, output
from docxcite.word.checking.wording import as_typed

_MOST_DETAILS = 200
_FIND_BOX = 255
"""The most characters that Word searches for."""


def open_check(host: Host) -> None:
    def start(name: str, path: Path) -> None:
        _check(host, name, lambda report: CheckWindow(host, name, path, report))

    choose_document(host, start, document_suffixes())


def _check(host: Host, name: str, done: Callable[[Report], object], parent: Dialog | None = None) -> None:
    host.commit_edits()
    workspace, contents, options = host.workspace, host.library.contents, host.parse_options()
    host.run(
        "Checking citations…",
        lambda progress: workspace.outlook(name, progress, contents, options).report,
        done,
        parent=parent,
    )


def _advice(report: Report) -> str:
    if report.findings:
        return "Mend the document in Word, save it and choose Check again. Your corrections to the entries count too."
    if not report.citations:
        return "No citation was found in the text, so only the list was checked."
    return "Every citation that was found has its entry, and the list is in order."


class CheckWindow(Dialog):
    """It stays open beside the main window and Word, while the author mends one thing after another."""

    def __init__(self, host: Host, name: str, path: Path, report: Report) -> None:
        super().__init__(host, f"Check citations: {path.name}", size=(940, 620), modal=False)
        self._name, self._path = name, path
        self._findings: dict[str, Finding] = {}
        self._kinds: dict[str, Kind] = {}
        self._summary = ttk.Label(self.body, font=host.theme.heading)
        self._advice = wrapping_label(self.body, bootstyle="secondary")
        self._panes = ttk.Frame(self.body)
        list_frame, self._list = scrolled(
            self._panes, lambda frame: ttk.Treeview(frame, show="tree", selectmode="browse", height=4)
        )
        detail_frame, self._detail = scrolled(self._panes, lambda frame: StyledView(frame, host.theme, height=8))
        self._summary.pack(anchor="w")
        self._advice.pack(fill="x", pady=(host.px(4), host.px(10)))
        detail_frame.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        list_frame.pack(fill="both", expand=True)
        self._detail.configure(spacing1=host.px(4))
        self._list.tag_configure("kind", font=host.theme.bold)
        self._list.bind("<<TreeviewSelect>>", lambda _: self._describe())
        self._list.bind("<Double-1>", lambda _: self._show_entries())

        self._entry_button = ttk.Button(self.footer, text="Show entry", command=self._show_entries, bootstyle="neutral")
        self._copy_button = ttk.Button(self.footer, text="Copy citation", command=self._copy, bootstyle="neutral")
        self._entry_button.pack(side="left")
        self._copy_button.pack(side="left", padx=host.px(8))
        self.add_button("Save report…", self._save)
        self.add_button("Close", self.close)
        self.add_button("Check again", self._check_again, default=True)
        self.bind("<F5>", lambda _: self._check_again())
        self._fill(report)
        self.show(self._list if report.findings else None)

    def _check_again(self) -> None:
        if not self.host.modals.top:
            _check(self.host, self._name, self._fill, self)

    def _fill(self, report: Report) -> None:
        """Keeps the user's place, so that the next finding takes that of a mended one."""
        place = next((at for at, row in enumerate(self._findings) if row in self._list.selection()), 0)
        self._report = report
        self._summary.configure(text=report.summary)
        self._advice.configure(text="\n".join([_advice(report), *report.warnings]))
        self._list.delete(*self._list.get_children())
        self._findings.clear()
        self._kinds.clear()
        for kind, findings in report.by_kind().items():
            group = self._list.insert("", "end", text=f"{kind.heading} ({len(findings)})", open=True, tags="kind")
            self._kinds[group] = kind
            for finding in findings:
                self._findings[self._list.insert(group, "end", text=one_line(finding.message))] = finding
        if rows := list(self._findings):
            self._panes.pack(fill="both", expand=True)
            row = rows[min(place, len(rows) - 1)]
            self._list.selection_set(row)
            self._list.focus(row)
            if place:
                self._list.see(row)
        else:
            self._panes.pack_forget()
        self._describe()

    @property
    def _finding(self) -> Finding | None:
        return next((self._findings.get(row) for row in self._list.selection()), None)

    def _entry_ids(self) -> list[str]:
        """An entry that was typed in Word after the document was opened here is not in the library."""
        known = {reference.id for reference in self.host.library}
        rows = [each for row in self._list.selection() for each in (row, *self._list.get_children(row))]
        ids = (each.id for row in rows if row in self._findings for each in self._findings[row].references)
        return [each for each in dict.fromkeys(ids) if each in known]

    def _describe(self) -> None:
        finding, view, ids = self._finding, self._detail, self._entry_ids()
        self._entry_button.configure(
            text="Show entries" if len(ids) > 1 else "Show entry", state="normal" if ids else "disabled"
        )
        self._copy_button.configure(state="normal" if finding and finding.spots else "disabled")
        view.show("")
        if not finding:
            for kind in (self._kinds[row] for row in self._list.selection()):
                view.append(kind.heading, tag="bold")
                view.append(f"\n{kind.advice}")
            return
        view.append(finding.message, tag="bold")
        for spot in finding.spots[:_MOST_DETAILS]:
            view.append(f"\nIn {spot.where}:  ", tag="muted")
            view.append(spot.context, [("found", *spot.marked)])
        for reference in finding.references[:_MOST_DETAILS]:
            entry = reference.entry
            view.append("\nEntry:  ", tag="muted")
            if entry and entry.label and not entry.start:
                view.append(f"{entry.label} ")
            view.append(entry.text.slice(0, 1000) if entry else as_typed(reference))

    def _show_entries(self) -> None:
        if ids := self._entry_ids():
            self.host.select(ids)
            self.host.root.lift()

    def _copy(self) -> None:
        if self._finding and self._finding.spots:
            self.clipboard_clear()
            self.clipboard_append(self._finding.spots[0].text[:_FIND_BOX])
            self.host.say("The citation is copied. Paste it into Word’s Find box.")

    def _save(self) -> None:
        suggestion = self.host.home_folder() / f"{self._path.stem} - citation check.txt"
        if target := self.host.choose_save("Save the report", suggestion, [("Text", "*.txt")]):
            if files.is_among(target, (self._path, *self.host.library.documents.values())):
                raise DocxciteError(f"{target}: this is one of your documents. Give the report another name.")
            written = files.write_output(target, output.as_text(self._report, whole=True).encode("utf-8-sig"))
            self.host.say(f"The report is saved as {target.name}.")
            if notes := written.notes():
                self.host.inform(f"Saved {target.name}", "\n".join(notes))

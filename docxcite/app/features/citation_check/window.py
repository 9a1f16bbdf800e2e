"""The findings in a table, with the chosen one's places and entries below it."""

import ttkbootstrap as ttk

from docxcite import files
from docxcite.app.features.write_back import show_write_back
from docxcite.app.opening.document_chooser import choose_document
from docxcite.app.services.document_window import DocumentWindow
from docxcite.app.services.host import Host
from docxcite.app.widgets.grouped_list import GroupedList
from docxcite.app.widgets.labels import wrapping_label
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.errors import DocxciteError
from docxcite.library.document_edits import word_documents
from docxcite.library.documents import document_suffixes
from docxcite.word.checking import Finding, Kind, Report, output
from docxcite.word.checking.cures import Cure, MergeEntries, Recite, RemoveEntry, SortList
from docxcite.word.checking.wording import as_typed
from docxcite.workspace import Result, settling

_MOST_DETAILS = 200
_FIND_BOX = 255
"""The most characters that Word searches for."""
_CURES: dict[type[Cure], str] = {
    Recite: "Cite it as the entry has it",
    MergeEntries: "Merge the entries",
    RemoveEntry: "Remove from the document",
    SortList: "Sort the list",
}


def open_check(host: Host) -> None:
    choose_document(
        host, lambda name, _: CheckWindow.raise_if_open(host, name) or CheckWindow(host, name), document_suffixes()
    )


class CheckWindow(DocumentWindow):
    def __init__(self, host: Host, name: str) -> None:
        super().__init__(host, f"Check citations: {name}", name, (980, 620))
        self._report: Report | None = None
        self._can_be_written = name in word_documents(host.library)
        self._summary = ttk.Label(self.body, font=host.theme.heading)
        self._advice = wrapping_label(self.body, bootstyle="secondary")
        self._panes = ttk.Frame(self.body)
        self._rows = GroupedList[Finding](self._panes, host.theme, self._describe)
        self.list = self._rows.tree
        detail_frame, self._detail = scrolled(self._panes, lambda frame: StyledView(frame, host.theme, height=7))
        actions = ttk.Frame(self._panes)
        self._summary.pack(anchor="w")
        self._advice.pack(fill="x", pady=(host.px(4), host.px(10)))
        actions.pack(side="bottom", fill="x", pady=(host.px(8), 0))
        detail_frame.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        self._rows.pack(fill="both", expand=True)
        self._detail.configure(spacing1=host.px(4))
        self.list.bind("<Double-1>", lambda _: self._show_entries())

        self._entry_button = ttk.Button(actions, text="Show entry", command=self._show_entries, bootstyle="neutral")
        self._copy_button = ttk.Button(actions, text="Copy citation", command=self._copy, bootstyle="neutral")
        self._cure_button = ttk.Button(actions, command=self._cure, bootstyle="primary")
        self._entry_button.pack(side="left")
        self._copy_button.pack(side="left", padx=host.px(8))
        self._save_button = self.add_button("Save report…", self._save)
        if self._can_be_written:
            self.add_button("Write back…", lambda: show_write_back(host, name))
        self.add_button("Close", self.close)
        self.start()
        self.show(self.list)

    def show_result(self, result: Result | None) -> None:
        """Without a new report the findings stay, since Word takes the file away for a moment when it saves."""
        report = result.report if result else None
        self._save_button.state(["!disabled" if report else "disabled"])
        self._cure_button.state(["!disabled" if report else "disabled"])
        if not result:
            self._summary.configure(text="Checking…")
        elif not report:
            self._summary.configure(text="The document could not be checked.")
            self._advice.configure(text=str(result.error))
        else:
            self._fill(report)

    def _fill(self, report: Report) -> None:
        self._report = report
        self._summary.configure(text=report.summary)
        self._advice.configure(text="\n".join([self._what_to_do(report), *report.warnings]))
        with self._rows.refilled():
            for sure in (True, False):
                for kind in Kind:
                    findings = (each for each in report.findings if each.kind is kind and each.sure is sure)
                    rows = [(each, [each.message], "" if sure else "muted") for each in findings]
                    self._rows.add_group(kind.heading if sure else kind.possible_heading, rows)
        if report.findings:
            self._panes.pack(fill="both", expand=True)
        else:
            self._panes.pack_forget()

    def _what_to_do(self, report: Report) -> str:
        to_come = " What you mend here reaches the document when you write back." if self._can_be_written else ""
        if report.findings:
            return f"This list follows your corrections, and the document each time that you save it.{to_come}"
        if not report.citations:
            return f"No citation was found in the text, so only the list was checked.{to_come}"
        return f"Every citation that was found has its entry, and the list is in order.{to_come}"

    def _entry_ids(self) -> list[str]:
        """An entry that was typed in Word after the document was opened here is not in the library."""
        findings = [self._rows.chosen] if self._rows.chosen else self._rows.chosen_group
        ids = (each.id for finding in findings for each in finding.references)
        return [each for each in dict.fromkeys(ids) if each in self.host.library]

    def _describe(self) -> None:
        finding, view, ids = self._rows.chosen, self._detail, self._entry_ids()
        self._entry_button.configure(
            text="Show entries" if len(ids) > 1 else "Show entry", state="normal" if ids else "disabled"
        )
        self._copy_button.configure(state="normal" if finding and finding.spots else "disabled")
        if finding and finding.cure and self._can_be_written:
            self._cure_button.configure(text=_CURES[type(finding.cure)])
            self._cure_button.pack(side="right")
        else:
            self._cure_button.pack_forget()
        view.show("")
        if not finding:
            for first in self._rows.chosen_group[:1]:
                view.append(first.kind.heading if first.sure else first.kind.possible_heading, tag="bold")
                view.append(f"\n{first.kind.advice}")
            return
        view.append(finding.message, tag="bold")
        if not finding.sure:
            view.append("  Only possible: there may be no mistake here.", tag="muted")
        for spot in finding.spots[:_MOST_DETAILS]:
            view.append(f"\nIn {spot.where}:  ", tag="muted")
            view.append(spot.context, [("found", *spot.marked)])
        for reference in finding.references[:_MOST_DETAILS]:
            entry = reference.entry
            view.append("\nEntry:  ", tag="muted")
            if entry and entry.label and not entry.start:
                view.append(f"{entry.label} ")
            view.append(entry.text.slice(0, 1000) if entry else as_typed(reference))

    def _cure(self) -> None:
        self.host.commit_edits()
        finding, result = self._rows.chosen, self.workspace.result
        if finding and finding.cure and result and result.outlook:
            settling.apply_cure(self.host.library, result.outlook, finding.cure)

    def _show_entries(self) -> None:
        if ids := self._entry_ids():
            self.host.select(ids)
            self.host.root.lift()

    def _copy(self) -> None:
        if (finding := self._rows.chosen) and finding.spots:
            self.clipboard_clear()
            self.clipboard_append(finding.spots[0].text[:_FIND_BOX])
            self.host.say("The citation is copied. Paste it into Word’s Find box.")

    def _save(self) -> None:
        assert self._report
        suggestion = self.host.home_folder() / f"{self.path.stem} - citation check.txt"
        if target := self.host.choose_save("Save the report", suggestion, [("Text", "*.txt")]):
            if files.is_among(target, (self.path, *self.host.library.documents.values())):
                raise DocxciteError(f"{target}: this is one of your documents. Give the report another name.")
            written = files.write_output(target, output.as_text(self._report, whole=True).encode("utf-8-sig"))
            self.host.say(f"The report is saved as {target.name}.")
            if notes := written.notes():
                self.host.inform(f"Saved {target.name}", "\n".join(notes))

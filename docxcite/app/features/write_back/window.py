"""The choices, the preview that follows them, and saving the copy."""

import ttkbootstrap as ttk

from docxcite import files
from docxcite.app.features.write_back.options_form import OptionsForm
from docxcite.app.features.write_back.plan_preview import PlanPreview
from docxcite.app.opening.document_chooser import choose_word_document
from docxcite.app.saving.outcome_dialog import OutcomeDialog
from docxcite.app.services.document_window import DocumentWindow
from docxcite.app.services.host import Host
from docxcite.app.widgets.labels import wrapping_label
from docxcite.errors import DocxciteError
from docxcite.library import sample
from docxcite.word import rewriting
from docxcite.word.rewriting import Options, Plan
from docxcite.workspace import Result

_HINT = "The document itself is never changed."


def open_write_back(host: Host) -> None:
    choose_word_document(host, lambda name: show_write_back(host, name))


def show_write_back(host: Host, name: str) -> None:
    if not WriteBackWindow.raise_if_open(host, name):
        WriteBackWindow(host, name)


class WriteBackWindow(DocumentWindow):
    def __init__(self, host: Host, name: str) -> None:
        super().__init__(host, f"Write back to {name}", name, (1080, 680))
        self.choices = OptionsForm(self.body, host, self.refresh)
        self.choices.pack(fill="x", pady=(0, host.px(10)))
        self.preview = PlanPreview(self.body, host, name, self.choices.flip)
        self._what_is_left = wrapping_label(self.body)
        self._what_is_left.pack(side="bottom", fill="x")
        self._summary = wrapping_label(self.body, font=host.theme.bold)
        self._summary.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        self.preview.pack(fill="both", expand=True)
        self._mend_button = ttk.Button(
            self.footer, text="Show entries left alone", command=self._show_left_alone, bootstyle="neutral"
        )
        ttk.Label(self.footer, text=_HINT, bootstyle="secondary").pack(side="right")
        self.add_button("Close", self.close)
        self._save_button = self.add_button("Save a copy…", self._save, default=True)
        self.start()
        self.show(self.choices.style_box)

    @property
    def options(self) -> Options:
        return self.choices.options

    @property
    def _plan(self) -> Plan | None:
        return self.workspace.result.plan if self.workspace.result else None

    def show_result(self, result: Result | None) -> None:
        plan = self._plan
        self._save_button.state(["!disabled" if plan and plan.edits else "disabled"])
        if not result:
            self._summary.configure(text="Working…")
            self.preview.wait()
            return
        self._summary.configure(text=plan.summary() if plan else "No copy can be made.")
        self._what_is_left.configure(text="\n".join(plan.what_is_left()) if plan else "")
        if plan and result.outlook:
            self.choices.show_offers(plan)
            self.preview.show(plan, result.outlook)
        else:
            self.preview.explain(str(result.error))
        if self._left_alone():
            self._mend_button.pack(side="left")
        else:
            self._mend_button.pack_forget()

    def _left_alone(self) -> list[str]:
        ids = (each.reference for each in self._plan.left_alone) if self._plan else ()
        return [each for each in dict.fromkeys(ids) if each in self.host.library]

    def _show_left_alone(self) -> None:
        if ids := self._left_alone():
            self.host.show_only(ids, "Entries that writing back would leave alone")
            self.host.root.lift()

    def _save(self) -> None:
        self.host.commit_edits()
        host, plan = self.host, self._plan
        if not plan or host.modals.top:
            return
        if rewriting.is_out_of_date(plan):
            self.refresh()
            host.inform("The document has changed", "It was saved again just now. Look over the new preview first.")
            return
        suggestion = rewriting.suggested_output(self.path)
        if self.path == sample.PATH:
            suggestion = host.home_folder() / suggestion.name
        if not (target := host.choose_save("Save a copy", suggestion, [("Word document", f"*{suggestion.suffix}")])):
            return
        rewriting.check_output(self.path, target)
        if files.is_among(target, host.library.documents.values()):
            raise DocxciteError(f"{target}: this is one of the documents that are open here. Give the copy a new name.")

        notes: list[str] = []

        def work(_: object) -> None:
            rewriting.save_copy(plan, target, notes.append)

        def done(_: None) -> None:
            self.destroy()
            OutcomeDialog(
                host,
                f"Saved {target.name}",
                [plan.summary(), *plan.what_is_left(), *notes, *plan.next_steps()],
                target.parent,
            )

        host.run("Saving…", work, done, parent=self, cancellable=False)

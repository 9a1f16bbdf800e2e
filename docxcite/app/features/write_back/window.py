"""The choices, the preview that follows them, and saving the copy."""

from pathlib import Path

import ttkbootstrap as ttk

from docxcite import files
from docxcite.app.features.write_back.options_form import OptionsForm
from docxcite.app.features.write_back.plan_preview import PlanPreview
from docxcite.app.opening.document_chooser import choose_document
from docxcite.app.saving.outcome_dialog import OutcomeDialog
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.services.tasks import Task
from docxcite.app.widgets.labels import wrapping_label
from docxcite.errors import DocxciteError
from docxcite.library import sample
from docxcite.read.opening import WORD_SUFFIXES
from docxcite.word import rewriting
from docxcite.word.rewriting import Plan

_HINT = "A copy is saved, with your sources under References > Insert Citation. The document itself is never changed."


def open_write_back(host: Host) -> None:
    choose_document(host, lambda name, path: WriteBackWindow(host, name, path), sorted(WORD_SUFFIXES))


class WriteBackWindow(Dialog):
    def __init__(self, host: Host, name: str, path: Path) -> None:
        super().__init__(host, f"Write back to {path.name}", size=(1040, 660))
        self._name, self._path = name, path
        self._plan: Plan | None = None
        self._task: Task[Plan] | None = None
        wrapping_label(self.body, _HINT).pack(fill="x")
        self.choices = OptionsForm(self.body, host, self._refresh)
        self.choices.pack(fill="x", pady=host.px(12))
        self.preview = PlanPreview(self.body, host)
        self.preview.pack(fill="both", expand=True)
        self._mend_button = ttk.Button(
            self.footer, text="Show entries left alone", command=self._show_left_alone, bootstyle="neutral"
        )
        self._summary = wrapping_label(self.footer)
        self._summary.pack(side="left", fill="x", expand=True)
        self.add_button("Cancel", self.close)
        self._save_button = self.add_button("Save a copy…", self._save, default=True)
        self._refresh()
        self.show(self.choices.style_box)

    def destroy(self) -> None:
        if self._task:
            self._task.cancel()
        super().destroy()

    def _refresh(self) -> None:
        name, workspace, contents = self._name, self.host.workspace, self.host.library.contents
        options, parse_options = self.choices.options, self.host.parse_options()
        if self._task:
            self._task.cancel()
        self._without_plan("Working…", "")
        self._task = self.host.run(
            "",
            lambda progress: workspace.outlook(name, progress, contents, parse_options).plan(options, progress),
            self._fill,
            parent=self,
            failed=lambda error: self._without_plan("No copy can be made.", str(error)),
        )

    def _without_plan(self, summary: str, explanation: str) -> None:
        self._plan = None
        self._summary.configure(text=summary)
        self.preview.explain(explanation)
        self._save_button.state(["disabled"])
        self._mend_button.pack_forget()

    def _fill(self, plan: Plan) -> None:
        self._plan = plan
        self.preview.show(plan)
        self._summary.configure(text=plan.summary())
        self._save_button.state(["!disabled" if plan.edits else "disabled"])
        if self._left_alone():
            self._mend_button.pack(side="left", before=self._summary, padx=(0, self.host.px(12)))

    def _left_alone(self) -> list[str]:
        ids = (each.reference for each in self._plan.left_alone) if self._plan else ()
        return [each for each in dict.fromkeys(ids) if each in self.host.library]

    def _show_left_alone(self) -> None:
        ids = self._left_alone()
        self.destroy()
        self.host.show_only(ids, "Entries that writing back would leave alone")

    def _save(self) -> None:
        host, plan = self.host, self._plan
        assert plan
        if rewriting.is_out_of_date(plan):
            self._refresh()
            host.inform("The document has changed", "It was saved again just now. Look over the new preview first.")
            return
        suggestion = rewriting.suggested_output(self._path)
        if self._path == sample.PATH:
            suggestion = host.home_folder() / suggestion.name
        if not (target := host.choose_save("Save a copy", suggestion, [("Word document", f"*{suggestion.suffix}")])):
            return
        rewriting.check_output(self._path, target)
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

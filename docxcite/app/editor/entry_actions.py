"""What can be done to the selected entries."""

from collections.abc import Callable
from functools import partial

from docxcite.app.editor.change_many_dialog import ChangeManyDialog
from docxcite.app.editor.split_dialog import SplitDialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.library import document_edits, editing, restructuring, review
from docxcite.library.restructuring import Rereading
from docxcite.model import Reference


class EntryActions:
    def __init__(self, host: Host) -> None:
        self.host, self.library = host, host.library

    def add(self) -> None:
        new, after = editing.blank(), next(reversed(self.host.listing.selection), None)
        document_edits.add(
            self.library, "Add entry", document_edits.document_for_new(self.library, after), [new], after
        )
        self.host.select([new.id])

    def delete(self) -> None:
        ids = self.host.listing.selection
        document_edits.dismiss(self.library, f"Delete {counted(len(ids))}", ids)
        news = f"Deleted {counted(len(ids))}. Undo brings {'it' if len(ids) == 1 else 'them'} back."
        if any(each in self.library.fates for each in ids):
            news += " The text stays in the document: to take it out, use Edit > Remove from the document instead."
        self.host.say_for_now(news)

    def confirm(self) -> None:
        self.library.change("Mark as correct", replace=map(review.confirm, self.host.selected()))

    def select_next_in_doubt(self) -> None:
        if doubtful := self.host.listing.next_in_doubt():
            self.host.select([doubtful])

    def change_many(self) -> None:
        ChangeManyDialog(self.host)

    def split(self, at: int | None = None) -> None:
        reference = self.host.selected()[0]

        def split(offset: int) -> None:
            plan = restructuring.plan_split(self.library, reference.id, offset)
            self._reread(plan, "Split entry", "Split", self._select_first)

        if reference.entry:
            SplitDialog(self.host, reference.entry, at, split)

    def merge(self) -> None:
        plan = restructuring.plan_merge(self.library, self.host.listing.selection)
        self._reread(plan, f"Merge {counted(len(plan.old))}", "Merge", self._select_first)

    def reparse(self) -> None:
        def done(parsed: list[Reference]) -> None:
            self.host.say_for_now(f"Reparsed {counted(len(parsed))}.")

        plan = restructuring.plan_reparse(self.library, self.host.listing.selection)
        self._reread(plan, f"Reparse {counted(len(plan.old))}", "Reparse", done)

    def _select_first(self, parsed: list[Reference]) -> None:
        self.host.select([parsed[0].id])

    def _reread(self, plan: Rereading, label: str, verb: str, done: Callable[[list[Reference]], None]) -> None:
        """`verb` is on the button that goes on, if the user has to be warned of losing corrections."""

        def apply(parsed: list[Reference]) -> None:
            plan.apply(self.library, label, parsed)
            done(parsed)

        def parse() -> None:
            self.host.run("Parsing…", partial(plan.parse, self.host.parse_options()), apply)

        if plan.corrected:
            message = (
                f"You have reviewed {counted(plan.corrected)} here. "
                "The typed text is read afresh, without your corrections."
            )
            self.host.ask(f"{label}?", message, Reply(verb, parse), cancel())
        else:
            parse()

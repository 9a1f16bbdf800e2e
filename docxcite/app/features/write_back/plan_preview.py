"""Every change of a plan in a table, with the chosen one in full below it, and the ways to settle it."""

import tkinter as tk
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.features.write_back.work_chooser import WorkChooser
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.grouped_list import GroupedList
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.app.widgets.wording import one_line
from docxcite.library import document_edits
from docxcite.library.intentions import Decision
from docxcite.model import Reference, StyledText
from docxcite.word.checking.wording import as_typed
from docxcite.word.editing.differences import PARAGRAPH_END, steps
from docxcite.word.rewriting import Change, Kind, LeftAlone, Plan, Question
from docxcite.word.rewriting.phrasing import short_name
from docxcite.word.rewriting.plan import WordKey
from docxcite.workspace import Outlook, choices, settling


@dataclass(frozen=True, slots=True)
class Removal:
    id: str
    reference: Reference


Row = Question | Change | LeftAlone | Decision | Removal | str
"""A string is a warning."""

_HEADINGS = {
    Kind.ENTRY: "Entries that change",
    Kind.CITATION: "Citations that change",
    Kind.FIELD: "Fields",
    Kind.SOURCE: "Sources for Word’s Current List",
}
_CONTEXT = 60


class PlanPreview(ttk.Frame):
    def __init__(self, parent: tk.Misc, host: Host, name: str, flip: Callable[[WordKey], None]) -> None:
        super().__init__(parent)
        self._flip = flip
        self._host, self._name, self._message = host, name, ""
        self._current: tuple[Plan, Outlook] | None = None
        """None while the rows are out of date, so that nothing can be settled twice."""
        self._rows = GroupedList[Row](self, host.theme, self._describe, first_column=320)
        self.list = self._rows.tree
        below = ttk.Frame(self)
        lines = 3 if host.theme.low_screen else 5
        frame, self.detail = scrolled(below, lambda frame: StyledView(frame, host.theme, height=lines))
        self._actions = ttk.Frame(below)
        self._buttons: list[ttk.Button] = []
        below.pack(side="bottom", fill="x", pady=(host.px(10), 0))
        frame.grid(row=0, column=0, sticky="nsew")
        below.columnconfigure(0, weight=1)
        self._rows.pack(fill="both", expand=True)
        self.detail.configure(spacing1=host.px(4))
        self.detail.bind("<ButtonRelease-1>", self._flip_clicked_word)
        self.detail.tag_bind("unsure", "<Enter>", lambda _: self.detail.configure(cursor="hand2"))
        self.detail.tag_bind("unsure", "<Leave>", lambda _: self.detail.configure(cursor="xterm"))

    def show(self, plan: Plan, outlook: Outlook) -> None:
        self._current, self._message, library = (plan, outlook), "", self._host.library
        asked = {question.place for question in plan.questions}
        removals = [Removal(*each) for each in choices.removed_from(library, self._name).items()]
        with self._rows.refilled():
            self._add_group("For you to decide", plan.questions)
            self._add_group("Warnings", plan.warnings)
            self._add_group("Capitals that are guessed", [each for each in plan.changes if each.unsure])
            self._add_group("Left alone", [each for each in plan.left_alone if each.place not in asked])
            for kind, heading in _HEADINGS.items():
                self._add_group(heading, [each for each in plan.changes if each.kind is kind and not each.unsure])
            self._add_group("What you have decided", [*removals, *choices.answers_about(library, self._name)])

    def wait(self) -> None:
        self._current = None
        for button in self._buttons:
            button.state(["disabled"])

    def explain(self, message: str) -> None:
        """In place of a plan."""
        self._current, self._message = None, message
        with self._rows.refilled():
            pass

    def _add_group(self, heading: str, rows: Sequence[Row]) -> None:
        self._rows.add_group(heading, [(row, _cells(row), "caution" * _needs_care(row)) for row in rows])

    def _describe(self) -> None:
        view, row = self.detail, self._rows.chosen
        view.show(self._message)
        match row:
            case str():
                view.append(row)
            case Question():
                view.append(f"{row.advice}\n", tag="bold")
                self._show_in_context(row)
                for work in filter(None, row.works if row.can_be_accepted else ()):
                    view.append("\nEntry:  ", tag="muted")
                    view.append(as_typed(work))
            case LeftAlone():
                view.append(f"{row.reason}\n", tag="bold")
                view.append(row.text)
            case Decision(anchor=anchor):
                view.append(f"{self._answer(row)}\n", tag="bold")
                view.append(f"…{anchor.before} ")
                view.append(anchor.text, tag="found")
                view.append(f" {anchor.after}…")
            case Removal():
                view.append("You removed this entry from the document.\n", tag="bold")
                view.append(as_typed(row.reference))
            case Change() if row.unsure:
                self._show_guesses(row)
            case Change():
                self._compare(row)
        self._offer(self._ways_to_settle(row))

    def _ways_to_settle(self, row: Row | None) -> dict[str, Action | None]:
        """One that is not possible keeps its place, so that no button slips under the mouse."""
        if not self._current:
            return {}
        library, ways = self._host.library, dict[str, Action | None]()
        match row:
            case Question():
                choose = partial(WorkChooser, self._host, self._current[1], row)
                ways["Accept"] = partial(settling.accept, library, row) if row.can_be_accepted else None
                ways["Choose the work…"] = choose if choices.can_choose_work(row) else None
                ways["It is no citation"] = partial(settling.call_no_citation, library, row.anchor)
            case Decision():
                ways["Forget my answer"] = partial(settling.forget, library, row.anchor)
            case Removal():
                ways["Put it back"] = partial(document_edits.restore, library, "Put the entry back", [row.id])
        return ways

    def _offer(self, ways: dict[str, Action | None]) -> None:
        had_focus = self.focus_lastfor() in self._buttons
        for button in self._buttons:
            button.destroy()
        self._buttons = [ttk.Button(self._actions, text=label, bootstyle="neutral") for label in ways]
        for button, action in zip(self._buttons, ways.values(), strict=True):
            if action:
                button.configure(command=action)
            else:
                button.state(["disabled"])
            if self._host.theme.low_screen:
                button.configure(padding=(self._host.px(8), 0))
            button.pack(fill="x", pady=(0, self._host.px(3)))
        if ways:
            self._actions.grid(row=0, column=1, sticky="n")
        else:
            self._actions.grid_remove()
        if had_focus:
            self.list.focus_set()

    def _show_in_context(self, question: Question) -> None:
        if not self._current:
            self.detail.append(question.text)
            return
        place = question.place
        text = _on_one_line(self._current[0].read.paragraph(place.paragraph).text)
        start = text.text.rfind(" ", 0, max(place.start - _CONTEXT, 0)) + 1
        end = space if (space := text.text.find(" ", place.end + _CONTEXT)) > 0 else len(text)
        self.detail.append("…" * (start > 0))
        self.detail.append(text.slice(start, end), [("found", place.start - start, place.end - start)])
        self.detail.append("…" * (end < len(text)))

    def _answer(self, decision: Decision) -> str:
        library = self._host.library
        if names := "; ".join(short_name(library[each]) for each in decision.works if each in library):
            return f"You said that this cites {names}."
        return "You said that this is a citation." if decision.is_citation else "You said that this is no citation."

    def _show_guesses(self, change: Change) -> None:
        """The new text comes first, so that its offsets are the view's own."""
        view = self.detail
        view.append(_on_one_line(change.after), [("unsure", *word.span) for word in change.unsure])
        view.append("\nThe capitals of the marked words are guessed. Click one to change it.", tag="bold")
        view.append(f" {change.note}\nBefore:  ", tag="muted")
        view.append(_on_one_line(change.before))

    def _flip_clicked_word(self, event: "tk.Event[tk.Text]") -> None:
        change, at = self._rows.chosen, self.detail.offset(f"@{event.x},{event.y}")
        if self._current and isinstance(change, Change) and not self.detail.selected_span():
            for word in (each for each in change.unsure if each.span[0] <= at < each.span[1]):
                self._flip(word.key)

    def _compare(self, change: Change) -> None:
        is_edit = change.kind.is_text
        edits = [step for step in steps(change.before.text, change.after.text) if not step.same] if is_edit else []
        removed = [("removed", step.start, step.end) for step in edits]
        added = [("added", step.new_start, step.new_end) for step in edits]
        if change.note:
            self.detail.append(f"{change.note}\n", tag="bold")
        labels = ("Before", "After") if is_edit else ("From", "In Word")
        for label, text, marks in zip(labels, (change.before, change.after), (removed, added), strict=True):
            if text or is_edit:
                self.detail.append(f"{label}:  ", tag="muted")
                self.detail.append(_on_one_line(text), marks)
                self.detail.append("\n")


def _needs_care(row: Row) -> bool:
    return isinstance(row, str | Question) or (isinstance(row, Change) and row.needs_a_look)


def _cells(row: Row) -> tuple[str, str]:
    if isinstance(row, str):
        return "Warning", row
    if isinstance(row, Question):
        return row.where, f"{one_line(row.text, 60)}{f' → {row.new_form}' if row.new_form else ''} — {row.reason}"
    if isinstance(row, Decision):
        return "A citation" if row.is_citation else "No citation", row.anchor.text
    if isinstance(row, Removal):
        return "Removed from the document", as_typed(row.reference)
    if isinstance(row, LeftAlone):
        return row.where, f"{one_line(row.text, 40)} — {row.reason}"
    if row.unsure:
        return row.where, f"{', '.join(row.after.text[slice(*word.span)] for word in row.unsure)} — {row.after.text}"
    if row.kind in (Kind.CITATION, Kind.FIELD):
        return row.where, f"{row.before.text.strip()} → {row.after.text.strip()}"
    return row.where, (row.kind is Kind.SOURCE and row.before.text) or row.after.text or f"Removed: {row.before.text}"


def _on_one_line(text: StyledText) -> StyledText:
    """With the same offsets."""
    return replace(text, text=text.text.replace(PARAGRAPH_END, "¶").replace("\n", " ").replace("\t", " "))

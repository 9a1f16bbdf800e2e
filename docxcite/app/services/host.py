"""What every window of the app is given: the library, the selection, and the services that they share."""

import os
import tkinter as tk
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import platformdirs
import ttkbootstrap as ttk

from docxcite.app.services.tasks import Progress, ProgressCard, Task
from docxcite.app.settings import Settings, update_settings
from docxcite.app.widgets.desktop import Desktop
from docxcite.app.widgets.message import Message, Reply, ok
from docxcite.app.widgets.theme import Theme
from docxcite.errors import DocxciteError
from docxcite.formats.imported import Problem
from docxcite.library import sample
from docxcite.library.answers import AnswerKeeper, answer_types, load_answers
from docxcite.library.library import Library
from docxcite.library.listing import Listing
from docxcite.model import Reference
from docxcite.parse import ParseOptions

if TYPE_CHECKING:
    from docxcite.workspace import Workspace

T = TypeVar("T")
FileTypes = Sequence[tuple[str, str]]
"""Such as [("Word documents", "*.docx *.docm")]."""


class Host(Desktop):
    def __init__(self, root: ttk.App, settings: Settings) -> None:
        super().__init__(root, Theme(root, settings.theme, settings.size))
        self.settings = settings
        self.library = Library()
        self.listing = Listing(self.library)
        """Which rows the table shows and has selected."""
        self.answers = AnswerKeeper()
        self.library.listen(self._remember_answers)
        self.tasks: set[Task[Any]] = set()
        self.export_folder: Path | None = None
        self.unread: dict[Path, list[Problem]] = {}
        """Entries of imported files that were too broken to load. An export lists them in its failed file."""
        self.status = tk.StringVar(root)
        self._passing = ""
        self.library.listen(lambda: self.say("") if self.status.get() == self._passing else None)
        self.commit_edits: Callable[[], None] = lambda: None
        """Puts text that is still being typed in the form into the library. Every menu command does this first."""

    @cached_property
    def workspace(self) -> "Workspace":
        from docxcite.workspace import Workspace  # it loads the readers, which would delay the empty window

        return Workspace(self.library, self.parse_options)

    def selected(self) -> list[Reference]:
        """In the table's order."""
        return [self.library[each] for each in self.listing.selection]

    def select(self, ids: Iterable[str]) -> None:
        """Select these rows and bring them into view, lifting any filter that hides them."""
        self.commit_edits()
        self.listing.reveal(ids)

    def show_only(self, ids: Iterable[str] | None, label: str = "") -> None:
        """Show only these rows, in this order, under a bar that gives `label` and a way back. None shows all."""
        self.commit_edits()
        self.listing.restrict(ids, label)

    def undo(self) -> None:
        self._travel(self.library.undo, f"Undid: {self.library.undo_label}")

    def redo(self) -> None:
        self._travel(self.library.redo, f"Redid: {self.library.redo_label}")

    def watch(self, widget: tk.Misc, listener: Callable[[], None]) -> None:
        """Call `listener` after each change to the library, for as long as `widget` exists."""
        stop = self.library.listen(listener)
        widget.bind("<Destroy>", lambda event: stop() if event.widget is widget else None, add=True)

    def run(
        self,
        label: str,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        *,
        parent: tk.Misc | None = None,
        cancellable: bool = True,
        failed: Callable[[DocxciteError], object] | None = None,
    ) -> Task[T]:
        """Call `work(progress)` on another thread, then `done(result)` on this one. `work` must not touch Tk.

        With a label, a progress card over `parent`'s window takes all input meanwhile, so the library cannot
        change. With "", the work runs unseen. Cancel drops the result at once (as does closing `parent`), so
        work that writes files is not `cancellable`. A DocxciteError is shown, or given to `failed`.
        """

        def report(error: Exception) -> None:
            if not isinstance(error, DocxciteError):
                raise error
            (failed or self.error)(error)

        def deliver(result: T) -> None:
            if parent is None or parent.winfo_exists():
                done(result)

        task = Task(self.root, work, deliver, report)
        self.tasks.add(task)
        task.on_end.append(lambda: self.tasks.discard(task))
        if label:
            window = parent.winfo_toplevel() if parent else self.front_window
            card = ProgressCard(window if window.winfo_viewable() else self.root, self.theme, label, task, cancellable)
            self.modals.push(card)
            card.focus_set()
        return task

    def say(self, message: str) -> None:
        """A line in the status bar."""
        self.status.set(message)

    def say_for_now(self, message: str) -> None:
        """A line that the next change to the library may make untrue, such as a count or what Undo does."""
        self.say(message)
        self._passing = message

    def error(self, problem: DocxciteError | str, title: str = "That did not work") -> None:
        Message(self, title, str(problem), [ok()], "exclamation-triangle")

    def inform(self, title: str, message: str) -> None:
        Message(self, title, message, [ok()], "info-circle")

    def ask(self, title: str, message: str, *replies: Reply) -> None:
        """Such as `Reply("Replace", replace), cancel()`. The first is the default."""
        Message(self, title, message, replies, "question-circle")

    def home_folder(self) -> Path:
        """Where the user's files are likely to be: beside the open document, or else the last one."""
        known = (*self.library.documents.values(), *map(Path, self.settings.recent))
        folders = (*(path.parent for path in known if path != sample.PATH), platformdirs.user_documents_path())
        return next(filter(os.path.isdir, folders), None) or Path.home()

    def choose_files(self, title: str, types: FileTypes, *, several: bool = False) -> list[Path]:
        options = {"title": title, "filetypes": [*types, ("All files", "*")], "initialdir": str(self.home_folder())}
        if several:
            return [Path(name) for name in self._choose(ttk.Querybox.get_open_filenames, **options) or ()]
        return [Path(name)] if (name := self._choose(ttk.Querybox.get_open_filename, **options)) else []

    def choose_save(self, title: str, suggestion: Path, types: FileTypes) -> Path | None:
        """The system's dialog has asked before this returns a file that exists."""
        name = self._choose(
            ttk.Querybox.get_save_filename,
            title=title,
            filetypes=list(types),
            initialdir=str(suggestion.parent),
            initialfile=suggestion.name,
            defaultextension=suggestion.suffix,
        )
        return Path(name) if name else None

    def choose_folder(self, title: str, start: Path) -> Path | None:
        name = self._choose(ttk.Querybox.get_directory, title=title, initialdir=str(start))
        return Path(name) if name else None

    def parse_options(self) -> ParseOptions:
        """With the remembered answers and the project's own."""
        try:
            remembered = load_answers()
        except DocxciteError as error:  # it costs only a few more questions
            self.say(str(error))
            remembered = {}
        answers = answer_types({**remembered, **self.library.answers})
        return ParseOptions(answers=answers, ask_all=self.settings.ask_all)

    def change_settings(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        try:
            update_settings(**changes)
        except DocxciteError as error:  # they still hold for this run
            self.say(str(error))

    def use_theme(self, mode: str) -> None:
        self.change_settings(theme=mode)
        self.theme.use(mode)

    def _travel(self, step: Callable[[], None], message: str) -> None:
        """Show what an undo or redo has changed."""
        step()
        if 0 < len(self.listing.changed) < len(self.library):
            self.select(self.listing.changed)
        self.say_for_now(message)

    def _remember_answers(self) -> None:
        try:
            self.answers.follow(self.library.answers)
        except DocxciteError as error:  # the project still holds them
            self.say(f"The answer could not be remembered. {error}")

    def _choose(self, picker: Callable[..., T], **options: Any) -> T:
        try:
            return picker(self.front_window, **options)
        finally:
            self.modals.regrab()

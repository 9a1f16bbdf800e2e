"""The project file, the autosave, and the questions that keep work from being lost."""

import logging
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from docxcite.app.services.host import Host
from docxcite.app.settings import RECENT_FILES
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.errors import DocxciteError
from docxcite.files.locks import locked_as_it_is_now
from docxcite.library.autosave import Autosave, find_orphan
from docxcite.library.library import Contents
from docxcite.library.project import SUFFIX, load_copy, save_project
from docxcite.library.project_documents import as_project_path, suggested_project
from docxcite.library.saved_work import SavedWork

AUTOSAVE_MS = 2000
PROJECT_FILES = [("docxcite projects", f"*{SUFFIX}")]


class Saver:
    def __init__(self, host: Host) -> None:
        self.host = host
        self.work = SavedWork(host.library)
        self.with_typing: Callable[[], Contents] = lambda: host.library.contents
        """The library, with any text that is still being typed in the form."""
        self._autosave, self._autosaved = Autosave(), host.library.contents
        self._writing = False
        host.library.listen(self.show_title)
        self.show_title()
        host.root.after(AUTOSAVE_MS, self._tick)

    @property
    def name(self) -> str:
        return self.work.path.name if self.work.path else next(iter(self.host.library.documents), "Untitled")

    def show_title(self) -> None:
        empty = not (self.host.library or self.work.path)
        self.host.root.title(
            "docxcite" if empty else f"{self.name}{' (not saved)' if self.work.unsaved else ''} – docxcite"
        )

    def mark_saved(self, contents: Contents) -> None:
        """Nothing in `contents` would be lost by closing."""
        self.work.contents = contents
        self._drop_autosave()
        self.show_title()

    def start(self, contents: Contents, path: Path | None) -> None:
        self.work.use_file(path)
        self.host.answers.start_from(contents.answers)
        self.host.library.reset(contents)
        self.mark_saved(contents)

    def start_empty(self) -> None:
        self.start(Contents(), None)

    def remember(self, path: Path) -> None:
        recent = dict.fromkeys((str(path), *self.host.settings.recent))
        self.host.change_settings(recent=tuple(recent)[:RECENT_FILES])

    def save(self, then: Action | None = None) -> None:
        if not (path := self.work.path):
            self.save_as(then)
        elif not self.work.changed_elsewhere:
            self._write(path, then)
        else:
            self.host.ask(
                f"{path.name} has changed",
                "It was saved from another window or computer, and may hold work that this window does not.",
                Reply("Save elsewhere…", lambda: self.save_as(then)),
                cancel(),
                Reply("Replace it", lambda: self._write(path, then)),
            )

    def save_as(self, then: Action | None = None) -> None:
        suggestion = self.work.path or suggested_project(self.host.library.contents, self.host.home_folder())
        if not (path := self.host.choose_save("Save the project", suggestion, PROJECT_FILES)):
            return
        project = as_project_path(path)
        if project != path and project.exists():
            replies = cancel(), Reply("Replace", lambda: self._write(project, then))
            self.host.ask(f"Replace {project.name}?", "A project of that name is already in the folder.", *replies)
        else:
            self._write(project, then)

    def when_safe(self, then: Action) -> None:
        """Call `then`, which drops the library, once the user has saved it or has chosen not to."""
        self.host.commit_edits()
        if self.work.unsaved:
            self.host.ask(
                f"Save your work on {self.name}?",
                "If you do not, your changes since the last save are lost."
                if self.work.path
                else "A project file keeps the entries with your corrections and answers. Without it they are lost.",
                Reply("Save", lambda: self.save(then)),
                cancel(),
                Reply("Don’t save", then),
            )
        else:
            then()

    def finish(self) -> None:
        self._autosave.discard()

    def autosave_now(self) -> None:
        """After an unexpected error, when the form and the timer cannot be relied on."""
        if self.work.unsaved:
            self._autosaved = self.host.library.contents
            self._autosave.write(self._autosaved, self.work.path)

    def offer_recovery(self, then: Action, seen: frozenset[Path] = frozenset()) -> None:
        """Offer what an app that was killed left behind. `then` follows whatever the answer is."""
        try:
            orphan = find_orphan(seen)
        except DocxciteError as error:
            self.host.say(str(error))
            orphan = None
        if not orphan:
            then()
            return

        def go_on(drop: Action) -> None:
            drop()
            self.offer_recovery(then, seen | {orphan.path})

        def recover(contents: Contents, project: Path | None) -> None:
            self.start(contents, project)
            self.work.recovered_from(orphan.path)
            self._autosave, self._autosaved = orphan, contents
            self.show_title()
            self.host.say("Recovered your work. Save it to keep it.")
            then()

        def offer(copy: tuple[Contents, Path | None]) -> None:
            contents, project = copy
            when = datetime.fromtimestamp(orphan.path.stat().st_mtime).strftime("%d %B at %H:%M").lstrip("0")
            names = project.name if project else ", ".join(contents.documents)
            origin = f" from {names}" if names else ""
            self.host.ask(
                "Recover your unsaved work?",
                f"docxcite did not close normally. It kept {counted(len(contents.references))}{origin}, "
                f"as they were on {when}.",
                Reply("Recover", lambda: recover(contents, project)),
                cancel(lambda: go_on(orphan.release)),
                Reply("Discard", lambda: go_on(orphan.discard)),
            )

        def refuse(error: DocxciteError) -> None:
            self.host.say(str(error))
            go_on(orphan.release)

        self.host.run(
            "Reading the autosave…", lambda _: load_copy(orphan.path), offer, cancellable=False, failed=refuse
        )

    def _write(self, path: Path, then: Action | None) -> None:
        contents, guard = self.host.library.contents, locked_as_it_is_now(path)

        def write(_: object) -> None:
            with guard:
                save_project(path, contents)

        def saved(_: None) -> None:
            self.work.use_file(path)
            self.mark_saved(contents)
            self.remember(path)
            self.host.say_for_now(f"Saved {path}")
            if then:
                then()

        def refused(error: DocxciteError) -> None:
            self.host.ask("Not saved", str(error), Reply("Save elsewhere…", lambda: self.save_as(then)), cancel())

        self.host.run("Saving…", write, saved, cancellable=False, failed=refused)

    def _tick(self) -> None:
        self.host.root.after(AUTOSAVE_MS, self._tick)
        contents = self.with_typing()
        if contents is self.work.contents or not contents.references:
            self._drop_autosave()
        elif contents != self._autosaved and not self._writing:
            self._writing, self._autosaved, autosave, project = True, contents, self._autosave, self.work.path
            task = self.host.run("", lambda _: autosave.write(contents, project), lambda _: None, failed=self._warn)
            task.on_end.append(lambda: setattr(self, "_writing", False))

    def _drop_autosave(self) -> None:
        if self._autosaved.references:
            self._autosave.discard()
            self._autosave, self._autosaved = Autosave(), Contents()

    def _warn(self, error: DocxciteError) -> None:
        logging.getLogger("docxcite").warning("%s", error)
        self.host.say(f"Autosave is not working, so save often. {error}")

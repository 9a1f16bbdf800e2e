"""Getting references in: files, projects, pasted text and the sample."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.app.opening.batch_report import report_batch
from docxcite.app.opening.document_chooser import choose_document
from docxcite.app.opening.paragraph_picker import ParagraphPicker
from docxcite.app.opening.paste_dialog import PasteDialog
from docxcite.app.saving.saver import Saver
from docxcite.app.services.host import FileTypes, Host
from docxcite.app.services.tasks import Progress
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.errors import DocxciteError
from docxcite.library import opened_files, sample
from docxcite.library.batch import LibraryBatch, project_and_others
from docxcite.library.documents import changed_since, document_suffixes, is_document
from docxcite.library.library import Contents
from docxcite.library.opened_files import Reopening
from docxcite.library.project import SUFFIX, load_project
from docxcite.model import Reference

if TYPE_CHECKING:
    from docxcite.library.column_matching import UnmatchedTable
    from docxcite.library.loading import Loaded
    from docxcite.read import Document

_EFFECTS = {
    Reopening.REPLACES_ENTRIES: (
        "Reading it again brings in what has changed. Entries whose text is the same keep your corrections, "
        "but those that you split, merged or deleted come back as the document has them."
    ),
    Reopening.REPEATS_RECORDS: "Reading it again adds all its records a second time.",
}


def _file_types(kinds: dict[str, list[str]]) -> FileTypes:
    return [(name, " ".join(f"*{suffix}" for suffix in suffixes)) for name, suffixes in kinds.items()]


class Opener:
    def __init__(self, host: Host, saver: Saver, opened: Callable[[list[str]], None]) -> None:
        """`opened` is given the ids of the new references."""
        self.host, self.library, self.saver, self._opened = host, host.library, saver, opened

    def choose(self) -> None:
        from docxcite.library.loading import openable_suffixes

        known, documents = openable_suffixes(), document_suffixes()
        kinds = {
            "All that docxcite reads": known,
            "Documents": documents,
            "Projects": [SUFFIX],
            "Bibliographies": [each for each in known if each not in (*documents, SUFFIX)],
        }
        self.open(self.host.choose_files("Open", _file_types(kinds), several=True))

    def open_sample(self) -> None:
        """It is never mixed with the user's own references."""

        def start() -> None:
            self.saver.start_empty()
            self._next(LibraryBatch(waiting=[sample.PATH]))

        self.saver.when_safe(start)

    def open(self, paths: Sequence[Path]) -> None:
        """A project takes the library's place. Anything else is added to it."""
        self.host.commit_edits()
        project, paths = project_and_others(paths)
        batch = LibraryBatch(waiting=list(paths))
        if project:
            self.saver.when_safe(lambda: self._open_project(project, batch))
        elif paths == [sample.PATH]:
            self.open_sample()
        elif earlier := opened_files.saved_work_for(self.library, paths):
            self.host.ask(
                "Go on with your saved work?",
                f"{earlier.name} is beside this file, and holds the corrections that you saved.",
                Reply("Go on", lambda: self.open([earlier])),
                cancel(),
                Reply("Start afresh", lambda: self._next(batch)),
            )
        else:
            self._next(batch)

    def paste(self, text: str = "") -> None:
        document = opened_files.document_for_pasted(self.library, next(iter(self.host.listing.selection), None))
        PasteDialog(self.host, text, document, self._add_text)

    def pick_paragraphs(self) -> None:
        suffixes = document_suffixes()
        if any(map(is_document, self.library.documents.values())):
            choose_document(self.host, lambda _, path: self._pick(path), suffixes)
        elif chosen := self.host.choose_files("Pick the list in a document", _file_types({"Documents": suffixes})):
            self._pick(chosen[0])

    def _pick(self, path: Path) -> None:
        from docxcite.read import read_document

        def show(document: "Document") -> None:
            ParagraphPicker(self.host, path, document, lambda references: self._take_pick(path, references))

        self.host.run(f"Reading {path.name}…", lambda _: read_document(path), show)

    def _take_pick(self, path: Path, references: list[Reference]) -> None:
        batch = LibraryBatch()
        opened_files.add_file(self.library, "Pick the list", path, references, batch)
        self._finish(batch)

    def _open_project(self, path: Path, batch: LibraryBatch) -> None:
        def work(_: Progress) -> Contents:
            contents = load_project(path)
            self.host.listing.prepare(contents.references)
            batch.read_first(changed_since(path, contents))
            return contents

        def done(contents: Contents) -> None:
            self.saver.start(contents, path)
            self.saver.remember(path)
            self.host.say(f"Opened {path}")
            self._next(batch)

        self.host.run(f"Opening {path.name}…", work, done, failed=lambda error: self._note(error, batch))

    def _note(self, error: DocxciteError, batch: LibraryBatch) -> None:
        batch.note_unusable(error)
        self._next(batch)

    def _next(self, batch: LibraryBatch) -> None:
        if not batch.waiting:
            self._finish(batch)
            return
        path = batch.waiting.pop(0)
        if effect := opened_files.reopening(self.library, path):
            self._ask_to_read_again(path, _EFFECTS[effect], batch)
        else:
            self._load(path, batch)

    def _ask_to_read_again(self, path: Path, effect: str, batch: LibraryBatch) -> None:
        state = "was changed after you saved your work" if path in batch.outdated else "is already open"
        again = Reply("Read it again", lambda: self._load(path, batch))
        self.host.ask(f"{path.name} {state}", effect, again, cancel(lambda: self._next(batch)))

    def _load(self, path: Path, batch: LibraryBatch) -> None:
        options = self.host.parse_options()

        def work(progress: Progress) -> "Loaded | UnmatchedTable":
            from docxcite.library.column_matching import load_or_offer
            from docxcite.library.loading import Loaded

            loaded = load_or_offer(path, options, progress)
            if isinstance(loaded, Loaded):
                self.host.listing.prepare(loaded.references)
            return loaded

        def done(loaded: "Loaded | UnmatchedTable") -> None:
            from docxcite.library.loading import Loaded

            if isinstance(loaded, Loaded):
                self._add_file(path, loaded, batch)
            else:
                self._match_columns(loaded, batch)

        def stop_if_cancelled() -> None:
            if task.cancelled:
                self._finish(batch)
                self.host.say(f"Stopped reading {', '.join(each.name for each in (path, *batch.waiting))}.")

        task = self.host.run(f"Reading {path.name}…", work, done, failed=lambda error: self._note(error, batch))
        task.on_end.append(stop_if_cancelled)

    def _match_columns(self, table: "UnmatchedTable", batch: LibraryBatch) -> None:
        from docxcite.app.opening.column_dialog import ColumnDialog

        def read(headings: list[str], has_names: bool) -> None:
            self.host.run(
                f"Reading {table.path.name}…",
                lambda _: table.read(headings, has_names=has_names),
                lambda loaded: self._add_file(table.path, loaded, batch),
                failed=lambda error: self._note(error, batch),
            )

        ColumnDialog(self.host, table, read, lambda: self._next(batch))

    def _add_file(self, path: Path, loaded: "Loaded", batch: LibraryBatch) -> None:
        batch.note_loaded(path, loaded)
        self.host.unread[path] = batch.left_out[path]
        self.saver.remember(path)
        if loaded.references:
            nothing_to_lose = not (self.saver.work.unsaved or self.saver.work.path)
            opened_files.add_file(self.library, f"Open {path.name}", path, loaded.references, batch, loaded.document)
            if nothing_to_lose:
                self.saver.mark_saved(self.library.contents)
        elif opened_files.can_be_picked(loaded, batch):
            self.host.ask(
                "No reference list was found",
                f"If {path.name} has one, you can point it out in a view of the document.",
                Reply("Pick the paragraphs…", lambda: self._pick(path)),
                cancel(),
            )
            return
        else:
            batch.troubles.append(f"{path.name}: no references were found. Open it alone to pick its list yourself.")
        self._next(batch)

    def _add_text(self, text: str, document: str, added: Callable[[], None]) -> None:
        options = self.host.parse_options()

        def work(progress: Progress) -> "Loaded":
            from docxcite.library.pasted import load_pasted

            return load_pasted(text, options, progress)

        def done(loaded: "Loaded") -> None:
            label = f"Paste {counted(len(loaded.references))}"
            batch = opened_files.add_pasted(self.library, label, loaded, document)
            added()
            self._finish(batch)

        self.host.run("Parsing…", work, done)

    def _finish(self, batch: LibraryBatch) -> None:
        if added := report_batch(self.host, batch):
            self._opened(added)

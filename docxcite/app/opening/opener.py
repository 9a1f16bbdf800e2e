"""Getting references in: files, projects, pasted text and the sample."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.app.opening import sample
from docxcite.app.opening.batch import Batch
from docxcite.app.opening.document_chooser import choose_document
from docxcite.app.opening.paragraph_picker import ParagraphPicker
from docxcite.app.opening.paste_dialog import PasteDialog
from docxcite.app.saving.saver import Saver
from docxcite.app.services.host import FileTypes, Host
from docxcite.app.services.tasks import Progress
from docxcite.app.widgets.message import Reply, cancel
from docxcite.app.widgets.wording import counted
from docxcite.errors import DocxciteError
from docxcite.library.documents import changed_since, put_document, source_name
from docxcite.library.library import Contents
from docxcite.library.project import SUFFIX, load_project
from docxcite.model import Reference

if TYPE_CHECKING:
    from docxcite.library.loading import Loaded
    from docxcite.read import Document

_READ_AGAIN = (
    "Reading it again brings in what has changed. Entries whose text is the same keep your corrections, "
    "but those that you split, merged or deleted come back as the document has them."
)


def _document_suffixes() -> list[str]:
    from docxcite.library.loading import DOCUMENT_SUFFIXES  # it loads the readers, which would delay the empty window

    return [*DOCUMENT_SUFFIXES, ".txt"]


def _project_beside(path: Path) -> Path | None:
    """Under the name that saving suggests."""
    project = path.parent / f"{path.stem}{SUFFIX}"
    return project if os.path.isfile(project) else None  # noqa: PTH113  (Path.is_file raises on an overlong name)


def _file_types(kinds: dict[str, list[str]]) -> FileTypes:
    return [(name, " ".join(f"*{suffix}" for suffix in suffixes)) for name, suffixes in kinds.items()]


class Opener:
    def __init__(self, host: Host, saver: Saver, opened: Callable[[list[str]], None]) -> None:
        """`opened` is given the ids of the new references."""
        self.host, self.library, self.saver, self._opened = host, host.library, saver, opened

    def choose(self) -> None:
        from docxcite.library.loading import openable_suffixes

        known, documents = openable_suffixes(), _document_suffixes()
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
            self._next(Batch([sample.PATH]))

        self.saver.when_safe(start)

    def open(self, paths: Sequence[Path]) -> None:
        """A project takes the library's place. Anything else is added to it."""
        self.host.commit_edits()
        paths = list(dict.fromkeys(path.absolute() for path in paths))
        project = next((path for path in paths if path.suffix.lower() == SUFFIX), None)
        batch = Batch([path for path in paths if path != project])
        fresh = len(self.library) == len(sample.entries(self.library))
        if project:
            self.saver.when_safe(lambda: self._open_project(project, batch))
        elif paths == [sample.PATH]:
            self.open_sample()
        elif len(paths) == 1 and fresh and (earlier := _project_beside(paths[0])):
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
        PasteDialog(self.host, text, self._add_text)

    def pick_paragraphs(self) -> None:
        suffixes = _document_suffixes()
        if any(path.suffix.lower() in suffixes for path in self.library.documents.values()):
            choose_document(self.host, lambda _, path: self._pick(path), suffixes)
        elif chosen := self.host.choose_files("Pick the list in a document", _file_types({"Documents": suffixes})):
            self._pick(chosen[0])

    def _pick(self, path: Path) -> None:
        from docxcite.read import read_document

        def show(document: "Document") -> None:
            ParagraphPicker(self.host, path, document, lambda references: self._take_pick(path, references))

        self.host.run(f"Reading {path.name}…", lambda _: read_document(path), show)

    def _take_pick(self, path: Path, references: list[Reference]) -> None:
        batch = Batch([])
        self._put("Pick the list", path, references, batch)
        self._finish(batch)

    def _put(self, label: str, path: Path, references: list[Reference], batch: Batch) -> None:
        if path != sample.PATH:
            sample.close(self.library)
        name = source_name(self.library, path)
        old = self.library.from_document(name) if name in self.library.documents else []
        batch.added += put_document(self.library, label, path, references)
        batch.dropped += [each for each in old if each.id not in self.library]
        batch.reread |= bool(old)

    def _open_project(self, path: Path, batch: Batch) -> None:
        def work(_: Progress) -> Contents:
            contents = load_project(path)
            self.host.listing.prepare(contents.references)
            batch.outdated = changed_since(path, contents)
            return contents

        def done(contents: Contents) -> None:
            self.saver.start(contents, path)
            self.saver.remember(path)
            self.host.say(f"Opened {path}")
            batch.waiting = list(dict.fromkeys((*batch.outdated, *batch.waiting)))
            self._next(batch)

        self.host.run(f"Opening {path.name}…", work, done, failed=lambda error: self._note(error, batch))

    def _note(self, error: DocxciteError, batch: Batch) -> None:
        batch.troubles.append(str(error))
        self._next(batch)

    def _next(self, batch: Batch) -> None:
        if not batch.waiting:
            self._finish(batch)
            return
        path = batch.waiting.pop(0)
        name = source_name(self.library, path)
        if name not in self.library.documents:
            self._load(path, batch)
        elif self.library.from_document(name):
            self._ask_to_read_again(path, _READ_AGAIN, batch)
        elif path.suffix.lower() not in _document_suffixes() and self.library:
            self._ask_to_read_again(path, "Reading it again adds all its records a second time.", batch)
        else:
            self._load(path, batch)

    def _ask_to_read_again(self, path: Path, effect: str, batch: Batch) -> None:
        state = "was changed after you saved your work" if path in batch.outdated else "is already open"
        again = Reply("Read it again", lambda: self._load(path, batch))
        self.host.ask(f"{path.name} {state}", effect, again, cancel(lambda: self._next(batch)))

    def _load(self, path: Path, batch: Batch) -> None:
        options = self.host.parse_options()

        def work(progress: Progress) -> "Loaded":
            from docxcite.library.loading import load

            loaded = load(path, options, progress)
            self.host.listing.prepare(loaded.references)
            return loaded

        def done(loaded: "Loaded") -> None:
            self._add_file(path, loaded, batch)

        def stop_if_cancelled() -> None:
            if task.cancelled:
                self._finish(batch)
                self.host.say(f"Stopped reading {', '.join(each.name for each in (path, *batch.waiting))}.")

        task = self.host.run(f"Reading {path.name}…", work, done, failed=lambda error: self._note(error, batch))
        task.on_end.append(stop_if_cancelled)

    def _add_file(self, path: Path, loaded: "Loaded", batch: Batch) -> None:
        batch.troubles += map(str, loaded.problems)
        self.host.unread[path] = [problem for problem in loaded.problems if problem.text]
        self.saver.remember(path)
        if loaded.references:
            nothing_to_lose = not (self.saver.unsaved or self.saver.path)
            self._put(f"Open {path.name}", path, loaded.references, batch)
            if nothing_to_lose:
                self.saver.mark_saved(self.library.contents)
        elif loaded.document and not (batch.waiting or batch.added or batch.troubles):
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

    def _add_text(self, text: str, added: Callable[[], None]) -> None:
        options = self.host.parse_options()

        def work(progress: Progress) -> "Loaded":
            from docxcite.library.pasted import load_pasted

            return load_pasted(text, options, progress)

        def done(loaded: "Loaded") -> None:
            if not loaded.references:
                raise DocxciteError("No references were found in that text. Put each on a line of its own.")
            added()
            sample.close(self.library)
            self.library.change(f"Paste {counted(len(loaded.references))}", add=loaded.references)
            self._finish(Batch([], [each.id for each in loaded.references], list(map(str, loaded.problems))))

        self.host.run("Parsing…", work, done)

    def _finish(self, batch: Batch) -> None:
        if added := batch.report(self.host):
            self._opened(added)

"""Several inputs that are opened together. One that is bad does not cost the others.

The command line runs `load_all`. The app asks questions between files, so it fills a `LibraryBatch` one file at a time.
The readers are imported late, since they would delay the app's empty window.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.errors import DocxciteError
from docxcite.model import Reference, Status

if TYPE_CHECKING:
    from docxcite.formats.imported import Problem
    from docxcite.library.library import Library
    from docxcite.library.loading import Loaded
    from docxcite.parse import ParseOptions
    from docxcite.read import Document


@dataclass(slots=True)
class Batch:
    """What the inputs have brought and cost."""

    troubles: list[str] = field(default_factory=list)
    """What to tell the user, in order."""
    left_out: dict[Path, list["Problem"]] = field(default_factory=dict)
    """Each file's entries that could not be read."""
    unusable_files: int = 0
    files_without_references: int = 0

    def note_loaded(self, path: Path, loaded: "Loaded") -> None:
        self.troubles += map(str, loaded.problems)
        self.left_out.setdefault(path, []).extend(problem for problem in loaded.problems if problem.text)
        self.files_without_references += not loaded.references

    def note_unusable(self, error: DocxciteError) -> None:
        self.unusable_files += 1
        if str(error) not in self.troubles:  # a faulty tree is the same error for every input
            self.troubles.append(str(error))


@dataclass(slots=True)
class LoadedBatch(Batch):
    references: list[Reference] = field(default_factory=list)
    """In the order of the inputs, each with the name of its file."""
    faults: int = 0
    """How many files were lost to a fault of our own."""

    @property
    def broken_entries(self) -> list["Problem"]:
        return [problem for problems in self.left_out.values() for problem in problems]

    @property
    def has_findings(self) -> bool:
        in_doubt = any(reference.status is not Status.OK for reference in self.references)
        return bool(in_doubt or self.broken_entries or self.files_without_references)


@dataclass(slots=True)
class LibraryBatch(Batch):
    waiting: list[Path] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    """The ids of the references that are new to the library."""
    outdated: list[Path] = field(default_factory=list)
    """Documents that were changed after their project was saved."""
    reread: bool = False
    dropped: list[Reference] = field(default_factory=list)
    """Entries that a document no longer has."""
    unused: list[str] = field(default_factory=list)
    """The columns and tags that no field took. Nearly every export has some, so they are not among the troubles."""
    notices: set[str] = field(default_factory=set)
    """Those of the troubles in which nothing failed."""

    def note_loaded(self, path: Path, loaded: "Loaded") -> None:
        self.notices.update(str(problem) for problem in loaded.problems if problem.is_notice)
        self.unused += [name for problem in loaded.problems for name in problem.unused if name not in self.unused]
        Batch.note_loaded(self, path, replace(loaded, problems=[each for each in loaded.problems if not each.unused]))

    def put(
        self,
        library: "Library",
        label: str,
        path: Path,
        references: Sequence[Reference],
        document: "Document | None" = None,
    ) -> None:
        """One undoable step, in which they take the place of the entries that came from the file before."""
        from docxcite.library.documents import put_document, source_name

        name = source_name(library, path)
        old = library.from_document(name) if name in library.documents else []
        self.added += put_document(library, label, path, references, document)
        self.dropped += [each for each in old if each.id not in library]
        self.reread |= bool(old)

    def read_first(self, outdated: Sequence[Path]) -> None:
        self.outdated = list(outdated)
        self.waiting = list(dict.fromkeys((*outdated, *self.waiting)))


def project_and_others(paths: Iterable[Path]) -> tuple[Path | None, list[Path]]:
    """The project that takes the library's place, and the files that are added to it, each once."""
    from docxcite.library.project_documents import is_project_path

    unique = list(dict.fromkeys(path.absolute() for path in paths))
    project = next(filter(is_project_path, unique), None)
    return project, [path for path in unique if path != project]


def load_all(
    inputs: Sequence[Path],
    options: "ParseOptions",
    *,
    format_name: str = "",
    worker_above_bytes: int,
    tell: Callable[[str], None],
    report_fault: Callable[[Exception, Path], None],
) -> LoadedBatch:
    """`tell` is given each trouble as it is met. A fault of our own is raised if there is no other input to save.

    Inputs that together are larger than `worker_above_bytes` are shared with a second process.
    """
    batch = LoadedBatch()
    ahead: Iterable[Loaded | None] = [None] * len(inputs)
    if _is_worth_sharing(inputs, worker_above_bytes):
        from docxcite.worker_process import worked_ahead

        ahead = worked_ahead(partial(_load, options, format_name), inputs)
    else:
        options = replace(options, second_core=True)
    for path, ready in zip(inputs, ahead, strict=True):
        told = len(batch.troubles)
        try:
            _add(batch, path, ready or _load(options, format_name, path))
        except DocxciteError as error:
            batch.note_unusable(error)
        except Exception as error:
            if len(inputs) == 1:
                raise
            report_fault(error, path)
            batch.faults += 1
        for trouble in batch.troubles[told:]:
            tell(trouble)
    return batch


def _add(batch: LoadedBatch, path: Path, loaded: "Loaded") -> None:
    from docxcite.formats.provenance import with_source
    from docxcite.library import loading

    batch.note_loaded(path, loaded)
    name = loading.source_name(path)
    batch.references += [with_source(reference, name) for reference in loaded.references]
    if not loaded.references and not any(problem.text for problem in loaded.problems):
        batch.troubles.append(loading.nothing_found(name if str(path) == "-" else str(path), loaded))


def _load(options: "ParseOptions", format_name: str, path: Path) -> "Loaded":
    from docxcite.library import loading

    loaded = loading.load(path, options, format_name=format_name)
    # The document is large to send between processes, and is needed only to say that it has no list.
    return replace(loaded, document=None) if loaded.references else loaded


def _is_worth_sharing(inputs: Sequence[Path], above_bytes: int) -> bool:
    """Only plain files, which can be read twice and start no other program."""
    from docxcite.read.opening import WORD_SUFFIXES

    try:
        plain = all(path.suffix.lower() in (*WORD_SUFFIXES, ".txt") and path.is_file() for path in inputs)
        return len(inputs) > 1 and plain and sum(path.stat().st_size for path in inputs) > above_bytes
    except OSError:
        return False

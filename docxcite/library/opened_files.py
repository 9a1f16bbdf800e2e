"""What opening files, or pasting text, does to a library that may already hold some work."""

from collections.abc import Sequence
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from docxcite.errors import DocxciteError
from docxcite.library import sample
from docxcite.library.batch import LibraryBatch
from docxcite.library.documents import is_document, source_name
from docxcite.library.library import Library
from docxcite.library.project_documents import project_beside
from docxcite.model import Reference, Status

if TYPE_CHECKING:
    from docxcite.library.loading import Loaded
    from docxcite.read import Document


class Reopening(Enum):
    """What becomes of the references of a file that is read a second time."""

    REPLACES_ENTRIES = auto()
    REPEATS_RECORDS = auto()


class Tally(NamedTuple):
    """What a batch has left in the library, and what it has cost."""

    added: list[str]
    doubtful: int
    """How many of those that were added are not OK."""
    lost_corrections: list[Reference]
    """Entries that the user had worked on, and that their document no longer has."""


def saved_work_for(library: Library, paths: Sequence[Path]) -> Path | None:
    """The project beside a file that is opened by itself, unless it would displace the user's own references."""
    holds_own_references = len(library) > len(sample.entries(library))
    return project_beside(paths[0]) if len(paths) == 1 and not holds_own_references else None


def reopening(library: Library, path: Path) -> Reopening | None:
    """None if the file is new to the library, or has left nothing in it."""
    name = source_name(library, path)
    if name not in library.documents:
        return None
    if library.from_document(name):
        return Reopening.REPLACES_ENTRIES
    # A record has no entry that names its file, so any reference may be from there.
    return Reopening.REPEATS_RECORDS if library and not is_document(path) else None


def add_file(
    library: Library,
    label: str,
    path: Path,
    references: Sequence[Reference],
    batch: LibraryBatch,
    document: "Document | None" = None,
) -> None:
    if path != sample.PATH:
        sample.close(library)
    batch.put(library, label, path, references, document)


def document_for_pasted(library: Library, selected: str | None) -> str:
    """The one whose list pasted references may join. Never the sample, which closes when they come."""
    from docxcite.library import document_edits  # it loads the readers, which would delay the empty window

    name = document_edits.document_for_new(library, selected)
    return name if name and library.documents[name] != sample.PATH else ""


def add_pasted(library: Library, label: str, loaded: "Loaded", document: str = "") -> LibraryBatch:
    """With a `document`, its list gets them too."""
    from docxcite.library import document_edits

    if not loaded.references:
        raise DocxciteError("No references were found in that text. Put each on a line of its own.")
    sample.close(library)
    document_edits.add(library, label, document, loaded.references)
    batch = LibraryBatch(added=[each.id for each in loaded.references])
    batch.note_loaded(Path(), loaded)
    return batch


def can_be_picked(loaded: "Loaded", batch: LibraryBatch) -> bool:
    """Whether to offer picking the list that was not found. That ends the batch, so it must hold nothing else."""
    return loaded.document is not None and not (batch.waiting or batch.added or batch.troubles)


def tally(library: Library, batch: LibraryBatch) -> Tally:
    added = [each for each in batch.added if each in library]
    doubtful = sum(library[each].status is not Status.OK for each in added)
    return Tally(added, doubtful, [each for each in batch.dropped if each.reviewed])

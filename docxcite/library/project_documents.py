"""Which project belongs to a document, and which of a project's documents a file is."""

from collections.abc import Sequence
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.library.library import Contents
from docxcite.library.project import SUFFIX, load_project
from docxcite.model import Reference
from docxcite.text.spelling import bare

_SHARE_OF_THE_SAME_LIST = 0.5
"""Of the shorter list. Two papers by one author share some works, and two drafts of one paper share most."""
_SHORTEST_TELLING_TITLE = 10
"""In letters. A title such as "Tides" is found in any text on the subject."""


def is_project_path(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


def as_project_path(path: Path) -> Path:
    """thesis.docx gives thesis.docx.docxcite: a project must never replace a document that was clicked by mistake."""
    return path if is_project_path(path) else path.with_name(path.name + SUFFIX)


def suggested_project(contents: Contents, folder: Path) -> Path:
    """Named after the first document, so that `project_beside` finds it."""
    return _project_for(next(iter(contents.documents.values()), Path("References")), folder)


def project_beside(document: Path) -> Path | None:
    """The project that was saved under the suggested name, if there is one."""
    project = _project_for(document, document.parent)
    return project if files.is_file(project) else None


def _project_for(document: Path, folder: Path) -> Path:
    return folder / f"{document.stem}{SUFFIX}"


def load_project_of(document: Path, project: Path) -> tuple[Contents, str]:
    """The project, and its name for the document. Another document's project is refused."""
    contents = load_project(project)
    name = name_in_project(contents, document)
    if name is None:
        others = f" Its references are from {', '.join(contents.documents)}." if contents.documents else ""
        raise DocxciteError(
            f"{project}: this project has no references from {document.name}.{others} Choose its own project."
        )
    return contents, name


def name_in_project(contents: Contents, document: Path) -> str | None:
    """The `Entry.source` of the document's entries, or None if the project is not this document's.

    A document that was moved is known by its name, and one that was renamed, copied or restyled by its list.
    """
    known, drive = contents.documents, document.absolute().anchor
    for name, path in known.items():
        # Looking on another drive could make Windows contact whatever server a received project names.
        if path.absolute().anchor == drive and files.same_file(path, document):
            return name
    lists: dict[str, list[Reference]] = {}
    for reference in contents.references:
        if reference.entry:
            lists.setdefault(reference.entry.source, []).append(reference)
    namesakes = [name for name, path in known.items() if path.name == document.name]
    # A pipe cannot be read twice, and whoever reads a missing file will say so.
    if not files.is_file(document):
        return next(iter((*namesakes, *known, *lists)), "")
    shares = _shares_held(document, lists)
    # A document that gave the project no entries has no list to be known by.
    for name in sorted(namesakes, key=lambda name: -shares.get(name, 0)):
        if shares.get(name) != 0:
            return name
    if (best := max(shares, key=shares.__getitem__, default=None)) and shares[best] >= _SHARE_OF_THE_SAME_LIST:
        return best
    return next(iter(known)) if len(known) == 1 and known.keys().isdisjoint(lists) else None


def _shares_held(path: Path, lists: dict[str, list[Reference]]) -> dict[str, float]:
    """How much each list has in common with the document's, from 0 to 1."""
    from docxcite.lists import find_entries  # the readers would delay the app's empty window
    from docxcite.read import read_document

    document = read_document(path)
    text = "".join(bare(paragraph.text.text) for paragraph in document.paragraphs)
    found = len(find_entries(document))
    return {name: _count_held(own, text) / min(len(own), found or len(own)) for name, own in lists.items()}


def _count_held(references: Sequence[Reference], bare_text: str) -> int:
    """An entry is there as it was typed, or in another style, which keeps its title."""
    held = 0
    for reference in references:
        typed = bare(reference.original[reference.entry.start :]) if reference.entry else ""
        title = bare(reference.text_of("title"))
        held += bool(typed and typed in bare_text) or (len(title) >= _SHORTEST_TELLING_TITLE and title in bare_text)
    return held

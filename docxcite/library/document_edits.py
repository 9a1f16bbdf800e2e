"""Changes to a library that are meant for its document too. Each is one undoable step."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from docxcite.errors import DocxciteError
from docxcite.library.intentions import Fate, FateKind
from docxcite.library.library import Library
from docxcite.model import Reference
from docxcite.model.reference import new_id
from docxcite.read.opening import WORD_SUFFIXES


def word_documents(library: Library) -> list[str]:
    """The names of those that can be written back to."""
    return [name for name, path in library.documents.items() if path.suffix.lower() in WORD_SUFFIXES]


def document_of(library: Library, reference_id: str) -> str:
    """The name of the document whose list has it, or will have it. Empty if there is none."""
    if fate := library.fates.get(reference_id):
        return fate.document
    reference, names = library[reference_id], word_documents(library)
    entries = filter(None, (reference.entry, *reference.other_entries))
    return next((entry.source for entry in entries if entry.source in names), "")


def document_for_new(library: Library, after: str | None = None) -> str:
    """Where a new reference belongs: with the one that it follows, or in the only document. Empty if in doubt."""
    names = word_documents(library)
    return (after and document_of(library, after)) or (names[0] if len(names) == 1 else "")


def add(library: Library, label: str, document: str, references: Sequence[Reference], after: str | None = None) -> None:
    """From the form, pasted text or any file, or from the library itself. With no `document`, no list gets them.

    They go into the list of the reference `after`, or else into the document's last.
    """
    new = [each for each in references if each.id not in library]
    fate = Fate(FateKind.ADDED, document, _list_number(library, document, after))
    wanted = [each for each in references if each.id not in library or document_of(library, each.id) != document]
    library.change(label, add=new, after=after, fates={each.id: fate for each in wanted} if document else {})


def remove(library: Library, label: str, ids: Collection[str]) -> None:
    """Out of the library, and out of the document's list."""
    if not all(document_of(library, each) for each in ids):
        raise DocxciteError("Only an entry of a Word document can be removed from it. Use Delete for the others.")
    library.change(label, remove=ids, fates=_farewells(library, ids, FateKind.REMOVED))


def dismiss(library: Library, label: str, ids: Collection[str]) -> None:
    """Out of the library, as no references. Their text stays in the document."""
    library.change(label, remove=ids, fates=_farewells(library, ids, FateKind.NO_REFERENCE))


def restore(library: Library, label: str, ids: Collection[str]) -> None:
    """Take back a removal or a dismissal, however long ago it was."""
    gone = filter(None, (library.fates[each].reference for each in ids))
    back = [replace(each, id=new_id()) if each.id in library else each for each in gone]
    library.change(label, add=back, fates=dict.fromkeys(ids))


def _farewells(library: Library, ids: Iterable[str], kind: FateKind) -> dict[str, Fate | None]:
    """One that was only about to be added leaves no trace."""
    typed = (each for each in ids if not (fate := library.fates.get(each)) or fate.kind is not FateKind.ADDED)
    names = {each: document_of(library, each) for each in typed}
    return {each: Fate(kind, name, reference=library[each]) for each, name in names.items() if name}


def _list_number(library: Library, document: str, after: str | None) -> int:
    if after and (fate := library.fates.get(after)) and fate.kind is FateKind.ADDED and fate.document == document:
        return fate.list_number
    own = library.from_document(document)
    neighbour = next((each for each in own if each.id == after), own[-1] if own else None)
    return neighbour.entry.list_number if neighbour and neighbour.entry else 0

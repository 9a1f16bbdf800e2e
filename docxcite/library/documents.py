"""Putting a file's references into a library, for the first time or again."""

import contextlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files import is_file, same_file
from docxcite.library.library import Contents, Library
from docxcite.model import Reference
from docxcite.model.reference import new_id


def document_suffixes() -> list[str]:
    """Of the files whose references are typed, and not records."""
    from docxcite.library.loading import DOCUMENT_SUFFIXES  # it loads the readers, which would delay the empty window

    return [*DOCUMENT_SUFFIXES, ".txt"]


def is_document(path: Path) -> bool:
    return path.suffix.lower() in document_suffixes()


def source_name(library: Library, path: Path) -> str:
    """The name that the library has for the file, or else its own, numbered if another file has the same."""
    for name, known in library.documents.items():
        if known == path or (known.name.lower() == path.name.lower() and same_file(known, path)):
            return name
    name, number = path.name, 1
    if name in library.documents and is_file(path) and not is_file(library.documents[name]):
        return name  # it has moved
    while name in library.documents:
        number += 1
        name = f"{path.stem} ({number}){path.suffix}"
    return name


def changed_since(project: Path, contents: Contents) -> list[Path]:
    """The project's documents that were saved after it, and whose lists now differ from its entries."""
    from docxcite.lists import find_entries
    from docxcite.read import read_document

    library, changed = Library(contents), []
    for name, path in contents.documents.items():
        # Looking on another drive could make Windows contact whatever server a received project names.
        if path.anchor == project.anchor and is_document(path):
            with contextlib.suppress(OSError, ValueError, DocxciteError):  # the project does not need its documents
                if path.stat().st_mtime > project.stat().st_mtime:
                    now = [entry.text.text for entry in find_entries(read_document(path))]
                    if now and now != [each.original for each in library.from_document(name)]:
                        changed.append(path)
    return changed


def put_document(library: Library, label: str, path: Path, references: Sequence[Reference]) -> list[str]:
    """They take the place of the typed entries that came from the file before. Returns the ids of those that are new.

    An entry whose text is unchanged keeps what the user made of it, and learns its new place in the document.
    """
    name = source_name(library, path)
    old = library.from_document(name) if name in library.documents else []
    known: dict[str, list[Reference]] = defaultdict(list)
    for reference in reversed(old):
        known[_words(reference)].append(reference)
    merged, new = [], []
    for reference in references:
        entry = reference.entry
        if entry and entry.source != name:
            entry = replace(entry, source=name)
            reference = replace(reference, entry=entry)
        if entry and known[_words(reference)]:
            merged.append(_moved(known[_words(reference)].pop(), reference))
        else:
            # A project that is added to itself brings ids that are taken.
            merged.append(replace(reference, id=new_id()) if reference.id in library else reference)
            new.append(merged[-1].id)
    ids = [reference.id for reference in old]
    library.change(label, remove=ids, add=merged, after=next(iter(ids), None), documents={name: path})
    return new


def _words(reference: Reference) -> str:
    """The entry without its list number, which changes when another is put before it."""
    return reference.original[reference.entry.start :] if reference.entry else ""


def _moved(old: Reference, fresh: Reference) -> Reference:
    if old.entry and fresh.entry and (shift := fresh.entry.start - old.entry.start):
        spans = (span._replace(start=max(span.start + shift, 0), end=max(span.end + shift, 0)) for span in old.spans)
        old = replace(old, spans=tuple(spans), candidates=fresh.candidates if old.candidates else ())
    return replace(old, entry=fresh.entry)

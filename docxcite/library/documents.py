"""Putting a file's references into a library, for the first time or again."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.errors import DocxciteError
from docxcite.files import is_file, same_file
from docxcite.library.intentions import Fate, FateKind
from docxcite.library.library import Contents, Library
from docxcite.model import Reference
from docxcite.model.reference import new_id

if TYPE_CHECKING:
    from docxcite.library.alignment import Addition, Aligned
    from docxcite.read import Document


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
    from docxcite.library.placing import squeezed
    from docxcite.lists import find_entries
    from docxcite.read import read_document

    changed = []
    for name, path in contents.documents.items():
        # Looking on another drive could make Windows contact whatever server a received project names.
        if path.anchor == project.anchor and is_document(path):
            with contextlib.suppress(OSError, ValueError, DocxciteError):  # the project does not need its documents
                if path.stat().st_mtime > project.stat().st_mtime:
                    now = [entry.text.text for entry in find_entries(read_document(path))]
                    if now and squeezed("".join(now)) != squeezed("".join(_texts(contents, name))):
                        changed.append(path)
    return changed


def put_document(
    library: Library, label: str, path: Path, references: Sequence[Reference], document: "Document | None" = None
) -> list[str]:
    """They take the place of the typed entries that came from the file before. Returns the ids of those that are new.

    An entry that is still there keeps what the user made of it, and learns its new place in the document. Without the
    `document`, the references are the user's own pick, so those that had left the library come back.
    """
    name = source_name(library, path)
    # A project that is added to itself brings ids that are taken.
    fresh = [_own(each, name, is_taken=each.id in library or each.id in library.fates) for each in references]
    if name not in library.documents:
        library.change(label, add=fresh, documents={name: path})
        return [each.id for each in fresh]
    from docxcite.library.alignment import align  # it loads the parser, which would delay the empty window

    alignment = align(fresh, library.contents, name, document, rereading=True)
    by_owner: dict[str, list[Aligned]] = defaultdict(list)
    for each in alignment.entries:
        by_owner[each.owner or each.reference.id].append(each)
    fates: dict[str, Fate | None] = {key: None for key, fate in library.fates.items() if fate.document == name}
    fates |= {each.reference.id: library.fates[each.reference.id] for each in alignment.additions}
    kept = []
    for key, entries in by_owner.items():
        main = next(each for each in entries if each.reference.id == key)
        reference, kind = _whole(main, entries, name), main.fate
        if document and kind in (FateKind.REMOVED, FateKind.NO_REFERENCE):
            fates[key] = Fate(kind, name, reference=reference)
        else:
            fates[key] = Fate(kind, name) if kind is FateKind.RECUT else None
            kept.append(reference)
    kept = _with_additions([*kept, *alignment.records], alignment.additions)
    new = [each.id for each in kept if each.id not in library]
    replaced = {each.id for each in (*kept, *alignment.lost)}
    old = [each.id for each in library if each.id in replaced]
    library.change(label, remove=old, add=kept, after=next(iter(old), None), documents={name: path}, fates=fates)
    return new


def _own(reference: Reference, name: str, *, is_taken: bool) -> Reference:
    if reference.entry and reference.entry.source != name:
        reference = replace(reference, entry=replace(reference.entry, source=name))
    return replace(reference, id=new_id()) if is_taken else reference


def _whole(main: "Aligned", entries: Sequence["Aligned"], name: str) -> Reference:
    """With the others of its entries in this document as they are now."""
    elsewhere = [entry for entry in main.reference.other_entries if entry.source != name]
    others = (*elsewhere, *(each.entry for each in entries if each is not main))
    return replace(main.reference, other_entries=others)


def _with_additions(references: list[Reference], additions: Sequence["Addition"]) -> list[Reference]:
    """Those that are yet to be added keep their places among the others."""
    followers = {each.after: each.reference for each in additions}

    def following(key: str) -> Iterator[Reference]:
        while follower := followers.pop(key, None):
            yield follower
            key = follower.id

    return [*following(""), *(one for each in references for one in (each, *following(each.id)))]


def _texts(contents: Contents, name: str) -> list[str]:
    """Of all the entries that a document had when it was read, in its order."""
    gone = filter(None, (fate.reference for fate in contents.fates.values()))
    entries = (entry for each in (*contents.references, *gone) for entry in (each.entry, *each.other_entries))
    own = [entry for entry in entries if entry and entry.source == name]
    own.sort(key=lambda entry: [(place.paragraph, place.start) for place in entry.places[:1]])
    return [entry.text.text for entry in own]

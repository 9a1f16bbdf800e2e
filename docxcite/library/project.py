"""The project file: entries, edits, answers and where the documents are."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from docxcite import files
from docxcite.library.answers import Answer
from docxcite.library.library import Contents
from docxcite.library.stored import MAX_BYTES, StoredFormat
from docxcite.model import Reference
from docxcite.model.text import STYLES

SUFFIX = ".docxcite"


@dataclass(frozen=True, slots=True)
class _Location:
    path: str
    relative: str = ""
    """From the project's folder, so that the two can move together."""


@dataclass(frozen=True, slots=True)
class _ProjectFile:
    references: tuple[Reference, ...]
    documents: Mapping[str, _Location] = field(default_factory=dict)
    answers: Mapping[str, Answer] = field(default_factory=dict)


_FORMAT = StoredFormat("project", 1, _ProjectFile, "Open a backup of it, or the original document.")


def save_project(path: Path, contents: Contents) -> None:
    documents = {name: _locate(document, path.parent) for name, document in contents.documents.items()}
    _FORMAT.write(path, _ProjectFile(contents.references, documents, contents.answers))


def load_project(path: Path) -> Contents:
    return decode_project(files.read_bytes(path, MAX_BYTES), path)


def decode_project(data: bytes, path: Path) -> Contents:
    stored = _FORMAT.decode(data, str(path))
    for number, reference in enumerate(stored.references, 1):
        for fault in _faults(reference):
            raise _FORMAT.damaged(str(path), f"entry {number} has {fault}")
    if len({reference.id for reference in stored.references} - {""}) < len(stored.references):
        raise _FORMAT.damaged(str(path), "an entry has no id of its own")
    documents = {name: _find(location, path.parent) for name, location in stored.documents.items()}
    return Contents(stored.references, documents, stored.answers)


def _locate(document: Path, folder: Path) -> _Location:
    try:
        relative = Path(os.path.relpath(document, folder)).as_posix()
    except ValueError:  # on another drive
        relative = ""
    return _Location(str(document.absolute()), relative)


def _find(location: _Location, folder: Path) -> Path:
    # Looking at a network path would make Windows contact whatever server a received project names.
    if location.relative and not PureWindowsPath(location.relative).anchor:
        beside = os.path.abspath(folder / location.relative)  # noqa: PTH100  (also resolves "..")
        if os.path.isfile(beside):  # noqa: PTH113  (Path.is_file raises on an overlong name)
            return Path(beside)
    return Path(location.path)


def _faults(reference: Reference) -> Iterator[str]:
    """What the types allow, but the rest of the program relies on never meeting."""
    for date in (reference.issued, reference.accessed):
        limits = ((date.year, -9999, 9999), (date.month, 1, 12), (date.day, 1, 31))
        if any(part is not None and not low <= part <= high for part, low, high in limits):
            yield "an impossible date"
    if not all(reference.names.values()):
        yield "an empty list of names"
    stretches = [span[1:] for reading in (reference, *reference.candidates) for span in reading.spans]
    if entry := reference.entry:
        stretches += [(entry.start, entry.start), *(span for style in STYLES for span in entry.text.spans(style))]
        if any(place.paragraph < 0 or not 0 <= place.start <= place.end for place in entry.places):
            yield "an impossible place in its document"
        if any(not 0 <= start <= end <= len(entry.text) for start, end in stretches):
            yield "a mark outside its text"

"""The project file: entries, edits, answers and where the documents are."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Any, TypeVar

from docxcite import files
from docxcite.files.stored import MAX_BYTES, Memo, StoredFormat
from docxcite.library.answers import Answer
from docxcite.library.library import Contents
from docxcite.model import Date, FieldSpan, Reference, Span, StyledText
from docxcite.model.reference import new_id
from docxcite.model.styled_text import STYLES
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS

SUFFIX = ".docxcite"
S = TypeVar("S", Span, FieldSpan)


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
    copy_of: str = ""
    """In an autosave, the project whose unsaved work it holds."""


_FORMAT = StoredFormat("project", 1, _ProjectFile, "Open a backup of it, or the original document.")


def save_project(path: Path, contents: Contents, memo: Memo | None = None, copy_of: Path | None = None) -> None:
    documents = {name: _locate(document, path.parent) for name, document in contents.documents.items()}
    _FORMAT.write(path, _ProjectFile(contents.references, documents, contents.answers, str(copy_of or "")), memo)


def load_project(path: Path) -> Contents:
    return decode_project(files.read_bytes(path, MAX_BYTES), path)


def load_copy(path: Path) -> tuple[Contents, Path | None]:
    """An autosave, and the project that it is a copy of."""
    stored = _FORMAT.read(path)
    return _contents(stored, path), Path(stored.copy_of) if stored.copy_of else None


def decode_project(data: bytes, path: Path) -> Contents:
    return _contents(_FORMAT.decode(data, str(path)), path)


def _contents(stored: _ProjectFile, path: Path) -> Contents:
    references: dict[str, Reference] = {}
    for reference in map(_repaired, stored.references):
        unique = (
            reference if reference.id.isalnum() and reference.id not in references else replace(reference, id=new_id())
        )
        references[unique.id] = unique
    documents = {name: _find(location, path.parent) for name, location in stored.documents.items()}
    return Contents(tuple(references.values()), documents, stored.answers)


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


def _repaired(reference: Reference) -> Reference:
    """Without what the types allow but the program relies on never meeting. One such fault must not cost a project."""
    changes: dict[str, Any] = {
        "issued": _possible(reference.issued),
        "accessed": _possible(reference.accessed),
        **_in_their_places(reference),
        "spans": (),
        "candidates": (),
    }
    if entry := reference.entry:
        length = len(entry.text)

        def within(spans: tuple[S, ...]) -> tuple[S, ...]:
            return tuple(span for span in spans if 0 <= span[-2] <= span[-1] <= length)

        placed = all(place.paragraph >= 0 and 0 <= place.start <= place.end for place in entry.places)
        text = StyledText(entry.text.text, *(within(entry.text.spans(style)) for style in STYLES))
        start = entry.start if 0 <= entry.start <= length else 0
        changes["entry"] = replace(entry, text=text, start=start, places=entry.places if placed else ())
        changes["spans"] = within(reference.spans)
        changes["candidates"] = tuple(each for each in reference.candidates if within(each.spans) == each.spans)
    return replace(reference, **changes)


def _in_their_places(reference: Reference) -> dict[str, Any]:
    """Names under a key that is no role, and text under one that needs names or a date, are kept in the note."""
    names = {role: people for role, people in reference.names.items() if people and role in NAME_FIELDS}
    fields = {key: text for key, text in reference.fields.items() if key not in NAME_FIELDS and key not in DATE_FIELDS}
    strays = [f"{key}: {text}" for key, text in reference.fields.items() if key not in fields and text]
    strays += [f"{role}: {each}" for role, people in reference.names.items() if role not in names for each in people]
    if strays:
        fields["note"] = "; ".join(filter(None, (fields.get("note"), *strays)))
    return {"names": names, "fields": fields}


def _possible(date: Date) -> Date:
    """Numbers that are no date are kept as words."""
    limits = ((date.year, -9999, 9999), (date.month, 1, 12), (date.day, 1, 31))
    if all(part is None or low <= part <= high for part, low, high in limits):
        return date
    numbers = "-".join(str(part) for part, _, _ in limits if part is not None)
    return Date(suffix=date.suffix, season=date.season, literal=date.literal or numbers)

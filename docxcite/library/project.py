"""The project file: entries, edits, answers and where the documents are."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from docxcite import files
from docxcite.files.schema import TEXT, Key, ListOf, MapOf, Object, expect
from docxcite.files.stored import MAX_BYTES, Memo, StoredFormat
from docxcite.library.answers import ANSWERS, Answer
from docxcite.library.intentions import Decision, Fate, Sorting
from docxcite.library.library import Contents
from docxcite.library.storage.intentions import DECISION, FATE, SORTING, is_possible
from docxcite.library.storage.migrations import reference_from_version_1
from docxcite.library.storage.references import REFERENCE
from docxcite.library.storage.repair import repaired
from docxcite.model import Reference
from docxcite.model.reference import new_id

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
    fates: Mapping[str, Fate] = field(default_factory=dict)
    decisions: tuple[Decision, ...] = ()
    sortings: tuple[Sorting, ...] = ()
    copy_of: str = ""
    """In an autosave, the project whose unsaved work it holds."""


def _from_version_1(project: dict[str, Any]) -> None:
    for reference in expect(project.get("references", []), list):
        reference_from_version_1(reference)


_LOCATION = Object(_Location, Key("path", "path", TEXT), Key("relative", "relative", TEXT, ""))
_SCHEMA = Object(
    _ProjectFile,
    Key("references", "references", ListOf(REFERENCE)),
    Key("documents", "documents", MapOf(_LOCATION), {}),
    Key("answers", "answers", ANSWERS, {}),
    Key("fates", "fates", MapOf(FATE), {}),
    Key("decisions", "decisions", ListOf(DECISION), []),
    Key("sortings", "sortings", ListOf(SORTING), []),
    Key("copy_of", "copy_of", TEXT, ""),
)
_FORMAT = StoredFormat[_ProjectFile](
    "project", _SCHEMA, "Open a backup of it, or the original document.", [_from_version_1]
)


def save_project(path: Path, contents: Contents, memo: Memo | None = None, copy_of: Path | None = None) -> None:
    documents = {name: _locate(document, path.parent) for name, document in contents.documents.items()}
    intentions = contents.fates, tuple(contents.decisions.values()), contents.sortings
    stored = _ProjectFile(contents.references, documents, contents.answers, *intentions, str(copy_of or ""))
    _FORMAT.write(path, stored, memo)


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
    for reference in map(repaired, stored.references):
        unique = (
            reference if reference.id.isalnum() and reference.id not in references else replace(reference, id=new_id())
        )
        references[unique.id] = unique
    documents = {name: _find(location, path.parent) for name, location in stored.documents.items()}
    fates = {
        key: replace(fate, reference=fate.reference and replace(repaired(fate.reference), id=key))
        for key, fate in stored.fates.items()
        if is_possible(fate, in_library=key in references)
    }
    decisions = {decision.anchor: decision for decision in stored.decisions}
    return Contents(tuple(references.values()), documents, stored.answers, fates, decisions, stored.sortings)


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

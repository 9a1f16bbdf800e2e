"""A document and its entries, read once for all the plans and checks that follow."""

import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.library import loading
from docxcite.model import Reference
from docxcite.parse import ParseOptions
from docxcite.read import Document
from docxcite.read.package import Package
from docxcite.word.rewriting.record import Record, read_record

Progress = Callable[[int, int], None]


@dataclass(frozen=True, slots=True)
class Reading:
    path: Path
    stamp: tuple[int, int]
    """The file's size and time."""
    document: Document
    found: tuple[Reference, ...]
    """Its entries as they are parsed, or as an earlier rewrite left them on record."""
    problems: tuple[str, ...]
    record: Record | DocxciteError
    """A record that cannot be read stops a rewrite, which would replace it, but not a check."""

    @property
    def is_out_of_date(self) -> bool:
        return stamp_of(self.path) != self.stamp

    def refuse_if_out_of_date(self) -> None:
        if self.is_out_of_date:
            raise changed_error(self.path)


def changed_error(path: Path) -> DocxciteError:
    return DocxciteError(f"{path}: the document has changed since it was read. Try again.")


def read(path: Path, options: ParseOptions | None = None, progress: Progress | None = None) -> Reading:
    stamp, loaded = stamp_of(path), loading.load(path, options, progress)
    if not loaded.document:
        raise DocxciteError(f"{path}: this is a bibliography, with no text around it. Choose the Word document.")
    found, record = loaded.references, _record_in(path)
    if isinstance(record, Record):
        found = [each for parsed in found for each in record.recalled(parsed)]
    return Reading(path, stamp, loaded.document, tuple(found), tuple(map(str, loaded.problems)), record)


def _record_in(path: Path) -> Record | DocxciteError:
    if not is_word_package(path):
        return Record()
    try:
        with Package(path) as package:
            return read_record(package)
    except DocxciteError as error:
        return error


def is_word_package(path: Path) -> bool:
    return path.suffix.lower() != ".odt" and files.is_file(path) and zipfile.is_zipfile(path)


def stamp_of(path: Path) -> tuple[int, int]:
    """Zeros for what is no file, such as standard input or a document that has gone."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return 0, 0
    return status.st_size, status.st_mtime_ns

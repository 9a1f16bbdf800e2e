"""Writing a plan's copy. The document itself is never written to."""

import os
import zipfile
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.read.opening import WORD_SUFFIXES
from docxcite.read.package import Package
from docxcite.word.editing.archive import write_copy
from docxcite.word.rewriting.plan import Plan


def is_word_package(path: Path) -> bool:
    return path.suffix.lower() != ".odt" and os.path.isfile(path) and zipfile.is_zipfile(path)  # noqa: PTH113


def stamp_of(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except OSError as error:
        raise files.unreadable(path, error) from error
    return status.st_size, status.st_mtime_ns


def suggested_output(document: Path) -> Path:
    return document.with_name(f"{document.stem} (rewritten){_suffix(document)}")


def _suffix(document: Path) -> str:
    return document.suffix.lower() if document.suffix.lower() in WORD_SUFFIXES else ".docx"


def check_output(document: Path, output: Path) -> None:
    if files.same_file(document, output):
        raise DocxciteError(f"{output}: this is the document itself, which is never changed. Give the copy a new name.")
    if output.suffix.lower() != _suffix(document):
        raise DocxciteError(f"{output}: Word would not open the copy under this name. End it in {_suffix(document)}.")


def is_out_of_date(plan: Plan) -> bool:
    return stamp_of(plan.document) != plan.stamp


def save_copy(plan: Plan, output: Path) -> None:
    check_output(plan.document, output)

    def refuse_a_mixture() -> None:
        if is_out_of_date(plan):
            raise DocxciteError(f"{plan.document}: the document has changed since it was read. Try again.")

    refuse_a_mixture()
    with Package(plan.document) as package:
        files.write_atomic(output, lambda file: write_copy(package, plan.parts, file), before_replace=refuse_a_mixture)

"""Writing a plan's copy. The document itself is never written to."""

import zipfile
from collections.abc import Callable
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.library.outputs import check_copy
from docxcite.read.package import Package
from docxcite.word.editing.archive import write_copy
from docxcite.word.rewriting.plan import Plan


def is_word_package(path: Path) -> bool:
    return path.suffix.lower() != ".odt" and files.is_file(path) and zipfile.is_zipfile(path)


def stamp_of(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except OSError as error:
        raise files.unreadable(path, error) from error
    return status.st_size, status.st_mtime_ns


def is_out_of_date(plan: Plan) -> bool:
    return stamp_of(plan.document) != plan.stamp


def save_copy(plan: Plan, output: Path, tell: Callable[[str], object] = lambda _: None) -> None:
    """A file that stood at `output` is kept beside it, and `tell` is given the sentence that says so."""
    check_copy(plan.document, output)

    def refuse_a_mixture() -> None:
        if is_out_of_date(plan):
            raise DocxciteError(f"{plan.document}: the document has changed since it was read. Try again.")

    refuse_a_mixture()
    with Package(plan.document) as package:
        written = files.write_output(
            output, lambda file: write_copy(package, plan.parts, file), before_replace=refuse_a_mixture
        )
    for note in written.notes():
        tell(note)

"""Writing a plan's copy. The document itself is never written to."""

from collections.abc import Callable
from pathlib import Path

from docxcite import files
from docxcite.library.outputs import check_copy
from docxcite.read.package import Package
from docxcite.word.editing.archive import write_copy
from docxcite.word.rewriting.applying import changed_parts
from docxcite.word.rewriting.plan import Plan
from docxcite.word.rewriting.reading import changed_error, stamp_of


def is_out_of_date(plan: Plan) -> bool:
    return stamp_of(plan.document) != plan.stamp


def save_copy(plan: Plan, output: Path, tell: Callable[[str], object] = lambda _: None) -> None:
    """A file that stood at `output` is kept beside it, and `tell` is given the sentence that says so."""
    check_copy(plan.document, output)

    def refuse_a_mixture() -> None:
        if is_out_of_date(plan):
            raise changed_error(plan.document)

    refuse_a_mixture()
    parts = changed_parts(plan)
    with Package(plan.document) as package:
        written = files.write_output(
            output, lambda file: write_copy(package, parts, file), before_replace=refuse_a_mixture
        )
    for note in written.notes():
        tell(note)

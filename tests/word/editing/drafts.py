"""Editing a tiny document, and saving its copy."""

from contextlib import contextmanager

from docxcite.read import read_document
from docxcite.read.package import Package
from docxcite.word.editing.archive import Parts, write_copy
from docxcite.word.editing.working_copy import WorkingCopy
from tools.checks.word_validity import breaches


@contextmanager
def editing(source, copy, *, tracked=True):
    """Fails if the copy breaks a rule of the format that the source keeps."""
    with Package(source) as package:
        parts = Parts(package)
        draft = WorkingCopy(parts, read_document(source), tracked=tracked)
        yield draft
        draft.finish()
        with copy.open("wb") as file:
            write_copy(package, parts.changed(), file)
    assert breaches(copy) <= breaches(source)

"""BibLaTeX: BibTeX's syntax, with more types, other field names, ISO dates and no need to spell out accents."""

from collections.abc import Sequence

from docxcite.formats.bibtex import read, to_records
from docxcite.formats.bibtex.syntax import format_file
from docxcite.model import Reference

__all__ = ["read", "write"]


def write(references: Sequence[Reference]) -> bytes:
    return format_file(to_records(references, biblatex=True))

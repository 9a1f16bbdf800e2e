"""BibTeX. Reading takes BibLaTeX too."""

from collections.abc import Sequence

from docxcite.formats.bibtex.latex import to_latex, to_unicode
from docxcite.formats.bibtex.reading import to_reference, to_references
from docxcite.formats.bibtex.syntax import Record, format_file, format_record, scan
from docxcite.formats.bibtex.writing import to_record, to_records
from docxcite.formats.imported import Imported
from docxcite.model import Reference

__all__ = [
    "Record",
    "format_record",
    "read",
    "read_text",
    "scan",
    "to_latex",
    "to_record",
    "to_records",
    "to_reference",
    "to_references",
    "to_unicode",
    "write",
]


def read(data: bytes, name: str) -> Imported:
    from docxcite.files.decoding import decode

    return read_text(decode(data, name), name)


def read_text(text: str, name: str) -> Imported:
    records, problems = scan(text, name)
    return Imported(to_references(records, name), problems)


def write(references: Sequence[Reference]) -> bytes:
    return format_file(to_records(references))

"""Finding the reference lists among paragraphs, and splitting them into entries."""

from collections.abc import Iterable

from docxcite.model import Entry
from docxcite.read.document import Document, FoundLists

__all__ = ["entries_from", "find_entries", "find_lists"]


def find_entries(document: Document) -> list[Entry]:
    """The entries of all the document's reference lists, in order. A document with no list has none."""
    return find_lists(document).entries


def find_lists(document: Document) -> FoundLists:
    from docxcite.lists import finding

    return finding.find_lists(document)


def entries_from(document: Document, paragraph_indexes: Iterable[int]) -> list[Entry]:
    """The entries in paragraphs that the user picked. None of their text is left out."""
    from docxcite.lists import finding

    return finding.entries_from(document, paragraph_indexes)

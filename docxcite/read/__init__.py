"""Files to styled paragraphs, and paragraphs to entries."""

from collections.abc import Iterable

from docxcite.model import Entry
from docxcite.read.document import Document, Found, Paragraph
from docxcite.read.opening import read_document
from docxcite.read.plain_text import text_document

__all__ = ["Document", "Paragraph", "entries_from", "find_entries", "find_lists", "read_document", "text_document"]


def find_entries(document: Document) -> list[Entry]:
    """The entries of all the document's reference lists, in order. A document with no list has none."""
    return find_lists(document).entries


def find_lists(document: Document) -> Found:
    from docxcite.read.lists import finding

    return finding.find_lists(document)


def entries_from(document: Document, paragraph_indexes: Iterable[int]) -> list[Entry]:
    """The entries in paragraphs that the user picked. None of their text is left out."""
    from docxcite.read.lists import finding

    return finding.entries_from(document, paragraph_indexes)

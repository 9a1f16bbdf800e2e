"""Documents and text as styled paragraphs."""

from docxcite.read.document import Document, Paragraph
from docxcite.read.opening import read_document
from docxcite.read.plain_text import text_document

__all__ = ["Document", "Paragraph", "read_document", "text_document"]

"""A PDF's text layer as paragraphs: glyphs, then lines, columns without running heads, and paragraphs."""

from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.garbage_collector import without_collection
from docxcite.read.document import Document
from docxcite.read.pdf.columns import in_columns
from docxcite.read.pdf.furniture import without_furniture
from docxcite.read.pdf.joining import Joiner
from docxcite.read.pdf.line_numbers import without_line_numbers
from docxcite.read.pdf.paragraphs import paragraphs_of
from docxcite.read.pdf.text_layer import Page, read_pages

_LEAST_LETTERS = 100
"""A scanned page may have a library's stamp or a page number as text."""
_MOST_UNREADABLE = 0.3
_MOST_PAGES_NAMED = 10
_RECOGNISE = "Run text recognition (OCR) on it, or type or paste its references."


@without_collection()
def read_pdf(data: bytes, shown: str) -> Document:
    name = Path(shown).name
    pages = [page._replace(lines=without_line_numbers(page.lines)) for page in read_pages(data, shown)]
    pages = without_furniture(pages)
    scanned = [number for number, page in enumerate(pages, 1) if page.is_picture and _letters(page) < _LEAST_LETTERS]
    letters = sum(map(_letters, pages))
    if len(scanned) == len(pages) or not letters:
        raise DocxciteError(f"{shown}: this PDF is a scan, with pictures of pages and no text. {_RECOGNISE}")
    if sum(line.text.text.count("\ufffd") for page in pages for line in page.lines) > _MOST_UNREADABLE * letters:
        raise DocxciteError(f"{shown}: this PDF's fonts do not say which letters they show. {_RECOGNISE}")
    lines = in_columns(pages)
    joiner = Joiner([each.line for each in lines])
    paragraphs = paragraphs_of(lines, joiner)
    limits.check_paragraphs(len(paragraphs), shown)
    warnings = [_scanned_pages(name, scanned)] if scanned else []
    if joiner.doubtful_links:
        links = "; ".join(dict.fromkeys(joiner.doubtful_links))
        warnings.append(f"{name} breaks links at a hyphen that may be no part of them. Check the last one in: {links}")
    return Document(name, tuple(paragraphs), warnings=tuple(warnings))


def _letters(page: Page) -> int:
    return sum(len(line.text) for line in page.lines)


def _scanned_pages(name: str, numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers[:_MOST_PAGES_NAMED])) + " and more" * (len(numbers) > _MOST_PAGES_NAMED)
    return (
        f"{name} has a scan or picture in place of text on page{'s' * (len(numbers) > 1)} {listed}, which was not read."
    )

"""The most that is read. Each limit is far above what real documents need; docs/reference/limits.md states them."""

from docxcite.errors import DocxciteError

MB = 2**20

WORD_FILE_BYTES = 2048 * MB
"""A Word file on disk. Its pictures are never unpacked, so this costs no memory."""
CONVERTED_FILE_BYTES = 500 * MB
PACKAGE_MEMBERS = 50_000
UNPACKED_BYTES = 200 * MB
"""All the parts that are read from one Word file, together."""
XML_NODES = 5_000_000
"""Elements and attributes in one XML file or part. Each takes 100 to 250 bytes of memory."""
XML_DEPTH = 256
"""The XML library enforces this one itself."""
PARAGRAPHS = 500_000
"""A line break starts one too."""
TEXT_PIECES = 1_500_000
"""Runs of text and tabs in one part of a Word file. Each takes about 600 bytes of memory."""
LINE_CHARACTERS = 2_000_000
"""One line may hold a whole list that lost its line breaks."""
ENTRY_CHARACTERS = 100_000
PDF_PAGES = 5_000
PDF_CHARACTERS = 10_000_000
MARKDOWN_CHARACTERS = 20_000_000
CONVERSION_SECONDS = 180


def check_paragraphs(count: int, name: str) -> None:
    if count > PARAGRAPHS:
        raise DocxciteError(f"{name}: it has more than {PARAGRAPHS:,} paragraphs. Split it into smaller files.")


def check_text_pieces(count: int, name: str) -> None:
    if count > TEXT_PIECES:
        raise DocxciteError(f"{name}: it has more than {TEXT_PIECES:,} runs of text. Split it into smaller files.")


def too_long(text: str, what: str, limit: int, name: str) -> DocxciteError:
    return DocxciteError(
        f'{name}: the {what} that starts "{" ".join(text[:40].split())}" is longer than {limit:,} characters. '
        "Put each reference in a paragraph of its own."
    )

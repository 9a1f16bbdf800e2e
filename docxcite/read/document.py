"""A document as styled paragraphs. Word files and plain text look the same from here on."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from docxcite.model import Entry, Span, StyledText
from docxcite.read.composition import Composition

BULLET = "•"
Story = Literal["body", "textbox", "footnote", "endnote", "header", "footer", "comment", "deleted"]


class Paragraph(NamedTuple):
    text: StyledText
    """Composed (NFC). A tab is "\\t" and a line or page break "\\n"."""
    part: str = ""
    """The zip member, or "" in plain text."""
    ordinal: int = 0
    """Its position among all the w:p of its part, or among the lines of a text, from 0."""
    story: Story = "body"
    style: str = ""
    """The paragraph style's name."""
    label: str = ""
    """What Word puts before it: a list number, a bullet, or in a note's first paragraph the note's number."""
    outline: int = 0
    """Its level as a heading, from 1."""
    left: int = 0
    first_line: int = 0
    """Indents in twentieths of a point. A hanging indent is a negative first line."""
    centered: bool = False
    runs_on: bool = False
    """Its paragraph mark is deleted or hidden, so it shows as one with the next."""
    cell: tuple[int, int, int] | None = None
    """Table, row and column."""
    note: str = ""
    """The w:id of its footnote or endnote."""
    region: Literal["", "bibliography", "contents"] = ""
    """The kind of field that its text lies in."""
    citations: tuple[tuple[int, int, str], ...] = ()
    """The start, end and `Field.manager` of each citation field."""
    equations: tuple[Span, ...] = ()
    note_links: tuple[Span, ...] = ()
    """Cross-references to notes."""
    note_marks: tuple[tuple[int, Story, str], ...] = ()
    """The offset, story and w:id of each note's mark. A mark has no text."""
    composition: Composition = Composition()
    """How its offsets differ from those of the file's own text, if that has decomposed accents."""
    host: int | None = None
    """For a comment, the index of the paragraph that it is on. For deleted text, that of the paragraph as it shows."""
    authors: tuple[tuple[int, int, str], ...] = ()
    """The start, end and author of each tracked deletion, or of a comment's text."""


@dataclass(frozen=True, slots=True)
class Document:
    name: str
    paragraphs: tuple[Paragraph, ...]
    """The body, with each text box after its anchor; then footnotes; then endnotes. Blank ones are included."""
    records: tuple[dict[str, Any], ...] = ()
    """The CSL-JSON that Zotero and Mendeley embed in their citations, once for each work."""
    word_sources: bytes | None = None
    """Word's own source list, as b:Sources XML, if it has any source."""
    warnings: tuple[str, ...] = ()
    margins: tuple[Paragraph, ...] = ()
    """Headers, footers and comments, then each paragraph with a tracked deletion as it read before its changes.

    They may cite works, but hold no list. Their indexes count on from those of `paragraphs`.
    """
    language: str = ""
    """That of most of its text, such as "es-ES", or "" if the file does not say."""

    def paragraph(self, index: int) -> Paragraph:
        """Of any story."""
        beyond = index - len(self.paragraphs)
        return self.paragraphs[index] if beyond < 0 else self.margins[beyond]


class FoundLists(NamedTuple):
    entries: list[Entry]
    warnings: tuple[str, ...] = ()
    """Sentences that start with the document's name, as its own warnings do."""

"""Places in the text, as an author would look for them in Word."""

from bisect import bisect_right
from dataclasses import dataclass, replace

from docxcite.model import Span
from docxcite.read import Document, Paragraph
from docxcite.word.checking.wording import shorten
from docxcite.word.citations import Citation, CitedWork

_BEFORE, _AFTER = 70, 40
_HEADING = 80
_MARGINS = {"header": "a header", "footer": "a footer", "comment": "a comment", "deleted": "deleted text"}


@dataclass(frozen=True, slots=True)
class Spot:
    where: str
    context: str
    marked: Span
    """The citation within `context`."""

    @property
    def text(self) -> str:
        return self.context[slice(*self.marked)]


def _is_heading(paragraph: Paragraph) -> bool:
    """By its style, or typed as a short line in bold."""
    text = paragraph.text.strip()
    typed = (
        text.bold == ((0, len(text)),) and len(text) < _HEADING and text.text[-1] not in ".,;" and not paragraph.cell
    )
    return bool(text and paragraph.story == "body" and (paragraph.outline or typed))


class Locator:
    """A document has no page numbers until Word lays it out, so places go by headings, tables and notes."""

    def __init__(self, document: Document) -> None:
        self._paragraphs = (*document.paragraphs, *document.margins)
        self._headings = [index for index, paragraph in enumerate(self._paragraphs) if _is_heading(paragraph)]
        self._counted = [
            index
            for index, paragraph in enumerate(self._paragraphs)
            if paragraph.story == "body" and not paragraph.cell and paragraph.text.text.strip()
        ]
        self._note_labels = {(p.story, p.note): p.label for p in reversed(self._paragraphs) if p.note}

    def spot(self, citation: Citation, item: CitedWork | None = None) -> Spot:
        """Of several works cited by name in one bracket, only `item` is marked."""
        if item and not item.label and not citation.name and len(citation.items) > 1:
            citation = replace(citation, start=item.start, end=item.end)
        text = self._paragraphs[citation.paragraph].text.text
        near_name = citation.name and citation.start - citation.name[1] < _BEFORE
        start = citation.name[0] if citation.name and near_name else citation.start
        before, after = text[max(0, start - _BEFORE) : start], text[citation.end : citation.end + _AFTER]
        if start > _BEFORE:
            before = "…" + before[before.find(" ", 0, 25) + 1 :]
        if citation.end + _AFTER < len(text):
            after = after[: max(after.rfind(" "), 0) or None] + "…"
        context = (before.lstrip() + text[start : citation.end] + after.rstrip()).replace("\t", " ").replace("\n", " ")
        offset = len(before.lstrip())
        return Spot(self._where(citation.paragraph), context, (offset, offset + citation.end - start))

    def _where(self, index: int) -> str:
        paragraph = self._paragraphs[index]
        if margin := _MARGINS.get(paragraph.story):
            return margin if paragraph.host is None else f"{margin} at {self._where(paragraph.host)}"
        if paragraph.note:
            return f"{paragraph.story} {self._note_labels[paragraph.story, paragraph.note]}".strip()
        above = bisect_right(self._headings, index)
        heading = self._headings[above - 1] if above else -1
        title = f"“{shorten(self._paragraphs[heading].text.text, 50)}”" if heading >= 0 else ""
        if heading == index:
            return f"the heading {title}"
        if paragraph.cell:
            place = f"row {paragraph.cell[1] + 1} of a table"
        elif paragraph.story == "textbox":
            place = "a text box"
        else:
            place = f"paragraph {bisect_right(self._counted, index) - bisect_right(self._counted, heading)}"
        return f"{place} under {title}" if title else place

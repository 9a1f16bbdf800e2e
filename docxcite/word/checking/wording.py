"""Naming entries and places so that an author can find them in Word."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace

from docxcite.model import Reference
from docxcite.read import Document, Paragraph
from docxcite.word.checking.findings import Spot
from docxcite.word.citations import Citation, CitedWork
from docxcite.word.citations.labels import label_of

_BEFORE, _AFTER = 70, 40
_HEADING = 80
_NO_QUOTES = str.maketrans("", "", '“”„"')


def shorten(text: str, length: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[:length].rsplit(" ", 1)[0].rstrip(",;:.") + "…"


def listed(parts: Iterable[str], limit: int = 12) -> str:
    """ "a, b and c"."""
    words = list(parts)
    *first, last = words if len(words) <= limit else [*words[: limit - 1], f"{len(words) - limit + 1} more"]
    return f"{', '.join(first)} and {last}" if first else last


def authors_of(reference: Reference) -> str:
    names = [shorten(person.surname, 50) for person in reference.creators]
    if not names:
        typed = reference.original[reference.entry.start :] if reference.entry else ""
        title = shorten(reference.text_of("title") or typed, 40)
        return f"“{title.translate(_NO_QUOTES)}”"
    return f"{names[0]} et al." if len(names) > 2 or reference.et_al & {"author"} else " and ".join(names)


def name_of(reference: Reference) -> str:
    """ "Lee et al. (2020)", or in a numbered list "entry 4 (Lee et al.)"."""
    if label := label_of(reference):
        return f"entry {label} ({authors_of(reference)})"
    year = reference.issued.year_text
    return f"{authors_of(reference)} ({year})" if year else authors_of(reference)


def opening(reference: Reference) -> str:
    """Its name at the start of a sentence."""
    name = name_of(reference)
    return name[0].upper() + name[1:] if label_of(reference) else name


def as_typed(reference: Reference) -> str:
    entry = reference.entry
    if not entry:
        return f"{name_of(reference)}. {reference.text_of('title')}"
    return " ".join((reference.original if entry.start else f"{entry.label} {reference.original}").split())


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
        self._paragraphs = document.paragraphs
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
        if paragraph.note:
            return f"{paragraph.story} {self._note_labels[paragraph.story, paragraph.note]}".strip()
        heading = next(iter(self._headings[: bisect_right(self._headings, index)][-1:]), -1)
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

"""Where a document's reference lists are."""

import re
from collections.abc import Iterable

from docxcite.model import Entry, Place
from docxcite.read.document import Document


def find_entries(document: Document) -> list[Entry]:
    paragraphs = document.paragraphs
    heading = re.compile(r"\W*(references|bibliography|works cited|literature cited)\W*$", re.IGNORECASE)
    starts = [index + 1 for index, paragraph in enumerate(paragraphs) if heading.match(paragraph.text.text)]
    if not starts and paragraphs and paragraphs[0].part:
        return []
    start = max(starts, default=0)
    ends = (i for i in range(start, len(paragraphs)) if paragraphs[i].outline or paragraphs[i].note)
    return entries_from(document, range(start, next(ends, len(paragraphs))))


def entries_from(document: Document, paragraph_indexes: Iterable[int]) -> list[Entry]:
    entries = []
    for index in paragraph_indexes:
        paragraph = document.paragraphs[index]
        if text := paragraph.text.strip():
            start = paragraph.text.text.index(text.text)
            label = re.match(r"(\[\w+\]|\d{1,3}\.)\s*|", text.text)
            assert label
            place = Place(index, start, start + len(text))
            entries.append(Entry(text, document.name, label[1] or paragraph.label, label.end(), places=(place,)))
    return entries

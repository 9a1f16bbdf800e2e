"""Pasted text, all of which the user means as references."""

from docxcite.formats import registry
from docxcite.library.loading import Loaded, Progress, load_text
from docxcite.lists import entries_from, find_entries
from docxcite.parse import ParseOptions, parse_entries
from docxcite.read.opening import document_from_text

NAME = "Pasted text"
_HEADING_WORDS = 4


def load_pasted(text: str, options: ParseOptions, progress: Progress | None = None) -> Loaded:
    """A line that does not look like a reference is kept too. Only a heading above the list is left out."""
    if registry.by_content(text):
        return load_text(text, NAME, options, progress)
    document = document_from_text(text, NAME)
    lines = [at for at, paragraph in enumerate(document.paragraphs) if paragraph.text.text.strip()]
    found = find_entries(document)
    if found and all(place.paragraph > lines[0] for place in found[0].places):
        first = document.paragraphs[lines[0]].text.text
        lines = lines[1:] if len(first.split()) <= _HEADING_WORDS and not any(map(str.isdigit, first)) else lines
    return Loaded(parse_entries(entries_from(document, lines), options, progress=progress))

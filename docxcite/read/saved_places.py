"""The places in projects of release 1.0, which counted a decomposed accent as a character of its own."""

from dataclasses import replace

from docxcite.model import Place, Reference
from docxcite.read.document import Document


def with_composed_places(reference: Reference, document: Document) -> Reference:
    """With its entry's places moved to the composed text, if that is where the entry is. Otherwise as it was.

    Only the document can tell how many accents stand before an entry, so opening the project cannot do this.
    """
    entry, paragraphs = reference.entry, document.paragraphs
    if not entry or any(place.paragraph >= len(paragraphs) for place in entry.places):
        return reference
    places = tuple(
        Place(place.paragraph, *paragraphs[place.paragraph].composition.composed_span(place.start, place.end))
        for place in entry.places
    )
    if places == entry.places:
        return reference
    found = "".join(paragraphs[place.paragraph].text.text[place.start : place.end] for place in places)
    with_and_without_label = (entry.text.text, entry.text.text[entry.start :])
    if _without_spaces(found) not in map(_without_spaces, with_and_without_label):
        return reference
    return replace(reference, entry=replace(entry, places=places))


def _without_spaces(text: str) -> str:
    return "".join(text.split())

"""Carrying the user's corrections over to a document that may have been edited in Word since."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.model import Reference
from docxcite.read import Document
from docxcite.read.saved_places import with_composed_places
from docxcite.text.spelling import bare
from docxcite.word.citations.prose import is_in


def with_corrections(document: Document, fresh: Sequence[Reference], corrected: Sequence[Reference]) -> list[Reference]:
    """The document's references as they are read now, each replaced by the corrected one that has the same text."""
    corrected = [with_composed_places(known, document) for known in corrected]
    corrected = sorted(corrected, key=lambda known: not known.entry or known.entry.source != document.name)
    found_again = {reference.entry.places for reference in fresh if reference.entry}
    by_text: dict[str, list[Reference]] = {}
    recut: dict[tuple[int, int], Reference] = {}  # picked, split or merged by the user
    for known in corrected:
        if known.entry and known.entry.places not in found_again and is_in(known.entry, document):
            recut.setdefault(start_of(known), known)
        else:
            by_text.setdefault(_identity(known), []).append(known)

    covered = {place.paragraph for known in recut.values() if known.entry for place in known.entry.places}
    current = list(recut.values())
    for reference in fresh:
        if same := by_text.get(_identity(reference)):
            current.append(replace(same.pop(0), entry=reference.entry))
        elif start_of(reference)[0] not in covered:
            current.append(reference)
    return sorted(current, key=start_of)


def _identity(reference: Reference) -> str:
    """Without its number, which changes when an entry is added. One of Word's sources is known by its tag."""
    entry = reference.entry
    return bare(reference.original[entry.start :]) if entry and entry.places else reference.key or reference.id


def start_of(reference: Reference) -> tuple[int, int]:
    places = reference.entry.places if reference.entry else ()
    return (places[0].paragraph, places[0].start) if places else (-1, 0)

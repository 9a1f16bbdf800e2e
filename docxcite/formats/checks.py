"""Doubts about an imported record, whatever its format."""

from docxcite.formats import provenance
from docxcite.model import Reference, Status
from docxcite.text.names import lines as names


def checked(reference: Reference) -> Reference:
    """The reference, marked for review if the file held it in a shape that cannot be right."""
    if reference.status is not Status.OK:
        return reference
    if not (reference.fields or reference.names or reference.original):
        return provenance.flagged(reference, "The record has no title, names or other text.")
    for role, people in reference.names.items():
        if muddled := next(filter(names.is_muddled, people), None):
            return provenance.flagged(reference, f"“{muddled}” seems to be several names in the place of one.", role)
    return reference

"""Doubts about an imported record, whatever its format."""

from docxcite.model import Doubt, DoubtKind, Reference, Status
from docxcite.text.spelling import bare
from docxcite.validation import impossible_values, missing_values


def checked(reference: Reference) -> Reference:
    """The reference, marked for review if it lacks what its type needs or has a value that cannot be right."""
    if reference.status is Status.FAILED:
        return reference
    if not (reference.fields or reference.names or reference.original):
        found = [Doubt("", DoubtKind.EMPTY_RECORD)]
    elif reference.original:
        found = [doubt for doubt in impossible_values(reference) if not _is_as_typed(reference, doubt.field)]
    else:
        found = [*impossible_values(reference), *_newly_missing(reference)]
    reasons, fields = {doubt.reason for doubt in reference.doubts}, {doubt.field for doubt in reference.doubts} - {""}
    return reference.with_doubts(*(each for each in found if each.reason not in reasons and each.field not in fields))


def _newly_missing(reference: Reference) -> list[Doubt]:
    """Our own export may have said already that the parser found nothing for a field."""
    said = {doubt.reason for doubt in reference.doubts}
    pairs = zip(missing_values(reference), missing_values(reference, DoubtKind.NOT_FOUND), strict=True)
    return [missing for missing, not_found in pairs if not_found.reason not in said]


def _is_as_typed(reference: Reference, field: str) -> bool:
    """Our own export of a typed entry says what its author decided. Only a value that was changed since is news."""
    return bare(reference.text_of(field)) in bare(reference.original)

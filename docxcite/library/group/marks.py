"""The mark "to be checked", which the file holds in the fields that `docxcite convert` writes."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.formats import bibtex
from docxcite.formats.bibtex.layout import DOUBTS, STATUS
from docxcite.model import Doubt, Entry, Reference, Status, StyledText

MARK_FIELDS = (STATUS, DOUBTS)


def marked(entry: bibtex.Record, doubts: Sequence[Doubt], original: str) -> bibtex.Record:
    """With the reasons, and with the text that it was read from, to check it against."""
    doubted = Reference(entry=Entry(StyledText(original)), status=Status.REVIEW, doubts=tuple(doubts))
    remarks = {name: text for name, text in bibtex.to_record(doubted).fields.items() if name != "entrysubtype"}
    own = {name: value for name, value in entry.fields.items() if name not in MARK_FIELDS}
    return replace(entry, fields=own | {name: value for name, value in remarks.items() if name not in own})


def as_checked(entry: bibtex.Record) -> bibtex.Record:
    fields = {name: value for name, value in entry.fields.items() if name != DOUBTS}
    return replace(entry, fields=fields | {STATUS: Status.OK.value})


def as_corrected(entry: bibtex.Record) -> bibtex.Record:
    """An entry that could not be read is exported as its typed text, which would hide a member's corrections."""
    has_failed = entry.fields.get(STATUS, "").strip().lower() == Status.FAILED
    return replace(entry, fields=entry.fields | {STATUS: Status.REVIEW.value}) if has_failed else entry

"""The values that every other layer passes around. All are immutable."""

from docxcite.model.date import Date
from docxcite.model.doubt import Doubt, DoubtKind
from docxcite.model.entry import Entry, Place
from docxcite.model.person import Person
from docxcite.model.reference import Candidate, FieldSpan, Reference, Status
from docxcite.model.styled_text import Span, StyledText

__all__ = [
    "Candidate",
    "Date",
    "Doubt",
    "DoubtKind",
    "Entry",
    "FieldSpan",
    "Person",
    "Place",
    "Reference",
    "Span",
    "Status",
    "StyledText",
]

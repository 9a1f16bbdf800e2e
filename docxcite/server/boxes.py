"""The boxes of the record form: which a type has, and beside which a doubt is shown."""

from collections.abc import Iterable
from dataclasses import dataclass

from docxcite.formats.bibtex import layout
from docxcite.model import Doubt, DoubtKind
from docxcite.model.types import type_of

ENTRY_TYPES = {
    "article": "Article",
    "book": "Book",
    "incollection": "Chapter in a collection",
    "inbook": "Part of a book",
    "inproceedings": "Conference paper",
    "conference": "Conference paper (older name)",
    "proceedings": "Conference proceedings",
    "phdthesis": "PhD thesis",
    "mastersthesis": "Master’s thesis",
    "techreport": "Report",
    "manual": "Manual",
    "booklet": "Booklet",
    "unpublished": "Unpublished work",
    "misc": "Web page or other",
}
_COMMON = ("author", "year", "month", "volume", "number", "pages", "publisher", "institution", "doi", "url")
_DATE_BOXES = {
    "issued": {"year": "Year", "month": "Month"},
    "accessed": {"urldate": "Accessed"},
    "original-date": {"origdate": "Original date"},
}
_ABOUT_THE_MONTH = (DoubtKind.NOT_A_DATE, DoubtKind.NO_SUCH_DAY)


@dataclass(frozen=True, slots=True)
class Box:
    name: str
    """BibTeX's."""
    label: str
    field: str = ""
    """The reference's field that it fills."""
    required: bool = False

    @property
    def is_common(self) -> bool:
        """The others are folded away while they are empty."""
        return self.name in _COMMON

    @property
    def holds_people(self) -> bool:
        return self.name in layout.ROLES


def boxes_of(entry_type: str) -> list[Box]:
    work = type_of(layout.csl_type(entry_type, {}))
    names = {field: sources[0] for field, sources in layout.SOURCES.items()} | layout.usual_sources(entry_type)
    names |= {role: name for name, role in layout.ROLES.items()}
    return [
        Box(name, label, field, field in work.required and name != "month")
        for field in work.fields
        for name, label in (_DATE_BOXES.get(field) or {names[field]: work.label_of(field)}).items()
    ]


def reasons_by_box(entry_type: str, doubts: Iterable[Doubt]) -> dict[str, str]:
    """Those that have no box are under ""."""
    box_of = {box.field: box.name for box in reversed(boxes_of(entry_type))}
    reasons: dict[str, str] = {}
    for doubt in doubts:
        name = box_of.get(doubt.field, "")
        if name == "year" and doubt.kind in _ABOUT_THE_MONTH:
            name = "month"
        reasons[name] = f"{reasons.get(name, '')} {doubt.reason}".lstrip()
    return reasons

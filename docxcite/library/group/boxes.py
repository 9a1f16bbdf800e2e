"""The boxes of the record form: which a type has, and beside which a doubt is shown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from docxcite.formats.bibtex import layout
from docxcite.library.group.field_names import names_in_use, usual_names
from docxcite.library.group.marks import MARK_FIELDS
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
BIBLATEX_TYPES = {"online": "Web page", "report": "Report (BibLaTeX)", "thesis": "Thesis of any degree"}
_COMMON = ("author", "issued", "volume", "issue", "number", "page", "publisher", "DOI", "URL")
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
        return self.field in _COMMON

    @property
    def is_bookkeeping(self) -> bool:
        """Folded away even when it is filled."""
        return self.name in MARK_FIELDS

    @property
    def holds_people(self) -> bool:
        return self.name in layout.ROLES


def type_labels(own_type: str, *, biblatex: bool) -> dict[str, str]:
    """The types to choose from, among them the record's own."""
    known = ENTRY_TYPES | BIBLATEX_TYPES
    return (known if biblatex else ENTRY_TYPES) | {own_type: known.get(own_type, own_type)}


def boxes_of(entry_type: str, filled: Mapping[str, str], *, biblatex: bool) -> list[Box]:
    """A value that is filled has the box of the field that holds it."""
    work = type_of(layout.csl_type(entry_type, {}))
    names = usual_names(entry_type, biblatex=biblatex) | names_in_use(entry_type, filled)
    dates = _date_boxes(filled, biblatex)
    return [
        Box(name, label, field, field in work.required and name != "month")
        for field in work.fields
        for name, label in (dates.get(field) or {names[field]: work.label_of(field)}).items()
    ]


def _date_boxes(filled: Mapping[str, str], biblatex: bool) -> dict[str, dict[str, str]]:
    def in_use(usual: str, other: str) -> str:
        return other if other in filled and usual not in filled else usual

    is_whole = "date" in filled or (biblatex and "year" not in filled)
    return {
        "issued": {"date": "Year or date"} if is_whole else {"year": "Year", "month": "Month"},
        "accessed": {in_use("urldate", "accessed"): "Accessed"},
        "original-date": {in_use("origdate", "origyear"): "Original date"},
    }


def reasons_by_box(boxes: Sequence[Box], doubts: Iterable[Doubt]) -> dict[str, str]:
    """Those that have no box are under ""."""
    box_of = {box.field: box.name for box in reversed(boxes) if box.field}
    reasons: dict[str, str] = {}
    for doubt in doubts:
        name = box_of.get(doubt.field, "")
        if name == "year" and doubt.kind in _ABOUT_THE_MONTH:
            name = "month"
        reasons[name] = f"{reasons.get(name, '')} {doubt.reason}".lstrip()
    return reasons

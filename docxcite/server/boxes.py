"""The boxes of the record form: which a type has, and their text to LaTeX and back."""

import re
from dataclasses import dataclass

from docxcite.formats.bibtex import layout, to_latex, to_unicode
from docxcite.formats.bibtex.latex import from_verbatim, to_protected_title, to_verbatim
from docxcite.model.date import MONTH_NAMES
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
_VERBATIM = ("doi", "url", "crossref", "file")
_DATE_BOXES = {
    "issued": {"year": "Year", "month": "Month"},
    "accessed": {"urldate": "Accessed"},
    "original-date": {"origdate": "Original date"},
}
_MONTHS = {
    spelling: name
    for number, name in enumerate(MONTH_NAMES, 1)
    for spelling in (name.lower(), name[:3].lower(), str(number))
}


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


def box_names(entry_type: str) -> dict[str, str]:
    """For a reference's field, the box beside which a doubt about it is shown."""
    return {box.field: box.name for box in reversed(boxes_of(entry_type))}


def to_value(name: str, text: str, *, accents: bool = True) -> str:
    """LaTeX that prints what was typed."""
    if name in _VERBATIM:
        return to_verbatim(text)
    if name in layout.ROLES:
        people = (person.strip() for person in re.split("[\n;]", text))
        return " and ".join(_person(person, accents) for person in people if person)
    if name == "title":
        return to_protected_title(text, accents=accents)
    if name == "pages":
        text = re.sub(r"(?<=\w)\s*[-–]+\s*(?=\w)", "–", text)
    elif name == "month":
        text = _MONTHS.get(text.strip().lower().lstrip("0"), text)
    return to_latex(text, accents=accents or name == "pages")


def _person(typed: str, accents: bool) -> str:
    if typed.startswith("{") and typed.endswith("}"):
        return f"{{{to_latex(typed[1:-1], accents=accents)}}}"
    return "others" if typed.rstrip(".") == "et al" else to_latex(typed, accents=accents)


def to_text(name: str, latex: str) -> str | None:
    """What to show in a box. None when plain text would lose some of the markup, such as a formula."""
    latex = " ".join(latex.split())
    text = from_verbatim(latex) if name in _VERBATIM else to_unicode(latex)
    has_markup = text != latex
    if name in layout.ROLES:
        people = ((person, to_unicode(person)) for person in latex.split(" and "))
        text = "\n".join(f"{{{plain}}}" if re.fullmatch(r"\{[^\\].*\}", raw) else plain for raw, plain in people)
    return text if not has_markup or latex in (to_value(name, text), to_value(name, text, accents=False)) else None

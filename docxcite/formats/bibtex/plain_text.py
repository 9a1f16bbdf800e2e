"""A field's value as someone who knows no LaTeX types and reads it. People are one to a line."""

import re

from docxcite.formats.bibtex import layout
from docxcite.formats.bibtex.latex import from_verbatim, to_latex, to_protected_title, to_unicode, to_verbatim
from docxcite.model.date import MONTH_NAMES
from docxcite.text import dates
from docxcite.text.names import without_et_al

_VERBATIM = ("doi", "url", "crossref", "file")
_BETWEEN_PEOPLE = re.compile("[\n;]")
_RANGE_DASH = re.compile(r"(?<=\w)\s*[-–]+\s*(?=\w)")  # 3 - 9
_ORGANISATION = re.compile(r"\{[^\\].*\}")  # {Port Board}, but not {\O}st {\AA}


def to_value(name: str, text: str, *, accents: bool = True) -> str:
    """LaTeX that prints what was typed."""
    if name in _VERBATIM:
        return to_verbatim(text)
    if name in layout.ROLES:
        people, cut_short = without_et_al(_BETWEEN_PEOPLE.split(text))
        return " and ".join([*(_person(person, accents) for person in people), *["others"] * cut_short])
    if name == "title":
        return to_protected_title(text, accents=accents)
    if name == "pages":
        text = _RANGE_DASH.sub("–", text)
    elif name == "month" and (number := dates.month_number(text.strip())) and not dates.is_foreign_month(text.strip()):
        text = MONTH_NAMES[number - 1]
    return to_latex(text, accents=accents or name == "pages")


def to_text(name: str, latex: str) -> str | None:
    """None when plain text would lose some of the markup, such as a formula."""
    latex = " ".join(latex.split())
    text = from_verbatim(latex) if name in _VERBATIM else to_unicode(latex)
    has_markup = text != latex
    if name in layout.ROLES:
        people = ((person, to_unicode(person)) for person in latex.split(" and "))
        text = "\n".join(f"{{{plain}}}" if _ORGANISATION.fullmatch(raw) else plain for raw, plain in people)
    return text if not has_markup or latex in (to_value(name, text), to_value(name, text, accents=False)) else None


def _person(typed: str, accents: bool) -> str:
    if typed.startswith("{") and typed.endswith("}"):
        return f"{{{to_latex(typed[1:-1], accents=accents)}}}"
    return to_latex(typed, accents=accents)

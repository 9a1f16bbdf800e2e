"""A field's value as someone who knows no LaTeX types and reads it. People are one to a line."""

import re
from collections.abc import Iterator

from docxcite.formats.bibtex import layout
from docxcite.formats.bibtex.latex import from_verbatim, to_latex, to_protected_title, to_unicode, to_verbatim
from docxcite.formats.bibtex.scanner import is_balanced
from docxcite.model.date import MONTH_NAMES
from docxcite.text import dates
from docxcite.text.names import is_initials, split_names, without_et_al

_VERBATIM = ("doi", "url", "crossref", "file")
_BETWEEN_PEOPLE = re.compile(r"\n|;(?![^{\n]*\})")  # but not in {Ports; Harbours}
_WHOLE_DATES = ("date", "urldate")
_RANGE_DASH = re.compile(r"(?<=\w)\s*[-–]+\s*(?=\w)")  # 3 - 9
_ORGANISATION = re.compile(r"\{[^\\].*\}")  # {Port Board}, but not {\O}st {\AA}


def to_value(name: str, text: str, *, accents: bool = True, before: str = "") -> str:
    """LaTeX that prints what was typed. A person who is in the value `before` stays as written there."""
    if name in _VERBATIM:
        return to_verbatim(text)
    if name in layout.ROLES:
        people, cut_short = without_et_al(_BETWEEN_PEOPLE.split(text))
        kept = {_line(raw): raw for raw in _raw_people(" ".join(before.split()))}
        written = (kept.get(person) or _person(person, accents) for person in people)
        return " and ".join([*written, *["others"] * cut_short])
    if name == "title":
        return to_protected_title(text, accents=accents)
    if name == "pages":
        text = _RANGE_DASH.sub("–", text)
    elif name in _WHOLE_DATES and any(map(str.isalpha, text)):  # biber takes 2020-03, but not March 2020
        text = dates.to_text(date) if (date := dates.from_text(text.strip())).month and not date.season else text
    elif name == "month" and (number := dates.month_number(text.strip())) and not dates.is_foreign_month(text.strip()):
        text = MONTH_NAMES[number - 1]
    return to_latex(text, accents=accents or name == "pages")


def to_text(name: str, latex: str) -> str | None:
    """None when plain text would lose some of the markup, such as a formula."""
    latex = " ".join(latex.split())
    text = from_verbatim(latex) if name in _VERBATIM else to_unicode(latex)
    has_markup = text != latex
    if name in layout.ROLES:
        text = "\n".join(map(_line, _raw_people(latex)))
    return text if not has_markup or latex in (to_value(name, text, accents=each) for each in (True, False)) else None


def is_unclear_name(line: str) -> bool:
    """True of "Marks and Spencer", which BibTeX takes for two people, and of "RCH Lim", which is like "WHO Europe"."""
    line = " ".join(line.split())
    if "{" in line:
        return False
    return split_names(line).doubtful if " and " in line else _reads_as_organisation(line) and _is_initialled(line)


def _raw_people(latex: str) -> Iterator[str]:
    held: list[str] = []
    for piece in latex.split(" and "):
        held.append(piece)
        if is_balanced(person := " and ".join(held)):
            yield person
            held = []
    if held:
        yield " and ".join(held)


def _line(raw: str) -> str:
    return f"{{{to_unicode(raw)}}}" if _ORGANISATION.fullmatch(raw) else to_unicode(raw)


def _is_organisation(line: str) -> bool:
    """True of "Food and Agriculture Organization"."""
    return _reads_as_organisation(line) and not _is_initialled(line)


def _is_initialled(line: str) -> bool:
    first, *others = line.split()
    return len(others) == 1 and is_initials(first)


def _reads_as_organisation(line: str) -> bool:
    """One word needs no braces to stay whole, so it does not count."""
    found = split_names(line)
    literals = [person.literal.rstrip(".") for person in found.people]
    return " " in line and not found.doubtful and literals == [line.rstrip(".")]


def _person(typed: str, accents: bool) -> str:
    if typed.startswith("{") and typed.endswith("}"):
        return f"{{{to_latex(typed[1:-1], accents=accents)}}}"
    latex = to_latex(typed, accents=accents)
    return f"{{{latex}}}" if _is_organisation(" ".join(typed.split())) else latex

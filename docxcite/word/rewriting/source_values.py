"""What a source has to hold for Word to print what the entry says."""

import re
from dataclasses import replace

from docxcite.formats.sources import comments
from docxcite.formats.sources.layout import EXTRA
from docxcite.model import Person, Reference
from docxcite.text import dates
from docxcite.text.names import ET_AL, initials

_WORD = re.compile(r"[^\W\d_]+")


def as_word_prints(reference: Reference, text: str, *, numbered: bool, is_live: bool) -> Reference:
    """`text` is its entry in the copy."""
    reference = _with_own_months(reference, text)
    for role in reference.et_al & reference.names.keys() if is_live else ():
        whole = Person(literal=_with_et_al(reference.names[role], numbered))
        reference = replace(reference.with_names(role, (whole,)), et_al=reference.et_al - {role})
    return reference


def _with_own_months(reference: Reference, text: str) -> Reference:
    """Word prints a month as it is stored, so "marzo" must not become "March"."""
    foreign = {dates.month_number(word): word for word in reversed(_WORD.findall(text)) if dates.is_foreign_month(word)}
    months = {"Month": reference.issued.month, "MonthAccessed": reference.accessed.month}
    spellings = {f"{EXTRA}@{name}": foreign[month] for name, month in months.items() if month and month in foreign}
    return replace(reference, extra={**reference.extra, **spellings}) if spellings else reference


def _with_et_al(people: tuple[Person, ...], numbered: bool) -> str:
    """As one name, which Word prints as it is. Given the people alone, it would credit them with the whole work."""
    names = [
        " ".join(filter(None, (initials(person.given, ". "), person.surname)))
        if numbered
        else ", ".join(filter(None, (person.surname, initials(person.given, ". "))))
        for person in people
    ]
    texts = (", ".join([*names[:count], ET_AL]) for count in range(len(names), -1, -1))
    return next(filter(comments.fits, texts))

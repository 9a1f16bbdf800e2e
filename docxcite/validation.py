"""Finding what is missing from a reference, and values that cannot be right."""

import datetime
import re
from collections.abc import Iterator

from docxcite.model import Doubt, Reference
from docxcite.model.types import NAME_FIELDS, type_of

_DOI = re.compile(r"10\.\d{4,9}(\.\d+)*/\S+")
_URL = re.compile(r"([a-z][a-z0-9+.-]*://|www\.)\S+", re.IGNORECASE)
_ISBN = re.compile(r"(?:\d[- ]?){12}\d|(?:\d[- ]?){9}[\dX]", re.IGNORECASE)
_ISSN = re.compile(r"\d{4}[- ]?\d{3}[\dX]", re.IGNORECASE)
_PAGE_RANGE = re.compile(r"(\d{1,9})\s*[-–]+\s*(\d{1,9})")
_UNSAFE_IN_KEY = re.compile(r"""[\s,{}()"'#%\\~=\x00-\x1f]""")
_YEARS_AHEAD = 5


def validate(reference: Reference) -> list[Doubt]:
    """The required fields that are empty, then the impossible values."""
    work = type_of(reference.type)
    missing = [
        Doubt(name, f"{work.label_of(name)} {'are' if name in NAME_FIELDS else 'is'} missing.")
        for name in reference.missing_fields()
    ]
    return [*missing, *impossible_values(reference)]


def impossible_values(reference: Reference) -> Iterator[Doubt]:
    value = reference.fields.get
    year = reference.issued.year
    if year and year > datetime.date.today().year + _YEARS_AHEAD:
        yield Doubt("issued", f"The year {year} is in the future.")
    for name, date in (("issued", reference.issued), ("accessed", reference.accessed)):
        if date.month and date.day and not _is_day(date.year, date.month, date.day):
            yield Doubt(name, f"There is no day {date.day} in month {date.month}.")
    if (doi := value("DOI")) and not _DOI.fullmatch(doi):
        yield Doubt("DOI", f'"{doi}" is not a DOI, which looks like 10.1000/abc123.')
    if (url := value("URL")) and not _URL.fullmatch(url):
        yield Doubt("URL", f'"{url}" is not a web address, which begins with https:// and has no spaces.')
    for name, pattern in (("ISBN", _ISBN), ("ISSN", _ISSN)):
        if (text := value(name)) and not all(map(_check_digit_fits, pattern.findall(text) or [""])):
            yield Doubt(name, f'"{text}" is not a valid {name}. Check its digits.')
    pages = _PAGE_RANGE.fullmatch(value("page", ""))
    # A shorter last page is an abbreviation: 153-60.
    if pages and int(pages[2]) < int(pages[1][-len(pages[2]) :]):
        yield Doubt("page", f"The pages {pages[0]} end before they begin.")


def key_problem(key: str) -> str:
    """Why BibTeX or LaTeX would not take this key, or nothing."""
    if not key:
        return "The key is empty."
    unsafe = _UNSAFE_IN_KEY.search(key)
    if not unsafe:
        return ""
    return f"A key cannot hold {'a space' if unsafe[0].isspace() else repr(unsafe[0])}. Use letters, digits, - _ and :."


def _is_day(year: int | None, month: int, day: int) -> bool:
    try:
        datetime.date(year if year and 0 < year <= datetime.MAXYEAR else 2000, month, day)
    except (ValueError, OverflowError):
        return False
    return True


def _check_digit_fits(number: str) -> bool:
    digits = [10 if digit in "xX" else int(digit) for digit in number if digit not in "- "]
    if len(digits) == 13:
        return (sum(digits[::2]) + 3 * sum(digits[1::2])) % 10 == 0
    return bool(digits) and sum(weight * digit for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0

"""Dates as bibliography files store them: in parts, in ISO form, or in a few English words."""

import re
from dataclasses import replace

from docxcite.model import Date
from docxcite.model.date import MONTH_NAMES

_MONTHS = {name.lower()[:length]: number for number, name in enumerate(MONTH_NAMES, 1) for length in (3, 4, 9)}
_YEAR = re.compile(r"([1-9][0-9]{2,3})([a-z]?)")
_ANY_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
_SUFFIXED = re.compile(r"(.+)-([a-z])")
_NUMERIC = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})(?:[-/.]([0-9]{1,2}))?/*(?:[T ][0-9:.]+(?:Z|[+-][0-9:]+)?)?")
_YEAR_RANGE = re.compile(r"([0-9]{4})[-/]([0-9]{4})")
_MONTH_AND_DAY = re.compile(r"(?:([0-9]{1,2})\.?[ -])?([A-Za-z]+)\.?(?:[ -]([0-9]{1,2}))?")
_YEAR_LAST = re.compile(r"(\D.*?|[0-9]{1,2}\D.*?),? ([12][0-9]{3}[a-z]?)")


def month_number(text: str) -> int | None:
    """From "3", "03", "mar", "Mar." or "March"."""
    return _number(text, 12) or _MONTHS.get(text.lower().rstrip("."))


def from_parts(year: str, month: str = "", day: str = "") -> Date:
    """`month` may hold the day too, or any words. Whatever is not a plain year, month or day is kept as words."""
    date = _from_year(year)
    if not (month or day):
        return date
    number, rest = month_number(month), day
    if not number and not day and (match := _MONTH_AND_DAY.fullmatch(month)) and not (match[1] and match[3]):
        number, rest = month_number(match[2]), match[1] or match[3] or ""
    day_number = _number(rest, 31)
    if number and (day_number or not rest):
        return Date(date.year, number, day_number, date.suffix, "", date.literal)
    words = f"{MONTH_NAMES[number - 1]} {rest}" if number else f"{month} {day}".strip()
    named = (_MONTHS.get(word.lower()) for word in re.findall(r"[^\W\d]+", words))
    return replace(date, month=next(filter(None, named), None), season=words)


def from_text(text: str) -> Date:
    """A whole date: "2020-03-01", "1987/1991", "March 3, 2020", "Spring 2020", "in press"."""
    if match := _YEAR_RANGE.fullmatch(text):
        return Date(int(match[1]), literal=f"{match[1]}-{match[2]}")
    if (match := _NUMERIC.fullmatch(text)) and month_number(match[2]):
        return from_parts(match[1], match[2], (match[3] or "").lstrip("0"))
    if (match := _YEAR_LAST.fullmatch(text)) and not _ANY_YEAR.search(match[1]):
        return from_parts(match[2], match[1])
    return _from_year(text)


def to_parts(date: Date) -> tuple[str, str, str]:
    """Year, month name and day, which `from_parts` reads back."""
    if date.season or not date.month:
        return date.year_text, date.season, ""
    return date.year_text, MONTH_NAMES[date.month - 1], str(date.day or "")


def to_iso(date: Date) -> str:
    """The numbers of a date, or "" when it has no year."""
    if not date.year:
        return ""
    parts = (date.month, date.day) if date.month else ()
    return "-".join([f"{date.year:04}", *(f"{part:02}" for part in parts if part)])


def to_text(date: Date) -> str:
    """ISO where that says everything, else words. `from_text` reads both."""
    return to_iso(date) if date.year and not (date.literal or date.season or date.suffix) else str(date)


def year_range(date: Date) -> tuple[int, int] | None:
    match = _YEAR_RANGE.fullmatch(date.literal)
    return (int(match[1]), int(match[2])) if match and int(match[1]) == date.year else None


def _from_year(text: str) -> Date:
    if match := _YEAR.fullmatch(text):
        return Date(int(match[1]), suffix=match[2])
    suffixed = _SUFFIXED.fullmatch(text)
    words, suffix = suffixed.groups() if suffixed else (text, "")
    year = _ANY_YEAR.search(words)
    return Date(int(year[0]) if year else None, suffix=suffix, literal=words)


def _number(text: str, highest: int) -> int | None:
    return int(text) if len(text) <= 2 and text.isascii() and text.isdigit() and 0 < int(text) <= highest else None

"""Dates as bibliography files store them: in parts, in ISO form, or in words.

A stored value is only that, so unlike typed text it loses nothing: what is no year, month or day is kept as words.
"""

import re
from dataclasses import replace

from docxcite.model import Date
from docxcite.model.date import MONTH_NAMES
from docxcite.text.dates.typed import parse_date, within_year
from docxcite.text.lexicon import month_numbers, word_set
from docxcite.text.years import ANY_YEAR, ANY_YEAR_WITH_LETTER, standing_alone

_YEAR = re.compile(r"([1-9][0-9]{2,3})([a-z]?)")  # a year's own field may hold 868
_ANY_YEAR = re.compile(standing_alone(ANY_YEAR))
_SUFFIXED = re.compile(r"(.+)-([a-z])")
_NUMERIC = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})(?:[-/.]([0-9]{1,2}))?/*(?:[T ][0-9:.]+(?:Z|[+-][0-9:]+)?)?")
_YEAR_RANGE = re.compile(rf"({ANY_YEAR})[-/]({ANY_YEAR})")
_YEAR_LAST = re.compile(rf"(\D.*?|[0-9]{{1,2}}\D.*?),? ({ANY_YEAR_WITH_LETTER})")  # Spring 2020, 3 March 2020


def month_number(text: str) -> int | None:
    """From "3", "03", "mar", "March" or "März"."""
    return _number(text, 12) or month_numbers().get(text.lower().rstrip("."))


def is_foreign_month(text: str) -> bool:
    """Whether it names a month in words that are no short form of the English name, as "März" does."""
    number = month_numbers().get(word := text.lower().rstrip("."))
    return number is not None and not MONTH_NAMES[number - 1].lower().startswith(word)


def from_parts(year: str, month: str = "", day: str = "") -> Date:
    """`month` may hold the day too, or any words. Whatever is not a plain year, month or day is kept as words."""
    date = _from_year(year)
    if not (month or day):
        return date
    number, day_number = month_number(month), _number(day, 31)
    if number and (day_number or not day):
        return replace(date, month=number, day=day_number)
    words = f"{MONTH_NAMES[number - 1]} {day}" if number else f"{month} {day}".strip()
    number, day_number, rest = within_year(words)
    return replace(date, month=number, day=day_number, season=words if rest or not number else "")


def from_text(text: str) -> Date:
    """A whole date: "2020-03-01", "1987/1991", "March 3, 2020", "2020 Mar 3", "Spring 2020", "in press"."""
    if match := _YEAR_RANGE.fullmatch(text):
        return Date(int(match[1]), literal=f"{match[1]}-{match[2]}")
    if (match := _NUMERIC.fullmatch(text)) and month_number(match[2]):
        return from_parts(match[1], match[2], (match[3] or "").lstrip("0"))
    if (match := _YEAR_LAST.fullmatch(text)) and not _ANY_YEAR.search(match[1]):
        return from_parts(match[2], match[1])
    date = _from_year(text)
    if date.year and date.literal:
        typed = parse_date(text)
        if not typed.literal and (typed.month or typed.season.lower() in word_set("season")):
            return typed
    return date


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

"""Whether a date can be right."""

import calendar
import datetime
import re

from docxcite.model import Date
from docxcite.text.dates.typed import NO_YEAR
from docxcite.text.lexicon import any_of

_OLDEST_PRINT = 1400
# A volume that is in press can bear a later year.
_YEARS_AHEAD = 2
_LEAP_YEAR = 2000
_DATE_PART = re.compile(rf"\d|{any_of('month', 'season')}")
_STRAY_IN_DATE = re.compile(
    rf"""(?<![^\W\d_]) (?!{any_of("month", "season", "and")}) [^\W\d_]{{5}}    # Smarch
       | ^\d+$ | (?<![\d.])(?:3[2-9]|[4-9]\d)(?!\d)                               # month 14, March 45""",
    re.VERBOSE,
)


def is_likely_year(year: int, *, printed: bool = True) -> bool:
    return (year >= _OLDEST_PRINT or not printed) and year <= datetime.date.today().year + _YEARS_AHEAD


def stands_for_a_year(words: str) -> bool:
    """Such as "n.d." and "in press", but not "98" or "soon"."""
    return NO_YEAR.search(words) is not None and not any(map(str.isdigit, words))


def is_part_of_a_year(words: str) -> bool:
    """Such as "Spring" and "July 9-11", but not "xyz"."""
    return not words or (_DATE_PART.search(words) is not None and _STRAY_IN_DATE.search(words) is None)


def has_real_day(date: Date) -> bool:
    """False for 30 February. With no year, 29 February may be right."""
    return not (date.month and date.day) or date.day <= calendar.monthrange(date.year or _LEAP_YEAR, date.month)[1]

"""What a year looks like. The fragments capture nothing, have no boundaries of their own, and suit verbose patterns."""

import re

YEAR = r"(?:(?:1[4-9]|20)[0-9][0-9])"
"""1400 to 2099: a number in running text that may be the year of a printed work."""
YEAR_WITH_LETTER = rf"(?:{YEAR}[a-z]?)"
"""2019, or 2019b where an author has several works in a year."""
RECENT_YEAR = r"(?:(?:19|20)[0-9][0-9])"
"""1900 to 2099, for a rule that would take the page in "12, 1534" or the amount in "1500 m" for a year."""
ANY_YEAR = r"(?:[12][0-9][0-9][0-9])"
"""1000 to 2999, for a place where only a year can stand, such as a date's field or "Smith (1066)"."""
ANY_YEAR_WITH_LETTER = rf"(?:{ANY_YEAR}[a-z]?)"
OTHER_ERA_YEAR = r"(?:(?:1[34]|25)[0-9][0-9])"
"""A year of our time in the Persian, Islamic or Thai calendar: 1398, 1441, 2563."""


def standing_alone(fragment: str) -> str:
    """The fragment where it is no part of a longer number: the year in "(2019)", but none in "120194"."""
    return rf"(?<!\d){fragment}(?!\d)"


_YEAR = re.compile(standing_alone(YEAR))
_RECENT_YEAR = re.compile(RECENT_YEAR)


def first_year(text: str) -> str:
    """The "1998" of "May 1998, reprinted 2004", or "" if the text has no year."""
    found = _YEAR.search(text)
    return found[0] if found else ""


def is_recent_year(number: int) -> bool:
    return _RECENT_YEAR.fullmatch(str(number)) is not None

"""The date in a citation, and the pages after it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from docxcite.text.years import YEAR
from docxcite.word.citations import vocabulary

UNDATED, IN_PRESS = "n.d.", "in press"
_LETTER = "[a-zа-е]"
_AND = vocabulary.PLAIN_AND_PATTERN
_GLUED_LETTERS = r"(?:(?<=a)b|(?<=[ab])c|(?<=[bc])d|(?<=[cd])e)[c-f]{0,3}[,;:)\]]"
"""The "bc" of (2020abc). 1900ad is a year."""
_DATE = re.compile(
    rf"""(?<![\d$€£#=/–-])(?<!\d[.,:])(?:\[(?P<first>{YEAR})\]\s?)?                # [1781] 1998
         (?P<year>{YEAR})
         (?:(?P<letter>{_LETTER})(?:(?![^\W\d_])|(?={_GLUED_LETTERS}))
           | \s(?P<spaced_letter>[a-h])(?=\s?[;)\]]|(?:\s?[,&]\s?|\s{_AND}\s)[b-h]\s?[,;)]|,\s?p))?  # 2016 a & b
         (?:/(?P<reprint>{YEAR}|\d\d)(?P<reprint_letter>{_LETTER})?\b             # 1781/1998
           | \s?\[(?P<original>{YEAR})\]                                          # 1998 [1781]
           | \s?[-–—]\s?(?P<until>{YEAR}|\d\d)\b)?                                # 1914-1918
         (?:(?![\d%/A-Za-z]|[.]\d)|(?<=\d[a-h])(?={_GLUED_LETTERS}|/[b-h]\b))       # 2020ab, 2020a/b
      | (?<=[\s(\[,（，])(?=\w)(?:(?P<undated>{vocabulary.NO_DATE})|{vocabulary.IN_PRESS})
         (?:(?<=\.\w)\.|(?<=\.\s\w)\.|(?<=prep)\.)?(?:[-\s]?(?P<word_letter>[a-h])(?=\s?[,;:)\]]))?
    """,
    re.VERBOSE,
)
_INITIALS = re.compile(r"[A-Z]\.\s?[A-Z]")
"""The "S. D." of "Lee, S. D., and Roy" is not "sem data", but that of "(LEE, S.D.)" is."""
_CLOSES = re.compile(r"\.?(?:\s?[;)\]]|,\s?[Pp]\.)")
_GLUED_YEAR = re.compile(rf"(?<={YEAR}),(?={YEAR})")
_NEXT_LETTER = re.compile(rf"(?:\s?[,;/&–-]\s?|\s{_AND}\s)-?({_LETTER})(?=\s?[,;:)\]/]|\s{_AND}\s)")
_GLUED_LETTER = re.compile("([b-f])")
_MOST_LETTERS = 25

_AND_FOLLOWING = r"\s?ff?\b\.?|\s?(?:et\s)?s(?:eq|s|q)\."
_NUMBER = rf"(?:[A-Za-z]?\d+(?:[.:]\d+)*(?:{_AND_FOLLOWING}|n\d+|[a-z]\b)?|[ivxlc]+\b(?!\.\s?\w)|[IVXLC]+\b)"
_RANGE = rf"{_NUMBER}(?:\s?[-–—‑]{{1,2}}\s?{_NUMBER})?"
_MARKER = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in vocabulary.LOCATOR_KINDS.items())
PAGES = rf"{_RANGE}(?:(?:,\s?|\s{_AND}\s)(?!{YEAR}){_RANGE})*"
_LOCATOR = re.compile(
    rf"""(?: [,.:，]?\s*(?:{_MARKER})[.:]?\s*    # , pp. 4-6
           | \s?[:：]\s*                         # : 4-6
           | (?P<plain>[,，]\s*)(?!{YEAR}))      # , 4-6
         (?P<pages>{PAGES})(?(plain)(?=\s*(?:[,;.)\]；）]|$)))(?!\w)""",
    re.VERBOSE,
)
MARKED_LOCATOR = re.compile(rf"[,.:，]?\s*(?:{_MARKER})[.:]?\s*(?P<pages>{_RANGE})(?!\w)")


class CitedDate(NamedTuple):
    start: int
    end: int
    years: tuple[str, ...]
    """More than one for a reprint. UNDATED and IN_PRESS count as years."""
    letter: str = ""
    is_range: bool = False
    """1914-1918, or the 1990s. It is a citation only if an entry has just that date."""


class Locator(NamedTuple):
    end: int
    text: str = ""
    kind: str = ""


def find_dates(text: str) -> Iterator[CitedDate]:
    """ "2020a, b" is two dates."""
    for found in _DATE.finditer(_GLUED_YEAR.sub(" ", text)):
        years = tuple(filter(None, found.group("year", "first", "reprint", "original")))
        letter = found["letter"] or found["spaced_letter"] or found["reprint_letter"] or found["word_letter"] or ""
        if _INITIALS.match(found[0]) and not _CLOSES.match(text, found.end()):
            continue
        years = years or (UNDATED if found["undated"] else IN_PRESS,)
        is_decade = letter == "s" and years[0].endswith("0")
        date = CitedDate(*found.span(), years, letter, bool(found["until"]) or is_decade)
        yield date
        yield from _further_letters(text, date) if letter else ()


def _further_letters(text: str, date: CitedDate) -> Iterator[CitedDate]:
    """The b of "2020a-c" is not written, so it has no length."""
    while more := _NEXT_LETTER.match(text, date.end) or _GLUED_LETTER.match(text, date.end):
        start = more.start(1)
        if text[date.end : start].strip() in ("-", "–"):
            for code in range(ord(date.letter) + 1, ord(more[1]))[:_MOST_LETTERS]:
                yield date._replace(start=start, end=start, letter=chr(code))
        date = date._replace(start=start, end=more.end(), letter=more[1])
        yield date


def read_locator(text: str, at: int) -> Locator:
    """The pages that follow `at`. With none, it ends where it began."""
    found = _LOCATOR.match(text, at)
    if not found:
        return Locator(at)
    kind = next((kind for kind in vocabulary.LOCATOR_KINDS if found[kind]), "page")
    return Locator(found.end(), found["pages"], kind)

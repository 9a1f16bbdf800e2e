"""Reading dates as references give them."""

import re
from functools import lru_cache

from docxcite.model import Date
from docxcite.text.lexicon import any_of, month_numbers, word_set
from docxcite.text.years import ANY_YEAR, standing_alone

_DASH = "[-‐‑‒–—−]"
_YEAR = re.compile(rf"({standing_alone(ANY_YEAR)})(?:[ -]?([a-z])(?![^\W_]|(?<!\d.)\.\s?\w))?")  # 2019, 2019 b
_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4}) ?[-./年] ?(\d\d?) ?[-./月] ?(\d\d?)(?!\d)")  # 2020-03-04
_YEAR_LAST = re.compile(  # 4.3.2020, 03/04/20
    r"(?<!\d)(\d\d?) ?([-./]) ?(\d\d?)(?: ?\2 ?|(?<=\. \d\d) (?=\d{4}))(\d{4}|\d\d)(?!\d)"
)
_YEAR_SPAN = re.compile(rf"\d{{4}} ?(?:{_DASH}|/) ?(?:\d{{4}}|\d\d)(?!\d)")  # 1987-91
# Some styles print 2017b as "b2017" or "(2017)b". A "c" before a year is for copyright or circa.
_STRAY_SUFFIX = re.compile(rf"\b([abd-h])({ANY_YEAR})\b|\(?({ANY_YEAR})\)([a-h])\b")
_POLISH_YEAR_WORD = re.compile(r"(?<=\d{4}) ?r\.$")  # 2014r. is no eighteenth work of that year
_ORIGINAL_YEAR = re.compile(rf"\[{ANY_YEAR}\]")
_TWO_EDITIONS = re.compile(
    rf"""\W*? (?: [(\[] (?P<before>{ANY_YEAR}) [)\]] ,?\ ? (?P<then>{ANY_YEAR}[a-z]?)               # (1921) 1999
                | (?P<own>{ANY_YEAR}[a-z]?) \ ? [(\[] (?:orig\.\ )? (?P<after>{ANY_YEAR})             # 1999 [1921]
                | (?P<first>{ANY_YEAR}) / (?P<second>{ANY_YEAR}[a-z]?) ) \W*                        # 1921/1999""",
    re.VERBOSE,
)
NO_YEAR = re.compile(rf"({any_of('no_date', 'in_press')}\.?)(?:[ -]*([a-z])\b)?")  # n.d., in press-b
_PARTS = re.compile(r"(\d+)(?:st|nd|rd|th|er|º)?|([^\W\d_]+)")
_FILLERS = word_set("accessed", "available", "and") | {"of", "del", "the", "年", "月", "日", "c", "ca", "last", "date"}


@lru_cache(maxsize=4096)
def parse_date(text: str) -> Date:
    """Whatever month and day cannot hold is kept, as typed, in `season` or `literal`."""
    text = " ".join(text.split()).strip(" ,;:")
    text = _POLISH_YEAR_WORD.sub("", text)
    text = _STRAY_SUFFIX.sub(lambda found: "".join(filter(None, found.group(2, 3, 4, 1))), text)
    if numeric := _numeric_date(text):
        return numeric
    years = list(_YEAR.finditer(text))
    if not years:
        if found := NO_YEAR.search(text):
            literal = found[1] if found[1].count(".") > 1 else found[1].rstrip(".")
            return Date(literal=literal, suffix=found[2] or "")
        month, day, season = within_year(text)
        return Date(None, month, day) if month else Date(literal=season)
    if len({year[1] for year in years}) > 1 or _YEAR_SPAN.search(text):
        return _several_years(text, years)
    month, day, season = within_year(_YEAR.sub(" ", text))
    return Date(int(years[0][1]), month, day, next((year[2] for year in years if year[2]), ""), season)


def without_original(text: str) -> tuple[str, str]:
    """A reprint's own year and that of its first edition. Any other date comes back whole, with ""."""
    if found := _TWO_EDITIONS.fullmatch(text):
        original = found["before"] or found["after"] or found["first"]
        own = found["then"] or found["own"] or found["second"]
        if int(own[:4]) - int(original[:4]) > (1 if found["first"] else 0):  # 1998/1999 is one winter
            return own, original
    return text, ""


def _several_years(text: str, years: list[re.Match[str]]) -> Date:
    """Such as 1987-1991, or "1980 [1966]", where the brackets hold the year of the original."""
    outside = [year for year in years if not _ORIGINAL_YEAR.match(text, max(year.start() - 1, 0))]
    literal = text.strip(".") if "[" in text else text.strip("(). ")
    if literal.count("(") != literal.count(")"):
        literal = " ".join(re.sub("[()]", " ", literal).split())
    return Date(int((outside or years)[0][1]), literal=literal)


def _numeric_date(text: str) -> Date | None:
    if found := _YEAR_FIRST.search(text):
        year, month, day = map(int, found.groups())
    elif found := _YEAR_LAST.search(text):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if len(found[4]) == 2:
            return Date(literal=found[0])
        if month > 12:
            day, month = month, day
        elif found[2] != "." and day <= 12 and day != month:
            # 03/04/2020 is March in one country and April in another, so it stays as typed.
            return Date(year, season=f"{found[1]}{found[2]}{found[3]}")
    else:
        return None
    return Date(year, month, day) if 1 <= month <= 12 and 1 <= day <= 31 else Date(year, literal=found[0])


def within_year(text: str) -> tuple[int | None, int | None, str]:
    """The month, the day, and the text if those do not say it all: "3. März" has both, and "Jan-Feb" keeps its text."""
    months, days, others = [], [], []
    for number, word in _PARTS.findall(text.lower()):
        if number:
            days.append(int(number))
        elif word in month_numbers():
            months.append(month_numbers()[word])
        elif word not in _FILLERS:
            others.append(word)
    if not (months or days or others):
        return None, None, ""
    if len(months) == 1 and len(days) <= 1 and not others and all(1 <= day <= 31 for day in days):
        return months[0], days[0] if days else None, ""
    words = " ".join(re.sub(r"[()\[\]]", " ", text).split()).strip(" ,.;:/")
    return months[0] if months else None, None, words

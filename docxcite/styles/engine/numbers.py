"""Numbers and ranges of pages."""

import re

from docxcite.styles.engine.locales import Locale

_NUMBER = r"[^\W\d_]*\d+[^\W\d_]*"
_NUMERIC = re.compile(rf"{_NUMBER}(?:\s*[-–,&]\s*{_NUMBER})*")  # 2, 2nd, D2, 2-4, 2 & 4
_SEPARATOR = re.compile(r"\s*([-–,&])\s*")
_SPACED = {"-": "–", "–": "–", ",": ", ", "&": " & "}
_SEVERAL = re.compile(r"(?i)(?:\d[a-z]?|\b[ivxlc]+)\s*(?:[-–,&]|\band\b)+\s*(?:[a-z]*\d|[ivxlc]+\b)")
_RANGE = re.compile(r"(?<![\w.–-])([A-Za-z]*)(\d{1,9})\s*[-–]+\s*(\1|)(\d{1,9})(?![\w–-])")  # 12-19, S12-S19, e12-9
_OTHER_RANGE = re.compile(r"(?i)(?<![\w.–-])([ivxlc]+|\d+[a-z])-([ivxlc]+|\d+[a-z])(?![\w–-])")  # iv-xi, 12S-19S
_ROMAN = (
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"),
    (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
)  # fmt: skip
_MOST_DIGITS = 4
"""A longer number is an identifier, and has no ordinal or Roman form."""


def is_numeric(value: object) -> bool:
    return isinstance(value, str) and bool(_NUMERIC.fullmatch(value))


def is_plural(variable: str, value: str) -> bool:
    return value != "1" if variable.startswith("number-of") else bool(_SEVERAL.search(value))


def in_form(value: str, form: str, variable: str, locale: Locale) -> str:
    """ "2,3" gives "2, 3", "2nd, 3rd", "second, third" or "ii, iii". What is not numeric stays as it is."""
    if not is_numeric(value):
        return value
    parts = _SEPARATOR.split(value)
    parts[1::2] = (_SPACED[sign] for sign in parts[1::2])
    for at, part in enumerate(parts):
        if part.isdecimal() and len(part) <= _MOST_DIGITS and int(part):
            if form == "roman":
                parts[at] = _roman(int(part))
            elif form.endswith("ordinal"):
                parts[at] = locale.ordinal(int(part), variable, in_words=form == "long-ordinal")
    return "".join(parts)


def _roman(number: int) -> str:
    text = ""
    for worth, letters in _ROMAN:
        times, number = divmod(number, worth)
        text += letters * times
    return text


def with_ranges(value: str, dash: str = "–", page_format: str = "") -> str:
    """`page_format` is CSL's page-range-format. Without one, only the dash changes."""

    def written(match: re.Match[str]) -> str:
        prefix, first, second_prefix, last = match.groups()
        whole = first[: max(len(first) - len(last), 0)] + last
        if page_format and int(whole) > int(first):
            last = _last_page(first, whole, page_format)
            second_prefix = prefix if last == whole else ""
        return f"{prefix}{first}{dash}{second_prefix}{last}"

    return _OTHER_RANGE.sub(lambda match: match[1] + dash + match[2], _RANGE.sub(written, value))


def _last_page(first: str, last: str, page_format: str) -> str:
    if page_format == "expanded" or len(last) > len(first):
        return last
    changed = len(last) - next(at for at, (one, other) in enumerate(zip(first, last, strict=True)) if one != other)
    if page_format == "minimal":
        return last[-changed:]
    if page_format.startswith("chicago"):
        within_hundred = int(first) % 100
        if int(first) < 100 or not within_hundred or (page_format != "chicago-16" and (len(last), changed) == (4, 3)):
            return last  # 71–72, 100–104, and before the 16th edition 1496–1504
        if within_hundred < 10:
            return last[-changed:]  # 107–8
    return last[-max(changed, 2) :]

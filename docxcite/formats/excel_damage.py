"""Excel turns "3-4" into a date and an ISBN into 9.78E+12. This prevents what can be, and repairs or flags the rest."""

import datetime
import re
import unicodedata

from docxcite.model import Doubt, DoubtKind
from docxcite.text import dates
from docxcite.text.years import RECENT_YEAR

_RANGES = ("Pages", "Issue", "Volume")
_WHOLE = (*_RANGES, "Year", "Original date", "Month", "Day", "Edition", "PMID")
_NUMBERED = (*_WHOLE, "Number", "Chapter", "Version", "ISBN", "ISSN", "arXiv")
_DAY_ZERO = datetime.date(1899, 12, 30)
_PREFIXES = {"ISBN": "ISBN ", "arXiv": "arXiv:"}
_READ_AS_DATE = re.compile(
    r"(?:0?[1-9]|1[0-2])-(?:[0-9]{1,2}|[0-9]{4})|(?:[12][0-9]|3[01]|[0-9]{4})-(?:0?[1-9]|1[0-2])"
)
_PLAIN_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_GROUPED_NUMBER = re.compile(r"(?<![0-9])[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:[,. '][0-9]{3})+")
_MONTH = (
    r"(?:jan|feb|fev|fév|m[aä]r|mrz|a[pbv]r|ma[iyg]|mei|jui?[nl]|aug|ago|aoû|se[pt]|o[ckut]t|nov|d[eéi][cz]|ene)\w?\.?"
)
_DATE = re.compile(
    rf"""(?ix) [0-9]{{1,2}} (?:[-/]|\.\ ?) {_MONTH} (?:[-/\ ][0-9]{{2,4}})?    # 4-Mar, 03. Apr
         | {_MONTH} [-/\ ] [0-9]{{2}}                                          # Dec-19
         | [0-9]{{1,2}} ([/.]) [0-9]{{1,2}} \1 (?:{RECENT_YEAR}|[0-9]{{2}})    # 3/4/2024
         | {RECENT_YEAR} - [01][0-9] - [0-3][0-9]"""
)
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]{2}")
_PAIR = re.compile(r"(?<![\w./-])([0-9]{1,4}) ?([-–/]) ?([0-9]{1,4})(?![\w/-])")
_LOCAL_DATE = re.compile(r"([0-9]{1,2})([/.-])([0-9]{1,2})\2([0-9]{4})(?: 0?0:00(?::00)?)?")
_WHOLE_NUMBER = re.compile(r"([0-9]+)[.,]00?|([12])[,. ]([089][0-9]{2})")


def protect(heading: str, text: str) -> str:
    """The same value, spelled so that Excel leaves it alone."""
    if heading in _RANGES and _READ_AS_DATE.fullmatch(text):
        return text.replace("-", "–")
    if heading in _PREFIXES and _PLAIN_NUMBER.fullmatch(text):
        return _PREFIXES[heading] + text
    return text


def repair(record: dict[str, str]) -> list[Doubt]:
    """Undo `protect`, and Excel's changes where the value can be known. Gives a doubt for each other."""
    original, doubts = record.get("Original", ""), []
    for heading in [heading for heading in _NUMBERED if heading in record]:
        text = record[heading].removeprefix(_PREFIXES.get(heading, ""))
        if heading in _WHOLE and not _is_typed(text, original):
            text = whole_number(text)
        if heading == "PMID" and _THOUSANDS.fullmatch(text):
            text = re.sub("[^0-9]", "", text)
        if heading in _RANGES:
            text = text.replace("–", "-")
        if (heading in _RANGES and _DATE.fullmatch(text)) or _SCIENTIFIC.fullmatch(text):
            if text not in original and not (text := _typed_value(text, original)):
                text = record[heading]
                doubts.append(Doubt.of(DoubtKind.CHANGED_BY_SPREADSHEET, column=heading, text=text))
        elif heading not in ("Year", "Original date") and _PLAIN_NUMBER.fullmatch(text):
            text = _with_typed_zeros(_with_typed_commas(text, original), original)
        record[heading] = text
    if "Accessed" in record:
        record["Accessed"] = _iso_date(record["Accessed"])
        if _LOCAL_DATE.fullmatch(record["Accessed"]):
            doubts.append(Doubt.of(DoubtKind.DAY_OR_MONTH_FIRST, text=record["Accessed"]))
    return doubts


def _is_typed(text: str, original: str) -> bool:
    """The year 2014.0 is not, though the DOI 10.5555/j.2014.0223 has it."""
    return text in original and re.search(rf"(?<![0-9]){re.escape(text)}(?![0-9])", original) is not None


def whole_number(text: str) -> str:
    """12 from "12.0", "1.2E+01" and "１２", and 2020 from "2,020"."""
    if text.isdecimal():
        return unicodedata.normalize("NFKC", text)
    if _SCIENTIFIC.fullmatch(text) and (number := float(text.replace(",", "."))).is_integer():
        shown_digits = sum(map(str.isdigit, text.partition("E")[0]))
        if number < 1000 or shown_digits >= len(str(int(number))):
            return str(int(number))
    return "".join(found.groups("")) if (found := _WHOLE_NUMBER.fullmatch(text)) else text


def _iso_date(text: str) -> str:
    """From Excel's count of days or its region's spelling. One that could be read in two ways stays as it is."""
    if re.fullmatch("[3-5][0-9]{4}", text):
        return (_DAY_ZERO + datetime.timedelta(int(text))).isoformat()
    if local := _LOCAL_DATE.fullmatch(text):
        first, mark, second, year = local.groups()
        if mark == "." or int(first) > 12 or int(first) == int(second):
            return f"{year}-{second}-{first}"
        if int(second) > 12:
            return f"{year}-{first}-{second}"
    return text


def _typed_value(damaged: str, original: str) -> str:
    """The one thing in the original text that Excel would have shown as `damaged`."""
    if _SCIENTIFIC.fullmatch(damaged):
        value = float(damaged.replace(",", "."))
        numbers = re.findall(r"(?<![0-9])[0-9]{12,20}(?![0-9])", original)
        found = {number for number in numbers if abs(int(number) - value) <= value / 1000}
    else:
        parts = [dates.month_number(part) or part for part in re.findall(r"[0-9]+|[^\W\d]+", damaged)]
        shown = sorted(int(part) % 100 for part in parts if isinstance(part, int) or part.isdigit())
        found = {
            f"{first}{mark.replace('–', '-')}{second}"
            for first, mark, second in _PAIR.findall(original)
            if len(shown) > 1 and _among([int(first) % 100, int(second) % 100], shown)
        }
    return found.pop() if len(found) == 1 else ""


def _among(pair: list[int], shown: list[int]) -> bool:
    return all(pair.count(number) <= shown.count(number) for number in pair)


def _with_typed_commas(number: str, original: str) -> str:
    """A patent's 123,456 becomes 123456, or 123.456 where the comma is the decimal mark."""
    if number in original:
        return number
    typed = _GROUPED_NUMBER.findall(original)
    return next((found for found in typed if number in (found.replace(",", ""), found.replace(",", "."))), number)


def _with_typed_zeros(number: str, original: str) -> str:
    """Excel drops the zeros of 025001 and of 1708.04230."""
    if not _PLAIN_NUMBER.fullmatch(number):
        return number
    typed = {found for found in _PLAIN_NUMBER.findall(original) if found.strip("0") == number.strip("0")}
    same = {found for found in typed if float(found) == float(number)}
    return same.pop() if len(same) == 1 and len(number) > 3 else number

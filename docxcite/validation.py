"""What is wrong with a reference, whether it was typed, imported, edited or posted."""

import re
from collections.abc import Iterator

from docxcite.model import Doubt, DoubtKind, Reference
from docxcite.model.doubt import excerpt
from docxcite.model.types import DATE_FIELDS
from docxcite.text import dates, identifiers
from docxcite.text.names import is_muddled

_BOOKS_WITHOUT_AUTHORS = ("proceedings", "mvproceedings", "manual", "booklet")
"""BibTeX's types. We read them as books, but they are complete as they stand."""
_LONGEST_NUMBER = 16
_LONGEST_PAGES = 39
# Beyond this many digits it is an article's number, and "064501-3" is its third page.
_PAGE_DIGITS = 4
_NUMBERED = {
    "volume": DoubtKind.NOT_A_VOLUME,
    "issue": DoubtKind.NOT_AN_ISSUE,
    "chapter-number": DoubtKind.NOT_A_CHAPTER,
}
_NUMBER = re.compile(
    r"""\d | ^(?i:[ivxlcdm]+)$ | ^[A-Z]{1,6}$              # 12, XIV, B, POPL
      | (?i: sup | spe | esp | sonder                      # Suppl, Special Issue
           | spring | summer | fall | autumn | winter | ber\b | ary\b )""",
    re.VERBOSE,
)
_TWO_NUMBERS = re.compile(r"\d[ :;] ?\d|\d, \w\d{3}")  # "12: 45", "12, e1002"
_PAGE_RANGE = re.compile(r"(\d{1,9}) ?[-–]+ ?(\d{1,9})")
_PAGES = re.compile(
    r"""(?ix) (?: [a-z]{0,6}[-.\ ]?\d[\w.]* | [ivxlc]+ )                          # 45, e1002, xii
              (?: [-/,;+–:(\ ]+ (?: [a-z]{0,3}\d[\w.]* | [ivxlc]+ | ff? | ss? | (?<=\()R ) \)? )* \+?  # -67, ff, (R)"""
)


def validate(reference: Reference) -> list[Doubt]:
    """The required fields that are empty, then the impossible values."""
    return [*missing_values(reference), *impossible_values(reference)]


def missing_values(reference: Reference, kind: DoubtKind = DoubtKind.MISSING) -> list[Doubt]:
    """The parser gives NOT_FOUND as the kind, since the entry may hold what it did not find."""
    missing = (name for name in reference.missing_fields() if not _is_complete_without(reference, name))
    return [Doubt.of(kind, name, type=reference.type) for name in missing]


def _is_complete_without(reference: Reference, name: str) -> bool:
    fields = reference.fields
    match name, reference.type:
        case "title", "article-journal":  # physics and chemistry print none: Phys. Rev. B 71, 101 (2001)
            typed = {span.field for span in reference.spans}
            return not reference.edited and typed >= {"container-title", "volume", "page"}
        case "URL", "webpage":  # MLA 7 prints none: Web. 4 May 2015.
            return bool(reference.entry and reference.accessed) or "DOI" in fields
        case "author", "report":  # a standard goes by its number
            return "number" in fields
        case "author", "chapter":  # an unsigned article in an encyclopedia
            return bool(reference.spans) and reference.spans[0].field == "title" and "page" not in fields
        case "author", _:
            return reference.extra.get("bibtex:@type") in _BOOKS_WITHOUT_AUTHORS
    return False


def impossible_values(reference: Reference) -> Iterator[Doubt]:
    yield from _date_doubts(reference)
    yield from _number_doubts(reference)
    yield from _identifier_doubts(reference)
    for role, people in reference.names.items():
        if several := next(filter(is_muddled, people), None):
            yield Doubt.of(DoubtKind.SEVERAL_NAMES_IN_ONE, role, text=several)


def _date_doubts(reference: Reference) -> Iterator[Doubt]:
    for name in DATE_FIELDS:
        date = reference.date_of(name)
        if not date:
            continue
        # A work may be older than printing, but the edition that is cited is not.
        if date.year and not dates.is_likely_year(date.year, printed=name != "original-date"):
            yield Doubt.of(DoubtKind.UNLIKELY_YEAR, name, year=date.year)
        elif name == "issued" and not date.year and date.literal and not dates.stands_for_a_year(date.literal):
            yield Doubt.of(DoubtKind.UNCLEAR_YEAR, name, text=excerpt(date.literal))
        elif name == "issued" and not dates.is_part_of_a_year(date.season):
            yield Doubt.of(DoubtKind.NOT_A_DATE, name, text=excerpt(date.season))
        elif not dates.has_real_day(date):
            yield Doubt.of(DoubtKind.NO_SUCH_DAY, name, day=date.day, month=date.month)


def _number_doubts(reference: Reference) -> Iterator[Doubt]:
    for name, kind in _NUMBERED.items():
        text = reference.fields.get(name)
        if text and (len(text) > _LONGEST_NUMBER or not _NUMBER.search(text) or _TWO_NUMBERS.search(text)):
            yield Doubt.of(kind, name, text=excerpt(text))
    if not (pages := reference.fields.get("page")):
        return
    if found := _PAGE_RANGE.fullmatch(pages):
        first, last = found.groups()
        # A shorter last page is an abbreviation: 153-60.
        if len(first) <= _PAGE_DIGITS and int(last) < int(first[-len(last) :]):
            yield Doubt.of(DoubtKind.PAGES_BACKWARDS, "page", text=pages)
    elif len(pages) > _LONGEST_PAGES or not _PAGES.fullmatch(pages):
        yield Doubt.of(DoubtKind.NOT_PAGES, "page", text=excerpt(pages))


def _identifier_doubts(reference: Reference) -> Iterator[Doubt]:
    for name, is_valid, kind in (
        ("DOI", identifiers.is_doi, DoubtKind.NOT_A_DOI),
        ("URL", identifiers.is_address, DoubtKind.NOT_AN_ADDRESS),
        ("ISBN", identifiers.is_isbn, DoubtKind.WRONG_DIGITS),
        ("ISSN", identifiers.is_issn, DoubtKind.WRONG_DIGITS),
    ):
        if (text := reference.fields.get(name)) and not is_valid(text):
            yield Doubt.of(kind, name, text=text)

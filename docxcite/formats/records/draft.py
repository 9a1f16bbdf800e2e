"""A record's values under CSL's names, and the steps from there to a reference, which are the same for any program."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from docxcite.formats.records.record import Record
from docxcite.formats.values import formatting_of, page_range
from docxcite.model import Date, Doubt, DoubtKind, Reference, StyledText
from docxcite.model.doubt import excerpt
from docxcite.model.types import PERIODICAL_TYPES, TEXT_FIELDS
from docxcite.text import dates
from docxcite.text.identifiers import ISSN, bare_doi
from docxcite.text.markup import from_html
from docxcite.text.names.fields import FieldNames, from_fields
from docxcite.text.spelling import bare

ABSTRACT, KEYWORDS, LANGUAGE = "csl:abstract", "csl:keyword", "csl:language"
JOURNAL_ABBREVIATION = "csl:container-title-short"
ARTICLE_NUMBER, LAST_PAGE = "article-number", "last-page"
"""Two values that end up in the pages."""

_VERBATIM = ("DOI", "URL")
_VOLUME_WITH_ISSUE = re.compile(r"([0-9]+) ?\(([^()]+)\)")  # 50(2)
_ISBN_START = re.compile("(?:ISBN[: ]*)?(?:[0-9][ -]?){9}[0-9Xx]")
_ISSN_WITH_MEDIUM = re.compile(rf"({ISSN.pattern.removeprefix('(?i)')}) \([\w ]+\)")  # 1532-1827 (Electronic)
_YEAR_THEN_WORDS = re.compile(r"([0-9]{4})(?:/| +)([^\W\d].*|[0-9]{1,2}(?: [0-9]{1,2})?)")  # 2015/october, 2013 06 10
_COMPACT_DATE = re.compile("([12][0-9]{3})(0[1-9]|1[0-2])([0-3][0-9])")
_MONTH_THEN_YEAR = re.compile(r"([0-9]{1,2}) ([0-9]{4})")
_SLASHED_DATE = re.compile(r"([0-9]{4})?/([0-9]{0,2})(?:/([0-9]{0,2})(?:/(.*))?)?")


@dataclass(slots=True)
class Draft:
    type: str
    values: dict[str, str] = field(default_factory=dict)
    """With HTML's tags for italics, as publishers send them."""
    names: dict[str, FieldNames] = field(default_factory=dict)
    issued: Date = field(default_factory=Date)
    accessed: Date = field(default_factory=Date)
    key: str = ""
    doubts: list[Doubt] = field(default_factory=list)

    def take(self, record: Record, tags: Mapping[str, str]) -> None:
        """`tags` says where each field is. A field that has its value keeps it."""
        for name, listed in tags.items():
            if not self.values.get(name) and (value := record.take(listed)):
                self.values[name] = value

    def add_names(self, role: str, fields: Iterable[str], *, are_people: bool = False) -> None:
        self.names[role] = from_fields(fields, are_people=are_people)

    def add_lines(self, name: str, lines: Iterable[str], separator: str) -> None:
        if text := separator.join(dict.fromkeys(filter(None, (self.values.get(name), *lines)))):
            self.values[name] = text

    def add_standard_numbers(self, numbers: Iterable[str]) -> None:
        for number in numbers:
            name = standard_number_field(number, self.type)
            self.add_lines(name, _ISSN_WITH_MEDIUM.findall(number) or [number.removeprefix("ISBN ")], "; ")

    def reference(self, extra: Mapping[str, str], *, as_written: bool = False) -> Reference:
        """`as_written` is for our own exports, whose values have no markup and are where they belong."""
        values = {name: text for name, text in self.values.items() if text}
        page = page_range(values.pop("page", ""), values.pop(LAST_PAGE, ""))
        if number := values.pop(ARTICLE_NUMBER, ""):
            values.setdefault("number" if page and page != number else "page", number)
        values |= {"page": page} if page else {}
        if "DOI" in values:
            values["DOI"] = bare_doi(values["DOI"])
        styled = (
            {} if as_written else {name: _from_html(text) for name, text in values.items() if name not in _VERBATIM}
        )
        values |= {name: text.text for name, text in styled.items()}
        if "note" in self.values:  # it may quote markup, and is never printed as a title is
            values["note"] = self.values["note"]
            styled.pop("note", None)
        if not as_written:
            _mend(values)
        reference = Reference(
            self.type,
            {name: text for name, text in values.items() if text and name in TEXT_FIELDS},
            {role: names.people for role, names in self.names.items() if names.people},
            frozenset(role for role, names in self.names.items() if names.et_al),
            self.issued,
            self.accessed,
            self.key,
            {**extra, **{name: text for name, text in values.items() if text and name not in TEXT_FIELDS}},
            formatting=formatting_of(styled),
        )
        name_doubts = (doubt for role, names in self.names.items() for doubt in doubts_about(role, names))
        return reference.with_doubts(*name_doubts, *self.doubts)

    def settle_container(self) -> None:
        """Databases give every work a source. A book's is the book itself, or its series."""
        source = self.values.pop("container-title", "") if self.type == "book" else ""
        if source and bare(source) != bare(self.values.setdefault("title", source)):
            self.add_lines("collection-title", [source], "; ")


def _from_html(text: str) -> StyledText:
    return from_html(text.replace("&nbsp;", " ")).strip()


def _mend(values: dict[str, str]) -> None:
    if "issue" not in values and (both := _VOLUME_WITH_ISSUE.fullmatch(values.get("volume", ""))):
        values["volume"], values["issue"] = both.groups()
    if values.get("URL", "").startswith("//"):
        values["URL"] = "https:" + values["URL"]


def doubts_about(role: str, names: FieldNames) -> list[Doubt]:
    if names.maybe_a_person:
        return [Doubt.of(DoubtKind.PERSON_OR_ORGANISATION, role, text=excerpt(names.maybe_a_person))]
    return [Doubt.of(DoubtKind.NAMES_SPLIT, role)] if names.doubtful else []


def standard_number_field(number: str, kind: str) -> str:
    """One tag holds ISBNs, ISSNs and the numbers of patents and reports."""
    if kind == "patent":
        return "number"
    if _ISBN_START.match(number):
        return "ISBN"
    if ISSN.match(number) or kind in PERIODICAL_TYPES:
        return "ISSN"
    return "number" if kind == "report" else "ISBN"


@lru_cache(maxsize=4096)
def date_from(text: str) -> Date:
    """Any date that `text.dates` knows, and those of tagged files: "2020/03//Spring", "2006 May-Jun", "04 2006"."""
    text = " ".join(text.split())
    if slashed := _SLASHED_DATE.fullmatch(text):
        year, month, day, other = (part.lstrip("0") for part in slashed.groups(""))
        date = dates.from_parts(year, month, day)
        return replace(date, season=slashed[4]) if other else date
    if found := _COMPACT_DATE.fullmatch(text):
        return dates.from_parts(*found.groups())
    if found := _MONTH_THEN_YEAR.fullmatch(text):
        return dates.from_parts(found[2], found[1])
    if found := _YEAR_THEN_WORDS.fullmatch(text):
        date = dates.from_parts(found[1], *found[2].split(" ", 1))
        if date.month or dates.is_part_of_a_year(date.season):
            return date
    return dates.from_text(text)


def take_issued(record: Record, year_tags: str, date_tags: str) -> Date:
    """The year, with the month and day of a fuller date. One of another year is left in the record."""
    year, fuller = date_from(record.take(year_tags)), record.peek(date_tags)
    date = date_from(fuller)
    if year and date.year not in (None, year.year):
        return year
    record.take(date_tags)
    if not year:
        return date
    if date.literal and not date.year:  # EndNote puts only "Mar 3" there
        date = dates.from_parts("", fuller)
    return replace(year, month=date.month, day=date.day, season=date.season) if date.within_year else year

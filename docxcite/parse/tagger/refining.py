"""Telling apart the fields that share one of the tagger's labels, or have none, once the type is known."""

import re
from collections.abc import Iterator

from docxcite.model import FieldSpan
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.text.lexicon import any_of, proper_names
from docxcite.text.years import YEAR, first_year

_DATABASES = frozenset(proper_names("database"))
_NEVER_A_DATABASE = {"thesis": ("publisher-place", "publisher", "container-title", "collection-title")}
# APA: (Publication No. 1016) [Doctoral dissertation, ...]
_THESIS_NUMBER = re.compile(r"\(([^()]*\d)\) (?=\[)")
_PAGE_COUNT = re.compile(rf"\d+\.?\s?{any_of('page')}(?!\W*\d)")
_VOLUME_COUNT = re.compile(r"\d+\s+(?:vols|volumes|Bde|Bände|tomes|tomos|voll)\b")
_REPORT_NUMBER = re.compile(rf"(?<=\s){any_of('issue')}\W+.*\d\S*$|(?:#\s?|(?<=\s))(?=\S*\d)\S+(?:\s\S*\d\S*)?$")
_SERIES_AND_VOLUME = re.compile(r"\. [A-E](\d+)\W*$")
_SECTION = re.compile(r"(?i)(?<=\bsec\. )\w+|(?<=§)\s?[\w.()-]*[\w)]")
_BY = re.compile(r"[.,]\s+[Bb]y\s+$")
_INTERVIEWER = re.compile(r" by (?!the author)([A-Z][^,\d]*?\w\w)(?=[,.] )")
_WORD_FROM = re.compile(r"Von (?=[^:]+: http\S+ abgerufen)")  # Word's German for "Retrieved from Site:"
_NAMES_WITH_A_ROLE = re.compile(  # APA: (J. Ellis, Trans.)
    rf" \((?P<names>[A-Z][^()\d]+), (?:(?P<translator>{any_of('translator')})|{any_of('editor')})\.?\)\.?"
)
# United States. Dept. of Labor. Wages in the Cotton Trades.
_DEPARTMENT = re.compile(r"(?<=[a-z]{2}\.)\s+((?:Dept\.|Department|Ministry|Bureau) of [^.:]{3,40}\.)\s+(?=\w)")
_VERSION = re.compile(r"(?i)\b(?:version|ver\.) (\d[\w.-]*\w|\d)")
_COURT = re.compile(rf"(?<=\()[^()]*[^\W\d][^()]*?(?=,? {YEAR}\))")  # (2d Cir. 1944)
_FIRST_PUBLISHED = re.compile(rf"(?i)(?:original(?: work|ly)|first) published(?: in)? ({YEAR})\b(?=\W*$|\))")
_HAVE_NO_CONTAINER = ("book", "report", "thesis", "manuscript")
_BOOKS = ("book", "chapter")


def refined(text: str, spans: list[FieldSpan], kind: str) -> list[FieldSpan]:
    spans = _with_one_date(text, spans, kind)
    if [span.field for span in spans[:2]] == ["author", "title"] and (
        body := "," not in text[: spans[0].end] and _DEPARTMENT.match(text, spans[0].end, spans[1].end)
    ):
        spans[:2] = [spans[0]._replace(end=body.end(1)), spans[1]._replace(start=body.end())]
    if kind in PERIODICAL_TYPES:
        spans = _with_series_letter(text, spans)
    elif kind == "legislation" and _year_ends_the_title(text, spans):
        spans[:2] = [spans[0]._replace(end=spans[1].end)]
    labels = {span.field for span in spans}
    found: list[FieldSpan] = []
    for span in spans:
        found += _in_its_place(text, span, kind, labels)
    for span in _unlabelled(text, kind):
        if not any(other.start < span.end and span.start < other.end for other in found):
            found.append(span)
    return sorted(found, key=lambda span: span.start)


def _with_one_date(text: str, spans: list[FieldSpan], kind: str) -> list[FieldSpan]:
    """A second date is that of the meeting or of the reprint, or else a note."""
    spans = list(spans)
    dated = [
        (index, year)
        for index, (field, start, end) in enumerate(spans)
        if field == "issued" and (year := first_year(text[start:end]))
    ]
    for index, year in dated[1:]:
        (first, own_year), (_, start, end) = dated[0], spans[index]
        before = {span.field for span in spans[:first]}
        if kind == "paper-conference" and any(map(str.isalpha, text[start:end])):
            spans[index] = FieldSpan("event-date", start, end)
        elif kind in _BOOKS and len(dated) == 2 and own_year < year and "title" in before and "publisher" not in before:
            spans[first] = spans[first]._replace(field="original-date")  # Title. 1930. Berkeley: Lagoon Press, 1978.
        elif year != own_year:
            spans[index] = FieldSpan("note", start, end)
    return spans


def _year_ends_the_title(text: str, spans: list[FieldSpan]) -> bool:
    """As in "Harbours Act 1964"."""
    if [span.field for span in spans[:2]] != ["title", "issued"]:
        return False
    return text[spans[0].end : spans[1].start] in (" ", ", ") and text[spans[1].start].isdigit()


def _with_series_letter(text: str, spans: list[FieldSpan]) -> list[FieldSpan]:
    """The "B" of "Phys. Lett. B716" belongs to the journal, and the number is the volume."""
    for index, (field, start, end) in enumerate(spans):
        if field == "periodical":
            volume = [span for span in spans[index + 1 : index + 2] if span.field == "volume"]
            if found := _SERIES_AND_VOLUME.search(text, start, volume[0].end if volume else end):
                both = [FieldSpan(field, start, found.start(1)), FieldSpan("volume", *found.span(1))]
                return [*spans[:index], *both, *spans[index + 1 + len(volume) :]]
    return spans


def _in_its_place(text: str, span: FieldSpan, kind: str, labels: set[str]) -> Iterator[FieldSpan]:
    field, start, end = span
    value = text[start:end]
    if field in _NEVER_A_DATABASE.get(kind, ("publisher-place",)) and value.strip(" .,") in _DATABASES:
        field = "note"
    elif field in ("periodical", "container-title"):
        start = lead.end() if (lead := _WORD_FROM.match(text, start)) else start
        has_no_place = kind in _HAVE_NO_CONTAINER and "title" in labels
        field = "container-title" if not has_no_place else "collection-title" if "publisher" in labels else "publisher"
    elif field == "author" and kind == "webpage" and labels <= {"author", "issued", "accessed"} and "," not in value:
        field = "title"  # a whole site, cited by its name
    elif (
        field == "title" and "(" in value and (names := _NAMES_WITH_A_ROLE.search(text, start)) and names.start() < end
    ):
        role = "translator" if names["translator"] else "editor"
        if role not in labels and end <= names.end():
            yield FieldSpan("title", start, names.start())
            field, (start, end) = role, names.span("names")
    elif field == "publisher-place" and kind in ("software", "dataset") and "publisher" not in labels:
        field = "publisher"
    elif field == "page" and not kind.startswith("article-") and _PAGE_COUNT.match(text, start):
        field = "number-of-pages"
    elif field == "volume" and _VOLUME_COUNT.match(text, start):
        field = "number-of-volumes"
    elif field == "editor" and kind == "chapter" and _BY.search(text, max(start - 8, 0), start):
        field = "container-author"  # Introduction to The Salt Road, by Alfred Roux
    elif field == "genre" and kind in ("report", "patent") and (number := _REPORT_NUMBER.search(value)):
        yield FieldSpan("genre", start, start + number.start())
        field, start = "number", start + number.start()
    elif field == "genre" and (number := _THESIS_NUMBER.match(text, start, end)):
        yield FieldSpan("number", *number.span(1))
        start = number.end()
    yield FieldSpan(field, start, end)


def _unlabelled(text: str, kind: str) -> Iterator[FieldSpan]:
    """Fields that are known by their words alone."""
    if kind in _BOOKS:
        if count := _VOLUME_COUNT.search(text):
            yield FieldSpan("number-of-volumes", *count.span())
        if "ublished" in text and (year := _FIRST_PUBLISHED.search(text)):
            yield FieldSpan("original-date", *year.span())
    elif kind in ("software", "dataset", "webpage", "article") and (version := _VERSION.search(text)):
        yield FieldSpan("version", *version.span(1))
    elif kind == "interview" and (by := _INTERVIEWER.search(text)):
        yield FieldSpan("interviewer", *by.span(1))
    elif kind == "legal_case" and (court := _COURT.search(text)):
        yield FieldSpan("authority", *court.span())
    elif ("sec. " in text or "§" in text) and (section := _SECTION.search(text)):
        yield FieldSpan("section", *section.span())

"""EndNote's XML and its tagged text (.enw), which have the same fields under two sets of names."""

import re
from collections.abc import Iterator

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.formats.imported import Imported
from docxcite.formats.records import kinds, lines
from docxcite.formats.records.draft import (
    ABSTRACT,
    ARTICLE_NUMBER,
    JOURNAL_ABBREVIATION,
    KEYWORDS,
    LANGUAGE,
    Draft,
    date_from,
    take_issued,
)
from docxcite.formats.records.record import Record
from docxcite.formats.records.xml_values import markup_of
from docxcite.formats.xml_entries import parse_entries
from docxcite.model import Reference
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.text.identifiers import bare_doi, is_doi
from docxcite.text.markup import from_html

EXTRA = "endnote:"

_SYNTAX = lines.Syntax(
    re.compile(r"(%\S)(?:\s(.*)|)"),
    opening="%0",
    note="%Z",
    one_word=("%0", "%D", "%V", "%N", "%P", "%R"),
    one_a_line=("%A", "%E", "%Y", "%?", "%K", "%U", "%@"),
)
_SECONDARY_TITLE, _NUMBER, _PAGES, _VOLUME = "%B|secondary-title", "%N|number|issue", "%P|pages", "%V|volume"
_PUBLISHER, _DATE = "%I|publisher", "%8|date"
_FIELDS = {
    "title": "%T|title",
    "title-short": "%!|short-title",
    "container-title": f"%J|{_SECONDARY_TITLE}|full-title",
    "collection-title": "%S|tertiary-title",
    "volume": _VOLUME,
    "number-of-volumes": "%6|num-vols",
    "page": _PAGES,
    "publisher": _PUBLISHER,
    "publisher-place": "%C|pub-location",
    "URL": "%U|url",
    ABSTRACT: "%X|abstract",
    LANGUAGE: "%G|language",
}
_NOT_IN_PERIODICALS = {"edition": "%7|edition", "genre": "%9|work-type", "number": _NUMBER}
"""An article has the date of its online edition there, and its kind in the publisher's words."""
_IN_PERIODICALS = {"issue": _NUMBER, ARTICLE_NUMBER: "%]|custom7", JOURNAL_ABBREVIATION: "%O|alt-title|abbr-1"}
_BY_TYPE = {
    "book": {"collection-title": _SECONDARY_TITLE, "number-of-pages": _PAGES},
    "chapter": {"chapter-number": "%&|section"},
    "thesis": {"department": _SECONDARY_TITLE, "genre": f"%9|work-type|{_VOLUME}", "number-of-pages": _PAGES},
    "report": {"collection-title": _SECONDARY_TITLE},
    "legal_case": {"authority": _PUBLISHER, "container-title": "%E|secondary-authors"},
    "software": {"version": "%7|edition"},
    "article-newspaper": {"section": "%&|section"},
}
"""EndNote's fields are generic, and each type gives some a meaning of its own."""
_AUTHORS, _SECONDARY, _TERTIARY = "%A|authors", "%E|secondary-authors", "%Y|tertiary-authors"
_TRANSLATORS = "%?|subsidiary-authors"
_ROLES = {"author": _AUTHORS, "editor": _SECONDARY}
_ROLES_BY_TYPE = {
    "book": {"author": _AUTHORS, "editor": f"{_TERTIARY}|{_SECONDARY}", "translator": _TRANSLATORS},
    "chapter": _ROLES | {"translator": _TRANSLATORS},
    "motion_picture": {"director": _AUTHORS, "producer": _TERTIARY, "performer": _TRANSLATORS},
    "song": {"composer": _AUTHORS},
    "interview": {"author": _AUTHORS, "interviewer": _SECONDARY},
    "patent": {"author": _AUTHORS},
}
_OF_THE_LIBRARY = ("database", "source-app", "rec-number", "foreign-keys")
"""Where the record was kept, which says nothing of the work."""
_NAMED_BY_PARENT = ("author", "url")
_ADDRESS_GROUPS = ("related-urls", "web-urls")


def read_tagged(data: bytes, name: str) -> Imported:
    return lines.read_tagged(data, name, _SYNTAX, _reference)


def read_xml(data: bytes, name: str) -> Imported:
    root, problems = parse_entries(data, name, "record")
    return Imported([_reference(Record.of(_values(record))) for record in root.iter("{*}record")], problems)


def _values(parent: Element) -> Iterator[tuple[str, str]]:
    for element in parent.iterchildren("{*}*"):
        tag = local_name(element)
        if tag == "ref-type":
            yield "%0", element.get("name") or markup_of(element)
        elif any(local_name(child) != "style" for child in element.iterchildren("{*}*")):
            yield from () if tag in _OF_THE_LIBRARY else _values(element)
        elif tag in _NAMED_BY_PARENT:
            group = local_name(parent)
            yield "url" if group in _ADDRESS_GROUPS else group, from_html(markup_of(element)).text
        elif tag not in _OF_THE_LIBRARY:
            yield tag, markup_of(element)


def _reference(record: Record) -> Reference:
    named = record.take("%0")
    draft = Draft(kinds.database_type(named) or ("article-journal" if record.peek("%J") else "document"))
    draft.doubts += kinds.guessed(named)
    roles = _ROLES_BY_TYPE.get(draft.type, _ROLES)
    if named == "Edited Book" and record.peek(_AUTHORS):
        roles = {"editor": _AUTHORS, "translator": _TRANSLATORS}
    if draft.type == "webpage" and record.peek(_NUMBER):  # its volume and number are the year and day of access
        draft.accessed = take_issued(record, _VOLUME, _NUMBER)
    draft.take(record, _BY_TYPE.get(draft.type, {}))
    draft.take(record, _FIELDS | (_IN_PERIODICALS if draft.type in PERIODICAL_TYPES else _NOT_IN_PERIODICALS))
    for role, tags in roles.items():
        draft.add_names(role, record.take_all(tags))
    _take_identifiers(draft, record)
    draft.add_lines(KEYWORDS, record.take_all("%K|keyword"), ", ")
    draft.add_lines("note", (from_html(note).text for note in record.take_all("%Z|notes")), "\n")
    draft.issued = take_issued(record, "%D|year", _DATE)
    draft.accessed = draft.accessed or date_from(record.take("%[|access-date"))
    return draft.reference(record.unused(EXTRA))


def _take_identifiers(draft: Draft, record: Record) -> None:
    draft.add_standard_numbers(record.take_all("%@|isbn"))
    if is_doi(bare_doi(doi := from_html(record.peek("%R|electronic-resource-num")).text)):
        draft.values["DOI"] = doi
        record.take("%R|electronic-resource-num")
    is_from_pubmed = "pubmed" in draft.values.get("URL", "") or record.peek("%W|remote-database-provider") == "NLM"
    if is_from_pubmed and record.peek("%M|accession-num").isdecimal():
        draft.take(record, {"PMID": "%M|accession-num"})
    if record.peek("%2|custom2").startswith("PMC"):
        draft.take(record, {"PMCID": "%2|custom2"})

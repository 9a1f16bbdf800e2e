"""RefWorks' tagged text."""

import re

from docxcite.formats.imported import Imported
from docxcite.formats.records import kinds, lines
from docxcite.formats.records.draft import (
    ABSTRACT,
    JOURNAL_ABBREVIATION,
    KEYWORDS,
    LANGUAGE,
    LAST_PAGE,
    Draft,
    date_from,
    take_issued,
)
from docxcite.formats.records.record import Record
from docxcite.model import Reference
from docxcite.model.types import PERIODICAL_TYPES

EXTRA = "refworks:"

# They are listed, since nothing else tells a tag from the first word of a wrapped line.
_TAGS = (
    "RT|SR|ID|A[1-6]|T[1-3]|JF|JO|YR|FD|VO|IS|SP|OP|K1|AB|NO|ED|PB|PP|SN|AV|AD|AN|LA|CL|SF|OT|LK|DO|CN|DB|DS|IP|RD|ST|"
    "U[0-9]{1,2}|UL|SL|LL|CR|WT|WV|WP|OL|PMID|PMCID"
)
_SYNTAX = lines.Syntax(
    re.compile(rf"({_TAGS})(?:\s(.*)|)"),
    opening="RT",
    note="NO",
    one_word=("RT", "ID", "YR", "VO", "IS", "SP", "OP", "DO"),
    one_a_line=("K1", "UL", "LK"),
)
_FIELDS = {
    "title": "T1",
    "title-short": "ST",
    "container-title": "JF|T2|WT|JO",
    "collection-title": "T3",
    "volume": "VO",
    "issue": "IS",
    "page": "SP",
    LAST_PAGE: "OP",
    "edition": "ED",
    "publisher": "PB",
    "publisher-place": "PP",
    "DOI": "DO",
    "URL": "UL|LK",
    "PMID": "PMID",
    "PMCID": "PMCID",
    ABSTRACT: "AB",
    LANGUAGE: "LA",
}
_BY_TYPE = {kind: {"container-title": "JF|JO", JOURNAL_ABBREVIATION: "JO"} for kind in PERIODICAL_TYPES} | {
    "book": {"collection-title": "T3|T2", "number-of-pages": "SP"},
    "thesis": {"genre": "CL", "number-of-pages": "SP"},
    "report": {"genre": "CL", "collection-title": "T3|T2", "number": "IS"},
    "patent": {"number": "IS"},
    "legal_case": {"authority": "PB", "container-title": "A2"},
}


def read(data: bytes, name: str) -> Imported:
    return lines.read_tagged(data, name, _SYNTAX, _reference)


def _reference(record: Record) -> Reference:
    named = record.take("RT")
    draft = Draft(kinds.database_type(named) or ("article-journal" if record.peek("JF|JO") else "document"))
    draft.doubts += kinds.guessed(named)
    draft.take(record, _BY_TYPE.get(draft.type, {}))
    draft.take(record, _FIELDS)
    is_edited = named == "Book, Edited" and not record.peek("A2")
    for role, tag in ({"editor": "A1"} if is_edited else {"author": "A1", "editor": "A2"}).items():
        draft.add_names(role, record.take_all(tag))
    if draft.type in ("book", "chapter"):
        draft.add_names("translator", record.take_all("A4"))
    draft.add_standard_numbers(record.take_all("SN"))
    draft.add_lines(KEYWORDS, record.take_all("K1"), ", ")
    draft.add_lines("note", record.take_all("NO"), "\n")
    draft.issued, draft.accessed = take_issued(record, "YR", "FD"), date_from(record.take("RD"))
    return draft.reference(record.unused(EXTRA))

"""Web of Science's plain text and its tables, whose columns are either the same tags or their long names."""

import re

from docxcite.formats.imported import Imported
from docxcite.formats.records import kinds, lines
from docxcite.formats.records.draft import (
    ABSTRACT,
    ARTICLE_NUMBER,
    JOURNAL_ABBREVIATION,
    KEYWORDS,
    LANGUAGE,
    Draft,
    take_issued,
)
from docxcite.formats.records.record import Record
from docxcite.formats.values import page_range
from docxcite.model.types import PERIODICAL_TYPES

EXTRA = "wos:"

_SYNTAX = lines.Syntax(
    re.compile(r"([A-Z][A-Z0-9])(?:\s(.*)|)"),
    opening="PT",
    note="NT",
    closing="ER",
    one_word=("PT", "PY", "VL", "IS", "BP", "EP"),
    one_a_line=("AU", "AF", "BA", "BF", "BE", "ED", "CA", "GP", "CR"),
    outside=("FN", "VR", "EF"),
    indents=True,
)
_FIELDS = {
    "title": "TI|Article Title",
    "container-title": "SO|Source Title",
    "collection-title": "SE|Book Series Title",
    "volume": "VL|Volume",
    "issue": "IS|Issue",
    ARTICLE_NUMBER: "AR|Article Number",
    "DOI": "DI|DOI|DOI Link",
    "PMID": "PM|Pubmed Id",
    ABSTRACT: "AB|Abstract",
    LANGUAGE: "LA|Language",
}
_IN_JOURNALS = {JOURNAL_ABBREVIATION: "JI|Journal ISO Abbreviation"}
_IN_BOOKS = {"publisher": "PU|Publisher", "publisher-place": "PI|Publisher City"}
_TYPES = {"J": "article-journal", "B": "book", "S": "book", "C": "paper-conference", "P": "patent"}
_INSPEC_SCRIPT = re.compile(r"/(su[bp]) ([^/]{1,20}?) ?/")  # LiNbO/sub 3/


def read(data: bytes, name: str) -> Imported:
    return lines.read_tagged(data, name, _SYNTAX, lambda record: to_draft(record).reference(record.unused(EXTRA)))


def to_draft(record: Record) -> Draft:
    code, kind = record.peek("PT|Publication Type"), _type(record)
    draft = Draft(kind or "document", doubts=[] if kind else kinds.guessed(code))
    first, last = record.take("BP|Start Page"), record.take("EP|End Page")
    draft.values["page"] = record.take("PS") or page_range(first, last)
    draft.take(record, _FIELDS | (_IN_JOURNALS if draft.type in PERIODICAL_TYPES else _IN_BOOKS))
    if draft.type == "patent":  # elsewhere, PN is the number of a part
        draft.take(record, {"number": "PN"})
    if title := draft.values.get("title"):
        draft.values["title"] = _INSPEC_SCRIPT.sub(r"<\1>\2</\1>", title)
    draft.settle_container()
    people = record.take_best("AF|Author Full Names|AU|Authors")
    groups = [f"{{{name.strip()}}}" for cell in record.take_all("CA|Group Authors") for name in cell.split(";")]
    book_authors = record.take_best("BF|Book Author Full Names|BA|Book Authors")
    draft.add_names("author", [*(people or book_authors), *groups], are_people=True)
    if draft.type == "chapter" and people and book_authors != people:
        draft.add_names("container-author", book_authors, are_people=True)
    draft.add_names("editor", record.take_best("BE|Book Editors|ED"), are_people=True)
    draft.add_standard_numbers(record.take_all("SN|ISSN|EI|eISSN|BN|ISBN"))
    draft.add_lines(KEYWORDS, record.take_all("DE|Author Keywords"), "; ")
    draft.add_lines("note", record.take_all("NT"), "\n")
    draft.issued = take_issued(record, "PY|Publication Year", "PD|Publication Date")
    return draft


def _type(record: Record) -> str:
    """The kind of publication, and within a book or series the kind of document: "Article; Book Chapter"."""
    publication = _TYPES.get(record.take("PT|Publication Type").upper(), "")
    named = [kinds.database_type(kind) for kind in record.take("DT|Document Type").split(";")]
    if publication == "article-journal":
        return publication
    part = next((kind for kind in ("chapter", "paper-conference", "book") if kind in named), "")
    if publication == "book" and not part and record.peek("BP|Start Page"):
        return "chapter"
    return part or publication or named[0]

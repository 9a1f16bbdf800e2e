"""PubMed's tagged text (.nbib), which ERIC writes too, and PubMed's XML."""

import re
from collections.abc import Iterator

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.formats.imported import Imported
from docxcite.formats.records import lines
from docxcite.formats.records.draft import (
    ABSTRACT,
    ARTICLE_NUMBER,
    JOURNAL_ABBREVIATION,
    KEYWORDS,
    LANGUAGE,
    LAST_PAGE,
    Draft,
    date_from,
)
from docxcite.formats.records.record import Record
from docxcite.formats.records.xml_values import markup_of
from docxcite.formats.xml_entries import parse_entries
from docxcite.model import Reference
from docxcite.text.identifiers import bare_doi, is_doi
from docxcite.text.markup import from_html

EXTRA = "pubmed:"

_SYNTAX = lines.Syntax(
    re.compile(r"([A-Z]{2,4})\s{0,2}[-–](?:\s?(.*))"),
    opening="PMID",
    note="GN",
    one_word=("PMID", "DP", "VI", "IP"),
    indents=True,
    blank_closes=True,
)
_FIELDS = {
    "collection-title": "CTI|CollectionTitle",
    "volume": "VI|Volume",
    "issue": "IP|Issue",
    "page": "PG|MedlinePgn|StartPage",
    LAST_PAGE: "EndPage",
    "edition": "EN|Edition",
    "publisher": "PB|PublisherName",
    "PMID": "PMID",
    "PMCID": "PMC",
    LANGUAGE: "LA|Language",
}
_IN_JOURNALS = {"container-title": "JT|Title|TA|MedlineTA", JOURNAL_ABBREVIATION: "TA|ISOAbbreviation|MedlineTA"}
_TYPES = {"book": "book", "books": "book", "technical report": "report", "reports": "report", "preprint": "article"}
_IDENTIFIER = re.compile(r"(.*?)(?: \[(\w+)\])?")  # 10.1000/abc [doi]
_ARTICLE_NUMBER = re.compile(r"[A-Za-z]{0,3}[0-9]{1,9}")
_SUFFIX = re.compile(r"(?<=\w) (?=(?:Jr|Sr|2nd|3rd|[4-9]th)\.?\Z)")  # King, Martin L Jr
_LAST_STOP = re.compile(r"(?<!\.[A-Za-z])(?<!\.)\.\Z")  # but not that of "U.S."
_ARTICLES = ("PubmedArticle", "PubmedBookArticle")
_GROUPS = (
    "MedlineCitation", "Article", "Journal", "JournalIssue", "Pagination", "Abstract", "PublicationTypeList",
    "MedlineJournalInfo", "KeywordList", "MeshHeadingList", "PubmedData", "ArticleIdList", "BookDocument", "Book",
    "Publisher", "PubmedBookData",
)  # fmt: skip
"""The elements to look inside. Others, such as a ReferenceList, hold the same names for other works."""


def read_tagged(data: bytes, name: str) -> Imported:
    return lines.read_tagged(data, name, _SYNTAX, _reference)


def read_xml(data: bytes, name: str) -> Imported:
    root, problems = parse_entries(data, name, "Pubmed(?:Book)?Article")
    return Imported([_reference(Record.of(_values(article))) for article in root.iter(*_ARTICLES)], problems)


def without_last_stop(title: str) -> str:
    """PubMed ends every title with one."""
    return _LAST_STOP.sub("", title)


def _values(parent: Element) -> Iterator[tuple[str, str]]:
    """Where the XML has parts, they are joined as the tagged text has them."""
    for element in parent.iterchildren("{*}*"):
        tag = local_name(element)
        if tag in _GROUPS:
            yield from _values(element)
        elif tag == "AuthorList":
            yield from _names(element, is_of_book=local_name(parent) == "Book")
        elif tag in ("ArticleId", "ELocationID") and element.get("ValidYN") != "N":
            kind, text = element.get("IdType") or element.get("EIdType"), from_html(markup_of(element)).text
            own = {"pmc": "PMC", "pubmed": "PMID"}.get(kind or "")
            yield (own, text) if own else (tag, f"{text} [{kind}]")
        elif tag == "MeshHeading":
            yield tag, "/".join(map(markup_of, element.iterchildren("{*}*")))
        elif tag == "AbstractText" and element.get("Label"):
            yield tag, f"{element.get('Label')}: {markup_of(element)}"
        elif tag in ("ArticleTitle", "BookTitle", "VernacularTitle", "AbstractText", "Keyword"):
            yield tag, markup_of(element)
        else:
            yield tag, " ".join(" ".join(map(str, element.itertext())).split())


def _names(listed: Element, *, is_of_book: bool) -> Iterator[tuple[str, str]]:
    tag = "FED" if listed.get("Type") == "editors" else "BookAuthor" if is_of_book else "FAU"
    for author in listed.iterchildren("Author"):
        part = {local_name(each): from_html(markup_of(each)).text for each in author.iterchildren("{*}*")}
        yield "AffiliationInfo", part.get("AffiliationInfo", "")
        if author.get("ValidYN") == "N":  # a misspelling that an erratum has corrected
            continue
        if organisation := part.get("CollectiveName"):
            yield tag, f"{{{organisation}}}"
        else:
            given = part.get("ForeName") or part.get("FirstName") or part.get("Initials")
            yield tag, ", ".join(filter(None, (part.get("LastName"), given, part.get("Suffix"))))
    if listed.get("CompleteYN") == "N":
        yield tag, "et al."


def _reference(record: Record) -> Reference:
    title = " ".join(record.take_all("TI|ArticleTitle")) or record.take("TT|VernacularTitle")
    book = record.take("BTI|BookTitle")
    draft = Draft("chapter" if title and book else "book" if book else _type(record))
    draft.values = {"title": without_last_stop(title or book), "container-title": book if title else ""}
    draft.take(record, _FIELDS | ({"publisher-place": "PL|PublisherLocation"} if book else _IN_JOURNALS))
    for role, full, short in (("author", "FAU", "AU"), ("editor", "FED", "ED")):
        tags = full if record.peek(full) else short
        named = record.take_tagged(f"{tags}|CN" if role == "author" else tags)
        record.take_all(short)
        fields = (
            f"{{{name}}}" if tag == "CN" else _SUFFIX.sub(", ", name) if "," in name else name for tag, name in named
        )
        draft.add_names(role, fields, are_people=True)
    if book_authors := record.take_all("BookAuthor"):
        draft.add_names("container-author" if draft.names["author"].people else "author", book_authors)
    _take_identifiers(draft, record)
    draft.add_lines(ABSTRACT, record.take_all("AB|AbstractText"), " ")
    draft.add_lines(KEYWORDS, (word.replace("*", "") for word in record.take_all("OT|Keyword|MH|MeshHeading")), ", ")
    draft.add_lines("note", record.take_all("GN"), "\n")
    draft.issued = date_from(record.take("DP|PubDate"))
    record.take_all("SO")  # the journal, date and pages once more, as a citation
    return draft.reference(record.unused(EXTRA))


def _type(record: Record) -> str:
    """ERIC has "Reports - Research" beside "Journal Articles", and PubMed "Technical Report" for some in journals."""
    named = [kind.lower().partition(" - ")[0] for kind in record.take_all("PT|PublicationType")]
    if "preprint" not in named and record.peek(_IN_JOURNALS["container-title"]):
        return "article-journal"
    if any(kind.startswith("dissertation") for kind in named):
        return "thesis"
    return next((_TYPES[kind] for kind in named if kind in _TYPES), "article-journal")


def _take_identifiers(draft: Draft, record: Record) -> None:
    draft.add_standard_numbers(record.take_all("IS|ISSN|ISSNLinking|ISBN|Isbn"))
    for tag, value in record.take_tagged("LID|AID|ELocationID|ArticleId"):
        text, kind = found.groups() if (found := _IDENTIFIER.fullmatch(value)) else (value, "")
        is_location = draft.type == "article-journal" and tag in ("LID", "ELocationID") and kind in (None, "pii")
        if kind == "doi" or is_doi(bare_doi(text)):
            draft.values.setdefault("DOI", text)
        elif text.startswith(("http://", "https://")):
            draft.values.setdefault("URL", text)
        elif is_location and not draft.values.get("page") and _ARTICLE_NUMBER.fullmatch(text):
            draft.values.setdefault(ARTICLE_NUMBER, text)
        elif text != draft.values.get("page"):
            record.add(tag, value)

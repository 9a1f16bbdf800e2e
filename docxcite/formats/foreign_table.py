"""Tables that people made, or Zotero: their column names, and what they mean by Type, Date and Source."""

from collections.abc import Collection

from docxcite.formats.records.kinds import database_type
from docxcite.formats.values import page_range
from docxcite.model import Doubt, DoubtKind
from docxcite.model.doubt import excerpt
from docxcite.text import dates
from docxcite.text.identifiers import is_address
from docxcite.text.spelling import bare

JOURNAL, BOOK_TITLE = "Journal", "Book title"
FIRST_PAGE, LAST_PAGE, ARTICLE_NUMBER = "First page", "Last page", "Article number"
"""Columns that our own tables lack, and that `adapt` moves into those that they have."""


def _by_spelling(headings: dict[str, str]) -> dict[str, str]:
    return {bare(other): heading for heading, others in headings.items() for other in others.split("|")}


OTHER_HEADINGS = _by_spelling(
    {
        "Author": "Authors",
        "Editors": "Editor",
        "Publication": "Journal|Publication Title|Source title",
        "Pages": "Page",
        "Location": "Place",
        "Year": "Publication Year",
        "Title": "Article Title",
        "Abstract": "Abstract Note",
        "Accessed": "Access Date",
        "Number of pages": "Num Pages",
    }
)
FOREIGN_HEADINGS = _by_spelling(
    {
        "Author": "Author names|Author name|Author list",
        "Title": "Document Title|Item Title|Paper Title|Title of article|Title of paper",
        JOURNAL: "Journal|Journal name|Journal title|Periodical",
        BOOK_TITLE: BOOK_TITLE,
        "Publication": "Published in|Container title",
        "Year": "Pub year|Year published|Year of publication",
        "Date": "Publication date|Date published",
        "Volume": "Vol|Volume number",
        "Issue": "Issue number|Iss",
        "Pages": "pp|Page numbers|Page range",
        FIRST_PAGE: "First page|Page start|Start page",
        LAST_PAGE: "Last page|Page end|End page",
        ARTICLE_NUMBER: "Article number|Art. No.|Article no",
        "Location": "City|Place of publication",
        "URL": "Link|Web address",
        "Accessed": "Date accessed",
        "Note": "Notes",
        "PMID": "PubMed ID",
        "Item Type": "Item Type|Document Type|Reference Type|Publication Type",
    }
)
"""Not for our own tables, where a column of such a name is one that the user added."""
_PARTS_OF_A_PERIODICAL = ("Volume", "Issue", "Pages", FIRST_PAGE)


def is_zoteros(header: Collection[str]) -> bool:
    return "Item Type" in header and "Abstract Note" in header


def adapt(record: dict[str, str], headings: Collection[str]) -> list[Doubt]:
    """Move a row's values to the columns that mean the same in our own tables."""
    if kind := database_type(record.get("Item Type", "")):
        if "Type" in record:  # Zotero's column for "PhD thesis"
            record.setdefault("Kind", record["Type"])
        record["Type"] = kind
        del record["Item Type"]
    doubts = _adapt_source(record, headings)
    if bare(record.get("Type", "")) in ("article", "review") and (JOURNAL in record or "Volume" in record):
        record["Type"] = "article-journal"
    if BOOK_TITLE in record and "Title" not in record:
        record["Title"] = record.pop(BOOK_TITLE)
        record.setdefault("Type", "book")
    for heading, kind in ((JOURNAL, "article-journal"), (BOOK_TITLE, "chapter")):
        if heading in record and "Publication" not in record:
            record["Publication"] = record.pop(heading)
            record.setdefault("Type", kind)
    if "Pages" not in record:
        pages = page_range(record.pop(FIRST_PAGE, ""), record.pop(LAST_PAGE, "")) or record.pop(ARTICLE_NUMBER, "")
        record |= {"Pages": pages} if pages else {}
    _adapt_date(record)
    return doubts


def _adapt_source(record: dict[str, str], headings: Collection[str]) -> list[Doubt]:
    """Source is where the work appeared, unless another column says that. It may also be where it was found."""
    if "Source" not in record or any(heading in headings for heading in ("Publication", JOURNAL, BOOK_TITLE)):
        return []
    if is_address(record["Source"]):
        if "URL" not in record:
            record["URL"] = record.pop("Source")
        return []
    source = record.pop("Source")
    record[JOURNAL if "Volume" in record or "Issue" in record else "Publication"] = source
    if any(heading in record for heading in _PARTS_OF_A_PERIODICAL):
        return []
    return [Doubt.of(DoubtKind.OTHER_FIELD, "container-title", text=excerpt(source), read="periodical", rival="other")]


def _adapt_date(record: dict[str, str]) -> None:
    date = dates.from_text(record.get("Date", ""))
    is_plain = date.year and not (date.literal or date.season)
    # In the VTTI layout, a date in words without a volume is a conference's.
    is_event = record.get("Date", "")[:1].isalpha() and "Publication" in record and "Volume" not in record
    is_event = is_event and not record.get("Type", "").startswith("article")
    if is_plain and not is_event and "Month" not in record and record.get("Year", date.year_text) == date.year_text:
        del record["Date"]
        record["Year"], record["Month"], record["Day"] = dates.to_parts(date)

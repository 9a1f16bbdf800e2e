"""Tables that other programs or people made: their column names, and what they mean by Type and Date."""

from docxcite.formats.values import CSL_TYPES
from docxcite.model.types import TYPES
from docxcite.text import dates, names
from docxcite.text.spelling import bare

OTHER_HEADINGS = {
    "authors": "Author",
    "editor": "Editors",
    "journal": "Publication",
    "page": "Pages",
    "place": "Location",
    "publicationyear": "Year",
    "publicationtitle": "Publication",
    "sourcetitle": "Publication",
    "articletitle": "Title",
    "abstractnote": "Abstract",
    "accessdate": "Accessed",
    "numpages": "Number of pages",
}
_TYPE_WORDS = (
    {bare(name): name for name in CSL_TYPES}
    | {bare(work.label): work.name for work in TYPES.values()}
    | {
        "journal": "article-journal",
        "magazine": "article-magazine",
        "newspaper": "article-newspaper",
        "booksection": "chapter",
        "conference": "paper-conference",
        "proceedingspaper": "paper-conference",
        "dissertation": "thesis",
        "website": "webpage",
        "preprint": "article",
        "computerprogram": "software",
        "film": "motion_picture",
        "case": "legal_case",
    }
)
_TYPE_HEADINGS = ("Item Type", "Document Type")
_PAGE_HEADINGS = (("Page start", "Page end"), ("Start Page", "End Page"))


def type_named(text: str) -> str:
    """The CSL type that a cell names, or ""."""
    return _TYPE_WORDS.get(bare(text), "")


def adapt(record: dict[str, str]) -> None:
    """Move a row's values to the columns that mean the same in our own tables."""
    for heading in _TYPE_HEADINGS:
        word = record.get(heading, "")
        if kind := "article-journal" if bare(word) in ("article", "review") else type_named(word):
            if "Type" in record:  # Zotero's column for "PhD thesis"
                record.setdefault("Kind", record["Type"])
            record["Type"] = kind
            del record[heading]
    for heading in record.keys() & ("Author", "Editors"):
        record[heading] = "||".join(names.split_initialled(record[heading]))
    for headings in _PAGE_HEADINGS:
        if headings[0] in record and "Pages" not in record:
            record["Pages"] = "-".join(record.pop(heading) for heading in headings if heading in record)
    date = dates.from_text(record.get("Date", ""))
    is_plain = date.year and not (date.literal or date.season)
    # In the VTTI layout, a date in words without a volume is a conference's.
    is_event = record.get("Date", "")[:1].isalpha() and "Volume" not in record and "Publication" in record
    if is_plain and not is_event and record.get("Year", date.year_text) == date.year_text:
        del record["Date"]
        record["Year"], record["Month"], record["Day"] = dates.to_parts(date)

"""The tables that PubMed, Scopus, Web of Science, IEEE Xplore, Springer and Publish or Perish export."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from docxcite.formats.records import kinds, web_of_science
from docxcite.formats.records.draft import (
    ABSTRACT,
    ARTICLE_NUMBER,
    JOURNAL_ABBREVIATION,
    KEYWORDS,
    LANGUAGE,
    LAST_PAGE,
    Draft,
    date_from,
    take_issued,
)
from docxcite.formats.records.record import Record
from docxcite.model import Doubt, DoubtKind
from docxcite.model.doubt import excerpt
from docxcite.text.identifiers import is_address
from docxcite.text.names import ET_AL, is_initials, is_particle

# J Sea Med. 2020 Mar;12(3):101-109. doi: 10.5555/jsm.12.3. Epub 2020 Jan 3.
_JOURNAL_CITATION = re.compile(
    r"""\.\ (?P<date> [0-9]{4} [^;:.(]{0,24} )
        (?: ; (?P<volume> [^(:.]* ) )? (?: \( (?P<issue> [^:]{1,30} ) \) )?
        (?: : (?P<page> .{1,40}? ) )? \. (?: \ | \Z )""",
    re.VERBOSE,
)
# In: Marlow J, editor. Sea medicine. 2nd ed. Leeds (UK): Harbor Press; 2020.
_BOOK_CITATION = re.compile(r"(?:\A|\. )(?P<place>[^.:;]{2,60}): (?P<publisher>[^;:]{2,150}); [0-9]{4}")
_BOOK_EDITORS = re.compile(r"\bIn: ([^:]{3,600}?), editors?\. ")
_SCOPUS_ID = re.compile(r" ?\([0-9]+\)")  # Marlow, Jane (57190000000)
_ALWAYS_PREFIXES = ("Mc", "Mac", "Fitz")
_CUT_SHORT = ("…", "...")


@dataclass(frozen=True, slots=True)
class Database:
    name: str
    signs: tuple[str, ...]
    """Its table has one of the columns in each of these."""
    to_draft: Callable[[Record], Draft]


def database_of(header: Iterable[str]) -> Database | None:
    headings = {cell.strip(' "\r\n').lower() for cell in header}
    return next(
        (each for each in _DATABASES if all(headings & set(sign.lower().split("|")) for sign in each.signs)), None
    )


def _pubmed(record: Record) -> Draft:
    from docxcite.formats.records.pubmed import without_last_stop  # it loads the XML parser

    citation, authors = record.take("Citation"), record.take("Authors")
    record.take("First Author")
    draft = Draft("article-journal", {"title": without_last_stop(record.take("Title"))})
    draft.take(record, {"container-title": "Journal/Book", "DOI": "DOI", "PMID": "PMID", "PMCID": "PMCID"})
    draft.add_names("author", [authors.removesuffix(".")], are_people=True)
    draft.issued = date_from(record.take("Publication Year"))
    is_of_journal = citation.startswith(f"{draft.values.get('container-title')}. ")
    if (book := _BOOK_CITATION.search(citation)) and not (is_of_journal and _JOURNAL_CITATION.search(citation)):
        draft.type = "chapter" if "In: " in citation else "book"
        draft.values |= {"publisher-place": book["place"], "publisher": book["publisher"]}
        draft.add_names("editor", _BOOK_EDITORS.findall(citation), are_people=True)
        draft.settle_container()
    elif found := _JOURNAL_CITATION.search(citation):
        draft.values |= {name: found[name].strip() for name in ("volume", "issue", "page") if found[name]}
        draft.issued = date_from(found["date"])
    elif citation:
        draft.values["note"] = citation
        draft.doubts.append(Doubt.of(DoubtKind.LEFT_OVER, "note", text=excerpt(citation)))
    return draft


def _scopus(record: Record) -> Draft:
    draft = _typed(record.take("Document Type"))
    draft.take(record, _SCOPUS_FIELDS)
    draft.settle_container()
    authors = record.take_best("Author full names|Authors")
    draft.add_names("author", (_SCOPUS_ID.sub("", cell) for cell in authors), are_people=True)
    draft.add_names("editor", record.take_all("Editors"), are_people=True)
    draft.add_standard_numbers(record.take_all("ISSN|ISBN"))
    draft.issued = date_from(record.take("Year"))
    return draft


_SCOPUS_FIELDS = {
    "title": "Title", "container-title": "Source title", JOURNAL_ABBREVIATION: "Abbreviated Source Title",
    "volume": "Volume", "issue": "Issue", "page": "Page start", LAST_PAGE: "Page end", ARTICLE_NUMBER: "Art. No.",
    "publisher": "Publisher", "DOI": "DOI", "URL": "Link", "PMID": "PubMed ID", ABSTRACT: "Abstract",
    KEYWORDS: "Author Keywords", LANGUAGE: "Language of Original Document",
}  # fmt: skip


def _ieee(record: Record) -> Draft:
    """Its type is the publisher and a plural: "IEEE Conferences", "Wiley-IEEE Press eBook Chapters"."""
    words = record.take("Document Identifier").split()
    endings = (" ".join(words[start:]) for start in range(len(words)))
    draft = _typed(next(filter(kinds.database_type, endings), " ".join(words)))
    draft.take(record, _IEEE_FIELDS)
    draft.settle_container()
    draft.add_names("author", record.take_all("Authors"), are_people=True)
    draft.add_standard_numbers(record.take_all("ISSN|ISBNs"))
    draft.issued = take_issued(record, "Publication Year", "Issue Date")
    return draft


_IEEE_FIELDS = {
    "title": "Document Title", "container-title": "Publication Title", "volume": "Volume", "issue": "Issue",
    "page": "Start Page", LAST_PAGE: "End Page", "publisher": "Publisher", "DOI": "DOI", "URL": "PDF Link",
    ABSTRACT: "Abstract", KEYWORDS: "Author Keywords",
}  # fmt: skip


def _springer(record: Record) -> Draft:
    draft = _typed(record.take("Content Type"))
    draft.take(record, _SPRINGER_FIELDS)
    draft.settle_container()
    names, is_sure = _apart(record.take("Authors"))
    draft.add_names("author", names, are_people=True)
    draft.names["author"] = draft.names["author"]._replace(doubtful=draft.names["author"].doubtful or not is_sure)
    draft.issued = date_from(record.take("Publication Year"))
    return draft


_SPRINGER_FIELDS = {
    "title": "Item Title", "container-title": "Publication Title", "collection-title": "Book Series Title",
    "volume": "Journal Volume", "issue": "Journal Issue", "DOI": "Item DOI", "URL": "URL",
}  # fmt: skip


def _apart(text: str) -> tuple[list[str], bool]:
    """Springer runs names together: "Jane McKayChidi Okoye". Also whether that is the only way to part them."""
    names, start, word, is_sure = [], 0, 0, True
    for at in range(1, len(text)):
        if not text[at - 1].isalpha():
            word = at
        elif text[at - 1].islower() and text[at].isupper():
            prefix, word = text[word:at], at
            if prefix in _ALWAYS_PREFIXES:
                continue
            if is_particle(prefix) or " " not in text[start:at]:  # Ann DeWitt, JoAnn Berg
                is_sure = is_sure and not (" " in text[start:at] and " " in text[at:])
            else:
                names.append(text[start:at])
                start = at
    names.append(text[start:])
    return names, is_sure and (len(names) == 1 or all(" " in name for name in names))


def _publish_or_perish(record: Record) -> Draft:
    """From Google Scholar, its Type is a label such as PDF, its Publisher a site, and long values end in "…"."""
    named = kinds.database_type(record.peek("Type")) and kinds.database_type(record.take("Type"))
    draft = Draft(named or ("article-journal" if record.peek("Source") else "document"))
    if not is_address(record.peek("Publisher")):
        draft.take(record, {"publisher": "Publisher"})
    draft.take(record, _PUBLISH_OR_PERISH_FIELDS)
    for name in ("volume", "issue", "page", LAST_PAGE):
        if draft.values.get(name) == "0":
            del draft.values[name]
    for name in ("title", "container-title"):
        if (text := draft.values.get(name, "")).startswith(_CUT_SHORT) or text.endswith(_CUT_SHORT) or " … " in text:
            draft.doubts.append(Doubt.of(DoubtKind.VALUE_CUT_SHORT, name, text=excerpt(text)))
    draft.settle_container()
    authors = record.take("Authors")
    names = [name.strip(" …") for name in authors.removesuffix("...").split(",")]
    listed = [authors] if any(map(is_initials, names)) else [*names, *[ET_AL] * authors.endswith(_CUT_SHORT)]
    draft.add_names("author", listed, are_people=True)
    draft.add_standard_numbers(record.take_all("ISSN"))
    year = record.take("Year")
    draft.issued = date_from("" if year == "0" else year)
    return draft


_PUBLISH_OR_PERISH_FIELDS = {
    "title": "Title", "container-title": "Source", "volume": "Volume", "issue": "Issue", "page": "StartPage",
    LAST_PAGE: "EndPage", "DOI": "DOI", "URL": "ArticleURL", ABSTRACT: "Abstract",
}  # fmt: skip


def _typed(named: str) -> Draft:
    return Draft(kinds.database_type(named) or "article-journal", doubts=kinds.guessed(named))


_DATABASES = (
    Database("PubMed", ("PMID", "Citation", "Journal/Book"), _pubmed),
    Database("Web of Science", ("PT", "AU|AF", "TI", "SO|PY"), web_of_science.to_draft),
    Database("Web of Science", ("Publication Type", "Article Title", "Source Title"), web_of_science.to_draft),
    Database("Scopus", ("Source title", "EID|Author(s) ID|Author full names|Art. No.|Cited by"), _scopus),
    Database("IEEE Xplore", ("Document Title", "Publication Title", "Authors"), _ieee),
    Database("Springer", ("Item Title", "Item DOI"), _springer),
    Database("Publish or Perish", ("Cites", "ArticleURL", "Source"), _publish_or_perish),
)

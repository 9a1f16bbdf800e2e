"""BibTeX's and BibLaTeX's types and fields, under CSL's names."""

from collections.abc import Mapping

from docxcite.formats.values import CSL_TYPES
from docxcite.model.types import NAME_FIELDS

# The names of a reference's extras.
UNKNOWN = "bibtex:"
"""Before a field that has no place in a reference. Its value is LaTeX."""
RAW = "latex:"
"""Before a field's own name: its LaTeX, which is written back for as long as it prints the field's text."""
CAME_FROM = "bibtex:@"
"""Before a field's own name: the BibTeX field that it came from, when that is not the usual one."""
TITLE_IN_CHAPTER = "bibtex:@chapter"
"""Marks an @inbook of classic BibTeX, whose `title` is the book's and whose `chapter` is its own title."""
OWN_TYPE, MACROS, PREAMBLE = "bibtex:@type", "bibtex:@macros", "bibtex:@preamble"

_ENTRY_TYPES = {
    "article-journal": "article suppperiodical",
    "book": "book booklet manual proceedings mvbook collection mvcollection mvproceedings reference mvreference",
    "chapter": "incollection inbook bookinbook suppbook suppcollection inreference",
    "paper-conference": "inproceedings conference",
    "thesis": "thesis phdthesis mastersthesis",
    "report": "report techreport standard",
    "manuscript": "unpublished",
    "webpage": "online electronic www webpage",
    "software": "software",
    "dataset": "dataset",
    "patent": "patent",
    "graphic": "artwork image",
    "song": "audio music",
    "motion_picture": "video movie",
    "performance": "performance",
    "legal_case": "jurisdiction",
    "legislation": "legislation",
}
_CSL_TYPES = {entry: name for name, entries in _ENTRY_TYPES.items() for entry in entries.split()}
BIBLATEX_TYPES = {name: entries.split()[0] for name, entries in _ENTRY_TYPES.items()} | {
    "article-magazine": "article",
    "article-newspaper": "article",
    "article": "online",
}
CLASSIC_TYPES = {
    name: entry
    for name, entry in BIBLATEX_TYPES.items()
    if entry in ("article", "book", "incollection", "inproceedings", "unpublished")
} | {"report": "techreport", "thesis": "phdthesis"}
SUBTYPES = {"article-magazine": "magazine", "article-newspaper": "newspaper"}
SUBTYPE_NAMES = {SUBTYPES.get(name, name): name for name in CSL_TYPES}
DEGREES = {"phdthesis": "PhD thesis", "mastersthesis": "Master's thesis"}
ANY_DEGREE = "Thesis"
"""The `type` of a thesis whose degree is not known, which styles would otherwise call a doctorate."""
GENRE_KEYS = DEGREES | {"mathesis": DEGREES["mastersthesis"], "techreport": "Technical report"}

ROLES = {"bookauthor" if role == "container-author" else role.replace("-", ""): role for role in NAME_FIELDS}
SOURCES = {
    "title": ("title",),
    "title-short": ("shorttitle",),
    "container-title": ("journal", "journaltitle", "booktitle", "howpublished", "eventtitle"),
    "collection-title": ("series",),
    "volume": ("volume",),
    "number-of-volumes": ("volumes",),
    "number": ("number",),
    "issue": ("issue",),
    "page": ("pages",),
    "number-of-pages": ("pagetotal",),
    "chapter-number": ("chapter",),
    "section": ("section",),
    "edition": ("edition",),
    "version": ("version",),
    "publisher": ("publisher", "school", "institution", "organization"),
    "publisher-place": ("address", "location", "venue"),
    "department": ("department",),
    "authority": ("court",),
    "event-date": ("eventdates", "eventdate"),
    "genre": ("type",),
    "medium": ("medium",),
    "DOI": ("doi",),
    "URL": ("url",),
    "ISBN": ("isbn",),
    "ISSN": ("issn",),
    "PMID": ("pmid",),
    "PMCID": ("pmcid",),
    "arxiv": ("arxiv",),
    "note": ("note",),
    "csl:abstract": ("abstract",),
    "csl:keyword": ("keywords",),
    "csl:language": ("language",),
}
"""Where each field may come from, in order of preference."""
BIBLATEX_NAMES = {"journal": "journaltitle", "address": "location", "school": "institution"}
VERBATIM = ("DOI", "URL")
STATUS, DOUBTS = "parsestatus", "parsedoubts"


def csl_type(entry_type: str, fields: Mapping[str, str]) -> str:
    if "entrysubtype" in fields and fields["entrysubtype"] in SUBTYPE_NAMES:
        return SUBTYPE_NAMES[fields["entrysubtype"]]
    if entry_type in ("misc", "online"):
        if is_on_arxiv(fields):
            return "article"
        if "url" in fields:
            return "webpage"
    return _CSL_TYPES.get(entry_type, "document")


def is_on_arxiv(fields: Mapping[str, str]) -> bool:
    return "eprint" in fields and (fields.get("archiveprefix") or fields.get("eprinttype", "")).lower() == "arxiv"


def usual_sources(entry_type: str) -> dict[str, str]:
    """The field that this type's styles print, where that is not the first in SOURCES."""
    usual = {"container-title": "booktitle"}
    if entry_type == "article":
        usual = {"issue": "number", "number": "eid"}
    elif entry_type in ("misc", "online"):
        usual = {"container-title": "howpublished"}
    elif entry_type in DEGREES:
        usual["publisher"] = "school"
    elif entry_type in ("techreport", "report", "thesis"):
        usual["publisher"] = "institution"
    elif entry_type == "manual":
        usual["publisher"] = "organization"
    return usual

"""RIS's types and tags, under CSL's names."""

from functools import cache

from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, PERIODICAL_TYPES, TEXT_FIELDS

CODES = {
    "article-journal": "JOUR EJOUR JFULL INPR ABST", "article-magazine": "MGZN", "article-newspaper": "NEWS",
    "book": "BOOK EBOOK EDBOOK", "chapter": "CHAP ECHAP ENCYC DICT", "paper-conference": "CPAPER CONF",
    "thesis": "THES", "report": "RPRT GOVDOC STAND", "webpage": "ELEC WEB BLOG", "software": "COMP",
    "dataset": "DATA DBASE AGGR", "graphic": "ART FIGURE", "song": "SOUND MUSIC", "motion_picture": "MPCT VIDEO",
    "patent": "PAT", "legal_case": "CASE", "manuscript": "MANSCPT UNPB UNPD", "document": "GEN", "map": "MAP",
    "bill": "BILL", "legislation": "STAT", "hearing": "HEAR", "pamphlet": "PAMP", "personal_communication": "PCOMM",
}  # fmt: skip
TYPES = {code: name for name, codes in CODES.items() for code in codes.split()}
NEAREST_CODES = {
    "document": "PAMP", "article": "ELEC", "interview": "PCOMM", "performance": "ADVS", "broadcast": "MPCT",
    "speech": "SLIDE", "post": "BLOG", "post-weblog": "BLOG", "entry-dictionary": "DICT", "entry-encyclopedia": "ENCYC",
    "standard": "STAND", "regulation": "STAT", "treaty": "STAT", "review": "JOUR", "review-book": "JOUR",
}  # fmt: skip
"""Zotero takes GEN for a journal article, so other types are written as the nearest that it keeps apart."""
ROLE_TAGS = {"author": "AU|A1", "editor": "ED|A2", "translator": "A4"}
_FIELD_TAGS = {
    "title": "TI|T1|CT", "container-title": "T2|JF|JO|BT|JA|J2", "title-short": "ST", "collection-title": "T3",
    "volume": "VL", "number-of-volumes": "NV", "issue": "IS|CP", "edition": "ET", "publisher": "PB",
    "publisher-place": "CY|PP", "genre": "M3", "number": "M1", "DOI": "DO", "URL": "UR",
    "csl:abstract": "AB|N2", "csl:language": "LA",
}  # fmt: skip
"""The first tag is written. Any is read."""
_TAGS_BY_TYPE = {kind: {"number": ""} for kind in PERIODICAL_TYPES} | {
    "book": {"container-title": "", "collection-title": "T3|T2"},
    "legal_case": {"container-title": "A2|T2|JF|JO", "authority": "PB", "publisher": "", "number": "SV|M1"},
}
LABELS = (
    NAME_FIELDS
    | TEXT_FIELDS
    | {"type": "Source type", "original": "As typed", "status": "Status in docxcite", "reasons": "To check"}
    | {"annotation": "Annotation", "cut-short": "Et al", "original-date": DATE_FIELDS["original-date"]}
    | {"lead-role": "Listed as authors", "organisations": "Organisations in full"}
)
"""What RIS has no tag for goes into notes of the form "Label: value"."""
LABELLED = {label: name for name, label in LABELS.items()}
EXTRA, OWN_TYPE = "ris:", "ris:TY"


@cache
def field_tags(kind: str) -> dict[str, str]:
    return {name: tags for name, tags in (_FIELD_TAGS | _TAGS_BY_TYPE.get(kind, {})).items() if tags}


def without_commas(name: str) -> str:
    return " ".join(name.replace(",", " ").split())

"""What kind of work a set of fields describes."""

import re
from collections.abc import Iterable

from docxcite.model import FieldSpan
from docxcite.text.identifiers import DOI_RESOLVER
from docxcite.text.lexicon import mentions
from docxcite.text.tokens import BARE_HOST

_LINK = re.compile(rf"(?i)https?://(?!{DOI_RESOLVER})|www\.|(?!{DOI_RESOLVER}){BARE_HOST}")
_ONLINE = re.compile(rf"{_LINK.pattern}|(?-i:\. Web\. \d)")
_SOFTWARE = re.compile(r"(?i)\[(?:computer )?software\]|\bR package\b|\bversion \d")
_DATASET = re.compile(r"(?i)\[data ?(?:set|file)\]")
_FILM = re.compile(r"(?i)\W*(?:film|motion picture)\W*")
_CASE = re.compile(r"\w\.? v\.? [A-Z]")
_GB_T_MARK = re.compile(r"\[([A-Z]{1,2})(?:/[A-Z]{2})?\]")
_GB_T_TYPES = {
    "J": "article-journal", "N": "article-newspaper", "C": "paper-conference", "D": "thesis",
    "R": "report", "S": "report", "P": "patent", "EB": "webpage",
}  # fmt: skip


def infer_type(text: str, spans: Iterable[FieldSpan]) -> str:
    """The spans use the tagger's labels, where "periodical" is a field. All periodicals are journals here."""
    fields = {field: text[start:end] for field, start, end in spans}
    genre = fields.get("genre", "")
    if "[" in text and (mark := _GB_T_MARK.search(text)) and mark[1] in _GB_T_TYPES:
        return _GB_T_TYPES[mark[1]]
    if _CASE.search(fields.get("title", "")) and "author" not in fields:
        return "legal_case"
    if _FILM.fullmatch(genre):
        return "motion_picture"
    if genre and "periodical" not in fields:
        for words, kind in (("thesis", "thesis"), ("patent", "patent"), ("unpublished", "manuscript")):
            if mentions(genre, words):
                return kind
    if periodical := fields.get("periodical"):
        if "volume" not in fields and "rxiv" in periodical.lower():
            return "article"
        is_meeting = "volume" not in fields and "issue" not in fields and mentions(periodical, "conference")
        return "paper-conference" if is_meeting else "article-journal"
    has_imprint = "publisher-place" in fields or mentions(fields.get("publisher", ""), "publisher")
    if container := fields.get("container-title"):
        if mentions(container, "conference") or "presented" in text:
            return "paper-conference"
        is_site = not has_imprint and "editor" not in fields and "page" not in fields and _ONLINE.search(text)
        return "webpage" if is_site else "chapter"
    for pattern, kind in ((_SOFTWARE, "software"), (_DATASET, "dataset")):
        if pattern.search(text):
            return kind
    if genre and (mentions(genre, "report") or not (has_imprint or _LINK.search(text))):
        return "report"
    if "arxiv" in text.lower():
        return "article"
    if has_imprint or "edition" in fields or "ISBN" in text:
        return "book"
    if _ONLINE.search(text):
        return "report" if "publisher" in fields and ".pdf" in text else "webpage"
    return "book" if "publisher" in fields else "document"

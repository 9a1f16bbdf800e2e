"""What kind of work a set of fields describes."""

import re
from collections.abc import Iterable

from docxcite.model import FieldSpan
from docxcite.parse.lexicon import any_of

_THESIS = re.compile(any_of("thesis"))
_REPORT = re.compile(any_of("report"))
_PATENT = re.compile(any_of("patent"))
_UNPUBLISHED = re.compile(any_of("unpublished"))
_CONFERENCE = re.compile(any_of("conference"))
_PUBLISHER = re.compile(any_of("publisher"))
_LINK = re.compile(r"(?i)https?://(?!(?:dx\.)?doi\.org)|www\.")
_SOFTWARE = re.compile(r"(?i)\[(?:computer )?software\]|\bR package\b|\bversion \d")
_DATASET = re.compile(r"(?i)\[data ?(?:set|file)\]")
_GB_T_MARK = re.compile(r"\[([A-Z]{1,2})(?:/[A-Z]{2})?\]")
_GB_T_TYPES = {"C": "paper-conference", "D": "thesis", "R": "report", "S": "report", "P": "patent", "EB": "webpage"}


def infer_type(text: str, spans: Iterable[FieldSpan]) -> str:
    """The spans use the tagger's labels, where "periodical" is a field. All periodicals are journals here."""
    fields = {field: text[start:end] for field, start, end in spans}
    genre = fields.get("genre", "")
    if "[" in text and (mark := _GB_T_MARK.search(text)) and mark[1] in _GB_T_TYPES:
        return _GB_T_TYPES[mark[1]]
    if genre and "periodical" not in fields:
        for words, kind in ((_THESIS, "thesis"), (_PATENT, "patent"), (_UNPUBLISHED, "manuscript")):
            if words.search(genre):
                return kind
    if periodical := fields.get("periodical"):
        if "volume" not in fields and "arxiv" in periodical.lower():
            return "article"
        is_meeting = "volume" not in fields and "issue" not in fields and _CONFERENCE.search(periodical)
        return "paper-conference" if is_meeting else "article-journal"
    has_imprint = "publisher-place" in fields or _PUBLISHER.search(fields.get("publisher", "")) is not None
    if container := fields.get("container-title"):
        if _CONFERENCE.search(container):
            return "paper-conference"
        is_site = not has_imprint and "editor" not in fields and "page" not in fields and _LINK.search(text)
        return "webpage" if is_site else "chapter"
    for words, kind in ((_SOFTWARE, "software"), (_DATASET, "dataset")):
        if words.search(text):
            return kind
    if genre and (_REPORT.search(genre) or not has_imprint):
        return "report"
    if "arxiv" in text.lower():
        return "article"
    if has_imprint or "edition" in fields or "ISBN" in text:
        return "book"
    if _LINK.search(text):
        return "report" if "publisher" in fields and ".pdf" in text else "webpage"
    return "book" if "publisher" in fields else "document"

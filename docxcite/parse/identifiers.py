"""Finding DOIs, links, ISBNs and the like, which need no parser to be recognised."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from docxcite.model import FieldSpan

_IDENTIFIER = re.compile(
    r"""
      (?:(?:https?://\ ?)?(?:dx\.|www\.)?doi\.org/\ ?|\bdoi\b[\s:.]*)* (?P<DOI>(?<![\w/=])10\.\ ?\d{4,9}\ ?(?:/|%2F)\ ?\S+)
    | (?:https?://)?(?:dx\.|www\.)?doi\.org/(?P<DOI_>10\.\d{4,9}(?:/|%2F)\S+)
    | (?P<URL>(?:(?:https?|ftp)://\ ?|\bwww\.)[^\s<>]+)
    | \barxiv(?:\ preprint)?(?:\ arxiv)?[\s:.]*(?P<arxiv>\d{4}\.\d{4,5}(?:v\d+)?|[a-z.-]+/\d{7}(?:v\d+)?)
    | \b(?:pubmed\ )?(?:pmid|pubmed(?:\ id)?)[\s:]*(?P<PMID>\d{4,9})\b
    | \b(?:(?:pubmed\ central\ )?pmcid[\s:]*)?(?P<PMCID>PMC\d{4,9})\b
    | \bisbn(?:-1[03])?[\s:]*(?P<ISBN>\d(?:[-‐‑–\ ]?\d){12}|\d(?:[-‐‑–\ ]?\d){8}[-‐‑–\ ]?[\dX])
    | \be?-?issn[\s:]*(?P<ISSN>\d{4}[-–]?\d{3}[\dX])
    """,
    re.VERBOSE | re.IGNORECASE,
)
_HINT = re.compile(r"10\.|://|www\.|arxiv|pm[ic]|pubmed|is[bs]n")
_BARE_PMID = re.compile(r"[\s.]+(\d{7,8})(?=[\s.]*$)")
# The rest of a link that a line break cut: the link stops at a joint, and what follows looks like a path.
_CUT_AFTER = tuple("/-_=?&%.#")
_REST_OF_LINK = re.compile(
    r"\s(?![(\[]|https?:|www\.|doi\b|10\.\d{4})(?=[a-z\d/_%-])\S*(?:\w[/_=%-]\w|\w\.[a-z\d]{2}|\w/)\S*"
)
_WHOLE_DATE = re.compile(r"\s\d{1,4}[-./]\d\d?[-./]\d{2,4}\W*$")
_CLOSERS = {")": "(", "]": "[", ">": "<", "}": "{"}
IDENTIFIER_FIELDS = frozenset({"DOI", "URL", "arxiv", "PMID", "PMCID", "ISBN", "ISSN"})


def find_identifiers(text: str, start: int = 0) -> Iterator[tuple[FieldSpan, str]]:
    """Each identifier's span, with its label ("doi:"), and its bare value."""
    if not _HINT.search(text.lower()):
        return
    while found := _IDENTIFIER.search(text, start):
        group = found.lastgroup or ""
        field, (value_start, start) = group.rstrip("_"), found.span(group)
        if field in ("DOI", "URL"):
            start = _end_of_link(text, value_start, start)
        value = text[value_start:start]
        if field in ("DOI", "URL"):
            value = "".join(value.split())
        yield FieldSpan(field, found.start(), start), unquote(value) if field == "DOI" else value
        if field == "DOI" and (pmid := _BARE_PMID.match(text, start)):
            yield FieldSpan("PMID", *pmid.span(1)), pmid[1]


def _end_of_link(text: str, start: int, end: int) -> int:
    while text[end - 1] in _CUT_AFTER and (rest := _REST_OF_LINK.match(text, end)) and not _WHOLE_DATE.match(rest[0]):
        end = rest.end()
    # A bracket glued on, as in "http://a.org/b(accessed 3 May)", is not part of the link.
    for closer, opener in _CLOSERS.items():
        at = text.rfind(opener, start, end)
        if at > start and closer not in text[at:end]:
            end = at
    while end > start + 1:
        last = text[end - 1]
        unopened = last in _CLOSERS and text.count(last, start, end) > text.count(_CLOSERS[last], start, end)
        if not unopened and last not in ".,;:\"”’'»。，":
            break
        end -= 1
    return end


def clean_identifier(field: str, text: str) -> str:
    """The bare value of text that is known to be this kind of identifier."""
    for labelled in (text, f"{field} {text}"):
        for span, value in find_identifiers(labelled):
            if span.field == field and not labelled[span.end :].strip(" .,;)]>"):
                return value
    return text.strip(" .,;<>")

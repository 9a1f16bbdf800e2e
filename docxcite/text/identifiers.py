"""DOIs, links, ISBNs and the like: finding them, which needs no parser, and cleaning and checking them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import quote, unquote

from docxcite.model import FieldSpan
from docxcite.text.tokens import BARE_HOST

DOI_START = r"10\.\d{4,9}/"
DOI_RESOLVER = r"(?:https?://)?(?:dx\.|www\.)?doi\.org/"
DOI_HOME = "https://doi.org/"
OLD_ARXIV_NUMBER = r"(?:(?:hep|astro|quant|math|nucl)-(?:ph|th|ex|lat)|cond-mat|gr-qc|physics|math|cs)/\d{7}\b"
ADDRESS_START = r"(?:(?:https?|ftp)://|www\.)"

_IDENTIFIER = re.compile(
    rf"""
      (?:(?:https?://\ ?)?(?:dx\.|www\.)?doi\.org/\ ?|\bdoi\b[\s:.]*){{0,3}}
      (?P<DOI>(?:(?<=org/)|(?<![\w/=]))10\.\ ?\d{{4,9}}\ ?(?:/|%2F)\ ?\S+)
    | (?P<URL>(?:(?:https?|ftp)://\ ?|\bwww\.|{BARE_HOST})[^\s<>]+)
    | \barxiv(?:\ preprint)?(?:\ arxiv)?[\s:.]*(?P<arxiv>\d{{4}}\.\d{{4,5}}(?:v\d+)?|[a-z.-]+/\d{{7}}(?:v\d+)?)
    | \b(?P<old_arxiv>{OLD_ARXIV_NUMBER})
    | \b(?:pubmed\ )?(?:pmid|pubmed(?:\ id)?)[\s:]*(?P<PMID>\d{{4,9}})\b
    | \b(?:(?:pubmed\ central\ )?pmcid[\s:]*)?(?P<PMCID>PMC\d{{4,9}})\b
    | \bisbn(?:-1[03])?[\s:]*(?P<ISBN>\d(?:[-‐‑–\ ]?\d){{12}}|\d(?:[-‐‑–\ ]?\d){{8}}[-‐‑–\ ]?[\dX])
    | \be?-?issn[\s:]*(?P<ISSN>\d{{4}}[-–]?\d{{3}}[\dX])
    """,
    re.VERBOSE | re.IGNORECASE,
)
_HINT = re.compile(r"doi|10\.|://|www\.|\.[a-z]{2,4}/|arxiv|/\d{7}|pm[ic]|pubmed|is[bs]n")
_LONGEST_LEAD = 60
_BARE_PMID = re.compile(r"(?<=\s)(\d{7,8})[\s.]*$")
_PAGES_END = re.compile(r": ?\w+(?:[-–]\w+)?\.\s+$")
# The rest of a link that a line break cut: the link stops at a joint, and what follows looks like a path.
_CUT_AFTER = tuple("/-_=?&%.#")
_REST_OF_LINK = re.compile(
    r"\s(?![(\[]|https?:|www\.|doi\b|10\.\d{4})(?=[a-z\d/_%-])\S*(?:\w[/_=%-]\w|\w\.[a-z\d]{2}|\w/)\S*"
)
# A DOI that stops after a year or a joint is cut short, and the number that follows is no PMID: .2018. 1481234
_TAIL_OF_DOI = re.compile(r"(?:(?<=[./](?:19|20)\d\d\.)|(?<=[/_-])) \d[\d.-]*\w*(?=[\s.]*$)")
_WHOLE_DATE = re.compile(r"\s\d{1,4}[-./]\d\d?[-./]\d{2,4}\W*$")
_CLOSERS = {")": "(", "]": "[", ">": "<", "}": "{"}
IDENTIFIER_FIELDS = frozenset({"DOI", "URL", "arxiv", "PMID", "PMCID", "ISBN", "ISSN"})
_DOI = re.compile(r"10\.\d{4,9}(?:\.\d+)*/\S+")
_DOI_LABEL = re.compile(rf"(?i)\b(?:{DOI_RESOLVER}|doi\b[\s:.]*){{1,3}}(?=10\.)")
_ADDRESS = re.compile(r"(?i)(?:[a-z][a-z\d+.-]*://\S+|(?:[\w-]+\.)+[a-z]{2,}(?:[/:?#]\S*)?|www\.\S+)")
_ISBN = re.compile(r"(?i)(?:\d[-‐‑– ]?){12}\d|(?:\d[-‐‑– ]?){9}[\dX]")
ISSN = re.compile(r"(?i)\d{4}[-– ]?\d{3}[\dX]")


def bare_doi(text: str) -> str:
    """ "https://doi.org/10.1000%2Fabc" and "doi: 10.1000/abc" give "10.1000/abc". Other text stays as it is."""
    doi = text[label.end() :] if (label := _DOI_LABEL.match(text)) else text
    return unquote(doi) if doi.startswith("10.") else text


def with_bare_dois(text: str) -> str:
    """The text with each DOI in it as `bare_doi` gives it."""
    return re.sub(r"\b10\.\d+\S+", lambda doi: bare_doi(doi[0]), _DOI_LABEL.sub("", text))


def doi_in(text: str) -> str:
    """The first DOI in any text, in the form for comparing, or ""."""
    found = _DOI.search(unquote(text)) if text else None
    return found[0].lower().rstrip(".,;") if found else ""


def doi_url(doi: str) -> str:
    return DOI_HOME + quote(doi, safe="/():;")


def arxiv_url(identifier: str) -> str:
    return f"https://arxiv.org/abs/{identifier}"


def is_doi(text: str) -> bool:
    return _DOI.fullmatch(text) is not None


def is_address(text: str) -> bool:
    """With or without its scheme, since MLA leaves that out: example.org/tides."""
    return _ADDRESS.fullmatch(text) is not None


def is_isbn(text: str) -> bool:
    """Whether it holds one or more, each with the right check digit: "978-0-306-40615-7 (pbk.)"."""
    return all(map(_check_digit_fits, _ISBN.findall(text) or [""]))


def is_issn(text: str) -> bool:
    return all(map(_check_digit_fits, ISSN.findall(text) or [""]))


def _check_digit_fits(number: str) -> bool:
    """By the rule of ISBN-13, or else by the one that ISBN-10 and ISSN share."""
    digits = [10 if digit in "xX" else int(digit) for digit in number if digit.isalnum()]
    if len(digits) == 13:
        return (sum(digits[::2]) + 3 * sum(digits[1::2])) % 10 == 0
    return bool(digits) and sum(weight * digit for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0


@lru_cache(maxsize=1024)
def find_identifiers(text: str, start: int = 0) -> tuple[tuple[FieldSpan, str], ...]:
    """Each identifier's span, with its label ("doi:"), and its bare value."""
    hint = _HINT.search(text.lower(), start)
    found = list(_labelled(text, max(start, min(hint.start(), len(text)) - _LONGEST_LEAD))) if hint else []
    # Lists copied from PubMed end in a bare PMID, after the DOI or the pages.
    if (pmid := _BARE_PMID.search(text, max(start, len(text) - 12))) and (
        not found or found[-1][0].end <= pmid.start()
    ):
        after_doi = found and found[-1][0].field == "DOI" and not text[found[-1][0].end : pmid.start()].strip(". ")
        if after_doi or _PAGES_END.search(text, max(0, pmid.start() - 24), pmid.start()):
            found.append((FieldSpan("PMID", *pmid.span(1)), pmid[1]))
    return tuple(found)


def _labelled(text: str, start: int) -> Iterator[tuple[FieldSpan, str]]:
    while found := _IDENTIFIER.search(text, start):
        value_start, start = found.span(found.lastgroup or "")
        field = (found.lastgroup or "").removeprefix("old_")
        if field in ("DOI", "URL"):
            if "10." in found[0] and (tail := _TAIL_OF_DOI.match(text, start)):
                start = tail.end()
            start = _end_of_link(text, value_start, start)
        value = text[value_start:start]
        if field in ("DOI", "URL"):
            value = "".join(value.split())
        yield FieldSpan(field, found.start(), start), unquote(value) if field == "DOI" else value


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

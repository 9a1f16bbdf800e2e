"""What identifies a work, with the differences between citation styles taken out."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from docxcite.matching.distinct_marks import marks_of
from docxcite.model import Person, Reference
from docxcite.text.identifiers import DOI_RESOLVER, doi_in
from docxcite.text.spelling import bare, fold

ANONYMOUS = "Anonymous"
"""What blinding puts in every field. Blinded entries look alike, and are not."""

_WORD = re.compile(r"[^\W_]+")
_NUMBER = re.compile(r"\d+")
_VERSION = re.compile(r"\d+(?:\.\d+)+")
_DOI_RESOLVER = re.compile(DOI_RESOLVER)
_ISBN = re.compile(r"(?:97[89])?(\d{9})[\dXx]")
_ARXIV_VERSION = re.compile(r"^arxiv:\s*|v\d+$")
_URL_DRESSING = re.compile(r"^(?:https?://)?(?:www\.)?|[/.]+$")
_SUBTITLE_MARK = re.compile(r"[:：?!(\[]|[.;,]\s|\s[-–]\s|—")
_LANGUAGE_NAME = re.compile(r"(?<=\b[a-z])(\+\+|#)")
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_NUMBER_WORDS = {
    word: str(number)
    for series in (
        _ROMAN,
        "one two three four five six seven eight nine ten",
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "1st 2nd 3rd 4th 5th 6th 7th 8th 9th 10th",
    )
    for number, word in enumerate(series.split(), 1)
}
_SAME_WORDS = _NUMBER_WORDS | {"pt": "part", "vol": "volume", "vs": "versus"}
_NO_ISBN = frozenset[str]()
_SKIPPED_WORDS = frozenset({"and", "the", "amp"})


class Fingerprint(NamedTuple):
    """Equal fingerprints cannot be told apart. An empty value is unknown, and agrees with anything."""

    title: str
    surname: str
    year: int
    volume: str
    page: str
    issue: str
    doi: str
    pmid: str
    arxiv: str
    url: str
    words: tuple[str, ...]
    numbers: tuple[str, ...]
    """Those in the title, in digits."""
    breaks: tuple[int, ...]
    """How many words come before each mark where a subtitle may begin."""
    people: tuple[Person, ...]
    month: int
    day: int
    letter: str
    """The "a" of 2020a. It holds only within `source`."""
    source: str
    edition: str
    isbns: frozenset[str]
    """Without the parts in which the 10-digit and 13-digit forms differ."""
    serial: str
    """A report's or patent's number, a version, a chapter's number."""
    container: str
    publisher: str
    type: str
    marks: frozenset[str]
    typed: str
    """The whole entry, which shows a copy however each was parsed. Or a nameless record's fields."""

    def __hash__(self) -> int:
        # Hashing every author would take longer than the rest of the search.
        return hash((self[:10], self.typed))


def words_of(text: str) -> list[str]:
    """Folded words, with numbers in digits so that "Part II" equals "Pt. 2"."""
    text = fold(text)
    if "+" in text or "#" in text:
        text = _LANGUAGE_NAME.sub(lambda mark: "sharp" if mark[0] == "#" else "plusplus", text)
    return [_SAME_WORDS.get(word, word) for word in _WORD.findall(text) if word not in _SKIPPED_WORDS]


def plain_url(url: str) -> str:
    return _URL_DRESSING.sub("", unquote(url).lower()) if url else ""


@lru_cache(maxsize=4096)
def leading_number(text: str) -> str:
    """The first number of "pp. 012-19" or "Second edition", or else the bare text."""
    found = _NUMBER.search(text) or _NUMBER.search(" ".join(words_of(text)))
    return found[0].lstrip("0") or "0" if found else bare(text)


def edition_number(text: str) -> str:
    """Version 2.4 is not version 2.5."""
    return found[0] if text and (found := _VERSION.search(text)) else leading_number(text)


def fingerprint(reference: Reference) -> Fingerprint:
    value = reference.fields.get
    if value("title", ANONYMOUS) == ANONYMOUS and set(reference.fields.values()) == {ANONYMOUS}:
        return fingerprint(Reference())
    title, url = value("title", ""), value("URL", "")
    words = words_of(title)
    people = reference.names.get("author") or reference.creators
    issued = reference.issued
    return Fingerprint(
        title="".join(words),
        surname=bare(people[0].surname) if people else "",
        year=issued.year or 0,
        volume=leading_number(value("volume", "")),
        page=leading_number(value("page", "")),
        issue=leading_number(value("issue", "")),
        doi=doi_in(value("DOI") or (url if _DOI_RESOLVER.search(url) else "")),
        pmid=value("PMID", ""),
        arxiv=_ARXIV_VERSION.sub("", value("arxiv", "").lower()),
        url=plain_url(url),
        words=tuple(words),
        numbers=tuple(_NUMBER.findall(" ".join(words))),
        breaks=tuple(len(words_of(title[: mark.start()])) for mark in _SUBTITLE_MARK.finditer(title, 1, 300)),
        people=people,
        month=issued.month or 0,
        day=issued.day or 0,
        letter=issued.suffix,
        source=reference.entry.source if reference.entry and issued.suffix else "",
        edition=edition_number(value("edition", "")),
        isbns=frozenset(_ISBN.findall(isbn.replace("-", ""))) if (isbn := value("ISBN")) else _NO_ISBN,
        serial="-".join(_NUMBER.findall(value("number") or value("version") or value("chapter-number", ""))),
        container=value("container-title", ""),
        publisher=value("publisher", ""),
        type=reference.type,
        marks=marks_of(reference),
        typed=_whole_text(reference, is_named=bool(words and people)),
    )


def _whole_text(reference: Reference, is_named: bool) -> str:
    if (entry := reference.entry) and not reference.edited:
        return "".join(words_of(entry.text.text[entry.start :]))
    return "" if is_named else "".join(words_of(" ".join(value for _, value in sorted(reference.fields.items()))))

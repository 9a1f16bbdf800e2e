"""The `declutter` action: taking out of a value what no reader of a reference needs."""

import re
import tomllib
from functools import cache
from pathlib import Path

from docxcite.text.identifiers import DOI_START, bare_doi
from docxcite.text.lexicon import any_of, proper_names
from docxcite.text.spelling import fold
from docxcite.text.years import RECENT_YEAR
from docxcite.xbib.tex import Letters, inside_wrapping, split, view_of

_MEETING = re.compile(
    r"\b(conference|conf\.|symposium|symp\.|workshop|congress|meeting|colloquium)(?!\w)", re.IGNORECASE
)
_PROCEEDINGS = re.compile(r"\{*(proceedings|proc\.)", re.IGNORECASE)
_ORDINAL = (
    r"\d+(?:st|nd|rd|th)|(?:(?:twenty|thirty|forty|fifty)[- ]?)?(?:first|second|third|fourth|fifth|sixth|seventh|eighth"
    r"|ninth)|tenth|eleventh|twelfth|(?:thir|four|fif|six|seven|eigh|nine)teenth|(?:twen|thir|for|fif|six)tieth"
)
_COUNTING = re.compile(rf"(?<![\w-])(?:{_ORDINAL}|{RECENT_YEAR}) ", re.IGNORECASE)
_YEAR = rf"(?:{RECENT_YEAR}|['’]\d\d)"
# ICSE 2018, {ICSE} '18, ESEC/FSE'19
_EDITION_TAG = re.compile(rf"(?:\S*(?:[A-Z]\S*[A-Z]|\ufffc)\S*? ?)?{_YEAR}")
_ASIDE = re.compile(rf" ?\((?:[^() ]*[A-Z][^() ]*[A-Z][^() ]*|\ufffc)?(?: ?{_YEAR})?\)")
_LAST_YEAR = re.compile(rf" {_YEAR}$")
_PART = re.compile(r"(part|vol\.?|volume) \S+", re.IGNORECASE)
_SEGMENT_BREAK = re.compile(r"([,;:] | (?:-+|[–—]) | \(|(?<=[a-z]{5})\. )")
_COMPANY = re.compile(r"(?:,? (?:Inc|Ltd|LLC|Limited|Incorporated|GmbH|AG|B\.?V|plc|Pte|Pty|Pvt)\.?)+$")
_HTML_TAG = re.compile(r"</?(?:i|b|em|strong|span|p|scp|jats:\w+)(?: [^<>{}]*)?>")
_SPACES = re.compile(r"[ \t\n\xa0]+")
_TRACKING = re.compile(r"(?<=[?&])(?:utm\\?_\w+|fbclid|gclid)=[^&#{}]*(?:&|$)")


def declutter(text: str, field: str) -> str:
    if field == "doi":
        return _doi_alone(text.strip())
    if field == "url":
        cleaned = _TRACKING.sub("", text.strip())
        return cleaned if cleaned == text.strip() else cleaned.rstrip("\\?&")
    return inside_wrapping(tidy_spaces(_HTML_TAG.sub("", text)), lambda inner: _declutter(inner.strip(), field))


def _doi_alone(text: str) -> str:
    """Without what stands before it, which may be a publisher's address: "https://a.test/doi/10.5555/x"."""
    if "{" in text:
        return text
    if doi := re.search(DOI_START, text):
        return text[doi.start() :]
    return text if "\\" in text else bare_doi(text)


def tidy_spaces(text: str) -> str:
    return _SPACES.sub(" ", text).strip(" ")


def without_company(publisher: str) -> str:
    return _COMPANY.sub("", publisher)


def _declutter(text: str, field: str) -> str:
    # A paper's title may be about a conference, and then its year and place matter.
    names_meeting = field in ("booktitle", "eventtitle", "journal", "journaltitle", "series", "howpublished")
    if (names_meeting or (field == "title" and _PROCEEDINGS.match(text))) and _MEETING.search(text):
        text = _meeting_alone(text)
    if field in ("publisher", "organization", "institution"):
        text = without_company(text)
    if field in ("title", "booktitle"):
        # A shorter last word may be an abbreviation, whose full stop is part of it.
        text = re.sub(r"(?<=[a-z]{4})\.$", "", text) if ". " not in text else text
    trimmed = text.rstrip(",;: ")
    # The last mark of "\," or "&amp;" is no punctuation.
    return text if "&" in text[-8:] else text[: len(trimmed) + trimmed.endswith("\\")]


def _meeting_alone(text: str) -> str:
    """A meeting's name without its number in the series, short tag, place and date."""
    parts = split(text, _SEGMENT_BREAK)
    views = [view_of(part).rstrip(".)") for part in parts[::2]]
    named = next((at for at, view in enumerate(views) if _MEETING.search(view)), None)
    if named is None:
        return text
    cut = next((at for at in range(named + 1, len(views)) if _begins_clutter(views[at:])), len(views))
    volumes = [parts[2 * at].rstrip(".)") for at in range(cut, len(views)) if _PART.fullmatch(views[at])]
    kept = "".join(parts[: 2 * cut - 1])
    letters = Letters(kept + ")" * (kept.count("(") - kept.count(")")) if cut < len(views) else kept)
    meeting = _MEETING.search(letters.view)
    for found in (
        *_COUNTING.finditer(letters.view, 0, meeting.start() if meeting else 0),
        *_ASIDE.finditer(letters.view),
        *_LAST_YEAR.finditer(letters.view),
    ):
        letters.replace(*found.span(), "")
    return ", ".join([re.sub(r"(?<=\w)\.\.(?!\.)", ".", str(letters).strip()), *volumes])


def _begins_clutter(segments: list[str]) -> bool:
    first = segments[0]
    if _EDITION_TAG.fullmatch(first) or _date().fullmatch(first) or fold(first) in _places():
        return True
    # An unknown town shows by the state or country after it. "Languages, and Applications, Paris" is no town.
    later = [fold(segment) for segment in segments[1:3]]
    state_follows = len(later) == 2 and later[0] not in _places() and later[1] in ("usa", "canada", "australia")
    is_short = len(first.split()) <= 3 and " and " not in f" {first} " and "&" not in first
    return is_short and bool(later) and (later[0] in _regions() or (state_follows and len(later[0].split()) <= 2))


@cache
def _date() -> re.Pattern[str]:
    return re.compile(rf"(?=.*\d)(?:{any_of('month')}|\d|st|nd|rd|th|[ .–-])+")


@cache
def _regions() -> frozenset[str]:
    lists = tomllib.loads(Path(__file__).with_name("regions.toml").read_text(encoding="utf-8"))
    return frozenset(" ".join(fold(name).split()) for names in lists.values() for name in names.split(","))


@cache
def _places() -> frozenset[str]:
    return _regions() | {fold(place) for place in proper_names("place")}

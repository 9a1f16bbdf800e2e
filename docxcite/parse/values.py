"""Cleaning the text of one field: marker words, quotation marks and the punctuation that closed it."""

import re
from collections.abc import Callable

from docxcite.text.identifiers import IDENTIFIER_FIELDS, clean_identifier
from docxcite.text.lexicon import any_of

_EDGE = " ,;:/-–—‒|，。；："
_PAIRS = {"(": ")", "[": "]", "<": ">", "（": "）"}
_QUOTES = "\"“”„«»‘’‚'‹›《》「」`´"
_CLOSING_QUOTE = re.compile(rf"^[.,]?[{_QUOTES}][.,]? ")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_DASHES = re.compile(r" ?(?:[-‐‑‒–—−~～]+|\bto\b|\bbis\b) ?")
_ELSEVIER_DASH = re.compile(r"(?<=\d)e(?=\d+\W*$)")  # pasted from a PDF: 693e705
_SAID_TWICE = re.compile(r"(.{3,60}?)[.,] \1\.?")  # a site, then its publisher: YouTube, YouTube
_LEADING_IN = re.compile(r"^(?:(?:[Ii]n|IN|En|Em|Dans) ?: ?|[Ii]n (?=[^a-z]|the )(?!Vi[tv][ro]o))")
_NUMBER_WORDS = re.compile(
    rf"^(?:{any_of('volume', 'issue')}[.:°º]* ?(?=\w))+| ?{any_of('volume', 'issue')}\.?$|^[第#] ?|^N[°º] ?"
)
_PAGE_WORDS = re.compile(rf"^(?:(?!S\d|[CFP]\d){any_of('page')}(?:[.:]+ ?| |(?=\d)))+|(?<=[\d ]){any_of('page')}\.?$")
_EDITION_WORDS = re.compile(rf",? ?{any_of('edition')}\.?|^第|版$")
_ABBREVIATED = re.compile(
    r"""(?: \b\w{1,7}\.(?:\ |(?![a-z]{2}))\w{1,8} | ^(?:\w{2,6}\.\ )+\w+\ \w{1,7}  # Rev. Lett., Sci. Total Environ.
          | \b(?:Inc|Ltd|Co|Corp|Bros|Jr|etc|Univ|Diss|diss) | ^[МЛM] | ^СПб )\.$""",
    re.VERBOSE,
)
_ENDS_IN_ABBREVIATION = re.compile(r"(?:\b\w\.\w|\b(?:etc|Inc|Jr|spp?|al)|\.\.)\.$")
MEDIUM = re.compile(
    r"""\s*\[\s*(?: [A-Z]{1,2}(?:/[A-Z]{2})?                           # GB/T 7714: [J], [EB/OL]
                  | (?i:internet|online|web\ ?site|on-line|en\ l[ií](?:gne|nea)|text|electronic\ resource)
                  | (?i:текст|электронный\ ресурс|електронний\ ресурс)
               )\s*\]""",
    re.VERBOSE,
)


def clean_value(field: str, text: str) -> str:
    text = " ".join(text.split())
    if not text.isascii():
        text = _INVISIBLE.sub("", text)
    if field in IDENTIFIER_FIELDS:
        return clean_identifier(field, text)
    return _CLEANERS.get(field, _phrase)(text)


def _trim(text: str) -> str:
    """Without separators at either end, or brackets that enclose it all or have no partner."""
    while True:
        before = text
        text = text.lstrip(_EDGE + ".)]" if not text.startswith(".NET") else "").rstrip(_EDGE + "([")
        for opener, closer in _PAIRS.items():
            if opener in text or closer in text:
                core = text.rstrip(". ")
                if core.endswith(closer) and text.count(closer) > text.count(opener):
                    text = core[:-1]
                elif text.startswith(opener) and closer not in text:
                    text = text[1:]
                elif text.startswith(opener) and text.find(closer) == len(core) - 1:
                    text = core[1:-1]
        if text == before:
            return text


def _unquote(text: str) -> str:
    core = text.rstrip(". ")
    if not core or (core[0] not in _QUOTES and core[-1] not in _QUOTES):
        return text
    inner = core.strip(_QUOTES + " ")
    marks = re.findall(rf"(?<!\w)[{_QUOTES}]|(?<!s)[{_QUOTES}](?!\w)|(?<=s)[\"”“»«]", inner)
    if not marks:
        return _trim(inner if core[0] in _QUOTES or core[-2:] not in ("s'", "s’") else core)
    opens, closes = core[0] in _QUOTES, core[-1] in _QUOTES
    if opens and closes:
        # “Outer ‘inner’ words” is quoted whole. “One” and “two” is not.
        first_inner = re.search(rf"[{_QUOTES}](?!\w)|(?<!\w)[{_QUOTES}]", core[1:-1])
        if first_inner and core[first_inner.end() + 1 : first_inner.end() + 2].isalnum():
            return _trim(core[1:-1])
        return core
    if len(marks) % 2 == 0:
        return _trim(core[1:] if opens else core[:-1])
    return text


def _title(text: str) -> str:
    if "[" in text:
        text = MEDIUM.sub("", text)
    text = _unquote(_trim(text))
    return text if text.endswith(".") and _ENDS_IN_ABBREVIATION.search(text[-6:]) else text.rstrip("." + _EDGE)


def _phrase(text: str) -> str:
    text = _trim(text)
    return text if text.endswith(".") and _ABBREVIATED.search(text) else text.rstrip("." + _EDGE)


def _container(text: str) -> str:
    text = _trim(text)
    if "[" in text:
        text = MEDIUM.sub("", text)
    if twice := _SAID_TWICE.fullmatch(text):
        text = twice[1]
    return _phrase(_unquote(_LEADING_IN.sub("", text)))


def _number(text: str) -> str:
    text = _trim(text).rstrip(".")
    return text if text.isdigit() else _DASHES.sub("-", _trim(_NUMBER_WORDS.sub("", text)).rstrip("."))


def _pages(text: str) -> str:
    text = _ELSEVIER_DASH.sub("-", text)
    return _DASHES.sub("-", _trim(_PAGE_WORDS.sub("", _trim(text))).rstrip(". "))


def _edition(text: str) -> str:
    return _trim(_EDITION_WORDS.sub("", _trim(text))).rstrip(".") or _phrase(text)


_CLEANERS: dict[str, Callable[[str], str]] = {
    "title": _title,
    "note": lambda text: _phrase(_CLOSING_QUOTE.sub("", text)),
    "container-title": _container,
    "volume": _number,
    "issue": _number,
    "page": _pages,
    "number-of-volumes": lambda text: _number(text.split()[0]) if text else "",
    "number-of-pages": _pages,
    "edition": _edition,
    "number": lambda text: _trim(_NUMBER_WORDS.sub("", _trim(text).removeprefix("Publication "))).rstrip("."),
}

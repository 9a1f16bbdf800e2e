"""What kind of work a set of fields describes: as the entry states it, or else as learnt from typed lists."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from docxcite.model import FieldSpan
from docxcite.parse.learnt import Linear, Signs
from docxcite.parse.periodicals import well_known_kind
from docxcite.text.identifiers import DOI_RESOLVER, OLD_ARXIV_NUMBER, doi_in
from docxcite.text.lexicon import any_of, mentions
from docxcite.text.tokens import BARE_HOST

Fields = dict[str, str]
"""The text under each of the tagger's labels, where "periodical" is a field."""

GUESSED_TYPES = (
    "article-journal", "paper-conference", "chapter", "book", "thesis", "report", "webpage", "article", "software",
)  # fmt: skip
_LINK = re.compile(rf"(?i)(?:https?://(?!{DOI_RESOLVER})|www\.|(?!{DOI_RESOLVER})(?={BARE_HOST}))\S+")
_OLD_ARXIV = re.compile(OLD_ARXIV_NUMBER)
_MLA_WEB = re.compile(r"\. Web\. \d")
_SOFTWARE = re.compile(r"(?i)\[(?:computer )?(?:software|program)\]|\[mobile app|\bR package\b")
_VERSION = re.compile(r"(?i)\bversion \d")
_DATASET = re.compile(r"(?i)\[data ?(?:set|file)\]")
_FILM = re.compile(r"(?i)\W*(?:film|motion picture)\W*")
_CASE = re.compile(r"\w\.? vs?\.? [A-Z]")
_STATUTE = re.compile(
    rf"""\W* {any_of("statute")} \ (?:\(\w+\)\ )? (?:[Nn][\w.°]{{0,5}}\ ?)? \d    # Lei nº 9.394
       | \W* [A-Z][^.:?]* \ (?:Act|Regulations|Ordinance) (?:,?\ (?:of\ )?\(?\d{{4}}\b.*|\W*$)   # Harbours Act 1964""",
    re.VERBOSE,
)
_STANDARD = re.compile(r"\b(?:ISO|IEC|DIN|BS|EN|NBR|ASTM|ANSI|IEEE Std|ГОСТ|GB/T)\b[ A-Za-z./]{0,14}\d{3}")
_INTERVIEW = re.compile(rf"\W*(?:[\w-]+ )?{any_of('interview')}(?:\W*$| by | with )")  # Personal interview
_OPENS_A_BOOK = re.compile(r"(?i)\W*(?:introduction|foreword|preface|afterword)\W*")
_REFERENCE_BOOK = re.compile(r"(?i)en[cz][yi][ck]lop|dictionar|lexi[ck]on|wörterbuch|diccionario|handbook")
_PROCEEDINGS = re.compile(r"\bProc\b")
_LISTS_A_PERSON = re.compile(r"[,/]|[a-z] [A-Z]{1,3}\b")  # Berg, A. or Berg A
_PAGES_IN = re.compile(r"[Pp]p\. \d+[-–]\d+ in (?!Proc)")
_GB_T_MARK = re.compile(r"\[([A-Z]{1,2})(?:/[A-Z]{2})?\]")
_GB_T_TYPES = {
    "J": "article-journal", "N": "article-newspaper", "C": "paper-conference", "D": "thesis",
    "R": "report", "S": "report", "P": "patent", "EB": "webpage",
}  # fmt: skip
_DOI_SHAPES = {
    "part of a book": re.compile(r"97[89][\d-]{10,}[_.-](?:ch)?\d|/b97[89]|\.ch\d"),  # 10.1007/978-1-4842-1111-2_3
    "book": re.compile(r"97[89][\d-]{10,14}$"),
    "preprint": re.compile(r"10\.(?:48550|2139|31234|31219|21203|20944)/|10\.1101/\d"),
    "meeting": re.compile(r"10\.1109/(?![tjml]|access|\d)|10\.1145/\d+\.\d|10\.(?:18653|3115|1117|14722|24963)/|proc"),
    "journal": re.compile(r"/j\.|/s\d{4,5}-|journal|10\.1109/|10\.(?:1080|1177|1111|3390|3389|1038|1002|1093|2307)/"),
}
_ADDRESS_SHAPES = {
    "journal": re.compile(
        r"sciencedirect|springer\.com/article|wiley|tandfonline|sagepub|jstor|ncbi\.|mdpi|nature\.com|frontiersin"
        r"|plos|scielo|redalyc|dialnet|cyberleninka|emerald|oup\.com|j[ou]+rnal|revista|article/(?:view|download)"
    ),
    "papers": re.compile(r"researchgate|academia\.edu|semanticscholar|citeseer|core\.ac|scholar\.google"),
    "meeting": re.compile(r"ieeexplore|dl\.acm|aclanthology|aclweb|proceedings|openreview|nips\.cc|usenix|ceur-ws"),
    "preprint": re.compile(r"rxiv|ssrn|eprint\.iacr|preprint"),
    "repository": re.compile(r"handle|repos[ij]tor|eprints|thes[ie]s|tes[ie]s|digilib|dspace|bitstream|urn[.:]|diva-"),
    "book": re.compile(r"books\.google|/books?/|oreilly|gutenberg"),
    "code": re.compile(r"github\.com|gitlab|pypi|cran\.|sourceforge|npmjs"),
    "file": re.compile(r"\.pdf"),
    "dated": re.compile(r"/20\d\d/"),
    "blog": re.compile(r"blog|medium\.com|wordpress|wiki|youtu|docs?[./]"),
    "official": re.compile(r"\.go[vb]?[./]|\.int/|europa\.eu"),
}
_WORD = re.compile(r"[^\W\d_]{2,}")
_ACRONYM = re.compile(r"\b[A-Z]{3,}")
_YEAR_OR_ORDINAL = re.compile(r"\b(?:19|20)\d\d\b|['’]\d\d\b|\d(?:st|nd|rd|th)\b")
_TELLING_KINDS = ("conference", "scholarly", "publisher", "organisation", "thesis", "report", "newspaper", "magazine")
# Of names, a year and a title alone, the type is never more than a guess.
_WITHOUT_A_SOURCE = 0.5
_SHORT_TITLE, _LONG_TITLE = 4, 9  # in words


class Guess(NamedTuple):
    type: str
    certainty: float = 1
    rival: str = ""


def fields_of(text: str, spans: Iterable[FieldSpan]) -> Fields:
    return {field: text[start:end] for field, start, end in spans}


def guess_type(model: Linear, text: str, fields: Fields, by_tree: str = "") -> Guess:
    """All periodicals are journals here. `by_tree` is the type of a leaf that found the same fields."""
    if stated := stated_type(text, fields):
        return Guess(stated)
    signs = type_signs(text, fields, by_tree)
    odds = model.log_odds(signs)
    (best, kind), (_, rival), *_ = sorted(zip(odds, model.outcomes, strict=True), reverse=True)
    certainty = 1 / sum(math.exp(each - best) for each in odds)
    if "usual=document" in signs and "doi" not in signs:
        return (
            Guess(kind, min(certainty, _WITHOUT_A_SOURCE), rival) if "author" in fields else Guess("document", 0, kind)
        )
    return Guess(kind, certainty, rival)


def stated_type(text: str, fields: Fields) -> str:
    """The type, where the entry's own words or its form leave no room for a guess."""
    title, genre = fields.get("title", ""), fields.get("genre", "")
    host = fields.get("periodical") or fields.get("container-title", "")
    if "[" in text and (mark := _GB_T_MARK.search(text)) and mark[1] in _GB_T_TYPES:
        return _GB_T_TYPES[mark[1]]
    if "author" not in fields and _CASE.search(title) and "container-title" not in fields:
        return "legal_case"
    if "periodical" in fields and _is_numbered_like_a_periodical(fields):
        return "article-journal"
    if title and host and well_known_kind(host) and fields.keys().isdisjoint(("editor", "publisher-place")):
        return "article-journal"
    if _STATUTE.match(title) and ("author" not in fields or any(map(str.isdigit, title[:24]))):
        return "legislation"
    if _FILM.fullmatch(genre):
        return "motion_picture"
    for pattern, kind in ((_DATASET, "dataset"), (_SOFTWARE, "software")):
        if ("[" in text or "package" in text) and pattern.search(text):
            return kind
    if genre and "periodical" not in fields:
        for words, kind in (("thesis", "thesis"), ("patent", "patent"), ("unpublished", "manuscript")):
            if mentions(genre, words):
                return kind
    if (not host and _INTERVIEW.match(genre or title)) or (not title and "nterviewed by" in text):
        return "interview"
    if not host and (_STANDARD.search(genre) or (mentions(genre, "report") and any(map(str.isdigit, genre)))):
        return "report"
    if host and _OPENS_A_BOOK.fullmatch(title) and "volume" not in fields:
        return "chapter"
    if "publisher-place" not in fields and not _link_in(text):
        if mentions(fields.get("publisher") or host, "archive") and fields.keys().isdisjoint(("volume", "page")):
            return "" if mentions(host, "scholarly") or "rint" in text else "manuscript"
        if "volume" not in fields and _REFERENCE_BOOK.search(host) and not _MLA_WEB.search(text):
            return "chapter"
    if by_imprint := _type_by_imprint(text, fields):
        return by_imprint
    is_in_a_book = host and "/978" in text and _DOI_SHAPES["part of a book"].search(doi_in(text))
    return "chapter" if is_in_a_book and not _YEAR_OR_ORDINAL.search(host) and not mentions(text, "conference") else ""


def _is_numbered_like_a_periodical(fields: Fields) -> bool:
    """Proceedings may have a volume too, but "Proc Natl Acad Sci" names no meeting."""
    name, numbers = fields["periodical"], fields.keys() & {"volume", "issue", "page"}
    if numbers == {"volume", "issue", "page"}:
        return True
    if "volume" in numbers and len(numbers) > 1:
        return not mentions(_PROCEEDINGS.sub("", name), "conference")
    is_named_so = any(mentions(name, kind) for kind in ("scholarly", "newspaper", "magazine"))
    return bool(numbers) and is_named_so and not mentions(name, "conference")


def _type_by_imprint(text: str, fields: Fields) -> str:
    """A book or a chapter in the form that every style gives it."""
    if not fields.keys().isdisjoint(("periodical", "genre")) or _link_in(text):
        return ""
    publisher, has_place = fields.get("publisher", ""), "publisher-place" in fields
    if host := fields.get("container-title"):
        is_meeting = mentions(host, "conference") or _YEAR_OR_ORDINAL.search(host) or _ACRONYM.search(host)
        has_imprint = has_place and ("page" in fields or mentions(publisher, "publisher"))
        is_edited = has_place and "editor" in fields and not mentions(host, "conference")
        return "chapter" if is_edited or (has_imprint and not is_meeting) or _PAGES_IN.search(text) else ""
    if "edition" in fields and ("author" in fields or has_place):
        return "book"
    if (
        not _LISTS_A_PERSON.search(fields.get("author", ""))
        or "page" in fields
        or not (has_place or publisher)
        or "/" in text[-30:]
    ):
        return ""
    return "book" if mentions(publisher, "publisher") or not mentions(publisher, "organisation") else ""


def type_signs(text: str, fields: Fields, by_tree: str) -> Signs:
    link = _link_in(text)
    usual = _usual_type(text, fields, link)
    signs = ["always", f"usual={usual}", f"tree={by_tree}", *(f"has={field}" for field in fields)]
    signs += (f"address={name}" for name, shape in _ADDRESS_SHAPES.items() if link and shape.search(link))
    if "10." in text and (doi := doi_in(text)):
        signs += ("doi", "doi=" + next((name for name, shape in _DOI_SHAPES.items() if shape.search(doi)), ""))
    signs += _host_signs(fields, is_online=bool(link))
    signs += _title_signs(fields)
    present = {
        "link": link,
        "mla web": _MLA_WEB.search(text),
        "isbn": "ISBN" in text,
        "arxiv": _is_on_arxiv(text),
        "version": "ersion " in text and _VERSION.search(text),
        "in": ". In" in text or ", in " in text or "” in " in text,
        "full date": _WORD.search(fields.get("issued", "")),
        "no person": "," not in fields.get("author", "") and "." not in fields.get("author", "").rstrip("."),
        "several people": fields.get("author", "").count(",") > 1,
    }
    for sign, is_present in present.items():
        signs += (sign, f"{sign}, usual={usual}") if is_present else ()
    return dict.fromkeys(signs, 1)


def _host_signs(fields: Fields, *, is_online: bool) -> Iterator[str]:
    for field in ("periodical", "container-title", "publisher", "genre"):
        if not (name := fields.get(field)):
            continue
        part = "host" if field in ("periodical", "container-title") else field
        yield from (f"{part} mentions {kind}" for kind in _TELLING_KINDS if mentions(name, kind))
        yield from (f"{part}={word}" for word in _WORD.findall(name.lower()))
        if part == "host":
            shown = {
                "host is well known": well_known_kind(name),
                "host has a year": _YEAR_OR_ORDINAL.search(name),
                "host has an acronym": _ACRONYM.search(name),
                f"{field} is online": is_online,
            }
            yield from filter(shown.get, shown)


def _title_signs(fields: Fields) -> Iterator[str]:
    title = fields.get("title", "")
    count = len(title.split())
    size = "short" if count <= _SHORT_TITLE else "long" if count > _LONG_TITLE else "middling"
    yield f"title is {size}, alone={fields.keys().isdisjoint(('periodical', 'container-title', 'publisher'))}"
    yield f"title is quoted={not title[:1].isalnum()}"
    yield from (f"title mentions {kind}" for kind in ("report", "thesis") if mentions(title, kind))
    if title[:1].islower() and ":" in title:
        yield "title names a package"  # netmend: Tools for Repairing Survey Data
    if mentions(fields.get("author", ""), "organisation"):
        yield "by an organisation"


@lru_cache(maxsize=8)
def _link_in(text: str) -> str:
    """The first address that is no DOI, in lower case."""
    words = (word for word in text.lower().split() if "/" in word or "www." in word)
    return next((found[0] for found in map(_LINK.search, words) if found), "")


def _is_on_arxiv(text: str) -> bool:
    return "arxiv" in text.lower() or ("/" in text and not _link_in(text) and _OLD_ARXIV.search(text) is not None)


def _usual_type(text: str, fields: Fields, link: str) -> str:
    """What these fields stand for in a style manual. The model learns where typed lists depart from that."""
    genre, is_online = fields.get("genre", ""), link or _MLA_WEB.search(text)
    if periodical := fields.get("periodical"):
        if "volume" not in fields and "rxiv" in periodical.lower():
            return "article"
        is_meeting = "volume" not in fields and "issue" not in fields and mentions(periodical, "conference")
        return "paper-conference" if is_meeting else "article-journal"
    has_imprint = "publisher-place" in fields or mentions(fields.get("publisher", ""), "publisher")
    if container := fields.get("container-title"):
        if mentions(container, "conference") or "presented" in text:
            return "paper-conference"
        is_site = not has_imprint and "editor" not in fields and "page" not in fields and is_online
        return "webpage" if is_site else "chapter"
    if genre and (mentions(genre, "report") or not (has_imprint or link)):
        return "report"
    if _is_on_arxiv(text):
        return "article"
    if has_imprint or "edition" in fields or "ISBN" in text:
        return "book"
    if is_online:
        return "report" if "publisher" in fields and ".pdf" in link else "webpage"
    return "book" if "publisher" in fields else "document"

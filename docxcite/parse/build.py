"""Turning one reading of an entry into a reference with clean values. No word of the entry is dropped."""

import re
from dataclasses import replace
from functools import cache

from docxcite.model import Candidate, Date, Doubt, DoubtKind, Entry, FieldSpan, Person, Reference
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, PERIODICAL_TYPES
from docxcite.parse.emphasis import inner_formatting
from docxcite.parse.values import MEDIUM, clean_value
from docxcite.text.dates import parse_date, without_original
from docxcite.text.identifiers import IDENTIFIER_FIELDS, find_identifiers
from docxcite.text.lexicon import any_of, word_set
from docxcite.text.names import ET_AL_WORDS, split_names
from docxcite.text.spelling import bare
from docxcite.text.tokens import words_of
from docxcite.text.years import first_year

_MARKER_KINDS = ("in", "and", "editor", "translator", "edition", "volume", "issue", "page", "accessed", "available")
_DIRECTOR_MARK = re.compile(r"(?i)[(, ]+(?:directors?|dirs?|regie)\b[.)]*")
_ROLE_MARK = re.compile(
    rf"""(?: [(\[]\ ? | [,.]\ (?![A-Z]{{2,3}}\b|Ed\b(?!\.?\))) | (?<=[a-z]\ )(?=[a-z]|H[a-z]) )  # HG and Ed are names
         (?: (?P<editor>{any_of("editor")}) | (?P<translator>{any_of("translator")}) )
         \.? (?: \ ?[)\]] | [.,:] | \ ?$ | \ [(\d] )""",
    re.VERBOSE,
)
_ROLE = any_of("editor", "translator")
_BOTH_ROLES = re.compile(rf"{_ROLE}\.? (?:{any_of('and')}|&) {_ROLE}\.?(?: by)?")  # Edited and translated by
_UNDERSCORED = re.compile(r"(?<!\S)_([^\s_]+(?:_[^\s_]+)+)_")  # a typewriter's italics: _Brick_and_Water_
_LEADS_TO_A_LINK = re.compile(  # . [online] Available at:
    rf"(?<=[.,;)\]])(?:\W*+{any_of('available', 'accessed')})++\W*+$"
)
_HOST = re.compile(r"(?:\w+://)?([^/]+)")
_SHORTEST_REPEAT = 3  # in letters
_ET_AL = re.compile(ET_AL_WORDS)
_GOST_MARK = re.compile(r"[^:]//|\. [–—] ")
_VOLUME_WITH_ISSUE = re.compile(r"(\w+) ?\((.+)\)")
_JOINERS = {
    "title": ": ",
    "container-title": ". ",
    "publisher-place": ", ",
    "publisher": ", ",
    "note": "; ",
    "page": ", ",
}
_ALPHANUMERIC = re.compile(r"[^\W_]")


@cache
def marker_words() -> frozenset[str]:
    """Words such as "In", "pp." and "Retrieved from", which point at a field and are no part of it."""
    phrases = word_set(*_MARKER_KINDS, "et_al", "see", "updated", "no_author")
    return frozenset(word for phrase in phrases for word in words_of(phrase)) | {
        "by",
        "the",
        "of",
        "org",
        "director",
        "第",
        "coll",
        "sec",
        "ssrn",
        "version",
    }


def build_reference(entry: Entry, candidate: Candidate) -> Reference:
    """Its doubts are those that the values themselves raise. The caller sets the status."""
    text = entry.text.text
    if "_" in text:
        text = _UNDERSCORED.sub(lambda found: f"_{found[1].replace('_', ' ')}_", text)
    spans, values = _with_identifiers(entry, candidate)
    pieces: dict[str, list[str]] = {}
    for field, start, end in spans:
        if field not in values:
            pieces.setdefault(field, []).append(text[start:end])
    notes = sorted([*_leftovers(entry, spans), *(span for span in spans if span.field == "note")])
    pieces.pop("note", None)
    fields, doubts = dict(values), []
    names: dict[str, tuple[Person, ...]] = {}
    dates: dict[str, Date] = {}
    et_al = set()
    for field, texts in pieces.items():
        if field in NAME_FIELDS:
            role, people, cut_short, doubtful = _read_names(text, field, spans, pieces)
            if people:
                names |= dict.fromkeys(_roles(text, role, spans), people)
            if role != field:
                spans = [span._replace(field=role) if span.field == field else span for span in spans]
            if people and cut_short:
                et_al.add(role)
            if doubtful:
                doubts.append(Doubt(role, DoubtKind.NAMES_SPLIT))
        elif field in DATE_FIELDS:
            dates |= _read_dates(field, " ".join(texts), candidate.type)
        elif len(texts) == 1:
            fields[field] = clean_value(field, texts[0])
        else:
            parts = {bare(value): value for part in texts if (value := clean_value(field, part))}
            fields[field] = _JOINERS.get(field, " ").join(parts.values())
            if len(parts) > 1 and field not in ("publisher-place", "genre"):
                doubts.append(Doubt.of(DoubtKind.PIECED_TOGETHER, field, type=candidate.type))
    if "issue" not in fields and (both := _VOLUME_WITH_ISSUE.fullmatch(fields.get("volume", ""))):
        fields["volume"], fields["issue"] = both.groups()
    if "arxiv" in fields and "container-title" not in fields:
        # "arXiv preprint arXiv:2104.01234" stands where a journal would, but names an archive, as Zotero has it too.
        venue = next(text[start:end] for field, start, end in spans if field == "arxiv")
        fields.setdefault("publisher", "arXiv" if "preprint" in venue else "")
    remarks = (clean_value("note", text[start:end]) for _, start, end in notes)
    fields["note"] = "; ".join(each for each in remarks if each and not _repeats_a_field(each, pieces, fields))
    fields = {field: value for field, value in fields.items() if value}
    return Reference(
        type=candidate.type,
        fields=fields,
        formatting={} if entry.text.is_plain else inner_formatting(entry.text, spans, fields),
        names=names,
        et_al=frozenset(et_al),
        issued=dates.get("issued") or Date(),
        accessed=dates.get("accessed") or Date(),
        original_date=dates.get("original-date") or Date(),
        entry=entry,
        doubts=tuple(doubts),
        spans=tuple(sorted({*spans, *notes}, key=lambda span: span.start)) if notes else tuple(spans),
        origin=candidate.origin,
    )


def with_text(reference: Reference, field: str, text: str) -> Reference:
    """The reference with one field set from what the user typed. Only names and dates are interpreted."""
    if field in NAME_FIELDS:
        people, cut_short, _ = split_names(text)
        et_al = reference.et_al | {field} if cut_short else reference.et_al - {field}
        return replace(reference.with_names(field, people), et_al=et_al)
    if field in DATE_FIELDS:
        return reference.with_date(field, parse_date(text))
    return reference.with_field(field, clean_value(field, text) if field in ("DOI", "page") else text.strip())


def _with_identifiers(entry: Entry, candidate: Candidate) -> tuple[list[FieldSpan], dict[str, str]]:
    """The candidate's spans in order, with the identifiers that lie outside its other fields."""
    spans = [span for span in candidate.spans if span.start < span.end]
    values: dict[str, str] = {}
    for found, value in find_identifiers(entry.text.text, entry.start):
        touched = [span for span in spans if span.start < found.end and found.start < span.end]
        if any(span.field != "note" and span.field not in IDENTIFIER_FIELDS for span in touched):
            continue
        if candidate.origin == "hand" and any(span.field not in (found.field, "note") for span in touched):
            continue
        for span in touched:
            # What the span held besides the identifier is found again as left-over text.
            spans.remove(span)
        if values.setdefault(found.field, value) == value:
            spans.append(found)
    return sorted(spans, key=lambda span: span.start), values


def _leftovers(entry: Entry, spans: list[FieldSpan]) -> list[FieldSpan]:
    text, at = entry.text.text, entry.start
    found = []
    for _, start, end in (*spans, ("", len(text), len(text))):
        if start > at and _ALPHANUMERIC.search(text, at, start):
            words = words_of(MEDIUM.sub("", text[at:start]).lower())
            if not marker_words().issuperset(words):
                lead = _LEADS_TO_A_LINK.search(text, at, start)
                found.append(FieldSpan("note", at, lead.start() if lead and lead.start() > at else start))
        at = max(at, end)
    return found


def _repeats_a_field(remark: str, pieces: dict[str, list[str]], fields: dict[str, str]) -> bool:
    """As the site's name does in "Tides | Harbour News. Harbour News.", where nothing is lost by leaving it out."""
    words = bare(remark)
    named = (text for field in ("author", "container-title", "publisher") for text in pieces.get(field, ()))
    host = _HOST.match(fields.get("URL", ""))
    return len(words) >= _SHORTEST_REPEAT and any(words in bare(text) for text in (*named, host[1] if host else ""))


def _read_dates(field: str, text: str, kind: str) -> dict[str, Date]:
    if field == "original-date" and "published" in text:  # Original work published 1908
        text = first_year(text) or text
    own, original = without_original(text) if field == "issued" and kind not in PERIODICAL_TYPES else (text, "")
    return {field: parse_date(own)} | ({"original-date": parse_date(original)} if original else {})


def marked_role(text: str) -> str:
    """The role that a mark such as ", ed." or "(Trans.)" gives to the names before it, or ""."""
    mark = _ROLE_MARK.search(text)
    return (mark and mark.lastgroup) or ""


def _roles(text: str, role: str, spans: list[FieldSpan]) -> tuple[str, ...]:
    both = ("editor", "translator")
    own = [span for span in spans if span.field in both] if role in both else []
    return both if len(own) == 1 and _BOTH_ROLES.search(text, max(own[0].start - 30, 0), own[0].end) else (role,)


def _read_names(
    text: str, field: str, spans: list[FieldSpan], pieces: dict[str, list[str]]
) -> tuple[str, tuple[Person, ...], bool, bool]:
    own = [index for index, span in enumerate(spans) if span.field == field]
    people: tuple[Person, ...] = ()
    cut_short = doubtful = False
    for index in own:
        _, start, end = spans[index]
        if field != "author" and (both := _BOTH_ROLES.search(text, max(start - 24, 0), end)):
            start = max(start, both.end())
        found = split_names(text[start:end], family_first=index == 0 and _GOST_MARK.search(text) is not None)
        following = text[end : spans[index + 1].start if index + 1 < len(spans) else len(text)]
        # GOST repeats the first author after the title, with the others.
        known = {(person.surname, person.given[:1]) for person in people}
        people += tuple(person for person in found.people if (person.surname, person.given[:1]) not in known)
        cut_short |= found.et_al or (len(following) > 3 and _ET_AL.search(following) is not None)
        doubtful |= found.doubtful
        if field == "author" and index == 0 and "editor" not in pieces:
            tail = text[max(start, end - 20) : end] + following
            if (role := marked_role(tail)) and role not in pieces:
                field = role
                doubtful |= len(own) > 1
            elif _DIRECTOR_MARK.match(following):
                field = "director"
    return field, people, cut_short, doubtful

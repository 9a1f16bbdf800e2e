"""Turning one reading of an entry into a reference with clean values. No word of the entry is dropped."""

import re
from dataclasses import replace
from functools import cache

from docxcite.model import Candidate, Date, Doubt, DoubtKind, Entry, FieldSpan, Person, Reference
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS
from docxcite.parse.values import MEDIUM, clean_value
from docxcite.text.dates import parse_date
from docxcite.text.identifiers import IDENTIFIER_FIELDS, find_identifiers
from docxcite.text.lexicon import any_of, word_set
from docxcite.text.names import ET_AL_WORDS, split_names
from docxcite.text.tokens import words_of

_MARKER_KINDS = ("in", "and", "editor", "translator", "edition", "volume", "issue", "page", "accessed", "available")
_DIRECTOR_MARK = re.compile(r"(?i)[(, ]+(?:directors?|dirs?|regie)\b[.)]*")
_EDITORS_MARK = re.compile(
    rf"""(?: [(\[]\ ? | [,.]\ (?![A-Z]{{2,3}}\b|Ed\b(?!\.?\))) | (?<=[a-z]\ )(?=[a-z]|H[a-z]) )  # HG and Ed are names
         {any_of("editor")} \.? (?: \ ?[)\]] | [.,:] | \ ?$ | \ [(\d] )""",
    re.VERBOSE,
)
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
    phrases = word_set(*_MARKER_KINDS, "et_al", "see")
    return frozenset(word for phrase in phrases for word in words_of(phrase)) | {
        "by",
        "the",
        "of",
        "org",
        "director",
        "第",
    }


def build_reference(entry: Entry, candidate: Candidate) -> Reference:
    """Its doubts are those that the values themselves raise. The caller sets the status."""
    text = entry.text.text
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
                names[role] = people
            if role != field:
                spans = [span._replace(field=role) if span.field == field else span for span in spans]
            if people and cut_short:
                et_al.add(role)
            if doubtful:
                doubts.append(Doubt(role, DoubtKind.NAMES_SPLIT))
        elif field in DATE_FIELDS:
            dates[field] = parse_date(" ".join(texts))
        elif len(texts) == 1:
            fields[field] = clean_value(field, texts[0])
        else:
            parts = dict.fromkeys(filter(None, (clean_value(field, part) for part in texts)))
            fields[field] = _JOINERS.get(field, " ").join(parts)
            if len(parts) > 1 and field not in ("publisher-place", "genre"):
                doubts.append(Doubt.of(DoubtKind.PIECED_TOGETHER, field, type=candidate.type))
    if "issue" not in fields and (both := _VOLUME_WITH_ISSUE.fullmatch(fields.get("volume", ""))):
        fields["volume"], fields["issue"] = both.groups()
    if "arxiv" in fields and "container-title" not in fields:
        # "arXiv preprint arXiv:2104.01234" stands where a journal would, and styles would print nothing in its place.
        venue = next(text[start:end] for field, start, end in spans if field == "arxiv")
        fields["container-title"] = " ".join(venue.split()) if "preprint" in venue else ""
    fields["note"] = "; ".join(filter(None, (clean_value("note", text[start:end]) for _, start, end in notes)))
    return Reference(
        type=candidate.type,
        fields={field: value for field, value in fields.items() if value},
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
                found.append(FieldSpan("note", at, start))
        at = max(at, end)
    return found


def _read_names(
    text: str, field: str, spans: list[FieldSpan], pieces: dict[str, list[str]]
) -> tuple[str, tuple[Person, ...], bool, bool]:
    own = [index for index, span in enumerate(spans) if span.field == field]
    people: tuple[Person, ...] = ()
    cut_short = doubtful = False
    for index in own:
        _, start, end = spans[index]
        found = split_names(text[start:end], family_first=index == 0 and _GOST_MARK.search(text) is not None)
        following = text[end : spans[index + 1].start if index + 1 < len(spans) else len(text)]
        # GOST repeats the first author after the title, with the others.
        known = {(person.surname, person.given[:1]) for person in people}
        people += tuple(person for person in found.people if (person.surname, person.given[:1]) not in known)
        cut_short |= found.et_al or (len(following) > 3 and _ET_AL.search(following) is not None)
        doubtful |= found.doubtful
        if field == "author" and index == 0 and "editor" not in pieces:
            tail = text[max(start, end - 20) : end] + following
            if _EDITORS_MARK.search(tail):
                field = "editor"
                doubtful |= len(own) > 1
            elif _DIRECTOR_MARK.match(following):
                field = "director"
    return field, people, cut_short, doubtful

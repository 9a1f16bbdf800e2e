"""Doubts that a reference's own values raise, whichever parser read them, and the status that follows."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Doubt, FieldSpan, Reference, Status, StyledText
from docxcite.model.types import type_of
from docxcite.text.lexicon import any_of, proper_names

_OLDEST_PRINT = 1400
_LONGEST_TITLE = 400
_SHOWN_LETTERS = 60
# Remarks that no field is meant for. They are kept as the note without a question.
_REMARK = re.compile(
    rf"""(?ix) (?:
        (?:\W*+(?:{"|".join(map(re.escape, proper_names("database")))}|pmc\ free\ article|links?|web|print)\b)+
      | (?:in|em|en|на)\ \w+(?:\ with\ english\ (?:abstract|summary))?                         # [in Russian]
      | epub\b.{{0,24}} | e?collection\ \d{{4}}.* | advance\ online\ publication | order\ no\.\ \d+
      | (?:original(?:ly)?|orig|zuerst|first\ published|reprint(?:ed)?|nachdruck)\b.{{0,30}}
      | (?:\W*+(?:s\.\ ?[ln]|n\.\ ?p(?:ag)?|o\.\ ?o)\b)+(?:\W*+(?:web|print))?                 # no place, no pages
      | computer\ software | data\ ?set | anais | (?:version|ver)\.?\ [\d.-]+ | тек\w+
      | (?:paper\ |poster\ |talk\ )?(?:presented|read|prepared|given)\ (?:at|for|to)(?:\ the)?
      | (?:ch(?:ap(?:ter)?)?|cap|kap)\.?\ ?\d+(?:,\ pp?)?
    )\W*"""
)
_STRAY_IN_TITLE = re.compile(
    rf"""(?x) [.,]\ [Ii]n:\ | \b(?:pp|S)\.\ ?\d+\ ?[-–] | \((?:{any_of("editor")})\.?\) | \d\ ?\(\d+\)[:,]\ ?\d | \ //\
      | https?:// | ^(?:[A-Z]\.[ ,]*)+(?:&|and\b|\(\d{{4}}) | ^\(?\d{{4}}[a-z]?\)[.:] | \.,?\ \(\d{{4}}[a-z]?\)[.:]
      | ^[„“"][^“”"]{{30,}}(?:[“”"],|,[”"])\ \w"""
)
_STRAY_IN_DATE = re.compile(rf"(?<![^\W\d_])(?!{any_of('month', 'season', 'and')})[^\W\d_]{{5}}")
_MID_SENTENCE = re.compile(rf"(?=[a-zа-я]+ )(?:{any_of('and', 'in')}|of|for|with|de|del|der|des|da|do) ")
_OPENING_QUOTE = re.compile('["“„«»‘]')
_SENTENCE_BREAK = re.compile(r"\w{4}\. [^\Wa-z]")
_BARE_JOINT = re.compile(r"\w\s+\w")
_TWO_NUMBERS = re.compile(r"\d[ :;] ?\d|\d, \w\d{3}")
_PAGE_RANGE = re.compile(r"(\d{1,9})-(\d{1,9})")
_PAGES = re.compile(
    r"(?i)(?:[a-z]{0,6}[-. ]?\d[\w.]*|[ivxlc]+)(?:[-/,;+–:( ]+(?:[a-z]{0,3}\d[\w.]*|[ivxlc]+|ff?|ss?)\)?)*\+?"
)
_NUMBER = re.compile(r"\d|^[IVXLC]+$|^[A-Z]$|(?i:sup|spe|esp|sonder|spring|summer|fall|autumn|winter|ber\b|ary\b)")


def with_status(reference: Reference) -> Reference:
    """Adds the doubts about its values to those that it has."""
    if reference.fields.keys().isdisjoint(("title", "container-title", "genre")):
        doubt = Doubt("title", "No title could be found, so this may not be a reference.")
        return replace(reference, status=Status.FAILED, doubts=(doubt, *reference.doubts))
    doubts = tuple(dict.fromkeys((*reference.doubts, *_doubts(reference))))
    if doubts:
        return replace(reference, status=Status.REVIEW, doubts=doubts)
    return (
        replace(reference, status=Status.OK, candidates=())
        if reference.candidates or reference.status is not Status.OK
        else reference
    )


def excerpt(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= _SHOWN_LETTERS else text[: _SHOWN_LETTERS - 1] + '…'}”"


def _doubts(reference: Reference) -> Iterator[Doubt]:
    fields, work = reference.fields, type_of(reference.type)
    if reference.entry and reference.entry.warning:
        yield Doubt("", reference.entry.warning)
    for field in reference.missing_fields():
        yield Doubt(field, f"Nothing was found for “{work.label_of(field)}”.")
    if reference.type == "document" and not reference.origin.startswith("user:"):
        yield Doubt("type", "Nothing in the entry says what kind of work this is.")
    note = "" if reference.origin.startswith("user:") else fields.get("note")
    if note and not all(map(_REMARK.fullmatch, note.split("; "))):
        yield Doubt("note", f"{excerpt(note)} fits no field, and is kept as a note.")
    yield from _date_doubts(reference)
    yield from _title_doubts(reference)
    yield from _number_doubts(reference)


def _date_doubts(reference: Reference) -> Iterator[Doubt]:
    year = reference.issued.year
    if year and not _OLDEST_PRINT <= year <= datetime.date.today().year + 2:
        yield Doubt("issued", f"{year} is an unlikely year.")
    elif not year and any(map(str.isdigit, reference.issued.literal)):
        yield Doubt("issued", f"{excerpt(reference.issued.literal)} has no clear year.")
    elif _STRAY_IN_DATE.search(reference.issued.season):
        yield Doubt("issued", f"{excerpt(reference.issued.season)} does not look like part of a date.")


def _title_doubts(reference: Reference) -> Iterator[Doubt]:
    fields, work = reference.fields, type_of(reference.type)
    if reference.entry and _title_runs_on(reference.entry.text, reference.spans):
        yield Doubt("title", "Nothing marks where the title ends.")
    if _MID_SENTENCE.match(title := fields.get("title", "")):
        yield Doubt("title", f"{excerpt(title)} seems to begin in the middle of a phrase.")
    if reference.type == "book" and _may_name_a_department(reference):
        yield Doubt("title", "The title has several sentences. The first could be part of the organisation’s name.")
    if reference.type == "book" and "page" in fields and _has_quoted_title(reference):
        yield Doubt("type", "A title in quotation marks, with pages, is usually part of another work.")
    for field in ("title", "container-title", "publisher"):
        value = fields.get(field, "")
        if len(value) > _LONGEST_TITLE or _STRAY_IN_TITLE.search(value):
            yield Doubt(field, f"“{work.label_of(field)}” seems to hold part of another field.")


def _number_doubts(reference: Reference) -> Iterator[Doubt]:
    fields = reference.fields
    for field, number in (("volume", "a volume number"), ("issue", "an issue number")):
        if field in fields and (
            len(fields[field]) > 16 or not _NUMBER.search(fields[field]) or _TWO_NUMBERS.search(fields[field])
        ):
            yield Doubt(field, f"{excerpt(fields[field])} does not look like {number}.")
    if "page" in fields and not _are_pages(fields["page"]):
        yield Doubt("page", f"{excerpt(fields['page'])} does not look like a page or a range of pages.")


def _title_runs_on(typed: StyledText, spans: tuple[FieldSpan, ...]) -> bool:
    for title, following in pairwise(spans):
        if title.field == "title" and following.field in ("container-title", "publisher", "publisher-place"):
            joint = typed.text[title.end - 1 : following.start + 1]
            edges = (edge for span in typed.emphasis for edge in span)
            return bool(_BARE_JOINT.fullmatch(joint)) and not any(title.end <= at <= following.start for at in edges)
    return False


def _may_name_a_department(reference: Reference) -> bool:
    """As in "Brasil. Ministério da Saúde. Manual de rotinas", where no emphasis shows the title."""
    by_organisation = any(person.literal for person in reference.names.get("author", ()))
    unmarked = reference.entry is not None and not reference.entry.text.emphasis
    return by_organisation and unmarked and _SENTENCE_BREAK.search(reference.fields.get("title", "")) is not None


def _has_quoted_title(reference: Reference) -> bool:
    starts = (start for field, start, _ in reference.spans if field == "title")
    return any(_OPENING_QUOTE.search(reference.original, max(start - 1, 0), start + 1) for start in starts)


def _are_pages(text: str) -> bool:
    if found := _PAGE_RANGE.fullmatch(text):
        first, last = found.groups()
        return int(first[: max(0, len(first) - len(last))] + last) >= int(first) or len(first) > 4
    return len(text) < 40 and _PAGES.fullmatch(text) is not None

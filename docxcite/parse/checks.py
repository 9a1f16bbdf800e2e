"""Doubts that a reference's own values raise, whichever parser read them, and the status that follows."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace

from docxcite.model import Doubt, Reference, Status
from docxcite.model.types import type_of
from docxcite.parse.lexicon import any_of

_OLDEST_PRINT = 1400
_LONGEST_TITLE = 400
_SHOWN_LETTERS = 60
# Remarks that no field is meant for. They are kept as the note without a question.
_REMARK = re.compile(
    r"""(?ix) (?: (?:\[?(?:crossref|pubmed|google\ scholar|medline|pmc\ free\ article|links?)\]?\W*)+
      | (?:in|em|en|на)\ \w+(?:\ with\ english\ (?:abstract|summary))? | epub\b.{0,24} | e?collection\ \d{4}.*
      | (?:original(?:ly)?|orig|zuerst|first\ published|reprint|nachdruck)\b.{0,30} | advance\ online\ publication
      | s\.\ ?[ln] | n\.\ ?p | o\.\ ?o | n\.\ pag | computer\ software | data\ ?set | anais
      | (?:paper\ |poster\ |talk\ )?(?:presented|read|prepared|given)\ (?:at|for|to)(?:\ the)?
      | (?:ch(?:ap(?:ter)?)?|cap|kap)\.?\ ?\d+ | (?:version|ver)\.?\ [\d.-]+ | тек\w+ )\W*"""
)
_STRAY_IN_TITLE = re.compile(
    rf"""(?x) [.,]\ [Ii]n:\ | \b(?:pp|S)\.\ ?\d+\ ?[-–] | \((?:{any_of("editor")})\.?\) | \d\ ?\(\d+\)[:,]\ ?\d | \ //\
      | https?:// | ^(?:[A-Z]\.[ ,]*)+(?:&|and\b|\(\d{{4}}) | ^\(?\d{{4}}[a-z]?\)[.:] | \.,?\ \(\d{{4}}[a-z]?\)[.:]"""
)
_PAGE_RANGE = re.compile(r"(\d{1,9})-(\d{1,9})")
_PAGES = re.compile(
    r"(?i)(?:[a-z]{0,6}[-. ]?\d[\w.]*|[ivxlc]+)(?:[-/,;+–:( ]+(?:[a-z]{0,3}\d[\w.]*|[ivxlc]+|ff?|ss?)\)?)*\+?"
)
_NUMBER = re.compile(r"\d|^[IVXLC]+$|^[A-Z]$|(?i:sup|spe|esp|sonder|spring|summer|fall|autumn|winter|ber\b|ary\b)")


def with_status(reference: Reference) -> Reference:
    """Adds the doubts about its values to those that it has."""
    if "title" not in reference.fields and "container-title" not in reference.fields:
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
    year = reference.issued.year
    if year and not _OLDEST_PRINT <= year <= datetime.date.today().year + 2:
        yield Doubt("issued", f"{year} is an unlikely year.")
    elif not year and any(map(str.isdigit, reference.issued.literal)):
        yield Doubt("issued", f"{excerpt(reference.issued.literal)} has no clear year.")
    for field in ("title", "container-title", "publisher"):
        value = fields.get(field, "")
        if len(value) > _LONGEST_TITLE or _STRAY_IN_TITLE.search(value):
            yield Doubt(field, f"“{work.label_of(field)}” seems to hold part of another field.")
    for field, number in (("volume", "a volume number"), ("issue", "an issue number")):
        if field in fields and (len(fields[field]) > 16 or not _NUMBER.search(fields[field])):
            yield Doubt(field, f"{excerpt(fields[field])} does not look like {number}.")
    if "page" in fields and not _are_pages(fields["page"]):
        yield Doubt("page", f"{excerpt(fields['page'])} does not look like a page or a range of pages.")


def _are_pages(text: str) -> bool:
    if found := _PAGE_RANGE.fullmatch(text):
        first, last = found.groups()
        return int(first[: max(0, len(first) - len(last))] + last) >= int(first) or len(first) > 4
    return len(text) < 40 and _PAGES.fullmatch(text) is not None

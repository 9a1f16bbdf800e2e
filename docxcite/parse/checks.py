"""Signs that an entry was misread, whichever parser read it, and the status that follows from all its doubts."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Doubt, DoubtKind, FieldSpan, Reference, Status, StyledText
from docxcite.model.doubt import excerpt
from docxcite.text.lexicon import any_of, proper_names
from docxcite.validation import impossible_values, missing_values

_LONGEST_TITLE = 400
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
_MID_SENTENCE = re.compile(rf"(?=[a-zа-я]+ )(?:{any_of('and', 'in')}|of|for|with|de|del|der|des|da|do) ")
_OPENING_QUOTE = re.compile('["“„«»‘]')
_SENTENCE_BREAK = re.compile(r"\w{4}\. [^\Wa-z]")
_BARE_JOINT = re.compile(r"\w\s+\w")


def with_status(reference: Reference) -> Reference:
    """Adds the doubts about its values to those that it has."""
    if reference.fields.keys().isdisjoint(("title", "container-title", "genre")):
        doubt = Doubt("title", DoubtKind.NO_TITLE)
        return replace(reference, status=Status.FAILED, doubts=(doubt, *reference.doubts))
    doubts = tuple(dict.fromkeys((*reference.doubts, *_doubts(reference))))
    if doubts:
        return replace(reference, status=Status.REVIEW, doubts=doubts)
    is_as_wanted = reference.status is Status.OK and not (reference.candidates or reference.closest_node)
    return reference if is_as_wanted else replace(reference, status=Status.OK, candidates=(), closest_node="")


def _doubts(reference: Reference) -> Iterator[Doubt]:
    if reference.entry and reference.entry.warning:
        yield Doubt("", DoubtKind(reference.entry.warning))
    yield from missing_values(reference, DoubtKind.NOT_FOUND)
    if not reference.origin.startswith("user:"):
        if reference.type == "document":
            yield Doubt("type", DoubtKind.UNKNOWN_TYPE)
        if (note := reference.fields.get("note")) and not all(map(_REMARK.fullmatch, note.split("; "))):
            yield Doubt.of(DoubtKind.LEFT_OVER, "note", text=excerpt(note))
    # In the order of an entry: its date, its title, then its numbers.
    impossible = list(impossible_values(reference))
    yield from (doubt for doubt in impossible if doubt.field == "issued")
    yield from _title_doubts(reference)
    yield from (doubt for doubt in impossible if doubt.field != "issued")


def _title_doubts(reference: Reference) -> Iterator[Doubt]:
    fields = reference.fields
    if reference.entry and _title_runs_on(reference.entry.text, reference.spans):
        yield Doubt("title", DoubtKind.TITLE_RUNS_ON)
    if _MID_SENTENCE.match(title := fields.get("title", "")):
        yield Doubt.of(DoubtKind.TITLE_BEGINS_LATE, "title", text=excerpt(title))
    if reference.type == "book" and _may_name_a_department(reference):
        yield Doubt("title", DoubtKind.TITLE_OR_DEPARTMENT)
    if reference.type == "book" and "page" in fields and _has_quoted_title(reference):
        yield Doubt("type", DoubtKind.QUOTED_BOOK)
    for field in ("title", "container-title", "publisher"):
        value = fields.get(field, "")
        if len(value) > _LONGEST_TITLE or _STRAY_IN_TITLE.search(value):
            yield Doubt.of(DoubtKind.HOLDS_ANOTHER_FIELD, field, type=reference.type)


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

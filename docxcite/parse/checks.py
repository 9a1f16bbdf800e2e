"""Signs that an entry was misread, whichever parser read it, and the status that follows from all its doubts."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Doubt, DoubtKind, FieldSpan, Reference, Status, StyledText
from docxcite.model.doubt import excerpt
from docxcite.parse.confidence import Evidence, worth_showing
from docxcite.parse.learnt import shipped
from docxcite.text.lexicon import any_of, proper_names
from docxcite.validation import impossible_values, missing_values

_LONGEST_TITLE = 400
# What cannot be true of an entry that the user's own pattern reads from end to end.
_NOT_WHOLE = (DoubtKind.MAY_BE_A_PART, DoubtKind.MAY_BE_NO_REFERENCE)
# Remarks that no field is meant for. They are kept as the note without a question.
_REMARK = re.compile(
    rf"""(?ix) (?:
        (?:\W*+(?:{"|".join(map(re.escape, proper_names("database")))}|pmc\ free\ article|links?|web|print)\b)+
      | (?:in|em|en|на)\ \w+(?:\ with\ english\ (?:abstract|summary))?                         # [in Russian]
      | epub\b.{{0,24}} | e?collection\ \d{{4}}.* | advance\ online\ publication | order\ no\.\ \d+
      | (?:original(?:ly)?|orig|zuerst|first\ published|reprint(?:ed)?|nachdruck)\b.{{0,30}}
      | (?:\W*+(?:s\.\ ?[ln]|n\.\ ?p(?:ag)?|o\.\ ?o)\b)+(?:\W*+(?:web|print))?                 # no place, no pages
      | (?:translated|edited|trans|ed)?\W*(?:with\ (?:an?\ )?(?:introduction|foreword|preface|notes)|from\ the\ \w+)
        (?:\ and\ notes)?(?:\ by)? | (?:ed|trans)\w*\ and\ \w+\ by
      | _?\W*r\ package(?:\ version)? | mobile\ app | n\.\ ?pag | \d+\ pages | cs\.\w\w
      | preprint | arxiv | (?:introduction\ )?to
      | (?:web\ log|blog)\ post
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


def with_status(reference: Reference, evidence: Evidence | None = None) -> Reference:
    """Adds the doubts about its values to those that it has, and keeps those that the evidence leaves worth showing."""
    if reference.fields.keys().isdisjoint(("title", "container-title", "genre")):
        doubt = Doubt("title", DoubtKind.NO_TITLE)
        return replace(reference, status=Status.FAILED, doubts=(doubt, *reference.doubts))
    doubts = all_doubts(reference)
    if evidence:
        doubts = worth_showing(reference, doubts, evidence, shipped().risks)
    if doubts:
        return replace(reference, status=Status.REVIEW, doubts=doubts)
    if reference.status is Status.OK and not (reference.doubts or reference.candidates or reference.closest_node):
        return reference
    return replace(reference, status=Status.OK, doubts=(), candidates=(), closest_node="")


def all_doubts(reference: Reference) -> tuple[Doubt, ...]:
    return tuple(dict.fromkeys((*reference.doubts, *_doubts(reference))))


def _doubts(reference: Reference) -> Iterator[Doubt]:
    is_users = reference.origin.startswith("user:")
    if reference.entry and (warning := reference.entry.warning) and not (is_users and warning in _NOT_WHOLE):
        yield Doubt("", DoubtKind(warning))
    yield from missing_values(reference, DoubtKind.NOT_FOUND)
    if not is_users:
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

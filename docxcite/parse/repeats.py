"""Entries that lean on the one before: a dash or "ders." for the same author, and "ibid." for the same work."""

import re
from dataclasses import replace

from docxcite.model import Doubt, DoubtKind, FieldSpan, Person, Reference
from docxcite.parse.build import marked_role
from docxcite.parse.values import clean_value
from docxcite.text.lexicon import any_of, word_set
from docxcite.text.spelling import bare

_DASHES = re.compile(r"\s*(?:(?P<long>(?:[-‐‑‒–—―_─⸺⸻] ?){2,}|[⸺⸻])|[-–—―])[.,:]?\s*(?P<joint>(?:and|und|&|[,;/])\s*)?")
_IBID = re.compile(
    rf"\s*{any_of('ibid')}[.,:\s]*(?:(?:at |{any_of('page')}\.?\s*)?(?P<page>\d[\d\s,–-]*(?:ff?)?))?[.\s]*"
)
_SAME_AUTHOR = frozenset(map(bare, word_set("same_author")))
_SAME_AUTHOR_FIRST = re.compile(rf"\s*{any_of('same_author')}(?:[.,:]| \()")


def resolve_repeats(reference: Reference, previous: Reference | None) -> Reference:
    entry = reference.entry
    if entry is None:
        return reference
    text = entry.text.text
    if previous and (ibid := _IBID.fullmatch(text, entry.start)):
        spans = (FieldSpan("page", *ibid.span("page")),) if ibid["page"] else ()
        same = replace(previous, entry=entry, spans=spans, candidates=(), id=reference.id)
        return same.with_field("page", clean_value("page", ibid["page"])) if spans else same
    dashes = _DASHES.match(text, entry.start)
    role = "editor" if "author" not in reference.names and _leads(reference, "editor") else "author"
    if dashes and not reference.names.keys() & {"author", role}:  # ———, ed.
        following = reference.spans[0].start if reference.spans else len(text)
        role = marked_role(text[entry.start : following]) or role
    typed = reference.names.get(role, ())
    others = tuple(person for person in typed if not _is_repeat(person))
    if (
        (dashes and (not others or dashes["long"]))
        or len(others) < len(typed)
        or _SAME_AUTHOR_FIRST.match(text, entry.start)
    ):
        reference = _with_previous_authors(reference, previous, role, others)
    if role == "author" and any(map(_is_repeat, editors := reference.names.get("editor", ()))):
        authors = reference.names.get("author", ())
        people = tuple(one for person in editors for one in (authors if _is_repeat(person) else (person,)))
        reference = replace(reference.with_names("editor", people), doubts=_without(reference.doubts, "editor"))
    return reference


def _with_previous_authors(
    reference: Reference, previous: Reference | None, role: str, others: tuple[Person, ...]
) -> Reference:
    doubts = _without(reference.doubts, role) if not others else reference.doubts
    if previous is None or not previous.creators:
        doubt = Doubt(role, DoubtKind.REPEATS_NOBODY)
        return replace(reference.with_names(role, others), doubts=(*doubts, doubt))
    if others and len(previous.creators) > 1:
        doubts += (Doubt(role, DoubtKind.REPEATS_ONE_OF_SEVERAL),)
    elif any(doubt.field in ("author", "editor") for doubt in previous.doubts):
        doubts += (Doubt(role, DoubtKind.REPEATS_DOUBTFUL),)
    cut_short = reference.et_al | {role} if previous.et_al & {"author"} else reference.et_al
    return replace(reference.with_names(role, previous.creators + others), doubts=doubts, et_al=cut_short)


def _is_repeat(person: Person) -> bool:
    return not person.given and len(person.surname) < 12 and bare(person.surname) in _SAME_AUTHOR


def _leads(reference: Reference, role: str) -> bool:
    return role in reference.names and bool(reference.spans) and reference.spans[0].field in ("author", role)


def _without(doubts: tuple[Doubt, ...], field: str) -> tuple[Doubt, ...]:
    return tuple(doubt for doubt in doubts if doubt.field != field)

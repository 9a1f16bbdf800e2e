"""What a work's published record adds to its reference, and where the two differ."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from docxcite.lookup.published import Published
from docxcite.matching.covering import covers
from docxcite.matching.fingerprint import fingerprint
from docxcite.matching.likeness import same_name, same_person
from docxcite.model import Doubt, DoubtKind, Reference, Status
from docxcite.model.types import NAME_FIELDS, PERIODICAL_TYPES, type_of
from docxcite.text.spelling import bare

_COMPARED = ("author", "issued", "title", "container-title", "volume", "issue", "page")
_ONLY_FILLED = ("DOI", "editor", "publisher", "publisher-place")
"""Records name the publisher that owns a work today, which is no reason to change a reference."""
_TAKEN = (*_COMPARED, *_ONLY_FILLED)
_ABOUT_THE_READING = (DoubtKind.NO_PATTERN, DoubtKind.PATTERN_TIMED_OUT, DoubtKind.FAILED_AT_FIRST)


class Proposal(NamedTuple):
    """A field in which the record says something else. It is the author's to take or leave."""

    field: str
    published: Reference


@dataclass(frozen=True, slots=True)
class Comparison:
    before: Reference
    after: Reference
    """With what a sure match fills in and settles. No value of the author's is changed."""
    is_match: bool = False
    proposals: tuple[Proposal, ...] = ()
    findings: tuple[Doubt, ...] = ()

    @property
    def filled(self) -> list[str]:
        return [name for name in _TAKEN if self.after.text_of(name) != self.before.text_of(name)]

    @property
    def with_findings(self) -> Reference:
        return self.after.with_doubts(*(each for each in self.findings if each not in self.after.doubts))


def compared(reference: Reference, published: Published) -> Comparison:
    """For a record that is surely this work's."""
    theirs = _as_cited(reference, published)
    after = replace(reference, type=_settled_type(reference, theirs))
    confirmed, proposals = {"type"} if after.type == theirs.type else set(), []
    for name in _TAKEN:
        if not theirs.text_of(name) or not (name in type_of(after.type).fields or name in _COMPARED):
            continue
        if not reference.text_of(name) or _was_misread(reference, theirs, name):
            after = after.with_value_of(theirs, name)
        elif name == "title" and _goes_on(reference, theirs):
            continue
        elif not _agrees(reference, theirs, name):
            proposals += [Proposal(name, theirs)] if name in _COMPARED else []
            continue
        confirmed.add(name)
    after = _without_words_placed(after, reference)
    doubts = tuple(doubt for doubt in after.doubts if not _is_answered(doubt, after, confirmed))
    status = Status.OK if not doubts else Status.REVIEW if after.text_of("title") else after.status
    is_changed = (after.fields, after.names, after.issued) != (reference.fields, reference.names, reference.issued)
    after = replace(after, doubts=doubts, status=status, edited=reference.edited or is_changed)
    return Comparison(reference, after if doubts else replace(after, candidates=()), True, tuple(proposals))


def _as_cited(reference: Reference, published: Published) -> Reference:
    """Of the record's titles and dates, those that the author went by."""
    text = bare(f"{reference.original} {reference.text_of('title')}")
    title = next((each for each in published.titles if bare(each) in text), published.titles[0])
    date = next((each for each in published.dates if each.year == reference.issued.year), published.reference.issued)
    # A journal is cited by its year, and the letter is the author's own.
    date = replace(date, month=None, day=None, suffix=reference.issued.suffix)
    return published.reference.with_field("title", title).with_date("issued", date)


def _settled_type(reference: Reference, theirs: Reference) -> str:
    """Crossref calls a magazine's article a journal's too, so a kind of periodical that is settled stays."""
    is_open = reference.type == "document" or any(doubt.field == "type" for doubt in reference.doubts)
    is_misread = reference.status is not Status.OK and not reference.reviewed and reference.type not in PERIODICAL_TYPES
    return (
        theirs.type
        if (is_open or is_misread) and theirs.type == type_of(theirs.type).name != "document"
        else reference.type
    )


def _agrees(reference: Reference, theirs: Reference, name: str) -> bool:
    if name in NAME_FIELDS:
        own, listed = reference.names[name], theirs.names[name]
        is_all = len(own) == len(listed) or (name in reference.et_al and len(own) < len(listed))
        return is_all and all(
            same_person(a, b) and bare(a.surname) == bare(b.surname) for a, b in zip(own, listed, strict=False)
        )
    if name == "issued":
        return reference.issued.year == theirs.issued.year
    if name == "title":
        return fingerprint(reference).title == fingerprint(theirs).title
    if name == "container-title":
        return same_name(reference.text_of(name), theirs.text_of(name))
    return covers(theirs, reference, name) or covers(reference, theirs, name)


def _goes_on(reference: Reference, theirs: Reference) -> str:
    """The letters by which the author's title is longer. Records often lack a subtitle."""
    own, short = bare(reference.text_of("title")), bare(theirs.text_of("title"))
    return own.removeprefix(short) if own.startswith(short) else ""


def _was_misread(reference: Reference, theirs: Reference, name: str) -> bool:
    """The parser doubted the field, and the record's value stands in the entry. So no word of the author's changes."""
    if reference.edited or name == "issued" or not any(doubt.field == name for doubt in reference.doubts):
        return False
    if name in NAME_FIELDS and _agrees(reference, theirs, name):
        return False
    if bare(reference.text_of(name)) == bare(theirs.text_of(name)):
        return False
    if name == "title" and _goes_on(reference, theirs) not in bare(theirs.text_of("container-title")):
        return False
    parts = [person.surname for person in theirs.names[name]] if name in NAME_FIELDS else [theirs.text_of(name)]
    return all(bare(part) in bare(reference.original) for part in parts)


def _without_words_placed(after: Reference, before: Reference) -> Reference:
    """Words that were left over in the note go from it once a field holds them. Words that a field gave up go to it."""
    held = bare(" ".join(map(after.text_of, _TAKEN)))
    is_left_over = any(doubt.kind is DoubtKind.LEFT_OVER for doubt in before.doubts)
    notes = [part for part in before.text_of("note").split("; ") if part and not (is_left_over and bare(part) in held)]
    given_up = [
        word
        for name in _TAKEN
        if name not in NAME_FIELDS and after.text_of(name) != before.text_of(name)
        for word in before.text_of(name).split()
        if bare(word) not in held
    ]
    after = after.with_field("note", "; ".join(filter(None, (*notes, " ".join(given_up)))))
    return after.with_doubts(Doubt("note", DoubtKind.WORDS_UNPLACED)) if given_up else after


def _is_answered(doubt: Doubt, after: Reference, confirmed: set[str]) -> bool:
    """A doubt about where the entry begins or ends is not, since no record shows whether it hides another."""
    if doubt.kind in (DoubtKind.NOT_FOUND, DoubtKind.MISSING):
        return doubt.field not in after.missing_fields()
    if doubt.field == "note":
        return not after.text_of("note")
    return doubt.field in confirmed or (doubt.kind in _ABOUT_THE_READING and {"author", "title"} <= confirmed)

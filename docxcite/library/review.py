"""The questions that doubtful entries raise, and what an answer changes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from docxcite.library.answers import Answer
from docxcite.model import Reference, Status
from docxcite.model.types import FIELD_LABELS, PERIODICAL_TYPES
from docxcite.parse import periodicals
from docxcite.parse.build import build_reference

MAX_READINGS = 3


@dataclass(frozen=True, slots=True)
class Question:
    """Which reading of an entry is right. It holds ids, since an earlier answer may change the entry."""

    ids: tuple[str, ...]
    """The entry to show, then the others that the answer can settle."""
    periodical: str = ""
    """Set when the question is what kind of periodical this is: its key."""


@dataclass(frozen=True, slots=True)
class Outcome:
    references: list[Reference]
    """To replace those with the same ids."""
    answers: dict[str, Answer] = field(default_factory=dict)
    """To remember."""


def questions(references: Iterable[Reference]) -> list[Question]:
    """One for each periodical in doubt, then one for each entry with another doubt, and the failures last."""
    by_periodical: dict[str, list[str]] = {}
    others: list[Reference] = []
    for reference in references:
        if key := _periodical_in_doubt(reference):
            by_periodical.setdefault(key, []).append(reference.id)
        if _has_own_doubt(reference):
            others.append(reference)
    others.sort(key=lambda reference: reference.status is Status.FAILED)
    return [
        *(Question(tuple(ids), key) for key, ids in by_periodical.items()),
        *(Question((reference.id,)) for reference in others),
    ]


def is_open(question: Question, reference: Reference) -> bool:
    if question.periodical:
        return _periodical_in_doubt(reference) == question.periodical
    return _has_own_doubt(reference)


def reasons(question: Question, reference: Reference) -> list[str]:
    return [doubt.reason for doubt in reference.doubts if bool(doubt.periodical) == bool(question.periodical)]


def choices(question: Question, reference: Reference) -> list[Reference]:
    """The readings to offer for the entry, each with its id, and no two alike."""
    if question.periodical:
        return [periodicals.answer(reference, kind) for kind in PERIODICAL_TYPES]
    offered = [reference] if reference.status is not Status.FAILED else []
    # Another reading of the typed text would undo what the user has corrected.
    if reference.entry and not reference.edited:
        for candidate in reference.candidates:
            if len(offered) < MAX_READINGS and (candidate.type, candidate.spans) != (reference.type, reference.spans):
                reading = reread(reference, build_reference(reference.entry, candidate))
                if all(reading.type != other.type or differing_fields([reading, other]) for other in offered):
                    offered.append(reading)
    return offered


def reread(reference: Reference, reading: Reference) -> Reference:
    """Another reading of the same entry, with what the text alone cannot tell taken from the present one."""
    periodical = reference.type in PERIODICAL_TYPES and reading.type in PERIODICAL_TYPES
    names = dict(reading.names)
    # A dash or "ibid." was resolved from the entry before.
    if "author" in reference.names and not any(map(str.isalpha, reading.text_of("author"))):
        own = [[span for span in each.spans if span.field == "author"] for each in (reference, reading)]
        names = names | {"author": reference.names["author"]} if own[0] == own[1] else names
    return replace(
        reference,
        type=reference.type if periodical else reading.type,
        fields=reading.fields,
        names=names,
        et_al=reading.et_al,
        issued=reading.issued,
        accessed=reading.accessed,
        original_date=reading.original_date,
        spans=reading.spans,
        origin=reading.origin,
    )


def differing_fields(readings: Sequence[Reference]) -> list[str]:
    return [name for name in FIELD_LABELS if len({reading.text_of(name) for reading in readings}) > 1]


def choose(question: Question, chosen: Reference, others: Iterable[Reference] | None = None) -> Outcome:
    """Take one of `choices`. Given the periodical's `others`, the answer covers them too and is remembered."""
    if not question.periodical:
        return Outcome([accept(chosen)])
    if others is None:
        return Outcome([chosen])
    answered = [periodicals.answer(other, chosen.type) for other in others if other.id != chosen.id]
    return Outcome([chosen, *answered], {question.periodical: Answer(chosen.text_of("container-title"), chosen.type)})


def accept(reading: Reference) -> Reference:
    """The fields are right. What kind of periodical it is in may still have to be asked."""
    still_open = tuple(doubt for doubt in reading.doubts if doubt.periodical and reading.type in PERIODICAL_TYPES)
    return replace(confirm(reading), doubts=still_open, status=Status.REVIEW if still_open else Status.OK)


def confirm(reference: Reference) -> Reference:
    """The user has looked at the whole entry and says that it is right. One without fields keeps its text as title."""
    if not reference.names and reference.fields.keys() <= {"note"} and reference.original:
        text = reference.original[reference.entry.start if reference.entry else 0 :]
        note = reference.text_of("note")
        reference = reference.with_field("title", text).with_field("note", "" if note in text else note)
    return replace(reference, status=Status.OK, doubts=(), reviewed=True)


def _periodical_in_doubt(reference: Reference) -> str:
    keys = (doubt.periodical for doubt in reference.doubts if doubt.periodical)
    return "" if reference.status is Status.OK else next(keys, "")


def _has_own_doubt(reference: Reference) -> bool:
    only_the_periodical = reference.doubts and all(doubt.periodical for doubt in reference.doubts)
    return reference.status is not Status.OK and not only_the_periodical

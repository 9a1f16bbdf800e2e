"""What a reference carries besides its fields: the typed text, its file, its status and the reasons for it."""

import re
from collections.abc import Iterable
from dataclasses import replace

from docxcite.model import Date, Doubt, DoubtKind, Entry, Reference, Status, StyledText
from docxcite.text.spelling import bare

SOURCE_FILE = "docxcite:source"
_REASON_SEPARATOR = " | "
_LIST_NUMBER = re.compile(r"(\[[0-9]{0,4}\]|\(?[0-9]{1,3}[.)](?![0-9]))\s*+(?=\S)")


def source_of(reference: Reference) -> str:
    return reference.entry.source if reference.entry else reference.extra.get(SOURCE_FILE, "")


def with_source(reference: Reference, source: str) -> Reference:
    """An imported record has no entry to name its file, so the name goes among its extras."""
    return reference if reference.entry else replace(reference, extra={**reference.extra, SOURCE_FILE: source})


def reasons_of(reference: Reference) -> str:
    return _REASON_SEPARATOR.join(doubt.reason for doubt in reference.doubts)


def doubts_from(reasons: str) -> tuple[Doubt, ...]:
    return tuple(Doubt.from_reason("", reason) for reason in reasons.split(_REASON_SEPARATOR) if reason)


def typed_text(reference: Reference) -> str:
    """The entry on one line, without its list number."""
    return " ".join(reference.original[reference.entry.start :].split()) if reference.entry else ""


def shown(reference: Reference) -> Reference:
    """The reference for a format whose readers print only fields: a failed entry's whole text is its title."""
    if reference.status is not Status.FAILED or reference.edited or not reference.original:
        return reference
    return replace(
        reference,
        type="document",
        fields={"title": typed_text(reference)},
        names={},
        et_al=frozenset(),
        issued=Date(),
        accessed=Date(),
        original_date=Date(),
        formatting={},
    )


def restored(
    reference: Reference, source: str, original: str, status: str, doubts: Iterable[Doubt] = (), annotation: str = ""
) -> Reference:
    """The reference with what an earlier export recorded about it, so that no doubt turns into an ok."""
    word = bare(status)
    if annotation and not original:
        reference = reference.with_field("note", f"{reference.text_of('note')}\n{annotation}".strip())
    if not (original or word):
        return reference
    state = Status(word) if word in set(Status) else Status.REVIEW if word else Status.OK
    number = _LIST_NUMBER.match(original)
    label, start = (number[1], number.end()) if number else ("", 0)
    unexplained = (Doubt.of(DoubtKind.MARKED_IN_FILE, status=status),)
    return replace(
        reference,
        entry=Entry(StyledText(original), source, label, start, annotation) if original else None,
        status=state,
        doubts=() if state is Status.OK else tuple(doubts) or unexplained,
    )


def is_bookkeeping(label: str) -> bool:
    """Whether an extra only helps to write a record back as it was, and means nothing to the user."""
    return (
        ":@" in label or label.startswith("latex:") or label in (SOURCE_FILE, "sources:Tag", "sources:Guid", "ris:TY")
    )

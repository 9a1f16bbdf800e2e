"""Which fields a form offers, in what order, and what typing in them does."""

from collections import Counter
from collections.abc import Iterable, Mapping

from docxcite.formats.provenance import is_bookkeeping
from docxcite.library import editing
from docxcite.model import Reference
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, PERIODICAL_TYPES, type_of

_MAIN_FIELDS = 5
_TOGETHER = ("volume", "issue", "page")


def in_order(reference: Reference, typing: Iterable[str] = ()) -> list[str]:
    """The type's main fields and those that hold something, are being typed in or are in doubt, then the rest."""
    work = type_of(reference.type)
    used = (*editing.filled_fields(reference), *typing)
    fields = dict.fromkeys((*(field for field in work.fields if field != "note"), *used, "note", editing.KEY))
    first = {*work.fields[:_MAIN_FIELDS], *work.required, *used, *(doubt.field for doubt in reference.doubts)}
    if reference.type in PERIODICAL_TYPES:
        first.update(_TOGETHER)
    return sorted(fields, key=lambda field: field not in first)


def with_typing(reference: Reference, typing: Mapping[str, str]) -> Reference:
    """`typing` is by field. Only the note keeps its line breaks."""
    for field, text in typing.items():
        reference = editing.set_text(reference, field, text if field == "note" else text.replace("\n", " "))
    return reference


def in_use(references: Iterable[Reference], *, dates: bool) -> list[str]:
    """The fields that any of them has: the usual ones in their order, then imported extras, the commonest first."""
    counts: Counter[str] = Counter()
    for reference in references:
        counts.update((*reference.names, *reference.fields, *reference.extra))
        counts.update(name for name in DATE_FIELDS if dates and reference.date_of(name))
    extras = (name for name, _ in counts.most_common() if name not in FIELD_LABELS and not is_bookkeeping(name))
    return [name for name in (*FIELD_LABELS, *extras) if name in counts]

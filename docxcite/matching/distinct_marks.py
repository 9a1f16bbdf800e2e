"""Marks that keep look-alikes from being taken for one work. Two references that share a mark are two works."""

from collections.abc import Iterable
from dataclasses import replace

from docxcite.formats.bibtex.layout import UNKNOWN
from docxcite.model import Reference

DISTINCT_FIELD = "distinct"
"""Where a .bib entry has its marks."""
# The "@" makes it bookkeeping, which no form shows.
_DECIDED = "docxcite:@distinct"
_NO_MARKS = frozenset[str]()


def marks_of(reference: Reference) -> frozenset[str]:
    decided, written = reference.extra.get(_DECIDED, ""), reference.extra.get(UNKNOWN + DISTINCT_FIELD, "")
    return frozenset(f"{decided} {written}".split()) if decided or written else _NO_MARKS


def with_marks(reference: Reference, marks: Iterable[str]) -> Reference:
    if not (new := set(marks) - marks_of(reference)):
        return reference
    decided = [*reference.extra.get(_DECIDED, "").split(), *sorted(new)]
    return replace(reference, extra={**reference.extra, _DECIDED: " ".join(decided)})


def undecided(reference: Reference) -> Reference:
    """Without the marks that a person's decisions gave it."""
    if _DECIDED not in reference.extra:
        return reference
    return replace(reference, extra={name: value for name, value in reference.extra.items() if name != _DECIDED})

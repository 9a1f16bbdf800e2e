"""What each work is cited by, before and after: its number, or its names with its year and letter."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from docxcite.model import Reference
from docxcite.text.spelling import bare, fold
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.vocabulary import ET_AL

REMOVED = "?"
"""Stands for a work that has left the list, whose old number or year would cite another."""
ET_AL_PATTERN = re.compile(rf"(?i),?\s*(?<![^\W\d_]){ET_AL}(?![^\W\d_])\.?")


@dataclass(frozen=True, slots=True)
class Label:
    number: str = ""
    """Or a tag such as Lee20. Empty in a list that has neither."""
    names: tuple[str, ...] = ()
    et_al: bool = False
    year: str = ""
    """With its letter."""

    @classmethod
    def of(cls, reference: Reference, number: str | None = None) -> "Label":
        creators = reference.creators
        cut_short = any(reference.names.get(role) is creators for role in reference.et_al)
        names = tuple(person.surname for person in creators)
        return cls(label_of(reference) if number is None else number, names, cut_short, reference.issued.year_text)

    def has_names_of(self, other: "Label") -> bool:
        return (self.names, self.et_al) == (other.names, other.et_al)

    def is_named_by(self, text: str, former: "Label") -> bool:
        """Whether words such as "Lee and Roy" name these authors, and none who is only among the `former`."""
        named = [name for name in (*self.names, *former.names) if _has_word(text, name)]
        if ET_AL_PATTERN.search(text):
            is_whole = self.et_al or len(self.names) > 2
            return is_whole and bool(self.names) and self.names[0] in named and {*named} <= {*self.names}
        places = [fold(text).find(fold(name)) for name in self.names]
        is_in_order = places == sorted(places)
        extra = (name for name in named if not any(bare(name) in bare(own) for own in self.names))
        return not self.et_al and {*self.names} <= {*named} and is_in_order and not any(extra)


@dataclass(frozen=True)
class Labels:
    """By the id of a reference."""

    before: Mapping[str, Label] = field(default_factory=dict)
    """Of every entry that the document has."""
    after: Mapping[str, Label] = field(default_factory=dict)
    """Of every entry that the copy will have."""

    @cached_property
    def new_numbers(self) -> frozenset[str]:
        """Those that no entry had before."""
        return frozenset({each.number for each in self.after.values()} - {each.number for each in self.before.values()})

    def is_reused(self, label: Label) -> bool:
        """Whether an entry of the copy has this first author, year and letter."""
        return (label.names[:1], label.year) in self._years_in_use

    @cached_property
    def _years_in_use(self) -> frozenset[tuple[tuple[str, ...], str]]:
        return frozenset((each.names[:1], each.year) for each in self.after.values())


def _has_word(text: str, word: str) -> bool:
    """Accents count, since a correction may be just that. A German genitive may follow."""
    return bool(re.search(rf"(?<![^\W\d_]){re.escape(word.casefold())}s?(?![^\W\d_])", text.casefold()))

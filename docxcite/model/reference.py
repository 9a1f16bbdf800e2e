"""Readings of an entry, and the reference that was chosen from them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, NamedTuple, Self

from docxcite.model.date import Date
from docxcite.model.doubt import Doubt
from docxcite.model.entry import Entry
from docxcite.model.person import Person
from docxcite.model.styled_text import StyledText
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, type_of

_DATE_ATTRIBUTES = {"issued": "issued", "accessed": "accessed", "original-date": "original_date"}


class Status(StrEnum):
    OK = "ok"
    REVIEW = "review"
    FAILED = "failed"


class FieldSpan(NamedTuple):
    """The stretch of an entry's text that holds a field. A field may have several."""

    field: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Candidate:
    """One reading of an entry."""

    type: str
    spans: tuple[FieldSpan, ...]
    origin: str = ""
    """What produced it: "tree:NODE" (shipped), "user:NODE" (the user's tree), "tagger", "record" or "hand"."""


def new_id() -> str:
    return os.urandom(8).hex()


@dataclass(frozen=True, slots=True)
class Reference:
    """A work, under CSL's names for types and fields. The mappings hold no empty values and are never changed."""

    type: str = "document"
    fields: Mapping[str, str] = field(default_factory=dict)
    """Plain Unicode text. Page ranges use a hyphen, a DOI is bare, and "note" keeps what fits no field."""
    names: Mapping[str, tuple[Person, ...]] = field(default_factory=dict)
    et_al: frozenset[str] = frozenset()
    """The roles whose list of names the author cut short."""
    issued: Date = field(default_factory=Date)
    accessed: Date = field(default_factory=Date)
    key: str = ""
    """Its BibTeX key or Word tag, when it came with one or was given one."""
    extra: Mapping[str, str] = field(default_factory=dict)
    """What an imported record held beyond CSL, kept for writing back, as "FORMAT:NAME" to value."""
    entry: Entry | None = None
    """None for records that were imported or added by form."""
    status: Status = Status.OK
    doubts: tuple[Doubt, ...] = ()
    spans: tuple[FieldSpan, ...] = ()
    """Where the chosen reading found each field in the entry."""
    origin: str = ""
    candidates: tuple[Candidate, ...] = ()
    """The readings to offer when it is in doubt, best first, the chosen one included."""
    closest_node: str = ""
    """How far the tree got, when no leaf matched."""
    reviewed: bool = False
    """The user has confirmed or edited it."""
    edited: bool = False
    """The user has changed a value, so the typed entry may no longer say the same."""
    original_date: Date = field(default_factory=Date)
    """When a reprinted or translated work first came out."""
    formatting: Mapping[str, StyledText] = field(default_factory=dict)
    """The text fields that have italic, raised or lowered stretches, as last styled. Read it through `styled`."""
    other_entries: tuple[Entry, ...] = ()
    """The further places where the same work is typed, such as the duplicates that were merged into it."""
    id: str = field(default_factory=new_id, compare=False)
    """Its identity in a library, which edits keep."""

    @property
    def original(self) -> str:
        return self.entry.text.text if self.entry else ""

    @property
    def creators(self) -> tuple[Person, ...]:
        """Whom the work is cited by: its authors, or else the first of its type's roles that is filled."""
        roles = ("author", *type_of(self.type).fields, "editor")
        return next((self.names[role] for role in roles if role in self.names), ())

    def text_of(self, name: str) -> str:
        """Any field as one line of text."""
        if name in NAME_FIELDS:
            people = [str(person) for person in self.names.get(name, ())]
            return "; ".join([*people, "et al."] if name in self.et_al else people)
        if name in DATE_FIELDS:
            return str(self.date_of(name))
        return self.fields.get(name, "")

    def date_of(self, name: str) -> Date:
        date: Date = getattr(self, _DATE_ATTRIBUTES[name])
        return date

    def styled(self, name: str) -> StyledText:
        """Any field as `text_of` gives it, with its italic, raised and lowered stretches."""
        return self.formatting.get(name, StyledText()).carried_to(self.text_of(name))

    def missing_fields(self) -> tuple[str, ...]:
        """The required fields that are empty. An editor stands in for an author."""
        required = type_of(self.type).required
        return tuple(name for name in required if not (self.creators if name == "author" else self.text_of(name)))

    def with_field(self, name: str, value: str | StyledText) -> Self:
        """Plain text keeps the formatting of the words that stay the same."""
        fields = {key: text for key, text in {**self.fields, name: str(value)}.items() if text}
        styled = self.styled(name).carried_to(value) if isinstance(value, str) else value
        formatting = {key: each for key, each in {**self.formatting, name: styled}.items() if not each.is_plain}
        return replace(self, fields=fields, formatting=formatting)

    def with_date(self, name: str, date: Date) -> Self:
        changes: dict[str, Any] = {_DATE_ATTRIBUTES[name]: date}
        return replace(self, **changes)

    def with_value_of(self, source: "Reference", name: str) -> Self:
        """With one field as another reference has it, be it text, names or a date."""
        if name in NAME_FIELDS:
            et_al = (self.et_al - {name}) | (source.et_al & {name})
            return replace(self.with_names(name, source.names.get(name, ())), et_al=et_al)
        if name in DATE_FIELDS:
            return self.with_date(name, source.date_of(name))
        return self.with_field(name, source.styled(name))

    def with_doubts(self, *doubts: Doubt) -> Self:
        """Any doubt sends it to review, unless it has failed."""
        if not doubts:
            return self
        status = Status.FAILED if self.status is Status.FAILED else Status.REVIEW
        return replace(self, status=status, doubts=(*self.doubts, *doubts))

    def with_names(self, role: str, people: tuple[Person, ...]) -> Self:
        return replace(self, names={key: names for key, names in {**self.names, role: people}.items() if names})

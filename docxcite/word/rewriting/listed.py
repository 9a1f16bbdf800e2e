"""The entries that a plan deals with: those that stand in the document, and those that are to be added."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from docxcite.formats.provenance import reasons_of, typed_text
from docxcite.library.alignment import Addition
from docxcite.library.carrying import as_typed
from docxcite.library.intentions import FateKind
from docxcite.lists.composites import letter_of
from docxcite.model import Entry, Place, Reference, Status, StyledText
from docxcite.parse.repeats import resolve_repeats
from docxcite.text.spelling import bare
from docxcite.word.citations.labels import label_of
from docxcite.word.editing.differences import Passage
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.labels import Label
from docxcite.word.rewriting.plan import LeftAlone


class Item:
    """An entry of the copy. The steps of planning fill in what becomes of it."""

    def __init__(self, reference: Reference, where: str, list_number: int) -> None:
        self.reference, self.where, self.list_number = reference, where, list_number
        self.body = StyledText()
        """Its text as typed, without its number."""
        self.number: int | None = None
        self.new_number: int | None = None
        self.label = Label()
        """What the copy's entry is cited by."""
        self.written = ""
        """Its new text, if it is written from its reference."""
        self.neighbour: tuple[Listed, bool] | None = None
        """For one that is added, the entry beside it, and whether it comes after that."""

    @property
    def model(self) -> "Listed":
        """The entry whose label shows how its own is typed."""
        assert self.neighbour
        return self.neighbour[0].model

    def number_in(self, label: str) -> str:
        """The number or tag that it is cited by, once `label` is typed before it."""
        if self.new_number is not None:
            return str(self.new_number)
        return label_of(Reference(entry=Entry(StyledText(), label=label.strip()))) or label_of(self.reference)

    def link_texts(self) -> list[str]:
        return []

    def doubt(self) -> str:
        if self.reference.status is Status.OK:
            return ""
        state = "could not be read" if self.reference.status is Status.FAILED else "is in doubt"
        return f"It {state}, so it stays as typed. {reasons_of(self.reference)}".strip()

    def left_alone(self, reason: str) -> LeftAlone:
        return LeftAlone(
            self.where, self.reference.original or self.reference.text_of("title"), reason, self.reference.id
        )


class Added(Item):
    def __init__(self, addition: Addition, list_number: int) -> None:
        reference, entry = addition.reference, addition.reference.entry
        # Its number and its place were those of wherever it came from.
        body = entry.text.slice(entry.start) if entry else StyledText()
        own = Entry(body, list_number=list_number) if entry else None
        super().__init__(replace(reference, entry=own, spans=(), candidates=()), "New entry", list_number)
        self.body, self.after = body, addition.after

    def doubt(self) -> str:
        """Only one with a text of its own can go in as typed."""
        return super().doubt() if self.body and not self.reference.edited else ""


class Listed(Item):
    def __init__(self, draft: WorkingCopy, reference: Reference, fate: FateKind | None, above: "Listed | None") -> None:
        assert reference.entry
        self.position: int = above.position + 1 if above else 0
        super().__init__(reference, f"Entry {self.position + 1}", reference.entry.list_number)
        self.entry: Entry = reference.entry
        self.fate, self.above = fate, above
        self.heir: Listed | None = None
        """The entry that it is merged into."""
        first, last = self.entry.places[0], self.entry.places[-1]
        self.first, self.last = first.paragraph, last.paragraph
        self.paragraph = draft.document.paragraphs[self.first]
        self.number_cell: Passage | None = None
        label_length = self.entry.start
        if 0 < first.end - first.start < label_length and len(self.entry.places) > 1:  # a line to itself
            second = self.entry.places[1]
            label_length = len(Passage(draft, first, Place(second.paragraph, 0, second.start)).text)
            if draft.document.paragraphs[second.paragraph].cell != self.paragraph.cell:
                self.number_cell, first, label_length = Passage(draft, first, first), second, 0
        self.passage = Passage(draft, first, last)
        self.typed_label = self.passage.text.text[:label_length]
        """With the space after it."""
        self.body = self.passage.text.slice(label_length)
        self.letter = letter_of(self.entry)
        """The "b" of a work that shares its number."""
        is_typed = self.entry.text.text.lstrip().startswith(self.entry.label) if self.letter else self.entry.start
        self.is_numbered_by_word = bool(self.entry.label) and not is_typed
        digits = re.fullmatch(r"\W*(\d{1,6})\W*", self.entry.label)
        self.number = self.new_number = int(digits[1]) if digits else None
        self.obstacle = self.passage.obstacle()
        self.is_enclosed = bool(draft.editor(first.paragraph).enclosure(first.start, first.end))
        fields = draft.editor(first.paragraph).fields(first.start, first.end)
        self.manager = next((field.manager for field in fields if field.is_bibliography), "")
        self.is_whole = bare(self.body.text) == bare(typed_text(reference))
        if not (self.obstacle or self.is_whole):
            self.obstacle = "interrupted by other text"
        self.typed: Reference = reference
        """What its text says, without the author's corrections."""
        if reference.edited:
            self.typed = replace(resolve_repeats(self.as_typed, above.typed if above else None), id=reference.id)
        self.label = Label.of(self.typed)

    @cached_property
    def as_typed(self) -> Reference:
        return as_typed(self.reference)

    @property
    def is_leaving(self) -> bool:
        return self.fate in (FateKind.REMOVED, FateKind.MERGED)

    @property
    def leans_on_above(self) -> bool:
        """A dash stands for the author above."""
        return self.body.text.startswith(tuple("-_–—―⸺⸻")) and self.above is not None

    @property
    def is_recut(self) -> bool:
        return self.fate is FateKind.RECUT

    @property
    def is_split_off(self) -> bool:
        """The author parted it from the entry before it, whose paragraph it still shares."""
        shares = self.above is not None and self.above.last == self.first and not self.paragraph.note
        return shares and self.is_recut and not (self.obstacle or self.is_leaving)

    @property
    def is_joined(self) -> bool:
        return self.is_recut and len(self.passage.places) > 1 and not self.obstacle

    @property
    def model(self) -> "Listed":
        return self.above.model if self.above and self.is_split_off and not self.entry.label else self

    def link_texts(self) -> list[str]:
        return self.passage.link_texts()


def lists_of(entries: Sequence[Listed]) -> list[list[Listed]]:
    return [list(group) for _, group in groupby(entries, lambda listed: listed.list_number)]

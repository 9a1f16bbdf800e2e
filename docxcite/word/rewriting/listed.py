"""An entry as it stands in the document: its number, its text, and the paragraphs that go with it."""

import re
from collections.abc import Sequence
from itertools import groupby, zip_longest

from docxcite.files.safe_xml import Element
from docxcite.formats.provenance import reasons_of, typed_text
from docxcite.model import Candidate, Entry, Place, Reference, Status
from docxcite.parse.build import build_reference
from docxcite.read.ooxml import W
from docxcite.text.spelling import bare
from docxcite.word.editing import nodes
from docxcite.word.editing.differences import Passage
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.plan import LeftAlone

_NAME_LENGTH = 30


def short_name(reference: Reference) -> str:
    """Enough to find it by: "Lee 2020"."""
    people = reference.creators if reference.status is not Status.FAILED else ()
    name = people[0].surname if people else typed_text(reference) or reference.text_of("title")
    name = name if len(name) <= _NAME_LENGTH else name[:_NAME_LENGTH].rstrip() + "…"
    return f"{name} {reference.issued.year_text if people else ''}".strip()


class Listed:
    def __init__(self, draft: WorkingCopy, reference: Reference, position: int) -> None:
        assert reference.entry
        self.reference, self.position = reference, position
        self.entry: Entry = reference.entry
        self.where = f"Entry {position + 1}"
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
        self.is_numbered_by_word = bool(self.entry.label) and not self.entry.start
        self.new_number = 0
        """Set when a change of style gives it one."""
        self.obstacle = self.passage.obstacle()
        self.is_enclosed = bool(draft.editor(first.paragraph).enclosure(first.start, first.end))
        fields = draft.editor(first.paragraph).fields(first.start, first.end)
        self.manager = next((field.manager for field in fields if field.is_bibliography), "")
        if not self.obstacle and bare(self.body.text) != bare(typed_text(reference)):
            self.obstacle = "interrupted by other text"

    @property
    def number(self) -> int | None:
        digits = re.fullmatch(r"\W*(\d{1,6})\W*", self.entry.label)
        return int(digits[1]) if digits else None

    def as_typed(self) -> Reference:
        """Without the user's corrections."""
        return build_reference(self.entry, Candidate(self.reference.type, self.reference.spans, "hand"))

    def doubt(self) -> str:
        if self.reference.status is Status.OK:
            return ""
        state = "could not be read" if self.reference.status is Status.FAILED else "is in doubt"
        return f"It {state}, so it stays as typed. {reasons_of(self.reference)}".strip()

    def left_alone(self, reason: str) -> LeftAlone:
        return LeftAlone(self.where, self.entry.text.text, reason, self.reference.id)


def lists_of(entries: Sequence[Listed]) -> list[list[Listed]]:
    return [list(group) for _, group in groupby(entries, lambda listed: listed.entry.list_number)]


def blocks_of(draft: WorkingCopy, entries: Sequence[Listed]) -> list[list[tuple[Listed, list[Element]]]]:
    """Runs of entries that can change places, each with the paragraphs or the row that would move.

    A subheading or other text ends a run. An entry that shares a paragraph is a run of its own, with no elements.
    """
    ends = [_last_paragraph(draft, listed, following) for listed, following in zip_longest(entries, entries[1:])]
    rows = [next(draft.element(listed.first).iterancestors(W + "tr"), None) for listed in entries]
    runs: list[list[tuple[Listed, list[Element]]]] = []
    for n, listed in enumerate(entries):
        first, last = draft.element(listed.first), draft.element(ends[n])
        row = rows[n] if rows.count(rows[n]) == 1 else None
        shares = (n and ends[n - 1] >= listed.first) or (n + 1 < len(entries) and entries[n + 1].first <= ends[n])
        if shares or listed.paragraph.story != "body" or (row is None and first.getparent() is not last.getparent()):
            block = []
        else:
            block = nodes.siblings(first, last) if row is None else [row]
        above = runs[-1][-1][1] if runs else []
        if not (block and above and _are_neighbours(above[-1], block[0])):
            runs.append([])
        runs[-1].append((listed, block))
    return runs


def _last_paragraph(draft: WorkingCopy, listed: Listed, following: Listed | None) -> int:
    """The last of an entry's own paragraphs and those of its annotation."""
    paragraphs = draft.document.paragraphs
    last = listed.last
    tail = bare(paragraphs[last].text.text[listed.entry.places[-1].end :])
    annotation = bare(listed.entry.annotation).removeprefix(tail)
    for index in range(last + 1, following.first if following else len(paragraphs)):
        text = bare(paragraphs[index].text.text)
        if not annotation or text not in annotation:
            break
        if text:
            last, annotation = index, annotation.partition(text)[2]
    return last


def _are_neighbours(above: Element, below: Element) -> bool:
    if above.getparent() is not below.getparent():
        return False
    between = nodes.siblings(above, below)[1:-1]
    has_text = any((text.text or "").strip() for element in between for text in nodes.within(element, "t"))
    return not has_text and not any(nodes.within(element, "drawing", "pict", "sectPr", "tbl") for element in between)

"""The edits that give an entry its new text and place, or take it out, each with its line for the preview."""

import re
from collections.abc import Sequence

from docxcite.model import StyledText
from docxcite.model.types import NAME_FIELDS
from docxcite.read.styles import ITALIC, SUPERSCRIPT
from docxcite.text.keys import key_stem
from docxcite.word.editing.differences import Passage
from docxcite.word.rewriting.arranging import Arrangement
from docxcite.word.rewriting.edits import InsertEntry, RemoveEntry, RewritePassage
from docxcite.word.rewriting.listed import Item, Listed
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import short_name
from docxcite.word.rewriting.plan import Action, Change, Kind
from docxcite.word.rewriting.typed import Patch, patched

_LETTERS_IN_TAG = 3
_DASH = re.compile(r"[-_–—―⸺⸻](?: ?[-_–—―⸺⸻])*")


def label_in_kind(item: Item) -> str:
    """Its label in the copy, typed as the list's own are, with the gap after it. Empty if Word counts the entries."""
    model = item.model
    if model.is_numbered_by_word and model is not item:
        return ""
    typed = model.number_cell.text.text if model.number_cell else model.typed_label
    if model is item and (item.new_number == item.number or model.is_numbered_by_word):
        return typed
    if model is not item and model.letter:
        typed = f"{model.entry.label} "
    if item.new_number is not None:
        return re.sub(r"\d+", str(item.new_number), typed, count=1)
    year = item.reference.issued.year
    tag = key_stem(item.reference)[:_LETTERS_IN_TAG].capitalize() + (f"{year % 100:02}" if year else "")
    return re.sub(r"\w[\w+-]*", tag, typed, count=1)


def with_author_spelled_out(listed: Listed, text: StyledText, above: Item | None) -> StyledText:
    """A dash stands for the author above, so it gives way to the names once another's entry stands there."""
    dash, people = _DASH.match(text.text), listed.typed.creators
    if (
        not (dash and listed.leans_on_above and people)
        or above is listed.above
        or (above and above.reference.creators == people)
    ):
        return text
    first = listed
    while first.leans_on_above and first.above:
        first = first.above
    spans = [span for span in first.reference.spans if span.field in NAME_FIELDS][:1]
    names = first.entry.text.text[spans[0].start : spans[0].end] if spans else "; ".join(map(str, people))
    return patched(text, [Patch(*dash.span(), names.rstrip(" ,;:"))])


class EntryEditor:
    def __init__(self, outline: Outline, arrangement: Arrangement) -> None:
        self._outline, self._moved, self._extents = outline, arrangement.moved, arrangement.extents
        self._places = {item: place for place, item in enumerate(arrangement.order, 1)}

    def write(
        self,
        item: Item,
        label: str,
        body: StyledText,
        mask: int = 0,
        notes: Sequence[str] = (),
        *,
        needs_a_look: bool = False,
    ) -> None:
        """`mask` has the looks that `body` decides in the words that stay."""
        if isinstance(item, Listed):
            before, after, more = self._rewritten(item, label, body, mask)
            revisers = self._moved.get(item)
            if before is not after or notes or more:
                note = " ".join([*notes, *more])
                self._outline.changes.append(
                    Change(Kind.ENTRY, item.where, before, after, note, needs_a_look or bool(revisers))
                )
            return
        assert item.neighbour
        beside, is_after = item.neighbour
        self._outline.edits.append(InsertEntry(body, label, self._extents[beside], is_after))
        note, after = (
            " ".join([*notes, f"It goes to place {self._places[item]}."]),
            StyledText.join([StyledText(label), body], " " * bool(label and beside.number_cell)),
        )
        self._outline.changes.append(
            Change(Kind.ENTRY, item.where, StyledText(), after, note, needs_a_look, Action.ADDED)
        )

    def remove(self, listed: Listed) -> None:
        """An annotation stays: it may be an entry that was not seen for one."""
        note = f"It is merged into {short_name(listed.heir.reference)}." if listed.heir else "It is removed."
        note += " Its annotation stays." if listed.entry.annotation else ""
        action = Action.MERGED if listed.heir else Action.REMOVED
        self._outline.edits.append(RemoveEntry(listed.entry.places))
        self._outline.changes.append(
            Change(
                Kind.ENTRY, listed.where, listed.entry.text, StyledText(), note, bool(listed.entry.annotation), action
            )
        )

    def _rewritten(
        self, listed: Listed, label: str, body: StyledText, mask: int
    ) -> tuple[StyledText, StyledText, list[str]]:
        """Its text before and after, which are one object if it stays, and what else happens to it."""
        cell, notes = listed.number_cell, []
        before = listed.passage.text
        own = before.slice(0, len(listed.typed_label))
        lead = own if cell or label == own.text else StyledText(label)
        after = StyledText.join([lead, body])
        if listed.obstacle or not self._replace(listed.passage, after, mask):
            after = before
        if cell and not listed.obstacle and self._replace(cell, StyledText(label.strip()), 0, 0):
            before = StyledText.join([cell.text, before], " ")
            after = StyledText.join([StyledText(label.strip()), after], " ").strip()
            notes.append(f"Its number becomes {label.strip()}." if label.strip() else "Its number goes.")
        if listed.is_split_off:
            notes.append("It gets a paragraph of its own.")
        if listed in self._moved:
            notes.append(f"It moves to place {self._places[listed]}.")
        if revisers := self._moved.get(listed):
            notes.append(
                f"The tracked changes by {' and '.join(revisers)} stay at its old place, and its new text reads as if "
                "they were accepted. To reject any, do that in the original first."
            )
        return before, after, notes

    def _replace(self, passage: Passage, text: StyledText, mask: int, new_mask: int = ITALIC | SUPERSCRIPT) -> bool:
        if not passage.differs(text, mask):
            return False
        self._outline.edits.append(RewritePassage(passage.places[0], passage.places[-1], text, mask, mask | new_mask))
        return True

"""Turning typed text into new text by small edits, so that links, comments and formatting stay where they are."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

import regex

from docxcite.model import Place, StyledText
from docxcite.word.editing import nodes
from docxcite.word.editing.runs import stretches
from docxcite.word.editing.working_copy import WorkingCopy

# A word or a sign. No edit may part a letter from its marks ("ẹ́"), which the file may hold in another order.
_LETTER = regex.compile(r"\X")
_TOKEN = regex.compile(r"(?:(?=[\p{L}\p{N}])\X)+|\X")
_LONGEST_DIFF = 2000
PARAGRAPH_END = "\u2029"


class Step(NamedTuple):
    same: bool
    start: int
    end: int
    new_start: int
    new_end: int


class Link(NamedTuple):
    start: int
    end: int
    target: str


def steps(old: str, new: str) -> list[Step]:
    """Word by word. A lone space or stop between two changes joins them, since a reader sees one change."""
    old_words, new_words = _TOKEN.findall(old), _TOKEN.findall(new)
    matcher = SequenceMatcher(
        None, [w.lower() for w in old_words], [w.lower() for w in new_words], len(old) > _LONGEST_DIFF
    )
    found: list[Step] = []
    at = new_at = 0
    operations = matcher.get_opcodes()
    for n, (operation, first, last, new_first, new_last) in enumerate(operations):
        before, after = old_words[first:last], new_words[new_first:new_last]
        is_anchor = operation == "equal" and (n in (0, len(operations) - 1) or any(map(_has_words, before)))
        replaced = [(False, len("".join(before)), len("".join(after)))]
        for same, length, new_length in _word_steps(before, after) if is_anchor else replaced:
            step = Step(same, at, at := at + length, new_at, new_at := new_at + new_length)
            if found and found[-1].same == same:
                step = found.pop()._replace(end=step.end, new_end=step.new_end)
            found.append(step)
    return found


def _has_words(text: str) -> bool:
    return any(map(str.isalnum, text))


def _word_steps(before: list[str], after: list[str]) -> Iterator[tuple[bool, int, int]]:
    for word, new_word in zip(before, after, strict=True):
        if word == new_word:
            yield True, len(word), len(word)
            continue
        (initial, *rest), (new_initial, *new_rest) = _LETTER.findall(word), _LETTER.findall(new_word)
        if rest and rest == new_rest:  # only its capital
            kept = len(word) - len(initial)
            yield from ((False, len(initial), len(new_initial)), (True, kept, kept))
        else:
            yield False, len(word), len(new_word)


class Passage:
    """From one place to another, read as one text with PARAGRAPH_END between them."""

    def __init__(self, draft: WorkingCopy, first: Place, last: Place) -> None:
        self._draft = draft
        paragraph = draft.document.paragraph
        self.places = [
            Place(
                index,
                first.start if index == first.paragraph else 0,
                last.end if index == last.paragraph else len(paragraph(index).text),
            )
            for index in range(first.paragraph, last.paragraph + 1)
        ]
        texts = [paragraph(place.paragraph).text.slice(place.start, place.end) for place in self.places]
        # A mark that is deleted already is no part of the text.
        self._marks = [StyledText("" if paragraph(place.paragraph).runs_on else PARAGRAPH_END) for place in self.places]
        self.text = StyledText.join([piece for pair in zip(texts, self._marks, strict=True) for piece in pair][:-1])

    def obstacle(self) -> str:
        """Where it lies, if that forbids a change: "in a comment". Empty if it may be changed."""
        reasons = (self._draft.editor(place.paragraph).obstacle(place.start, place.end) for place in self.places)
        elements = [self._draft.element(place.paragraph, place.start) for place in self.places]
        is_spread = len({element.getparent() for element in elements}) > 1
        if is_spread or any(nodes.within(element, "sectPr") for element in elements[:-1]):
            return next(filter(None, reasons), "spread over several cells or sections")
        return next(filter(None, reasons), "")

    def links(self) -> list[Link]:
        return [
            Link(
                max(start, place.start) + shift, min(end, place.end) + shift, self._draft.target(place.paragraph, link)
            )
            for place, shift in self._shifts()
            for link, (start, end) in self._draft.editor(place.paragraph).links(place.start, place.end).items()
        ]

    def link_texts(self) -> list[str]:
        return [self.text.text[link.start : link.end] for link in self.links()]

    def lost_links(self, new: str) -> list[str]:
        """The texts of the links to whose address nothing would lead. A link that is replaced gets the new text."""
        old, links = self.text.text, self.links()
        reached = set()
        for step in steps(old, new) if links else ():
            touched = [link for link in links if link.start < step.end and step.start < link.end]
            if step.same:
                kept = (
                    link for link in touched if _has_words(old[max(link.start, step.start) : min(link.end, step.end)])
                )
                reached |= {link.target for link in kept}
            elif _has_words(new[step.new_start : step.new_end]):
                inner = [link for link in touched if step.start <= link.start and link.end <= step.end]
                inner = [link for link in inner if _has_words(old[link.start : link.end])]
                outer = [link for link in touched if link.start <= step.start and step.end <= link.end]
                reached |= {link.target for link in inner[:1] or outer}
        texts = (old[link.start : link.end] for link in links if link.target not in reached)
        return list(filter(_has_words, texts))

    def differs(self, new: StyledText, mask: int) -> bool:
        """Whether `rewrite` would change anything."""
        return new.text != self.text.text or any(
            self._draft.editor(place.paragraph).differs(place.start, place.end, look, mask)
            for start, end, look in stretches(new)
            for place in self._located(start, end)
        )

    def rewrite(self, new: StyledText, mask: int, new_mask: int) -> bool:
        """Returns whether anything changed. The masks are the looks that `new` decides in kept and in added text."""
        is_changed = new.text != self.text.text
        for step in steps(self.text.text, new.text):
            text = new.slice(step.new_start, step.new_end)
            if not step.same:
                self._replace(step.start, step.end, text, new_mask)
                continue
            for start, end, look in stretches(text):
                for place in self._located(step.start + start, step.start + end):
                    is_changed |= self._draft.editor(place.paragraph).restyle(place.start, place.end, look, mask)
        return is_changed

    def replace_all(self, new: StyledText) -> None:
        """With no regard to what the two texts share, and in the look of the old."""
        self._replace(0, len(self.text), new, 0)

    def _replace(self, start: int, end: int, text: StyledText, mask: int) -> None:
        places = self._located(start, end)
        for place in places:
            editor = self._draft.editor(place.paragraph)
            has_link = editor.links(place.start, place.end) and place.start < place.end
            takes_text = has_link or place is places[-1]
            editor.replace(place.start, place.end, text if takes_text else StyledText(), mask)
            text = StyledText() if takes_text else text
        if len(places) > 1:
            self._join(places[0].paragraph, places[-1].paragraph)

    def _join(self, first: int, last: int) -> None:
        """Delete the paragraph marks in between. The last mark is the one that stays, so it gets the first's layout."""
        draft = self._draft
        for index in range(first, last):
            draft.revisions.mark_paragraph_end(draft.element(index), "del")
        draft.revisions.copy_layout(draft.element(self.places[0].paragraph), draft.element(last, 0))

    def _shifts(self) -> Iterator[tuple[Place, int]]:
        at = 0
        for place, mark in zip(self.places, self._marks, strict=True):
            yield place, at - place.start
            at += place.end - place.start + len(mark)

    def _located(self, start: int, end: int) -> list[Place]:
        return [
            Place(place.paragraph, max(start - shift, place.start), min(end - shift, place.end))
            for place, shift in self._shifts()
            if start - shift <= place.end and end - shift >= place.start
        ]

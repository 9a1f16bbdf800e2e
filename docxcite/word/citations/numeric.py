"""Citations by number or label: [1, 3-5], (2), raised figures and [Lee20]."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Reference, Span
from docxcite.word.citations import lookalikes
from docxcite.word.citations.labels import DASH, Labels, expand
from docxcite.word.citations.model import Citation, Form
from docxcite.word.citations.prose import Passage, Prose

_RAISED = re.compile(r"[\s,.;]*((?:[^\W\d_][^\d()\[\]]{1,20}\s)?\d.{0,200}?)[\s,.;]*")
_UNICODE_RAISED = re.compile("[⁰¹²³⁴-⁹]+(?:[,˒⁻–-][⁰¹²³⁴-⁹]+)*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˒", "0123456789-,")
_IN_WORDS = re.compile(rf"\b[Rr]ef(?:s?\.?|erences?)\s(\d{{1,3}}(?:(?:{DASH}|,\s?|,?\sand\s)\d{{1,3}})*)\b(?!\.\d)")
# How strongly each cited entry speaks for a shape: the others have many more uses than square brackets have.
_WEIGHTS = {"square": 3, "raised": 1.5, "round": 1}
_LEAP = 6
"""How far ahead of the numbers so far a round-bracketed one must be to look like a count."""


class NumericFinder:
    def __init__(self, prose: Prose, references: Sequence[Reference]) -> None:
        self._prose, self._labels, self._count = prose, Labels(prose, references), len(references)
        highest = self._labels.highest or self._count or 300
        self._limit = highest + max(10, highest // 2)

    def find(self) -> list[Citation]:
        """A document cites in one shape. Numbers in the other shapes are powers, steps and equations."""
        shapes: dict[str, list[Citation]] = {shape: [] for shape in _WEIGHTS}
        marks = lookalikes.typed_marks(self._prose.passages)
        for passage in self._prose.passages:
            for citation in self._bracketed(passage):
                shapes["round" if passage.text[citation.start] in "(（" else "square"].append(citation)
            if self._labels.highest:
                shapes["raised"] += self._raised(passage, marks.get(passage.index, set()))
        best = max(shapes, key=lambda shape: _WEIGHTS[shape] * _works_cited(shapes[shape]))
        if _works_cited(shapes[best]) < min(self._count, self._labels.highest, 30) / 4:
            best = "square"
        shapes["round"] = list(_doubting_leaps(shapes["round"]))
        kept = [c for shape, found in shapes.items() for c in found if shape == best or c.manager]
        if best != "square":  # a stray [4] is still a citation, though perhaps not one to rewrite
            kept += [_unsure(c) for c in shapes["square"] if not c.manager and c.sure]
        return kept + [citation for passage in self._prose.passages if kept for citation in self._in_words(passage)]

    def _bracketed(self, passage: Passage) -> Iterator[Citation]:
        found = []
        for start, end in passage.brackets:
            square = passage.text[start] not in "(（"
            items = self._labels.numbers(passage, start + 1, end - 1) if square or self._labels.highest else ()
            citation = Citation(passage.index, start, end, Form.NUMERIC, items, manager=passage.manager(start, end))
            if items and citation.manager:
                found.append(citation)
            elif items and self._is_plausible(passage, citation, square):
                found.append(
                    citation if square or not lookalikes.follows_measure(passage, citation) else _unsure(citation)
                )
            elif self._labels.has_tags and (items := self._labels.tags(passage, start + 1, end - 1)):
                yield replace(citation, form=Form.LABEL, items=items)
        yield from self._join_ranges(passage, found)

    def _is_plausible(self, passage: Passage, citation: Citation, square: bool) -> bool:
        numbers = [int(item.label) for item in citation.items]
        lone_slip = square and len(numbers) == 1 and numbers[0] < 1000
        if max(numbers) > self._limit and not lone_slip:
            return False
        if _is_note_link(passage, citation):
            return self._cites_notes(citation)
        return not (lookalikes.is_mathematics if square else lookalikes.is_counting)(passage, citation)

    def _cites_notes(self, citation: Citation) -> bool:
        return all(item.reference and self._prose.story_of(item.reference) == "endnote" for item in citation.items)

    def _join_ranges(self, passage: Passage, citations: list[Citation]) -> list[Citation]:
        """[1]-[3] is one citation of three works."""
        joined = citations[:1]
        for left, right in pairwise(citations):
            dash = re.fullmatch(DASH, passage.text[left.end : right.start])
            numbers = expand(left.items[-1].label, right.items[0].label) if dash else range(0)
            if numbers and not left.items[-1].locator:
                span = left.items[-1].start, right.items[0].end
                between = [self._labels.item(passage, *span, str(number)) for number in numbers[1:-1]]
                items = (*joined[-1].items, *between, *right.items)
                joined[-1] = replace(joined[-1], end=right.end, items=items, manager=left.manager or right.manager)
            else:
                joined.append(right)
        return joined

    def _raised(self, passage: Passage, marks: set[str]) -> Iterator[Citation]:
        spans = list(_raised_spans(passage))
        text = passage.text.translate(_LOWERED) if spans else ""
        for start, end in spans:
            items = self._labels.numbers(passage, start, end, text)
            citation = Citation(passage.index, start, end, Form.SUPERSCRIPT, items, manager=passage.manager(start, end))
            if not items or passage.text[start - 1 : start] in ("[", "(", "［", "（"):
                continue
            if _is_note_link(passage, citation):
                wanted = self._cites_notes(citation)
            else:
                in_range = max(int(item.label) for item in items) <= self._limit
                is_mark = all(item.label in marks for item in items)
                wanted = in_range and not is_mark and not lookalikes.is_power(passage, citation)
            if wanted or citation.manager:
                yield citation

    def _in_words(self, passage: Passage) -> Iterator[Citation]:
        """As in "see ref. 4". It is part of the sentence, so it is never rewritten."""
        for found in _IN_WORDS.finditer(passage.text):
            if items := self._labels.numbers(passage, *found.span(1)):
                manager = passage.manager(*found.span(1))
                yield _unsure(Citation(passage.index, *found.span(1), Form.BARE, items, manager=manager))


def _raised_spans(passage: Passage) -> Iterator[Span]:
    text = passage.text
    spans: list[Span] = []
    for start, end in passage.paragraph.text.superscript:
        if spans and text[spans[-1][1] : start] in (",", "-", "–"):  # the comma was left on the line
            start = spans.pop()[0]
        spans.append((start, end))
    yield from (found.span(1) for start, end in spans if (found := _RAISED.fullmatch(text, start, end)))
    yield from (found.span() for found in _UNICODE_RAISED.finditer(text))


def _is_note_link(passage: Passage, citation: Citation) -> bool:
    return any(start < citation.end and citation.start < end for start, end in passage.paragraph.note_links)


def _doubting_leaps(citations: list[Citation]) -> Iterator[Citation]:
    """In a text that brings in 1, 2, 3 in turn, "women (24)" long before 24's turn is a count."""
    left = Counter(item.label for citation in citations for item in citation.items)
    firsts = [int(label) for label in left if label.isdecimal()]
    in_turn = sum(b == a + 1 for a, b in pairwise(firsts)) > len(firsts) / 2
    reached = 0
    for citation in citations:
        numbers = [int(item.label) for item in citation.items if item.label.isdecimal()]
        left.subtract(map(str, numbers))
        leaps = len(numbers) == 1 and numbers[0] > reached + _LEAP and left[str(numbers[0])]
        if in_turn and leaps and not citation.manager:
            yield _unsure(citation)
        else:
            reached = max([reached, *numbers])
            yield citation


def _works_cited(citations: list[Citation]) -> int:
    return len({item.reference.id for citation in citations for item in citation.items if item.reference})


def _unsure(citation: Citation) -> Citation:
    """It may be no citation at all, so nothing is wrong with it either."""
    return replace(citation, items=tuple(replace(item, sure=False, problem=None) for item in citation.items))

"""Citations by number or label: [1, 3-5], (2), raised figures and [Lee20]."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from docxcite.model import Span
from docxcite.word.citations import lookalikes
from docxcite.word.citations.attribution import by_name
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.labels import DASH, Labels, expand
from docxcite.word.citations.lookalikes import Odds
from docxcite.word.citations.model import Citation, Form
from docxcite.word.citations.number_order import Candidate, by_turns
from docxcite.word.citations.prose import Passage, Prose
from docxcite.word.citations.vocabulary import SOURCE_COLUMNS

_RAISED = re.compile(r"[\s,.;]*((?:[^\W\d_][^\d()\[\]]{1,20}\s)?\d.{0,200}?)[\s,.;]*")
_UNICODE_RAISED = re.compile("[⁰¹²³⁴-⁹]+(?:[,˒⁻–-][⁰¹²³⁴-⁹]+)*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˒", "0123456789-,")
_IN_WORDS = re.compile(rf"\b[Rr]ef(?:s?\.?|erences?)\s(\d{{1,3}}(?:(?:{DASH}|,\s?|,?\sand\s)\d{{1,3}})*)\b(?!\.\d)")
# How strongly each cited entry speaks for a shape: the others have many more uses than square brackets have.
_WEIGHTS = {"square": 3, "raised": 1.5, "round": 1}
_JUDGES = {
    "square": lookalikes.in_square_brackets,
    "raised": lookalikes.when_raised,
    "round": lookalikes.in_round_brackets,
}
_JUST_BEYOND = 2
"""A number this far past the end of the list is more likely a lost entry's than a count."""


class NumericFinder:
    def __init__(self, prose: Prose, catalogue: Catalogue) -> None:
        references = [work.reference for work in catalogue.works]
        self._prose, self._catalogue = prose, catalogue
        self._labels, self._count = Labels(prose, references), len(references)
        highest = self._labels.highest or self._count or 300
        self._limit = highest + max(10, highest // 2)
        self._equations: set[str] = set()
        """The round-bracketed numbers that equations have."""

    def find(self) -> list[Citation]:
        """A document cites in one shape. Numbers in the other shapes are powers, steps and equations."""
        shapes: dict[str, list[Candidate]] = {shape: [] for shape in _WEIGHTS}
        marks = lookalikes.typed_marks(self._prose.passages)
        for passage in self._prose.passages:
            found = list(self._bracketed(passage))
            found += self._raised(passage, marks.get(passage.index, set())) if self._labels.highest else ()
            for candidate in found:
                shapes[_shape(passage, candidate.citation)].append(candidate)
        best = max(shapes, key=lambda shape: _WEIGHTS[shape] * _works_cited(shapes[shape]))
        if _works_cited(shapes[best]) < min(self._count, self._labels.highest, 30) / 4:
            best = "square"
        kept = list(self._settled(shapes.pop(best), best))
        for shape, found in shapes.items():
            kept += [citation for citation, _ in found if citation.manager]
            if shape == "square":  # a stray [4] is still a citation, though perhaps not one to rewrite
                kept += [_unsure(c) for c, odds in found if odds is Odds.GOOD and not c.manager and c.sure]
        return kept + [citation for passage in self._prose.passages if kept for citation in self._in_words(passage)]

    def _settled(self, candidates: list[Candidate], shape: str) -> Iterator[Citation]:
        """Weighs what the rest of the document says about each one."""
        prose, passages = self._prose, {passage.index: passage for passage in self._prose.passages}
        candidates.sort(key=lambda each: prose.position(each.citation.paragraph, each.citation.start))
        intervals = {_labels(each) for each in candidates if each.odds is Odds.POOR and len(each.citation.items) == 2}
        suspects = intervals | ({(number,) for number in self._equations} if shape == "round" else set())
        weighed = []
        for each in candidates:
            passage, odds = passages[each.citation.paragraph], each.odds
            if _labels(each) in suspects and not each.citation.manager:
                odds = min(odds, Odds.FAIR)
            if prose.column_heading(passage) & SOURCE_COLUMNS:
                odds = Odds.GOOD
            weighed.append(by_name(each._replace(odds=odds), passage, self._catalogue))
        lists = set(prose.list_ends) or {0}
        for _, own in groupby(weighed, lambda each: prose.own_list(each.citation.paragraph, lists)):
            for citation, odds in by_turns(list(own), doubt_leaps=shape == "round"):
                if odds > Odds.POOR:
                    yield citation if odds is Odds.GOOD else _unsure(citation)

    def _bracketed(self, passage: Passage) -> Iterator[Candidate]:
        found = []
        for start, end in passage.brackets:
            square = passage.text[start] not in "(（"
            items = self._labels.numbers(passage, start + 1, end - 1) if square or self._labels.highest else ()
            citation = Citation(passage.index, start, end, Form.NUMERIC, items, manager=passage.manager(start, end))
            if items and not square and lookalikes.is_equation_number(passage, citation):
                self._equations.add(items[0].label)
            if items and (odds := self._odds(passage, citation)) is not Odds.NONE:
                found.append(Candidate(citation, odds))
            elif self._labels.has_tags and (items := self._labels.tags(passage, start + 1, end - 1)):
                yield Candidate(replace(citation, form=Form.LABEL, items=items), Odds.GOOD)
        yield from self._join_ranges(passage, found)

    def _odds(self, passage: Passage, citation: Citation) -> Odds:
        if citation.manager:
            return Odds.GOOD
        if _is_note_link(passage, citation):
            return Odds.GOOD if self._cites_notes(citation) else Odds.NONE
        shape, highest = _shape(passage, citation), max(int(item.label) for item in citation.items)
        lone_slip = shape == "square" and len(citation.items) == 1 and highest < 1000
        if highest > self._limit and not lone_slip:
            return Odds.NONE
        odds = _JUDGES[shape](passage, citation)
        return min(odds, Odds.POOR) if shape != "square" and highest > self._labels.highest + _JUST_BEYOND else odds

    def _cites_notes(self, citation: Citation) -> bool:
        return all(item.reference and self._prose.story_of(item.reference) == "endnote" for item in citation.items)

    def _join_ranges(self, passage: Passage, candidates: list[Candidate]) -> list[Candidate]:
        """[1]-[3] is one citation of three works."""
        joined = candidates[:1]
        for candidate in candidates[1:]:
            left, right = joined[-1].citation, candidate.citation
            dash = re.fullmatch(DASH, passage.text[left.end : right.start])
            numbers = expand(left.items[-1].label, right.items[0].label) if dash else range(0)
            if numbers and not left.items[-1].locator:
                span = left.items[-1].start, right.items[0].end
                between = [self._labels.item(passage, *span, str(number)) for number in numbers[1:-1]]
                items = (*left.items, *between, *right.items)
                whole = replace(left, end=right.end, items=items, manager=left.manager or right.manager)
                joined[-1] = Candidate(whole, joined[-1].odds)
            else:
                joined.append(candidate)
        return joined

    def _raised(self, passage: Passage, marks: set[str]) -> Iterator[Candidate]:
        spans = list(_raised_spans(passage))
        text = passage.text.translate(_LOWERED) if spans else ""
        for start, end in spans:
            items = self._labels.numbers(passage, start, end, text)
            citation = Citation(passage.index, start, end, Form.SUPERSCRIPT, items, manager=passage.manager(start, end))
            if not items or (start - 1, end + 1) in passage.brackets:
                continue
            is_mark = all(item.label in marks for item in items) and not _is_note_link(passage, citation)
            if (citation.manager or not is_mark) and (odds := self._odds(passage, citation)) is not Odds.NONE:
                yield Candidate(citation, odds)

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


def _shape(passage: Passage, citation: Citation) -> str:
    return (
        "raised"
        if citation.form is Form.SUPERSCRIPT
        else "round"
        if passage.text[citation.start] in "(（"
        else "square"
    )


def _labels(candidate: Candidate) -> tuple[str, ...]:
    return tuple(item.label for item in candidate.citation.items)


def _works_cited(candidates: list[Candidate]) -> int:
    items = (item for citation, odds in candidates if odds > Odds.POOR for item in citation.items)
    return len({item.reference.id for item in items if item.reference})


def _unsure(citation: Citation) -> Citation:
    """It may be no citation at all, so nothing is wrong with it either."""
    return replace(citation, items=tuple(replace(item, sure=False, problem=None) for item in citation.items))

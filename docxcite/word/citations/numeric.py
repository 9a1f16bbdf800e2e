"""Citations by number or label: [1, 3-5], (2), raised figures and [Lee20]."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from docxcite.model import Span
from docxcite.word.citations import cross_references, lookalikes
from docxcite.word.citations.attribution import by_name
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.dates import find_dates, read_locator
from docxcite.word.citations.labels import DASH, RANGE_WORD, Labels, expand
from docxcite.word.citations.lookalikes import CITATION, Odds, Verdict
from docxcite.word.citations.loose_numbers import loose_numbers
from docxcite.word.citations.model import Citation, Form, Lookalike
from docxcite.word.citations.number_order import Candidate, by_turns
from docxcite.word.citations.prose import Passage, Prose
from docxcite.word.citations.vocabulary import SOURCE_COLUMNS

_RAISED = re.compile(r"[\s,.;]*((?:[^\W\d_][^\d()\[\]]{1,20}\s)?\d.{0,200}?)[\s,.;]*")
_UNICODE_RAISED = re.compile("[⁰¹²³⁴-⁹]+(?:[,˒⁻–-][⁰¹²³⁴-⁹]+)*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˒", "0123456789-,")
_IN_WORDS = re.compile(  # refs 3 and 4, Ref.3, reference no. 3, references 3 to 5
    rf"""\b(?:[Rr]ef(?:s?\.?|erences?)\s|[Rr]efs?\.)(?:[Nn]os?\.\s?|numbers?\s|\#)?
         (\d{{1,3}}(?:(?:{DASH}|,\s?|,?\s(?:and|&)\s|\sto\s)\d{{1,3}})*)\b(?!\.\d)""",
    re.VERBOSE,
)
# How strongly each cited entry speaks for a shape: the others have many more uses than square brackets have.
_WEIGHTS = {"square": 3, "raised": 1.5, "round": 1}
_JUDGES = {
    "square": lookalikes.in_square_brackets,
    "raised": lookalikes.when_raised,
    "round": lookalikes.in_round_brackets,
}
_RANGE_WORD = re.compile(RANGE_WORD)
_NEXT_BRACKET = re.compile(r"\s?\(([^()]{4,40})\)")
_JUST_BEYOND = 2
"""A number this far past the end of the list is more likely a lost entry's than a count."""


class NumericFinder:
    def __init__(self, prose: Prose, catalogue: Catalogue) -> None:
        references = [work.reference for work in catalogue.works]
        self._prose, self._catalogue = prose, catalogue
        self._labels, self._count = Labels(prose, references), len(references)
        highest = self._labels.highest or self._count or 300
        self._limit = highest + max(10, highest // 2)
        self._equations: set[tuple[str, ...]] = set()
        """The round-bracketed numbers that equations have. "(2-4)" reads as three."""
        self._shape = "square"
        self._suspects: dict[tuple[str, ...], Lookalike] = {}
        """Numbers that are something else elsewhere in the text."""
        self._passed_over: list[Citation] = []

    def find(self) -> list[Citation]:
        """A document cites in one shape. Numbers in the other shapes are powers, steps and equations."""
        passages = self._prose.passages
        shapes = self._candidates(passages)
        best = max(shapes, key=lambda shape: _WEIGHTS[shape] * _works_cited(shapes[shape]))
        if _works_cited(shapes[best]) >= min(self._count, self._labels.highest, 30) / 4:
            self._shape = best
        pairs = (each for each in shapes[self._shape] if each.odds is Odds.POOR and len(each.citation.items) == 2)
        self._suspects = {_labels(each): each.lookalike or Lookalike.INTERVAL for each in pairs}
        if self._shape == "round":
            self._suspects |= dict.fromkeys(self._equations, Lookalike.EQUATION)
        kept = self._kept(shapes, passages, self._by_turns)
        return kept + [citation for passage in passages if kept for citation in self._in_words(passage)]

    def in_margins(self) -> list[Citation]:
        """After `find`. They stand outside the order of citation."""
        margins = self._prose.margins
        kept = self._kept(self._candidates(margins), margins, iter)
        return kept + [citation for passage in margins for citation in self._in_words(passage)]

    def lookalikes(self) -> list[Citation]:
        """After the other two: what they passed over, and entries' numbers where no citation could be read."""
        passages = (*self._prose.passages, *self._prose.margins)
        loose = (citation for passage in passages for citation in loose_numbers(passage, self._labels, self._shape))
        whole = {(citation.paragraph, citation.start) for citation in self._passed_over}
        return self._passed_over + [
            each for each in (*loose, *self._in_columns()) if (each.paragraph, each.start) not in whole
        ]

    def _in_columns(self) -> Iterator[Citation]:
        """Bare numbers in a table's column that is headed "Ref."."""
        for passage in self._prose.passages:
            if self._prose.column_heading(passage) & SOURCE_COLUMNS:
                end = len(passage.text.rstrip())
                items = self._labels.numbers(passage, 0, end)
                if any(item.reference for item in items):
                    span = items[0].start, end
                    citation = Citation(passage.index, *span, Form.BARE, items, manager=passage.manager(*span))
                    yield citation.doubted(Lookalike.NUMBER)

    def in_entry(self, passage: Passage) -> Iterator[Citation]:
        """After `find`: the numbers of other entries in an entry's text."""
        found = []
        for start, end in passage.brackets:
            if items := self._labels.numbers(passage, start + 1, end - 1):
                found.append(Citation(passage.index, start, end, Form.NUMERIC, items))
            elif self._labels.has_tags and (items := self._labels.tags(passage, start + 1, end - 1)):
                found.append(Citation(passage.index, start, end, Form.LABEL, items))
        ranges = self._join_ranges(passage, [Candidate(each, Odds.GOOD) for each in found])
        found = [each.citation for each in (*ranges, *self._raised(passage, set()))]
        return cross_references.by_number(passage, [*found, *self._in_words(passage)], self._shape)

    def _candidates(self, passages: Sequence[Passage]) -> dict[str, list[Candidate]]:
        shapes: dict[str, list[Candidate]] = {shape: [] for shape in _WEIGHTS}
        marks = lookalikes.typed_marks(passages)
        for passage in passages:
            found = list(self._bracketed(passage))
            found += self._raised(passage, marks.get(passage.index, set())) if self._labels.highest else ()
            for candidate in found:
                shapes[_shape(passage, candidate.citation)].append(candidate)
        return shapes

    def _kept(
        self,
        shapes: dict[str, list[Candidate]],
        passages: Sequence[Passage],
        revised: Callable[[list[Candidate]], Iterator[Candidate]],
    ) -> list[Citation]:
        by_index = {passage.index: passage for passage in passages}
        kept = []
        for each in revised([self._weighed(each, by_index[each.citation.paragraph]) for each in shapes[self._shape]]):
            if each.odds is Odds.GOOD:
                kept.append(_with_its_year(each.citation, by_index[each.citation.paragraph]))
            elif each.odds is Odds.FAIR:
                kept.append(each.citation.doubted(each.lookalike))
            else:
                self._pass_over(each)
        others = [(shape, each) for shape in shapes if shape != self._shape for each in shapes[shape]]
        for shape, each in others:
            if each.citation.manager:
                kept.append(each.citation)
            elif shape == "square" and each.odds is Odds.GOOD and each.citation.sure:
                kept.append(each.citation.doubted(Lookalike.NUMBER))  # a stray [4] counts, but is not one to rewrite
            elif shape == "round" and _labels(each) in self._equations:
                self._pass_over(each._replace(lookalike=Lookalike.EQUATION), ruled_out=True)
            else:  # the wrong shape and its surroundings both speak against it
                least = Odds.GOOD if shape == "round" else Odds.FAIR if shape == "raised" else Odds.POOR
                self._pass_over(each, ruled_out=each.odds < least)
        return kept

    def _pass_over(self, candidate: Candidate, *, ruled_out: bool = False) -> None:
        citation, odds, lookalike = candidate
        if any(item.reference for item in citation.items):
            ruled_out = ruled_out or odds is Odds.NONE
            self._passed_over.append(citation.doubted(lookalike or Lookalike.NUMBER, ruled_out=ruled_out))

    def _weighed(self, each: Candidate, passage: Passage) -> Candidate:
        """By what the rest of the document says about it."""
        if (lookalike := self._suspects.get(_labels(each))) and not each.citation.manager:
            each = each._replace(odds=min(each.odds, Odds.FAIR), lookalike=each.lookalike or lookalike)
        if self._prose.column_heading(passage) & SOURCE_COLUMNS:
            each = each._replace(odds=Odds.GOOD)
        return by_name(each, passage, self._catalogue)

    def _by_turns(self, candidates: list[Candidate]) -> Iterator[Candidate]:
        prose = self._prose
        candidates.sort(key=lambda each: prose.position(each.citation.paragraph, each.citation.start))
        lists = set(prose.list_ends) or {0}
        for _, own in groupby(candidates, lambda each: prose.own_list(each.citation.paragraph, lists)):
            yield from by_turns(list(own), doubt_leaps=self._shape == "round")

    def _bracketed(self, passage: Passage) -> Iterator[Candidate]:
        found = []
        for start, end in passage.brackets:
            square = passage.text[start] not in "(（"
            items = self._labels.numbers(passage, start + 1, end - 1) if square or self._labels.highest else ()
            citation = Citation(passage.index, start, end, Form.NUMERIC, items, manager=passage.manager(start, end))
            if items and not square and lookalikes.is_equation_number(passage, citation):
                self._equations.add(tuple(item.label for item in items))
            if items and (candidate := self._judged(passage, citation)):
                found.append(candidate)
            elif self._labels.has_tags and (items := self._labels.tags(passage, start + 1, end - 1)):
                yield Candidate(replace(citation, form=Form.LABEL, items=items), Odds.GOOD)
        yield from self._join_ranges(passage, found)

    def _judged(self, passage: Passage, citation: Citation) -> Candidate | None:
        """Nothing if it is certainly no citation."""
        candidate = Candidate(citation, *self._verdict(passage, citation))
        if candidate.odds is not Odds.NONE:
            return candidate
        self._pass_over(candidate)
        return None

    def _verdict(self, passage: Passage, citation: Citation) -> Verdict:
        if citation.manager:
            return CITATION
        if _is_note_link(passage, citation):
            return CITATION if self._cites_notes(citation) else Verdict(Odds.NONE, Lookalike.MARK)
        shape, highest = _shape(passage, citation), max(int(item.label) for item in citation.items)
        lone_slip = shape == "square" and len(citation.items) == 1 and highest < 1000
        verdict = _JUDGES[shape](passage, citation)
        if highest > self._limit and not lone_slip:  # [3, 145] may be an entry and its page
            may_cite = shape == "square" and citation.items[0].reference and verdict.odds is Odds.GOOD
            if may_cite:
                self._pass_over(Candidate(citation, Odds.POOR))
            return Verdict(Odds.NONE, verdict.lookalike)
        is_beyond = shape != "square" and highest > self._labels.highest + _JUST_BEYOND
        return verdict._replace(odds=min(verdict.odds, Odds.POOR)) if is_beyond else verdict

    def _cites_notes(self, citation: Citation) -> bool:
        return all(item.reference and self._prose.story_of(item.reference) == "endnote" for item in citation.items)

    def _join_ranges(self, passage: Passage, candidates: list[Candidate]) -> list[Candidate]:
        """[1]-[3] is one citation of three works. So is "[1] to [3]", unless it compares two."""
        joined = candidates[:1]
        for candidate in candidates[1:]:
            left, right = joined[-1].citation, candidate.citation
            dash = re.fullmatch(DASH, passage.text[left.end : right.start])
            in_words = _RANGE_WORD.fullmatch(passage.text, left.end, right.start) and not (
                left.manager or right.manager
            )
            is_range = (dash or in_words) and left.form is right.form is Form.NUMERIC
            numbers = expand(left.items[-1].label, right.items[0].label) if is_range else range(0)
            if (numbers[1:-1] if in_words else numbers) and not left.items[-1].locator:
                span = left.items[-1].start, right.items[0].end
                between = [item for number in numbers[1:-1] for item in self._labels.items(passage, *span, str(number))]
                items = (*left.items, *between, *right.items)
                whole = replace(left, end=right.end, items=items, manager=left.manager or right.manager)
                joined[-1] = joined[-1]._replace(citation=whole)
                if in_words:
                    joined[-1] = Candidate(whole, min(joined[-1].odds, Odds.FAIR), Lookalike.INTERVAL)
            else:
                joined.append(candidate)
        return joined

    def _raised(self, passage: Passage, marks: set[str]) -> Iterator[Candidate]:
        spans = list(_raised_spans(passage))
        text = passage.text.translate(_LOWERED) if spans else ""
        for start, end in spans:
            items = self._labels.numbers(passage, start, end, text)
            citation = Citation(passage.index, start, end, Form.SUPERSCRIPT, items, manager=passage.manager(start, end))
            if not items or passage.is_bracket(start - 1, end + 1):
                continue
            is_mark = all(item.label in marks for item in items) and not _is_note_link(passage, citation)
            if is_mark and not citation.manager:
                self._pass_over(Candidate(citation, Odds.NONE, Lookalike.MARK))
            elif candidate := self._judged(passage, citation):
                yield candidate

    def _in_words(self, passage: Passage) -> Iterator[Citation]:
        """As in "see ref. 4". It is part of the sentence, so it is never rewritten."""
        for found in _IN_WORDS.finditer(passage.text):
            with_dashes = re.sub(r"(?<=\d\s)to(?=\s\d)", "--", passage.text[: found.end()])
            if items := self._labels.numbers(passage, *found.span(1), with_dashes):
                manager = passage.manager(*found.span(1))
                yield Citation(passage.index, *found.span(1), Form.BARE, items, manager=manager).doubted(None)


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
    items = (item for citation, odds, _ in candidates if odds > Odds.POOR for item in citation.items)
    return len({item.reference.id for item in items if item.reference})


def _with_its_year(citation: Citation, passage: Passage) -> Citation:
    """In "according to [3] (2019, p. 49)", the second bracket belongs to the citation, if that is the entry's year."""
    item, *more = citation.items
    bracket = _NEXT_BRACKET.match(passage.text, citation.end)
    date = next(find_dates(bracket[1]), None) if bracket else None
    if not bracket or not date or date.start or more or item.locator or citation.manager or not item.reference:
        return citation
    end, pages, kind = read_locator(bracket[1], date.end)
    if end < len(bracket[1]) or str(item.reference.issued.year) not in date.years:
        return citation
    item = replace(item, end=bracket.end(1), year=bracket[1][: date.end], locator=pages, locator_kind=kind)
    return replace(citation, end=bracket.end(), items=(item,))

"""Citations by number or label: [1, 3-5], (2), raised figures and [Lee20]."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Reference
from docxcite.word.citations import lookalikes
from docxcite.word.citations.dates import MARKED_LOCATOR, PAGES, read_locator
from docxcite.word.citations.model import Citation, Form, Item, Problem
from docxcite.word.citations.prose import Passage, Prose
from docxcite.word.citations.vocabulary import SIGNALS
from docxcite.word.citations.words import cut

_DASH = r"\s?[-–—‑‒−~～]{1,2}\s?"
_NUMBERS = re.compile(rf"\s*(?P<first>\d{{1,4}})(?:{_DASH}(?P<last>\d{{1,4}}))?(?![\w%]|\.\d)")
_SEPARATOR = re.compile(r"\s*(?:[,;，；、]\s*(?:and\s|&)?|and\s|&|(?<=\s)(?=\d))")
_COLON_PAGES = re.compile(rf"\s?:\s?({PAGES})(?=\s*(?:;|$))")
_PREFIX = re.compile(r"[^\d;()\[\]]{0,30}")
_REMARK = re.compile(r",?\s+[^\W\d_][^\d;]{2,40}")
_RAISED = re.compile(rf"\d{{1,4}}(?:(?:{_DASH}|\s?[,，;]\s?)\d{{1,4}})*")
_UNICODE_RAISED = re.compile("[⁰¹²³⁴-⁹]+(?:[,˒⁻–-][⁰¹²³⁴-⁹]+)*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˒", "0123456789-,")
_LABEL = re.compile(r"[^,;]+")
_LABEL_SHAPE = re.compile(r"[^\W\d_]{1,12}[+-]?\d{1,4}[a-z]?")
_MAX_RANGE = 100


def label_of(reference: Reference) -> str:
    """Its number or tag in the list, without brackets and stops. A bullet is no label."""
    label = reference.entry.label.strip(" \t.()[]（）［］【】、．:") if reference.entry else ""
    if label.isdecimal():
        return str(int(label[:9]))
    return label if len(label) > 1 and label[0].isalnum() else ""


def label_key(label: str) -> str:
    return "".join(label.split()).casefold()


class NumericFinder:
    def __init__(self, prose: Prose, references: Sequence[Reference]) -> None:
        self._prose = prose
        self._labelled: dict[str, list[Reference]] = defaultdict(list)
        for reference in references:
            if label := self._cited_as(reference):
                self._labelled[label_key(label)].append(reference)
        self._highest = max((int(label) for label in self._labelled if label.isdecimal()), default=0)
        self._has_tags = any(not label.isdecimal() for label in self._labelled)
        self._count = len(references)

    def _cited_as(self, reference: Reference) -> str:
        """A footnote's number is never typed as a citation. An endnote's is, to cite the note again."""
        places = reference.entry.places if reference.entry else ()
        paragraphs = self._prose.document.paragraphs[places[0].paragraph :][:1] if places else ()
        return "" if any(paragraph.story == "footnote" for paragraph in paragraphs) else label_of(reference)

    def find(self) -> list[Citation]:
        """A document cites in one shape. Numbers in the other shapes are powers, steps and equations."""
        shapes: dict[str, list[Citation]] = {"square": [], "raised": [], "round": []}
        marks = lookalikes.typed_marks(self._prose.passages)
        for passage in self._prose.passages:
            for citation in self._bracketed(passage):
                shapes["round" if passage.text[citation.start] in "(（" else "square"].append(citation)
            if self._highest:
                shapes["raised"] += self._raised(passage, marks.get(passage.index, set()))
        weights = {"square": 3, "raised": 1.5, "round": 1}
        best = max(shapes, key=lambda shape: weights[shape] * _works_cited(shapes[shape]) + (shape == "square"))
        if best != "square" and _works_cited(shapes[best]) < min(self._count, self._highest, 30) / 4:
            best = "square"
        kept = [c for shape, found in shapes.items() for c in found if shape == best or c.manager]
        if best != "square":  # a stray [4] is still a citation, though perhaps not one to rewrite
            kept += [_unsure(c) for c in shapes["square"] if not c.manager and c.sure]
        return kept

    def _bracketed(self, passage: Passage) -> Iterator[Citation]:
        found = []
        for start, end in passage.brackets:
            square = passage.text[start] not in "(（"
            items = self._numbers(passage, start + 1, end - 1) if square or self._highest else ()
            citation = Citation(passage.index, start, end, Form.NUMERIC, items, manager=passage.manager(start, end))
            if items and (citation.manager or self._is_plausible(passage, citation, square)):
                found.append(citation)
            elif self._has_tags and (items := self._tags(passage, start + 1, end - 1, square)):
                yield replace(citation, form=Form.LABEL, items=items)
        yield from self._join_ranges(passage, found)

    def _is_plausible(self, passage: Passage, citation: Citation, square: bool) -> bool:
        numbers = [int(item.label) for item in citation.items]
        highest = self._highest or self._count or 300
        lone_slip = square and len(numbers) == 1 and numbers[0] < 1000
        if max(numbers) > highest + max(10, highest // 2) and not lone_slip:
            return False
        if any(start < citation.end and citation.start < end for start, end in passage.paragraph.note_links):
            return citation.sure and self._in_notes(citation)
        return not (lookalikes.is_mathematics if square else lookalikes.is_counting)(passage, citation)

    def _in_notes(self, citation: Citation) -> bool:
        entries = [item.reference.entry for item in citation.items if item.reference]
        return all(e and e.places and self._prose.document.paragraphs[e.places[0].paragraph].note for e in entries)

    def _numbers(self, passage: Passage, start: int, end: int, text: str = "") -> tuple[Item, ...]:
        """The items between two offsets, or none if anything else stands there."""
        text = (text or passage.text)[:end]
        opening = _PREFIX.match(text, start)
        at = opening.end() if opening else start
        prefix = text[start:at].lstrip()
        if prefix and not (words := cut(prefix)):
            return ()
        if prefix and not all(word.key in SIGNALS or word.key in ("ref", "refs") for word in words):
            return ()
        if prefix and MARKED_LOCATOR.match(text, start):
            return ()
        items: list[Item] = []
        while found := _NUMBERS.match(text, at):
            numbers = _expand(found["first"], found["last"])
            if not numbers:
                return ()
            at, locator, kind = read_locator(text, found.end(), MARKED_LOCATOR)
            if not locator and (pages := _COLON_PAGES.match(text, at)):
                at, locator, kind = pages.end(), pages[1], "page"
            elif locator and (more := read_locator(text, found.end())).end > at:
                at, locator, kind = more
            items += [self._item(passage, found.start("first"), at, str(number)) for number in numbers]
            items[-1] = replace(items[-1], locator=locator, locator_kind=kind)
            separator = _SEPARATOR.match(text, at)
            if not text[at:].strip() or (text[at] == "," and _REMARK.fullmatch(text, at)):
                items[0] = replace(items[0], prefix=prefix)
                return (*items[:-1], replace(items[-1], suffix=text[at:].rstrip()))
            if not separator:
                break
            at = separator.end()
        return ()

    def _item(self, passage: Passage, start: int, end: int, label: str) -> Item:
        entries = self._labelled.get(label_key(label), [])
        if self._prose.list_ends and len(self._prose.list_ends) > 1 and entries:
            own = self._prose.own_list(passage.index, {_list_of(entry) for entry in entries})
            entries = [entry for entry in entries if _list_of(entry) == own]
            if label.isdecimal() and self._skips_a_list(passage, own):
                entries = []
        if not entries:
            return Item(start, end, label=label, problem=Problem.MISSING)
        problem = Problem.AMBIGUOUS if entries[1:] else None
        return Item(start, end, entries[0], not problem, problem, tuple(entries[1:]), label=label)

    def _skips_a_list(self, passage: Passage, number: int) -> bool:
        """Whether the number is only in another chapter's list, which starts again from 1."""
        restarting = {_list_of(entry) for entry in self._labelled.get("1", ())}
        return number in restarting and self._prose.own_list(passage.index, restarting) != number

    def _tags(self, passage: Passage, start: int, end: int, square: bool) -> tuple[Item, ...]:
        items: list[Item] = []
        text, at = passage.text[:end], start
        while found := _LABEL.search(text, at):
            label = found[0].strip()
            known = label_key(label) in self._labelled and not label.isdecimal()
            if not known and not (square and _LABEL_SHAPE.fullmatch(label) and not passage.is_code):
                return ()
            at, locator, kind = read_locator(text, found.end())
            item = self._item(passage, text.index(label, found.start()), at, label)
            items.append(replace(item if known else self._near_tag(item), locator=locator, locator_kind=kind))
        return tuple(items)

    def _near_tag(self, item: Item) -> Item:
        from rapidfuzz.distance import OSA

        near = [tag for tag in self._labelled if OSA.distance(tag, label_key(item.label)) == 1]
        return replace(item, reference=self._labelled[near[0]][0], problem=Problem.SPELLING) if len(near) == 1 else item

    def _join_ranges(self, passage: Passage, citations: list[Citation]) -> list[Citation]:
        """[1]-[3] is one citation of three works."""
        joined = citations[:1]
        for left, right in pairwise(citations):
            dash = re.fullmatch(_DASH, passage.text[left.end : right.start])
            numbers = _expand(left.items[-1].label, right.items[0].label) if dash else range(0)
            if numbers and not left.items[-1].locator:
                span = left.items[-1].start, right.items[0].end
                between = [self._item(passage, *span, str(number)) for number in numbers[1:-1]]
                items = (*joined[-1].items, *between, *right.items)
                joined[-1] = replace(joined[-1], end=right.end, items=items, manager=left.manager or right.manager)
            else:
                joined.append(right)
        return joined

    def _raised(self, passage: Passage, marks: set[str]) -> Iterator[Citation]:
        text = passage.text.translate(_LOWERED)
        for start, end in _raised_spans(passage):
            items = self._numbers(passage, start, end, text)
            citation = Citation(passage.index, start, end, Form.SUPERSCRIPT, items, manager=passage.manager(start, end))
            if not items or passage.text[start - 1 : start] in ("[", "(", "［", "（"):
                continue
            linked_to_note = any(a < end and start < b for a, b in passage.paragraph.note_links)
            if (
                citation.manager
                or (linked_to_note and self._in_notes(citation))
                or not (
                    linked_to_note
                    or all(item.label in marks for item in items)
                    or max(int(item.label) for item in items) > self._highest + max(10, self._highest // 2)
                    or lookalikes.is_power(passage, citation)
                )
            ):
                yield citation


def _raised_spans(passage: Passage) -> Iterator[tuple[int, int]]:
    text = passage.text
    spans: list[tuple[int, int]] = []
    for start, end in passage.paragraph.text.superscript:
        if spans and text[spans[-1][1] : start] in (",", "-", "–"):  # the comma was left on the line
            start = spans.pop()[0]
        spans.append((start, end))
    for start, end in spans:
        found = _RAISED.search(text, start, end)
        if found and not (text[start : found.start()] + text[found.end() : end]).strip(" \u00a0,.;"):
            yield found.span()
    yield from (found.span() for found in _UNICODE_RAISED.finditer(text))


def _expand(first: str, last: str | None) -> range:
    """Empty unless it can be a range of entries. "112-5" means 112 to 115."""
    low = int(first)
    high = int(first[: -len(last)] + last) if last and len(last) < len(first) else int(last or first)
    return range(low, high + 1) if first[0] != "0" and high - low <= _MAX_RANGE else range(0)


def _list_of(reference: Reference) -> int:
    return reference.entry.list_number if reference.entry else 0


def _works_cited(citations: list[Citation]) -> int:
    return len({item.reference.id for citation in citations for item in citation.items if item.reference})


def _unsure(citation: Citation) -> Citation:
    return replace(citation, items=tuple(replace(item, sure=False) for item in citation.items))

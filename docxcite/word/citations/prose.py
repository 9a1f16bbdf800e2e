"""The text in which citations are looked for: everything but the entries, contents pages, equations and addresses."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from docxcite.model import Entry, Reference, Span
from docxcite.read import Document, Paragraph
from docxcite.text.identifiers import ADDRESS_START
from docxcite.text.spelling import bare, fold
from docxcite.text.years import ANY_YEAR
from docxcite.word.citations.vocabulary import NO_DATE

BLANK = "\ufffc"
"""Stands for each character that is not prose, so that offsets stay true."""
_BRACKET = re.compile(r"[()\[\]（）［］【】]")
# A site's bare name before a year is an author: (www.example.org, 2019).
_ADDRESS = re.compile(rf"(?!www\.[\w.-]+,? (?:{ANY_YEAR}|{NO_DATE})){ADDRESS_START}[^\s()\[\];,]+")
_CODE = re.compile(r"[=!+<>-]=|\+\+|\w_\w.*[=(\[]|[\])];\s*$|[{}]\s*$|\w\.\w+\(|^\s*[\w.]+(?:\[\w*\])+\s*=|\w\s?<-")
_CODE_STYLE = re.compile(r"code|listing|verbatim|preformatted", re.IGNORECASE)
_CONTENTS_STYLE = re.compile(r"toc \d|table of figures|bibliography$", re.IGNORECASE)
_LOWER_CASE_WORD = re.compile(r"(?<![\w'’./@-])[a-zß-ÿа-я][^\W\d_]+")
_SENTENCE_END = re.compile(r"(?<!\bal)(?<!\b\w)[.!?][\"”’)]*\s+(?=[\"“]?[A-ZÀ-ÞА-Я])|[。\n]")
_MAX_BRACKET = 2000


@dataclass(frozen=True)
class Passage:
    index: int
    paragraph: Paragraph
    text: str

    @cached_property
    def brackets(self) -> list[Span]:
        """Matching pairs, with the brackets themselves, in the order in which they open."""
        pairs, opened = [], []
        for found in _BRACKET.finditer(self.text):
            if found[0] in "([（［【":
                opened.append(found.start())
            elif opened and found.end() - (start := opened.pop()) <= _MAX_BRACKET:
                pairs.append((start, found.end()))
        return sorted(pairs)

    def bracket_around(self, start: int, end: int) -> Span | None:
        at = bisect_right(self.brackets, (start, 0))
        return next((pair for pair in reversed(self.brackets[max(0, at - 50) : at]) if end < pair[1]), None)

    def sentence_start(self, at: int) -> int:
        start = max(0, at - 400)
        return max((found.end() for found in _SENTENCE_END.finditer(self.text, start, at + 1)), default=start)

    def manager(self, start: int, end: int) -> str:
        return next((manager for a, b, manager in self.paragraph.citations if a < end and start < b), "")

    @property
    def is_note(self) -> bool:
        return self.paragraph.story in ("footnote", "endnote")

    @cached_property
    def is_code(self) -> bool:
        text = self.text
        wordy = len(re.findall(r"(?<!\S)[^\W\d_]{2,}(?=[ ,])", text)) > 8 + text.count("=") * 4
        return bool(_CODE_STYLE.search(self.paragraph.style) or (not wordy and _CODE.search(text[:500])))


class Prose:
    def __init__(self, document: Document, references: Sequence[Reference]) -> None:
        self.document = document
        hidden: dict[int, list[Span]] = defaultdict(list)
        self.list_ends: dict[int, int] = {}
        """Each list's last paragraph, by its number."""
        self._stories: dict[str, str] = {}
        for reference in references:
            if (entry := reference.entry) and is_in(entry, document):
                self._stories[reference.id] = document.paragraphs[entry.places[0].paragraph].story
                for index, span in _typed_at(entry, document):
                    hidden[index].append(span)
                last = entry.places[-1].paragraph
                self.list_ends[entry.list_number] = max(last, self.list_ends.get(entry.list_number, 0))
        self.passages = [
            Passage(index, paragraph, blank_out(paragraph.text.text, [*hidden.get(index, ()), *paragraph.equations]))
            for index, paragraph in enumerate(document.paragraphs)
            if paragraph.text.text and not paragraph.region and not _CONTENTS_STYLE.match(paragraph.style)
        ]
        self.text = "\n".join(passage.text for passage in self.passages)
        self._anchors = {
            (story, note): (index, offset)
            for index, paragraph in reversed(list(enumerate(document.paragraphs)))
            for offset, story, note in paragraph.note_marks
        }

    @cached_property
    def common_words(self) -> frozenset[str]:
        """Those that the author also writes in lower case: in any language, they are seldom surnames."""
        return frozenset(map(fold, set(_LOWER_CASE_WORD.findall(self.text))))

    def column_heading(self, passage: Passage) -> set[str]:
        """The folded words in the top cell of its column, if it lies lower down in a table."""
        cell = passage.paragraph.cell
        return self._column_headings.get((cell[0], cell[2]), set()) if cell and cell[1] else set()

    @cached_property
    def _column_headings(self) -> dict[tuple[int, int], set[str]]:
        cells = ((passage.paragraph.cell, passage.text) for passage in self.passages)
        return {(cell[0], cell[2]): set(re.findall(r"\w+", fold(text))) for cell, text in cells if cell and not cell[1]}

    def position(self, index: int, offset: int) -> tuple[int, int, int, int]:
        """Where the reader meets this text. A note is met at its mark."""
        paragraph = self.document.paragraphs[index]
        if anchor := self._anchors.get((paragraph.story, paragraph.note)):
            return *anchor, index - len(self.document.paragraphs), offset
        return index, offset, 0, 0

    def story_of(self, reference: Reference) -> str:
        """Where its entry is typed, or "" if it is not in this document."""
        return self._stories.get(reference.id, "")

    def own_list(self, index: int, numbers: set[int]) -> int:
        """Which of these lists a paragraph cites from: the next one, or after them all, the last."""
        at = self.position(index, 0)[0]
        ends = sorted((self.list_ends.get(number, -1), number) for number in numbers)
        return next((number for end, number in ends if end >= at), ends[-1][1])


def is_in(entry: Entry, document: Document) -> bool:
    """An entry may come from another document, or from an earlier state of this one."""
    if not entry.places or max(place.paragraph for place in entry.places) >= len(document.paragraphs):
        return False
    found = bare("".join(document.paragraphs[p.paragraph].text.text[p.start : p.end] for p in entry.places))
    return bool(found) and found in (bare(entry.text.text), bare(entry.text.text[entry.start :]))


def _typed_at(entry: Entry, document: Document) -> Iterator[tuple[int, Span]]:
    for place in entry.places:
        yield place.paragraph, (place.start, place.end)
    first = entry.places[0]
    for index, end in ((first.paragraph, first.start), (max(0, first.paragraph - 1), None)):
        before = document.paragraphs[index].text.text[:end]
        if bare(before) == bare(entry.label):  # a label in its own cell, or brackets around a note's mark
            yield index, (0, len(before))


def blank_out(text: str, spans: list[Span]) -> str:
    for start, end in [*spans, *(found.span() for found in _ADDRESS.finditer(text))]:
        text = text[:start] + BLANK * len(text[start:end]) + text[end:]
    return text

"""The text in which citations are looked for: everything but the entries, contents pages, equations and addresses."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from docxcite.model import Entry, Reference, Span
from docxcite.model.styled_text import merge_spans
from docxcite.read import Document, Paragraph
from docxcite.text.identifiers import ADDRESS_START
from docxcite.text.spelling import bare, fold
from docxcite.text.years import ANY_YEAR
from docxcite.word.citations.model import Citation
from docxcite.word.citations.vocabulary import NO_DATE
from docxcite.word.editing.revisions import AUTHOR

BLANK = "\ufffc"
"""Stands for each character that is not prose, so that offsets stay true."""
_BRACKET = re.compile(r"[()\[\]（）［］【】]")
# A site's bare name before a year is an author: (www.example.org, 2019).
_ADDRESS = re.compile(rf"(?!www\.[\w.-]+,? (?:{ANY_YEAR}|{NO_DATE})){ADDRESS_START}[^\s()\[\];,]+")
_CODE = re.compile(
    r"""[=!+<>-]=  |  \b[a-z]\+\+\s*[;)]  |  \w\s?<-          # x += 1, i++; but not C++
      | \w_\w.*(?:=|\w[(\[])  |  \w\.\w+\(                    # max_depth = 3, np.sum(
      | (?:\w[(\[].*[\])]|=.*);\s*$  |  [{}]\s*$             # f(x); but not "salt in wells [2];"
      | ^\s*[\w.]+(?:\[\w*\])+\s*=""",
    re.VERBOSE,
)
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
        at = bisect_right(self._fields, (end,))
        return self._fields[at - 1][2] if at and start < self._fields[at - 1][1] else ""

    @cached_property
    def _fields(self) -> list[tuple[int, int, str]]:
        """In order, without those that lie inside another."""
        outermost: list[tuple[int, int, str]] = []
        for field in sorted(self.paragraph.citations, key=lambda field: (field[0], -field[1])):
            if not outermost or field[1] > outermost[-1][1]:
                outermost.append(field)
        return outermost

    def is_bracket(self, start: int, end: int) -> bool:
        at = bisect_right(self.brackets, (start, 0))
        return self.brackets[at : at + 1] == [(start, end)]

    @property
    def is_note(self) -> bool:
        return self.paragraph.story in ("footnote", "endnote")

    @cached_property
    def is_code(self) -> bool:
        text = self.text
        wordy = len(re.findall(r"(?<!\S)[^\W\d_]{2,}(?=[ ,])", text)) > 8 + text.count("=") * 4
        return bool(_CODE_STYLE.search(self.paragraph.style) or (not wordy and _CODE.search(text[:500])))

    @cached_property
    def is_surely_code(self) -> bool:
        """ "wells[2];" may also be an item in a list."""
        return self.is_code and bool(_CODE_STYLE.search(self.paragraph.style) or re.search("[={}]|<-", self.text))


class Prose:
    def __init__(self, document: Document, references: Sequence[Reference]) -> None:
        self.document = document
        hidden: dict[int, list[Span]] = defaultdict(list)
        self.list_ends: dict[int, int] = {}
        """Each list's last paragraph, by its number."""
        self._stories: dict[str, str] = {}
        self._entries: list[tuple[Reference, Entry]] = []
        for reference in references:
            if (entry := reference.entry) and is_in(entry, document):
                self._stories[reference.id] = document.paragraphs[entry.places[0].paragraph].story
                self._entries.append((reference, entry))
                for index, span in _typed_at(entry, document):
                    hidden[index].append(span)
                last = entry.places[-1].paragraph
                self.list_ends[entry.list_number] = max(last, self.list_ends.get(entry.list_number, 0))
        self.passages = [
            Passage(index, paragraph, blank_out(paragraph.text.text, [*hidden.get(index, ()), *paragraph.equations]))
            for index, paragraph in enumerate(document.paragraphs)
            if paragraph.text.text and not paragraph.region and not _CONTENTS_STYLE.match(paragraph.style)
        ]
        self._listed = hidden.keys()
        self.text = "\n".join(passage.text for passage in self.passages)
        self._anchors = {
            (story, note): (index, offset)
            for index, paragraph in reversed(list(enumerate(document.paragraphs)))
            for offset, story, note in paragraph.note_marks
        }

    @cached_property
    def margins(self) -> list[Passage]:
        """The other stories, and contents pages, which repeat the citations in captions."""
        paragraphs = (*self.document.paragraphs, *self.document.margins)
        return [
            Passage(index, paragraph, blank_out(paragraph.text.text, list(paragraph.equations)))
            for index, paragraph in enumerate(paragraphs)
            if index >= len(self.document.paragraphs) or _is_contents(paragraph)
            if index not in self._listed and not (paragraph.story == "deleted" and self._is_in_list(paragraph.host))
        ]

    def entry_texts(self) -> Iterator[tuple[Reference, Passage]]:
        """What `passages` leaves out: each paragraph of each entry, with all else blank, its number too."""
        for reference, entry in self._entries:
            label = entry.text.text[: entry.start].strip()
            for place in entry.places:
                paragraph = self.document.paragraphs[place.paragraph]
                own = paragraph.text.text[place.start : place.end]
                if place is entry.places[0] and label and label in own[: entry.start + 1]:
                    own = own.partition(label)[2]
                text = BLANK * (place.end - len(own)) + blank_out(own, [])
                yield reference, Passage(place.paragraph, paragraph, text)

    @cached_property
    def annotations(self) -> frozenset[int]:
        """The paragraphs whose prose is an entry's annotation."""
        found = set()
        for _, entry in self._entries:
            last, rest = entry.places[-1], bare(entry.annotation)
            for index in range(last.paragraph, len(self.document.paragraphs)):
                text = bare(self.document.paragraphs[index].text.text[last.end if index == last.paragraph else 0 :])
                if not rest or text not in rest:
                    break
                if text:
                    found.add(index)
                    rest = rest.partition(text)[2]
        return frozenset(found)

    def _is_in_list(self, index: int | None) -> bool:
        """An entry's paragraph, or one between two entries."""
        return index is not None and (index in self._listed or {index - 1, index + 1} <= self._listed)

    def is_in_force(self, citation: Citation) -> bool:
        """Not the text around a deletion, which is read where it shows, nor what docxcite itself wrote or deleted."""
        authors = self.document.paragraph(citation.paragraph).authors
        start = citation.name[0] if citation.name else citation.start
        return not authors or any(a < citation.end and start < b and by != AUTHOR for a, b, by in authors)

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
        """Where the reader meets this text. A note is met at its mark, and a comment after its paragraph."""
        paragraph = self.document.paragraph(index)
        if paragraph.host is not None:
            return *self.position(paragraph.host, len(self.document.paragraph(paragraph.host).text))[:2], index, offset
        if anchor := self._anchors.get((paragraph.story, paragraph.note)):
            return *anchor, index - len(self.document.paragraphs), offset
        return index, offset, 0, 0

    def story_of(self, reference: Reference) -> str:
        """Where its entry is typed, or "" if it is not in this document."""
        return self._stories.get(reference.id, "")

    def is_note(self, reference: Reference) -> bool:
        return self.story_of(reference) in ("footnote", "endnote")

    def own_list(self, index: int, numbers: set[int]) -> int:
        """Which of these lists a paragraph cites from: the next one, or after them all, the last."""
        at = self.position(index, 0)[0]
        ends = sorted((self.list_ends.get(number, -1), number) for number in numbers)
        return next((number for end, number in ends if end >= at), ends[-1][1])


def _is_contents(paragraph: Paragraph) -> bool:
    return paragraph.region == "contents" or paragraph.style.lower().startswith(("toc ", "table of figures"))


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
    parts, at = [], 0
    for start, end in merge_spans([*spans, *(found.span() for found in _ADDRESS.finditer(text))]):
        parts += [text[at:start], BLANK * len(text[start:end])]
        at = end
    return "".join(parts) + text[at:]

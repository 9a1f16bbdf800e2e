"""Paragraphs as lines: the smallest stretches that can be an entry, or part of one."""

import re
from collections.abc import Iterable

from docxcite.files import limits
from docxcite.lists import entry_signs, headings
from docxcite.lists.shapes import shape
from docxcite.model import Place, StyledText
from docxcite.read.document import BULLET, Document, Paragraph
from docxcite.text.lexicon import any_of
from docxcite.text.years import ANY_YEAR_WITH_LETTER

_LABEL = re.compile(
    r"""(?: (?P<bracket>[\[［【〔]\s*\d{0,5}\s*[\]］】〕][.:]?)
          | (?P<tag>\[[^\[\]]{1,40}\]:?|\([A-Z][^()]{1,40}(?:DATE)\):?(?=\s+\S))
          | (?P<round>[(（]\d{1,3}[)）]\.?|\d{1,3}\s?[)）]\.?)
          | (?P<section>\d{1,2}(?:\.\d{1,2}){1,2}\.?(?=\s+[^\W\d]))
          | (?P<letter>(?:\(?(?:[ivxl]{1,6}|[a-z])[.)]|[IVXL]{2,6}[.)]|[IVXL][.)](?=\t))(?=\s))
          | (?P<word>(?:(?:APA|MLA|Full)\s)?(?:Citation|Reference|Source|Ref\.?|URL(?=-\d))
                     (?:[\s-]?\#?\d{1,3})?\s?:(?=\s*\S))
          | (?P<dot>\d{1,5}\s?(?:\.-|\.\)|[.．、])(?!\d{1,3}\b|\d+/))
          | (?P<bare>\d{1,5}(?:\s?[-–](?!\s?\d)|[,;:](?=\s[^\W\d]))?(?=\s|$|[^\W\d_a-z][^\W\d]|(?:de|v[ao]n)\s))
          | (?P<bullet>[•·▪■□●○◦►▶➢➤→✓❖◆♦\uf000-\uf0ff]|\*(?=\s))
          | (?P<dash>[-–—](?=\s+[^\W\d_]|[^\W\d_]{2}|\s+["“„«\[]|\s+\d{1,3}\.))
        )\s*""".replace("DATE", rf"{ANY_YEAR_WITH_LETTER}|{any_of('no_date')}\."),
    re.VERBOSE,
)
KEY = re.compile(r"\[(?:[^\W\d_]|\+){1,12}[ .-]?\d{1,4}[a-z]?\]")
"""A label such as [Lee20], [RD-1] or [Σ4]."""
_ALPHANUMERIC = re.compile(r"[^\W_]")
_NUMBER = re.compile(r"\d{1,9}")
_LIST_STYLE = re.compile(r"bibliog|referen|literatur|works? ?cited|参考文献|литератур", re.IGNORECASE)
_RUN_IN_HEADING = re.compile(r"([^\W\d_][^:：.,]{3,30})[:：]\s*(?=\S.{20})")
_INTRODUCTION = re.compile(r"[^.,\"“„«]*(?:,[^.,]*)?[:：]")
_BLANKS = " \t\r\xa0\u2002\u2003\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
_SPACE_WIDTH, _TAB_WIDTH = 100, 720


class Line:
    """Its cues are worked out on first use, since most of a document is never asked about."""

    __slots__ = (
        "_likeness", "_opening", "_shape", "body", "end", "gap", "indent", "index", "label", "label_kind",
        "label_line", "paragraph", "soft", "start", "text",
    )  # fmt: skip

    def __init__(self, paragraph: Paragraph, index: int, start: int, end: int) -> None:
        self.paragraph, self.index, self.start, self.end = paragraph, index, start, end
        self.text = paragraph.text.text[start:end]
        self.gap = 0
        """How many blank lines are before it."""
        self.soft = False
        """It is not the first in its paragraph."""
        self.indent = paragraph.left + paragraph.first_line
        self.label_line: Line | None = None
        """Its number, when that has a cell or a line to itself."""
        found = _LABEL.match(self.text)
        if found and (inner := _LABEL.match(self.text, found.end())) and _is_second_label(found, inner):
            found = inner
        self.label_kind, self.label = (found.lastgroup or "", found[0].rstrip()) if found else ("", "")
        self.body = self.text[found.end() :] if found else self.text
        self._shape: str | None = None
        self._opening: entry_signs.Opening | None = None
        self._likeness: int | None = None

    @property
    def shape(self) -> str:
        if self._shape is None:
            self._shape = shape(self.body)
        return self._shape

    @property
    def opening(self) -> entry_signs.Opening:
        if self._opening is None:
            self._opening = entry_signs.opening(self.body, self.shape)
        return self._opening

    @property
    def likeness(self) -> int:
        if self._likeness is None:
            points = entry_signs.likeness(self.body, self.shape, self.opening)
            if points < entry_signs.CERTAIN:
                paragraph = self.paragraph
                # Notes have tests of their own for such works, since they also quote titles in passing.
                if (
                    points < entry_signs.LIKELY
                    and not paragraph.note
                    and entry_signs.is_titled_work(self.body, self.shape)
                ):
                    points = entry_signs.LIKELY
                points += (
                    any(0 < end - start < len(self.text) - 5 for start, end in paragraph.text.italic) and points > 0
                )
                points += 2 * (self.is_marked and points >= 0) - 2 * bool(paragraph.citations and not paragraph.note)
                points -= entry_signs.CERTAIN * headings.is_caption(self.text)
            self._likeness = points
        return self._likeness

    @property
    def is_marked(self) -> bool:
        """A bibliography field or a style's name says that it is in a list."""
        return self.paragraph.region == "bibliography" or bool(_LIST_STYLE.search(self.paragraph.style))

    @property
    def is_prose(self) -> bool:
        return self.likeness < entry_signs.POSSIBLE and (self.likeness < 0 or len(self.body) > 200)

    @property
    def number(self) -> int | None:
        found = _NUMBER.search(self.label) if self.label_kind not in ("tag", "section") else None
        return int(found[0]) if found else None

    @property
    def stands_out(self) -> bool:
        """It is set as headings are."""
        text, paragraph = self.body, self.paragraph
        if len(text) > headings.LONGEST * (2 if paragraph.outline else 1):
            return False
        return self.is_formatted_apart or text.isupper() or bool(_INTRODUCTION.fullmatch(text))

    @property
    def is_formatted_apart(self) -> bool:
        paragraph, body_start = self.paragraph, self.end - len(self.body)
        stressed = paragraph.text.bold + paragraph.text.underline
        is_stressed = any(start <= body_start and end >= self.end - 1 for start, end in stressed)
        return bool(is_stressed or paragraph.outline or paragraph.centered)

    @property
    def place(self) -> Place:
        return Place(self.index, self.start, self.end)

    @property
    def styled(self) -> StyledText:
        whole = self.paragraph.text
        return whole if len(self.text) == len(whole.text) else whole.slice(self.start, self.end)

    def part(self, start: int, end: int) -> "Line":
        """A stretch of it, by offsets into its text, as a line of its own."""
        start += len(self.text[start:end]) - len(self.text[start:end].lstrip(_BLANKS))
        end = start + len(self.text[start:end].rstrip(_BLANKS))
        line = Line(self.paragraph, self.index, self.start + start, self.start + end)
        line.soft, line.indent = self.soft or start > 0, self.indent
        if not start:
            line.gap, line.label_line, line.label_kind, line.label = (
                self.gap,
                self.label_line,
                self.label_kind,
                self.label,
            )
        return line

    def unlabel(self) -> None:
        """What looked like a label is part of the text."""
        self.label_kind = self.label = ""
        self.body = self.text
        self._shape = self._opening = self._likeness = None


def _is_second_label(outer: re.Match[str], inner: re.Match[str]) -> bool:
    """Lists that were converted or pasted have two: "- 3." or "3. [3]"."""
    return inner.lastgroup == "bracket" or (
        outer.lastgroup in ("bullet", "dash") and inner.lastgroup == "dot" and len(inner[0]) < 6
    )


def read_lines(document: Document, indexes: Iterable[int]) -> list[Line]:
    lines: list[Line] = []
    gap, number = 0, ""
    indexes = list(indexes)
    limits.check_paragraphs(sum(document.paragraphs[i].text.text.count("\n") + 1 for i in indexes), document.name)
    for index in indexes:
        paragraph = document.paragraphs[index]
        # An automatic number may be alone in its cell.
        number = paragraph.label or (number if paragraph.cell and paragraph.cell[2] else "")
        at, first = 0, len(lines)
        for raw in paragraph.text.text.split("\n"):
            if len(raw) > limits.LINE_CHARACTERS:
                raise limits.too_long(raw, "paragraph", limits.LINE_CHARACTERS, document.name)
            text = raw.strip(_BLANKS)
            if _ALPHANUMERIC.search(text):
                margin = "" if raw[0] == text[0] else raw[: raw.index(text[0])]
                line = Line(paragraph, index, at + len(margin), at + len(margin) + len(text))
                line.gap, line.soft, gap = gap, len(lines) > first, 0
                if margin:
                    line.indent += _SPACE_WIDTH * len(margin) + (_TAB_WIDTH - _SPACE_WIDTH) * margin.count("\t")
                if number:
                    _number_automatically(line, number)
                    number = ""
                _append(lines, line)
            elif not paragraph.runs_on:
                gap += 1
            at += len(raw) + 1
    return lines


def _number_automatically(line: Line, number: str) -> None:
    if line.label_kind in ("bare", "dash", "tag", "section", "letter"):
        line.unlabel()
    if line.label == "[]":  # brackets typed around a note's mark
        line.label_kind, line.label = "automatic", f"[{number}]"
    elif not line.label:
        line.label_kind, line.label = "bullet" if number == BULLET else "automatic", number


def _append(lines: list[Line], line: Line) -> None:
    before = lines[-1] if lines else None
    # After a number in brackets, "[Online]" or "3 Ways to" is the start of the entry.
    is_text = not line.label or (before and before.label_kind == "bracket" and line.label_kind in ("tag", "bare"))
    if before and not before.body and is_text and _labels_next(before, line, lines):
        line.unlabel()
        line.label_line, line.label_kind, line.label, line.gap = before, before.label_kind, before.label, before.gap
        line.soft = before.soft
        lines[-1] = line
    elif (
        (found := _RUN_IN_HEADING.match(line.text)) and headings.names_a_list(found[1]) and _lists_on(line, found.end())
    ):
        lines += line.part(0, found.end()), line.part(found.end(), len(line.text))
    else:
        lines.append(line)


def _lists_on(line: Line, start: int) -> bool:
    rest = line.part(start, len(line.text))
    return rest.number == 1 or rest.opening >= entry_signs.Opening.NAME


def _labels_next(label: Line, line: Line, lines: list[Line]) -> bool:
    if label.paragraph.cell and line.paragraph.cell and label.paragraph.cell != line.paragraph.cell:
        return label.paragraph.cell[:2] == line.paragraph.cell[:2]
    if label.label_kind == "bracket" or KEY.fullmatch(label.label):
        return True
    # A table that was saved as text has each number on a line of its own. So has a page, but far from the last.
    if label.number == 1:
        return label.label_kind != "bare" or (len(lines) > 1 and headings.names_a_list(lines[-2].text))
    return any(other.label_line and (other.number or 0) + 1 == label.number for other in lines[-8:])

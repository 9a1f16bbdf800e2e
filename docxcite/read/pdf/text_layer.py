"""The lines of each page, in the order in which the file draws them. Lengths are in points, and y grows downwards."""

import contextlib
import ctypes
import math
import re
import threading
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import pypdfium2  # type: ignore[import-untyped]
import pypdfium2.raw as pdfium  # type: ignore[import-untyped]

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.model import StyledText
from docxcite.model.styled_text import merge_spans
from docxcite.text.spelling import composed

_ONE_THREAD = threading.Lock()
"""PDFium must never be entered twice at once."""
_ITALIC_FONT = re.compile(
    r"(?i:ital|obli|kursiv|slant)|[-,](?:Bold|Semibold|Regu|Medi)?It\b|\b(?:CM|SF|EC)(?:BX)?(?:TI|SL|BI)|\.B?I\b"
)
_BOLD_FONT = re.compile(r"(?i:bold|black|heavy|demi)|-Medi|\b(?:CM|SF|EC)BX|\.BI?\b")
_ITALIC_FLAG = 64
_LEAST_SLANT = 0.1
_LINE_END_HYPHENS = (0x02, 0xFFFE)
_LONGEST_FONT_NAME = 128
# TeX draws "ü" as "¨" and "u", one over the other.
_ACCENTS = dict(
    zip("`´ˆ˜¯˘˙¨˚˝ˇ¸˛", "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328", strict=True)
)
# In ems
_OFF_THE_LINE, _RAISED, _WIDE_GAP, _WORD_GAP = 0.6, 0.15, 1.2, 0.25
_SCRIPT_SIZE = 0.85
_PICTURE_SHARE = 0.5


class _Font(NamedTuple):
    size: float
    is_italic: bool
    is_bold: bool
    turns: int
    """Quarter turns from the horizontal, or -1 for a watermark's angle."""


class _Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    font: _Font


class Gap(NamedTuple):
    """A stretch wider than a space, as after a list's number or between two columns."""

    at: int
    """Where the text goes on."""
    left: float
    right: float


@dataclass(frozen=True, slots=True)
class Line:
    text: StyledText
    left: float
    right: float
    baseline: float
    size: float
    first_word: float
    """Its width."""
    gaps: tuple[Gap, ...] = ()
    ends_in_space: bool = False

    def parted(self, gap: Gap) -> tuple["Line", "Line"]:
        """The lines on either side of one of its gaps."""
        before, after = self.text.slice(0, gap.at).strip(), self.text.slice(gap.at)
        later = tuple(each._replace(at=each.at - gap.at) for each in self.gaps if each.at > gap.at)
        first_word = (self.right - gap.right) * len(after.text.split(maxsplit=1)[0]) / len(after)
        earlier = tuple(each for each in self.gaps if each.at < gap.at)
        return (
            Line(before, self.left, gap.left, self.baseline, self.size, self.first_word, earlier, self.ends_in_space),
            Line(after, gap.right, self.right, self.baseline, self.size, first_word, later, self.ends_in_space),
        )


class Page(NamedTuple):
    lines: list[Line]
    is_picture: bool
    """A picture covers most of it."""


def read_pages(data: bytes, shown: str) -> list[Page]:
    with _ONE_THREAD:
        try:
            with contextlib.closing(pypdfium2.PdfDocument(data)) as pdf:
                return list(_pages(pdf, shown))
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
                raise DocxciteError(f"{shown}: this PDF has a password. Save a copy without it.") from error
            raise DocxciteError(f"{shown}: this PDF is damaged or cut short. Download or save it again.") from error


def _pages(pdf: Any, shown: str) -> Iterator[Page]:
    if len(pdf) > limits.PDF_PAGES:
        raise DocxciteError(f"{shown}: it has more than {limits.PDF_PAGES:,} pages. Save those with the references.")
    characters = 0
    for number in range(len(pdf)):
        with contextlib.closing(pdf[number]) as page, contextlib.closing(page.get_textpage()) as text:
            characters += text.count_chars()
            if characters > limits.PDF_CHARACTERS:
                raise DocxciteError(
                    f"{shown}: it has more than {limits.PDF_CHARACTERS:,} characters. Save the list's pages alone."
                )
            glyphs = list(_glyphs(text.raw))
            # Text at another angle is a watermark, an archive's stamp or the label of an axis.
            turns = Counter(glyph.font.turns for glyph in glyphs).most_common(1)
            upright = [glyph for glyph in glyphs if glyph.font.turns == turns[0][0] >= 0]
            yield Page([line for row in _rows(upright) if (line := _line(row))], _is_picture(page))


def _is_picture(page: Any) -> bool:
    width, height = page.get_size()
    boxes = (image.get_bounds() for image in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE], max_depth=3))
    return bool(
        sum((right - left) * (top - bottom) for left, bottom, right, top in boxes) > _PICTURE_SHARE * width * height
    )


def _glyphs(text: Any) -> Iterator[_Glyph]:
    box, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    last_object, font = None, None
    for index in range(pdfium.FPDFText_CountChars(text)):
        code = pdfium.FPDFText_GetUnicode(text, index)
        if code in (0x0A, 0x0D) or (code == 0x20 and pdfium.FPDFText_IsGenerated(text, index)):
            if font and code == 0x20:
                yield _Glyph("", 0, 0, 0, font)
            continue
        text_object = bytes(pdfium.FPDFText_GetTextObject(text, index))
        if font is None or text_object != last_object:
            last_object, font = text_object, _font(text, index)
        pdfium.FPDFText_GetLooseCharBox(text, index, box)
        pdfium.FPDFText_GetCharOrigin(text, index, x, y)
        if font.turns <= 0:
            yield _Glyph(_character(code), x.value, box.right, -y.value, font)
        else:
            places = ((y.value, box.top, x.value), (-x.value, -box.left, y.value), (-y.value, -box.bottom, -x.value))
            yield _Glyph(_character(code), *places[font.turns - 1], font)


def _font(text: Any, index: int) -> _Font:
    name, flags, matrix = ctypes.create_string_buffer(_LONGEST_FONT_NAME), ctypes.c_int(), pdfium.FS_MATRIX()
    pdfium.FPDFText_GetFontInfo(text, index, name, len(name), flags)
    pdfium.FPDFText_GetMatrix(text, index, matrix)
    family = name.value.decode("latin-1")
    width = math.hypot(matrix.a, matrix.b) or 1.0
    height = abs(matrix.a * matrix.d - matrix.b * matrix.c) / width or 1.0
    # A font without italics is slanted instead.
    is_slanted = (matrix.a * matrix.c + matrix.b * matrix.d) / (width * height) > _LEAST_SLANT
    turns = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
    return _Font(
        abs(pdfium.FPDFText_GetFontSize(text, index)) * height or 1.0,
        is_slanted or bool(flags.value & _ITALIC_FLAG or _ITALIC_FONT.search(family)),
        bool(_BOLD_FONT.search(family)),
        round(turns) % 4 if abs(turns - round(turns)) < _LEAST_SLANT else -1,
    )


def _character(code: int) -> str:
    if 0x20 <= code < 0x7F:
        return chr(code)
    if code in _LINE_END_HYPHENS:
        return "-"
    if code == 0x09:
        return " "
    if 0xFB00 <= code <= 0xFB06:  # ligatures
        return unicodedata.normalize("NFKC", chr(code))
    return "\ufffd" if code < 0x20 or code == 0xFFFF or code > 0x10FFFF else chr(code)


def _rows(glyphs: list[_Glyph]) -> Iterator[list[_Glyph]]:
    row: list[_Glyph] = []
    anchor = last = None
    for glyph in glyphs:
        if glyph.text and anchor and last:
            size = max(anchor.font.size, glyph.font.size)
            goes_back = glyph.right < last.left - _WIDE_GAP * size and not _is_right_to_left(row)
            if abs(glyph.baseline - anchor.baseline) > _OFF_THE_LINE * size or goes_back:
                yield row
                row, anchor = [], None
        if glyph.text:
            last = glyph
            anchor = glyph if anchor is None or glyph.font.size > anchor.font.size else anchor
        row.append(glyph)
    yield row


def _is_right_to_left(row: list[_Glyph]) -> bool:
    return any(unicodedata.bidirectional(glyph.text[0]) in ("R", "AL") for glyph in row if glyph.text)


def _line(row: list[_Glyph]) -> Line | None:
    inked = [glyph for glyph in row if glyph.text.strip()]
    if not inked:
        return None
    size = Counter(glyph.font.size for glyph in inked).most_common(1)[0][0]
    baseline = next(glyph.baseline for glyph in inked if glyph.font.size == size)
    parts: list[str] = []
    spans: dict[str, list[tuple[int, int]]] = {"italic": [], "bold": [], "superscript": [], "subscript": []}
    gaps, length, first_word_end, before = [], 0, 0.0, None
    for word in _words(_with_accents(row), size):
        if before:
            is_wide = word[0].left - before.right > _WIDE_GAP * size
            gaps += [Gap(length + 1, before.right, word[0].left)] * is_wide
            parts.append(" ")
            length += 1
        for (font, shift), glyphs in groupby(word, lambda glyph: (glyph.font, round(glyph.baseline - baseline))):
            parts.append(text := _mended("".join(glyph.text for glyph in glyphs)))
            is_script = font.size < _SCRIPT_SIZE * size and abs(shift) > _RAISED * size
            styles = (font.is_italic, font.is_bold, is_script and shift < 0, is_script and shift > 0)
            for listed, has_style in zip(spans.values(), styles, strict=True):
                if has_style:  # with the space before, if the word before has the style too
                    listed.append(
                        (length - bool(listed and listed[-1][1] == length - 1 and parts[-2] == " "), length + len(text))
                    )
            length += len(text)
        before, first_word_end = word[-1], first_word_end or word[-1].right
    styled = StyledText("".join(parts), **{style: merge_spans(listed) for style, listed in spans.items()})
    left, right = min(glyph.left for glyph in inked), max(glyph.right for glyph in inked)
    ends_in_space = next(glyph.text for glyph in reversed(row) if glyph.text).isspace()
    return Line(styled, left, right, baseline, size, first_word_end - left, tuple(gaps), ends_in_space)


def _words(row: list[_Glyph], size: float) -> Iterator[list[_Glyph]]:
    word: list[_Glyph] = []
    for glyph in row:
        is_space = not glyph.text.strip()
        if word and (is_space or glyph.left - word[-1].right > _WORD_GAP * size):
            yield word
            word = []
        if not is_space:
            word.append(glyph)
    if word:
        yield word


def _with_accents(row: list[_Glyph]) -> list[_Glyph]:
    if not any(glyph.text in _ACCENTS for glyph in row):
        return row
    joined = list(row)
    for accent in [glyph for glyph in row if glyph.text in _ACCENTS]:
        middle = (accent.left + accent.right) / 2
        at = next(
            (at for at, glyph in enumerate(joined) if glyph.text.isalpha() and glyph.left < middle < glyph.right), None
        )
        if at is not None:
            letter = joined[at]
            joined[at] = letter._replace(text=composed(letter.text.replace("ı", "i") + _ACCENTS[accent.text]))
            joined.remove(accent)
            # PDFium may have taken the step back from the accent for a space.
            joined = [
                glyph
                for before, glyph, after in zip([letter, *joined], joined, [*joined[1:], letter], strict=False)
                if glyph.text or abs(after.left - before.right) > _RAISED * letter.font.size
            ]
    return joined


def _mended(text: str) -> str:
    """Where PDFium gives a character in two halves, as UTF-16 has it, they are joined."""
    return text if text.isascii() else composed(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))

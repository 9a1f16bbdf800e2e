"""The visible text of a part's paragraphs, piece by piece, with the XML that each piece comes from."""

import re
from typing import NamedTuple

from docxcite.files.safe_xml import Element
from docxcite.read import equations
from docxcite.read.bookmarks import bookmark_fields
from docxcite.read.fields import Field, control_instruction
from docxcite.read.ooxml import COMPATIBILITY, MATH, VAL, W
from docxcite.read.styles import (
    COMPLEX_ITALIC,
    HIDDEN,
    ITALIC,
    RIGHT_TO_LEFT,
    SYMBOL_FONT,
    Style,
    Styles,
    telling_properties,
)
from docxcite.read.symbols import from_symbol_font, symbol

_P, _PPR, _R, _RPR, _T = W + "p", W + "pPr", W + "r", W + "rPr", W + "t"
_RUNS = (_R, MATH + "r")
_TEXTS = (_T, MATH + "t", W + "delText")
_CODES = (W + "instrText", W + "delInstrText")
_CHARACTERS = {
    W + "tab": "\t",
    W + "ptab": "\t",
    W + "br": "\n",
    W + "cr": "\n",
    W + "noBreakHyphen": "-",
    W + "footnoteReference": "",
    W + "endnoteReference": "",
}
_ALTERNATIVES = COMPATIBILITY + "AlternateContent"
_DRAWINGS = (W + "drawing", W + "pict", W + "object")
REMOVED = (W + "del", W + "moveFrom")
_ADDED = (W + "ins", W + "moveTo")
_COMPLEX_SCRIPT = re.compile("[\u0590-\u0eff\ufb1d-\ufdff\ufe70-\ufefc]")
_NO_TEXT = frozenset(
    W + name
    for name in ("pPr", "sdtPr", "sdtEndPr", "tblPr", "tblGrid", "trPr", "tcPr", "sectPr", "proofErr", "rt", "rubyPr")
) | {W + "bookmarkStart", W + "bookmarkEnd"}
_WRAPPERS = {W + "hyperlink": "HYPERLINK", MATH + "oMath": "EQ"}


class Piece(NamedTuple):
    text: str
    """As long as the text of a w:t; one character for a tab, break or symbol; empty for a note's mark."""
    element: Element
    """A child of a run: w:t, w:tab, w:br, w:sym, w:footnoteReference and so on. Or the part of an equation that a
    drawn sign belongs to."""
    fields: tuple[Field, ...]
    """Those whose result it is part of, outermost first."""
    look: int
    """The bits in `styles`."""


class ParagraphPieces(NamedTuple):
    element: Element
    pieces: list[Piece]
    properties: Element | None
    style: Style
    in_text_box: bool
    cell: tuple[int, int, int] | None
    """Table, row and column."""


class PartText:
    """Reads a whole part at once, since a field can run over many paragraphs.

    `paragraphs` is keyed by `Paragraph.ordinal`, and each one's pieces, once composed, are `Paragraph.text.text`.
    `fields` has every field, those with no visible result too.
    With `rejecting`, it is the text as it would be if every tracked change were rejected.
    """

    def __init__(self, root: Element, styles: Styles, *, rejecting: bool = False) -> None:
        self.paragraphs: dict[int, ParagraphPieces] = {}
        self.fields: list[Field] = []
        self._styles = styles
        self._ordinals = {element: ordinal for ordinal, element in enumerate(root.iter(_P))}
        self._style_ids = {named.getparent(): named.get(VAL, "") for named in root.iter(W + "pStyle")}
        self._rejecting = rejecting
        self._bookmarks = bookmark_fields(root)
        self._telling = telling_properties(root)
        self._open: tuple[Field, ...] = ()
        self._in_code: list[tuple[Field, list[str]]] = []  # fields between their start and their result
        self._pieces: list[Piece] = []
        self._look = 0
        self._in_text_box = False
        self._cell: tuple[int, int, int] | None = None
        self._tables = 0
        self._walk(root)

    def _walk(self, parent: Element) -> None:
        for child in parent:
            tag = child.tag
            if tag in _RUNS:
                self._run(child)
            elif tag in _NO_TEXT:
                if child in self._bookmarks:
                    self._bookmark(child)
            elif tag == _P:
                self._paragraph(child)
            elif tag in REMOVED:
                if self._rejecting:
                    self._walk(child)
            elif self._rejecting and tag in _ADDED:
                for removed in child.iterchildren(*REMOVED):  # one person's insertion, which another deleted
                    self._walk(removed)
            elif tag in equations.SCRIPTS or tag in equations.DRAWN:
                self._equation_part(child)
            elif tag == W + "sdt":
                self._wrapped(child, control_instruction(child))
            elif tag == W + "fldSimple":
                self._wrapped(child, child.get(W + "instr", ""))
            elif tag in _WRAPPERS:
                self._wrapped(child, _WRAPPERS[tag])
            elif tag == _ALTERNATIVES:
                self._walk(_chosen(child))
            else:
                self._container(child)

    def _bookmark(self, mark: Element) -> None:
        field = self._bookmarks[mark]
        if mark is field.element:
            self.fields.append(field)
            self._open += (field,)
        else:
            self._open = tuple(other for other in self._open if other is not field)

    def _equation_part(self, element: Element) -> None:
        outer = self._look
        self._look |= equations.SCRIPTS.get(element.tag, 0)
        before, after = equations.signs_around(element) if element.tag in equations.DRAWN else ("", "")
        if before:
            self._add(before, element, self._look)
        self._walk(element)
        if after:
            self._add(after, element, self._look)
        self._look = outer

    def _container(self, element: Element) -> None:
        tag, outer = element.tag, self._cell
        if tag == W + "tbl":
            self._tables += 1
            self._cell = (self._tables, -1, -1)
            self._walk(element)
            self._cell = outer
            return
        if tag == W + "tr" and outer:
            if element.find(f"{W}trPr/{W}del") is not None and not self._rejecting:
                return
            self._cell = (outer[0], outer[1] + 1, -1)
        elif tag == W + "tc" and outer:
            self._cell = (outer[0], outer[1], outer[2] + 1)
        elif tag in (W + "footnote", W + "endnote"):
            if element.get(W + "type", "normal") != "normal":
                return
            self._open, self._in_code = (), []
        self._walk(element)

    def _wrapped(self, element: Element, instruction: str) -> None:
        if not instruction:
            self._walk(element)
            return
        field = Field(element, instruction)
        self.fields.append(field)
        self._open += (field,)
        self._walk(element)
        self._open = tuple(other for other in self._open if other is not field)

    def _paragraph(self, element: Element) -> None:
        first = next(iter(element), None)
        properties = first if first is not None and first.tag == _PPR else None
        style = self._styles.style(self._style_ids.get(properties, ""))
        outer = self._pieces, self._look
        self._pieces, self._look = [], self._styles.paragraph_look(style)
        ordinal = self._ordinals[element]
        self.paragraphs[ordinal] = ParagraphPieces(
            element, self._pieces, properties, style, self._in_text_box, self._cell
        )
        self._walk(element)
        self._pieces, self._look = outer
        # A field that a careless edit left open must not swallow the rest of the document.
        while self._in_code and not self._in_code[-1][1]:
            self._in_code.pop()
        for field, code in self._in_code:
            field.instruction = "".join(code)

    def _run(self, run: Element, look: int | None = None) -> None:
        look = self._look if look is None else look
        for child in run:
            tag = child.tag
            if tag == _RPR:
                if child in self._telling:
                    look = self._styles.run_look(child, self._look)
            elif tag in _TEXTS:
                if text := child.text:
                    self._add(from_symbol_font(text) if look & SYMBOL_FONT else text, child, look)
            elif tag in _CHARACTERS:
                self._add(_CHARACTERS[tag], child, look)
            elif tag == W + "fldChar":
                self._field_mark(child)
            elif tag in _CODES:
                if self._in_code:
                    self._in_code[-1][1].append(child.text or "")
            elif tag == W + "sym":
                self._add(symbol(child.get(W + "font", ""), child.get(W + "char", "")), child, look)
            elif tag in _DRAWINGS:
                self._text_boxes(child)
            elif tag == _ALTERNATIVES:
                self._run(_chosen(child), look)
            elif tag == W + "ruby":
                self._walk(child)

    def _add(self, text: str, element: Element, look: int) -> None:
        if self._in_code and self._is_code(element):
            self._in_code[-1][1].append(text)
        elif not look & HIDDEN:
            if look & COMPLEX_ITALIC and not look & ITALIC and (look & RIGHT_TO_LEFT or _COMPLEX_SCRIPT.search(text)):
                look |= ITALIC
            self._pieces.append(Piece(text, element, self._open, look))

    def _is_code(self, element: Element) -> bool:
        """Text before a field's result is code, unless the field was left open in an earlier paragraph."""
        return next(element.iterancestors(_P), None) is next(self._in_code[-1][0].element.iterancestors(_P), None)

    def _field_mark(self, mark: Element) -> None:
        kind = mark.get(W + "fldCharType")
        if kind == "begin":
            self.fields.append(Field(mark))
            self._in_code.append((self.fields[-1], []))
            return
        unfinished = (field for field in reversed(self._open) if field.separator is not None)
        innermost = next(unfinished, None)
        if self._in_code and (innermost is None or self._started_later(self._in_code[-1][0], innermost)):
            field, code = self._in_code.pop()
            field.instruction = "".join(code)
            if kind == "separate":
                field.separator = mark
                self._open = (*self._open[-50:], field)
            else:
                field.end = mark
        elif kind == "end" and innermost:
            innermost.end = mark
            self._open = tuple(field for field in self._open if field is not innermost)

    def _started_later(self, first: Field, second: Field) -> bool:
        return next(field for field in reversed(self.fields) if field is first or field is second) is first

    def _text_boxes(self, drawing: Element) -> None:
        outer = self._open, self._in_code, self._in_text_box, self._cell
        level = next(drawing.iterancestors(W + "txbxContent"), None)
        for box in drawing.iter(W + "txbxContent"):
            if next(box.iterancestors(W + "txbxContent"), None) is level:
                self._open, self._in_code, self._in_text_box, self._cell = (), [], True, None
                self._walk(box)
        self._open, self._in_code, self._in_text_box, self._cell = outer


def _chosen(alternatives: Element) -> Element:
    """Word writes a text box twice, for new readers and for old. An emoji has its text only in the second."""
    choices = list(alternatives.iterchildren("*"))
    with_text = (choice for choice in choices if next(choice.iter(_T), None) is not None)
    return next(with_text, choices[0] if choices else alternatives)

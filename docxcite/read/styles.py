"""What a run or paragraph looks like once its styles are applied."""

import re
from itertools import chain
from typing import NamedTuple

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.numbering import CT_NumPr
from docx.oxml.simpletypes import ST_VerticalAlignRun
from docx.oxml.styles import CT_Style
from docx.oxml.text.font import CT_Fonts, CT_RPr, CT_VerticalAlignRun
from docx.oxml.text.parfmt import CT_Ind, CT_Jc, CT_PPr

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import VAL, W, attribute, children, is_on, number, twips, value
from docxcite.read.package import Package
from docxcite.text.spelling import composed

# A run's look is a set of these bits.
ITALIC, UNDERLINE, BOLD, SUPERSCRIPT, HIDDEN, SYMBOL_FONT = 1, 2, 4, 8, 16, 32
SUBSCRIPT = 64
SHIFTED_UP, SHIFTED_DOWN = 128, 256
"""By w:position, which moves whole lines as well as the figures that an author raises by hand."""
COMPLEX_ITALIC, RIGHT_TO_LEFT = 512, 1024
"""Arabic, Hebrew and the scripts of South Asia have italics of their own, w:iCs."""
_TOGGLES = ITALIC | BOLD | HIDDEN | COMPLEX_ITALIC
_SWITCHES = {
    W + "i": ITALIC,
    W + "u": UNDERLINE,
    W + "b": BOLD,
    W + "vanish": HIDDEN,
    W + "iCs": COMPLEX_ITALIC,
    W + "rtl": RIGHT_TO_LEFT,
}
_SCRIPTS = {ST_VerticalAlignRun.SUPERSCRIPT: SUPERSCRIPT, ST_VerticalAlignRun.SUBSCRIPT: SUBSCRIPT}
_SHIFT = W + "position"
_VISIBLE_SHIFT = 3
"""In half points. Files that were made from a PDF are full of smaller ones."""
_RUN_STYLE, _POSITION, _FONTS, _ASCII = W + "rStyle", W + "vertAlign", W + "rFonts", W + "ascii"
_OUTLINE_LEVEL = W + "outlineLvl"
_BODY_TEXT_LEVEL = 9
_LONGEST_LINEAGE = 50
_LATENT_END = b"</w:latentStyles>"
_MARK_DELETED = (W + "del", W + "moveFrom")

Layout = dict[str, int]
"""The paragraph properties that are set: left, first_line, centered, outline, list, level, runs_on."""


class Style(NamedTuple):
    name: str = ""
    stated: int = 0
    """The bits of `look` that this style or one that it is based on sets."""
    look: int = 0
    layout: Layout = {}  # noqa: RUF012
    language: str = ""


class Styles:
    def __init__(self, package: Package) -> None:
        parts = package.related("styles")
        root = package.parsed(_without_unused(package.read(parts[0]))) if parts else None
        styles = [] if root is None else list(children(root, CT_Style))
        self._elements = {style.styleId or "": style for style in styles}
        self._resolved: dict[str, Style] = {}
        defaults = None if root is None else root.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr")
        self._default_look = 0 if defaults is None else _read_look(defaults)[1]
        self._default_language = "" if defaults is None else value(defaults, "lang")
        self._default_id = next((style.styleId or "" for style in styles if _is_default_for_paragraphs(style)), "")

    def style(self, style_id: str) -> Style:
        """A paragraph or character style. No id means the default paragraph style."""
        style_id = style_id or self._default_id
        if style_id not in self._resolved:
            self._resolved[style_id] = self._resolve(style_id)
        return self._resolved[style_id]

    def language(self, style_id: str) -> str:
        return self.style(style_id).language or self._default_language

    def paragraph_look(self, style: Style) -> int:
        return self._default_look & ~style.stated | style.look

    def run_look(self, properties: Element, inherited: int) -> int:
        stated, look, style_id = _read_look(properties)
        if style_id:
            style = self.style(style_id)
            # Italics in a character style switch off the italics of a paragraph style.
            plain = style.stated & ~_TOGGLES
            inherited = (inherited ^ style.look & _TOGGLES) & ~plain | style.look & plain
            if "link" in style.name.lower():
                return (inherited & ~stated | look) & ~UNDERLINE
        return inherited & ~stated | look

    def _resolve(self, style_id: str) -> Style:
        lineage: dict[str, CT_Style] = {}
        ancestor = style_id
        while ancestor in self._elements and ancestor not in lineage and len(lineage) < _LONGEST_LINEAGE:
            lineage[ancestor] = self._elements[ancestor]
            ancestor = attribute(lineage[ancestor].basedOn)
        stated, look, layout, language = 0, 0, {}, ""
        for element in reversed(lineage.values()):
            for run_properties in children(element, CT_RPr):
                own_stated, own_look, _ = _read_look(run_properties)
                stated, look = stated | own_stated, look & ~own_stated | own_look
                language = value(run_properties, "lang") or language
            for paragraph_properties in children(element, CT_PPr):
                layout.update(read_layout(paragraph_properties))
        name = (attribute(lineage[style_id].name) if lineage else "") or style_id
        if level := re.fullmatch(r"heading ?([1-9])", name, re.IGNORECASE):
            layout.setdefault("outline", int(level[1]))
        return Style(composed(name), stated, look, layout, language)


def _is_default_for_paragraphs(style: CT_Style) -> bool:
    return attribute(style, "default") is True and attribute(style, "type") is WD_STYLE_TYPE.PARAGRAPH


def _without_unused(xml: bytes) -> bytes:
    """Table styles and latent styles are never asked for, and can be nine tenths of a small document's XML."""
    head, *styles = xml.split(b"<w:style ")
    start, end = head.find(b"<w:latentStyles "), head.rfind(_LATENT_END)
    if 0 <= start < end:
        head = head[:start] + head[end + len(_LATENT_END) :]
    used = (s for s in styles if not (s.startswith(b'w:type="table"') and s.rstrip().endswith(b"</w:style>")))
    return b"<w:style ".join([head, *used])


def telling_properties(root: Element) -> set[Element | None]:
    """The w:rPr that can change a run's look. Most give only a font or a language, and are quicker left unread."""
    in_symbol_font = (fonts for fonts in root.iter(_FONTS) if fonts.get(_ASCII) == "Symbol")
    telling = root.iter(*_SWITCHES, _RUN_STYLE, _POSITION, _SHIFT)
    return {element.getparent() for element in chain(telling, in_symbol_font)}


# The two readers below pass once over the children. Asking CT_RPr or CT_PPr for each property takes several times as
# long, and misses the second of two w:ind.


def _read_look(properties: Element) -> tuple[int, int, str]:
    """The bits that a w:rPr states, those of them that are on, and its character style."""
    stated = look = 0
    style_id = ""
    for child in properties:
        if isinstance(child, CT_Fonts):
            if child.ascii == "Symbol":
                stated, look = stated | SYMBOL_FONT, look | SYMBOL_FONT
        elif isinstance(child, CT_VerticalAlignRun):
            stated |= SUPERSCRIPT | SUBSCRIPT
            look |= _SCRIPTS.get(attribute(child), 0)
        elif (tag := child.tag) == _RUN_STYLE:
            style_id = attribute(child) or ""
        elif tag == _SHIFT:
            stated |= SHIFTED_UP | SHIFTED_DOWN
            look |= _shift(child.get(VAL, ""))
        elif (bit := _SWITCHES.get(tag)) and (bit != UNDERLINE or child.get(VAL)):  # a w:u may give only a colour
            stated |= bit
            look |= bit if is_on(child) else 0
    return stated, look, style_id


def _shift(length: str) -> int:
    """In half points, or with a unit in a Strict file: "4pt"."""
    half_points = number(length) or twips(length) // 10
    return 0 if abs(half_points) < _VISIBLE_SHIFT else SHIFTED_UP if half_points > 0 else SHIFTED_DOWN


def read_layout(properties: Element) -> Layout:
    """What a w:pPr sets."""
    layout: Layout = {}
    for child in properties:
        if isinstance(child, CT_RPr):
            layout["runs_on"] = any(map(_removes_mark, child.iterchildren(*_MARK_DELETED, W + "vanish")))
        elif isinstance(child, CT_Ind):
            layout |= _read_indents(child)
        elif isinstance(child, CT_Jc):
            layout["centered"] = attribute(child) is WD_ALIGN_PARAGRAPH.CENTER
        elif isinstance(child, CT_NumPr):
            for key, setting in (("list", attribute(child.numId)), ("level", attribute(child.ilvl))):
                if setting not in (None, ""):
                    layout[key] = number(setting)
        elif child.tag == _OUTLINE_LEVEL:
            layout["outline"] = (number(attribute(child)) + 1) % (_BODY_TEXT_LEVEL + 1)
    return layout


def _removes_mark(setting: Element) -> bool:
    return setting.tag in _MARK_DELETED or is_on(setting)


def _read_indents(indents: CT_Ind) -> Layout:
    """CT_Ind's own properties know no w:start, and refuse a hanging indent with a fraction."""
    layout: Layout = {}
    if left := indents.get(W + "left") or indents.get(W + "start"):
        layout["left"] = twips(left)
    if hanging := indents.get(W + "hanging"):
        layout["first_line"] = -twips(hanging)
    elif first_line := indents.get(W + "firstLine"):
        layout["first_line"] = twips(first_line)
    return layout

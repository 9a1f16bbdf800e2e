"""What a run or paragraph looks like once its styles are applied."""

import re
from itertools import chain
from typing import NamedTuple

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import VAL, W, is_on, number, value
from docxcite.read.package import Package

# A run's look is a set of these bits.
ITALIC, UNDERLINE, BOLD, SUPERSCRIPT, HIDDEN, SYMBOL_FONT = 1, 2, 4, 8, 16, 32
_TOGGLES = ITALIC | BOLD | HIDDEN
_SWITCHES = {W + "i": ITALIC, W + "u": UNDERLINE, W + "b": BOLD, W + "vanish": HIDDEN}
_RUN_STYLE, _POSITION, _FONTS, _ASCII = W + "rStyle", W + "vertAlign", W + "rFonts", W + "ascii"
_RUN_PROPERTIES = frozenset({*_SWITCHES, _RUN_STYLE, _POSITION, _FONTS})
_LAYOUT_PROPERTIES = frozenset(W + name for name in ("ind", "jc", "numPr", "outlineLvl", "rPr"))
_LATENT_END = b"</w:latentStyles>"
_MARK_REMOVED = frozenset(W + name for name in ("del", "moveFrom", "vanish"))

Layout = dict[str, int]
"""The paragraph properties that are set: left, first_line, centered, outline, list, level, runs_on."""


class Style(NamedTuple):
    name: str = ""
    stated: int = 0
    """The bits of `look` that this style or one that it is based on sets."""
    look: int = 0
    layout: Layout = {}  # noqa: RUF012


class Styles:
    def __init__(self, package: Package) -> None:
        parts = package.related("styles")
        root = package.parsed(_without_unused(package.read(parts[0]))) if parts else None
        self._elements = {} if root is None else {s.get(W + "styleId", ""): s for s in root.iterchildren(W + "style")}
        self._resolved: dict[str, Style] = {}
        defaults = None if root is None else root.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr")
        self._default_look = 0 if defaults is None else _read_look(defaults)[1]
        self._default_id = next(
            (
                style_id
                for style_id, style in self._elements.items()
                if style.get(W + "type") == "paragraph" and style.get(W + "default") in ("1", "true", "on")
            ),
            "",
        )

    def style(self, style_id: str) -> Style:
        """A paragraph or character style. No id means the default paragraph style."""
        style_id = style_id or self._default_id
        if style_id not in self._resolved:
            self._resolved[style_id] = self._resolve(style_id)
        return self._resolved[style_id]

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
        lineage: dict[str, Element] = {}
        ancestor = style_id
        while ancestor in self._elements and ancestor not in lineage and len(lineage) < 50:
            lineage[ancestor] = self._elements[ancestor]
            ancestor = value(lineage[ancestor], "basedOn")
        stated, look, layout = 0, 0, {}
        for element in reversed(lineage.values()):
            for properties in element.iterchildren(W + "rPr"):
                own_stated, own_look, _ = _read_look(properties)
                stated, look = stated | own_stated, look & ~own_stated | own_look
            for properties in element.iterchildren(W + "pPr"):
                layout.update(read_layout(properties))
        name = value(lineage[style_id], "name") or style_id if lineage else style_id
        if level := re.fullmatch(r"heading ?([1-9])", name, re.IGNORECASE):
            layout.setdefault("outline", int(level[1]))
        return Style(name, stated, look, layout)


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
    return {element.getparent() for element in chain(root.iter(*_SWITCHES, _RUN_STYLE, _POSITION), in_symbol_font)}


def _read_look(properties: Element) -> tuple[int, int, str]:
    """The bits that a w:rPr states, those of them that are on, and its character style."""
    stated = look = 0
    style_id = ""
    for child in properties:
        tag = child.tag
        if tag not in _RUN_PROPERTIES:
            continue
        if tag == _FONTS:
            if child.get(_ASCII) == "Symbol":
                stated, look = stated | SYMBOL_FONT, look | SYMBOL_FONT
        elif tag == _RUN_STYLE:
            style_id = child.get(VAL, "")
        elif tag == _POSITION:
            stated |= SUPERSCRIPT
            look |= SUPERSCRIPT if child.get(VAL) == "superscript" else 0
        elif (bit := _SWITCHES[tag]) != UNDERLINE or child.get(VAL):  # a w:u may give only a colour
            stated |= bit
            look |= bit if is_on(child) else 0
    return stated, look, style_id


def read_layout(properties: Element) -> Layout:
    layout: Layout = {}
    for child in properties:
        tag = child.tag
        if tag not in _LAYOUT_PROPERTIES:
            continue
        if tag == W + "rPr":
            layout["runs_on"] = any(mark.tag in _MARK_REMOVED and is_on(mark) for mark in child)
        elif tag == W + "ind":
            if left := child.get(W + "left") or child.get(W + "start"):
                layout["left"] = number(left)
            if hanging := child.get(W + "hanging"):
                layout["first_line"] = -number(hanging)
            elif first_line := child.get(W + "firstLine"):
                layout["first_line"] = number(first_line)
        elif tag == W + "jc":
            layout["centered"] = child.get(VAL) == "center"
        elif tag == W + "numPr":
            for name, key in (("numId", "list"), ("ilvl", "level")):
                if text := value(child, name):
                    layout[key] = number(text)
        elif tag == W + "outlineLvl":
            layout["outline"] = (number(child.get(VAL)) + 1) % 10  # 9 means body text
    return layout

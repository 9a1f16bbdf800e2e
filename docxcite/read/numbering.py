"""The numbers that Word puts before paragraphs and notes."""

import re
from typing import NamedTuple

from docx.oxml.numbering import CT_Num, CT_NumLvl

from docxcite.files.safe_xml import Element
from docxcite.read.document import BULLET
from docxcite.read.ooxml import W, attribute, children, number, value
from docxcite.read.package import Package
from docxcite.read.styles import Layout, Styles, read_layout
from docxcite.text.spelling import composed

_ROMAN = (
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"),
    (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
)  # fmt: skip
_LARGEST_ROMAN, _LARGEST_LETTERED = 3999, 799
_LONGEST_TEMPLATE = 100


class _Level(NamedTuple):
    start: int = 1
    format: str = "decimal"
    template: str = ""
    layout: Layout = {}  # noqa: RUF012


class _List(NamedTuple):
    counter: str
    """Lists made from one definition count on from each other."""
    levels: dict[int, _Level]
    restarts: dict[int, int]


class Numbering:
    """Ask for each numbered paragraph's label once, in the order of the document."""

    def __init__(self, package: Package, styles: Styles) -> None:
        self._styles = styles
        self._definitions: dict[str, Element] = {}
        self._instances: dict[int, CT_Num] = {}
        self._lists: dict[int, _List] = {}
        self._counts: dict[str, dict[int, int]] = {}
        for part in package.related("numbering")[:1]:
            root = package.xml(part)
            self._definitions = {e.get(W + "abstractNumId", ""): e for e in root.iterchildren(W + "abstractNum")}
            self._instances = {number(attribute(each, "numId")): each for each in children(root, CT_Num)}

    def next_label(self, list_id: int, depth: int) -> tuple[str, Layout]:
        """The label, and the indents that come with it."""
        if list_id not in self._lists:
            self._lists[list_id] = self._load(list_id)
        counter, levels, restarts = self._lists[list_id]
        if (level := levels.get(depth)) is None:
            return "", {}
        if level.format == "bullet":
            return BULLET, level.layout
        counts = self._counts.setdefault(counter, {})
        counts[depth] = restarts.pop(depth, counts.get(depth, level.start - 1) + 1)
        for deeper in [other for other in counts if other > depth]:
            del counts[deeper]

        def shown(placeholder: re.Match[str]) -> str:
            other = levels.get(int(placeholder[1]) - 1, _Level())
            return format_number(counts.get(int(placeholder[1]) - 1, other.start), other.format)

        return re.sub(r"%(\d)", shown, level.template).strip(), level.layout

    def _load(self, list_id: int) -> _List:
        instance = self._instances.get(list_id)
        if instance is None or (definition := self._definitions.get(value(instance, "abstractNumId"))) is None:
            return _List("", {}, {})
        if style_id := value(definition, "numStyleLink"):
            linked = self._instances.get(self._styles.style(style_id).layout.get("list", 0), instance)
            definition = self._definitions.get(value(linked, "abstractNumId"), definition)
        elements = [*definition.iterchildren(W + "lvl"), *instance.iter(W + "lvl")]
        restarts = {
            number(attribute(override, "ilvl")): number(start)
            for override in children(instance, CT_NumLvl)
            if (start := attribute(override.startOverride)) not in (None, "")
        }
        levels = {number(element.get(W + "ilvl")): _read_level(element) for element in elements}
        return _List(definition.get(W + "abstractNumId", ""), levels, restarts)


def _read_level(element: Element) -> _Level:
    """python-docx has no class for a w:lvl, or for the w:abstractNum around it. Without a w:start, it counts from 0."""
    properties = element.find(W + "pPr")
    layout = {} if properties is None else read_layout(properties)
    start, template = number(value(element, "start")), value(element, "lvlText")[:_LONGEST_TEMPLATE]
    return _Level(start, value(element, "numFmt"), composed(template), layout)


def format_number(count: int, number_format: str) -> str:
    """28 is "xxviii" in lowerRoman, and "BB" in upperLetter."""
    text = str(count)
    if number_format.endswith("Roman") and 0 < count <= _LARGEST_ROMAN:
        text = ""
        for worth, letters in _ROMAN:
            times, count = divmod(count, worth)
            text += letters * times
    elif number_format.endswith("Letter") and 0 < count <= _LARGEST_LETTERED:
        text = chr(ord("a") + (count - 1) % 26) * ((count + 25) // 26)
    elif number_format == "decimalZero":
        text = text.zfill(2)
    elif number_format == "none":
        text = ""
    return text.upper() if number_format.startswith("upper") else text

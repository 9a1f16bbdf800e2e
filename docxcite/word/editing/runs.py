"""New runs, in the font, language and direction of the text around them."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from docx.oxml.simpletypes import ST_VerticalAlignRun
from docx.oxml.text.run import CT_R
from docx.text.font import Font

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import storable
from docxcite.model import Span, StyledText
from docxcite.read.ooxml import W, is_on, value
from docxcite.read.styles import BOLD, ITALIC, SUBSCRIPT, SUPERSCRIPT, UNDERLINE, Styles
from docxcite.word.editing import nodes

_SMALL_CAPS = 1 << 16
_MASKED = {ITALIC: "italic", UNDERLINE: "underline", BOLD: "bold", SUPERSCRIPT: "superscript"}
# Two more are given wherever new text has them, whatever the mask says.
_STYLES = _MASKED | {SUBSCRIPT: "subscript", _SMALL_CAPS: "small_caps"}
_DIRECTIONS = {"L": "L", "R": "R", "AL": "R", "EN": "1"}
# From a Latin letter to the last letter or digit before the next Arabic or Hebrew letter: "Abara, 2019".
_LEFT_TO_RIGHT = re.compile(r"L(?:[^R]*[L1])?")


def look_at(text: StyledText, at: int) -> int:
    return sum(bit for bit, style in _STYLES.items() if any(start <= at < end for start, end in text.spans(style)))


def stretches(text: StyledText) -> Iterator[tuple[int, int, int]]:
    """The start, end and look of each stretch that has one look."""
    if text.is_plain:
        return iter([(0, len(text), 0)] if text else [])
    edges = {0, len(text), *(edge for style in _STYLES.values() for span in text.spans(style) for edge in span)}
    return ((start, end, look_at(text, start)) for start, end in pairwise(sorted(edges)))


def lacks(run: Element, look: int) -> int:
    """The bits of `look` that only a run's own properties tell of, and that this run does not have."""
    if not look & (SUBSCRIPT | _SMALL_CAPS):
        return 0
    is_lowered = any(value(each, "vertAlign") == "subscript" for each in run.iterchildren(W + "rPr"))
    has_small_caps = any(map(is_on, run.iterfind(f"{W}rPr/{W}smallCaps")))
    return look & (SUBSCRIPT * (not is_lowered) | _SMALL_CAPS * (not has_small_caps))


def looks_like_link(run: Element) -> bool:
    return any(next(each.iterchildren(W + "rStyle", W + "u"), None) is not None for each in run.iterchildren(W + "rPr"))


def properties_like(owner: Element | None, *, unlinked: bool = False) -> Element:
    """A copy of the w:rPr of a run or a paragraph's mark, without its tracked changes."""
    found = None if owner is None else owner.find(W + "rPr")
    if found is None:
        return nodes.make("rPr")
    properties = nodes.clone(found)
    nodes.drop(properties, "rPrChange", "ins", "del", "moveFrom", "moveTo", "vanish", "specVanish")
    if unlinked and owner is not None and looks_like_link(owner):
        nodes.drop(properties, "rStyle", "u", "color")
    return properties


class RunWriter:
    """For one paragraph, whose style gives `inherited` as its look."""

    def __init__(self, styles: Styles, inherited: int) -> None:
        self._styles, self._inherited = styles, inherited

    def runs(self, text: StyledText, template: Element, mask: int) -> list[Element]:
        """`mask` has the looks that `text` decides. All else comes from `template`, a w:rPr."""
        runs = []
        for first, last, is_right_to_left in _directions(text.text):
            part = text.slice(first, last)
            for start, end, look in stretches(part):
                runs.append(run := nodes.make("r", properties := nodes.clone(template)))
                if mask & SUPERSCRIPT and value(properties, "vertAlign") == "subscript":
                    nodes.drop(properties, "vertAlign")
                self.set_look(run, look, mask)
                _set_direction(run, is_right_to_left)
                if not len(properties):
                    nodes.remove(properties)
                for words in filter(None, re.split("(\t)", storable(part.text[start:end]).replace("\n", " "))):
                    run.append(nodes.make("tab") if words == "\t" else nodes.with_text(nodes.make("t"), words))
        return runs

    def set_look(self, run: Element, look: int, mask: int) -> None:
        properties = nodes.ensure(run, "rPr")
        for bit in (bit for bit in _MASKED if bit & mask):
            # The run states a look only if its styles do not give that look by themselves.
            for setting in (None, bool(look & bit)):
                if (self._styles.run_look(properties, self._inherited) ^ look) & bit:
                    _state_look(run, bit, setting)
        for bit in (SUBSCRIPT, _SMALL_CAPS):
            if lacks(run, look & bit):
                _state_look(run, bit, True)


def _state_look(run: Element, bit: int, setting: bool | None) -> None:
    """Switch one look on or off in the run's own properties. None leaves it to the styles."""
    font, properties = Font(cast(CT_R, run)), cast(CT_R, run).get_or_add_rPr()
    if bit == ITALIC:
        font.italic = font.cs_italic = setting
    elif bit == BOLD:
        font.bold = font.cs_bold = setting
    elif bit == SUPERSCRIPT and setting is False:  # Font would only take the run's own away, and a style's would show
        properties.get_or_add_vertAlign().val = ST_VerticalAlignRun.BASELINE
    else:
        setattr(font, _STYLES[bit], setting)
    nodes.put_extensions_last(properties)


def _directions(text: str) -> list[tuple[int, int, bool | None]]:
    """Stretches, each with whether it runs from right to left. Text with no letters, such as "[2]", has None."""
    kinds = "".join([_DIRECTIONS.get(unicodedata.bidirectional(character), " ") for character in text])
    if "R" not in kinds:
        return [(0, len(text), False if "L" in kinds else None)]
    latin: list[Span] = [found.span() for found in _LEFT_TO_RIGHT.finditer(kinds)]
    edges = sorted({0, len(text), *(edge for span in latin for edge in span)})
    return [(start, end, (start, end) not in latin) for start, end in pairwise(edges)]


def _set_direction(run: Element, is_right_to_left: bool | None) -> None:
    """The standard forbids Latin letters in a run marked w:rtl, and Arabic ones need the mark to get their font."""
    properties = nodes.ensure(run, "rPr")
    if is_right_to_left:
        Font(cast(CT_R, run)).rtl = True
        nodes.put_extensions_last(properties)
    elif is_right_to_left is not None:
        nodes.drop(properties, "rtl")

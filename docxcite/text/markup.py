"""Italic, raised and lowered text inside a field, as tags: "Growth of <i>E. coli</i> in CO<sub>2</sub>"."""

import html
import re
from collections.abc import Callable, Mapping
from itertools import pairwise

from docxcite.model import Span, StyledText
from docxcite.model.styled_text import merge_spans

Tags = Mapping[str, tuple[str, str]]
"""For each style, outermost first, what opens it and what closes it."""

_HTML: Tags = {"italic": ("<i>", "</i>"), "superscript": ("<sup>", "</sup>"), "subscript": ("<sub>", "</sub>")}
_STYLE_OF_TAG = {"i": "italic", "em": "italic", "sup": "superscript", "sub": "subscript"}
_TAG = re.compile(r"<(/?)(i|b|em|sup|sub|sc|span)(?: (?:class|style)=\"[^\"<>]*\")?>")
_ENTITY = re.compile(r"&#?\w+;")


def from_html(text: str) -> StyledText:
    """Publishers' records have HTML's tags and entities in their titles. Any other "<" is text, as in "p < 0.05"."""
    if "<" not in text and "&" not in text:
        return StyledText(text)
    plain, at = "", 0
    opened: dict[str, list[int]] = {style: [] for style in _HTML}
    spans: dict[str, list[Span]] = {style: [] for style in _HTML}
    for tag in _TAG.finditer(text):
        plain, at = plain + _unescaped(text[at : tag.start()]), tag.end()
        if style := _STYLE_OF_TAG.get(tag[2]):
            if not tag[1]:
                opened[style].append(len(plain))
            elif opened[style]:
                spans[style].append((opened[style].pop(), len(plain)))
    return StyledText(plain + _unescaped(text[at:]), **{style: merge_spans(each) for style, each in spans.items()})


def to_html(text: StyledText) -> str:
    return tagged(text, _HTML, escaped)


def escaped(text: str) -> str:
    """Only what `from_html` would take for markup, since most programs that read CSL-JSON know no entities."""
    text = _ENTITY.sub(lambda entity: "&amp;" + entity[0][1:], text)
    return _TAG.sub(lambda tag: "&lt;" + tag[0][1:], text)


def tagged(text: StyledText, tags: Tags, escape: Callable[[str], str]) -> str:
    """With the tags well nested, even where the stretches overlap."""
    edges = sorted({0, len(text), *(edge for style in tags for span in text.spans(style) for edge in span)})
    pieces: list[str] = []
    opened: list[str] = []
    for start, end in pairwise(edges):
        styles = [style for style in tags if any(a <= start < b for a, b in text.spans(style))]
        while opened != styles[: len(opened)]:
            pieces.append(tags[opened.pop()][1])
        pieces += [*(tags[style][0] for style in styles[len(opened) :]), escape(text.text[start:end])]
        opened = styles
    return "".join([*pieces, *(tags[style][1] for style in reversed(opened))])


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)

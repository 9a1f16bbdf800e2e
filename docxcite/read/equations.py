"""Word's equations as one line of text. Their bars, roots and brackets are drawn, so the file has no sign for them."""

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import MATH
from docxcite.read.styles import SUBSCRIPT, SUPERSCRIPT

SCRIPTS = {MATH + "sup": SUPERSCRIPT, MATH + "sub": SUBSCRIPT, MATH + "deg": SUPERSCRIPT}
DRAWN = frozenset(MATH + name for name in ("num", "den", "e", "d", "nary"))
"""The elements that may have a sign before or behind them."""


def signs_around(element: Element) -> tuple[str, str]:
    """Such that a fraction reads "(a+b)/2", and a root "√s"."""
    tag, parent = element.tag, element.getparent()
    if tag == MATH + "d":
        return _setting(element, "begChr", "("), _setting(element, "endChr", ")")
    if tag == MATH + "nary":
        return _setting(element, "chr", "∫"), ""
    if tag != MATH + "e":
        return _grouped("/" if tag == MATH + "den" else "", element)
    if parent is not None and parent.tag == MATH + "rad":
        return _grouped("√", element)
    if parent is not None and parent.tag == MATH + "d" and parent.find(tag) is not element:
        return _setting(parent, "sepChr", "|"), ""
    return "", ""


def _grouped(sign: str, element: Element) -> tuple[str, str]:
    text = "".join(each.text or "" for each in element.iter(MATH + "t"))
    return (sign, "") if len(text) < 2 or text.isalnum() else (sign + "(", ")")


def _setting(element: Element, name: str, default: str) -> str:
    setting = element.find(f"{element.tag}Pr/{MATH}{name}")
    return default if setting is None else setting.get(MATH + "val", default)

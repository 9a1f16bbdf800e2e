"""Names in WordprocessingML, and its way of writing values."""

from collections.abc import Iterator
from typing import Any, TypeVar

from docx.enum.text import WD_UNDERLINE
from docx.exceptions import InvalidXmlError
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import nsmap
from docx.oxml.simpletypes import ST_SignedTwipsMeasure

from docxcite.files.safe_xml import Element

W_NAMESPACE = nsmap["w"]
W = f"{{{W_NAMESPACE}}}"
MATH = f"{{{nsmap['m']}}}"
COMPATIBILITY = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
BIBLIOGRAPHY_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/bibliography"
VAL = W + "val"

_Child = TypeVar("_Child")
_REFUSED = (InvalidXmlError, XmlchemyError, ValueError, KeyError, OverflowError)
_OFF = (False, WD_UNDERLINE.NONE, "0", "false", "off", "none")


def children(parent: Element, kind: type[_Child]) -> Iterator[_Child]:
    """Those of one of python-docx's classes. Its own accessors give only the first, and some programs write two."""
    return (child for child in parent if isinstance(child, kind))


def attribute(element: object, name: str = "val") -> Any:
    """An attribute as python-docx reads it, or as it is written if python-docx refuses it: <w:jc w:val="start"/>.

    `element` is what an accessor such as `style.basedOn` gives. Without the element or the attribute, this is None.
    """
    if not isinstance(element, Element):
        return None
    try:
        return getattr(element, name)
    except _REFUSED:
        return element.get(W + name)


def value(parent: Element, name: str) -> str:
    """The w:val of a child that python-docx has no accessor for, or "" without one."""
    child = next(parent.iterchildren(W + name), None)
    return "" if child is None else child.get(VAL, "")


def is_on(switch: Element) -> bool:
    """<w:i/> and <w:u w:val="wave"/> are, and <w:i w:val="0"/> and <w:u w:val="none"/> are not."""
    return attribute(switch) not in _OFF


def number(written: str | int | None, default: int = 0) -> int:
    """A whole number, even if it is written "2.0"."""
    try:
        return default if written is None else round(float(written))
    except _REFUSED:
        return default


def twips(length: str) -> int:
    """In twentieths of a point: "720", "719.99" from Google Docs, or "36pt" in a Strict file."""
    try:
        return int(ST_SignedTwipsMeasure.convert_from_xml(length).twips)
    except _REFUSED:
        return 0

"""Names in WordprocessingML, and its way of writing values."""

from docxcite.files.safe_xml import Element

W_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f"{{{W_NAMESPACE}}}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
COMPATIBILITY = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
BIBLIOGRAPHY_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/bibliography"
VAL = W + "val"

_TWIPS_IN = {"pt": 20.0, "in": 1440.0, "cm": 566.9, "mm": 56.69, "pc": 240.0, "pi": 240.0}


def value(parent: Element, name: str) -> str:
    """The w:val of a child, or "" without one."""
    child = next(parent.iterchildren(W + name), None)
    return "" if child is None else child.get(VAL, "")


def is_on(switch: Element) -> bool:
    return switch.get(VAL) not in ("0", "false", "off", "none")


def number(text: str | None, default: int = 0) -> int:
    """A whole number, or a length in twentieths of a point. Strict files write lengths with units."""
    if not text:
        return default
    try:
        return round(float(text[:-2]) * _TWIPS_IN[text[-2:]] if text[-2:] in _TWIPS_IN else float(text))
    except (ValueError, OverflowError):
        return default

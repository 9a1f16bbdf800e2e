"""An XML element's text, with its italic, raised and lowered stretches."""

import re

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.text.markup import escaped
from docxcite.text.tidying import tidy

_TAGS = {"i": "i", "italic": "i", "sup": "sup", "superscript": "sup", "sub": "sub", "subscript": "sub"}
_SPACES = re.compile(r"\s+")


def markup_of(element: Element | None) -> str:
    """On one line, with HTML's tags for PubMed's <i> and for EndNote's <style face="bold italic">."""
    return "" if element is None else tidy(_SPACES.sub(" ", _inside(element)))


def _inside(element: Element) -> str:
    parts = [escaped(element.text or "")]
    for child in element:
        if isinstance(child.tag, str):  # not a comment
            text = _inside(child)
            for tag in filter(None, map(_TAGS.get, child.get("face", local_name(child)).split())):
                text = f"<{tag}>{text}</{tag}>"
            parts.append(text)
        parts.append(escaped(child.tail or ""))
    return "".join(parts)

"""A document's custom properties, in which other programs keep their settings."""

import itertools
import re

from docx.opc.constants import CONTENT_TYPE
from lxml import etree

from docxcite.files.safe_xml import Element
from docxcite.word.editing.archive import Parts

_LONGEST_VALUE = 255
_FORMAT_ID = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}"
_FIRST_ID = 2
# The start of the names, and what the part is called, in transitional and in strict files.
_DIALECTS = {
    False: ("http://schemas.openxmlformats.org/officeDocument/2006/", "custom-properties"),
    True: ("http://purl.oclc.org/ooxml/officeDocument/", "customProperties"),
}


def set_long_property(parts: Parts, name: str, text: str) -> None:
    """In pieces called NAME_1, NAME_2 and so on, in place of any earlier ones, since a value is short."""
    root, (base, _) = _root(parts), _DIALECTS[parts.package.strict]
    for earlier in [each for each in root if re.fullmatch(rf"{re.escape(name)}_\d+", each.get("name", ""))]:
        root.remove(earlier)
    taken = {each.get("pid") for each in root}
    free = (pid for pid in map(str, itertools.count(_FIRST_ID)) if pid not in taken)
    for number, start in enumerate(range(0, len(text), _LONGEST_VALUE), 1):
        tag = f"{{{etree.QName(root).namespace}}}property"
        setting = etree.SubElement(root, tag, fmtid=_FORMAT_ID, pid=next(free), name=f"{name}_{number}")
        etree.SubElement(setting, f"{{{base}docPropsVTypes}}lpwstr").text = text[start : start + _LONGEST_VALUE]


def _root(parts: Parts) -> Element:
    base, kind = _DIALECTS[parts.package.strict]
    if members := parts.package.related(kind, ""):
        return parts.root(members[0])
    names = {None: base + kind, "vt": f"{base}docPropsVTypes"}
    root = etree.Element(f"{{{base}{kind}}}Properties", nsmap=names)  # type: ignore[arg-type]
    parts.add_part("custom", root, f"{base}relationships/{kind}", CONTENT_TYPE.OFC_CUSTOM_PROPERTIES, of_package=True)
    return root

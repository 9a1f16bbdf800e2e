"""Citations that Zotero and Mendeley keep in bookmarks, for documents that pass between Word and LibreOffice."""

from collections import defaultdict

from docxcite.files.safe_xml import Element
from docxcite.read.fields import Field
from docxcite.read.ooxml import W
from docxcite.read.package import Package

_PROGRAMS = {"ZOTERO_BREF_": "ZOTERO_", "Mendeley_Bookmark_": "MENDELEY_"}


def bookmark_fields(root: Element) -> dict[Element, Field]:
    """Each under its w:bookmarkStart and its w:bookmarkEnd. One that runs over several paragraphs is the list."""
    starts = {
        start.get(W + "id"): (start, program)
        for start in root.iter(W + "bookmarkStart")
        for prefix, program in _PROGRAMS.items()
        if start.get(W + "name", "").startswith(prefix)
    }
    fields = {}
    for end in root.iter(W + "bookmarkEnd") if starts else ():
        if end.get(W + "id") in starts and next(end.iterancestors(W + "del", W + "moveFrom"), None) is None:
            start, program = starts[end.get(W + "id")]
            first, last = (next(mark.iterancestors(W + "p"), None) for mark in (start, end))
            is_list = first is None or (first is not last and start.getnext() is not None and _opens(first, start))
            fields[start] = fields[end] = Field(start, program + ("BIBL" if is_list else "ITEM"), end=end)
    return fields


def _opens(paragraph: Element, start: Element) -> bool:
    return next(paragraph.iter(W + "t", start.tag)).tag == start.tag


def stored_codes(package: Package) -> list[Field]:
    """A bookmark has no room for a code, so that is cut up among the file's properties: NAME_1, NAME_2 and so on."""
    pieces: dict[str, dict[int, str]] = defaultdict(dict)
    roots = [package.xml(part) for part in package.related("custom-properties", "")[:1]]
    for setting in (setting for root in roots for setting in root.iterchildren("{*}property")):
        name, _, position = setting.get("name", "").rpartition("_")
        if name.startswith(tuple(_PROGRAMS)) and position.isdecimal():
            pieces[name][int(position[:9])] = setting.findtext("*") or ""
    return [Field(roots[0], "".join(code[at] for at in sorted(code))) for code in pieces.values()]

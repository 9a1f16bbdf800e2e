"""Reading an XML bibliography in which an entry may be broken."""

import re

from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files.decoding import decode
from docxcite.files.safe_xml import parse_xml
from docxcite.formats.imported import Problem

_START_TAG = re.compile(r"<([\w:.-]+)[^<>]*>")


def parse_entries(data: bytes, name: str, entry_tag: str) -> tuple[etree._Element, list[Problem]]:
    """The root with all its entries. If the file is not well-formed, with those that are, each parsed by itself."""
    try:
        return parse_xml(data, name), []
    except DocxciteError as error:
        text = decode(data, name) if isinstance(error.__cause__, etree.XMLSyntaxError) else ""
        opening = _START_TAG.search(text)
        if not opening or "<!ENTITY" in text:
            raise
        root, problems = _salvage(text, opening, name, entry_tag)
        if not len(root):
            raise
        return root, problems or [Problem(name, 0, "the XML is damaged between its entries, so some may be missing.")]


def unknown_vocabulary(name: str) -> DocxciteError:
    return DocxciteError(
        f"{name}: this XML holds neither Word sources nor BibTeX entries, nor records of EndNote or PubMed. "
        "Export it as RIS or BibTeX."
    )


def _salvage(text: str, opening: re.Match[str], name: str, entry_tag: str) -> tuple[etree._Element, list[Problem]]:
    def parse(content: str) -> etree._Element:
        return parse_xml(f"{opening[0]}{content}</{opening[1]}>".encode(), name)

    root, problems, line, counted = parse(""), [], 1, 0
    starts = [found.start() for found in re.finditer(rf"<(?:\w+:)?{entry_tag}[\s>]", text)]
    last_end = text.rfind(f"</{opening[1]}>")
    for start, end in zip(starts, [*starts[1:], last_end if last_end > 0 else len(text)], strict=False):
        line, counted = line + text.count("\n", counted, start), start
        closings = list(re.finditer(rf"</(?:\w+:)?{entry_tag}>", text[start:end]))
        try:
            root.extend(parse(text[start : start + closings[-1].end() if closings else end]))
        except DocxciteError:
            reason = "this entry is not well-formed XML, so it was left out. Look for a bare & or <, or an open tag."
            problems.append(Problem(name, line, reason, text[start:end].strip() or text[start:].strip()))
    return root, problems

"""BibTeX as XML, in the BibTeXML vocabulary: file > entry > TYPE > FIELD.

A field's text is plain Unicode. Where that loses something, such as protected capitals, `latex` holds the BibTeX value.
"""

import re
from collections.abc import Sequence

from lxml import etree

from docxcite.files.xml_text import local_name, serialize, storable
from docxcite.formats.bibtex import Record, layout, to_latex, to_records, to_references, to_unicode
from docxcite.formats.bibtex.latex import from_verbatim
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.xml_entries import parse_entries, unknown_vocabulary
from docxcite.model import Reference

NAMESPACE = "http://bibtexml.sf.net/"
_XML_NAME = re.compile("[a-z][a-z0-9_-]*")
_NOT_LATEX = ("url", "doi", "comment", "file", "crossref", "eprint")
_OTHER = "other"


def write(references: Sequence[Reference]) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}file", nsmap={"bibtex": NAMESPACE})
    for record in to_records(references):
        entry = _child(root, "entry")
        entry.set("id", storable(record.key))
        for attribute, value in (("preamble", record.preamble), ("macros", " ".join(record.macros))):
            if value:
                entry.set(attribute, storable(value))
        body = _child(entry, record.type)
        for name, latex in record.fields.items():
            field = _child(body, name)
            field.text = _plain(name, storable(latex))
            if _latex(name, field.text) != latex:
                field.set("latex", storable(latex))
    etree.indent(root)
    return serialize(root)


def _child(parent: etree._Element, name: str) -> etree._Element:
    if _XML_NAME.fullmatch(name) and name != _OTHER:
        return etree.SubElement(parent, f"{{{NAMESPACE}}}{name}")
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{_OTHER}", name=storable(name))


def _plain(name: str, latex: str) -> str:
    if name == "pages":
        return to_unicode(latex).replace("–", "-")
    return from_verbatim(latex) if name in ("url", "doi") else latex if name in _NOT_LATEX else to_unicode(latex)


def _latex(name: str, text: str) -> str:
    return text if name in _NOT_LATEX else to_latex(text.replace("-", "–") if name == "pages" else text)


def read(data: bytes, name: str) -> Imported:
    """Also takes the simpler form that has no `entry`: TYPE > key and FIELD, with LaTeX as the text."""
    root, problems = parse_entries(data, name, "entry")
    records = []
    for element in [root] if local_name(root) == "entry" else root.iterchildren("{*}*"):
        if record := _record(element):
            records.append(record)
        elif local_name(element) != "metadata":
            reason = f"<{local_name(element)}> is not a BibTeX entry, so it was left out."
            text = etree.tostring(element, encoding="unicode", with_tail=False)
            problems.append(Problem(name, element.sourceline or 0, reason, text))  # type: ignore[arg-type]
    if problems and not records:
        raise unknown_vocabulary(name)
    return Imported(to_references(records, name), problems)


def _record(element: etree._Element) -> Record | None:
    is_wrapped = local_name(element) == "entry"
    body = element.find("{*}*") if is_wrapped else element
    if body is None or not (len(body) or (is_wrapped and not _text(body))):
        return None
    fields: dict[str, str] = {}
    for field in body.iterchildren("{*}*"):
        name = _name(field)
        latex = _value(field, name, is_latex=not is_wrapped)
        fields[name] = fields[name] + (" and " if name in layout.ROLES else ", ") + latex if name in fields else latex
    key = element.get("id") or element.get("key") or ("" if is_wrapped else fields.pop("key", ""))
    if not (is_wrapped or key):
        return None
    return Record(_name(body), key, fields, tuple(element.get("macros", "").split()), element.get("preamble", ""))


def _name(element: etree._Element) -> str:
    return (element.get("name", _OTHER) if local_name(element) == _OTHER else local_name(element)).lower()


def _value(field: etree._Element, name: str, *, is_latex: bool) -> str:
    if people := field.findall("{*}person"):
        return " and ".join(map(_person, people))
    text, latex = _text(field), field.get("latex")
    if latex is not None and " ".join(_plain(name, latex).split()) == text:  # else the text has been edited
        return latex
    return text if is_latex else _latex(name, text)


def _person(person: etree._Element) -> str:
    parts = {local_name(part): _text(part) for part in person.iterchildren("{*}*")}
    groups = (("prelast", "last"), ("lineage",), ("first", "middle"))
    written = (" ".join(filter(None, map(parts.get, group))) for group in groups)
    return to_latex(", ".join(filter(None, written)) or _text(person))


def _text(element: etree._Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())

"""The one XML parser. It resolves no entity, fetches nothing and refuses what would exhaust memory."""

import re

from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.files.decoding import decode

Element = etree._Element

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")


class _NoOutsideFiles(etree.Resolver):
    """Without `collect_ids`, the library asks for the DTD that a DOCTYPE names, whatever `load_dtd` says."""

    def resolve(self, system_url: str, public_id: str, context: object = None) -> object:
        return self.resolve_string(" ", context, base_url=None)


def parse_xml(data: bytes, name: str, classes: etree.ElementClassLookup | None = None) -> Element:
    """`classes` gives elements a library's own classes, such as python-docx's."""
    if len(data) > limits.XML_NODES and data.count(b"<") - data.count(b"</") + data.count(b"=") > limits.XML_NODES:
        raise DocxciteError(
            f"{name}: the file has more than {limits.XML_NODES:,} XML elements and attributes. "
            "Split it into smaller files."
        )
    try:
        root = _parse(data, name, classes)
    except etree.XMLSyntaxError:
        # Editors save XML in another encoding than it declares, or put blank lines before the declaration.
        text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), decode(data, name))
        try:
            root = _parse(text.encode(), name, classes)
        except etree.XMLSyntaxError as error:
            raise _explained(error, name, text) from error
    return root


def _parse(data: bytes, name: str, classes: etree.ElementClassLookup | None) -> Element:
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True, collect_ids=False)
    parser.resolvers.add(_NoOutsideFiles())
    parser.set_element_class_lookup(classes)
    root = etree.fromstring(data, parser)
    doctype = root.getroottree().docinfo.internalDTD
    if doctype is not None and (doctype.entities() or next(root.iter(etree.Entity), None) is not None):  # type: ignore[attr-defined, union-attr, call-overload, unused-ignore]
        raise _has_entities(name)
    return root


def _has_entities(name: str) -> DocxciteError:
    return DocxciteError(f"{name}: the file uses XML entities, which are never resolved. Save it again without them.")


def _explained(error: etree.XMLSyntaxError, name: str, text: str) -> DocxciteError:
    if "<!ENTITY" in text:
        return _has_entities(name)
    if "Excessive depth" in error.msg:
        return DocxciteError(
            f"{name}: the XML is nested more than {limits.XML_DEPTH} levels deep. Copy its text into a new file."
        )
    if not text.strip():
        return DocxciteError(f"{name}: the file is empty. Choose another file, or save it again.")
    cause = " ".join(re.sub(r", line \d+, column \d+$", "", error.msg).split())[:100]
    return DocxciteError(
        f"{name}: the XML is damaged at line {error.lineno} ({cause}). Save it again from the program that made it."
    )

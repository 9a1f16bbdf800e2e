"""Adding references to a b:Sources tree without disturbing what it holds."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files.safe_xml import parse_xml
from docxcite.files.xml_text import local_name
from docxcite.formats.sources.layout import NAMESPACES, PREFIX
from docxcite.formats.sources.tags import make_guid, make_tags
from docxcite.formats.sources.writing import to_element
from docxcite.model import Reference


class Merged(NamedTuple):
    tags: list[str]
    """The tag that cites each reference."""
    added: list[int]
    """The indexes of the references that got a new source."""


def new_root() -> etree._Element:
    return etree.Element(f"{PREFIX}Sources", SelectedStyle="", nsmap=NAMESPACES)  # type: ignore[arg-type]


def parse_root(data: bytes, name: str) -> etree._Element:
    """For a list that is to be written back, so any damage is an error."""
    root = parse_xml(data, name)
    if local_name(root) != "Sources":
        raise DocxciteError(f"{name}: this XML file does not hold Word sources. Choose a Sources.xml that Word wrote.")
    return root


def source_elements(root: etree._Element) -> list[etree._Element]:
    return root.findall("{*}Source")


def tag_of(source: etree._Element) -> str:
    return _text(source, "Tag")


def merge(
    root: etree._Element,
    references: Sequence[Reference],
    present: Mapping[int, etree._Element] | None = None,
    *,
    numbered: bool = False,
    ordered: bool = True,
) -> Merged:
    """Append a source for each reference, but for those whose index `present` maps to a source already there.

    `ordered` numbers the new sources after the old. A master list has no order.
    """
    existing, present = source_elements(root), present or {}
    added = [index for index in range(len(references)) if index not in present]
    new_tags = make_tags([references[index] for index in added], map(tag_of, existing))
    tags = {index: tag_of(source) for index, source in present.items()} | dict(zip(added, new_tags, strict=True))
    guids = Counter(_text(source, "Guid").upper() for source in existing)
    orders = (_text(source, "RefOrder") for source in existing)
    last = max([len(existing), *(int(order) for order in orders if order.isdecimal() and len(order) < 9)])
    for order, index in enumerate(added, last + 1):
        reference = references[index]
        guid = make_guid(reference, guids)
        source = to_element(reference, tags[index], guid, order if ordered else 0, numbered=numbered)
        if not root.tag.startswith(PREFIX):  # strict documents have a namespace of their own
            for element in source.iter():
                element.tag = root.tag.removesuffix("Sources") + local_name(element)
        root.append(source)
    return Merged([tags[index] for index in range(len(references))], added)


def _text(source: etree._Element, element: str) -> str:
    return (source.findtext(f"{{*}}{element}") or "").strip()

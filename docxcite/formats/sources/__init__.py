"""Word's sources: Sources.xml, and the same b:Sources tree inside a document."""

from collections import Counter
from collections.abc import Sequence

from lxml import etree

from docxcite.files.xml_text import local_name, serialize
from docxcite.formats.imported import Imported
from docxcite.formats.sources.layout import NAMESPACE
from docxcite.formats.sources.merging import Merged, merge, new_root, parse_root, source_elements, tag_of
from docxcite.formats.sources.reading import from_element
from docxcite.formats.sources.tags import make_guid, make_tags
from docxcite.formats.sources.writing import to_element
from docxcite.formats.xml_entries import parse_entries, unknown_vocabulary
from docxcite.model import Reference

__all__ = [
    "NAMESPACE",
    "Merged",
    "from_element",
    "is_numbered",
    "make_tags",
    "merge",
    "new_root",
    "parse_root",
    "read",
    "serialize",
    "source_elements",
    "tag_of",
    "to_element",
    "write",
]


def read(data: bytes, name: str) -> Imported:
    """Word's own files break the schema, so nothing is validated."""
    root, problems = parse_entries(data, name, "Source")
    if local_name(root) != "Sources":
        raise unknown_vocabulary(name)
    return Imported([from_element(source, name) for source in source_elements(root)], problems)


def write(references: Sequence[Reference]) -> bytes:
    """A source a line, each serialised by itself, since a tree of them all takes ten times the file's size."""
    root = new_root()
    root.text = "\n"
    head, end_tag = serialize(root).rsplit(b"\n", 2)[:2]
    lines, numbered, guids = [head], is_numbered(references), Counter[str]()
    for order, (reference, tag) in enumerate(zip(references, make_tags(references), strict=True), 1):
        source = to_element(reference, tag, make_guid(reference, guids), order, numbered=numbered)
        lines.append(b"<b:Source>" + etree.tostring(source, encoding="utf-8").partition(b">")[2])
    return b"\n".join([*lines, end_tag, b""])


def is_numbered(references: Sequence[Reference]) -> bool:
    """Whether they were typed as a numbered list, whose author will choose a numbered style in Word."""
    return sum(bool(reference.entry and reference.entry.label) for reference in references) > len(references) / 2

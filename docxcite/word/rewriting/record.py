"""The document's record of the entries that we wrote into it.

Parsing our own output again would lose what the style left out, and might change it a second time.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lxml import etree

from docxcite.files.schema import TEXT, Key, ListOf, MapOf, Object, expect
from docxcite.files.stored import StoredFormat
from docxcite.files.xml_text import storable
from docxcite.formats.provenance import typed_text
from docxcite.formats.sources.tags import OWN_GUID
from docxcite.library.storage.migrations import reference_from_version_1
from docxcite.library.storage.references import REFERENCE
from docxcite.library.storage.repair import repaired
from docxcite.model import Entry, Reference
from docxcite.model.reference import new_id
from docxcite.text.spelling import composed
from docxcite.word.editing.archive import Parts

NAMESPACE = "urn:docxcite:record"
_LONGEST_ENTRY = 3000


@dataclass(frozen=True, slots=True)
class _Stored:
    entries: Mapping[str, Reference] = field(default_factory=dict)
    """By the text that was written, without its number and its spaces."""
    citations: Mapping[str, str] = field(default_factory=dict)
    """Why each citation that stayed as typed was in doubt, by its text. The restyled list no longer shows that."""
    style: str = ""
    settled: frozenset[str] = frozenset()
    """The texts of the citations that are in that style. They stay for as long as the list does."""


def _from_version_1(record: dict[str, Any]) -> None:
    for reference in expect(record.get("entries", {}), dict).values():
        reference_from_version_1(reference)
    for key in record.keys() & {"entries", "citations"}:
        record[key] = {composed(text): each for text, each in expect(record[key], dict).items()}
    record["settled"] = [composed(expect(text, str)) for text in expect(record.get("settled", []), list)]


_SCHEMA = Object(
    _Stored,
    Key("entries", "entries", MapOf(REFERENCE), {}),
    Key("citations", "citations", MapOf(TEXT), {}),
    Key("style", "style", TEXT, ""),
    Key("settled", "settled", ListOf(TEXT, frozenset), []),
)
FORMAT = StoredFormat[_Stored](
    "record", _SCHEMA, "In Word, remove Custom XML Data with File > Info > Inspect Document.", [_from_version_1]
)


class RewriteRecord:
    def __init__(self, parts: Parts) -> None:
        self._parts, package = parts, parts.package
        members = (part for part in package.related("customXml") if NAMESPACE.encode() in package.read(part, 2048))
        self._root = next(map(parts.root, members), None)
        stored = _Stored() if self._root is None else FORMAT.decode((self._root.text or "").encode(), package.name)
        self._entries = dict(stored.entries)
        self.doubtful_citations = dict(stored.citations)
        self.style, self.settled = stored.style, stored.settled

    def recall(self, entry: Entry) -> Reference | None:
        """Only for an entry that still reads as we wrote it. Restyling one that was edited would undo the edit."""
        reference = self._entries.get(_key(typed_text(Reference(entry=entry))))
        return reference and replace(repaired(reference), entry=entry, id=new_id())

    def split(self, entry: Entry) -> list[Entry]:
        """Entries that share a paragraph can be harder to tell apart in their new style."""
        if len(entry.places) != 1 or not self._entries or self.recall(entry):
            return [entry]
        (place,), text = entry.places, entry.text.text
        for gap in re.finditer(r"(?<=[.?!])\s+", text[:_LONGEST_ENTRY]):
            if _key(text[entry.start : gap.start()]) in self._entries:
                first, rest = (
                    replace(place, end=place.start + gap.start()),
                    replace(place, start=place.start + gap.end()),
                )
                tail = replace(entry, text=entry.text.slice(gap.end()), places=(rest,), label="", start=0)
                others = self.split(tail)
                if all(map(self.recall, others)):
                    return [
                        replace(entry, text=entry.text.slice(0, gap.start()), places=(first,), annotation=""),
                        *others,
                    ]
        return [entry]

    def remember(self, text: str, reference: Reference, guid: str) -> None:
        self._entries[_key(text)] = Reference(
            type=reference.type,
            fields=reference.fields,
            names=reference.names,
            et_al=reference.et_al,
            issued=reference.issued,
            accessed=reference.accessed,
            original_date=reference.original_date,
            formatting=reference.formatting,
            key=reference.key,
            extra={**reference.extra, OWN_GUID: guid} if guid else reference.extra,
            status=reference.status,
            doubts=reference.doubts,
            id="",
        )

    def save(self) -> None:
        if self._root is None:
            self._root = etree.Element(f"{{{NAMESPACE}}}record", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
            self._parts.add_custom_xml(self._root)
        stored = _Stored(self._entries, self.doubtful_citations, self.style, self.settled)
        self._root.text = storable(FORMAT.encode(stored, replacing=(self._root.text or "").encode()).decode())


def _key(text: str) -> str:
    """A deleted paragraph mark is read as a space until the change is accepted."""
    return "".join(text.split())

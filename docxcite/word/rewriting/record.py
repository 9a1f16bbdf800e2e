"""The document's record of the entries that we wrote into it.

Parsing our own output again would lose what the style left out, and might change it a second time.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lxml import etree

from docxcite.files.schema import TEXT, Key, ListOf, MapOf, Object, expect
from docxcite.files.stored import StoredFormat
from docxcite.files.xml_text import storable
from docxcite.formats.sources.tags import OWN_GUID
from docxcite.library.carrying import RECALLED
from docxcite.library.placing import squeezed
from docxcite.library.storage.migrations import reference_from_version_1
from docxcite.library.storage.references import REFERENCE
from docxcite.library.storage.repair import repaired
from docxcite.model import Entry, Reference
from docxcite.model.reference import new_id
from docxcite.read.package import Package
from docxcite.text.spelling import composed
from docxcite.word.editing.archive import Parts

NAMESPACE = "urn:docxcite:record"
_LONGEST_ENTRY = 3000


@dataclass(frozen=True, slots=True)
class Record:
    entries: Mapping[str, Reference] = field(default_factory=dict)
    """By the text that was written, without its number and its spaces."""
    citations: Mapping[str, str] = field(default_factory=dict)
    """Why each citation that stayed as typed was in doubt, by its text. The restyled list no longer shows that."""
    style: str = ""
    settled: frozenset[str] = frozenset()
    """The texts of the citations that are in that style. They stay for as long as the list does."""

    def recalled(self, parsed: Reference) -> list[Reference]:
        """What is on record for an entry that still reads as we wrote it, or else its parsed reading."""
        if not (parsed.entry and self.entries):
            return [parsed]
        if whole := self._recall(parsed.entry):
            return [replace(whole, spans=parsed.spans)]
        return self._recall_several(parsed.entry) or [parsed]

    def with_entries(self, written: Iterable[tuple[str, Reference, str]]) -> "Record":
        """Takes each entry's new text, its reference, and the GUID of its source."""
        new = {squeezed(text): _as_recorded(reference, guid) for text, reference, guid in written}
        return replace(self, entries={**self.entries, **new})

    def _recall(self, entry: Entry) -> Reference | None:
        reference = self.entries.get(squeezed(entry.text.text[entry.start :]))
        return reference and replace(repaired(reference), entry=entry, origin=RECALLED, id=new_id())

    def _recall_several(self, entry: Entry) -> list[Reference]:
        """Entries that share a paragraph can be harder to tell apart in their new style."""
        if len(entry.places) != 1:
            return []
        (place,), text = entry.places, entry.text
        for gap in re.finditer(r"(?<=[.?!])\s+", text.text[:_LONGEST_ENTRY]):
            before, after = replace(place, end=place.start + gap.start()), replace(place, start=place.start + gap.end())
            if first := self._recall(replace(entry, text=text.slice(0, gap.start()), places=(before,), annotation="")):
                tail = replace(entry, text=text.slice(gap.end()), places=(after,), label="", start=0)
                if others := [last] if (last := self._recall(tail)) else self._recall_several(tail):
                    return [first, *others]
        return []


def _as_recorded(reference: Reference, guid: str) -> Reference:
    return Reference(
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


def _from_version_1(record: dict[str, Any]) -> None:
    for reference in expect(record.get("entries", {}), dict).values():
        reference_from_version_1(reference)
    for key in record.keys() & {"entries", "citations"}:
        record[key] = {composed(text): each for text, each in expect(record[key], dict).items()}
    record["settled"] = [composed(expect(text, str)) for text in expect(record.get("settled", []), list)]


_SCHEMA = Object(
    Record,
    Key("entries", "entries", MapOf(REFERENCE), {}),
    Key("citations", "citations", MapOf(TEXT), {}),
    Key("style", "style", TEXT, ""),
    Key("settled", "settled", ListOf(TEXT, frozenset), []),
)
FORMAT = StoredFormat[Record](
    "record", _SCHEMA, "In Word, remove Custom XML Data with File > Info > Inspect Document.", [_from_version_1]
)


def read_record(package: Package) -> Record:
    member = _member(package)
    return FORMAT.decode((package.xml(member).text or "").encode(), package.name) if member else Record()


def write_record(parts: Parts, record: Record) -> None:
    if member := _member(parts.package):
        root = parts.root(member)
    else:
        root = etree.Element(f"{{{NAMESPACE}}}record", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
        parts.add_custom_xml(root)
    root.text = storable(FORMAT.encode(record, replacing=(root.text or "").encode()).decode())


def _member(package: Package) -> str:
    return next((part for part in package.related("customXml") if NAMESPACE.encode() in package.read(part, 2048)), "")

"""A package's changed and new parts, and writing them among untouched copies of the others."""

import copy
import itertools
import posixpath
import struct
import uuid
import zipfile
from collections.abc import Mapping
from typing import BinaryIO

from docx.opc.constants import CONTENT_TYPE, NAMESPACE, RELATIONSHIP_TYPE
from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files.safe_xml import Element
from docxcite.read.package import Package

_TYPES = "[Content_Types].xml"
_DATA_STORE = "http://schemas.openxmlformats.org/officeDocument/2006/customXml"
_TRANSITIONAL, _STRICT = (
    "http://schemas.openxmlformats.org/officeDocument/2006/",
    "http://purl.oclc.org/ooxml/officeDocument/",
)
_LOCAL_HEADER = struct.Struct("<4s22xHH")
_SIZES_FOLLOW = 0x08


class Parts:
    """The trees of a package. Only those that come to differ from the file are written anew."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self._roots: dict[str, Element] = {}
        self._as_read: dict[str, bytes] = {}

    def root(self, member: str) -> Element:
        if member not in self._roots:
            self._roots[member] = self.package.xml(member)
            self._as_read[member] = self.package.serialized(self._roots[member])
        return self._roots[member]

    def changed(self) -> dict[str, bytes]:
        written = {member: self.package.serialized(root) for member, root in self._roots.items()}
        return {member: data for member, data in written.items() if data != self._as_read.get(member)}

    def targets(self, member: str) -> dict[str, str]:
        """What a part's relationships point to, by their ids."""
        links = self.root(_listing(member)).iterchildren("*") if self._exists(_listing(member)) else ()
        return {link.get("Id", ""): link.get("Target", "") for link in links}

    def add_custom_xml(self, root: Element) -> None:
        """As Word does it: the item, its properties, the two relationships and a content type."""
        names = ((f"customXml/item{n}.xml", f"customXml/itemProps{n}.xml") for n in itertools.count(1))
        item, properties = next(pair for pair in names if not any(map(self._exists, (*pair, _listing(pair[0])))))
        namespace, schema = self._dialect(_DATA_STORE), self._dialect(etree.QName(root).namespace or "")
        store = etree.Element(f"{{{namespace}}}datastoreItem", nsmap={"ds": namespace})
        store.set(f"{{{namespace}}}itemID", f"{{{str(uuid.uuid5(uuid.NAMESPACE_URL, schema)).upper()}}}")
        schemas = etree.SubElement(store, f"{{{namespace}}}schemaRefs")
        etree.SubElement(schemas, f"{{{namespace}}}schemaRef", {f"{{{namespace}}}uri": schema})
        self._roots |= {item: root, properties: store}
        self._relate(item, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS, properties)
        self._relate(self.package.main_part, RELATIONSHIP_TYPE.CUSTOM_XML, item)
        self._declare(properties, CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES)
        self._declare(item, CONTENT_TYPE.XML)
        self._declare(_listing(item), CONTENT_TYPE.OPC_RELATIONSHIPS)

    def add_part(
        self, name: str, root: Element, relationship: str, content_type: str, *, of_package: bool = False
    ) -> None:
        """A part of which a document has only one, such as "comments", beside the main part or the properties."""
        main = "" if of_package else self.package.main_part
        folder = "docProps" if of_package else posixpath.dirname(main)
        numbers = itertools.chain([""], map(str, itertools.count(2)))
        members = (posixpath.join(folder, f"{name}{number}.xml") for number in numbers)
        member = next(member for member in members if not self._exists(member))
        for link in list(self.root(_listing(main))) if self._exists(_listing(main)) else ():
            if link.get("Type") == self._dialect(relationship):  # it leads to a part that is gone
                self.root(_listing(main)).remove(link)
        self._roots[member] = root
        self._relate(main, relationship, member)
        self._declare(member, content_type)

    def _exists(self, member: str) -> bool:
        return member in self._roots or member in self.package

    def _dialect(self, name: str) -> str:
        return name.replace(_TRANSITIONAL, _STRICT) if self.package.strict else name

    def _relate(self, source: str, kind: str, target: str) -> None:
        namespace, listing = NAMESPACE.OPC_RELATIONSHIPS, _listing(source)
        if not self._exists(listing):
            self._roots[listing] = etree.Element(f"{{{namespace}}}Relationships", nsmap={None: namespace})  # type: ignore[dict-item]
        root = self.root(listing)
        taken = {link.get("Id") for link in root}
        name = next(name for n in itertools.count(1) if (name := f"rId{n}") not in taken)
        path = posixpath.relpath(f"/{target}", f"/{posixpath.dirname(source)}")
        etree.SubElement(root, f"{{{namespace}}}Relationship", Id=name, Type=self._dialect(kind), Target=path)

    def _declare(self, member: str, content_type: str) -> None:
        root, extension = self.root(_TYPES), member.rpartition(".")[2]
        defaults = {(rule.get("Extension", "").lower(), rule.get("ContentType")) for rule in root}
        for stale in [rule for rule in root if rule.get("PartName", "").lower() == f"/{member}".lower()]:
            root.remove(stale)
        if (extension, content_type) not in defaults:
            tag = f"{{{NAMESPACE.OPC_CONTENT_TYPES}}}Override"
            etree.SubElement(root, tag, PartName=f"/{member}", ContentType=content_type)


def _listing(member: str) -> str:
    folder, file = posixpath.split(member)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def write_copy(package: Package, changed: Mapping[str, bytes], output: BinaryIO) -> None:
    pending = {member.lower(): member for member in changed}
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for info in {info.filename: info for info in package.zip.infolist()}.values():
            if member := pending.pop(info.filename.replace("\\", "/").lower(), ""):
                archive.writestr(zipfile.ZipInfo(info.filename), changed[member], zipfile.ZIP_DEFLATED)
            else:
                _copy_packed(package, info, archive, output)
        for member in pending.values():
            archive.writestr(zipfile.ZipInfo(member), changed[member], zipfile.ZIP_DEFLATED)


def _copy_packed(package: Package, info: zipfile.ZipInfo, archive: zipfile.ZipFile, output: BinaryIO) -> None:
    """Copy a member without unpacking it, which zipfile cannot: a picture costs no memory and hardly any time."""
    damaged = DocxciteError(f"{package.name}: its part {info.filename} is damaged. Use Word's Open and Repair.")
    source = package.zip.fp
    assert source is not None
    source.seek(max(info.header_offset, 0))
    signature, *lengths = _LOCAL_HEADER.unpack(source.read(_LOCAL_HEADER.size).ljust(_LOCAL_HEADER.size))
    if signature != b"PK\x03\x04":
        raise damaged
    source.seek(sum(lengths), 1)
    twin = copy.copy(info)
    twin.flag_bits &= ~_SIZES_FOLLOW
    twin.extra, twin.header_offset = b"", output.tell()
    output.write(twin.FileHeader())
    left = info.compress_size
    while left:
        if not (chunk := source.read(min(left, 2**20))):
            raise damaged
        left -= output.write(chunk)
    archive.filelist.append(twin)
    archive.start_dir = output.tell()

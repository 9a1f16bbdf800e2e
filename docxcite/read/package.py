"""The one opener of Word's zip files. It unpacks only the parts that are asked for, within the limits."""

import io
import posixpath
import re
import struct
import zipfile
import zlib
from pathlib import Path
from typing import BinaryIO, Self
from urllib.parse import unquote

from docx.oxml.parser import element_class_lookup
from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files import limits, unreadable
from docxcite.files.safe_xml import Element, parse_xml
from docxcite.read.ooxml import BIBLIOGRAPHY_NAMESPACE, MATH, W_NAMESPACE, W

_FROM_STRICT = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W_NAMESPACE.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/math": MATH.strip("{}").encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/bibliography": BIBLIOGRAPHY_NAMESPACE.encode(),
}
_TO_STRICT = {transitional: strict for strict, transitional in _FROM_STRICT.items()}
_NAMESPACE = re.compile(rb"""(xmlns(?::[\w.-]+)?\s*=\s*["'])([^"']+)""")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, ValueError, OverflowError)


class Package:
    """Use it in a `with` block: on Windows an open file cannot be replaced."""

    def __init__(self, source: Path | bytes, name: str = "") -> None:
        self.name = name or str(source if isinstance(source, Path) else "document")
        self._unpacked: dict[str, int] = {}
        try:
            self._file: BinaryIO = source.open("rb") if isinstance(source, Path) else io.BytesIO(source)
        except OSError as error:
            raise unreadable(Path(self.name), error) from error
        try:
            self.zip = self._open_zip()
            # Part names ignore case, and some writers use backslashes.
            self._members = {info.filename.replace("\\", "/").lower(): info for info in self.zip.infolist()}
            self.main_part = self._find_main_part()
        except BaseException:
            self._file.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def __contains__(self, member: str) -> bool:
        return member.lower() in self._members

    def read(self, member: str, size: int | None = None) -> bytes:
        """A part's bytes, or only the first `size` of them."""
        info = self._members.get(member.replace("\\", "/").lower())
        if info is None or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise self._damaged()
        if info.flag_bits & 1:
            raise password_protected(self.name)
        if size is None:
            size = self._unpacked[info.filename] = info.file_size
            if sum(self._unpacked.values()) > limits.UNPACKED_BYTES:
                raise self._too_large(f"its text unpacks to more than {limits.UNPACKED_BYTES // limits.MB} MB")
        try:
            with self.zip.open(info) as part:
                return part.read(size)  # never more than was declared, whatever the stream holds
        except (*_ZIP_FAULTS, OSError) as error:
            raise self._damaged() from error

    def xml(self, member: str) -> Element:
        """A fresh tree of a part. Strict OOXML comes in the usual namespaces; `serialized` turns it back."""
        return self.parsed(self.read(member))

    def parsed(self, data: bytes) -> Element:
        """Its elements have python-docx's classes, in Strict files too."""
        return parse_xml(_with_namespaces(data, _FROM_STRICT) if self.strict else data, self.name, element_class_lookup)

    def serialized(self, root: Element) -> bytes:
        data = etree.tostring(root, encoding="UTF-8", xml_declaration=True, standalone=True)
        return _with_namespaces(data, _TO_STRICT) if self.strict else data

    def related(self, kind: str, member: str | None = None) -> list[str]:
        """The parts of one kind ("styles", "footnotes", "customXml") that a part, or the main part, refers to."""
        folder, file = posixpath.split(self.main_part if member is None else member)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self:
            return []
        targets = (
            posixpath.normpath(posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))).lstrip("/")
            for link in parse_xml(self.read(listing), self.name).iterchildren("{*}Relationship")
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External"
        )
        found = (self._members.get(path.lower()) or self._members.get(unquote(path).lower()) for path in targets)
        return list(dict.fromkeys(info.filename.replace("\\", "/") for info in found if info))

    def main_xml(self) -> Element:
        root = self.xml(self.main_part)
        if root.tag != W + "document":
            raise self._not_word()
        return root

    def sources_parts(self) -> list[str]:
        """The parts that hold Word's own source list."""
        heads = ((part, self.read(part, 2048).replace(b"\x00", b"")) for part in self.related("customXml"))
        return [part for part, head in heads if re.search(rb"<(\w+:)?Sources\s[^>]*/bibliography[\"']", head)]

    def _open_zip(self) -> zipfile.ZipFile:
        try:
            size = self._file.seek(0, io.SEEK_END)
            if size > limits.WORD_FILE_BYTES:
                raise self._too_large(f"the file is larger than {limits.WORD_FILE_BYTES // limits.MB} MB")
            self._file.seek(max(0, size - 2**17))
            if _directory_bytes(self._file.read()) > limits.PACKAGE_MEMBERS * 100:
                raise self._too_large(f"it holds more than {limits.PACKAGE_MEMBERS:,} parts")
            return zipfile.ZipFile(self._file)
        except (*_ZIP_FAULTS, OSError) as error:
            raise self._damaged() from error

    def _find_main_part(self) -> str:
        part = next(iter(self.related("officeDocument", "")), "word/document.xml")
        if part not in self:
            raise self._damaged() if any(name.startswith("word/") for name in self._members) else self._not_word()
        if part.startswith(("xl/", "ppt/")):
            raise self._not_word()
        self.strict = b"purl.oclc.org/ooxml/wordprocessingml/main" in self.read(part, 16384)
        return part

    def _damaged(self) -> DocxciteError:
        return DocxciteError(
            f"{self.name}: the file is cut short or damaged. Copy or download it again, or use Word's Open and Repair."
        )

    def _not_word(self) -> DocxciteError:
        return DocxciteError(f"{self.name}: this is not a Word document. Save its text as .docx or as plain text.")

    def _too_large(self, cause: str) -> DocxciteError:
        return DocxciteError(f"{self.name}: {cause}. Copy the reference list into a new document.")


def password_protected(name: str) -> DocxciteError:
    return DocxciteError(f"{name}: the file is protected by a password. Open it in Word and save a copy without one.")


def _directory_bytes(tail: bytes) -> int:
    """The size of the zip's table of contents, at about 100 bytes a member. zipfile would load all of it."""
    end, end64 = tail.rfind(b"PK\x05\x06"), tail.rfind(b"PK\x06\x06")
    if end64 >= 0 and tail[end - 20 : end - 16] == b"PK\x06\x07":
        return int.from_bytes(tail[end64 + 40 : end64 + 48], "little")
    return int.from_bytes(tail[end + 12 : end + 16], "little") if end >= 0 else 0


def _with_namespaces(data: bytes, table: dict[bytes, bytes]) -> bytes:
    return _NAMESPACE.sub(lambda found: found[1] + table.get(found[2], found[2]), data)

"""Opening a file by what it holds, since names mislead: a .doc may be RTF, and a .docx a PDF."""

import contextlib
import io
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.files.decoding import decode_with_details
from docxcite.read.document import Document
from docxcite.read.plain_text import text_document

if TYPE_CHECKING:
    from docx.document import Document as OpenDocument

WORD_SUFFIXES = (".docx", ".docm", ".dotx", ".dotm")
CONVERTED_SUFFIXES = (".doc", ".dot", ".rtf", ".odt")
_KINDS = {
    "a PDF": ".pdf", "a web page": ".html .htm .xhtml", "Markdown": ".md .markdown .qmd .rmd", "LaTeX": ".tex .bbl .ltx"
}  # fmt: skip
_KIND_OF_SUFFIX = {suffix: kind for kind, suffixes in _KINDS.items() for suffix in suffixes.split()}
READ_ONLY_SUFFIXES = tuple(_KIND_OF_SUFFIX)
"""Of documents that cannot be written back."""
STANDARD_INPUT = "standard input"
OPEN_DOCUMENT = "document"
"""The name of a python-docx Document, which does not know its file."""

_ZIP, _OLD_OFFICE, _RTF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf"
_HEAD = 1024
_TELLING_CHARACTERS = 2_000_000
_HTML = re.compile(r"(?i)\A\s*(?:<\?xml[^>]*>\s*)?<(?:!DOCTYPE html|html|head|body|meta)[\s>]")
_END_TAG = re.compile(r"(?i)</(?:p|li|div|i|em)>")
_LATEX = re.compile(r"(?m)^[ \t]*\\(?:bibitem\s*[{\[]|begin\{thebibliography\}|documentclass\b)")
# *Tides*, **Tides**, _Tides_, [Tides](https://example.org)
_MARKDOWN = re.compile(r"(?<=[ \t(“\"])(\*{1,3}|_{1,2})[^\W_][^*_\n]{1,300}(?<! )\1(?!\w)|\]\(https?://")
_LINES_FOR_A_MARK = 10
"""Text with less Markdown than this has its stars for another reason."""
_DECLARED_ENCODING = re.compile(rb"(?i)<meta[^<>]{0,80}charset=[\"']?([\w-]+)")


def read_document(path: Path) -> Document:
    """`Path("-")` is standard input."""
    if str(path) == "-":
        return document_from_bytes(read_standard_input(), STANDARD_INPUT)
    if path.name.startswith("~$"):
        raise DocxciteError(f'{path}: this is Word\'s lock file. Choose the document itself, whose name has no "~$".')
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD) if file.seekable() else b""
            piped = b"" if file.seekable() else file.read(files.MAX_TEXT_BYTES + 1)
    except OSError as error:
        raise files.unreadable(path, error) from error
    if head.startswith(_ZIP) and not _converted_suffix(head):
        return _read_word(path, str(path), path.name)
    limit = limits.CONVERTED_FILE_BYTES if _converted_suffix(head) else files.MAX_TEXT_BYTES
    return document_from_bytes(_within_limit(piped, str(path)) or files.read_bytes(path, limit), str(path))


def read_open_document(document: "OpenDocument") -> Document:
    """A python-docx Document as it is now. A copy is read, so the limits hold and the object stays as it is."""
    from docx.document import Document as OpenDocument

    if not isinstance(document, OpenDocument):
        raise DocxciteError(
            f"A {type(document).__name__} object cannot be read. Give a path or a python-docx Document."
        )
    saved = io.BytesIO()
    document.save(saved)
    return _read_word(saved.getvalue(), OPEN_DOCUMENT, OPEN_DOCUMENT)


def read_standard_input() -> bytes:
    return _within_limit(sys.stdin.buffer.read(files.MAX_TEXT_BYTES + 1) if sys.stdin else b"", STANDARD_INPUT)


def document_from_bytes(data: bytes, shown: str, *, as_plain_text: bool = False) -> Document:
    """`shown` is the file's name or path, for messages. `as_plain_text` takes any markup for text."""
    name, suffix = Path(shown).name, Path(shown).suffix.lower()
    if not data:
        raise DocxciteError(f"{shown}: the file is empty. Choose another file, or save it again.")
    if kind := _converted_suffix(data[:_HEAD]):
        return _read_converted(data, kind, shown)
    if data.startswith(_ZIP):
        return _read_word(data, shown, name)
    if is_pdf(data):
        from docxcite.read.pdf import read_pdf

        return read_pdf(data, shown)
    if suffix in WORD_SUFFIXES:
        raise DocxciteError(
            f"{shown}: this is not a Word document, or it is damaged. Open it in Word and save it again as .docx."
        )
    if suffix in CONVERTED_SUFFIXES and data.lstrip(b"\xef\xbb\xbf \r\n").startswith((b"<", b"MIME-Version")):
        return _read_converted(data, suffix, shown)  # web pages and Word 2003 XML go by the name .doc
    text, _, _, warning = decode_with_details(data, shown)
    if warning and (declared := _DECLARED_ENCODING.search(data[: 4 * _HEAD])):
        with contextlib.suppress(LookupError, ValueError):  # as browsers do, Latin-1 is read as Windows has it
            text, warning = data.decode(re.sub(r"(?i)\Aiso-8859-1\Z", "cp1252", declared[1].decode())), ""
    document = text_document(text, shown) if as_plain_text else document_from_text(text, shown)
    return replace(document, name=name, warnings=tuple(filter(None, [warning])))


def document_from_text(text: str, name: str) -> Document:
    """HTML, Markdown or LaTeX, by the name's suffix or by the text's own marks. Else plain text."""
    kind = _KIND_OF_SUFFIX.get(Path(name).suffix.lower(), "")
    kind = kind if kind not in ("", "a PDF") else _markup_of(text[-_TELLING_CHARACTERS:])
    if kind == "a web page":
        from docxcite.read.html import html_document

        return html_document(text, name)
    if kind == "Markdown":
        from docxcite.read.markdown import markdown_document

        return markdown_document(text, name)
    if kind == "LaTeX":
        from docxcite.read.latex import latex_document

        return latex_document(text, name)
    return text_document(text, name)


def is_pdf(data: bytes) -> bool:
    return data[:_HEAD].lstrip(b"\xef\xbb\xbf\0 \t\r\n").startswith(b"%PDF-")


def not_rewritable(path: Path) -> DocxciteError:
    """For a document that is no Word file."""
    if kind := _KIND_OF_SUFFIX.get(path.suffix.lower()):
        return DocxciteError(
            f"{path}: this is {kind}, which is read but cannot be written back. "
            "Export its references, or put its text into a Word document (.docx)."
        )
    return DocxciteError(f"{path}: only a .docx file can be rewritten. Open it in Word and save it as .docx.")


def _markup_of(text: str) -> str:
    if "\\" in text and _LATEX.search(text):
        return "LaTeX"
    if "<" in text and (_HTML.match(text) or len(_END_TAG.findall(text)) > text.count("\n") // _LINES_FOR_A_MARK):
        return "a web page"
    has_marks = "*" in text or "_" in text or "](" in text
    lines = sum(map(bool, map(str.strip, text.splitlines()))) if has_marks else 0
    return "Markdown" if has_marks and len(_MARKDOWN.findall(text)) > lines // _LINES_FOR_A_MARK else ""


def _within_limit(data: bytes, shown: str) -> bytes:
    if len(data) > files.MAX_TEXT_BYTES:
        raise DocxciteError(f"{shown}: it is larger than {files.MAX_TEXT_BYTES // limits.MB} MB. Give it in parts.")
    return data


def _converted_suffix(head: bytes) -> str:
    if head.startswith(_ZIP):
        return ".odt" if b"application/vnd.oasis.opendocument.text" in head[:100] else ""
    return ".doc" if head.startswith(_OLD_OFFICE) else ".rtf" if head.startswith(_RTF) else ""


def _read_converted(data: bytes, suffix: str, shown: str) -> Document:
    from docxcite.read.libreoffice import convert_to_docx
    from docxcite.read.package import password_protected

    if data.startswith(_OLD_OFFICE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise password_protected(shown)
    return _read_word(convert_to_docx(data, suffix, shown), shown, Path(shown).name)


def _read_word(source: Path | bytes, shown: str, name: str) -> Document:
    from docxcite.read.package import Package
    from docxcite.read.word_file import read_package

    with Package(source, shown) as package:
        return read_package(package, name)

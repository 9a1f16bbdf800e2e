"""Bytes to text, for every text input. Line endings are left as they are."""

import codecs
import re
from typing import NamedTuple

from docxcite.errors import DocxciteError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAMPLE = 65536


class Decoded(NamedTuple):
    text: str
    encoding: str
    """A Python codec's name."""
    mark: bytes = b""
    """The byte-order mark that the file starts with."""
    warning: str = ""
    """Set when the encoding had to be guessed."""


def decode(data: bytes, name: str) -> str:
    return decode_with_details(data, name).text


def decode_with_details(data: bytes, name: str) -> Decoded:
    if data.startswith(b"%PDF-"):
        raise DocxciteError(f"{name}: this is a PDF, where text is needed. Convert it first.")
    mark, encoding = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", _unmarked_encoding(data)))
    body = data[len(mark) :]
    try:
        decoded = Decoded(body.decode(encoding), encoding, mark)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" and mark:
            raise DocxciteError(f"{name}: the text is cut short or damaged. Save it again as UTF-8.") from error
        _refuse_binary(body[:_SAMPLE].decode("latin-1"), name)
        text, encoding = _decode_legacy(body)
        warning = f"{name} is not UTF-8 and was read as {encoding}. If letters look wrong, save it as UTF-8."
        decoded = Decoded(text, encoding, mark, warning)
    # DOS editors end a file with Ctrl-Z, and a mark is doubled when a marked file is saved again carelessly.
    text = decoded.text.rstrip("\x00\x1a").lstrip("\ufeff")
    _refuse_binary(text[:_SAMPLE], name)
    return decoded._replace(text=text)


def _unmarked_encoding(data: bytes) -> str:
    """UTF-16 shows by its spaces and digits, whose high byte is zero."""
    sample = data[:_SAMPLE].rstrip(b"\x00")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 20 > len(sample) and min(even, odd) * 5 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _refuse_binary(sample: str, name: str) -> None:
    if len(_CONTROLS.findall(sample)) > 2 + len(sample) // 50:
        raise DocxciteError(f"{name}: this is not a text file. Save it as .docx or as plain text.")


def _decode_legacy(data: bytes) -> tuple[str, str]:
    from docxcite.files.code_pages import guess_code_page

    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    valid = len(text) - len(text.encode("ascii", "ignore")) - strays
    if valid >= strays * 2:  # UTF-8, with something pasted in from an older file
        return _STRAY_BYTE.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text), "utf-8"
    encoding = guess_code_page(data)
    return data.decode(encoding, "replace"), encoding

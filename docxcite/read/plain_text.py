"""Plain or pasted text as a Document, one paragraph a line."""

import re

from docxcite.files import limits
from docxcite.garbage_collector import without_collection
from docxcite.model import StyledText
from docxcite.read.composition import composition_of
from docxcite.read.document import Document, Paragraph

_LINE_END = re.compile("\r\r?\n|[\n\r\v\f\u2028\u2029]")
_COLOUR_CODE = re.compile("\x1b\\[[0-9;]*m")  # in text that was saved from a terminal
# XML cannot hold these, so no export could.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")


@without_collection()
def text_document(text: str, name: str) -> Document:
    lines = _LINE_END.split(_UNPRINTABLE.sub(" ", _COLOUR_CODE.sub("", text)), maxsplit=limits.PARAGRAPHS + 1)
    if not lines[-1]:
        lines.pop()
    limits.check_paragraphs(len(lines), name)
    return Document(name, tuple(_paragraph(line, ordinal) for ordinal, line in enumerate(lines)))


def _paragraph(line: str, ordinal: int) -> Paragraph:
    if composition := composition_of(line):
        return Paragraph(composition.composed_text(StyledText(line)), "", ordinal, composition=composition)
    return Paragraph(StyledText(line), "", ordinal)

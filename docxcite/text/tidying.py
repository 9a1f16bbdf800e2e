"""Text without the invisible characters that copying leaves behind."""

import re

from docxcite.text.spelling import composed

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\ufeff]")
_ODD_SPACE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xa0\u202f]")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def tidy(text: str) -> str:
    """With its accents joined to their letters, and no space at its ends."""
    return tidy_spaces(text).strip()


def tidy_spaces(text: str) -> str:
    """As `tidy`, for a piece of a longer text, whose spaces at the ends count."""
    text = composed(text)
    return text if text.isprintable() else _HALF_CHARACTER.sub("\ufffd", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))

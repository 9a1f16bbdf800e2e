"""Values as other programs store them."""

import re

ISSN = re.compile(r"[0-9]{4}-?[0-9]{3}[0-9Xx]")
_DOI_PREFIX = re.compile(r"(?i)\A(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:\s*)")
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\ufeff]")
_ODD_SPACE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xa0\u202f]")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def tidy(text: str) -> str:
    """Without the invisible characters that copying and pasting leave behind."""
    if text.isprintable():
        return text.strip()
    return _HALF_CHARACTER.sub("\ufffd", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))).strip()


def bare_doi(text: str) -> str:
    return text if text.startswith("10.") else _DOI_PREFIX.sub("", text)

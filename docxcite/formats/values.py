"""Values as other programs store them."""

import re
from collections.abc import Mapping

from docxcite.model import StyledText
from docxcite.model.types import FORMATTED_FIELDS, TYPES
from docxcite.text.spelling import composed
from docxcite.text.years import RECENT_YEAR

_UNLISTED_TYPES = """bill broadcast classic collection entry entry-dictionary entry-encyclopedia event figure hearing
    map musical_score pamphlet periodical personal_communication post post-weblog regulation review
    review-book speech standard treaty"""
CSL_TYPES = (*TYPES, *_UNLISTED_TYPES.split())
_SHORTEST_TYPED = 40
TYPED_REFERENCE = re.compile(rf"\s*+(?![%@])(?=.{{{_SHORTEST_TYPED}}}).*\b{RECENT_YEAR}")
"""A line with a year, among the records of a file: "Lee, A. (2020). Tides of the north. Leeds: Larkfield"."""
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\ufeff]")
_ODD_SPACE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\xa0\u202f]")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def formatting_of(values: Mapping[str, StyledText]) -> dict[str, StyledText]:
    return {name: text for name, text in values.items() if name in FORMATTED_FIELDS and not text.is_plain}


def tidy(text: str) -> str:
    """With its accents joined to their letters, and without the invisible characters that copying leaves behind."""
    text = composed(text)
    if text.isprintable():
        return text.strip()
    return _HALF_CHARACTER.sub("\ufffd", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))).strip()

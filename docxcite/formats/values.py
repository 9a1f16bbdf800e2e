"""Values as other programs store them."""

import re
from collections.abc import Mapping

from docxcite.model import StyledText
from docxcite.model.types import FORMATTED_FIELDS, TYPES
from docxcite.text.years import RECENT_YEAR

_UNLISTED_TYPES = """bill broadcast classic collection entry entry-dictionary entry-encyclopedia event figure hearing
    map musical_score pamphlet periodical personal_communication post post-weblog regulation review
    review-book speech standard treaty"""
CSL_TYPES = (*TYPES, *_UNLISTED_TYPES.split())
_RANGE_DASH = re.compile(r"(?<=\w) ?[-–—]+ ?(?=\w)")
_SHORTEST_TYPED = 40
TYPED_REFERENCE = re.compile(rf"\s*+(?![%@])(?=.{{{_SHORTEST_TYPED}}}).*\b{RECENT_YEAR}")
"""A line with a year, among the records of a file: "Lee, A. (2020). Tides of the north. Leeds: Larkfield"."""


def page_range(first: str, last: str) -> str:
    """The first may hold the whole range already."""
    first = _RANGE_DASH.sub("-", first)
    return first if first == last or first.endswith(f"-{last}") else "-".join(filter(None, (first, last)))


def formatting_of(values: Mapping[str, StyledText]) -> dict[str, StyledText]:
    return {name: text for name, text in values.items() if name in FORMATTED_FIELDS and not text.is_plain}

"""The readings of one entry, field by field, and the words in which they differ."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from docxcite.library import editing, selecting
from docxcite.library.shown_values import shown_value
from docxcite.model import Reference, Span, StyledText
from docxcite.model.types import FIELD_LABELS


class ComparedField(NamedTuple):
    field: str
    """A field's name, or "type"."""
    value: StyledText
    """On one line."""
    differs: bool
    doubted: bool
    marked: Span
    """The words of the value to look at."""


def compared_fields(readings: Sequence[Reference]) -> list[str]:
    filled = (field for each in readings for field in editing.filled_fields(each))
    return list(dict.fromkeys(("type", *filled, *sorted(_doubted(readings) & FIELD_LABELS.keys()))))


def compare(readings: Sequence[Reference], at: int) -> list[ComparedField]:
    """The first reading is marked where any other differs, and the others only where they differ from it."""
    lines, doubted = [], _doubted(readings)
    for field in compared_fields(readings):
        values = [shown_value(each, field) for each in readings]
        text = values[at].text
        rivals = {each.text for each in (values[:1] if at else values)} - {text}
        differs = bool(rivals and (text or at))
        lines.append(ComparedField(field, values[at], differs, field in doubted, _difference(text, rivals)))
    return lines


def _doubted(readings: Sequence[Reference]) -> set[str]:
    """Where there are several readings, their differences show what is in doubt."""
    return {doubt.field for doubt in readings[0].doubts} if len(readings) == 1 else set()


def _shared_length(texts: list[list[str]]) -> int:
    return sum(len(words[0]) for words in takewhile(lambda words: len(set(words)) == 1, zip(*texts, strict=False)))


def _difference(value: str, rivals: set[str]) -> Span:
    """The words between the beginning and the end that all share, or else the word at the cut.

    Beside "Mud", it is ". A history" in "Mud. A history", and the other way round it is "Mud".
    """
    words = [re.findall(r"\w+|\W", each) for each in (value, *rivals)]
    start, end = _shared_length(words), len(value) - _shared_length([each[::-1] for each in words])
    spans = selecting.words(value) or [(0, len(value))]
    return (start, end) if start < end else next((span for span in spans if span[1] >= min(start, end)), spans[-1])

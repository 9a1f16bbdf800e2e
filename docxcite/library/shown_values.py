"""A field's value for looking at, with its italic, raised and lowered text."""

import re
from dataclasses import replace

from docxcite.model import Reference, StyledText
from docxcite.model.types import type_of


def shown_value(reference: Reference, field: str, limit: int = 300) -> StyledText:
    """On one line, and cut with "…" after `limit` characters. The field may be "type"."""
    value = StyledText(type_of(reference.type).label) if field == "type" else reference.styled(field)
    shown = value.slice(0, limit)
    return replace(shown, text=re.sub(r"\s", " ", shown.text) + ("…" if len(value) > limit else ""))

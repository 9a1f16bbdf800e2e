"""Dates, as people type them and as files store them."""

from docxcite.text.dates.parts import (
    from_parts,
    from_text,
    is_foreign_month,
    month_number,
    to_iso,
    to_parts,
    to_text,
    year_range,
)
from docxcite.text.dates.sense import has_real_day, is_likely_year, is_part_of_a_year, stands_for_a_year
from docxcite.text.dates.typed import parse_date, without_original

__all__ = [
    "from_parts",
    "from_text",
    "has_real_day",
    "is_foreign_month",
    "is_likely_year",
    "is_part_of_a_year",
    "month_number",
    "parse_date",
    "stands_for_a_year",
    "to_iso",
    "to_parts",
    "to_text",
    "without_original",
    "year_range",
]

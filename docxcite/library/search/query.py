"""What a user asks for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from docxcite.errors import DocxciteError
from docxcite.text.years import ANY_YEAR

MAX_QUERY_LENGTH = 1000
BOXES = {
    "author": "Author or editor",
    "title": "Title",
    "book_title": "Book title",
    "journal": "Journal",
    "text": "Any field",
}
OPTIONS = {"match_case": "Match case", "whole_words": "Whole words", "whole_field": "Whole field"}
_TO = r"(?:[-–—:]+|\.\.)"
_YEAR_RANGE = re.compile(rf"(.*?){_TO}(.*)")
# 2020, 1990s, 2000-2010, 2000-10, 2000- and -2010, but not the ISSN 1234-5678
_ONLY_YEARS = re.compile(rf"{ANY_YEAR}(?:(?<=0)s| ?{_TO} ?(?:{ANY_YEAR}|[0-9]{{2}})?)?|{_TO} ?{ANY_YEAR}")


@dataclass(frozen=True, slots=True)
class Query:
    """An entry must meet every part that is filled."""

    text: str = ""
    """Words that may be in any field."""
    author: str = ""
    title: str = ""
    book_title: str = ""
    journal: str = ""
    year_from: int | None = None
    year_to: int | None = None
    match_case: bool = False
    whole_words: bool = False
    whole_field: bool = False

    @classmethod
    def from_form(cls, typed: Mapping[str, str]) -> Self:
        """From text under this class's field names. Any text turns an option on."""
        values: dict[str, Any] = {name: typed.get(name, "") for name in BOXES}
        values |= {name: parse_year(typed.get(name, "")) for name in ("year_from", "year_to")}
        values |= {name: bool(typed.get(name)) for name in OPTIONS}
        return cls(**values)

    @classmethod
    def narrowing(cls, text: str) -> Self:
        """For a box that narrows results: a year or a range of years filters by year, and other text is words."""
        if not _ONLY_YEARS.fullmatch(text.strip()):
            return cls(text=text)
        first, last = parse_year_range(text)
        return cls(year_from=first, year_to=last)

    def __bool__(self) -> bool:
        return bool(self.describe())

    def describe(self) -> str:
        """Such as "title: moon; years: 1980 to 1989"."""
        parts = [f"{label}: {text.strip()}" for label, text in self._texts().items() if text.strip()]
        if self.year_from is not None or self.year_to is not None:
            first, last = ("any" if year is None else year for year in (self.year_from, self.year_to))
            parts.append(f"year: {first}" if first == last else f"years: {first} to {last}")
        return "; ".join(parts)

    def check(self) -> None:
        if any(len(text) > MAX_QUERY_LENGTH for text in self._texts().values()):
            raise DocxciteError(f"The search is longer than {MAX_QUERY_LENGTH} characters. Use fewer words.")
        if self.year_from is not None and self.year_to is not None and self.year_from > self.year_to:
            raise DocxciteError(f"The years run backwards ({self.year_from} to {self.year_to}). Put the earlier first.")

    def _texts(self) -> dict[str, str]:
        return {label.lower(): getattr(self, name) for name, label in BOXES.items()}


def parse_year(text: str) -> int | None:
    """None for an empty box."""
    if not (text := text.strip()):
        return None
    if not re.fullmatch(r"\d{1,4}", text):
        raise DocxciteError(f'"{text[:40]}" is not a year. Use digits, such as 1998.')
    return int(text)


def parse_year_range(text: str) -> tuple[int | None, int | None]:
    """Reads "1998", "1990-1999", "1990-99", "1990s", "1990-" and "-1999"."""
    if decade := re.fullmatch(r"(\d{3}0)s", text.strip()):
        return int(decade[1]), int(decade[1]) + 9
    if not (match := _YEAR_RANGE.fullmatch(text)):
        return parse_year(text), parse_year(text)
    first, last = parse_year(match[1]), parse_year(match[2])
    if first and first >= 1000 and last is not None and last < 100:
        last = first + (last - first) % 100
    return first, last

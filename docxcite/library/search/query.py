"""What a user asks for."""

import re
from dataclasses import dataclass

from docxcite.errors import DocxciteError

MAX_QUERY_LENGTH = 1000
_YEAR_RANGE = re.compile(r"(.*?)(?:[-–—:]+|\.\.)(.*)")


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

    def __bool__(self) -> bool:
        return bool(self.describe())

    def describe(self) -> str:
        """Such as "author: Knuth; years: 1980 to 1989"."""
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
        return {
            "any field": self.text,
            "author": self.author,
            "title": self.title,
            "book title": self.book_title,
            "journal": self.journal,
        }


def parse_year(text: str) -> int | None:
    """None for an empty box."""
    if not (text := text.strip()):
        return None
    if not re.fullmatch(r"\d{1,4}", text):
        raise DocxciteError(f'"{text[:40]}" is not a year. Use digits, such as 1998.')
    return int(text)


def parse_year_range(text: str) -> tuple[int | None, int | None]:
    """Reads "1998", "1990-1999", "1990-" and "-1999"."""
    if match := _YEAR_RANGE.fullmatch(text):
        return parse_year(match[1]), parse_year(match[2])
    return parse_year(text), parse_year(text)

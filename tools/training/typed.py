"""The labelled references from real people's Word files, as lists and as examples for the tagger."""

import json
import random
import re
import zlib
from collections import defaultdict
from itertools import groupby
from pathlib import Path
from typing import Any

from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.tagger.features import OTHER
from docxcite.text.lexicon import any_of
from tools.training.examples import Example, Piece

Row = dict[str, Any]

FOLDS = 3
_LIST_NUMBER = re.compile(r"\s*(?:\[\s*\d+\s*\]|\d{1,3}[.)]|[⁰¹²³⁴-⁹]+)\s*")
# What these labels leave out and the other sets include: a count of pages, and GOST's names after a slash.
_UNLABELLED = {
    "page": re.compile(rf"\b\d+(?= ?(?:{any_of('page')}|f)\b\.?(?! ?\d))"),
    "author": re.compile(r"(?<=/ )(?:(?:[А-ЯІ]\. ?){1,2}[А-ЯІ][\w-]+(?:, )?)+"),
}
_VALUE = re.compile(r"(\W*)(.*?)([\s.,;:”’\"'»)\]]*)", re.DOTALL)
_SWAPPED = frozenset({"author", "title", "periodical", "container-title", "publisher", "publisher-place"})
_SWAP_CHANCE = 0.6


def read_rows(path: Path) -> list[Row]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line]


def fold_of(row: Row) -> int:
    """A list stays in one fold, since its entries share their habits."""
    return zlib.crc32(row["doc"].encode()) % FOLDS


def start_of(row: Row) -> int:
    """Where the reference begins, after its number in the list."""
    number = _LIST_NUMBER.match(row["text"])
    return number.end() if number and all(start >= number.end() for _, start, _ in row["spans"]) else 0


def example_of(row: Row) -> Example:
    text = row["text"]
    labels = [OTHER] * len(text)
    for label, pattern in _UNLABELLED.items():
        for found in pattern.finditer(text):
            labels[found.start() : found.end()] = [label] * len(found[0])
    for field, start, end in row["spans"]:
        is_periodical = field == "container-title" and row["type"][0] in (*PERIODICAL_TYPES, "article")
        labels[start:end] = ["periodical" if is_periodical else field] * (end - start)
    italics = [any(start <= at < end for start, end in row["italic"]) for at in range(len(text))]
    runs = groupby(range(start_of(row), len(text)), key=lambda at: (labels[at], italics[at]))
    return [Piece(label, "".join(text[at] for at in run), italic) for (label, italic), run in runs]


class Mixer:
    """Keeps the way in which one person typed, and fills it with what others cited."""

    def __init__(self, examples: list[Example], rng: random.Random) -> None:
        self._rng = rng
        self._values: dict[str, list[str]] = defaultdict(list)
        for example in examples:
            for label, pieces in groupby(example, key=lambda piece: piece.label):
                if label in _SWAPPED and (value := _parts("".join(piece.text for piece in pieces))[1]):
                    self._values[_pool(label, example)].append(value)

    def with_other_values(self, example: Example) -> Example:
        mixed: Example = []
        for label, run in groupby(example, key=lambda piece: piece.label):
            pieces = list(run)
            if (values := self._values.get(_pool(label, example))) and self._rng.random() < _SWAP_CHANCE:
                before, _, after = _parts("".join(piece.text for piece in pieces))
                italic = max(pieces, key=lambda piece: len(piece.text)).italic
                pieces = [Piece(label, before + self._rng.choice(values) + after, italic)]
            mixed += pieces
        return mixed


def _pool(label: str, example: Example) -> str:
    """A site's name does not stand in for a book's, nor Cyrillic text for Latin."""
    has_pages = label == "container-title" and any(piece.label in ("page", "editor") for piece in example)
    is_latin = max(piece.text.strip()[1:2] for piece in example if piece.label != OTHER) < "Ͱ"
    return f"{label} {has_pages} {is_latin}"


def _parts(text: str) -> tuple[str, ...]:
    """The punctuation before a value, the value, and the punctuation after it."""
    found = _VALUE.fullmatch(text)
    return found.groups() if found else ("", text, "")

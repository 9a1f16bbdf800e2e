"""Cutting a list of names at its commas and conjunctions, and telling what each part looks like."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from docxcite.text.lexicon import loose_word_set, word_set
from docxcite.text.names.words import (
    initial_marks,
    is_given_name,
    is_initials,
    is_particle,
    is_suffix,
    may_be_organisation,
)

_RARER_CONJUNCTIONS = sorted(loose_word_set("and") - word_set("and") - {"&", "with"})
_CONJUNCTIONS = word_set("and") | set(_RARER_CONJUNCTIONS)
_SEPARATOR = re.compile(
    rf"""((?:\ ?(?: [,;/&，、；] | (?<=\ )(?:and|AND|und|UND|et|u\.|и|with(?!\ the)|y|e)(?=\ )
                  # Inside a name, "in" and "i" join its parts.
                  | (?:(?<=[.,]\ )|(?<=\ )(?!in?\ ))(?:{"|".join(_RARER_CONJUNCTIONS)})(?=\ [^\Wa-z])
                )\ ?)+)""",
    re.VERBOSE,
)
_NAME_WORD = re.compile(r"(?:[^\W\d_]\.[-‐‑]?)+(?:[^\W\d_]\b(?!['’]))?|[^\s.]+(?:\.[-‐‑][^\s.]+)*\.?")
# Medline glues suffixes and particles to initials: "Moss ARJr", "Barbosa Tde S".
_GLUED = re.compile(r"(?<=[A-Z])(?=(?:Jr|Sr|2nd|3rd|4th)\b)|(?<=[B-DF-HJ-NP-TV-Z])(?=d[aeo]s? [A-Z]{1,2}\b)")


class Shape(Enum):
    """What the words between two commas look like."""

    INITIALS = auto()  # J. R.
    SUFFIX = auto()  # Jr.
    INITIALS_LAST = auto()  # Smith JR, or the given names "Michael A."
    INITIALS_FIRST = auto()  # J. R. Smith
    MIDDLE_INITIAL = auto()  # Mary E. Smith
    WORDS = auto()  # Smith, or Mary Smith
    ORGANISATION = auto()


class Chunk(NamedTuple):
    shape: Shape
    words: tuple[str, ...]
    suffix: str = ""
    glue: str = ""
    """What separates it from the chunk before."""


def chunks_of(text: str) -> list[Chunk]:
    parts = _SEPARATOR.split(text)
    chunks: list[Chunk] = []
    for glue, part in zip(["", *parts[1::2]], parts[::2], strict=True):
        chunk = _chunk(part, glue)
        if chunk is None:
            continue
        if chunks and _is_one_name(chunks[-1], chunk):
            joined = _chunk(" ".join(chunks[-1].words) + glue + part, chunks[-1].glue)
            chunks[-1] = joined or chunk
        else:
            chunks.append(chunk)
    return chunks


def _is_one_name(before: Chunk, after: Chunk) -> bool:
    """Whether the conjunction between two chunks is inside a name: "Ortega y Gasset", "Food and Drug Agency"."""
    glue = after.glue.strip()
    if before.shape not in (Shape.WORDS, Shape.ORGANISATION) or not (glue == "&" or glue in _CONJUNCTIONS):
        return False
    if Shape.ORGANISATION in (before.shape, after.shape):
        return (
            after.shape is Shape.WORDS
            or (after.shape is Shape.ORGANISATION and len(before.words) == 1)
            or (before.shape is Shape.WORDS and not before.glue and glue != "&" and _is_no_person(before.words))
            or (after.shape is Shape.ORGANISATION and any(word.islower() for word in before.words[-2:]))
        )
    return (
        glue in ("y", "e")
        and len(before.words) == 1
        and not is_given_name(before.words[0])
        and (before.glue.strip() != "," and after.shape is not Shape.INITIALS_FIRST)
    )


def _is_no_person(words: tuple[str, ...]) -> bool:
    """The "Korean Culture" of "Korean Culture and Information Service"."""
    return not any(is_given_name(word) or word.isupper() for word in words)


@lru_cache(maxsize=8192)
def _chunk(text: str, glue: str) -> Chunk | None:
    words: list[str] = _NAME_WORD.findall(_GLUED.sub(" ", text))
    if not any(map(str.isalnum, text)):
        return None
    suffix = ""
    if len(words) == 1 and is_suffix(words[0]) and glue.strip() == ",":
        return Chunk(Shape.SUFFIX, (words[0],), glue=glue)
    if len(words) > 1 and is_suffix(words[-1]) and not (len(words) == 2 and words[1] in ("II", "IV")):
        suffix = words.pop()
    return Chunk(_shape(words, glue), tuple(words), suffix, glue)


def _shape(words: list[str], glue: str) -> Shape:
    if may_be_organisation(words):
        return Shape.ORGANISATION
    marks = initial_marks(words)
    if all(marks) or (
        marks[0]
        and all(mark or (word.islower() and is_particle(word)) for mark, word in zip(marks, words, strict=True))
    ):
        return Shape.INITIALS
    if len(words) == 1 and glue.strip() == "," and len(words[0]) <= 3 and is_initials(words[0]):
        return Shape.INITIALS
    if marks[0]:
        return Shape.INITIALS_FIRST
    if marks[-1] or (any(marks) and words[-1].islower() and is_particle(words[-1])):
        return Shape.INITIALS_LAST
    return Shape.MIDDLE_INITIAL if any(marks) else Shape.WORDS

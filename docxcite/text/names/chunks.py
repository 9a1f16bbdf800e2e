"""Cutting a list of names at its commas and conjunctions, and telling what each part looks like."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from docxcite.text.lexicon import proper_names, word_set
from docxcite.text.spelling import fold

SURNAMES_FIRST = frozenset(proper_names("surname_first"))
_PARTICLES = word_set("particle")
_SUFFIXES = word_set("suffix")
_ORGANISATION_WORDS = word_set("organisation")
_CONJUNCTIONS = word_set("and") | set(proper_names("conjunction"))
_SEPARATOR = re.compile(
    rf"""((?:\ ?(?: [,;/&，、；] | (?<=\ )(?:and|AND|und|UND|et|u\.|и|with(?!\ the)|y|e)(?=\ )
                  # Inside a name, "in" and "i" join its parts.
                  | (?:(?<=[.,]\ )|(?<=\ )(?!in?\ ))(?:{"|".join(proper_names("conjunction"))})(?=\ [^\Wa-z])
                )\ ?)+)""",
    re.VERBOSE,
)
_NAME_WORD = re.compile(r"(?:[^\W\d_]\.[-‐‑]?)+(?:[^\W\d_]\b(?!['’]))?|[^\s.]+(?:\.[-‐‑][^\s.]+)*\.?")
_INITIAL_LETTERS = re.compile(r"(?:[^\W\d_]\.?[-‐‑–]?){1,4}|(?:[^\W\d_]\.)+")
# Medline glues suffixes and particles to initials: "Moss ARJr", "Barbosa Tde S".
_GLUED = re.compile(r"(?<=[A-Z])(?=(?:Jr|Sr|2nd|3rd|4th)\b)|(?<=[B-DF-HJ-NP-TV-Z])(?=d[aeo]s? [A-Z]{1,2}\b)")
_DIGRAPHS = frozenset({"Th", "Ch", "Ph", "Chr", "Yu", "Ya", "Zh", "Sh", "Kh", "Wm", "Fr", "Ts", "Дж"})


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
            or (after.shape is Shape.ORGANISATION and any(word.islower() for word in before.words[-2:]))
        )
    return (
        glue in ("y", "e")
        and len(before.words) == 1
        and not is_given_name(before.words[0])
        and (before.glue.strip() != "," and after.shape is not Shape.INITIALS_FIRST)
    )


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
    marks = initial_marks(words)
    if not any(marks) or len(words) > 3 or not marks[-1]:
        named = [word for word in words if word.lower().strip(".()") in _ORGANISATION_WORDS]
        if named and (len(words) > 3 or not any(marks) or "." not in words[0] or words[0] == "U.S.") and len(words) > 1:
            return Shape.ORGANISATION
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


def initial_marks(words: list[str] | tuple[str, ...]) -> list[bool]:
    """Which words are initials. In "LI XY" and "DE LUCA, A." short words in capitals are not."""
    marks = [is_initials(word) for word in words]
    if not any(marks):
        return marks
    all_capitals = all(word.isupper() for word in words)
    for index, word in enumerate(words):
        letters = word.rstrip(".")
        if marks[index] and len(letters) > 1 and letters.isalpha() and letters.isupper():
            last = index == len(words) - 1
            if len(letters) > 2 and (letters.title() in SURNAMES_FIRST or letters.lower() in _ORGANISATION_WORDS):
                marks[index] = False
            elif all_capitals:
                marks[index] = last and index > 0 and not marks[0] and len(letters) < 3 + _has_no_vowel(letters)
            elif index == 0:
                marks[index] = len(letters) < 4 and not is_given_name(words[-1]) and not marks[-1]
            elif len(letters) == 4 and is_given_name(words[0]):
                marks[index] = _has_no_vowel(letters)
    return marks


def _has_no_vowel(letters: str) -> bool:
    return not set(letters[1:]) & set("AEIOUY")


@lru_cache(maxsize=4096)
def is_initials(word: str) -> bool:
    if word.isupper():
        return _INITIAL_LETTERS.fullmatch(word) is not None
    parts = re.split("[-‐‑]", word.replace(".", ""))
    if len(parts) == 2 and len(parts[0]) == len(parts[1]) == 1:
        return parts[0].isupper()
    return word.endswith(".") and parts[0] in _DIGRAPHS


def is_suffix(word: str) -> bool:
    return word.lower().rstrip(".") in _SUFFIXES and word not in ("JR", "SR")


def is_particle(word: str) -> bool:
    return word.lower().rstrip(".") in _PARTICLES


@cache
def _given_names() -> frozenset[str]:
    return frozenset(map(fold, proper_names("given")))


def is_given_name(word: str) -> bool:
    return fold(word).partition("-")[0] in _given_names()

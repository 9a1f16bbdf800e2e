"""Names as people type them into a search: "Anna Berg", "Berg, A.", "Berg AK", "Berg, Lind et al."."""

import re
from typing import NamedTuple

from docxcite.library.search.expression import All, Expression, Not, Some, joined
from docxcite.library.search.words import nearly_plain_words, plain
from docxcite.text.names import ET_AL_WORDS, is_initials
from docxcite.text.spelling import fold

_BETWEEN_NAMES = re.compile(r"(?<!\S)(?:and|&)(?!\S)|;", re.IGNORECASE)
_ET_AL = re.compile(rf"(?<=[\s,]){ET_AL_WORDS}\.?")


class NamePart(NamedTuple):
    patterns: list[str]
    """Any of these will do."""
    times: int = 1
    """How many of a person's words must fit."""


def split_people(text: str) -> list[str]:
    return [name for name in _BETWEEN_NAMES.split(text) if name.strip()]


def people_key(text: str) -> str:
    """The same for a list of names whatever their order, and for "Ada Byron" as for "Byron, Ada"."""
    names = (" ".join(sorted(nearly_plain_words(name), key=fold)) for name in split_people(text))
    return " and ".join(sorted(names, key=fold))


def parse_people(text: str) -> Expression:
    """Its strings are names as they were typed."""

    def together(names: str) -> Expression | None:
        parts: list[Expression | None] = []
        for name in split_people(names):
            wanted, *excluded = (each.strip(", ") for each in re.split(r"(?<!\S)NOT\s+(?=\S)", name))
            parts += [wanted, *(Not(each) for each in excluded)]
        return joined(All, parts)

    return joined(Some, [together(names) for names in re.split(r"\sOR\s", _ET_AL.sub(" ", text))]) or text


def split_at_commas(text: str) -> list[str]:
    """Reads "Berg, A., Lind, S." and "Berg, Lind" as two people each."""
    names: list[str] = []
    for piece in re.split("[,，、]", text):
        if names and all(map(_may_be_initials, plain(piece, match_case=True).split())):
            names[-1] += f",{piece}"
        else:
            names.append(piece)
    return names


def readings(name: str, *, match_case: bool, whole_words: bool) -> list[list[NamePart]]:
    """The ways in which one person can have this name."""
    typed = plain(name, match_case=True)
    spaced = (
        typed
        if typed.isupper()
        else " ".join(" ".join(word) if _may_be_initials(word) else word for word in typed.split())
    )
    words = plain(typed, match_case).split()
    if spaced != typed:  # initials in "Berg AK", and a word in "WHO Europe"
        return [_parts(each, [], whole_words) for each in (plain(spaced, match_case).split(), words)]
    family, comma, _ = name.partition(",")
    if comma:
        given = words[len(plain(family, match_case).split()) :]
    else:
        given = words[:-1] if words and len(words[-1]) > 1 else []
    return [_parts(words, given, whole_words)]


def _may_be_initials(word: str) -> bool:
    """A search is often typed in lower case: "berg a"."""
    return is_initials(word) or (len(word) == 1 and word.islower())


def _parts(words: list[str], given: list[str], whole_words: bool) -> list[NamePart]:
    """A given name and its initial find each other."""

    def part(word: str) -> NamePart:
        if whole_words:
            return NamePart([f" {word} "])
        if len(word) == 1:  # the S of "Smith, S." must begin a second word
            return NamePart([f" {word}"], sum(other.startswith(word) for other in words))
        return NamePart([word, f" {word[0]} "] if word in given else [word])

    return [part(word) for word in dict.fromkeys(words)]

"""The word lists that both parsers use."""

import re
import tomllib
from functools import cache
from itertools import groupby
from pathlib import Path

_PLAIN_WORD = re.compile(r"[^\W\d_]+")


@cache
def _lists(file: str) -> dict[str, list[list[str]]]:
    """Each kind's words, one list a language."""
    kinds: dict[str, list[list[str]]] = {}
    for language in tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8")).values():
        for kind, text in language.items():
            kinds.setdefault(kind, []).append([" ".join(word.split()) for word in text.split(",")])
    return kinds


@cache
def words(kind: str) -> tuple[str, ...]:
    """All languages' words of one kind, in lower case with no final full stop, longest first."""
    found = {spelling for language in _lists("lexicon.toml")[kind] for word in language for spelling in word.split("|")}
    return tuple(sorted(found, key=lambda word: (-len(word), word)))


def kinds() -> tuple[str, ...]:
    return tuple(_lists("lexicon.toml"))


@cache
def word_set(*kinds: str) -> frozenset[str]:
    return frozenset(word for kind in kinds for word in words(kind))


@cache
def proper_names(kind: str) -> tuple[str, ...]:
    """Given names, places or well-known periodicals, as they are written."""
    return tuple(name for group in _lists("proper_names.toml")[kind] for name in group)


@cache
def month_numbers() -> dict[str, int]:
    languages = _lists("lexicon.toml")["month"]
    return {word: number for months in languages for number, month in enumerate(months, 1) for word in month.split("|")}


def any_of(*kinds: str) -> str:
    """A pattern for any whole word of these kinds, in any case. Grouping by first letter makes it much faster."""
    ordered = sorted(word_set(*kinds), key=lambda word: (word[0], -len(word), word))
    groups = (
        f"{re.escape(first)}(?:{'|'.join(re.escape(word[1:]) for word in group)})"
        for first, group in groupby(ordered, key=lambda word: word[0])
    )
    return rf"(?<![^\W\d_])(?i:{'|'.join(groups)})(?:(?![^\W\d_])|(?<=[№°º]))"


def mentions(text: str, kind: str) -> bool:
    """Whether the text has a word or phrase of this kind."""
    lowered = text.lower()
    return not word_set(kind).isdisjoint(_PLAIN_WORD.findall(lowered)) or any(map(lowered.__contains__, _phrases(kind)))


@cache
def _phrases(kind: str) -> tuple[str, ...]:
    """What splitting into words would not find. Chinese has no spaces."""
    return tuple(word for word in words(kind) if not word.isalpha() or word[0] >= "\u2e80")

"""The word lists, which are in languages/, one file a language. The README there explains each kind of word."""

import re
import tomllib
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

LANGUAGES = Path(__file__).with_name("languages")
_AMBIGUOUS = "?"
_PLAIN_WORD = re.compile(r"[^\W\d_]+")


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _split(text: str) -> list[str]:
    return [" ".join(word.split()) for word in text.split(",") if word.strip()]


@cache
def _lists() -> dict[str, list[str]]:
    """Each kind's words as they are written, one string a language. They are split only when asked for."""
    lists: dict[str, list[str]] = {}
    for path in sorted(LANGUAGES.glob("*.toml")):
        for kind, text in _read(path).items():
            lists.setdefault(kind, []).append(text)
    return lists


@cache
def _proper_names() -> dict[str, str]:
    groups = _read(Path(__file__).with_name("proper_names.toml")).values()
    return {kind: text for group in groups for kind, text in group.items()}


def _as_listed(kind: str) -> set[str]:
    return {word for text in _lists()[kind] for word in _split(text.replace("|", ","))}


@cache
def words(kind: str) -> tuple[str, ...]:
    """All languages' words of one kind, in lower case with no final full stop, longest first. None is ambiguous."""
    found = {word for word in _as_listed(kind) if not word.endswith(_AMBIGUOUS)}
    return tuple(sorted(found, key=lambda word: (-len(word), word)))


def kinds() -> tuple[str, ...]:
    return tuple(sorted(_lists()))


@cache
def word_set(*kinds: str) -> frozenset[str]:
    return frozenset(word for kind in kinds for word in words(kind))


@cache
def loose_word_set(*kinds: str) -> frozenset[str]:
    """With the ambiguous words too, for a rule that has other evidence: "en" means "and" between two names."""
    return frozenset(word.removesuffix(_AMBIGUOUS) for kind in kinds for word in _as_listed(kind))


@cache
def proper_names(kind: str) -> tuple[str, ...]:
    """Given names, places or well-known periodicals, as they are written."""
    return tuple(_split(_proper_names()[kind]))


@cache
def numbered(kind: str) -> dict[str, int]:
    """For a kind that is listed in order, each word's place in its language: "three" is 3."""
    languages = map(_split, _lists()[kind])
    return {word: place for row in languages for place, item in enumerate(row, 1) for word in item.split("|")}


def month_numbers() -> dict[str, int]:
    return numbered("month")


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
    lowered, own = _lowered_words(text)
    return not word_set(kind).isdisjoint(own) or any(map(lowered.__contains__, _phrases(kind)))


@lru_cache(maxsize=64)
def _lowered_words(text: str) -> tuple[str, list[str]]:
    """One text is often asked about several kinds."""
    return text.lower(), _PLAIN_WORD.findall(text.lower())


@cache
def _phrases(kind: str) -> tuple[str, ...]:
    """What splitting into words would not find. Chinese has no spaces."""
    return tuple(word for word in words(kind) if not word.isalpha() or word[0] >= "\u2e80")

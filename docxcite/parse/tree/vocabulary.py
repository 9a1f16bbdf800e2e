"""The lexicon's word lists, as patterns and as tests on a stretch of text."""

import re
from functools import cache, lru_cache

from docxcite.text import lexicon

_WORD = re.compile(r"[^\W_]+|№")
# Users' trees name these, so none may be renamed or dropped. The lexicon's other kinds are free to change.
_KINDS = """month season and et_al in editor translator edition ordinal volume issue supplement page no_date in_press
    accessed available thesis report conference patent unpublished same_author see ibid particle suffix organisation
    publisher scholarly magazine newspaper place"""


def kinds() -> tuple[str, ...]:
    return tuple(_KINDS.split())


def _phrases(kind: str) -> set[str]:
    return {name.lower() for name in lexicon.proper_names(kind)} if kind == "place" else set(lexicon.words(kind))


@cache
def pattern_for(kind: str) -> str:
    """Any word of this kind, in any case. Words share their beginnings, which is quicker to compile and to try."""
    return f"(?i:{_alternatives(sorted(_phrases(kind)))})"


def _alternatives(words: list[str]) -> str:
    endings: dict[str, list[str]] = {}
    for word in filter(None, words):
        endings.setdefault(word[0], []).append(word[1:])
    choices = [re.escape(first) + _alternatives(rest) for first, rest in endings.items()]
    if not choices or (len(choices) == 1 and "" not in words):
        return "".join(choices)
    return f"(?:{'|'.join(choices)})" + ("?" if "" in words else "")


@cache
def _by_first_word(kind_names: str) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for kind in kind_names.split():
        for phrase in _phrases(kind):
            if words := _WORD.findall(phrase):
                index.setdefault(words[0], []).append(f" {' '.join(words)} ")
    return index


@lru_cache(maxsize=1024)  # sibling nodes ask about the same texts
def _words(text: str) -> list[str]:
    return _WORD.findall(text.lower())


def mentions(text: str, kind_names: str) -> bool:
    """Whether the text has a word or phrase of one of these kinds, which are separated by spaces."""
    index, words = _by_first_word(kind_names), _words(text)
    if index.keys().isdisjoint(words):
        return False
    spaced = f" {' '.join(words)} "
    return any(phrase in spaced for word in words if word in index for phrase in index[word])

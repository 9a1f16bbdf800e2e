"""The word lists in words.toml."""

import re
import tomllib
from functools import cache
from pathlib import Path

from docxcite.text.spelling import fold

WORD = re.compile(r"[^\W\d_]+")


@cache
def _languages() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


@cache
def words(kind: str) -> frozenset[str]:
    """All languages' words of one kind, as they are written there."""
    texts = (language[kind] for language in _languages().values() if kind in language)
    return frozenset(word.strip() for text in texts for word in text.split(","))


@cache
def _folded(kind: str) -> dict[str, bool]:
    """Each phrase and its first words, and whether it is whole."""
    phrases = [fold(phrase).split() for phrase in words(kind)]
    starts = (" ".join(phrase[:count]) for phrase in phrases for count in range(1, len(phrase)))
    return dict.fromkeys(starts, False) | dict.fromkeys(map(" ".join, phrases), True)


def is_made_of(text: str, kind: str) -> bool:
    found = WORD.findall(text)
    return bool(found) and all(word.lower() in words(kind) for word in found)


def leading_phrase(text: str, kind: str) -> int:
    """Where the longest phrase of this kind that starts the text ends, or 0."""
    phrases, phrase, end = _folded(kind), "", 0
    for count, word in enumerate(WORD.finditer(text, 0, 60)):
        if count == 4 or (count == 0 and any(map(str.isdigit, text[: word.start()]))):
            break
        phrase = f"{phrase} {fold(word[0])}".lstrip()
        if phrase not in phrases:
            break
        if phrases[phrase]:
            end = word.end()
    return end

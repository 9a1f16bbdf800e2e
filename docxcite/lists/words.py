"""The lexicon's words as list finding uses them. Where a word stands is evidence, so the ambiguous ones count."""

import re
from functools import cache

from docxcite.text.lexicon import loose_word_set, word_set
from docxcite.text.spelling import fold

WORD = re.compile(r"[^\W\d_]+")
_LONGEST_PHRASE, _MOST_WORDS = 60, 4
# At the start of a line, IB and EAD are more often organisations than "ibidem" and "eadem".
_ACRONYMS = {"ib", "ead"}


@cache
def _folded(kinds: tuple[str, ...]) -> dict[str, bool]:
    """Each phrase and its first words, and whether it is whole."""
    phrases = [list(map(fold, WORD.findall(phrase))) for phrase in loose_word_set(*kinds) - _ACRONYMS]
    starts = (" ".join(phrase[:count]) for phrase in phrases for count in range(1, len(phrase)))
    return dict.fromkeys(starts, False) | dict.fromkeys(map(" ".join, phrases), True)


@cache
def number_marks() -> frozenset[str]:
    """The abbreviations that promise a number, such as "vol" and "Nr". One letter may be an initial."""
    marks = {word for word in word_set("volume", "issue") if len(word) in (2, 3) and word.isalpha()}
    marks -= {"año", "том"}  # whole words, which can end a title
    return frozenset({*marks, *map(str.capitalize, marks), "pp"})


def is_made_of(text: str, kind: str) -> bool:
    found = WORD.findall(text)
    return bool(found) and all(word.lower() in word_set(kind) for word in found)


def leading_phrase(text: str, *kinds: str) -> int:
    """Where the longest phrase of these kinds that starts the text ends, or 0."""
    phrases, phrase, end = _folded(kinds), "", 0
    first = WORD.search(text, 0, _LONGEST_PHRASE)
    if not first or fold(first[0]) not in phrases:  # nearly always, and asked of nearly every line
        return 0
    for count, word in enumerate(WORD.finditer(text, 0, _LONGEST_PHRASE)):
        if count == _MOST_WORDS or (count == 0 and any(map(str.isdigit, text[: word.start()]))):
            break
        phrase = f"{phrase} {fold(word[0])}".lstrip()
        if phrase not in phrases:
            break
        if phrases[phrase]:
            end = word.end()
    return end

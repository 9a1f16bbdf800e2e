"""What the tagger is told about words: which look like years, and which lists they are in.

The weights only fit what they were trained with. So the trainer saves its knowledge beside them, and the tagger reads
that copy, however the lexicon has changed since.
"""

import re
from pathlib import Path
from typing import NamedTuple

from docxcite.text import lexicon
from docxcite.text.spelling import fold
from docxcite.text.tokens import words_of
from docxcite.text.years import YEAR_WITH_LETTER

_NAMES = ("place", "given")
# Those found in entries. A word has room for few classes, and keeps the first.
_KINDS = """month season and et_al in editor translator edition ordinal volume issue supplement page no_date in_press
    accessed available thesis report conference patent unpublished same_author see ibid particle suffix organisation
    publisher scholarly magazine newspaper"""
_LONGEST_SMALL_WORD = 3


class Knowledge(NamedTuple):
    year: re.Pattern[str]
    classes: dict[str, list[str]]
    """The kinds of each folded word."""

    def save_beside(self, weights: Path) -> None:
        """The year's pattern on the first line, then a word and its kinds on each."""
        lines = [self.year.pattern, *(" ".join([word, *kinds]) for word, kinds in sorted(self.classes.items()))]
        _beside(weights).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


def _beside(weights: Path) -> Path:
    return weights.with_suffix(".knowledge.txt")


def saved_beside(weights: Path) -> Knowledge:
    year, *lines = _beside(weights).read_text(encoding="utf-8").splitlines()
    return Knowledge(re.compile(year), {word: kinds for word, *kinds in map(str.split, lines)})


def current_knowledge() -> Knowledge:
    """From the lexicon as it is now, to train with. Of "edited by", "edited" marks editors, but "by" does not."""
    lists = {kind: lexicon.proper_names(kind) for kind in _NAMES} | {k: lexicon.words(k) for k in _KINDS.split()}
    classes: dict[str, list[str]] = {}
    for kind, phrases in lists.items():
        for phrase in map(fold, phrases):
            for word in words_of(phrase):
                if (word == phrase or len(word) > _LONGEST_SMALL_WORD) and kind not in classes.setdefault(word, []):
                    classes[word].append(kind)
    return Knowledge(re.compile(f"c?{YEAR_WITH_LETTER}"), classes)  # c2019 is a year of copyright

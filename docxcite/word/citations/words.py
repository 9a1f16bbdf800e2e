"""Names as rows of words. A citation and an entry are cut the same way, so their punctuation never has to agree."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from docxcite.text.spelling import bare
from docxcite.word.citations import vocabulary

UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_WORD = re.compile(
    rf"""(?P<et_al>{vocabulary.ET_AL})
      | (?P<possessive>(?<=[\w.])['’]s\b)
      | [&{UNSPACED}]
      | (?:[^\W_{UNSPACED}]|[\u0300-\u036f\u00ad])+""",
    re.VERBOSE,
)
_IS_UNSPACED = re.compile(f"[{UNSPACED}]")


class Role(Enum):
    """Any word but a NAME may be passed over. It can still be a name: Le, Das and Y are surnames too."""

    NAME = auto()
    INITIAL = auto()
    PARTICLE = auto()
    AND = auto()
    ET_AL = auto()
    FILLER = auto()


class Word(NamedTuple):
    text: str
    key: str
    role: Role
    start: int
    end: int

    @property
    def is_unspaced(self) -> bool:
        """Chinese, Japanese and Korean are cut into single characters."""
        return bool(_IS_UNSPACED.match(self.text))


def cut(text: str, start: int = 0, end: int | None = None) -> list[Word]:
    words = []
    for found in _WORD.finditer(text, start, len(text) if end is None else end):
        key, role = _read(found[0])
        if found.lastgroup:
            role = Role.ET_AL if found.lastgroup == "et_al" else Role.FILLER
        elif len(found[0]) == 1 and found[0].isalpha() and text.startswith(".", found.end()) and found[0] < "\u2e80":
            role = Role.INITIAL
        words.append(Word(found[0], key, role, found.start(), found.end()))
    return words


@lru_cache(maxsize=20_000)
def _read(text: str) -> tuple[str, Role]:
    key = bare(text)
    if text == "&":
        return "and", Role.AND
    if len(text) == 1 and text.isupper():
        return key, Role.INITIAL
    if key in vocabulary.AND and (not text.istitle() or key == "and"):
        return key, Role.AND
    if key in vocabulary.PARTICLES:
        return key, Role.PARTICLE
    return key, Role.FILLER if key in vocabulary.FILLERS and (len(key) < 5 or not text.isupper()) else Role.NAME


def joined(words: Iterable[Word]) -> str:
    return "".join(word.key for word in words)


def names_in(words: Iterable[Word]) -> list[Word]:
    return [word for word in words if word.role is Role.NAME]


def has(words: Iterable[Word], *roles: Role) -> bool:
    return any(word.role in roles for word in words)


def acronyms(words: Sequence[Word]) -> set[str]:
    """The ways to shorten a name of several words: "who", "doe" and "usepa", and "cdc" for what spells CDCP."""
    main = "".join(word.key[:1] for word in names_in(words) if word.key not in vocabulary.JOINERS)
    if len(main) < 2 or words[0].is_unspaced:
        return set()
    every = "".join(word.key[:1] for word in words if word.role is not Role.FILLER)
    initials = joined(word for word in words if word.role is Role.INITIAL)
    return {main, every, initials + main, *(main[:length] for length in range(3, len(main)))}

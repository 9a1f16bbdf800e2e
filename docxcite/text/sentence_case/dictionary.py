"""Whether English has a word as a common word, a name or an acronym, by SCOWL. See SCOWL-LICENSE.txt."""

import gzip
from bisect import bisect_left
from functools import cache
from pathlib import Path
from typing import NamedTuple

DICTIONARY = Path(__file__).with_name("scowl.txt.gz")
"""Sorted lines such as "tanner 220": a word in lower case, and its three ranks."""
ABSENT, EVERYDAY, FAMILIAR, RARE = range(4)


class Ranks(NamedTuple):
    """How well known the word is when written in each way."""

    word: int = ABSENT
    name: int = ABSENT
    acronym: int = ABSENT


@cache
def _lines() -> list[str]:
    return gzip.decompress(DICTIONARY.read_bytes()).decode("ascii").splitlines()


def ranks_of(key: str) -> Ranks:
    """Give it a word in lower case, without accents."""
    lines = _lines()
    word, _, ranks = lines[min(bisect_left(lines, key), len(lines) - 1)].partition(" ")
    return Ranks(*map(int, ranks)) if word == key else Ranks()

"""Cutting an entry into words and the punctuation between them. The tagger's weights fit only this way of cutting."""

import re
from itertools import accumulate
from typing import NamedTuple

# MLA leaves "https://" out, as in example.org/tides.
BARE_HOST = r"(?-i:(?<![\w./-])(?:[a-z\d-]{2,}+\.)+(?:com|org|net|edu|gov|int|info|[a-z]{2})/)"
_WORD = re.compile(
    r"""(
      (?:[Hh]ttps?://|ftp://|www\.|10\.\d{4,9}/|HOST) [^\s<>]* [\w/=\#]     # a link or DOI is one word
    | \d{4}\.\d\d\.\d\d\.\d{6,8}                                    # a bioRxiv number
    | (?:(?!pp|no|nr|vol|al)[a-z]{2,5}(?=\d\d\d?\b)|[A-Z]{1,2}|[a-z])?+    # 153, e1002358, btx761,
      \d+ (?:[A-Za-z]{1,2}(?![^\W\d_]))?                                       # 2019a, 2nd
    | [^\W\d_]+ (?:[\u0300-\u036f'’‐‑\u00ad-]+[^\W\d_]+)* [\u0300-\u036f]*
    )""".replace("HOST", BARE_HOST),
    re.VERBOSE,
)


class Tokens(NamedTuple):
    """`gaps[i]` comes before `words[i]`, and the last gap ends the text."""

    words: list[str]
    gaps: list[str]
    starts: list[int]
    ends: list[int]


def tokenize(text: str, start: int = 0) -> Tokens:
    parts = _WORD.split(text[start:])
    offsets = list(accumulate(map(len, parts), initial=start))
    parts[0], parts[-1] = parts[0].lstrip(), parts[-1].rstrip()
    return Tokens(parts[1::2], parts[0::2], offsets[1:-1:2], offsets[2::2])


def words_of(text: str) -> list[str]:
    return _WORD.findall(text)


def is_link(word: str) -> bool:
    return "/" in word or word.startswith("www.")

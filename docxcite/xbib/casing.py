"""The `capitalize` and `lowercase` actions on running text."""

import re
from functools import lru_cache

from docxcite.xbib.tex import OPAQUE, Letters, inside_wrapping

_WORD = re.compile(rf"[\w{OPAQUE}]+(?:['’.(][\w{OPAQUE}]+)*")
_NEW_PART = re.compile(r"[:?!—–]|--|\s-\s|[\"“`]$")
# These are also names and words of their own, so a capital that they have stays.
_KEEPS_CAPITAL = re.compile("a|al|de|del|della|des|di|du|da|das|do|dos|e|em|en|im|la|le|ou|y|zum|zur|der|von|van")
_SMALL_WORD = re.compile(
    "an|the|and|but|or|nor|as|at|by|for|from|in|into|of|on|onto|per|to|upon|via|vs|versus|with|et|und|für|fur|"
    + _KEEPS_CAPITAL.pattern
)
_ACRONYM = re.compile(
    r"[^AEIOUY]{2,}|[IVX]+|.*[\d.].*|ACM|IEEE|[DR]NA|HIV|AIDS|COVID|SARS|USA|UK|EU|UN|AI|NASA|NATO|OECD|UNESCO|ISO|MRI"
)


def title_case(text: str) -> str:
    return inside_wrapping(text, _title_case)


def lower_case(text: str) -> str:
    return inside_wrapping(text, all_lower)


def all_lower(text: str) -> str:
    letters = Letters(text)
    letters.recase(0, len(letters.view), upper=False)
    return str(letters)


def _title_case(text: str) -> str:
    letters = Letters(text)
    view = letters.view
    words = list(_WORD.finditer(view))
    shouted = view.isupper() and len(words) > 1 and any(len(word[0]) > 4 or word[0] in ("OF", "THE") for word in words)
    previous_end = 0
    for word in words:
        start, end = word.span()
        typed, gap = word[0], view[previous_end:start]
        previous_end = end
        if shouted and not (typed.isascii() and _ACRONYM.fullmatch(typed)):
            letters.recase(start + 1, end, upper=False)
            typed = typed.lower()
        opens = word is words[0] or (gap != " " and bool(_NEW_PART.search(gap)))
        upper = _first_letter_upper(typed, opens or (word is words[-1] and typed != "al"), "." in gap)
        if upper is not None:
            letters.recase(start, start + 1, upper)
    return str(letters)


@lru_cache(maxsize=4096)
def _first_letter_upper(word: str, at_an_end: bool, after_full_stop: bool) -> bool | None:
    """None leaves it as it is."""
    # iPhone, mRNA, file.txt and 3rd are spelt as they are meant to be.
    if word[1:] != word[1:].lower() or "." in word or not word[0].isalpha():
        return None
    if at_an_end or not _SMALL_WORD.fullmatch(word.lower()):
        return True
    return None if after_full_stop or (word.istitle() and _KEEPS_CAPITAL.fullmatch(word.lower())) else False

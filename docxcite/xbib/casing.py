"""The `capitalize` and `lowercase` actions on running text."""

import re

from docxcite.xbib.tex import OPAQUE, Letters, inside_wrapping

_WORD = re.compile(rf"[\w{OPAQUE}]+(?:['’.(][\w{OPAQUE}]+)*")
_NEW_PART = re.compile(r"[:?!—–]|--|\s-\s|[\"“`]$")
# These are also names and words of their own, so a capital that they have stays.
_KEEPS_CAPITAL = re.compile("a|al|de|del|della|des|di|du|da|do|la|le|y|der|von|van")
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
        # iPhone, mRNA, file.txt and 3rd are spelt as they are meant to be.
        if typed[1:] != typed[1:].lower() or "." in typed or not typed[0].isalpha():
            continue
        opens = word is words[0] or bool(_NEW_PART.search(gap))
        if not _SMALL_WORD.fullmatch(typed.lower()) or opens or (word is words[-1] and typed != "al"):
            letters.recase(start, start + 1, upper=True)
        elif "." not in gap and (typed.islower() or not _KEEPS_CAPITAL.fullmatch(typed.lower())):
            letters.recase(start, start + 1, upper=False)
    return str(letters)

"""Writing given names as initials, and initials with their full stops and spaces."""

import re

_MOST_RUN_TOGETHER = 3
_GIVEN_PART = re.compile(r"([-‐]?)([^\s.‐-]+)(\.?)")
_GLUED_INITIAL = re.compile(r"(?<=\.)(?=[^\W\d_])")
_END_OF_INITIAL = re.compile(r"(?<=\w)\.?(?=[-‐‑–]|$)")
_BETWEEN_LETTERS = re.compile(r"(?<=[^\W\d_])(?=[^\W\d_])")


def is_run_of_initials(given: str, *, among_names: bool = False) -> bool:
    """Whether each letter is an initial, as in "JA" or "JRR". `among_names` is for where "IAN" would be a name."""
    return given.isupper() and given.isalpha() and len(given) <= _MOST_RUN_TOGETHER - among_names


def initials(given: str, mark: str, *, hyphen: bool = True, shorten: bool = True) -> str:
    """ "Jean-Paul R" gives "J.-P. R.". Without `shorten`, only what is an initial already gets the mark."""
    text = ""
    for dash, word, stop in _GIVEN_PART.findall(given):
        if dash and (hyphen or not shorten):
            text = text.rstrip() + "-"
        if is_run_of_initials(word, among_names=word != given):
            text += "".join(letter + mark for letter in word)
        elif stop and len(word) <= 2 and word[0].isupper():  # "Yu."
            text += word + mark
        elif shorten and (word[0].isupper() or dash):
            text += word[0].upper() + mark
        else:
            text += (" " if text[-1:].isalpha() else "") + word + stop + " "
    return text.strip()


def with_full_stops(word: str) -> str:
    """The initials "JR" and "J-P" give "J. R." and "J.-P.", so that styles see each of them."""
    letters = word.rstrip(".")
    dotted = _END_OF_INITIAL.sub(".", letters)
    return _BETWEEN_LETTERS.sub(". ", dotted) if letters.isupper() else dotted


def spaced_initials(given: str) -> str:
    """Word and BibTeX take one initial from each word, so "J.R." would lose its R."""
    return _GLUED_INITIAL.sub(" ", given)

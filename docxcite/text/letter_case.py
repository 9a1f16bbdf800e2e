"""Title case, for styles and for xBib, and CSL's other cases."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from docxcite.text.lexicon import word_set
from docxcite.text.spelling import fold

OPAQUE = "\ufffc"
"""Stands for a part of a word whose case must stay, such as LaTeX's maths."""

_WORD = re.compile(rf"[\w{OPAQUE}]+(?:['’.(][\w{OPAQUE}]+)*")  # it's, file.txt, word(s)
_MINOR_WORDS = word_set("title_minor")
_LONGEST_SHORT_WORD = 4
_NOT_ALWAYS_MINOR = frozenset({"down", "near", "out", "over", "so", "than", "till", "up", "v", "yet"})
_SHORT_MINOR_WORDS = {word for word in _MINOR_WORDS if len(word) <= _LONGEST_SHORT_WORD} - _NOT_ALWAYS_MINOR | {
    "versus"
}
_FOREIGN_SMALL_WORDS = {
    spelling for word in word_set("particle", "function_word", "and") for spelling in (word, fold(word))
} - {"and"}
_NAMES_ENGLISH = re.compile(r"(?i)^en(?![a-z])|^eng|[aei]ngl|american|british|canadian|australian|newzealand")
# Any letter beyond ASCII, but for the Greek symbols of "TNFα" and "β = 2".
_FOREIGN_LETTER = re.compile(r"[^\W\d_a-zA-Zµ\u0370-\u03ff](?<![²³¹⁰-₟])|[\u0370-\u03ff]{3}")
_ACRONYM = re.compile(
    r"[^AEIOUY]{2,}|[IVX]+|.*[\d.].*|ACM|IEEE|[DR]NA|HIV|AIDS|COVID|SARS|USA|UK|EU|UN|AI|NASA|NATO|OECD|UNESCO|ISO|MRI"
)
_LONGEST_ACRONYM = 4


class Convention(NamedTuple):
    """What a kind of title case settles for itself."""

    minor_words: frozenset[str]
    starts_anew: re.Pattern[str]
    """Matches the end of the text before a word that has a capital whatever it is."""
    mends: bool
    """Whether the text's own case is distrusted, so that "SALT And silt" loses capitals and "x-ray" is no symbol."""


AS_IN_CSL = Convention(_MINOR_WORDS, re.compile(r"(?:[:?!—]|\w{3}\.\s)\W*\Z"), mends=False)
"""For printing a title: "Salt between the Tides"."""
AS_IN_CHICAGO_18 = AS_IN_CSL._replace(minor_words=frozenset(w for w in _MINOR_WORDS if len(w) <= _LONGEST_SHORT_WORD))
"""Since its 18th edition, that manual gives long prepositions a capital: "Salt Between the Tides"."""
TITLE_CASES = {"title": AS_IN_CSL, "title-chicago-18": AS_IN_CHICAGO_18}
TIDYING = Convention(frozenset(_SHORT_MINOR_WORDS), re.compile(r"(?:[:?!—–]|--|\s-\s)\W*\Z|[\"“`]\Z"), mends=True)
"""For storing one: "Salt Between the Tides". A full stop may end an abbreviation, as in "Proc. of the"."""


class Recasing(NamedTuple):
    start: int
    end: int
    upper: bool


def is_english(text: str, language: str = "") -> bool:
    """Only English has title case. `language` is what a record says, if anything: "en-GB", "ngerman"."""
    if language and not _NAMES_ENGLISH.search(language):
        return False
    telling = word_set("title_telling")
    if not telling.isdisjoint(text.lower().split()):  # the quick way, which settles most titles
        return True
    typed = _WORD.findall(text)
    if not telling.isdisjoint(map(str.lower, typed)):
        return True
    is_accented = not (language or text.isascii()) and bool(_FOREIGN_LETTER.search(text))
    # "MIT" and "UN" are neither German nor French.
    words = (word.lower() for word in typed if text.isupper() or len(word) == 1 or not word.isupper())
    return not is_accented and word_set("function_word").isdisjoint(words)


def with_case(text: str, case: str) -> str:
    """`case` is a value of CSL's text-case."""
    if case in ("lowercase", "uppercase"):
        return text.lower() if case == "lowercase" else text.upper()
    return "".join(cased_letters(text, case))


def cased_letters(text: str, case: str) -> list[str]:
    """What each character becomes in one of CSL's cases that go by words."""
    if case in TITLE_CASES:
        return recased(text, title_recasings(text, TITLE_CASES[case]))
    letters = list(text)
    # "sentence" raises only the first word too: nothing here tells which other capitals belong to proper nouns.
    for word in islice(_WORD.finditer(text), None if case == "capitalize-all" else 1):
        if word[0].islower():
            letters[word.start()] = word[0][0].title()
    return letters


def recased(text: str, recasings: Iterable[Recasing]) -> list[str]:
    letters = list(text)
    for start, end, upper in recasings:
        letters[start:end] = map(str.title if upper else str.lower, letters[start:end])  # "ﬁ" gives "Fi"
    return letters


def title_recasings(text: str, convention: Convention) -> Iterator[Recasing]:
    """The changes that give title case, as places, so that a caller can make them in text with markup."""
    words = list(_WORD.finditer(text))
    is_shouted = convention.mends and text.isupper() and _is_a_phrase([word[0] for word in words])
    previous = None
    for word in words:
        (start, end), typed = word.span(), word[0]
        if is_shouted and not (typed.isascii() and _ACRONYM.fullmatch(typed)):
            yield Recasing(start + 1, end, upper=False)
            typed = typed.capitalize()
        if _may_change(typed):
            upper = _wants_capital(typed, word, previous, word is words[-1], convention)
            if upper is not None and upper != typed[0].isupper():
                yield Recasing(start, start + 1, upper)
        previous = word


def _is_a_phrase(capitals: list[str]) -> bool:
    """So is "TIDES OF YORK", while "ACM TOMS" is acronyms."""
    return len(capitals) > 1 and any(len(word) > _LONGEST_ACRONYM or word in ("OF", "THE") for word in capitals)


@lru_cache(maxsize=4096)
def _may_change(word: str) -> bool:
    """iPhone, mRNA, file.txt and 3rd are spelt as they are meant to be, and only a minor word can lose its capital."""
    is_plain = word[1:] == word[1:].lower() and "." not in word and word[0].isalpha()
    return is_plain and (not word[0].isupper() or word.lower() in _MINOR_WORDS)


def _wants_capital(
    typed: str, word: re.Match[str], previous: re.Match[str] | None, is_last: bool, convention: Convention
) -> bool | None:
    """None leaves the first letter as it is."""
    lower, text = typed.lower(), word.string
    after = text[word.end() : word.end() + 2]
    if len(typed) == 1 and not convention.mends and (lower != "a" or not after.startswith(" ")):
        return None  # the symbol in "k-means"
    is_minor = lower in convention.minor_words
    if previous is None or not (is_minor or (convention.mends and lower in _FOREIGN_SMALL_WORDS)):
        return True
    gap = text[previous.end() : word.start()]
    if convention.mends and (previous[0].lower(), lower) == ("et", "al"):
        return None
    if not is_minor and after.startswith("-") and after[1:].isupper():  # al-Farabi, e-Science
        return None
    opens_compound = after.startswith("-") and not gap.endswith("-")  # Near-Term, but Face-to-Face
    if is_last or opens_compound or (gap != " " and convention.starts_anew.search(previous[0] + gap)):
        return True
    if not is_minor:  # "Tales of der Blaue Reiter", but "How Stars Die Young"
        return None if after[1:].isupper() or after[1:] == OPAQUE or gap == "-" else True
    # The capitals of "Vitamin A" and "Van Gogh" stay.
    may_be_a_name = len(typed) == 1 or lower in word_set("particle")
    return False if convention.mends and not may_be_a_name and "." not in gap else None

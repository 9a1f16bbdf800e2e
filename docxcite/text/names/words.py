"""What a word in a name can be: initials, a suffix, a particle, a given name, a sign of an organisation, "et al."."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from docxcite.text.lexicon import any_of, proper_names, word_set
from docxcite.text.spelling import fold

SURNAMES_FIRST = frozenset(proper_names("surname_first"))
_SHORT_NAME = r"(?!(?i:et|and|und)\b)[A-Z](?:[A-Z]{1,2}\b|[a-z]\b|\.| [A-Z][a-z]{1,2}\b)"  # YM, Ym, U. A., A Kol
ET_AL_WORDS = rf"(?!{_SHORT_NAME}){any_of('et_al')}"
"""A pattern for "et al" in any language, without its full stop. "Lee ym." is Finnish for it, and "Lee YM" is not."""

_ET_AL_ENDINGS = tuple({phrase.split()[-1] for phrase in word_set("et_al")})
KOREAN_SURNAMES = frozenset(proper_names("korean_surname"))
_PARTICLES = word_set("particle")
_SUFFIXES = word_set("suffix")
_SURNAME_SUFFIXES = word_set("surname_suffix")
_ORGANISATION_WORDS = word_set("organisation")
_ORDINAL = re.compile(r"\d\d?(?:st|nd|rd|th)")
_INITIAL_LETTERS = re.compile(r"(?:[^\W\d_]\.?[-‐‑–]?){1,4}|(?:[^\W\d_]\.)+")
_SYLLABLE = "(?i:(?:[zcs]h|[bpmfdtnlgkhjqxrzcswy])(?:[aeiou]{1,3}(?:ng?)?))"
_PINYIN_NAME = re.compile(rf"{_SYLLABLE} (?=[A-Z][a-z]){_SYLLABLE}{{1,2}}\.?")  # TAO Fei, QI Qinglin
_DIGRAPHS = frozenset({"Th", "Ch", "Ph", "Chr", "Yu", "Ya", "Zh", "Sh", "Kh", "Wm", "Fr", "Ts", "Дж"})
_LONGEST_INITIALLED_NAME = 3  # in words
_LONGEST_WORD_THAT_IS_A_SURNAME = 6  # in letters: "Bank" and "Center" are surnames too, and "Society" is not


@lru_cache(maxsize=4096)
def is_initials(word: str) -> bool:
    """Such as "J", "JR", "J.R.", "J-p" or "Th."."""
    if word.isupper():
        return _INITIAL_LETTERS.fullmatch(word) is not None
    parts = re.split("[-‐‑]", word.replace(".", ""))
    if len(parts) == 2 and len(parts[0]) == len(parts[1]) == 1:
        return parts[0].isupper()
    return word.endswith(".") and parts[0] in _DIGRAPHS


def initial_marks(words: Sequence[str]) -> list[bool]:
    """Which words are initials. In "LI XY" and "DE LUCA, A." short words in capitals are not."""
    marks = [is_initials(word) for word in words]
    if not any(marks):
        return marks
    if len(words) > 2 and _is_particle_and_surname_in_capitals(*words[:2]):
        return [False, False, *marks[2:]]
    all_capitals = all(word.isupper() for word in words)
    for index, word in enumerate(words):
        letters = word.rstrip(".")
        if marks[index] and len(letters) > 1 and letters.isalpha() and letters.isupper():
            last = index == len(words) - 1
            if len(letters) > 2 and (letters.title() in SURNAMES_FIRST or letters.lower() in _ORGANISATION_WORDS):
                marks[index] = False  # LIU, INC
            elif index == 0 and len(words) == 2 and _PINYIN_NAME.fullmatch(" ".join(words)):
                marks[index] = False
            elif all_capitals:  # SMITH JA and SMITH JRC, but JOHN DOE
                marks[index] = last and index > 0 and not marks[0] and len(letters) < 3 + has_no_vowel(letters)
            elif index == 0:  # JA Smith, but ROY Anne
                marks[index] = len(letters) < 4 and not is_given_name(words[-1]) and not marks[-1]
            elif len(letters) == 4 and is_given_name(words[0]):  # Martin JRCK, but Martin ROUX
                marks[index] = has_no_vowel(letters)
    return marks


def _is_particle_and_surname_in_capitals(first: str, second: str) -> bool:
    """So are "LE BRAZ" and "DA SILVA", but not "DE Smith"."""
    is_a_word = len(second) > 2 and second.isalpha() and not has_no_vowel(second)
    return len(first) > 1 and (first + second).isupper() and is_particle(first) and is_a_word


def has_no_vowel(capitals: str) -> bool:
    """After the first letter, so that it cannot be spoken as a word: "ABC", but not "ROY"."""
    return not set(capitals[1:]) & set("AEIOUY")


def is_suffix(word: str) -> bool:
    """Such as "Jr.", "III", "4th" or "Filho". In "Smith JR" the last word is initials."""
    plain = word.lower().rstrip(".")
    return (plain in _SUFFIXES and word not in ("JR", "SR")) or _ORDINAL.fullmatch(plain) is not None


def is_generation(word: str) -> bool:
    """A suffix that stands apart from the surname, as "Jr." does. In Portuguese, "Filho" is part of it."""
    return is_suffix(word) and word.lower().rstrip(".") not in _SURNAME_SUFFIXES


def may_end_in_et_al(text: str) -> bool:
    """A quick test that spares nearly every name the pattern."""
    return text.rstrip(".,} \t\r\n").lower().endswith(_ET_AL_ENDINGS)


def is_particle(word: str) -> bool:
    return word.lower().rstrip(".") in _PARTICLES


@cache
def _given_names() -> frozenset[str]:
    return frozenset(map(fold, proper_names("given")))


def is_given_name(word: str) -> bool:
    return fold(word).partition("-")[0] in _given_names()


def may_be_organisation(words: Sequence[str]) -> bool:
    """So may "Tide Team" and "U.S. Army Museum", but not "Bank JA" or "J. Bank"."""
    if len(words) < 2 or not any(map(_tells_of_organisation, words)):
        return False
    marks = initial_marks(words)
    if len(words) > _LONGEST_INITIALLED_NAME or not any(marks):
        return True
    return not marks[-1] and ("." not in words[0] or words[0] == "U.S.")


def is_surely_organisation(words: Sequence[str]) -> bool:
    """So are "World Bank" and "Northmere Harbour Authority", but not "Mary Bank" or "Robert Service"."""
    if not may_be_organisation(words):
        return False
    if sum(map(_tells_of_organisation, words)) > 1:
        return True
    is_personal = is_given_name(words[0]) and all(map(is_initials, words[1:-1]))
    return not is_personal and len(words[-1]) > _LONGEST_WORD_THAT_IS_A_SURNAME and _tells_of_organisation(words[-1])


def _tells_of_organisation(word: str) -> bool:
    return word.lower().strip(".()") in _ORGANISATION_WORDS

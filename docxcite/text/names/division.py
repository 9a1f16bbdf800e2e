"""How the words of one name divide into family name, given names and suffix.

    Berg, Ann     Berg, Ann, Jr.     Berg, Jr., Ann     Ann Berg, Jr.     Ann van Berg Jr.     van Berg AK

A file's field and a typed list differ in one thing. Without a comma, a field has the given names first unless it ends
in initials, so "Li Deng" and "C. Lee Giles" are Deng and Giles. In typed text the order has to be guessed.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from docxcite.model import Person
from docxcite.text.names.chunks import Chunk, Shape
from docxcite.text.names.given_names import is_run_of_initials, with_full_stops
from docxcite.text.names.words import (
    KOREAN_SURNAMES,
    SURNAMES_FIRST,
    has_no_vowel,
    initial_marks,
    is_generation,
    is_given_name,
    is_initials,
    is_particle,
    is_suffix,
    is_surely_organisation,
)

Words = tuple[str, ...]

# "Wei LI" is a surname in capitals, but "Smith MA" is far more often initials.
_RARELY_INITIALS = frozenset(map(str.upper, SURNAMES_FIRST)) - {"MA", "HE"}
# "G. García Márquez" has two surnames, and "E. Ray Clendenen" has a middle name.
_IBERIAN = re.compile(r"[áéíóúñãç]|(?:[aoz]|[aeo]s)$")
_ALSO_INITIALS = frozenset({"JR", "SR", "II", "IV"})


class Markup(NamedTuple):
    """What a format knows of its own text."""

    words: Callable[[str], list[str]] = str.split
    plain: Callable[[str], str] = str
    """A piece as the rules should see it."""
    suffix_first: bool = False
    """Whether a name with two commas is "Berg, Jr., Ann" by the format's rules, and not "Berg, Ann, Jr."."""


class Parts(NamedTuple):
    """Pieces of the text that was given, with their markup."""

    family: str
    given: str = ""
    suffix: str = ""
    is_organisation: bool = False
    ends_in_initials: bool = False

    def person(self, decode: Callable[[str], str] = str) -> Person:
        if self.is_organisation:
            return Person(literal=decode(self.family))
        given = decode(self.given)
        if self.ends_in_initials:
            given = " ".join(with_full_stops(word) if is_initials(word) else word for word in given.split())
        return Person(decode(self.family), given, decode(self.suffix))


def parts_of(pieces: Sequence[str], markup: Markup) -> Parts:
    """One name from a file, cut at its commas. What the commas say stands, unless a suffix is out of its place."""
    family, *rest = pieces
    if not rest:
        return _without_commas(family, markup)
    if len(rest) == 1:
        # "Ann Berg, Jr.", but "De Luca, IV" has initials
        last = markup.plain(rest[0])
        if is_generation(last) and (name := _without_commas(family, markup)).given and not name.suffix:
            first = markup.plain(name.given).partition(" ")[0]
            if last not in _ALSO_INITIALS or is_initials(first) or is_given_name(first):
                return name._replace(suffix=rest[0])
        return Parts(family, rest[0])
    given, suffix = (rest[-1], ", ".join(rest[:-1])) if markup.suffix_first else (rest[0], ", ".join(rest[1:]))
    if suffix and is_generation(markup.plain(given)) and not is_suffix(markup.plain(suffix)):
        given, suffix = suffix, given
    return Parts(family, given, suffix)


def _without_commas(text: str, markup: Markup) -> Parts:
    written = markup.words(text)
    if len(written) < 2:
        return Parts(text)
    words = [markup.plain(word) for word in written]
    if is_surely_organisation(words):
        return Parts(text, is_organisation=True)
    suffix = ""
    if _ends_in_suffix(words):
        suffix = written.pop()
        words.pop()
    if at := _last_initials_start(words):
        return Parts(" ".join(written[:at]), " ".join(written[at:]), suffix, ends_in_initials=True)
    at = _family_start(words)
    return Parts(" ".join(written[at:]), " ".join(written[:at]), suffix)


def _ends_in_suffix(words: list[str]) -> bool:
    """So do "Ann Berg Jr." and "ANN BERG JR", but "Berg II" and "van Berg JR" end in initials."""
    if not is_generation(words[-1].lower()):
        return False
    if words[-1].rstrip(".") not in _ALSO_INITIALS:
        return True
    has_given_name = is_initials(words[-2]) or is_initials(words[0]) or is_given_name(words[0])
    return len(words) > 2 and not is_particle(words[0]) and (has_given_name or is_suffix(words[-1]))


def _last_initials_start(words: list[str]) -> int:
    """Where the initials of "Berg AK" or "van Berg A. K." begin, or 0 if the name does not end in any."""
    if len(words) < 2 or not is_initials(words[-1]) or _is_surname_in_capitals(words):
        return 0
    marks = initial_marks(words)
    at = marks.index(True) if marks[-1] else 0
    return at if all(marks[at:]) else 0


def _is_surname_in_capitals(words: list[str]) -> bool:
    """Whether the last word is one, as in "Wei LI", "Anne ROY" and "Maël ROUX"."""
    last = words[-1]
    if last in _RARELY_INITIALS:
        return True
    is_a_word = last.isalpha() and not is_run_of_initials(last, among_names=is_given_name(words[0]))
    return is_a_word and not has_no_vowel(last)


def _family_start(words: list[str]) -> int:
    """With the given names first. Any word in lower case begins the surname, as in "Ann d'Arcy Berg"."""
    last = len(words) - 1
    if last > 1 and is_suffix(words[last]):  # Ana Silva Filho
        last -= 1
    lower = [word[:1].islower() for word in words]
    if all(lower):  # jan van der berg
        lower = [is_particle(word) for word in words]
    first_lower = next((at for at in range(last) if lower[at]), last)
    # "Luc Van Gool" has a particle, and "Xiao Bin Wang" has none.
    return first_lower if words[-1] in SURNAMES_FIRST else min(first_lower, _particle_or_last(words))


def _particle_or_last(words: Sequence[str]) -> int:
    """Where the surname of "Jan van der Berg" or "Ann Marie Berg" begins."""
    inner = range(1, len(words) - 1)
    return next((at for at in inner if is_particle(words[at]) and not _is_middle_initials(words, at)), len(words) - 1)


def _is_middle_initials(words: Sequence[str], at: int) -> bool:
    """The "LA" of "John LA Smith", but not of "Jean DE LA RUE"."""
    return words[at].isupper() and not words[-1].isupper()


def divide_typed(chunk: Chunk, family_first: bool) -> tuple[Words, Words]:
    """The family and given names of a typed name that has no comma."""
    words = chunk.words
    if chunk.shape is Shape.INITIALS_LAST:
        at = initial_marks(words).index(True)
        if at == 2 and words[at].endswith(".") and is_given_name(words[1]) and not is_particle(words[0]):
            at = 1  # Hickman Mary J.
        return words[:at], words[at:]
    if chunk.shape in (Shape.INITIALS_FIRST, Shape.MIDDLE_INITIAL):  # J. Robert García Márquez
        marks = initial_marks(words)
        at = max(index for index, mark in enumerate(marks[:-1]) if mark) + 1
        while at < len(words) - 1 and is_given_name(words[at]):
            at += 1
        rest = words[at:]
        if at == 1 and len(rest) == 2 and all(word.istitle() and not is_particle(word) for word in rest):
            at += not is_suffix(rest[1]) and not any(map(_IBERIAN.search, rest))
        return words[at:], words[:at]
    capitals = [word.isupper() for word in words]
    if chunk.shape is Shape.WORDS and capitals[0] and not capitals[-1]:  # LE GOFF Jacques
        at = capitals.index(False)
        return words[:at], words[at:]
    if len(words) == 1 or chunk.shape is not Shape.WORDS or (is_particle(words[0]) and not is_given_name(words[-1])):
        return words, ()  # Plato, van Berg
    is_korean = len(words) == 2 and words[0] in KOREAN_SURNAMES and "-" in words[1]  # Kim Min-jun
    if is_chinese(chunk) or is_korean or (family_first and not is_given_name(words[0])):
        return words[:1], words[1:]
    at = _particle_or_last(words)
    if capitals[-1] and not capitals[0]:  # Gabriel GARCÍA MÁRQUEZ
        at = min(at, capitals.index(True))
    return words[at:], words[:at]


def is_chinese(chunk: Chunk) -> bool:
    """Such as "Wang Xiaoming"."""
    words = chunk.words
    return (
        chunk.shape is Shape.WORDS and len(words) == 2 and words[0] in SURNAMES_FIRST and words[1] not in SURNAMES_FIRST
    )

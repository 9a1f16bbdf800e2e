"""Telling that several people were read as one."""

import re

from docxcite.model import Person
from docxcite.text.names.words import initial_marks, is_given_name, is_initials, is_particle, is_suffix

BETWEEN_NAMES = re.compile(r"[;&,]| and ")
_WORD_OR_INITIAL = re.compile(r"[^\W\d_](?:\.|[\w'’-]+)")


def is_muddled(person: Person) -> bool:
    """Whether this is likely several people that were read as one, as "A. Lind, B. Berg" or "Lind & Berg" can be."""
    if person.suffix and _is_stray_name(person.suffix):
        return True
    if BETWEEN_NAMES.search(person.given) or "&" in person.family:
        return True
    return " " in person.family and _are_two_names(person.family.split(), person.given.split())


def _is_stray_name(suffix: str) -> bool:
    """The "Berg" or "A." that "Lind, A., Berg" leaves in the place of a suffix, but not "PhD" or "Esq."."""
    return " " in suffix or (not is_suffix(suffix) and suffix.istitle() and bool(_WORD_OR_INITIAL.fullmatch(suffix)))


def _are_two_names(first: list[str], second: list[str]) -> bool:
    """So are "Lind A, Berg B" and "Ann Lind, Bo Berg", but not "García Márquez, Gabriel José"."""
    if len(first) < 2 or len(second) < 2 or all(map(is_initials, second)):
        return False
    marks, second_marks = initial_marks(first), initial_marks(second)
    if any(marks):
        return marks[0] or any(second_marks)
    ends_in_surname = second[-1].istitle() and not (second_marks[-1] or is_given_name(second[-1]))
    has_particle = any(map(is_particle, second))  # "Afonso Pena, Maria da Penha"
    return is_given_name(first[0]) and ends_in_surname and not (has_particle or is_suffix(first[-1]))

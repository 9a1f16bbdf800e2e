"""A name on one line, as tables and RIS hold it: "Family, Given, Suffix"."""

import re
from collections.abc import Iterable

from docxcite.model import Person
from docxcite.text.names.chunks import initial_marks, is_given_name, is_initials, is_particle, is_suffix

ET_AL = "et al."
SUFFIX = re.compile(r"(?:[JS]n?r\.?|II|III|IV|2nd|3rd)")
_INITIALS = r"(?:[^\W\d_]\.[ -]?)++"
_SURNAME = r"[^\W\d_][\w'’-]++"
_WITH_INITIALS = re.compile(rf"(?P<before>{_INITIALS})?(?P<family>{_SURNAME})(?(before)| (?P<after>{_INITIALS}))")
_BETWEEN_NAMES = re.compile(r"[;&,]| and ")
_WORD_OR_INITIAL = re.compile(r"[^\W\d_](?:\.|[\w'’-]+)")
_UNSPACED_NAME = re.compile("[\u4e00-\u9fff\uac00-\ud7a3]{2,4}")
_GLUED_INITIAL = re.compile(r"(?<=\.)(?=[^\W\d_])")


def to_line(person: Person) -> str:
    """An organisation is in braces when it would otherwise be read as a person."""
    if person.literal:
        is_clear = from_line(person.literal) == person and ";" not in person.literal
        return person.literal if is_clear else f"{{{person.literal}}}"
    return f"{person.family}, {person.given}, {person.suffix}" if person.suffix else str(person)


def from_line(text: str) -> Person:
    if text.startswith("{") and text.endswith("}") and text[1:-1].strip():
        return Person(literal=text[1:-1].strip())
    family, given, suffix = (part.strip() for part in [*text.split(",", 2), "", ""][:3])
    if not family:
        return Person(literal=text)
    if given or suffix:
        return Person(family, given, suffix)
    if (name := _WITH_INITIALS.fullmatch(family)) and (initials := name["before"] or name["after"]).isupper():
        return Person(name["family"], initials.strip())
    return from_surname(family)


def split_cell(cell: str) -> list[str]:
    """At "||", or else at the semicolons that other programs and people put between names."""
    return cell.split("||" if "||" in cell or "{" in cell else ";")


def split_initialled(text: str) -> list[str]:
    """The names in "Lee A., Berg B." or "A. Lee and B. Berg". Any other text stays whole."""
    parts = [part.strip() for part in _BETWEEN_NAMES.split(text) if part.strip()]
    return parts if parts and all(map(_WITH_INITIALS.fullmatch, parts)) else [text]


def from_surname(name: str) -> Person:
    """A name with no given part: "Plato" and "王明" are people, "UNESCO" and "World Bank" are not."""
    is_person = (name.istitle() and " " not in name) or _UNSPACED_NAME.fullmatch(name)
    return Person(family=name) if is_person else Person(literal=name)


def is_muddled(person: Person) -> bool:
    """Whether this is likely several people that were read as one, as "A. Lind, B. Berg" or "Lind & Berg" can be."""
    if person.suffix and _is_stray_name(person.suffix):
        return True
    if _BETWEEN_NAMES.search(person.given) or "&" in person.family:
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


def spaced_initials(given: str) -> str:
    """Word and BibTeX take one initial from each word, so "J.R." would lose its R."""
    return _GLUED_INITIAL.sub(" ", given)


def without_et_al(lines: Iterable[str]) -> tuple[list[str], bool]:
    """The real names, and whether the list was cut short."""
    every = [line.strip() for line in lines if line.strip()]
    real = [line for line in every if line.lower().rstrip(".,") not in ("et al", "others")]
    return real, len(real) < len(every)

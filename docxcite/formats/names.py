"""A name on one line, as tables and RIS hold it: "Family, Given, Suffix"."""

import re
from collections.abc import Iterable

from docxcite.model import Person

ET_AL = "et al."
SUFFIX = re.compile(r"(?:[JS]n?r\.?|II|III|IV|2nd|3rd)")


def to_line(person: Person) -> str:
    """An organisation is in braces when it would otherwise be read as a person."""
    if person.literal:
        return person.literal if from_line(person.literal) == person else f"{{{person.literal}}}"
    return f"{person.family}, {person.given}, {person.suffix}" if person.suffix else str(person)


def from_line(text: str) -> Person:
    if text.startswith("{") and text.endswith("}") and text[1:-1].strip():
        return Person(literal=text[1:-1].strip())
    family, given, suffix = (part.strip() for part in [*text.split(",", 2), "", ""][:3])
    if not family:
        return Person(literal=text)
    return Person(family, given, suffix) if given or suffix else from_surname(family)


def from_surname(name: str) -> Person:
    """A name with no given part: "Plato" is a person, "UNESCO" and "World Bank" are not."""
    return Person(family=name) if name.istitle() and " " not in name else Person(literal=name)


def without_et_al(lines: Iterable[str]) -> tuple[list[str], bool]:
    """The real names, and whether the list was cut short."""
    every = [line.strip() for line in lines if line.strip()]
    real = [line for line in every if line.lower().rstrip(".,") not in ("et al", "others")]
    return real, len(real) < len(every)

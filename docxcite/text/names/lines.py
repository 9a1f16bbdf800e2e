"""A name on one line, as tables and RIS hold it: "Family, Given, Suffix"."""

import re
from collections.abc import Iterable

from docxcite.model import Person
from docxcite.text.names.division import Markup, Parts, parts_of
from docxcite.text.names.typed import split_names
from docxcite.text.names.words import ET_AL_WORDS, initial_marks, is_given_name, may_end_in_et_al

ET_AL = "et al."
_PLAIN = Markup()
_ONLY_ET_AL = re.compile(rf"(?:{ET_AL_WORDS}|(?i:others))[.,]*")
_LAST_ET_AL = re.compile(rf"(?<=[^\s,]),? {ET_AL_WORDS}\.?\Z")
_UNSPACED_NAME = re.compile("[\u4e00-\u9fff\uac00-\ud7a3]{2,4}")
# "Robert Bosch GmbH", or two names run together ("Jane MarlowChidi Okoye") or on lines of their own
_NOT_ONE_PERSON = re.compile(r"[a-z][A-Z]\Z|[a-z]{4}[A-Z]|\n")


def to_line(person: Person) -> str:
    """An organisation is in braces when it would otherwise be read as a person."""
    if person.literal:
        is_clear = from_line(person.literal) == person and ";" not in person.literal
        is_clear = is_clear and not without_et_al([person.literal])[1]
        return person.literal if is_clear else f"{{{person.literal}}}"
    return f"{person.family}, {person.given}, {person.suffix}" if person.suffix else str(person)


def from_line(text: str) -> Person:
    if text.startswith("{") and text.endswith("}") and text[1:-1].strip():
        return Person(literal=text[1:-1].strip())
    pieces = [piece.strip() for piece in text.split(",", 2)]
    if not pieces[0]:
        return Person(literal=text)
    if any(pieces[1:]):
        return parts_of(pieces, _PLAIN).person()
    name = parts_of(pieces[:1], _PLAIN)
    return name.person() if _is_personal(pieces[0], name) else from_surname(pieces[0])


def _is_personal(text: str, name: Parts) -> bool:
    """A line with no comma is an organisation ("Red Cross") unless it shows otherwise ("Lee AK", "Jane Marlow")."""
    if not name.given or _NOT_ONE_PERSON.search(text):
        return False
    words = text.split()
    if not (name.ends_in_initials or initial_marks(words)[0] or is_given_name(words[0])):
        return False
    typed = split_names(text)
    return not typed.doubtful and len(typed.people) == 1 and bool(typed.people[0].given)


def split_cell(cell: str) -> list[str]:
    """At "||", or else at the semicolons that other programs and people put between names."""
    return cell.split("||" if "||" in cell or "{" in cell else ";")


def from_surname(name: str) -> Person:
    """A name with no given part: "Plato" and "王明" are people, "UNESCO" and "World Bank" are not."""
    is_person = (name.istitle() and " " not in name) or _UNSPACED_NAME.fullmatch(name)
    return Person(family=name) if is_person else Person(literal=name)


def without_et_al(lines: Iterable[str]) -> tuple[list[str], bool]:
    """The real names, and whether the list was cut short."""
    every = [line.strip() for line in lines if line.strip()]
    if not any(map(may_end_in_et_al, every)):
        return every, False
    real = [_LAST_ET_AL.sub("", line) for line in every if not _ONLY_ET_AL.fullmatch(line)]
    return real, real != every

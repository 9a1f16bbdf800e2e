"""The names in a file that another program or a person made, where a field may hold one name or a whole list.

    Berg, Ann      Berg, Ann; Lee, Bo      Berg A, Lee B.      Berg, A., & Lee, B.      Berg, Ann, 1860-1943

A field that is one clear name is read as it stands. Any other is read as a typed list, and has its doubts.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from docxcite.model import Person
from docxcite.text.names.given_names import with_full_stops
from docxcite.text.names.lines import from_line, without_et_al
from docxcite.text.names.muddle import BETWEEN_NAMES, is_muddled
from docxcite.text.names.typed import split_names
from docxcite.text.names.words import is_given_name, is_initials, is_particle, may_be_organisation

_BETWEEN_FIELDS = re.compile(r"(?:\|\||[;\r\n])(?![^{}]{0,200}\})")
_LIFE_DATES = re.compile(r",? \(?(?:(?:b|d|ca|fl)\. ?[0-9]{3,4}|[0-9]{3,4}\??[-–](?:[0-9]{3,4}\??)?)\)?[.,]?\Z")
_NOBODY = re.compile(r"(?i)\[(?:no author[a-z ]*|anonymous)\]\.?")  # Scopus, PubMed, Web of Science


class FieldNames(NamedTuple):
    people: tuple[Person, ...]
    et_al: bool = False
    doubtful: bool = False
    """A list could be split another way."""
    maybe_a_person: str = ""
    """A name that was taken for an organisation's, with nothing to show that it is one."""


def from_fields(fields: Iterable[str], *, are_people: bool = False) -> FieldNames:
    """`are_people` is for a program that gives organisations a field of their own, or writes people without a comma."""
    pieces = (piece.strip() for field in fields for piece in _pieces(field))
    lines, et_al = without_et_al(_LIFE_DATES.sub("", piece) for piece in pieces if not _NOBODY.fullmatch(piece))
    read = [_from_field(line) for line in lines]
    unclear = {
        at: person for at, line in enumerate(lines) if read[at].people[0].literal and (person := _as_person(line))
    }
    # Beside "Berg, Ann", a name without a comma is an organisation's. Beside "Ann Berg" it is a person's.
    has_commas = any("," in line for line in lines)
    if are_people or (len(lines) > 1 and not has_commas):
        read = [FieldNames((unclear[at],)) if at in unclear else each for at, each in enumerate(read)]
        unclear = {}
    return FieldNames(
        tuple(person for each in read for person in each.people),
        et_al or any(each.et_al for each in read),
        any(each.doubtful for each in read),
        "" if has_commas else next((lines[at] for at in unclear), ""),
    )


def _pieces(field: str) -> list[str]:
    return [field] if _is_marked_organisation(field) else _BETWEEN_FIELDS.split(field)


def from_line_of_its_own(line: str) -> Person:
    """One name, whatever it holds. EndNote ends an organisation's with a comma, and doubles those inside it."""
    if _is_marked_organisation(line):
        return Person(literal=line[:-1].replace(",,", ",").strip())
    return from_line(line.rstrip(", ") or line)


def _is_marked_organisation(line: str) -> bool:
    return line.endswith(",") and bool(line.strip(", ")) and "," not in line[:-1].replace(",,", "")


@lru_cache(maxsize=2**15)
def _from_field(line: str) -> FieldNames:
    person = from_line_of_its_own(line)
    if _is_marked_organisation(line):
        return FieldNames((person,))
    if "," not in line and is_initials(person.given) and person.given.isalpha():  # JA Marlow
        return FieldNames((replace(person, given=with_full_stops(person.given)),))
    is_a_list = bool(BETWEEN_NAMES.search(line)) and line[0] != "{" if person.literal else is_muddled(person)
    if not (is_a_list or _may_be_misread(person)):
        return FieldNames((person,))
    typed = split_names(line)
    if not is_a_list and len(typed.people) > 1:  # "Lloyd Jones, Mary Catrin" is one name
        return FieldNames((person,), doubtful=True)
    if not typed.people or (person.literal and len(typed.people) == 1):
        return FieldNames((person,), doubtful=typed.doubtful and not may_be_organisation(line.split()))
    return FieldNames(typed.people, typed.et_al, typed.doubtful)


def _may_be_misread(person: Person) -> bool:
    """So may "Ministry of Health, Welfare Division" and "Nia Abara, Tom Quill", when they are cut at the comma."""
    family, given = person.family.split(), person.given.split()
    if len(family) < 2 or not given:
        return False
    ends_in_surname = (
        len(given) > 1 and given[-1].istitle() and not (is_given_name(given[-1]) or is_initials(given[-1]))
    )
    return may_be_organisation(family) or (ends_in_surname and not any(map(is_particle, family + given)))


def _as_person(line: str) -> Person | None:
    """The person that a typed "Nia Abara" would be."""
    if line[0] == "{" or BETWEEN_NAMES.search(line):
        return None
    typed = split_names(line)
    return typed.people[0] if len(typed.people) == 1 and typed.people[0].given else None

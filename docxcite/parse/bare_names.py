"""Authors such as "Mayo Clinic" and "Haukkala Hiski", which only the rest of the list can tell from "Given Family"."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.model import Doubt, DoubtKind, Person, Reference
from docxcite.model.doubt import excerpt
from docxcite.text.names import is_given_name, is_initials

# A list with this share of authors written out as "Given Family" has that as its style.
_STYLE_SHARE = 0.3
# In a list where this share begin with a surname, so does "Hart Keith".
_SURNAME_FIRST_SHARE = 0.7
_FEWEST_TO_TELL = 3
_MOSTLY_BY_ORGANISATIONS = frozenset({"webpage", "software", "dataset", "report", "document"})


def settle_bare_names(references: Sequence[Reference]) -> list[Reference]:
    """Outside that style, such a name stays whole: a style then prints it as it was typed."""
    by_people = [reference for reference in references if _first_person(reference)]
    written_out = {reference.id: name for reference in by_people if (name := _written_out(reference))}
    if sum(each.id not in written_out for each in by_people) >= _SURNAME_FIRST_SHARE * len(by_people) > _FEWEST_TO_TELL:
        references = [_surname_first(each) if each.id in written_out else each for each in references]
        written_out = {each.id: name for each in references if each.id in written_out and (name := _written_out(each))}
    unknown = {key: name for key, name in written_out.items() if not any(map(is_given_name, name.split()[:-1]))}
    in_style = len(written_out) - len(unknown)
    if in_style >= _STYLE_SHARE * len(by_people) or len(written_out) > max(2, len(by_people) / 2):
        return list(references)
    return [_settled(each, unknown[each.id]) if each.id in unknown else each for each in references]


def _first_person(reference: Reference) -> Person | None:
    people = reference.names.get("author")
    parsed = reference.origin.startswith(("tagger", "tree:"))
    return people[0] if people and people[0].given and parsed and reference.spans else None


def _written_out(reference: Reference) -> str:
    """The first author as typed, if that is in full with the given name first."""
    person = reference.names["author"][0]
    name = f"{person.given} {person.family}"
    typed = reference.original[reference.spans[0].start :][: len(name)]
    return typed if typed.lower() == name.lower() and not any(map(is_initials, name.split())) else ""


def _surname_first(reference: Reference) -> Reference:
    first, *others = reference.names["author"]
    if " " in first.given or is_given_name(first.given) or not is_given_name(first.family):
        return reference
    turned = (Person(first.given, first.family), *others)
    doubts = tuple(doubt for doubt in reference.doubts if doubt.kind is not DoubtKind.NAMES_SPLIT or others)
    return replace(reference.with_names("author", turned), doubts=doubts)


def _settled(reference: Reference, name: str) -> Reference:
    first, *others = reference.names["author"]
    if others or "author" in reference.et_al:
        return reference
    if not is_given_name(first.family):
        reference = reference.with_names("author", (Person(literal=name),))
        if reference.type in _MOSTLY_BY_ORGANISATIONS:
            return reference
    return reference.with_doubts(Doubt.of(DoubtKind.PERSON_OR_ORGANISATION, "author", text=excerpt(name)))

"""A reference's authors, editors or other people, while the user puts them right."""

from dataclasses import replace

from docxcite.library import editing
from docxcite.model import Person, Reference


class PeopleList:
    """One of them is current, so there is always at least a blank one."""

    def __init__(self, reference: Reference, role: str) -> None:
        self._reference, self._role = reference, role
        self.people = list(reference.names.get(role, ())) or [Person()]
        self.at = 0

    @property
    def current(self) -> Person:
        return self.people[self.at]

    @current.setter
    def current(self, person: Person) -> None:
        self.people[self.at] = person

    def add(self) -> None:
        self.at += 1
        self.people.insert(self.at, Person())

    def remove(self) -> None:
        del self.people[self.at]
        self.people = self.people or [Person()]
        self.at = min(self.at, len(self.people) - 1)

    def move(self, step: int) -> None:
        if 0 <= (to := self.at + step) < len(self.people):
            self.people.insert(to, self.people.pop(self.at))
            self.at = to

    def swap_names(self) -> None:
        self.current = replace(self.current, family=self.current.given, given=self.current.family)

    def make_organisation(self) -> None:
        """The person "Bank, World" becomes "World Bank"."""
        parts = self.current.given, self.current.family, self.current.suffix
        self.current = Person(literal=" ".join(filter(None, parts)))

    def make_person(self) -> None:
        """The last word is the family name: "Ada King" becomes "King, Ada"."""
        given, _, family = self.current.literal.rpartition(" ")
        self.current = Person(family, given)

    def result(self, *, et_al: bool) -> Reference:
        """Blank ones are dropped. A single name is a family name, since that is what a citation shows."""
        named = (each if each.surname else Person(each.given, "", each.suffix) for each in self.people)
        return editing.set_people(self._reference, self._role, tuple(each for each in named if each.surname), et_al)

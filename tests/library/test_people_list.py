from docxcite.library.people_list import PeopleList
from docxcite.model import Person
from tests.app.examples import article


def test_people_are_added_moved_and_swapped_and_blank_ones_are_dropped():
    people = PeopleList(article(), "author")
    people.add()
    people.current = Person("Ada", "King")
    people.swap_names()
    for _ in range(2):
        people.move(-1)
    people.add()
    people.current = Person("", "Plato")
    people.add()
    changed = people.result(et_al=True)
    assert (changed.creators, changed.et_al) == (
        (Person("King", "Ada"), Person("Plato"), Person("Okafor", "N.")),
        {"author"},
    )


def test_a_person_becomes_an_organisation_and_back():
    people = PeopleList(article(), "editor")
    people.current = Person("Board", "Dyke and Dam")
    people.make_organisation()
    assert people.current == Person(literal="Dyke and Dam Board")
    people.make_person()
    assert people.current == Person("Board", "Dyke and Dam")


def test_removing_the_only_person_leaves_a_blank_to_type_in():
    people = PeopleList(article(), "author")
    people.remove()
    assert (people.current, people.result(et_al=False).creators) == (Person(), ())

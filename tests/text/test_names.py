import pytest

from docxcite.formats.bibtex.people import split_people
from docxcite.model import Person
from docxcite.text.names import from_line, is_muddled, without_et_al


@pytest.mark.parametrize(
    "text",
    [
        *("A. Lind, B. Berg", "Ann Lind, Bo Berg", "Lind, A., Berg, B.", "Lind & Berg", "Lind & Berg, B."),
        *("Lind, A., Berg", "Lind, Berg, Roy", "Tanner LM, Bergmann E", "J Marlow, C Okoye", "A. Lind, Bo Berg"),
    ],
)
def test_several_people_in_the_place_of_one_are_muddled(text):
    assert is_muddled(split_people(text)[0][0])


@pytest.mark.parametrize(
    "text",
    [
        *("García Márquez, Gabriel José", "Vargas Llosa, Jorge Mario", "Lloyd George, David", "Martin Ruiz, A. B."),
        *("Rodríguez M., Juan", "v. Humboldt, Friedrich W.", "St. John, Mary E.", "van der Berg, J. Willem"),
        *("King, Jr., Martin Luther", "Smith, 4th, John", "Roy, PhD, Ann", "Ford, V, Henry", "{Johnson & Johnson}"),
        *("DE LA CRUZ, Ana M.", "Afonso Pena, Maria da Penha", "Paulo Neto, Ana Iracema"),
    ],
)
def test_a_real_name_is_not_muddled(text):
    assert not is_muddled(split_people(text)[0][0])


@pytest.mark.parametrize(
    ("text", "person"),
    [
        ("Li Deng", Person("Deng", "Li")),
        ("C. Lee Giles", Person("Giles", "C. Lee")),
        ("Xiao Bin Wang", Person("Wang", "Xiao Bin")),
        ("John LA Smith", Person("Smith", "John LA")),
        ("Xiaoming LI", Person("LI", "Xiaoming")),
        ("Anne ROY", Person("ROY", "Anne")),
        ("Maël ROUX", Person("ROUX", "Maël")),
        ("Chidi {OBI}", Person("OBI", "Chidi")),
        ("JOHN SMITH JR", Person("SMITH", "JOHN", "JR")),
        ("Chidi Okoye II", Person("Okoye", "Chidi", "II")),
        ("Mary Bank", Person("Bank", "Mary")),
        ("Robert W. Service", Person("Service", "Robert W.")),
        ("jan van der berg", Person("van der berg", "jan")),
        ("A Kol", Person("Kol", "A")),
    ],
)
def test_a_bibtex_name_without_a_comma_has_its_given_names_first(text, person):
    assert split_people(text) == ((person,), False)


@pytest.mark.parametrize(
    "text", ["Smith, JA", "Smith JA, John", "De Luca, IV", "Kim, Ym", "Berg, U. A.", "Silva, Junior"]
)
def test_what_a_comma_says_stands(text):
    person = Person(*text.split(", "))
    assert split_people(text) == ((person,), False)
    assert (from_line(text), without_et_al([text])) == (person, ([text], False))


@pytest.mark.parametrize(
    "text", ["Red Cross", "OCHA Relief Web", "BBC Radio", "US Army", "Robert Koch Institut", "Robert Bosch GmbH"]
)
def test_a_line_with_no_sign_of_a_person_is_an_organisation(text):
    assert from_line(text) == Person(literal=text)

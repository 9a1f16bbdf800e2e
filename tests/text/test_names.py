import pytest

from docxcite.formats.bibtex.people import split_people
from docxcite.text.names.lines import is_muddled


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

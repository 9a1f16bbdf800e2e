import pytest

from docxcite.model import Person, Reference
from docxcite.text.keys import KeysInUse, key_problem, lettered, name_stem, readable_key, unique_keys


@pytest.mark.parametrize(
    ("surname", "stem"), [("van Müller", "vanmuller"), ("Жуков", "zhukov"), ("王", "王"), ("?", "ref")]
)
def test_a_name_gives_its_stem(surname, stem):
    assert name_stem(Person(surname)) == stem


def test_the_first_to_bring_a_key_keeps_it_in_any_letter_case():
    references = [Reference(key=key) for key in ("lee", "Lee", "lee-2", "roy")]
    assert unique_keys(references, ["ROY"]) == ["lee", "Lee-3", "lee-2", "roy-2"]


def test_letters_skip_the_keys_that_are_taken():
    in_use = KeysInUse(["LEEa"], lettered)
    assert [in_use.claim_like("lee") for _ in range(3)] == ["lee", "leeb", "leec"]


def test_a_key_that_bibtex_reads_is_kept_though_a_new_one_could_not_be_so():
    assert [readable_key(key) for key in ("O'Hara(1)", "Lee, 2020")] == ["O'Hara(1)", "Lee-2020"]
    assert "cannot hold" in key_problem("O'Hara(1)")

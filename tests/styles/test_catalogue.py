import pytest

from docxcite.errors import DocxciteError
from docxcite.styles.catalogue import search
from docxcite.styles.style import load_style


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Nature Medicine", "nature-medicine"),
        ("lancet", "the-lancet"),
        ("j am chem soc", "journal-of-the-american-chemical-society"),
        ("Jounral of Ecology", "journal-of-ecology"),
        ("Zeitschrift für Soziologie", "zeitschrift-fur-soziologie"),
        ("american psychological", "apa"),
        ("APA", "apa"),
        ("vanc", "vancouver"),
    ],
)
def test_the_best_match_comes_first_and_loads(typed, name):
    found = search(typed)[0]
    assert found.name == name
    assert load_style(found.name).label == found.title


def test_initials_find_a_journal_and_nonsense_finds_nothing():
    assert "new-england-journal-of-medicine" in " ".join(found.name for found in search("nejm"))
    assert search("qqq zzz") == []
    assert [found.name for found in search("")][:2] == ["apa", "mla"]


@pytest.mark.parametrize(
    "name", ["Nature Medicine", "Trends in Ecology & Evolution", "The Lancet", "Lancet", "PLOS ONE"]
)
def test_a_journals_own_name_is_a_styles_name(name):
    assert load_style(name).label.lower().endswith(name.lower())


@pytest.mark.parametrize(
    ("typed", "meant"), [("vancover", "vancouver"), ("nature medecine", "nature-medicine"), ("chicgo", "chicago")]
)
def test_a_near_miss_suggests_the_right_name(typed, meant):
    with pytest.raises(DocxciteError, match=f"Did you mean {meant}[? ]"):
        load_style(typed)

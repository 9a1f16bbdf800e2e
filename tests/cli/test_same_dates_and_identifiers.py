"""A date, a DOI or an accent is read alike whether it was typed or came in a file."""

import json
import unicodedata

import pytest

import docxcite
from docxcite.cli import main

TYPED = "Berg, A. ({date}). Salt roads. Journal of Tides, 12(3), 45-67. {doi}"
FILES = {
    "ris": "TY  - JOUR\nAU  - Berg, A.\nTI  - Salt roads\nDA  - {date}\nDO  - {doi}\nER  - \n",
    "bibtex": "@article{{a, author = {{Berg, A.}}, title = {{Salt roads}}, date = {{{date}}}, doi = {{{doi}}}}}",
    "csl": '[{{"title": "Salt roads", "issued": {{"raw": "{date}"}}, "DOI": "{doi}"}}]',
    "csv": 'Author,Year,Title,DOI\n"Berg, A.","{date}",Salt roads,{doi}\n',
    "typed": TYPED,
}


def read(kind, date="2020", doi="10.1000/abc"):
    (item,) = docxcite.loads(FILES[kind].format(date=date, doi=doi)).items
    return item


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("date", ["3. März 2020", "3 de marzo de 2020", "2020, March 3", "3 марта 2020", "2020 Mar 3"])
def test_a_date_in_any_known_language(kind, date):
    assert read(kind, date=date)["issued"] == {"date-parts": [[2020, 3, 3]]}


def test_a_month_goes_back_into_its_file_in_its_own_language():
    bib = "@misc{a, title = {Salz}, year = 2020, month = {März}}"
    source = "<Source><SourceType>Misc</SourceType><Title>Salz</Title><Year>2020</Year><Month>März</Month></Source>"
    for text, format in ((bib, "bibtex"), (f"<Sources>{source}</Sources>", "sources")):
        items = docxcite.loads(text).items
        assert items[0]["issued"] == {"date-parts": [[2020, 3]]}
        assert "März" in docxcite.dumps(items, format).decode()


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize(
    "doi", ["https://doi.org/10.1000%2Fabc", "https://www.doi.org/10.1000/abc", "doi:10.1000%2Fabc"]
)
def test_a_doi_is_bare_and_decoded(kind, doi):
    assert read(kind, doi=doi)["DOI"] == "10.1000/abc"


@pytest.mark.parametrize("query", ["https://www.doi.org/10.1000/abc", "www.doi.org/10.1000%2Fabc", "DOI 10.1000/abc"])
def test_a_search_finds_a_doi_however_it_is_written(tmp_path, capsys, query):
    path = tmp_path / "a.json"
    path.write_text(json.dumps([read("csl"), read("csl", doi="10.1000/xyz") | {"title": "Mud"}]), encoding="utf-8")
    assert main(["search", str(path), query]) == 0
    found = capsys.readouterr().out
    assert "Salt roads" in found and "Mud" not in found


@pytest.mark.parametrize("format", ["ris", "bibtex", "biblatex", "csl", "csv", "sources", "bibtexml"])
def test_accents_that_stand_apart_from_their_letters_are_joined_on_import(format):
    work = {"type": "book", "title": "Ébbe", "author": [{"family": "Müller", "given": "É."}]}
    text = unicodedata.normalize("NFD", docxcite.dumps([work], format).decode("utf-8-sig"))
    assert docxcite.loads(text).items[0].items() >= work.items()

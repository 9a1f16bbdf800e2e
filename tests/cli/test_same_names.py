"""One name means the same people, whichever command reads it and from whatever kind of file."""

import json

import pytest

from docxcite.cli import main
from docxcite.model import Person
from tests.read.build import heading, p, write_docx

PEOPLE = {
    "Smith, John": Person("Smith", "John"),
    "John Smith": Person("Smith", "John"),
    "J. R. Smith": Person("Smith", "J. R."),
    "Smith JA": Person("Smith", "J. A."),
    "Lee K": Person("Lee", "K."),
    "van Dorn P.K.": Person("van Dorn", "P.K."),
    "van Dorn YM": Person("van Dorn", "Y. M."),
    "Smith JR": Person("Smith", "J. R."),
    "Smith JA Jr.": Person("Smith", "J. A.", "Jr."),
    "John Smith 3rd": Person("Smith", "John", "3rd"),
    "John Smith 4th": Person("Smith", "John", "4th"),
    "John Smith 6th": Person("Smith", "John", "6th"),
    "John Smith II": Person("Smith", "John", "II"),
    "John Smith, Jr.": Person("Smith", "John", "Jr."),
    "Smith, John, Jr.": Person("Smith", "John", "Jr."),
    "Smith, Jr., John": Person("Smith", "John", "Jr."),
    "Smith, 4th, John": Person("Smith", "John", "4th"),
    "Jan van der Berg": Person("van der Berg", "Jan"),
    "Peter Van Dorn": Person("Van Dorn", "Peter"),
    "Ana Silva Filho": Person("Silva Filho", "Ana"),
    "García Márquez, Gabriel José": Person("García Márquez", "Gabriel José"),
    "Northmere Harbour Authority": Person(literal="Northmere Harbour Authority"),
}
TITLE = "Salt wedges in tidal rivers"


def bibtex(names):
    return "".join(
        f"@book{{k{at}, author = {{{name}}}, title = {{{TITLE}}}, year = 2020}}\n" for at, name in enumerate(names)
    )


FILES = {
    "bib": bibtex,
    "ris": lambda names: "".join(f"TY  - BOOK\nAU  - {name}\nTI  - {TITLE}\nPY  - 2020\nER  - \n" for name in names),
    "csv": lambda names: "Author,Year,Title\n" + "".join(f'"{name}",2020,{TITLE}\n' for name in names),
    "json": lambda names: json.dumps([{"type": "book", "author": [name], "title": TITLE} for name in names]),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def converted(path):
    assert main(["convert", str(path), "--to", "csl", "-o", "out.json"]) == 0
    return json.loads(path.with_name("out.json").read_text(encoding="utf-8"))


def authors(path):
    return [[Person(**name) for name in item["author"]] for item in converted(path)]


def written(folder, kind, names):
    (path := folder / f"in.{kind}").write_text(FILES[kind](names), encoding="utf-8")
    return path


def transformed(folder, script, bib):
    (folder / "s.xbib").write_text(script, encoding="utf-8")
    (folder / "before.bib").write_text(bib, encoding="utf-8")
    assert main(["transform", "s.xbib", "before.bib", "after.bib"]) == 0
    return folder / "after.bib"


def test_typed_names_are_these_people(folder):
    entries = [p(f"{name} (2020). {TITLE}. London: Tide Books.") for name in PEOPLE]
    write_docx(folder / "in.docx", heading("References"), *entries)
    assert authors(folder / "in.docx") == [[person] for person in PEOPLE.values()]


@pytest.mark.parametrize("kind", FILES)
def test_imported_names_are_the_same_people(folder, kind):
    assert authors(written(folder, kind, PEOPLE)) == [[person] for person in PEOPLE.values()]


def test_flipped_names_are_the_same_people(folder):
    """xBib moves "JA" and leaves its spelling."""

    def unpunctuated(person):
        return person.surname, person.given.replace(".", "").replace(" ", ""), person.suffix

    flipped = transformed(folder, "field 'author' flip_name;", bibtex(PEOPLE))
    assert flipped.read_text(encoding="utf-8").count("{Smith, 4th, John}") == 2
    assert [unpunctuated(person) for (person,) in authors(flipped)] == list(map(unpunctuated, PEOPLE.values()))


@pytest.mark.parametrize("kind", ["bibtex", "biblatex", "ris", "csv", "sources", "bibtexml"])
def test_our_own_exports_give_back_the_same_people(folder, kind):
    bodies = [Person(literal=name) for name in ("Jane Marlow", "Siemens AG", "Marlow et al.", "Lee A, Berg B")]
    people = [*(person for person in PEOPLE.values() if person.given != "P.K."), *bodies]
    parts = [{part: getattr(person, part) for part in ("family", "given", "suffix", "literal")} for person in people]
    assert main(["convert", str(written(folder, "json", parts)), "--to", kind, "-o", "export.txt"]) == 0
    assert authors(folder / "export.txt") == [[person] for person in people]


def test_a_suffix_is_no_part_of_a_generated_key(folder):
    bib = bibtex(["John Smith 3rd", "John Smith 4th", "Smith JA and Lee K"])
    keys = [item["id"] for item in converted(transformed(folder, "go content (enable generate_keys);", bib))]
    assert keys == ["smith-2020", "smith-2020a", "smith-lee-2020"]


@pytest.mark.parametrize(("kind", "names"), [("bib", "Smith JA and Lee K"), ("csv", "Smith JA, Lee K")])
def test_a_list_in_the_medical_style_is_read_as_when_typed(folder, kind, names):
    assert authors(written(folder, kind, [names])) == [[Person("Smith", "J. A."), Person("Lee", "K.")]]


@pytest.mark.parametrize("kind", ["bib", "ris", "csv"])
@pytest.mark.parametrize("et_al", ["et al.", "u. a.", "и др."])
def test_et_al_is_no_part_of_a_name(folder, kind, et_al):
    (item,) = converted(written(folder, kind, [f"Smith, John {et_al}"]))
    assert (item["author"], item["custom"]["et-al"]) == ([{"family": "Smith", "given": "John"}], ["author"])

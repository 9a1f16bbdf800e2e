import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.errors import DocxciteError
from docxcite.library.search import Index, Query, parse_year_range
from docxcite.model import Date, Entry, Person, Reference, StyledText


def work(key, kind, names, year, title, container="", role="author", **rest):
    people = tuple(Person(*name.split(", ")) if ", " in name else Person(literal=name) for name in names.split("; "))
    fields = {name: text for name, text in (("title", title), ("container-title", container)) if text}
    return Reference(kind, fields, {role: people}, issued=Date(year), key=key, **rest)


ARTICLE = "article-journal"
LIBRARY = [
    work("tide", ARTICLE, "Müller, Anna; Okafor, Ben", 1994, "Tide tables", "Journal of Coastal Studies"),
    work("moon", ARTICLE, "Okafor, Anna", 2001, "The moon and the tide", "Nature"),
    work("atlas", "book", "Mullerova, J.", 1988, "A Moon Atlas"),
    work("notes", "book", "Müller, Karl", 2010, "Notes on C++ and moonlight", role="editor"),
    work("maps", "chapter", "Østergård, Liv", 2001, "Maps of the tide-line", "A Moon Atlas"),
    work("food", "report", "Food and Water Agency", None, "Straße und Ökologie", extra={"bibtex:keywords": "roads"}),
    work("reef", ARTICLE, "Иванов, Пётр", 2020, "珊瑚礁研究", "Nature Ecology"),
    Reference(key="failed", entry=Entry(StyledText("Personal letter about puffins"))),
]
INDEX = Index(LIBRARY)
EVERYTHING = " ".join(reference.key for reference in LIBRARY)


@pytest.mark.parametrize(
    ("asked", "found"),
    [
        ({"author": "ODriscoll"}, "curly straight joined"),
        ({"author": "O'Driscoll, S."}, "curly straight joined"),
        ({"author": "O’Driscoll, O."}, ""),
        ({"author": "Driscoll", "whole_words": True}, "curly straight"),
        ({"text": "odriscoll", "whole_words": True}, "curly straight joined"),
        ({"title": "Alzheimers AND leau"}, "curly"),
        ({"title": '"Alzheimer\'s disease"'}, "curly"),
        ({"text": "2026"}, ""),
        ({"text": "bob"}, ""),
    ],
)
def test_an_apostrophe_may_be_left_out_and_the_servers_stamps_are_not_searched(asked, found):
    stamps = {"bibtex:added-by": "bob", "bibtex:edited-at": "2026-01-02T03:04:05Z"}
    works = [
        work("curly", ARTICLE, "O’Driscoll, Sean", 1999, "Alzheimer’s disease et l'eau", extra=stamps),
        work("straight", ARTICLE, "O'Driscoll, S.", 1999, "Two"),
        work("joined", ARTICLE, "ODriscoll, S.", 1999, "Three"),
    ]
    assert keys(Query(**asked), index=Index(works)) == found


@pytest.mark.parametrize(
    ("text", "years"),
    [("2020", (2020, 2020)), (" 2000 – 2010", (2000, 2010)), ("1990s", (1990, 1999)), ("2000-", (2000, None))]
    + [(words, (None, None)) for words in ("196", "1234-5678", '"1984"', "covid-19", "-")],
)
def test_narrowing_by_years_is_a_filter(text, years):
    query = Query.narrowing(text)
    assert (query.year_from, query.year_to, query.text) == (*years, "" if any(years) else text)


def keys(*queries, index=INDEX):
    return " ".join(reference.key for reference in index.find(*queries))


@pytest.mark.parametrize(
    ("asked", "found"),
    [
        ({}, EVERYTHING),
        ({"author": "Muller"}, "tide atlas notes"),
        ({"author": "MÜLLER"}, "tide atlas notes"),
        ({"author": "Mu\u0308ller"}, "tide atlas notes"),
        ({"author": r"M{\"u}ller"}, "tide atlas notes"),
        ({"author": "Muller", "whole_words": True}, "tide notes"),
        ({"author": "Muller", "match_case": True}, "tide atlas notes"),
        ({"author": "muller", "match_case": True}, ""),
        ({"author": "ostergard"}, "maps"),
        ({"author": "Oestergaard"}, "maps"),
        ({"author": "Mueller"}, "tide notes"),
        ({"author": "Mueller, K.", "match_case": True}, "notes"),
        ({"author": "Mueller, M."}, ""),
        ({"author": "karl mueller", "whole_field": True}, "notes"),
        ({"title": '"und Oekologie"', "whole_words": True}, "food"),
        ({"title": '"Okologie Oekologie"'}, ""),
        ({"author": "иванов петр"}, "reef"),
        ({"author": "Okafor and Muller"}, "tide"),
        ({"author": "Okafor; Muller"}, "tide"),
        ({"author": "Okafor and Ostergard"}, ""),
        ({"author": "Anna Okafor"}, "moon"),
        ({"author": "Okafor, A."}, "moon"),
        ({"author": "Okafor B"}, "tide"),
        ({"author": "Okafor, O."}, ""),
        ({"author": "Okafor, A. A."}, ""),
        ({"author": "Jones M"}, ""),
        ({"author": "Okafor et al."}, "tide moon"),
        ({"author": "Müller, A., Okafor, B., et al."}, "tide"),
        ({"author": "Müller A, Okafor B"}, "tide"),
        ({"author": "Muller, Okafor"}, "tide"),
        ({"author": "Okafor, Anna"}, "moon"),
        ({"author": "Ostergard OR Okafor AND Muller"}, "tide maps"),
        ({"author": "Okafor NOT Muller"}, "moon"),
        ({"author": "Muller and NOT Okafor"}, "atlas notes"),
        ({"author": "Jana Mullerova"}, "atlas"),
        ({"author": "Jana Mullerova", "whole_words": True}, ""),
        ({"author": "Food and Water Agency"}, "food"),
        ({"author": "Food and Water Agency", "whole_field": True}, "food"),
        ({"author": "Okafor", "whole_field": True}, ""),
        ({"author": "Anna Muller", "whole_field": True}, ""),
        ({"author": "ben okafor and Müller, Anna", "whole_field": True}, "tide"),
        ({"author": "ben okafor and Müller, Anna", "whole_field": True, "match_case": True}, ""),
        ({"author": "Karl Müller", "whole_field": True}, "notes"),
        ({"author": "?"}, ""),
        ({"title": "moon"}, "moon atlas notes"),
        ({"title": "moon", "whole_words": True}, "moon atlas"),
        ({"title": "moon", "match_case": True}, "moon notes"),
        ({"title": "moon", "match_case": True, "whole_words": True}, "moon"),
        ({"title": "moon", "whole_field": True}, ""),
        ({"title": "the moon AND the tide.", "whole_field": True}, "moon"),
        ({"title": "tide AND moon"}, "moon"),
        ({"title": "atlas OR tables"}, "tide atlas"),
        ({"title": "tide NOT moon"}, "tide maps"),
        ({"title": "tide AND NOT moon"}, "tide maps"),
        ({"title": "NOT moon tide"}, "tide maps"),
        ({"title": "atlas tables NOT moon"}, "tide"),
        ({"title": "NOT (moon OR tide)"}, "food reef failed"),
        ({"title": "tables OR moon AND atlas"}, "atlas tide"),
        ({"title": "(tables OR moon) AND atlas"}, "atlas"),
        ({"title": '"the tide"'}, "moon maps"),
        ({"title": "“tide the”"}, ""),
        ({"title": "tide-line"}, "maps"),
        ({"title": "C++"}, "notes"),
        ({"title": "C#"}, ""),
        ({"title": "strasse AND okologie"}, "food"),
        ({"title": "珊瑚", "whole_words": True}, "reef"),
        ({"title": '(atlas AND "a mo'}, "atlas"),
        ({"title": "atlas) OR"}, "atlas"),
        ({"title": "AND"}, "moon notes"),
        ({"title": ".*"}, ""),
        ({"book_title": "moon atlas"}, "atlas maps"),
        ({"book_title": "nature"}, ""),
        ({"journal": "atlas"}, ""),
        ({"journal": "nature"}, "moon reef"),
        ({"journal": "nature", "whole_field": True}, "moon"),
        ({"journal": "J. Coast. Stud."}, "tide"),
        ({"year_from": 2001}, "moon notes maps reef"),
        ({"year_to": 1994}, "tide atlas"),
        ({"year_from": 2001, "year_to": 2001}, "moon maps"),
        ({"author": "Okafor", "title": "tide", "journal": "nature", "year_from": 2000}, "moon"),
        ({"text": "okafor 1994 coastal"}, "tide"),
        ({"text": "puffins"}, "failed"),
        ({"text": "roads"}, "food"),
        ({"text": '"tables journal"'}, ""),
        ({"text": "Nature", "whole_field": True}, "moon"),
        ({"text": '"'}, EVERYTHING),
    ],
)
def test_a_query_finds_these_entries(asked, found):
    assert keys(Query(**asked)) == found


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("Berg AK", "ak"),
        ("AK Berg", "ak"),
        ("Berg, KA", "ak ka"),
        ("WHO Europe", "who"),
        ("Иванов ПС", "ps"),
        ("李明，王芳", "li"),
    ],
)
def test_short_words_in_a_name_are_initials_or_words(name, found):
    people = {
        "ak": "Berg, Anna K.",
        "ka": "Berg, Karl",
        "akers": "Akers, B.",
        "who": "WHO Europe",
        "ps": "Иванов, П. С.",
        "li": "李明; 王芳",
    }
    index = Index(work(key, "book", person, None, "") for key, person in people.items())
    assert keys(Query(author=name), index=index) == found


@pytest.mark.parametrize("typed", ["10.1000/a.1", "https://doi.org/10.1000/A.1", "DOI: 10.1000/a.1"])
def test_a_doi_is_found_however_it_is_pasted(typed):
    index = Index(Reference(fields={"DOI": doi}) for doi in ("10.1000/b.1", "10.1000/a.1"))
    assert index.search(Query(typed)).rows == [1]


def test_titles_with_all_the_words_come_first_then_those_with_rarer_words():
    results = INDEX.search(Query(title="moon tide"))
    assert (LIBRARY[results.rows[0]].key, results.complete, len(results.rows)) == ("moon", 1, 5)
    assert keys(Query(title="tide atlas")) == "atlas tide moon maps"


def test_a_later_query_narrows_an_earlier_one():
    assert keys(Query(title="moon tide"), Query(author="Okafor")) == "moon tide"


def test_an_updated_index_follows_edits_and_leaves_the_old_one_alone():
    INDEX.prepare()
    index = INDEX.updated([LIBRARY[2], replace(LIBRARY[0], fields={"title": "Moonrise"}), LIBRARY[4]])
    assert keys(Query(title="moon"), index=index) == "atlas tide"
    assert keys(Query(text="tables"), index=index) == ""
    assert keys(Query(text="tables")) == "tide"


def test_single_letters_are_found_in_a_library_with_very_many_different_ones():
    letters = [chr(code) for code in range(ord("一"), ord("一") + 100)] + list("abcxyz")
    index = Index(Reference(fields={"title": f"0{letter}0"}) for letter in letters)
    assert [index.search(Query(title=letter)).rows for letter in letters] == [[row] for row in range(len(letters))]


def test_an_empty_library_finds_nothing():
    assert Index().find(Query("a", "b", "c d", '"e f"', "g", 1, 2)) == []


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("1998", (1998, 1998)),
        ("1990 – 1999", (1990, 1999)),
        ("1990-", (1990, None)),
        ("-1999", (None, 1999)),
        ("1990-95", (1990, 1995)),
        ("1998-03", (1998, 2003)),
        ("1990s", (1990, 1999)),
    ],
)
def test_year_ranges_are_read(text, years):
    assert parse_year_range(text) == years


@pytest.mark.parametrize(
    ("query", "message"),
    [(Query(year_from=2, year_to=1), "backwards"), (Query("x" * 1001), "longer"), (Query("(" * 99 + "a"), "deep")],
)
def test_an_unusable_query_is_explained(query, message):
    with pytest.raises(DocxciteError, match=message):
        INDEX.search(query)


PHRASES = st.lists(st.text("abAB", min_size=1, max_size=3), min_size=1, max_size=3).map(" ".join)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(PHRASES | st.just(""), max_size=8), PHRASES, st.booleans(), st.sampled_from(["{}", r"\b{}\b", "^{}$"]))
def test_the_index_agrees_with_a_plain_scan(titles, phrase, match_case, form):
    index = Index(Reference(fields={"title": title}) for title in titles)
    query = Query(title=f'"{phrase}"', match_case=match_case, whole_words="b" in form, whole_field="^" in form)
    pattern = re.compile(form.format(phrase), 0 if match_case else re.IGNORECASE)
    assert index.search(query).rows == [row for row, title in enumerate(titles) if pattern.search(title)]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(
        st.text(max_size=4) | st.sampled_from([" AND ", " NOT ", " OR ", ",", '"', "(", ")", "\0", "\\", "{"]),
        max_size=9,
    )
)
def test_any_typed_text_is_a_query_and_finds_itself(pieces):
    text = "".join(pieces)
    index = Index([Reference(fields={"title": f"x {text}"})])
    index.search(Query(text, text, text, text, text))
    assert index.search(Query(title=f"x {text}", whole_field=True)).rows == [0]


def test_an_umlaut_and_its_two_letters_find_each_other_but_two_letters_do_not_find_one():
    index = Index(work(name, "book", f"{name}, A.", 2000, "T") for name in ("Böhm", "Boehm", "Bohm", r"B{\"o}hm"))
    assert keys(Query(author="Boehm"), index=index) == r"Böhm Boehm B{\"o}hm"
    assert keys(Query(author="Bohm"), index=index) == r"Böhm Bohm B{\"o}hm"
    assert keys(Query(author="Böhm"), index=index) == r"Böhm Boehm Bohm B{\"o}hm"

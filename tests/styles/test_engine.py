from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.model import Date, StyledText
from docxcite.styles import format_reference
from docxcite.styles.bibliography import Bibliography, Citation, Cite
from docxcite.styles.engine.numbers import with_ranges
from docxcite.styles.style import load_style
from tests.styles.works import PRESS, WORKS, style_of, work
from tools.checks.styles_against_pandoc import with_looks

TITLE, YEAR = '<text variable="title"/>', '<date variable="issued"><date-part name="year"/></date>'
SURNAMES = '<names variable="author"><name form="short"/></names>'


def entries(style, *works):
    return [with_looks(entry.text) for entry in Bibliography(style, works).entries().values()]


def cited(style, works, *citations):
    return [text.text for text in Bibliography(style, works).cite_all(citations)]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ('<group delimiter=" "><text term="in"/><text variable="ISBN"/></group>' + TITLE, "Tides"),
        ('<group delimiter=" "><text variable="ISBN"/><group><text term="in"/></group></group>' + YEAR, "in2005"),
        ('<number variable="edition" form="ordinal"/>', "22nd"),
        ('<number variable="volume" form="long-ordinal"/>', "second–third"),
        ('<number variable="volume" form="roman" text-case="uppercase"/>', "II–III"),
        ('<label variable="volume" form="short" suffix=" "/><text variable="volume"/>', "vols. 2–3"),
        ('<date variable="issued" form="text"/>', "March 4, 2005"),
        ('<date variable="issued" form="text" date-parts="year-month"><date-part name="month" form="short"/></date>',
         "Mar. 2005"),
        ('<text variable="title" quotes="true" suffix=", "/>' + YEAR, "“Tides,” 2005"),
        ('<group font-style="italic">' + TITLE + '<text value="of" prefix=" " font-style="normal"/></group>',
         "*Tides* of"),
        ('<text variable="citation-label"/>', "BeLe05"),
        ('<names variable="author"><name and="symbol" initialize-with=". "/></names>', "J.-P. van Berg & A. Lee"),
        ('<names variable="author"><name name-as-sort-order="first" and="text"/></names>',
         "Berg, Jean-Paul van and Ann Lee"),
        ('<names variable="author"><name et-al-min="2" et-al-use-first="1" font-variant="small-caps"/></names>',
         "%Jean-Paul van Berg% et al."),
        ('<names variable="editor"><substitute>' + TITLE + "</substitute></names>" + TITLE, "Tides"),
        ('<choose><if type="book" variable="ISBN"><text value="both"/></if><else-if type="book" variable="ISBN" '
         'match="any">' + TITLE + "</else-if></choose>", "Tides"),
        ('<names variable="title"/><date variable="author" form="text"/><text variable="issued"/>' + TITLE, "Tides"),
    ],
)  # fmt: skip
def test_elements(tmp_path, layout, expected):
    book = work("van Berg, Jean-Paul; Lee, Ann", 2005, "Tides", "book", edition="22", volume="2-3")
    assert entries(style_of(tmp_path, layout), replace(book, issued=Date(2005, 3, 4))) == [expected]


@pytest.mark.parametrize(
    ("page_format", "expected"),
    [
        ("expanded", "71–72, 100–104, 107–108, 321–325, 1496–1504, S12–S19"),
        ("minimal", "71–2, 100–4, 107–8, 321–5, 1496–504, S12–9"),
        ("minimal-two", "71–72, 100–04, 107–08, 321–25, 1496–504, S12–S19"),
        ("chicago-15", "71–72, 100–104, 107–8, 321–25, 1496–1504, S12–S19"),
        ("chicago-16", "71–72, 100–104, 107–8, 321–25, 1496–504, S12–S19"),
    ],
)
def test_page_ranges(page_format, expected):
    assert with_ranges("71-72, 100-104, 107-108, 321-5, 1496-1504, S12-S19", "–", page_format) == expected


def test_ordinals_have_the_gender_of_their_noun(tmp_path):
    style = style_of(tmp_path, '<number variable="edition" form="ordinal"/>', language="fr")
    assert entries(style, work("Lee, Ann", 2005, "Tides", "book", edition="1")) == ["1^re^"]


def test_one_person_who_edited_and_translated_is_named_once():
    book = work("Lee, Ann", 1999, "Tides", "book", editors="Stone, Pia")
    assert "(P. Stone, Ed. & Trans.)" in format_reference(book.with_names("translator", book.names["editor"])).text


def test_a_titles_own_italics_flip_inside_italics_and_keep_their_case():
    title = StyledText("Growth of Ulva lactuca in CO2", italic=((10, 22),), subscript=((28, 29),))
    article, book = (
        work("Lee, Ann", 2020, "", kind).with_field("title", title) for kind in ("article-journal", "book")
    )
    assert "Growth of *Ulva lactuca* in CO~2~." in with_looks(format_reference(article, "apa"))
    assert "*Growth of* Ulva lactuca *in CO~2" in with_looks(format_reference(book, "mla"))


def test_quotation_marks_in_a_title_nest():
    assert (
        "“The ‘Real’ Cost of Lee's Dykes.”"
        in format_reference(work("Lee, Ann", 2020, 'The "real" cost of Lee\'s dykes'), "mla").text
    )


def test_chicago_gives_long_prepositions_a_capital_and_mla_does_not():
    reference = work("Lee, Ann", 2020, "Salt between the tides")
    assert "Salt Between the Tides" in format_reference(reference, "chicago").text
    assert "Salt between the Tides" in format_reference(reference, "mla").text


def test_a_label_has_its_capital_beside_a_title_in_another_language():
    book = work("", 2001, "Über die Gezeiten", "book", editors="Lee, Ann")
    assert format_reference(book).text.startswith("Lee, A. (Ed.). (2001).")


def test_an_original_date_is_printed():
    reprint = replace(work("Lee, Ann", 2020, "Tides", "book", **PRESS), original_date=Date(1890))
    assert format_reference(reprint).text.endswith("(Original work published 1890)")
    assert cited(load_style("apa"), [reprint], Citation([Cite(0)])) == ["(Lee, 1890/2020)"]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("complete-all", ["Lee, Roy", "—", "Lee, Roy, Du"]),
        ("complete-each", ["Lee, Roy", "—, —", "Lee, Roy, Du"]),
        ("partial-each", ["Lee, Roy", "—, —", "—, —, Du"]),
        ("partial-first", ["Lee, Roy", "—, Roy", "—, Roy, Du"]),
    ],
)
def test_repeated_authors(tmp_path, rule, expected):
    options = f'subsequent-author-substitute="—" subsequent-author-substitute-rule="{rule}"'
    works = [work(f"Lee, A; Roy, S{more}", 2020, "Tides") for more in ("", "", "; Du, X")]
    assert entries(style_of(tmp_path, SURNAMES, bibliography=options), *works) == expected


@pytest.mark.parametrize(
    ("language", "authors"),
    [
        ("en", ["Åberg, A", "The Bank", "Lee, A", "Lee, A; Zorn, B", "Lee, A B", "Lee, Z", "Lee Roy, A"]),
        ("sv", ["Lee, A", "Zorn, B", "Åberg, A"]),
    ],
)
def test_order_of_names(language, authors):
    works = [work(names, 2020, "Tides") for names in reversed(authors)]
    assert Bibliography(load_style("apa", language), works).order == list(reversed(range(len(works))))


def test_year_letters_collapse_to_a_range(tmp_path):
    options = 'collapse="year-suffix-ranged" disambiguate-add-year-suffix="true" year-suffix-delimiter=","'
    style = style_of(tmp_path, TITLE, f'<group delimiter=" ">{SURNAMES}{YEAR}</group>', citation=options)
    works = [work("Lee, Ann", 2020, title) for title in "ABCDE"]
    assert cited(style, works, Citation([Cite(n) for n in (0, 1, 2, 4)])) == ["Lee 2020a–c,e"]


def test_a_later_authors_initials_tell_two_works_apart(tmp_path):
    names = '<names variable="author"><name form="short" initialize-with="."/></names>'
    style = style_of(tmp_path, TITLE, names, citation='disambiguate-add-givenname="true"')
    works = [work(f"Lee, Ann; Kim, {given}", 2020, "Tides") for given in ("Jin", "Ada")]
    assert cited(style, works, Citation([Cite(1)])) == ["Lee, A. Kim"]


POSITIONS = "<choose>{}</choose>".format(
    "".join(
        f'<else-if position="{name}"><text value="{name}"/><text variable="locator" prefix=" "/></else-if>'
        for name in ("first", "ibid-with-locator", "ibid", "near-note", "subsequent")
    )
)


@pytest.mark.parametrize(
    ("before", "last", "expected"),
    [
        ([([Cite(0)], 1)], ([Cite(0)], 2), "ibid"),
        ([([Cite(0, "4")], 1)], ([Cite(0, "4")], 2), "ibid 4"),
        ([([Cite(0, "4")], 1)], ([Cite(0, "5")], 2), "ibid-with-locator 5"),
        ([([Cite(0, "4")], 1)], ([Cite(0)], 2), "near-note"),
        ([([Cite(0)], 1)], ([Cite(0)], 3), "near-note"),  # a note of prose stands between
        ([([Cite(0)], 1)], ([Cite(0)], 7), "subsequent"),
        ([([Cite(1), Cite(0)], 1)], ([Cite(0)], 2), "near-note"),
        ([([Cite(1)], 1), ([Cite(0)], 1)], ([Cite(0)], 2), "near-note"),
        ([([Cite(1)], 1), ([Cite(0)], 1)], ([Cite(0)], 1), "ibid"),
        ([([Cite(0)], 1), ([], 1)], ([Cite(0)], 2), "near-note"),  # a citation that stays as typed
        ([([Cite(0)], 0)], ([Cite(0)], 1), "subsequent"),
        ([], ([Cite(0), Cite(0, "4")], 1), "first; ibid-with-locator 4"),
    ],
)
def test_ibid_is_used_only_where_it_can_mean_one_work(tmp_path, before, last, expected):
    citations = [Citation(*each) for each in (*before, last)]
    assert cited(style_of(tmp_path, cite=POSITIONS), WORKS, *citations)[-1] == expected


def test_oscola_points_to_the_first_note_and_adds_a_title_only_where_that_is_not_enough():
    notes = [[Cite(6)], [Cite(6, "4")], [Cite(0), Cite(1)], [Cite(6, "9")], [Cite(1)]]
    assert cited(load_style("oscola"), WORKS, *(Citation(cites, n) for n, cites in enumerate(notes, 1)))[1::2] == [
        "ibid 4.",
        "Young and Øst (n 1) 9.",
    ]
    together = [Citation([Cite(0), Cite(1)], 1), Citation([Cite(1)], 5)]
    apart = [Citation([Cite(0)], 1), Citation([Cite(1)], 2), Citation([Cite(1)], 5)]
    assert cited(load_style("oscola"), WORKS, *together)[-1] == "Lee, ‘First Light’ (n 1)."
    assert cited(load_style("oscola"), WORKS, *apart)[-1] == "Lee (n 2)."


def test_a_note_begins_with_a_capital_unless_it_goes_on_from_prose():
    style = load_style("chicago-notes-bibliography-subsequent-ibid")
    citations = [Citation([Cite(6)], 1), Citation([Cite(6)], 2), Citation([Cite(6, "4")], 3, opens_sentence=False)]
    assert cited(style, WORKS, *citations)[1:] == ["Ibid.", "ibid., 4."]


def test_a_note_style_with_no_list_gives_the_first_note_as_the_entry():
    assert format_reference(WORKS[6], "chicago-notes").text.startswith("Jean-Paul Young and Kai Øst, Tide Tables")


def calls(name, times=1):
    return f'<text macro="{name}"/>' * times


@pytest.mark.parametrize(
    ("macros", "cause"),
    [
        ({"m0": calls("m1"), "m1": calls("m0")}, "calls itself"),
        ({f"m{n}": calls(f"m{n + 1}", 10) for n in range(10)} | {"m10": TITLE}, "steps"),
        ({f"m{n}": calls(f"m{n + 1}") for n in range(2000)} | {"m2000": TITLE}, "levels deep"),
        ({"m0": "<group>" * 200 + TITLE + "</group>" * 200}, "levels deep"),
        ({"m0": calls("m1", 500), "m1": f'<text value="{"x" * 2000}"/>'}, "steps"),
    ],
)
def test_a_style_that_would_never_finish_is_refused(tmp_path, macros, cause):
    defined = "".join(f'<macro name="{name}">{body}</macro>' for name, body in macros.items())
    with pytest.raises(DocxciteError, match=cause):
        style_of(tmp_path, calls("m0"), macros=defined)

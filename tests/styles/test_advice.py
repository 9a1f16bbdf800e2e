from dataclasses import replace

import pytest

from docxcite.model import Date, Doubt, DoubtKind, StyledText
from docxcite.styles import advice, format_reference
from docxcite.styles.style import load_style
from docxcite.text.abbreviations import Abbreviations
from docxcite.text.sentence_case import Usage
from tests.styles.works import PRESS, WORKS, work

ARTICLE, BOOK, CHAPTER, PAGE = WORKS[1], WORKS[6], WORKS[7], WORKS[10]
PERIODICAL = Doubt.of(DoubtKind.PERIODICAL, "type", name="Tides", key="tides")


def rivals(read, rival):
    return Doubt.of(DoubtKind.OTHER_FIELD, read, read=read, rival=rival)


@pytest.mark.parametrize(
    ("style", "reference", "doubt", "matters"),
    [
        ("apa", BOOK, Doubt("publisher-place", DoubtKind.PIECED_TOGETHER), False),
        ("vancouver", BOOK, Doubt("publisher-place", DoubtKind.PIECED_TOGETHER), True),
        ("apa", BOOK, Doubt("publisher-place", DoubtKind.HOLDS_ANOTHER_FIELD), True),
        ("apa", BOOK, rivals("publisher-place", "publisher"), True),
        ("apa", ARTICLE, rivals("publisher", "publisher-place"), False),
        ("apa", BOOK, Doubt("ISBN", DoubtKind.WRONG_DIGITS), False),
        ("apa", ARTICLE, Doubt("DOI", DoubtKind.NOT_FOUND), True),
        ("apa", ARTICLE, Doubt("author", DoubtKind.NAMES_SPLIT), True),
        ("apa", ARTICLE, Doubt("", DoubtKind.MAY_BE_TWO), True),
        ("apa", ARTICLE, PERIODICAL, False),
        ("apa", replace(ARTICLE, issued=Date(2020, 3)), PERIODICAL, True),  # a magazine shows its month
        ("apa", replace(ARTICLE, issued=Date(2020, 2, 30)), Doubt("issued", DoubtKind.NO_SUCH_DAY), False),
        ("apa", replace(PAGE, issued=Date(2020, 2, 30)), Doubt("issued", DoubtKind.NO_SUCH_DAY), True),
        ("apa", BOOK, Doubt("type", DoubtKind.UNKNOWN_TYPE), True),
    ],
)  # fmt: skip
def test_a_doubt_matters_only_if_its_answer_could_change_the_print(style, reference, doubt, matters):
    assert advice.doubt_matters(load_style(style), reference, doubt) is matters


def test_apa_does_not_list_a_personal_interview():
    interview = work("Lee, Ann", 2020, "", "interview")
    assert [advice.prints_entry(load_style(name), interview) for name in ("apa", "mla")] == [False, True]
    assert advice.prints_entry(load_style("apa"), interview.with_field("URL", "https://example.org/lee"))


@pytest.mark.parametrize(
    ("style", "reference", "missing"),
    [
        ("apa", ARTICLE, ()),
        ("apa", ARTICLE.with_field("page", "").with_field("issue", ""), ("page",)),
        ("apa", replace(ARTICLE.with_field("page", ""), issued=Date(literal="in press")), ()),
        ("apa", BOOK.with_field("publisher-place", ""), ()),
        ("vancouver", BOOK.with_field("publisher-place", ""), ("publisher-place",)),
        ("apa", CHAPTER.with_names("editor", ()), ("editor",)),
        ("harvard", PAGE, ("accessed",)),
    ],
)
def test_missing_fields(style, reference, missing):
    assert advice.missing_fields(load_style(style), reference) == missing


@pytest.mark.parametrize(
    ("style", "hangs", "aligns", "heading", "sentence_case", "colon", "abbreviates"),
    [
        ("apa", True, False, "References", True, True, False),
        ("mla", True, False, "Works Cited", False, False, False),
        ("vancouver", False, True, "References", True, False, True),
        ("ama", False, True, "References", True, False, True),
        ("chicago-notes-bibliography", True, False, "Bibliography", False, True, False),
        ("Developmental Psychology", True, False, "References", True, True, False),
    ],
)
def test_what_a_style_wants(style, hangs, aligns, heading, sentence_case, colon, abbreviates):
    style = load_style(style)
    assert advice.list_layout(style)[:2] == (hangs, aligns)
    assert advice.heading(style) == heading
    assert advice.wants_sentence_case(style, ARTICLE) is sentence_case
    assert advice.wants_capital_after_colon(style) is colon
    assert advice.wants_journal_abbreviations(style) is abbreviates


def test_the_heading_is_in_the_styles_language():
    assert advice.heading(load_style("apa", "de")) == "Literaturverzeichnis"


def recased(style, reference):
    for field, cased in advice.recased_titles(load_style(style), reference, Usage()).items():
        reference = reference.with_field(field, cased.text)
    return format_reference(reference, style)


def test_titles_take_the_styles_case_but_journals_and_statutes_keep_theirs():
    chapter = work("Roy, Sam", 2009, "Sea Walls: A History", "chapter", container_title="Coasts At Risk", **PRESS)
    assert "Sea walls: A history. In Coasts at risk." in recased("apa", chapter).text
    assert "Sea walls: a history." in recased("vancouver", chapter).text
    assert "“The Walls of London.”" in recased("mla", work("Roy, Sam", 2009, "THE WALLS OF LONDON")).text
    assert "Salt water. Journal of Tides" in recased("apa", work("Roy, Sam", 2009, "Salt Water")).text
    assert "Clean Water Act" in recased("apa", work("", 1972, "Clean Water Act", "legislation")).text


def test_a_species_keeps_its_italics_in_sentence_case():
    title = StyledText("Growth Of Ulva Lactuca In Winter", italic=((10, 22),))
    entry = recased("apa", ARTICLE.with_field("title", title))
    assert "Growth of Ulva lactuca in winter" in entry.text
    assert entry.text[slice(*entry.italic[0])] == "Ulva lactuca"


def test_only_the_styles_that_want_an_abbreviation_print_it():
    article = ARTICLE.with_field("container-title", "Journal of Molecular Biology")
    short = advice.with_journal_abbreviated(article, Abbreviations())
    assert "J Mol Biol." in format_reference(short, "vancouver").text
    assert "Journal of Molecular Biology" in format_reference(short, "apa").text

"""Small invented documents, each of a kind that was once rewritten wrongly."""

import shutil

import pytest

from docxcite.library.editing import set_type
from docxcite.library.loading import load
from docxcite.library.review import confirm
from docxcite.model import Person
from docxcite.word.rewriting import Options, make_plan, save_copy
from docxcite.workspace import open_document
from tests.word.rewriting.papers import Rewritten
from tools.checks.libreoffice import Job, decided
from tools.checks.word_views import View


@pytest.fixture
def rewritten(fixtures, tmp_path):
    def rewritten(name, reviewed=(), **options):
        source, copy = fixtures / "rewriting" / f"{name}.docx", tmp_path / f"{name}.docx"
        save_copy(plan := make_plan(source, Options(**options), reviewed), copy)
        assert View(copy, "reject").texts == View(source).texts
        return Rewritten(plan, source, copy)

    return rewritten


@pytest.mark.parametrize(
    ("name", "style", "expected", "asked"),
    [
        (
            "renumber_misses",
            "ieee",
            ["salt in wells [4];", "tide height [3];", "C++ [2].", "lies in [1, 4].", "[3]\tT. Young", "[4]\tA. Moss"],
            ["[1, 4]"],
        ),
        ("renumber_round", "ieee", ["Moss equation (2) in a tank. Wells turn salty [4].", "[4]\tA. Moss"], ["(2)"]),
        ("renumber_deleted_and_footer", "ieee", ["Map data from [3]", "[3]\tT. Young"], ["[1]"]),
        (
            "renumber_lettered",
            "ieee",
            ["Nets rot [2a], and knots slip [2b], [3].", "[2]\tK. Abara", "[3]\tR. Cole"],
            [],
        ),
        ("raised_mixed", "ama", ["each day.1 Boats", "when wet.1", "1.\tYoung P."], []),
        ("numbering_no_start", "apa", ["Tides rise (Abara, 2019). Boats work (Moss & Lee, 2020)."], []),
        ("year_after_number", "apa", ["Segundo Abara (2019, p. 49), as dunas"], []),
        ("mla1990s", "apa", ["See also Okafor (1995, p. 88)"], ["(Abbott 14)"]),
        ("reprint_dates", "apa", ["(Roux, 1921/1999, p. 14)", "Lund, P. (Ed.). (2004).", "Roux, A. (1999)."], []),
        ("doi_with_a_space", "apa", ["https://doi.org/10.1080/02640414.2018.1481234"], []),
        ("editor_and_translator", "apa", ["(P. Stone, Ed. & Trans.)"], []),
    ],
)
def test_citations_follow_and_what_may_be_none_gets_a_comment(rewritten, name, style, expected, asked):
    result = rewritten(name, style=style)
    assert [words for words in expected if words not in "\n".join(result.texts)] == []
    assert [question.text for question in result.plan.questions] == asked
    assert len(result.comments) == len(asked)


def test_a_comment_gives_the_new_form(rewritten):
    assert rewritten("renumber_round", style="ieee").comments == [
        "It may be the number of an equation, and no citation. If it cites Moss 2011, it should now read “[4]”."
    ]


def test_word_is_never_told_that_a_work_with_et_al_has_one_author(rewritten):
    result = rewritten("et_al", live=True)
    assert [name.text for name in result.sources_root.iter("{*}Corporate")] == ["Moss, A., et al."]
    assert result.codes[0] == r'CITATION Mos11 \f "Moss et al., " \n \t \l 1033'


def test_et_al_stored_as_one_name_is_not_read_back_as_an_organisation(rewritten):
    copy = rewritten("et_al", live=True).copy
    (moss,) = (each for each in open_document(copy).alignment.entries if "author" in each.reference.et_al)
    assert moss.reference.names["author"] == (Person("Moss", "A."),)
    assert make_plan(copy, Options(live=True)).changes == ()


def test_a_list_stays_typed_if_word_would_cut_an_address(rewritten):
    result = rewritten("long_address", live=True)
    assert [code.split()[0] for code in result.codes] == ["CITATION", "CITATION"]
    assert "an update would cut that of Harbour Office 2020" in result.reasons


def test_months_are_stored_in_the_entrys_language(rewritten):
    root = rewritten("spanish_month", live=True).sources_root
    assert [month.text for month in root.iter("{*}Month", "{*}MonthAccessed")] == ["marzo", "agosto", "enero"]


def test_zoteros_bookmarks_are_left_to_zotero_unless_they_are_taken_over(rewritten):
    assert rewritten("zotero_bookmarks", live=True).codes == []
    codes = rewritten("zotero_bookmarks", live=True, take_over=True).accepted_codes
    assert [code.split()[0] for code in codes] == ["CITATION"] * 3 + ["BIBLIOGRAPHY"]


def looks_of(result, words):
    for paragraph in View(result.copy, "accept").paragraphs:
        if (start := "".join(letter for letter, _ in paragraph.characters).find(words)) >= 0:
            return [look for _, look in paragraph.characters[start : start + len(words)]]
    raise AssertionError(f"The copy lacks “{words}”.")


def test_latin_text_is_not_marked_as_right_to_left(rewritten):
    assert not any("'rtl', []" in look for look in looks_of(rewritten("rtl_citation", style="apa"), "Abara, 2019"))


def test_new_words_among_links_take_the_entrys_font(rewritten):
    result = rewritten("font_lost_in_links", style="vancouver")
    assert all("rFonts" in look for look in looks_of(result, result.texts[2]))


def test_an_interview_that_the_style_does_not_print_stays_and_is_named(rewritten, fixtures):
    references = load(fixtures / "rewriting" / "mla1990s.docx").references
    reviewed = [confirm(set_type(each, "interview")) if "Sayre" in each.original else each for each in references]
    result = rewritten("mla1990s", reviewed, style="apa")
    assert any(text.startswith("Sayre, Helen.") for text in result.texts)
    assert [each.reason[:21] for each in result.plan.left_alone if "Sayre" in each.text] == ["APA 7 prints no entry"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_rejecting_in_libreoffice_gives_the_bookmarks_back(rewritten, tmp_path):
    result = rewritten("bookmarks", style="apa")
    (rejected,) = decided([Job(result.copy, "reject")], tmp_path).values()
    original = View(result.source)
    assert (list(filter(None, rejected.texts)), rejected.bookmarks) == (original.texts, original.bookmarks) and len(
        rejected.bookmarks
    ) == 4

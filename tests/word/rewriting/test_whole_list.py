"""A restyled list that an editor would accept: guesses, capitals, layout and what is missing."""

import re
from dataclasses import replace

import pytest

from docxcite.cli import main
from docxcite.model import Doubt, DoubtKind
from docxcite.read import read_document
from docxcite.word.rewriting import Options
from docxcite.word.rewriting.plan import Offer
from docxcite.workspace import open_document
from tests.read.build import heading, p
from tests.word.rewriting import papers
from tests.word.rewriting.papers import ABARA, APA, APA_TEXT, YOUNG, article, body, hanging

TEXT = "Tables exist (Young, 2005), and mud (Abara, 2019)."
IN_APA = "Young, P. (2005). Tide tables. Harbour Press."


def doubting(*doubts):
    return lambda references: [*references[:-1], references[-1].with_doubts(*doubts)]


def rival(field, other):
    return Doubt.of(DoubtKind.OTHER_FIELD, field, text="Leith", read=field, rival=other)


def test_a_doubt_about_what_the_style_leaves_out_holds_nothing_back_but_is_not_forgotten(rewrite):
    result = rewrite(body(TEXT, hanging([ABARA, YOUNG])), edit=doubting(rival("publisher-place", "ISBN")), style="apa")
    assert (result.texts[-1], result.plan.left_alone, result.comments) == (IN_APA, (), [])
    later = open_document(result.copy).plan(Options(style="vancouver"))
    assert [each.where for each in later.left_alone] == ["Entry 2"]


def test_a_doubt_that_would_show_holds_its_entry_back(rewrite):
    result = rewrite(body(TEXT, hanging([ABARA, YOUNG])), edit=doubting(rival("publisher-place", "title")), style="apa")
    assert [each.where for each in result.plan.left_alone] == ["Entry 2"] and "Leith: " in result.texts[-1]


def test_an_accepted_guess_gets_a_comment_and_loses_no_word(rewrite):
    doubt = rival("publisher-place", "title")
    result = rewrite(body(TEXT, hanging([ABARA, YOUNG])), edit=doubting(doubt), style="apa", accept_guesses=True)
    assert (result.texts[-1], result.plan.left_alone) == (f"{IN_APA} Leith.", ())
    assert doubt.reason in str(result.comments) and "As typed: Young, P." in str(result.comments)


@pytest.mark.parametrize(("style", "new"), [("apa", "Lee’s 2020b paper"), ("ieee", "Lee’s [2] paper")])
def test_a_possessive_before_a_bare_year_stays(rewrite, style, new):
    works = [article("Lee, A.", "2020a", "Tides"), article("Lee, A.", "2020c", "Waves")]
    result = rewrite(body("Tides rise (Lee, 2020a). Lee’s 2020c paper is short.", hanging(works)), style=style)
    assert new in result.texts[0]


def test_what_may_be_no_reference_is_never_guessed(rewrite):
    edit = doubting(Doubt("", DoubtKind.MAY_BE_NO_REFERENCE))
    result = rewrite(body(TEXT, hanging([ABARA, YOUNG])), edit=edit, style="apa", accept_guesses=True)
    assert [each.where for each in result.plan.left_alone] == ["Entry 2"]


def test_sentence_case_goes_by_the_prose_and_an_unsure_word_can_be_flipped(tmp_path):
    work = article("Abara, N.", 2019, "Mud and Memory Near Port Quillon in the Zorvan Age")
    source = papers.write(tmp_path / "a.docx", body("We sailed to Port Quillon (Abara, 2019).", hanging([work])))
    outlook, options = open_document(source), Options(style="apa", sentence_case=True)
    (change,) = (each for each in outlook.plan(options).changes if each.kind == "entry")
    assert "Mud and memory near Port Quillon in the" in change.after.text
    (word,) = (each for each in change.unsure if change.after.text[slice(*each.span)].lower() == "zorvan")
    (flipped,) = (
        each for each in outlook.plan(replace(options, flipped=frozenset([word.key]))).changes if each.kind == "entry"
    )
    assert {each.after.text[slice(*word.span)] for each in (change, flipped)} == {"Zorvan", "zorvan"}
    assert "Mud and Memory Near" in outlook.plan(Options(style="apa")).changes[0].after.text


@pytest.mark.parametrize(("style", "start"), [("apa", "Abara"), ("ieee", "[1]\tP. Young")])
def test_a_list_with_no_layout_gets_the_styles(rewrite, style, start):
    result = rewrite(body(APA_TEXT, [p(each) for each in APA]), style=style)
    entries = read_document(result.copy).paragraphs[-len(APA) :]
    assert {(each.left, each.first_line) for each in entries if each.text.text} == {(720, -720)}
    assert next(each for each in result.texts if re.match(r"Abara|\[1]", each)).startswith(start)


def test_a_lists_own_hanging_indent_stays(rewrite):
    assert "pPrChange" not in rewrite(style="apa").part()


def test_the_styles_heading_is_offered_and_keeps_its_number_and_capitals(rewrite):
    blocks = [p("Mud (Abara, 2019)."), heading("7. WORKS CITED"), *hanging([ABARA])]
    offered, taken = rewrite(blocks, style="apa"), rewrite(blocks, style="apa", heading=True, name="b.docx")
    assert (offered.plan.offers, offered.texts[1]) == (
        (Offer("heading", "WORKS CITED", "REFERENCES"),),
        "7. WORKS CITED",
    )
    assert taken.texts[1] == "7. REFERENCES"


def test_abbreviations_are_offered_only_where_the_style_wants_them(rewrite):
    assert rewrite(style="apa").plan.offers == ()
    offered, taken = (
        rewrite(style="vancouver", name="b.docx"),
        rewrite(style="vancouver", abbreviate=True, name="c.docx"),
    )
    assert [each[:2] for each in offered.plan.offers] == [("abbreviate", "Journal of Tides")]
    assert "Journal of Tides" in offered.texts[-1] and " J Tides" in taken.texts[-1]


def test_each_entry_that_lacks_what_the_style_prints_is_named(rewrite):
    work = article("Abara, N.", 2019, "Mud", numbers="{volume|12}")
    result = rewrite(body("Mud (Abara, 2019).", hanging([work])), style="apa")
    assert "APA 7 prints “Pages”, which is missing from: Abara 2019." in result.plan.warnings


def test_a_style_that_shortens_a_second_citation_can(rewrite):
    result = rewrite(body("One (Chen et al., 2018). Two (Chen et al., 2018)."), style="apa-6th-edition")
    assert result.texts[0] == "One (Chen, Diaz, & Ek, 2018). Two (Chen et al., 2018)."


def test_the_flags_reach_the_preview(tmp_path, capsys):
    blocks = [p("Mud (Abara, 2019)."), heading("Works Cited"), *hanging([article("Abara, N.", 2019, "MUD AND MEMORY")])]
    source = papers.write(tmp_path / "a.docx", blocks)
    assert main(["rewrite", str(source), "--preview", "--style", "apa", "--sentence-case", "--accept-guesses"]) == 0
    preview = capsys.readouterr().out
    assert "Mud and memory." in preview and "Add --heading to write “References” for “Works Cited”." in preview


def test_the_words_that_a_guess_keeps_stand_before_the_address(rewrite):
    def edit(references):
        return doubting(rival("publisher-place", "title"))([each.with_field("DOI", "10.5555/a") for each in references])

    result = rewrite(body(TEXT, hanging([ABARA, YOUNG])), edit=edit, style="apa", accept_guesses=True)
    assert result.texts[-1] == f"{IN_APA} Leith. https://doi.org/10.5555/a"

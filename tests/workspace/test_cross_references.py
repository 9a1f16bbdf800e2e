"""A reference from one entry to another never goes stale in silence."""

import pytest

from docxcite.library.loading import load
from docxcite.word.rewriting import Concern
from tests.read.build import p
from tests.word.rewriting.papers import ABARA, IEEE, IEEE_TEXT, article, body, hanging, labelled
from tests.workspace.theses import Thesis

OUT_OF_ORDER = "Mud stays [4]. Salt sinks [3]. Tables exist [1]. Blooms come [2]."


def parsed(path):
    return load(path).references


def numbered_thesis(folder, tail, text=IEEE_TEXT):
    return Thesis(folder, body(text, labelled([IEEE[0], IEEE[1], f"{IEEE[2]} {tail}", IEEE[3]])), read=parsed)


def asked(copy):
    assert len(copy.comments) == len(copy.plan.questions)
    return [(each.text, each.new_form) for each in copy.plan.questions]


@pytest.mark.parametrize(
    ("tail", "expected"),
    [
        ("Reprinted in [4].", [("[4]", "[3]")]),
        ("See ref. 4.", [("4", "3")]),
        ("Also 12(4), 12 (4), [2019], calix[4]arene.", []),
    ],
)
def test_a_number_in_an_entry_is_named_with_its_new_form(tmp_path, tail, expected):
    thesis = numbered_thesis(tmp_path, tail, "Tables exist [1]. Salt sinks [3]. Mud stays [4].")
    assert asked(thesis.copy()) == []
    thesis.remove("Blooms")
    assert asked(thesis.copy()) == expected


@pytest.mark.parametrize(("style", "new_form"), [("ieee", "[1]"), ("apa", "Abara (2019)")])
def test_its_comment_stays_with_an_entry_that_is_restyled_and_moved(tmp_path, style, new_form):
    copy = numbered_thesis(tmp_path, "Reprinted in [4].", OUT_OF_ORDER).copy(style=style)
    assert asked(copy) == [("[4]", new_form)]
    assert copy.plan.questions[0].where.startswith("Reference list")
    (marked,) = [each for each in copy.part().split("</w:p>") if "commentReference" in each]
    assert "Salt" in marked and "<w:del " not in marked.partition("</w:pPr>")[0]


def test_it_is_not_asked_about_once_its_own_entry_leaves(tmp_path):
    thesis = numbered_thesis(tmp_path, "Reprinted in [4].", "Tables exist [1]. Blooms come [2]. Mud stays [4].")
    thesis.remove("Salt")
    assert asked(thesis.copy()) == []


def test_it_has_no_say_in_the_order_of_numbers_or_in_the_check(tmp_path):
    thesis = numbered_thesis(tmp_path, "Reprinted in [4].", "Tables exist [1]. Salt sinks [3]. So it does [1], [3].")
    assert [each.split()[2] for each in thesis.copy(style="ieee").texts[2:]] == ["Young,", "Chen,", "Du", "Abara,"]
    (tmp_path / "plain").mkdir()
    plain = numbered_thesis(tmp_path / "plain", "", "Tables exist [1]. Salt sinks [3]. So it does [1], [3].")
    said = [[(each.message, each.sure) for each in one.outlook.report.findings] for one in (thesis, plain)]
    assert said[0] == said[1]


def test_a_number_in_an_annotation_follows_and_has_no_say_in_the_order(tmp_path):
    listed, remark = labelled(IEEE), "Annotation: This study is a useful one, and it goes further than the work in [4]."
    text = "Salt sinks [3]. Tables exist [1]. So they do [1], [3]."
    copy = Thesis(tmp_path, body(text, [listed[0], p(remark), *listed[1:]]), read=parsed).copy(style="ieee")
    assert remark in copy.texts and copy.texts[-1].startswith("[4]\tN. Abara")
    text = "Mud stays [4]. Salt sinks [3]. Tables exist [1]."
    copy = Thesis(tmp_path, body(text, [listed[0], p(remark), *listed[1:]]), read=parsed).copy(style="ieee")
    assert remark.replace("[4]", "[1]") in copy.texts


def test_names_in_a_bracket_after_in_are_given_their_number(tmp_path):
    entries = [ABARA, article("Lee, A.", 2020, "First light"), "Roy, S. (2021). Gulls, pp. 3-9 in (Lee 2020)."]
    thesis = Thesis(tmp_path, body("So (Abara, 2019; Lee, 2020; Roy, 2021).", hanging(entries)), read=parsed)
    reasons = {each.text: each.reason for each in thesis.copy(style="ieee").plan.left_alone}
    assert reasons["(Lee 2020)"].endswith("It would become [2]")


@pytest.mark.parametrize("style", ["", "apa"])
def test_a_year_letter_in_an_entry_is_named_with_its_new_form(tmp_path, style):
    lees = [article("Lee, A.", "2020a", "First light"), article("Lee, A.", "2020b", "Second light")]
    entries = [ABARA, *lees, "Roy, S. (2021). Gulls. In Lee (2020b), pp. 3-9."]
    thesis = Thesis(tmp_path, body("So (Abara, 2019; Lee, 2020b; Roy, 2021).", hanging(entries)), read=parsed)
    thesis.remove("First light")
    copy = thesis.copy(style=style)
    assert asked(copy) == [("(2020b)", "(2020)")]
    assert copy.plan.questions[0].concern is Concern.BY_HAND

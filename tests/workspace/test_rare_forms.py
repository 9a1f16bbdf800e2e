"""Less usual ways to cite follow their works too, or get a comment."""

import pytest

from tests.read.build import p, table
from tests.word.rewriting.papers import ABARA, IEEE, article, body, hanging, labelled
from tests.workspace.theses import Thesis

LEES = [
    article("Lee, A.", f"2020{letter}", title) for letter, title in zip("abc", ("Eels", "Gulls", "Kelp"), strict=True)
]


@pytest.mark.parametrize(
    ("block", "new_forms"),
    [
        (p("See refs 2 to 4."), ["1 to 3"]),
        (p("See references 2, 3 & 4."), ["1, 2, 3"]),
        (p("See Ref.2, ref #3 and reference no. 4."), ["1", "2", "3"]),
        (p("So [3, Thm. 4] and [2, eq. (3)] and [4ff]."), ["[2, Thm. 4]", "[1, eq. (3)]", "[3ff]"]),
        (p("See [2] to [4]."), ["[1] to [3]"]),
        (table(["Ref.", "Depth"], ["2", "3"], ["3, 4", "2"]), ["1", "2, 3"]),
    ],
    ids=["to", "ampersand", "marked", "locators", "brackets", "column"],
)
def test_a_number_is_named_with_its_new_form(tmp_path, block, new_forms):
    thesis = Thesis(tmp_path, [block, *body("Blooms [2]. Salt [3]. Mud [4].", labelled(IEEE))])
    thesis.remove("Tide tables")
    assert [question.new_form for question in thesis.plan().questions] == new_forms


def test_a_range_in_words_is_asked_about_with_the_works_inside_it(tmp_path):
    thesis = Thesis(tmp_path, body("Salt [3]. See [1] to [4], and [1] to [2].", labelled(IEEE)))
    thesis.remove("Salt wedges")
    assert [question.text for question in thesis.plan().questions] == ["[3]", "[1] to [4]"]


def lettered(folder, cited):
    return Thesis(folder, body(f"So (Abara, 2019), and so ({cited}).", hanging([ABARA, *LEES])))


@pytest.mark.parametrize("cited", ["Lee, 2020a–c", "Lee, 2020abc", "Lee, 2020a/b/c"])
def test_a_row_of_letters_cites_each_of_its_works(tmp_path, cited):
    thesis = lettered(tmp_path, cited)
    assert thesis.outlook.report.findings == ()
    assert thesis.copy(style="ieee").texts[0] == "So [1], and so [2], [3], [4]."
    thesis.remove("Gulls")
    assert len(thesis.copy().comments) == 1

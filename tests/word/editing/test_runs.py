"""New text takes the font, language and direction of its surroundings."""

from itertools import groupby

import pytest

from docxcite.model import StyledText
from docxcite.read import read_document
from docxcite.read.styles import ITALIC, SUPERSCRIPT
from tests.read.build import p, run
from tests.word.editing.drafts import edited, find
from tools.checks.word_views import View

ARABIC = '<w:rtl/><w:lang w:bidi="ar-SA"/>'
COURIER = '<w:rFonts w:ascii="Courier"/>'
RAISED = '<w:position w:val="8"/><w:sz w:val="14"/>'


def looks(folder, content, old, new, mask=ITALIC | SUPERSCRIPT):
    """Each stretch of one look, with that look."""

    def edit(draft):
        place = find(draft, old)
        draft.editor(0).replace(place.start, place.end, StyledText(new) if isinstance(new, str) else new, mask)

    characters = View(edited(folder, [p(*content)], edit), "accept").paragraphs[0].characters
    return {"".join(each for each, _ in group): look for look, group in groupby(characters, lambda each: each[1])}


@pytest.mark.parametrize(
    ("around", "new", "left_to_right"),
    [
        (ARABIC, "(Abara, 2019)", ["(Abara, 2019)"]),
        (ARABIC, "[2]", []),
        (ARABIC, "(حسن، 2019؛ Abara, 2019)", ["Abara, 2019"]),
        ("", "(حسن)", ["المد ", "."]),
    ],
)
def test_new_text_runs_in_the_direction_of_its_letters(tmp_path, around, new, left_to_right):
    found = looks(tmp_path, [run("المد [1].", around)], "[1]", new)
    assert [text for text, look in found.items() if "'rtl'" not in look] == left_to_right
    assert all("ar-SA" in look for look in found.values()) == bool(around)


@pytest.mark.parametrize("dress", ["", '<w:color w:val="0000FF"/><w:u w:val="single"/>'])
def test_text_between_links_has_their_font_and_not_their_dress(tmp_path, dress):
    links = [f'<w:hyperlink w:anchor="top">{run(text, COURIER + dress)}</w:hyperlink>' for text in ("Owls,", ", USA")]
    found = looks(tmp_path, links, ",,", "; ")
    (look,) = (look for text, look in found.items() if ";" in text)
    assert "Courier" in look
    assert "'u'" not in look


def test_a_number_raised_by_hand_is_not_raised_twice(tmp_path):
    found = looks(tmp_path, ["Tides", run("3", RAISED), "."], "3", StyledText("4", superscript=((0, 1),)))
    assert "position" in found["4"]
    assert "vertAlign" not in found["4"]


def test_a_name_in_the_place_of_a_number_raised_by_hand_is_on_the_line(tmp_path):
    assert looks(tmp_path, ["Tides", run("3", RAISED), "."], "3", " (Lee)") == {"Tides (Lee).": ""}


def test_lowered_text_and_small_capitals_are_written(tmp_path):
    new = StyledText("Lee CO2", subscript=((6, 7),), small_caps=((0, 3),))
    assert "smallCaps" in looks(tmp_path, ["x"], "x", new)["Lee"]
    assert read_document(tmp_path / "tracked.docx").paragraphs[0].text.subscript == ((6, 7),)


def test_a_very_long_run_keeps_its_text_when_it_is_cut(tmp_path):
    def edit(draft):
        for at in range(0, 6000, 600):
            draft.editor(0).replace(at, at + 3, StyledText("<>"), 0)

    copy = edited(tmp_path, [p(("[1]" + "x" * 297 + " y" * 150) * 10)], edit)
    assert View(copy, "accept").texts == [("<>" + "x" * 297 + " y" * 150) * 10]

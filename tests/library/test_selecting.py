from dataclasses import replace

import pytest

from docxcite.library import selecting
from docxcite.model import Doubt, DoubtKind
from tests.app.examples import read

ENTRY = read("{author:Lee, K. J.} ({issued:2019}). {title:Why mud? A study}. {note:Print. In Tides}. {URL:a.org/x_(y)}")


def test_phrases_end_at_punctuation_but_not_at_an_initial_or_inside_a_link():
    phrases = [ENTRY.original[start:end] for start, end in selecting.phrases(ENTRY)]
    assert phrases == ["Lee", "K. J", "2019", "Why mud?", "A study", "Print", "In Tides", "a.org/x_(y)"]


def test_a_correction_starts_at_the_words_that_fit_no_field():
    doubted = replace(ENTRY, doubts=(Doubt("title", DoubtKind.TITLE_RUNS_ON), Doubt("note", DoubtKind.WORDS_UNPLACED)))
    assert ENTRY.original[slice(*selecting.doubted_words(doubted))] == "Print"


@pytest.mark.parametrize(
    ("selected", "forward", "extend", "expected"),
    [
        (None, True, False, (0, 3)),
        ((0, 7), True, False, (8, 13)),
        ((4, 13), False, False, (0, 3)),
        ((0, 3), True, True, (0, 7)),
        ((0, 13), False, True, (0, 7)),
        ((4, 7), False, True, (4, 7)),
        ((8, 13), True, False, (8, 13)),
    ],
)
def test_arrow_keys_move_a_selection_or_its_end(selected, forward, extend, expected):
    assert selecting.step(selecting.words("one two three"), selected, forward, extend) == expected


def test_a_drag_takes_whole_words_and_brackets_but_can_part_a_name_from_its_year():
    text = "SmithJA2019 北京大学 Mud (old)"
    spans = ((1, 3), (5, 6), (8, 9), (12, 14), (17, 24))
    taken = [text[slice(*selecting.whole_words(text, span))] for span in spans]
    assert taken == ["Smith", "JA", "2019", "北京", "Mud (old)"]

from pathlib import Path

import pytest

from docxcite.library.documents import put_document
from docxcite.library.library import Library
from docxcite.library.paragraph_selection import ParagraphSelection
from docxcite.parse import ParseOptions
from docxcite.read import text_document

PATH = Path("notes.txt")
LINES = ("We read these.", "Tides, by Kim Müller", "", "Mud, by Ann Zed", "Sand, by Bo Muller", "That is all.")


@pytest.fixture
def selection():
    return ParagraphSelection(Library(), PATH, text_document("\n".join(LINES), PATH.name))


def test_a_range_becomes_as_its_first_paragraph_is_and_leaves_out_empty_ones(selection):
    selection.toggle(5)
    assert (selection.extend_to(1), selection.picked) == ([1, 3, 4, 5], {1, 3, 4, 5})
    selection.toggle(4)
    selection.extend_to(5)
    assert selection.picked == {1, 3}


def test_finding_ignores_accents_and_goes_round(selection):
    assert [selection.find("MULLER", after) for after in (0, 1, 4)] == [1, 4, 1]
    assert selection.find("gravel", 0) is None


def test_the_picked_paragraphs_become_entries_and_are_ticked_the_next_time(selection):
    library = Library()
    selection.mark([4, 1], True)
    put_document(library, "Pick", PATH, selection.parse(ParseOptions()))
    assert [each.original for each in library] == [LINES[1], LINES[4]]
    assert ParagraphSelection(library, PATH, selection.document).picked == {1, 4}

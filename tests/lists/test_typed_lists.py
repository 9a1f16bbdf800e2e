"""Lists as people type them, from typed_lists.txt, in the form that `tools.benchmarks.layouts` describes."""

from pathlib import Path

import pytest

from docxcite.lists import find_entries
from docxcite.text.spelling import bare
from tests.lists.entries import PROSE
from tools.benchmarks.layouts import built, read_cases

CASES = read_cases(Path(__file__).with_name("typed_lists.txt"))


@pytest.mark.parametrize("name", CASES)
def test_a_list_is_read_as_its_author_meant_it(name):
    document, entries, _ = built(CASES[name], PROSE * 2)
    assert [bare(entry.text.text) for entry in find_entries(document)] == list(map(bare, entries))

from dataclasses import replace

import pytest

from docxcite.model import Reference
from docxcite.text.markup import from_html, to_html

WORK = Reference().with_field("title", from_html("Growth of <i>E. coli</i> in CO<sub>2</sub>"))


@pytest.mark.parametrize(
    ("title", "styled"),
    [
        ("The Growth of E. Coli in CO2", "The Growth of <i>E. Coli</i> in CO<sub>2</sub>"),
        ("Growth of yeast in CO2", "Growth of yeast in CO<sub>2</sub>"),
        ("Phase 2", "Phase 2"),
        ("", ""),
    ],
)
def test_formatting_follows_the_words_that_an_edit_leaves(title, styled):
    assert to_html(WORK.with_field("title", title).styled("title")) == styled
    assert to_html(replace(WORK, fields={"title": title}).styled("title")) == styled

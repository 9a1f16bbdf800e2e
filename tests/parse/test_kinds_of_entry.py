"""Kinds of entry that are easily misread, and what is kept of an entry's own formatting."""

from dataclasses import replace
from pathlib import Path

import pytest

from docxcite.parse import parse_entries
from docxcite.text.markup import to_html
from tests.parse.typed import entry, parse, shown

TEXT = Path(__file__).with_name("kinds_of_entry.txt").read_text(encoding="utf-8")
LINES = [line for line in TEXT.splitlines() if line and not line.startswith("#")]


@pytest.mark.parametrize(("typed", "wanted"), list(zip(LINES[::2], LINES[1::2], strict=True)))
def test_fields(typed, wanted):
    assert shown(parse(typed)[0], wanted) == wanted


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        (
            "Ng, P. (2002). Diet of *Larus* near ferries. *Marine Birds*, *25*, 61-69.",
            "Diet of <i>Larus</i> near ferries",
        ),
        ("Ng, P. (2002). *Diet of* Larus *near ferries*. Leeds: Tarn Press.", "Diet of <i>Larus</i> near ferries"),
        ("Ng, P. (2002). *Diet of gulls near ferries.* Leeds: Tarn Press.", "Diet of gulls near ferries"),
        ("Ng, P. (2002). *Diet of gulls*: A long field study. Leeds: Tarn Press.", "Diet of gulls: A long field study"),
        ("Ng, P. (2002). D*iet of gulls near ferries*. Leeds: Tarn Press.", "Diet of gulls near ferries"),
    ],
)
def test_a_title_keeps_its_own_italics_and_not_the_styles(typed, title):
    assert to_html(parse(typed)[0].styled("title")) == title


def test_a_title_keeps_raised_and_lowered_text_but_not_a_raised_ordinal():
    typed = entry("Ng, P. (2002). CO2 over 105 years to the 20th century. *Marine Air*, *25*, 61-69.")
    at = typed.text.text.index
    raised = ((at("5 y"), at(" years")), (at("th c"), at(" century")))
    text = replace(typed.text, superscript=raised, subscript=((at("2 o"), at(" over")),))
    (reference,) = parse_entries([replace(typed, text=text)])
    assert to_html(reference.styled("title")) == "CO<sub>2</sub> over 10<sup>5</sup> years to the 20th century"

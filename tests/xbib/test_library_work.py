"""Scripts on the app's references."""

import re
from dataclasses import replace

import pytest

from docxcite.formats import registry
from docxcite.model import Date, Entry, Person, Reference, StyledText
from docxcite.text import markup
from docxcite.xbib.proposals import Cleaner
from docxcite.xbib.script import read_script

REPRINT = Reference(
    "book",
    names={"author": (Person("Okafor", "Ben"),)},
    issued=Date(2001),
    accessed=Date(2020),
    original_date=Date(1887),
    key="a",
    entry=Entry(StyledText("Okafor (2001)")),
    other_entries=(Entry(StyledText("Okafor, again")),),
).with_field("title", markup.from_html("growth of <i>Salmo trutta</i> in H<sub>2</sub>O."))
STATUTE = Reference("legislation", {"title": "Harbours Act", "section": "12b"}, key="a")


def after(script, reference):
    (change,) = Cleaner([reference], {reference.id}).run(read_script(script, "s.xbib"), None).changes
    return change.after


@pytest.mark.parametrize("action", ["capitalize", "lowercase", "declutter"])
def test_an_action_on_a_title_keeps_its_italic_and_lowered_text(action):
    before = REPRINT.with_field("title", "  " * (action == "declutter") + REPRINT.text_of("title"))
    title = after(f"field title {action};", before).styled("title")
    assert title.text != before.text_of("title")
    assert [title.text[start:end].lower() for start, end in (*title.italic, *title.subscript)] == ["salmo trutta", "2"]


@pytest.mark.parametrize(
    ("field", "dates"),
    [("origdate", (2001, 2020, None)), ("urldate", (2001, None, 1887)), ("year", (None, 2020, 1887))],
)
def test_removing_one_date_leaves_the_others(field, dates):
    left = after(f"field {field} remove;", REPRINT)
    assert (left.issued.year, left.accessed.year, left.original_date.year) == dates


def test_a_statute_goes_by_its_bibtex_names():
    assert after("field section remove;", STATUTE).fields == {"title": "Harbours Act"}
    assert after("go content (action change_type (misc, legislation));", replace(STATUTE, type="document")).type == (
        "legislation"
    )


def test_a_blinded_reference_gives_nothing_away_in_any_format():
    blinded = after("go content (action blind a);", REPRINT.with_field("section", "12b"))
    assert (blinded.formatting, blinded.other_entries, str(blinded.original_date)) == ({}, (), "Anonymous")
    for chosen in registry.formats():
        written = repr(replace(chosen.read(chosen.write([blinded]), "out").references[0], id=""))
        assert "Anonymous" in written and not re.search("Okafor|Salmo|1887|12b", written), chosen.name

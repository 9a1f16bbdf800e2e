"""Italic, raised and lowered text inside a field, an original date, statutes and cases."""

import json

import pytest

import docxcite
from docxcite.formats import registry
from docxcite.library.library import Contents
from docxcite.library.loading import load_text
from docxcite.library.merging import merge
from docxcite.library.project import save_project
from docxcite.model import Date, Reference, StyledText
from docxcite.text.markup import from_html, to_html

TITLE = "Growth of <i>E. coli</i> in its 5<sup>th</sup> hour at V<sub>max</sub>"


def item(title):
    return json.dumps([{"type": "document", "title": title}])


@pytest.mark.parametrize(
    "text",
    [
        item(TITLE),
        f"TY  - GEN\nTI  - {TITLE}\nER  - \n",
        r"@misc{a, title = {Growth of \emph{E. coli} in its 5\textsuperscript{th} hour at V\textsubscript{max}}}",
        r"@misc{a, title = {Growth of {\it {E}. coli} in its 5\textsuperscript{th} hour at V\textsubscript{max}}}",
    ],
)
@pytest.mark.parametrize("through", ["csl", "bibtex", "biblatex"])
def test_formatting_is_read_and_survives_the_formats_that_can_hold_it(text, through):
    written = docxcite.dumps(docxcite.loads(text).items, through)
    assert docxcite.loads(written.decode()).items[0]["title"] == TITLE


def test_other_formats_get_the_words_alone():
    for name in ("csv", "sources", "ris"):
        assert b"Growth of E. coli in its 5th hour at Vmax" in docxcite.dumps(docxcite.loads(item(TITLE)).items, name)


def test_formatting_survives_a_project_and_a_merge(tmp_path):
    (reference,) = load_text(item(TITLE), "text").references
    merged = merge([Reference(fields={"title": "Growth", "volume": "2"}), reference]).reference
    save_project(tmp_path / "a.docxcite", Contents((merged,)))
    assert docxcite.load(tmp_path / "a.docxcite").items[0]["title"] == TITLE


@pytest.mark.parametrize("name", ["csl", "bibtex"])
def test_a_tag_that_is_text_stays_text_beside_real_formatting(name):
    title = StyledText("The <i> tag, &amp; p < 0.05 in vitro", italic=((28, 36),))
    format = registry.by_name(name)
    (back,), _ = format.read(format.write([Reference().with_field("title", title)]), "file")
    assert back.styled("title") == title


def test_overlapping_stretches_are_written_well_nested():
    text = StyledText("abcd", italic=((1, 3),), superscript=((0, 2),))
    assert to_html(text) == "<sup>a</sup><i><sup>b</sup>c</i>d"
    assert from_html(to_html(text)) == text


@pytest.mark.parametrize("name", registry.SHIPPED)
@pytest.mark.parametrize(
    "work",
    [
        Reference("book", {"title": "The salt road"}, issued=Date(1999), original_date=Date(1921)),
        Reference("book", {"title": "Tides"}, issued=Date(1999), original_date=Date(1321, literal="1321-1325")),
        Reference("legislation", {"title": "Harbours Act", "volume": "33", "section": "401", "authority": "Congress"}),
        Reference("legal_case", {"title": "Berg v. Lind", "container-title": "U.S.", "volume": "347", "page": "483"}),
    ],
    ids=lambda work: work.fields["title"],
)
def test_every_format_holds_an_original_date_a_statute_and_a_cases_volume_and_page(name, work):
    format = registry.by_name(name)
    (back,), _ = format.read(format.write([work]), "file")
    assert (back.type, back.fields, back.original_date) == (work.type, work.fields, work.original_date)

from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.model import Date
from docxcite.styles import format_reference
from docxcite.styles.bibliography import Bibliography, Cite
from docxcite.styles.style import load_style
from docxcite.text.letter_case import is_english, with_case
from docxcite.text.names import initials
from tests.styles.works import WORKS, work
from tools.checks import styles_against_pandoc
from tools.checks.styles_against_pandoc import starred


def cited(style, *cites, works=WORKS):
    return Bibliography(load_style(style), works).cite([c if isinstance(c, Cite) else Cite(c) for c in cites]).text


@pytest.mark.skipif(not styles_against_pandoc.pandoc_program(), reason="pypandoc-binary is not installed")
@pytest.mark.parametrize("name", ["apa", "harvard", "vancouver"])
def test_entries_their_order_and_citations_are_pandocs(name):
    style = load_style(name)
    ours, pandocs = styles_against_pandoc.ours(style, WORKS), styles_against_pandoc.pandocs(style, WORKS)
    assert list(ours.entries.items()) == list(pandocs.entries.items())
    # In one style, pandoc leaves 2020b before 2020a.
    assert ours.citations == [text.replace("2020b, 2020a", "2020a, 2020b") for text in pandocs.citations]


@pytest.mark.parametrize(
    ("style", "cites", "expected"),
    [
        ("apa", [0, 1], "(Lee, 2020a, 2020b)"),
        ("apa", [2, 3], "(A. Kim, 2016; J. Kim, 2016)"),
        ("apa", [4], "(Chen, Fox, et al., 2012)"),
        ("apa", [10], "(Brown, n.d.)"),
        ("apa", [Cite(6, "4-6", prefix="see", suffix=", for more")], "(see Young & Øst, 2005, pp. 4–6, for more)"),
        ("apa", [Cite(7, "2", "chapter", hide_author=True)], "(2009, Chapter 2)"),
        ("chicago", [0, 1, 2], "(Lee 2020a, 2020b; J. Kim 2016)"),
        ("mla", [Cite(1, "4")], "(Lee, “First Light” 4)"),
        ("vancouver", [3, 0, 1, 2, 6], "(1–4,7)"),
        ("ieee", [Cite(0, "4"), 2], "[1, p. 4], [3]"),
    ],
)
def test_citations(style, cites, expected):
    assert cited(style, *cites) == expected


def test_a_work_that_is_listed_twice_gets_no_letters():
    assert cited("apa", 0, works=[WORKS[1], WORKS[1]]) == "(Lee, 2020)"


def test_a_typed_et_al_is_kept_and_markup_in_a_title_is_only_text():
    cut_short = replace(work("Lee, Ann", 2020, "On <i>tags</i> & \ufdd0marks"), et_al=frozenset({"author"}))
    assert starred(format_reference(cut_short)) == (
        "Lee, A. et al. (2020). On <i>tags</i> & marks. *Journal of Tides*, *12*(3), 45–67."
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("the ebb and flow of pH: a near-term view", "The Ebb and Flow of pH: A Near-Term View"),
        ("face-to-face with eels", "Face-to-Face with Eels"),
        ("what mud is for", "What Mud Is For"),
    ],
)
def test_title_case(text, expected):
    assert with_case(text, "title") == expected


def test_only_english_has_title_case():
    assert [is_english(title) for title in ("Salt wedges", "Was ist Watt?", "Ríos lentos")] == [True, False, False]


@pytest.mark.parametrize(
    ("given", "mark", "expected"),
    [("Jean-Paul R", ". ", "J.-P. R."), ("JRR", ".", "J.R.R."), ("Ann B.", "", "AB"), ("Yu. A.", ". ", "Yu. A.")],
)
def test_initials(given, mark, expected):
    assert initials(given, mark) == expected


def test_any_packaged_style_a_file_and_a_language(tmp_path):
    assert load_style("APA 7").label == "APA 7"
    assert load_style("nature").is_numeric
    (file := tmp_path / "mine.csl").write_bytes(load_style("apa").xml)
    assert "(Hrsg.)" in Bibliography(load_style(str(file), "de"), WORKS).entry(7).text.text
    dated = replace(WORKS[-1], accessed=Date(2020, 5, 2))
    assert "2. Mai 2020" in Bibliography(load_style("apa", "de"), [dated]).entry(0).text.text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"not XML", "mine.csl"),
        (b"<html/>", "not a CSL style"),
        (b'<style xmlns="http://purl.org/net/xbiblio/csl"/>', "says nothing of citations"),
        (
            b'<style xmlns="http://purl.org/net/xbiblio/csl"><citation><layout/></citation>'
            b'<bibliography><layout><text macro="gone"/></layout></bibliography></style>',
            "not a usable CSL style",
        ),
    ],
)
def test_a_bad_style_file_is_explained(tmp_path, content, cause):
    (file := tmp_path / "mine.csl").write_bytes(content)
    with pytest.raises(DocxciteError, match=cause):
        format_reference(WORKS[0], str(file))


def entry_in(style, reference):
    return Bibliography(load_style(style), [reference]).entry(0).text.text


def test_only_a_preprint_is_called_one():
    online = work("Lee, Ann", 2020, "Tides", "article", URL="https://example.org/tides.pdf")
    assert "Preprint" not in entry_in("chicago", online)
    assert "Preprint" in entry_in("chicago", work("Lee, Ann", 2020, "Tides", "article", arxiv="2001.01234"))


def test_a_foreign_journal_keeps_its_case_under_an_english_title():
    assert "Watt und Meer" in entry_in("chicago", work("Lee, Ann", 2020, "Tides", container_title="Watt und Meer"))


def test_a_range_of_one_page_is_that_page():
    assert entry_in("apa", work("Lee, Ann", 2020, "Tides", page="e101-e101")).endswith("12(3), e101.")

from dataclasses import replace

import pytest

from docxcite.model import Status
from docxcite.word.rewriting import word_styles
from tests.read.build import control, field, field_mark, field_start, link, note_mark, p, run, table, zotero
from tests.word.rewriting.papers import ABARA, APA, APA_TEXT, IEEE, IEEE_TEXT, article, body, hanging, labelled
from tools.checks.word_views import View


def test_citations_and_the_list_become_fields_with_the_same_text(rewrite):
    result = rewrite(live=True)
    assert result.texts[0] == APA_TEXT
    assert result.codes == [
        r"CITATION You05 \p 4 \t \l 1033",
        r"CITATION Du11 \n \t \l 1033",
        r"CITATION Che18 \t \l 1033 \m Aba19 \t",
        "BIBLIOGRAPHY",
    ]
    assert (result.part().count("<w:citation/>"), result.part().count("<w:bibliography/>")) == (3, 1)
    assert result.sources_root.get("StyleName") == "APA"


def test_the_field_of_a_restyled_citation_goes_when_its_change_is_rejected(rewrite):
    result = rewrite(live=True, style="ieee")
    assert [code.split()[0] for code in View(result.copy, "accept").codes] == ["CITATION"] * 3 + ["BIBLIOGRAPHY"]
    assert View(result.copy, "reject").codes == [" BIBLIOGRAPHY "]


def test_a_named_style_selects_words_style_of_that_name(rewrite):
    assert rewrite(live=True, style="chicago").sources_root.get("StyleName") == "Chicago"


def test_a_link_in_a_citation_lasts_until_the_update(rewrite):
    result = rewrite(body(p("Tables (see ", link("Young, 2005"), ") and mud (Abara, 2019).")), live=True)
    assert "drop the link in 1 citation: (see Young, 2005)" in result.warnings


def test_the_authors_own_words_become_switches(rewrite):
    result = rewrite(body("It sinks (see Abara, 2019, pp. 4–6, emphasis added)."), live=True)
    assert result.codes[0] == r'CITATION Aba19 \p 4-6 \f "see " \s ", emphasis added" \t \l 1033'


def test_a_citation_in_a_note_or_a_table_becomes_a_field(rewrite):
    blocks = [table(["Mud (Abara, 2019)"]), *body(p("Salt.", note_mark(1)))]
    result = rewrite(blocks, parts={"footnotes": [p("So they say (Chen et al., 2018).")]}, live=True)
    assert [code.split()[1] for code in result.codes if "CITATION" in code] == ["Aba19", "Che18"]


def test_a_numbered_list_gets_ieee_and_a_warning_of_new_numbers(rewrite):
    result = rewrite(body("Mud [4] and tables [1], then [2]-[4].", labelled(IEEE)), live=True)
    assert result.sources_root.get("StyleName") == "IEEE"
    assert "renumbers 4 entries: 4 to 1; 1 to 2" in result.warnings
    assert "write out every number of 1 citation: [2]-[4]" in result.warnings
    assert [order.text for order in result.sources_root.iter("{*}RefOrder")] == ["2", "3", "4", "1"]


def test_a_list_in_a_table_is_enclosed_whole(rewrite):
    rows = table(*([f"[{n}]", text] for n, text in enumerate(IEEE, 1)))
    result = rewrite(body(IEEE_TEXT, [rows, p("")]), live=True)
    assert result.codes[-1] == "BIBLIOGRAPHY"
    assert result.part().index("BIBLIOGRAPHY") < result.part().index("<w:tbl>") < result.part().rindex('"end"')


@pytest.mark.parametrize(
    ("citation", "reason"),
    [
        (run("(Abara, 2018)"), "Its year differs"),
        (run("(Zane, 2001)"), "has no entry"),
        (zotero("(Abara, 2019)"), "Zotero keeps"),
        (control(run("(Abara, 2019)"), "<w:text/>"), "holds only plain text"),
        (run("(Abara,") + '<w:r><w:commentReference w:id="1"/></w:r>' + run(" 2019)"), "a comment"),
        (run("(Abara,") + field(' XE "mud" ') + run(" 2019)"), "would erase"),
    ],
)
def test_a_citation_that_is_doubtful_or_not_ours_is_listed(rewrite, citation, reason):
    result = rewrite(body(p("Tables (Young, 2005) sink ", citation, ".")), live=True)
    assert reason in result.reasons
    assert [code.split()[1] for code in result.codes if code.startswith("CITATION")] == ["You05"]


def test_no_word_field_goes_into_a_document_whose_list_zotero_keeps(rewrite):
    listed = [p(field_start(" ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY "), ABARA), *hanging(APA[1:]), p(field_mark("end"))]
    result = rewrite(body(listed=listed), live=True)
    assert "word/document.xml" not in result.changed
    assert "Another program keeps the list" in result.reasons


@pytest.mark.parametrize(
    ("extra", "reason"),
    [
        (note_mark(1), "holds a note"),
        ("<w:r><w:pict/></w:r>", "holds a picture"),
        ('<w:bookmarkStart w:id="7" w:name="_Ref1"/><w:bookmarkEnd w:id="7"/>', "cross-references"),
    ],
)
def test_a_list_stays_typed_if_an_update_would_erase_something(rewrite, extra, reason):
    text = p(APA_TEXT, field(" PAGEREF _Ref1 ", " here"))
    result = rewrite(body(text, [p(ABARA, extra), *hanging(APA[1:])]), parts={"footnotes": [p("Rare.")]}, live=True)
    assert "BIBLIOGRAPHY" not in result.codes
    assert reason in result.reasons


def test_an_entry_that_could_not_be_read_is_still_printed_on_update(rewrite):
    result = rewrite(edit=lambda all: [*all[:3], replace(all[3], status=Status.FAILED)], live=True)
    titles = [title.text for title in result.sources_root.iter("{*}Title")]
    assert titles[3] == "Young, P. (2005). Tide tables. Leith: Harbour Press."
    assert "print the typed text as a title" in result.warnings


def test_what_words_style_drops_is_said_beforehand(rewrite):
    linked = article("Zed, A. B. C.", 2001, "Eels", "{volume|1}, {page|2-3}. {note|Reprinted twice}")
    warnings = rewrite(body(listed=hanging([*APA, linked])), live=True).warnings
    assert "drop a third initial in 1 entry: Zed 2001" in warnings
    assert "drop the note" in warnings


@pytest.mark.parametrize(
    ("text", "has_year", "name"),
    [
        ("Lee, A. (2020). Tides. Press.", True, "APA"),
        ("Lee, A. (2020) Tides. Press.", True, "Harvard - Anglia"),
        ("Lee, Ann. 2020. Tides. Press.", True, "Chicago"),
        ("Lee, Ann. Tides. Press, 2020.", False, "MLA"),
        ("LEE, Ann. Tides. Press, 2020.", True, "ISO 690 - First Element and Date"),
        ("Ли А. Приливы // Море. 2020.", True, "GOST - Name Sort"),
    ],
)
def test_the_nearest_of_words_styles(text, has_year, name):
    assert word_styles.nearest([text], False, [has_year]).name == name

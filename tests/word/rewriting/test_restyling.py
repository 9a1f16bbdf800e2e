import re

import pytest

from docxcite.model import Person
from docxcite.read import read_document
from docxcite.word.rewriting import Kind, Options, make_plan, save_copy
from tests.read.build import field, heading, link, note_mark, numbered, p, run, table, zotero
from tests.word.rewriting.papers import (
    ABARA,
    APA,
    CHEN,
    DU,
    IEEE,
    IEEE_TEXT,
    YOUNG,
    article,
    body,
    entry,
    hanging,
    labelled,
)
from tools.checks.word_views import View

TIDES = "*Journal of Tides*"
FROM_IEEE = "Tables exist (Young, 2005, p. 4). Du and Le (2011) saw mud (Abara, 2019; Chen et al., 2018)."


def first_words(texts):
    return [re.sub(r"^\W*\d+\W*(?:[A-Z]\. )?", "", text).split()[0].rstrip(",") for text in texts]


@pytest.mark.parametrize(
    ("style", "text", "first"),
    [
        ("apa", FROM_IEEE, f"Abara, N. (2019). Mud and memory. {TIDES}, *12*(3), 45–67."),
        (
            "mla",
            "Tables exist (Young 4). Du and Le saw mud (Chen et al.; Abara).",
            f"Abara, N. “Mud and Memory.” {TIDES}, vol. 12, no. 3, 2019, pp. 45–67.",
        ),
        (
            "chicago",
            "Tables exist (Young 2005, 4). Du and Le (2011) saw mud (Chen et al. 2018; Abara 2019).",
            f"Abara, N. 2019. “Mud and Memory.” {TIDES} 12 (3): 45–67.",
        ),
        (
            "harvard",
            "Tables exist (Young, 2005, p. 4). Du and Le (2011) saw mud (Chen, Diaz and Ek, 2018; Abara, 2019).",
            f"Abara, N. (2019) 'Mud and memory', {TIDES}, 12(3), pp. 45–67.",
        ),
        ("ieee", IEEE_TEXT, "[1] P. Young, *Tide tables*. Leith: Harbour Press, 2005."),
        (
            "vancouver",
            "Tables exist (1, p. 4). Du and Le (2) saw mud (3,4).",
            "1. Young P. Tide tables. Leith: Harbour Press; 2005.",
        ),
        ("ama", "Tables exist1(p4). Du and Le2 saw mud3,4.", "1. Young P. *Tide Tables*. Harbour Press; 2005."),
    ],
)
def test_the_list_and_its_citations_take_each_named_style(rewrite, style, text, first):
    result = rewrite(style=style)
    assert (result.texts[0], result.styled[2]) == (text, first)
    assert 'w:author="docxcite"' in result.part()


@pytest.mark.parametrize(
    "listed",
    [
        labelled(IEEE),
        [numbered(text, list_id=2) for text in IEEE],
        [table(*([f"[{n}]", text] for n, text in enumerate(IEEE, 1))), p("")],
        [block for each in labelled(IEEE) for block in (each, p(""))],
    ],
    ids=["typed", "automatic", "table", "spaced"],
)
def test_a_numbered_list_loses_its_numbers_and_is_sorted(rewrite, listed):
    result = rewrite(body(IEEE_TEXT, listed), style="apa")
    assert result.texts[0] == FROM_IEEE
    assert [text.split(",")[0] for text in result.texts[2:]] == ["Abara", "Chen", "Du", "Young"]
    assert not any(each.label for each in read_document(result.copy).paragraphs if each.text.text)


def test_bullets_give_way_to_numbers(rewrite):
    result = rewrite(body(listed=[numbered(text, list_id=3) for text in APA]), style="ieee")
    assert result.texts[2].startswith("[1]\tP. Young")
    assert not any(each.label for each in read_document(result.copy).paragraphs if each.text.text)


def test_numbers_follow_the_order_of_citation(rewrite):
    result = rewrite(body("Mud [4], blooms [2], all [1]-[3].", labelled(IEEE)), style="vancouver")
    assert result.texts[0] == "Mud (1), blooms (2), all (2–4)."
    assert first_words(result.texts[2:]) == ["Abara", "Du", "Young", "Chen"]


def test_a_number_that_stands_for_a_name_gets_the_name(rewrite):
    result = rewrite(body("Mud [1], [3], [4] is shown in [2].", labelled(IEEE)), style="apa")
    assert result.texts[0].endswith("is shown in Du and Le (2011).")


def test_raised_numbers_come_down_before_the_stop(rewrite):
    up = '<w:vertAlign w:val="superscript"/>'
    text = p("Tables exist.", run("1", up), " Blooms", run("2", up), " and mud.", run("3,4", up))
    result = rewrite(body(text, labelled(IEEE)), style="ieee")
    assert result.texts[0] == "Tables exist [1]. Blooms [2] and mud [3], [4]."


def test_year_letters_follow_the_styles_order(rewrite):
    second, first = article("Lee, A.", "2020a", "Second light"), article("Lee, A.", "2020b", "First light")
    result = rewrite(body("Dusk (Lee, 2020a) and dawn (Lee, 2020b).", hanging([ABARA, second, first])), style="apa")
    assert result.texts[0] == "Dusk (Lee, 2020b) and dawn (Lee, 2020a)."
    assert result.texts[3].startswith("Lee, A. (2020a). First light")


def test_an_entry_in_doubt_stays_as_typed_and_is_still_cited(rewrite):
    doubtful = article("Bell, C.", 2001, "Eels", doubt="Is it a magazine?")
    result = rewrite(body("Mud (Abara, 2019) and eels (Bell, 2001).", hanging([ABARA, doubtful, DU])), style="ieee")
    assert result.texts[0] == "Mud [1] and eels [2]."
    assert result.styled[3] == f"[2] {doubtful}"
    assert "Is it a magazine?" in result.reasons


@pytest.mark.parametrize("automatic", [False, True])
def test_entries_in_doubt_that_names_would_not_tell_apart_keep_their_numbers(rewrite, automatic):
    twins = [article("Bell, C.", 2001, title, doubt="Is it a magazine?") for title in ("Eels", "Elvers")]
    listed = [numbered(text, list_id=2) for text in IEEE + twins] if automatic else labelled(IEEE + twins)
    result = rewrite(body(f"{IEEE_TEXT} Eels [5] and elvers [6].", listed), style="apa")
    assert result.texts[0] == f"{FROM_IEEE} Eels [5] and elvers [6]."
    assert [text[:3] for text in result.texts[2:]] == ["Aba", "[5]", "[6]", "Che", "Du,", "You"]


def test_an_organisation_that_was_read_as_a_person_is_not_turned_round(rewrite):
    misread = entry("{author|Ocean Watch}. ({issued|2015}). *{title|Reefs}*. {publisher|Harbour Press}.", "book")

    def as_person(references):
        return [references[0], references[1].with_names("author", (Person("Watch", "Ocean"),)), references[2]]

    blocks = body("Mud (Abara, 2019) and reefs (Ocean Watch, 2015).", hanging([ABARA, misread, YOUNG]))
    result = rewrite(blocks, style="chicago", edit=as_person)
    assert misread in result.styled
    assert result.texts[0] == "Mud (Abara 2019) and reefs (Ocean Watch 2015)."


def test_a_doubtful_citation_stays_with_a_hint(rewrite):
    result = rewrite(body("Mud (Abara, 2019), salt (Chen et al., 2018) and tables (Young, 2006)."), style="ieee")
    assert result.texts[0] == "Mud [1], salt [2] and tables (Young, 2006)."
    assert "Its year differs from the entry's. It would become [4]" in result.reasons


def test_a_year_that_is_a_link_outlives_a_style_without_years(rewrite):
    result = rewrite(body(p("Mud (Abara, 2019), as Young ", link("(2005)"), " says.")), style="mla")
    assert result.texts[0] == "Mud (Abara), as Young (2005) says."


def test_a_bracket_that_only_shares_a_word_with_an_entry_is_not_rewritten(rewrite):
    body_of = entry("{author|UNESCO Ocean Unit}. ({issued|2015}). *{title|Reefs}*. {publisher|Harbour Press}.", "book")
    text = "Mud (Abara 4), tables (Young 7) and blooms (Du and Le 9) worry the agency (UNESCO)."

    def as_organisation(references):
        return [*references[:4], references[4].with_names("author", (Person(literal="UNESCO Ocean Unit"),))]

    result = rewrite(body(text, hanging([*APA, body_of])), style="apa", edit=as_organisation)
    assert result.texts[0].endswith("p. 9) worry the agency (UNESCO).")


def test_numbers_stay_when_a_citation_cannot_follow(rewrite):
    text = p("Mud [4], blooms [2], salt [3] and tables ", field(r" REF _Ref1 \r ", "[1]"), ".")
    result = rewrite(body(text, labelled(IEEE)), style="vancouver")
    assert result.texts[0] == "Mud (4), blooms (2), salt (3) and tables [1]."
    assert "keeps its order and numbers" in result.warnings
    assert "[1] means Young 2005" in rewrite(body(text, labelled(IEEE)), style="apa").warnings


def test_only_the_entries_change_when_zotero_keeps_the_citations(rewrite):
    result = rewrite(body(p("Mud ", zotero("(Abara, 2019)"), ".")), style="ieee")
    assert result.texts[0] == "Mud (Abara, 2019)."
    assert result.texts[2].startswith("N. Abara, “Mud and memory,”")
    assert "Most citations cannot be changed" in result.warnings


def test_citations_in_notes_are_numbered_at_their_marks(rewrite):
    text = p("Tables", note_mark(1), " and mud (Abara, 2019).")
    result = rewrite(body(text), parts={"footnotes": [p("Rare (Young, 2005).")]}, style="ieee")
    assert (result.texts[0], result.texts[-1]) == ("Tables and mud [2].", "Rare [1].")


def test_new_text_has_the_font_and_the_indent_of_the_old(rewrite):
    font = '<w:rFonts w:ascii="Garamond"/><w:sz w:val="20"/>'
    listed = [p(run(text.replace("*", ""), font), properties='<w:ind w:left="400" w:hanging="400"/>') for text in APA]
    result = rewrite(body(listed=listed), style="ieee")
    for paragraph in View(result.copy, "accept").paragraphs[2:]:
        assert "400" in paragraph.layout
        assert all("Garamond" in look and "'20'" in look for _, look in paragraph.characters)
    assert TIDES in result.styled[3]


def test_italics_inside_a_title_and_words_of_no_field_are_kept(rewrite):
    typed = article("Zed, A.", 2001, "Growth of *Zostera marina*", "{volume|9}, {page|1-8}. {note|Reprinted in 2004}")
    assert rewrite(body(listed=hanging([*APA, typed])), style="apa").styled[-1] == (
        f"Zed, A. (2001). Growth of *Zostera marina*. {TIDES}, *9*, 1–8. Reprinted in 2004."
    )


def test_what_the_style_leaves_out_is_reported(rewrite):
    notes = [each.note for each in rewrite(style="mla").plan.changes if each.needs_a_look]
    assert notes == ["MLA 9 leaves out Authors: Diaz, Ek.", "MLA 9 leaves out Place: Leith."]


def test_an_entry_stays_if_the_style_would_drop_its_link(rewrite):
    before, after = YOUNG.split("Leith")
    result = rewrite(body(listed=[*hanging(APA[:3]), p(before, link("Leith"), after)]), style="apa")
    assert result.styled[-1] == YOUNG
    assert "no place for its link “Leith”" in result.reasons


def test_subheadings_keep_their_entries(rewrite):
    listed = [heading("Books", 2), *hanging([YOUNG, ABARA]), heading("Articles", 2), *hanging([DU, CHEN])]
    result = rewrite(body(listed=listed), style="apa")
    assert first_words(result.texts[2:]) == ["Books", "Abara", "Young", "Articles", "Chen", "Du"]


def test_an_annotation_moves_with_its_entry(rewrite):
    note = "This study is useful to my argument because it explains how the author measured things in case {}."
    listed = [block for n, each in enumerate(hanging(APA)) for block in (each, p(note.format(n)))]
    result = rewrite(body(listed=listed), style="ieee")
    assert [text[-2] for text in result.texts[3::2]] == ["3", "2", "1", "0"]


def test_the_styles_own_words_can_be_in_another_language(rewrite):
    assert rewrite(style="apa", language="de").texts[0].startswith("Tables exist (Young, 2005, S. 4).")


def test_a_second_style_starts_from_the_record_and_loses_nothing(rewrite, tmp_path):
    in_mla = rewrite(style="mla")
    plan = make_plan(in_mla.copy, Options(style="ieee"))
    save_copy(plan, tmp_path / "again.docx")
    entries = [each.after.text for each in plan.changes if each.kind is Kind.ENTRY]
    assert any("L. Chen, M. Diaz, and O. Ek" in text for text in entries)
    assert any("Leith" in text for text in entries)
    assert View(tmp_path / "again.docx", "reject").texts == View(in_mla.source).texts


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Ref. [1] has tables.", "Young (2005) has tables."),
        ("It is in ref. [2], too.", "It is in Du and Le (2011), too."),
        ("[1] has tables. [2] saw mud.", "Young (2005) has tables. Du and Le (2011) saw mud."),
        ("It is the best reference [1] so far.", "It is the best reference (Young, 2005) so far."),
        ("Tables exist. [1] Mud sinks.", "Tables exist. (Young, 2005) Mud sinks."),
    ],
)
def test_a_number_that_is_a_noun_of_its_sentence_becomes_a_name(rewrite, typed, expected):
    result = rewrite(body(f"{typed} So [1], [2], [3], [4].", labelled(IEEE)), style="apa")
    assert result.texts[0].startswith(expected)


@pytest.mark.parametrize("order", [(3, 0, 1, 2), (1, 2, 3, 0), (3, 2, 1, 0)])
def test_page_breaks_stay_around_a_list_that_is_sorted(rewrite, order):
    page_break = '<w:r><w:br w:type="page"/></w:r>'
    first, *middle, last = (APA[n] for n in order)
    listed = [p(page_break, first), *map(p, middle), p(last, page_break), heading("Appendix")]
    result = rewrite(body(listed=listed), style="apa")
    shown = re.sub(r"<w:del [^>]*[^/]>.*?</w:del>", "", result.part().partition("References")[2])
    assert re.findall('"page"|Abara|Chen|Du|Young', shown) == ['"page"', "Abara", "Chen", "Du", "Young", '"page"']

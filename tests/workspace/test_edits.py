"""Every edit of the library reaches the document."""

import pytest

from docxcite.library import document_edits
from docxcite.library.editing import blank
from docxcite.library.loading import load
from docxcite.word.rewriting import Concern, renumbering
from tests.read.build import field, field_mark, field_start, heading, numbered, p, run, table, zotero
from tests.word.rewriting.papers import (
    ABARA,
    APA,
    APA_TEXT,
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
from tests.workspace.theses import NAME, Thesis

BELL = (
    "@article{b, author={Bell, Carl and Ray, Sue}, title={Eels}, journal={Fish Studies}, year={2001}, volume={3},"
    " number={1}, pages={5--9}}"
)
BELL_IN_IEEE = "C. Bell and S. Ray, “Eels,” *Fish Studies*, vol. 3, no. 1, pp. 5–9, 2001."
NUMBERED = {
    "typed": labelled(IEEE),
    "automatic": [numbered(text, list_id=2) for text in IEEE],
    "table": [table(*([f"[{n}]", text] for n, text in enumerate(IEEE, 1))), p("")],
}


def parsed(path):
    return load(path).references


def listed(copy):
    """The numbered entries as a reader sees them."""
    return [(each.entry.label, each.creators[0].surname) for each in parsed(copy.copy)]


def numbers(*surnames):
    return [(f"[{n}]", surname) for n, surname in enumerate(surnames, 1)]


def test_an_added_reference_is_typed_in_its_place_and_in_the_lists_own_style(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.add(BELL)
    copy = thesis.copy()
    assert copy.styled[2:] == [ABARA, "Bell, C., & Ray, S. (2001). Eels. *Fish Studies*, 3(1), 5-9.", *APA[1:]]
    assert copy.plan.what_is_left() == ["1 entry is never cited: Bell 2001."]


def test_a_pasted_reference_takes_the_lists_style_and_one_in_doubt_keeps_its_words(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.add("7. Zorn A, Bell C. Eels of the delta. Journal of Fish Biology. 2001;3(1):5-9.")
    thesis.add("Zwick, B. 1999, somewhere or other, ask Ann.")
    assert thesis.copy().styled[-2:] == [
        "Zorn, A., & Bell, C. (2001). Eels of the delta. *Journal of Fish Biology*, 3(1), 5-9.",
        "Zwick, B. 1999, somewhere or other, ask Ann.",
    ]


def test_an_empty_form_adds_nothing(tmp_path):
    thesis = Thesis(tmp_path, body())
    document_edits.add(thesis.library, "Add", NAME, [blank()])
    assert "no author or title yet" in (copy := thesis.copy()).reasons and not copy.plan.changes_text


@pytest.mark.parametrize("layout", NUMBERED)
def test_the_numbers_after_an_added_entry_follow(tmp_path, layout):
    thesis = Thesis(tmp_path, body(f"{IEEE_TEXT} All agree [1]-[4].", NUMBERED[layout]))
    thesis.add(BELL, after="Young")
    copy = thesis.copy()
    assert copy.texts[0] == "Tables exist [1, p. 4]. Du and Le [3] saw mud [4], [5]. All agree [1], [3]-[5]."
    assert listed(copy) == numbers("Young", "Bell", "Du", "Chen", "Abara")
    assert any(text.endswith(BELL_IN_IEEE) for text in copy.styled)


@pytest.mark.parametrize("layout", NUMBERED)
def test_a_removed_entry_goes_and_each_of_its_citations_is_marked(tmp_path, layout):
    thesis = Thesis(tmp_path, body("Tables [1], blooms [2], both [1, 2] and all [1-4].", NUMBERED[layout]))
    thesis.remove("Blooms")
    copy = thesis.copy()
    assert copy.texts[0] == "Tables [1], blooms [?], both [1, ?] and all [1-3, ?]."
    assert listed(copy) == numbers("Young", "Chen", "Abara")
    assert [text[:34] for text in copy.comments] == ["You removed Du 2011 from the list."] * 3


@pytest.mark.parametrize("options", [{}, {"style": "ieee"}, {"live": True}])
def test_a_citation_by_name_of_a_removed_entry_stays_with_a_comment(tmp_path, options):
    thesis = Thesis(tmp_path, body())
    thesis.remove("Young")
    copy = thesis.copy(**options)
    assert "(Young, 2005, p. 4)" in copy.texts[0] and not any("Tide tables" in text for text in copy.texts)
    assert [each.concern for each in copy.plan.questions] == [Concern.WORK_REMOVED] and len(copy.comments) == 1
    assert "You05" not in copy.sources


def test_the_source_of_a_removed_entry_goes_too(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.copy().copy.replace(thesis.path)
    thesis.remove("Young")
    assert list(thesis.copy().sources) == ["Aba19", "Che18", "Du11"]


def test_a_dash_never_comes_to_stand_for_another_author(tmp_path):
    again = entry("———. ({issued|2007}). *{title|Nets}*. {publisher|Harbour Press}.", "book")
    thesis = Thesis(tmp_path, body(listed=hanging([*APA, again])))
    thesis.remove("Tide tables")
    assert thesis.copy().styled[-1] == "Young, P. (2007). *Nets*. Harbour Press."


LEE_A, LEE_B = (article("Lee, A.", year, "First light on the marsh") for year in ("2020a", "2020b"))


@pytest.mark.parametrize("options", [{}, {"style": "apa"}, {"dedupe": True}, {"dedupe": True, "style": "apa"}], ids=str)
def test_merged_duplicates_are_one_entry_with_one_year(tmp_path, options):
    text = "Dusk (Lee, 2020a), dawn (Abara, 2019; Lee, 2020b, p. 4) and both (Lee, 2020a, b). Lee (2020b) agrees."
    thesis = Thesis(tmp_path, body(text, hanging([ABARA, LEE_A, LEE_B])))
    if "dedupe" not in options:
        thesis.merge("Lee")
    copy = thesis.copy(**options)
    assert (
        copy.texts[0]
        == "Dusk (Lee, 2020), dawn (Abara, 2019; Lee, 2020, p. 4) and both (Lee, 2020). Lee (2020) agrees."
    )
    assert [text[:15] for text in copy.texts[2:]] == ["Abara, N. (2019", "Lee, A. (2020)."]


def test_the_numbers_of_merged_duplicates_become_one(tmp_path):
    thesis = Thesis(
        tmp_path, body("Once [1], twice [3], both [1, 3] and more [4, 5].", labelled([*IEEE[:2], IEEE[0], *IEEE[2:]]))
    )
    copy = thesis.copy(dedupe=True)
    assert copy.texts[0] == "Once [1], twice [1], both [1] and more [3, 4]."
    assert listed(copy) == numbers("Young", "Du", "Chen", "Abara")


@pytest.mark.parametrize("style", ["", "apa"])
def test_a_removed_works_letter_is_not_left_to_cite_the_work_that_inherits_it(tmp_path, style):
    works = [
        article("Lee, A.", f"2020{letter}", title) for letter, title in zip("abc", ["Dawn", "Eels", "Fog"], strict=True)
    ]
    thesis = Thesis(tmp_path, body("One (Lee, 2020a), two (Lee, 2020b) and three (Lee, 2020c).", hanging(works)))
    thesis.remove("Eels")
    copy = thesis.copy(style=style)
    assert (copy.texts[0], len(copy.comments)) == ("One (Lee, 2020a), two (Lee, ?) and three (Lee, 2020b).", 1)


def test_a_work_in_the_lists_of_two_chapters_stays_in_both(tmp_path):
    thesis = Thesis(tmp_path, [*body(), heading("Chapter two"), p("It goes on."), p("So does this."), *body()])
    thesis.merge("Young")
    assert not thesis.plan().changes_text and not thesis.plan(dedupe=True).changes_text


def test_an_added_work_of_the_same_author_and_year_brings_letters(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.add(BELL.replace("Bell, Carl and Ray, Sue", "Abara, N.").replace("2001", "2019"))
    copy = thesis.copy()
    assert [text[:23] for text in copy.texts[2:4]] == ["Abara, N. (2019a). Eels", "Abara, N. (2019b). Mud "]
    assert copy.texts[0] == APA_TEXT.replace("2019", "2019b")


def test_two_years_that_are_corrected_in_turn_do_not_change_places(tmp_path):
    works = [article("Lee, A.", 2019, "First light"), article("Lee, A.", 2020, "Second light")]
    thesis = Thesis(
        tmp_path, body("One (Lee, 2019), two (Lee, 2020), both (Lee, 2019, 2020).", hanging([ABARA, *works]))
    )
    thesis.correct("First", issued="2020")
    thesis.correct("Second", issued="2021")
    assert thesis.copy().texts[0] == "One (Lee, 2020), two (Lee, 2021), both (Lee, 2020, 2021)."


@pytest.mark.parametrize(
    ("typed", "author", "expected"),
    [
        ("Young's (2005) tables", "Jung, P.", "Jung's (2005) tables"),
        ("(YOUNG, 2005)", "Jüng, P.", "(JÜNG, 2005)"),
        (
            "(Young, 2005), as Young (2005) says",
            "Young, P.; Roy, S.",
            "(Young & Roy, 2005), as Young and Roy (2005) says",
        ),
        ("(see Young, 2005, p. 4)", "Roy, S.; Young, P.; Ek, O.", "(see Roy et al., 2005, p. 4)"),
    ],
)
def test_a_corrected_author_follows_in_brackets_and_in_sentences(tmp_path, typed, author, expected):
    thesis = Thesis(tmp_path, body(f"So {typed}. Also (Du & Le, 2011; Chen et al., 2018)."))
    thesis.correct("Young", author=author)
    assert thesis.copy().texts[0].startswith(f"So {expected}.")


def test_a_corrected_name_moves_its_entry_and_follows_beside_a_number(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.correct("Young", author="Bell, P.")
    assert [text[:4] for text in thesis.copy().texts[2:]] == ["Abar", "Bell", "Chen", "Du, "]
    thesis = Thesis(tmp_path, body(IEEE_TEXT, labelled(IEEE)))
    thesis.correct("Blooms", author="Dow, X.; Le, T.")
    assert thesis.copy().texts[0] == IEEE_TEXT.replace("Du and", "Dow and")


def test_a_citation_that_would_fit_an_added_work_too_is_named(tmp_path):
    thesis = Thesis(tmp_path, body("Mud (Abara 4), tables (Young 7) and blooms (Du and Le 9)."))
    thesis.add(BELL.replace("Bell, Carl and Ray, Sue", "Abara, N."))
    assert [(each.text, each.concern) for each in thesis.plan().questions] == [("(Abara 4)", Concern.FITS_NEW_ENTRY)]


def test_joined_entries_become_one_paragraph_and_split_ones_two(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.join("Chen")
    copy = thesis.copy()
    assert copy.texts[2:] == [text.replace("*", "") for text in (ABARA, f"{CHEN} {DU}", YOUNG)]
    thesis.split("Du,")
    assert not thesis.plan().changes_text


@pytest.mark.parametrize(("style", "order"), [("", "Abara Du Chen Young"), ("apa", "Abara Chen Du Young")])
def test_a_part_that_is_split_off_gets_its_own_paragraph_and_its_place(tmp_path, style, order):
    thesis = Thesis(tmp_path, body(listed=hanging([ABARA, f"{DU} {CHEN}", YOUNG])), read=parsed)
    if len(thesis.library) == 4:
        thesis.join("Du,")
    thesis.split("Chen")
    assert [text.partition(",")[0] for text in thesis.copy(style=style).texts[2:]] == order.split()


def test_splitting_an_entry_that_word_numbers_moves_the_numbers_after_it(tmp_path):
    entries = [numbered(text, list_id=2) for text in (IEEE[0], f"{IEEE[1]} {IEEE[2]}", IEEE[3])]
    thesis = Thesis(tmp_path, body("Tables [1], blooms [2] and mud [3].", entries), read=parsed)
    if len(thesis.library) == 4:
        thesis.join("X. Du")
    thesis.split("L. Chen")
    copy = thesis.copy()
    assert copy.texts[0] == "Tables [1], blooms [2] and mud [4]."
    assert listed(copy) == numbers("Young", "Du", "Chen", "Abara")


def test_where_numbers_cannot_follow_a_new_entry_goes_last_and_a_removed_one_leaves_a_gap(tmp_path):
    text = p("All ", *(field(rf" REF _Ref{n} \r ", f"[{n}]") + run(" and ") for n in (1, 3, 4)), "more.")
    thesis = Thesis(tmp_path, body(text, labelled(IEEE)))
    thesis.add(BELL, after="Young")
    thesis.remove("Blooms")
    assert listed(thesis.copy()) == [("[1]", "Young"), ("[3]", "Chen"), ("[4]", "Abara"), ("[5]", "Bell")]


def test_a_list_of_figures_neither_orders_nor_holds_the_numbers(tmp_path):
    figures = p(field(r' TOC \c "Figure" ', "Figure 1: Salt, after the survey [3]"))
    thesis = Thesis(tmp_path, [figures, *body("Mud [4], salt [3], blooms [2] and tables [1].", labelled(IEEE))])
    copy = thesis.copy(style="ieee")
    assert copy.texts[1] == "Mud [1], salt [2], blooms [3] and tables [4]."
    assert [(each.text, each.new_form) for each in copy.plan.questions] == [("[3]", "[2]")]


def test_works_that_share_a_number_keep_it_together(tmp_path):
    entries = [IEEE[0], f"a) {IEEE[1][:-1]}; b) {IEEE[2]}", IEEE[3]]
    thesis = Thesis(
        tmp_path, body("Tables [1], blooms [2a], salt [2b, 3] and both [2].", labelled(entries)), read=parsed
    )
    thesis.add(BELL, after="Young")
    copy = thesis.copy()
    assert copy.texts[0] == "Tables [1], blooms [3a], salt [3b, 4] and both [3]."
    assert [text[:7] for text in copy.styled[2:]] == ["[1] P. ", "[2] C. ", "[3] a) ", "[4] N. "]


MIXED = body(
    p(
        "Tables ",
        zotero("(Young, 2005)"),
        ", mud ",
        field(" CITATION Aba19 ", "(Abara, 2019)"),
        " and (Du & Le, 2011).",
    ),
    [p(field_start(" ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY "), ABARA), *hanging(APA[1:3]), p(YOUNG, field_mark("end"))],
)


def test_a_mixed_document_is_taken_over_only_when_asked(tmp_path):
    thesis = Thesis(tmp_path, MIXED)
    untouched = thesis.plan(style="ieee")
    assert (untouched.changes_text, untouched.managers) == (False, ("Zotero", "Word"))
    copy = thesis.copy(style="ieee", live=True, take_over=True)
    assert copy.texts[0] == "Tables [1], mud [2] and [3]."
    assert listed(copy) == numbers("Young", "Abara", "Du", "Chen")
    assert "Zotero will no longer manage" in copy.warnings
    assert [code.split()[0] for code in copy.accepted_codes] == ["CITATION"] * 3 + ["BIBLIOGRAPHY"]


def test_an_entry_of_another_programs_list_is_neither_removed_nor_added(tmp_path):
    thesis = Thesis(tmp_path, MIXED)
    thesis.remove("Chen")
    thesis.add(BELL)
    copy = thesis.copy()
    assert not copy.plan.changes_text and "take it out in Word" in copy.reasons and "Bell 2001" in copy.warnings


@pytest.mark.parametrize("wrong", ["1-3", "2"])
def test_a_citation_that_a_step_words_wrongly_is_caught_before_the_copy(tmp_path, monkeypatch, wrong):
    monkeypatch.setattr(renumbering, "_written", lambda *_: wrong)
    thesis = Thesis(tmp_path, body("Tables and blooms [1, 2].", labelled(IEEE)))
    thesis.add(BELL, after="Young")
    assert "may not name its entry as the list does" in thesis.copy().comments[0]

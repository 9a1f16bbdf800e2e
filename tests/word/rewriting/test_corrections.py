from dataclasses import replace

import pytest

from docxcite.library.editing import set_text, set_type
from docxcite.word.rewriting import Kind, Options, make_plan
from tests.read.build import link, p
from tests.word.rewriting.papers import (
    APA,
    APA_TEXT,
    IEEE,
    IEEE_TEXT,
    article,
    body,
    entry,
    hanging,
    labelled,
    reviewed,
    write,
)


def setting(index, **values):
    def edit(references):
        for field, text in values.items():
            references[index] = set_text(references[index], field.replace("_", "-"), text)
        return references

    return edit


SHORT = article("Zed, A.", 2001, "Eels", "{volume|9}")
TIDES = "*Journal of Tides*"


@pytest.mark.parametrize(
    ("index", "values", "expected"),
    [
        (0, {"title": "Mud and money"}, f"Abara, N. (2019). Mud and money. {TIDES}, 12(3), 45-67."),
        (0, {"title": "Why mud?"}, f"Abara, N. (2019). Why mud? {TIDES}, 12(3), 45-67."),
        (0, {"container_title": "Estuaries"}, "Abara, N. (2019). Mud and memory. *Estuaries*, 12(3), 45-67."),
        (0, {"issued": "2020", "page": "5-7"}, f"Abara, N. (2020). Mud and memory. {TIDES}, 12(3), 5-7."),
        (0, {"issued": "March 3, 2019"}, f"Abara, N. (2019, March 3). Mud and memory. {TIDES}, 12(3), 45-67."),
        (0, {"issue": ""}, f"Abara, N. (2019). Mud and memory. {TIDES}, 12, 45-67."),
        (
            0,
            {"DOI": "10.5555/m"},
            f"Abara, N. (2019). Mud and memory. {TIDES}, 12(3), 45-67. https://doi.org/10.5555/m",
        ),
        (0, {"author": "Abarra, N."}, f"Abarra, N. (2019). Mud and memory. {TIDES}, 12(3), 45-67."),
        (0, {"author": "Abara, N.; Roy, Sam"}, f"Abara, N., & Roy, S. (2019). Mud and memory. {TIDES}, 12(3), 45-67."),
        (1, {"author": "Chen, L.; Ek, O."}, f"Chen, L., & Ek, O. (2018). Salt wedges. {TIDES}, 12(3), 45-67."),
        (2, {"author": "Le, T.; Du, X."}, f"Le, T., & Du, X. (2011). Blooms in spring. {TIDES}, 12(3), 45-67."),
        (3, {"publisher_place": ""}, "Young, P. (2005). *Tide tables*. Harbour Press."),
        (4, {"issue": "4", "page": "1-8"}, f"Zed, A. (2001). Eels. {TIDES}, 9(4), 1-8."),
    ],
)
def test_a_correction_changes_only_its_own_words(rewrite, index, values, expected):
    result = rewrite(body(listed=hanging([*APA, SHORT])), edit=setting(index, **values))
    wanted = [*APA, SHORT]
    wanted[index] = expected
    assert result.styled[2:] == wanted


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"author": "Young, P.; Roy, Sam"}, f"P. Young and S. Roy, “Tide tables,” {TIDES}, vol. 12, no. 3, pp. 45–67"),
        ({"issue": ""}, f"P. Young, “Tide tables,” {TIDES}, vol. 12, pp. 45–67"),
        ({"page": "5-9"}, f"P. Young, “Tide tables,” {TIDES}, vol. 12, no. 3, pp. 5–9"),
    ],
)
def test_a_correction_follows_the_lists_own_style(rewrite, values, expected):
    assert rewrite(body(IEEE_TEXT, labelled(IEEE)), edit=setting(0, **values)).styled[2] == f"[1] {expected}, 2005."


def test_one_entry_with_names_in_full_does_not_change_how_the_others_are_written(rewrite):
    listed = hanging([*APA, article("Zed, Amy, & Zorn, Bo", 2001, "Nets")])
    result = rewrite(body(listed=listed), edit=setting(0, author="Abara, N.; Roy, Sam"))
    assert result.texts[2].startswith("Abara, N., & Roy, S. (2019).")


def test_a_field_that_no_other_entry_shows_is_written_in_the_nearest_style(rewrite):
    result = rewrite(edit=setting(3, edition="2"))
    assert "Tide tables* (2nd ed.)" in result.styled[-1]
    assert "Written anew in APA 7" in result.plan.changes[0].note
    assert "leaves out Place: Leith" in result.plan.changes[0].note


def test_a_field_that_the_style_never_prints_leaves_the_entry_as_typed(rewrite):
    result = rewrite(edit=setting(3, ISBN="978-0-306-40615-7"))
    assert result.styled[2:] == APA
    assert "has no place for: ISBN" in result.reasons
    assert result.sources["You05"].text_of("ISBN") == "978-0-306-40615-7"


def test_a_dash_for_the_author_above_stays(rewrite):
    again = entry("———. ({issued|2007}). *{title|Nets}*. {publisher|Harbour Press}.", "book")
    result = rewrite(body(listed=hanging([*APA, again])), edit=setting(4, title="Lines"))
    assert result.styled[-1] == "———. (2007). *Lines*. Harbour Press."


def test_a_change_of_type_alone_changes_no_text(rewrite):
    result = rewrite(edit=lambda all: [replace(set_type(all[0], "article-magazine"), edited=True), *all[1:]])
    assert not result.plan.changes_text
    assert not result.plan.left_alone
    assert result.sources["Aba19"].type == "article-magazine"


def test_a_new_address_comes_with_a_reminder(rewrite):
    online = entry("{author|Zed, A.} ({issued|2001}). *{title|Eels}*. {URL|https://example.org/eels}", "webpage")
    listed = [*hanging(APA), p(online.removesuffix("https://example.org/eels"), link("https://example.org/eels"))]
    result = rewrite(body(listed=listed), edit=setting(4, issued="2002", URL="https://example.org/fish"))
    assert result.texts[-1] == "Zed, A. (2002). Eels. https://example.org/fish"
    assert result.plan.changes[0].note == "Its link still leads to the old address."


@pytest.mark.parametrize("live", [False, True])
def test_citations_follow_a_corrected_author_and_year(rewrite, live):
    def edit(references):
        return setting(2, author="Dow, X.; Le, T.")(setting(3, author="Moss, P.", issued="2006")(references))

    result = rewrite(live=live, edit=edit)
    assert result.texts[0] == APA_TEXT.replace("Young, 2005", "Moss, 2006").replace("Du and", "Dow and")
    assert not result.plan.left_alone


def test_a_correction_outdates_no_numbers(rewrite):
    result = rewrite(body(IEEE_TEXT, labelled(IEEE)), edit=setting(0, issued="2006"))
    assert result.plan.changes_text
    assert not result.plan.left_alone


def test_a_style_carries_a_correction_into_the_brackets_and_the_sentences(rewrite):
    def edit(references):
        return setting(2, author="Dow, X.; Le, T.")(setting(3, author="Moss, P.", issued="2006")(references))

    assert rewrite(style="apa", edit=edit).texts[0].startswith("Tables exist (Moss, 2006, p. 4). Dow and Le (2011) saw")


def test_a_corrected_entry_that_is_still_in_doubt_stays(rewrite):
    doubtful = article("Zed, B.", 2001, "Elvers", doubt="Is it a magazine?")
    result = rewrite(body(listed=hanging([*APA, doubtful])), edit=setting(4, title="Glass eels"))
    assert not result.plan.changes_text
    assert "Is it a magazine?" in result.reasons


def test_corrections_find_their_entries_after_the_document_has_changed(tmp_path):
    path = write(tmp_path / "paper.docx", body())
    references = setting(3, title="Moon tables")(setting(0, title="Mud and money")(reviewed(path)))
    references = setting(1, title="Salt hedges")(references)
    write(path, [p("A new opening."), *body(listed=hanging([APA[0], APA[2], APA[3].replace("Leith", "Hull")]))])
    plan = make_plan(path, Options(), references)
    assert [each.after.text[:35] for each in plan.changes if each.kind is Kind.ENTRY] == [
        "Abara, N. (2019). Mud and money. Jo",
        "Young, P. (2005). Moon tables. Hull",
    ]
    assert [each.where for each in plan.left_alone] == ["Chen 2018"]

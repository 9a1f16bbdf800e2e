import os
import zipfile

import pytest

from docxcite.app.features.citation_check.window import CheckWindow
from docxcite.app.services.command_ids import CommandId
from docxcite.app.settings import load_settings
from docxcite.library.editing import set_text
from docxcite.styles.style import load_style
from tests.read.build import heading, p, zotero
from tests.word.rewriting.papers import APA, APA_TEXT, IEEE_TEXT, article, body, hanging, reviewed, write
from tools.checks.word_views import View

DOUBTFUL = article("Zed, C.", 2003, "Elvers", doubt="Is it a magazine?")


@pytest.fixture
def paper(app, tmp_path):
    path = write(tmp_path / "paper.docx", body(listed=hanging([*APA, DOUBTFUL])))
    first, *others = reviewed(path)
    app.add([set_text(first, "title", "Mud and money"), *others], {path.name: path})
    app.click("Write back…")
    return path


def choose(driver, label, box="style_box"):
    box = getattr(driver.front.choices, box)
    box.current(next(n for n, value in enumerate(box.cget("values")) if value.startswith(label)))
    box.event_generate("<<ComboboxSelected>>")
    driver.settle()


def test_an_author_previews_a_correction_then_a_style_and_saves_a_copy(app, paper):
    assert "1 source is still in doubt" in app.text()
    rows = app.front.preview.list
    app.click_row(rows, rows.get_children(rows.get_children()[1])[0])
    assert "Before:  Abara, N. (2019). Mud and memory." in app.text()
    assert "After:  Abara, N. (2019). Mud and money." in app.text()
    choose(app, "IEEE")
    choose(app, "Word’s own", "fields_box")
    for shown in ("(Young, 2005, p. 4) → [1, p. 4]", "BIBLIOGRAPHY", "Is it a magazine?", "On update, Word's IEEE"):
        assert shown in app.text()

    before, copy = paper.read_bytes(), paper.with_name("copy.docx")
    app.will_choose(paper)
    app.click("Save a copy…")
    assert "the document itself" in app.text()
    app.click("OK")
    app.will_choose(copy)
    app.click("Save a copy…")
    assert "accept or reject the changes" in app.text()
    assert (View(copy, "accept").texts[0], View(copy, "reject").texts[0]) == (IEEE_TEXT, APA_TEXT)
    assert paper.read_bytes() == before


def test_a_file_that_the_copy_replaces_is_kept_and_named(app, paper):
    copy = paper.with_name("copy.docx")
    copy.write_bytes(b"three weeks of edits")
    app.will_choose(copy)
    app.click("Save a copy…")
    (kept,) = set(paper.parent.glob("copy*")) - {copy}
    assert (kept.read_bytes(), str(kept) in app.text()) == (b"three weeks of edits", True)


def test_a_style_file_and_the_way_to_the_entries_left_alone(app, paper):
    style = paper.with_name("mine.csl")
    style.write_text("<html/>", encoding="utf-8")
    choose(app, "Find a journal")
    app.will_choose(style)
    app.click("From a .csl file…")
    app.click("Use this style")
    assert "not a CSL style" in app.text()
    style.write_bytes(load_style("ieee").xml)
    app.will_choose(style)
    app.click("From a .csl file…")
    app.click("Use this style")
    app.click("Show entries left alone")
    assert [app.library[each].text_of("title") for each in app.host.listing.visible] == ["Elvers"]
    style.unlink()
    app.click("Merge duplicates")
    assert "No copy can be made." in app.text()
    assert app.find("Save a copy…").instate(["disabled"])


def test_a_journal_is_found_by_name_shown_with_the_own_entries_and_offered_next_time(app, paper):
    choose(app, "Find a journal")
    app.type("zzqqx")
    assert "No style has that name" in app.text()
    app.front.found.box.delete(0, "end")
    app.type("plos one")
    assert "1. Abara N. Mud and money." in app.text()
    app.press("Return")
    assert (app.front.options.style, app.front.choices.style_box.get()) == ("plos-one", "PLOS ONE")
    assert list(load_settings().offered_styles)[:2] == ["plos-one", "apa"]


def test_the_preview_follows_edits_and_undo(app, paper):
    du = next(each for each in app.library if "Blooms" in each.original)
    app.library.change("Correct", replace=[set_text(du, "issued", "2012")])
    app.settle()
    assert "(2011) → " in app.text()
    app.click("Undo")
    assert "(2011) → " not in app.text()
    assert app.find("Undo").instate(["disabled"])
    assert "1 entry is never cited: Zed 2003." in app.text()
    app.library.change("Close", remove=[each.id for each in app.library], documents={paper.name: None})
    app.settle()
    assert app.front is app.root


def open_paper(app, path, *blocks):
    write(path, *blocks)
    app.add(reviewed(path), {path.name: path})
    app.click("Write back…")
    return path


def saved_text(app, path):
    app.will_choose(copy := path.with_name("copy.docx"))
    app.click("Save a copy…")
    return View(copy, "accept").texts


def select(app, words):
    rows = app.front.preview.list
    items = (item for group in rows.get_children() for item in rows.get_children(group))
    app.click_row(rows, next(item for item in items if words in str(rows.item(item))))


def test_each_place_is_settled_where_it_is_listed(app, tmp_path):
    text = "Mud (Abara, 2018) and salt (Nobody, 2001; Young, 2005) met at the fair (Lisbon, 1998)."
    path = open_paper(app, tmp_path / "paper.docx", body(text))
    choose(app, "IEEE")
    assert "3 places to decide" in app.text()
    app.click("Accept")
    app.click("Choose the work…")
    app.press("Return")
    assert app.find("Choose").instate(["disabled"])
    app.type("wedges")
    app.press("Return")
    app.click("It is no citation")
    assert "to decide" not in app.text()
    select(app, "No citation")
    app.click("Forget my answer")
    assert "1 place to decide" in app.text()
    app.press("Control-z")
    assert saved_text(app, path)[0] == "Mud [1] and salt [2], [3] met at the fair (Lisbon, 1998)."


def test_duplicates_are_merged_by_a_tick(app, tmp_path):
    path = open_paper(app, tmp_path / "paper.docx", body(listed=hanging([APA[0], *APA])))
    app.click("Merge duplicates")
    assert "1 merged duplicate" in app.text()
    assert sum("Mud and memory" in text for text in saved_text(app, path)) == 1


def test_taking_over_is_offered_only_for_another_programs_fields(app, paper):
    assert "Take over" not in app.text()
    write(paper, [p("Mud ", zotero("(Abara, 2019)"), "."), *body()])
    app.wait(lambda: "In the copy, Zotero will then no longer manage them." in app.text())
    app.click("Take over")
    choose(app, "IEEE")
    assert saved_text(app, paper)[0] == "Mud [1]."


def test_the_fields_can_be_zoteros(app, paper):
    choose(app, "APA")
    choose(app, "Zotero", "fields_box")
    saved_text(app, paper)
    with zipfile.ZipFile(paper.with_name("copy.docx")) as copy:
        assert copy.read("word/document.xml").count(b"ADDIN ZOTERO_ITEM") == 3


def test_a_source_that_is_no_word_file_is_named(app, tmp_path):
    path = tmp_path / "list.txt"
    path.write_text("Abara, N. (2019). Mud and memory. Coastal Studies, 12(3), 45-67.", encoding="utf-8")
    app.open(path)
    app.click("Write back…")
    assert "Only a Word document can be written back to" in app.text()
    assert "list.txt" in app.text()


def test_a_document_that_was_saved_meanwhile_is_previewed_again(app, paper):
    button = app.find("Save a copy…")
    os.utime(paper, (1, 1))
    button.invoke()
    app.settle()
    assert "The document has changed" in app.text()
    app.click("OK")
    app.will_choose(paper.with_name("copy.docx"))
    app.click("Save a copy…")
    assert "Saved copy.docx" in app.text()


def test_one_document_is_followed_at_a_time_and_quitting_closes_its_windows(app, paper):
    first = app.front
    app.command(CommandId.WRITE_BACK)
    assert app.front is first
    other = write(paper.with_name("other.docx"), body())
    app.library.change("Open", documents={other.name: other})
    window = CheckWindow(app.host, other.name)
    app.settle()
    assert (first.winfo_exists(), app.host.workspace.watched) == (False, "other.docx")
    app.window.close()
    assert (window.winfo_exists(), app.host.workspace.watched) == (False, "")


def test_the_boxes_of_a_style_and_a_click_on_a_guessed_capital(app, tmp_path):
    listed = hanging([article("Abara, N.", 2019, "The Diet of the Zorblat and Other Birds"), DOUBTFUL])
    blocks = [p("Mud (Abara, 2019; Zed, 2003)."), heading("Works Cited"), *listed]
    path = open_paper(app, tmp_path / "paper.docx", blocks)
    assert "Sentence case" not in app.text()
    choose(app, "Vancouver")
    for box in ("Accept guesses", "Sentence case", "Change the heading: Works Cited → References", "Abbreviate"):
        app.click(box)
    select(app, "zorblat")
    view = app.front.preview.detail
    assert view.get(*view.tag_ranges("unsure")) == "zorblat"
    x, y, _, _ = view.bbox(f"{view.tag_ranges('unsure')[0]} + 2 chars")
    app.click(view, x + 2, y + 4)
    _, title, first, second = filter(None, saved_text(app, path))
    assert title == "References"
    assert "The diet of the Zorblat and other birds. J Tides." in first
    assert "Zed C. Elvers." in second

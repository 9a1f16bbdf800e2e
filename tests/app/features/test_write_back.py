import os

import pytest

from docxcite.library.editing import set_text
from docxcite.styles.style import load_style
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


def choose(driver, label):
    box = driver.front.choices.style_box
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
    app.click("Turn the citations")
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
    app.will_choose(style)
    choose(app, "Another style")
    assert "not a CSL style" in app.text()
    assert app.find("Save a copy…").instate(["disabled"])
    style.write_bytes(load_style("ieee").xml)
    choose(app, "mine.csl")
    app.click("Show entries left alone")
    assert [app.library[each].text_of("title") for each in app.host.listing.visible] == ["Elvers"]


def test_a_document_that_was_saved_meanwhile_is_previewed_again(app, paper):
    os.utime(paper, (1, 1))
    app.click("Save a copy…")
    assert "The document has changed" in app.text()
    app.click("OK")
    app.will_choose(paper.with_name("copy.docx"))
    app.click("Save a copy…")
    assert "Saved copy.docx" in app.text()

"""Italic and lowered text in a field, the original date, and statutes."""

import tkinter as tk
from dataclasses import replace

from docxcite.app.editor.style_preview import StylePreview
from docxcite.app.services.command_ids import CommandId
from docxcite.app.settings import load_settings
from docxcite.app.widgets.styled_view import StyledView
from docxcite.model import Doubt, DoubtKind, StyledText
from tests.app.driver import descendants
from tests.app.examples import article, book
from tests.matching.works import work

TITLE = StyledText("Growth of E. coli in CO2 and salt", italic=((10, 17),), subscript=((23, 24),))


def marked(app, tag):
    views = [each for each in descendants(app.front) if isinstance(each, tk.Text) and each.winfo_viewable()]
    return [view.get(*view.tag_ranges(tag)[:2]) for view in views if view.tag_ranges(tag)]


def type_into(app, field, text):
    app.window.editor.detail.form.focus_field(field)
    app.press("End")
    app.type(f"{text}\n")


def test_a_titles_formatting_shows_in_the_review_the_duplicates_and_a_clean_up(app):
    doubted = work().with_field("title", TITLE).with_doubts(Doubt("title", DoubtKind.TITLE_RUNS_ON))
    app.add([doubted, work().with_field("title", TITLE)])
    for command, places in ((CommandId.REVIEW, 2), (CommandId.FIND_DUPLICATES, 2), (CommandId.CAPITALIZE, 1)):
        app.command(command)
        assert (marked(app, "italic"), marked(app, "subscript")) == (["E. coli"] * places, ["2"] * places)
        app.press("Escape")
    view = app.window.editor.detail.entry.text
    assert int(view.tag_cget("subscript", "offset")) < 0 < int(view.tag_cget("superscript", "offset"))


def test_the_form_edits_an_original_date_and_keeps_the_formatting_of_a_retyped_title(app):
    app.add([book().with_field("title", TITLE)])
    type_into(app, "original-date", "1899")
    type_into(app, "title", " water")
    (edited,) = app.library
    assert (edited.date_of("original-date").year, edited.issued.year) == (1899, 2004)
    assert edited.styled("title") == replace(TITLE, text=f"{TITLE.text} water")


def test_an_entry_becomes_a_statute_with_a_section(app):
    app.add([book()])
    menu = app.window.editor.detail.type.menu
    menu.invoke(menu.index("Statute"))
    app.settle()
    type_into(app, "section", "12")
    (statute,) = app.library
    assert (statute.type, statute.text_of("section"), "Enacted by" in app.text()) == ("legislation", "12", True)


def test_small_capitals_are_shown_and_keep_the_offsets(app):
    view = StyledView(app.root, app.host.theme)
    view.show(StyledText("Strauß on Mytilus", italic=((10, 17),), small_caps=((0, 6),)))
    assert view.get("1.0", "end-1c") == "STRAUß on Mytilus"
    assert [view.get(*view.tag_ranges(tag)) for tag in ("small_letter", "italic")] == ["TRAU", "Mytilus"]


def test_the_preview_takes_any_journals_style_and_keeps_it(app):
    app.add([article()])
    app.host.select([app.library.references[0].id])
    (preview,) = (each for each in descendants(app.root) if isinstance(each, StylePreview))
    app.root.tk.eval(str(preview.menu.cget("postcommand")))
    preview.menu.invoke("end")
    app.settle()
    app.type("nature")
    app.press("Return")
    app.wait(lambda: "12, 45–67 (2019)." in app.text())
    assert load_settings().preview_style == "nature"

import tkinter as tk

from docxcite.app.entry_view import whole_words
from docxcite.app.shortcuts import Shortcut
from docxcite.library.answers import load_answers
from docxcite.model import Person, Status
from docxcite.model.types import TYPES
from tests.app.examples import article, book, mixed, read


def column(app, number):
    return [row[number] for row in app.rows(app.window.editor.table.tree)]


def choose(app, box, label):
    """Through the drop-down list, by keyboard."""
    box.focus_force()
    app.press("Down")
    listbox = f"{box}.popdown.f.l"
    app.root.tk.call(listbox, "selection", "clear", 0, "end")
    app.root.tk.call(listbox, "selection", "set", box.cget("values").index(label))
    app.root.tk.call("focus", "-force", listbox)
    app.press("Return")


def test_the_table_sorts_filters_and_searches_and_undo_brings_back_what_was_deleted(app):
    app.add(mixed())
    tree = app.window.editor.table.tree
    assert column(app, 0) == ["OK", "OK", "Review", "Review", "Review", "Failed", "Review", "OK"]
    app.click(tree, tree.bbox(app.library.references[0].id, "Authors")[0] + 20, 8)
    app.click(app.find("Review 4"))
    assert column(app, 2) == ["Abbas", "Müller", "Quist", "Zhou"]
    app.press("Control-f")
    app.type("muller")
    assert (column(app, 1), len(tree.selection())) == (["3"], 1)
    app.type("x")
    assert "No entries match." in app.text()
    app.press("Escape")
    assert tree.selection() == app.host.listing.selection
    app.press("Down", "Home", "Shift-Down", "Delete")
    assert (column(app, 2), column(app, 1)) == (["Quist", "Zhou"], ["3", "4"])
    app.press("Control-z")
    assert [each.creators[0].family for each in app.host.selected()] == ["Abbas", "Müller"]
    app.press("Control-y")
    assert len(app.library) == 6


def test_rows_far_down_a_long_table_have_their_text_when_they_come_into_view(app):
    app.add([book(title=f"Volume {number}") for number in range(1, 401)])
    app.press("End")
    assert app.rows(app.window.editor.table.tree)[-1][1:5] == ["400", "Ibarra", "2004", "Volume 400"]
    assert app.window.editor.table.tree.bbox(app.library.references[-1].id)


def test_words_go_to_a_field_by_mouse_or_keys_and_the_correction_is_offered_for_similar_entries(app):
    app.add(
        [book(title="𝒳 roads"), book("Novak, P.", "Dunes", "Den Haag", "Zeewind"), book("Abbas, R.", "Mud", "Cairo")]
    )
    text = app.window.editor.detail.entry.text
    assert text.get(*text.tag_ranges("italic")) == text.get(*text.tag_ranges("title")) == "𝒳 roads"
    app.press("F2", *["Right"] * 4, "Shift-Right", "Shift-Right")
    assert text.get("sel.first", "sel.last") == "𝒳 roads. Lisbon"
    app.press("Control-b", "Right", "Left", "l")
    assert app.library.references[0].text_of("publisher-place") == "Lisbon"
    app.click("Correct 2 similar entries")
    assert "Publisher: Den Haag: Zeewind → Zeewind" in app.text()
    app.press("Down", "space", "Return")
    assert [each.text_of("publisher-place") for each in app.library] == ["Lisbon", "Den Haag", ""]
    app.click_row(app.window.editor.table.tree, app.library.references[2].id)
    app.drag_over(text, "air")
    app.click("Place (L)")
    assert app.library.references[2].fields == {"title": "Mud", "publisher": "Farol", "publisher-place": "Cairo"}


def test_the_form_follows_the_type_marks_what_is_missing_and_feeds_the_preview(app):
    app.press("Control-Shift-N")
    detail = app.window.editor.detail
    assert len({work.word_type for work in TYPES.values() if work.label in detail.type.cget("values")}) == 17
    assert "Journal (missing)" in app.text()
    app.type("Sato, K.\n")
    choose(app, detail.type, "Patent")
    assert "Patent number (missing)" in app.text()
    app.click(detail.form.rows["number"].input)
    app.type("EP 7\n")
    app.click(detail.form.rows["title"].input)
    app.type("A sluice")
    app.press("Tab")
    app.type("never mind")
    app.press("Escape", "Tab")
    (added,) = app.library
    assert (added.type, added.fields, added.status) == ("patent", {"number": "EP 7", "title": "A sluice"}, Status.OK)
    app.wait(lambda: "sluice" in detail.preview.text.get("1.0", "end"))

    app.click("Edit…")
    app.click("Add")
    app.click("This is an organisation")
    app.click(app.front.inputs["literal"])
    app.type("Dyke, Dam and Sluice Board")
    app.click("Move up")
    app.click("The list ends with")
    app.click("OK")
    (added,) = app.library
    assert (added.creators, added.et_al) == (
        (Person(literal="Dyke, Dam and Sluice Board"), Person("Sato", "K.")),
        {"author"},
    )


def test_entries_are_split_merged_reparsed_and_changed_many_at_once(app):
    first, second = "Lee, K. (2019). Tides. Farol Press.", "Zed, A. (2001). Mud. Delta Press."
    app.add([read(f"{{title:{first} {second}}}", "book"), article()])
    app.press("Control-k", "Right", "Left", "Return")
    assert [(each.original, each.issued.year) for each in app.library][:2] == [(first, 2019), (second, 2001)]
    app.press("Control-a", "Control-t")
    choose(app, app.front.type, "Report")
    app.click("Change 3 entries")
    app.press("Control-t")
    choose(app, app.front.field, "Place")
    app.click(app.front.value)
    app.type("Oslo\n")
    assert {(each.type, each.text_of("publisher-place")) for each in app.library} == {("report", "Oslo")}
    app.press("End", "Control-Shift-R")
    assert "without your corrections" in app.text()
    app.press("Return")
    assert (app.library.references[2].type, app.library.references[2].edited) == ("article-journal", False)
    app.press("Home", "Control-j", "Return")
    assert app.library.references[0].original == f"{first} {second}"


def test_the_review_is_done_by_keyboard_alone_and_its_answers_can_be_forgotten(app):
    app.add(mixed())
    app.press("Control-r")
    for words in (
        "1 of 3",
        "Is “Harbour Light”",
        "Use for all 3 entries from this periodical",
        "Newspaper\tHarbour Light",
    ):
        assert words in app.text()
    app.press("Key-3", "b")
    assert (app.host.listing.doubtful, load_answers()) == (5, {})
    app.press("Right", "Return")
    assert load_answers()["harbourlight"].type == "article-magazine"
    assert "2 of 3" in app.text()
    assert "≠ Title\tMud. A history" in app.text()
    assert "≠ Authors" not in app.text()
    app.press("s", "n")
    app.type("A letter")
    app.press("Control-Return")
    assert [(each.text_of("title"), each.status) for each in app.library][5] == ("A letter", Status.OK)
    assert app.host.selected()[0].text_of("title") == "Mud"
    app.press("Control-r", "Key-2")
    assert (app.front, app.host.listing.doubtful) == (app.root, 0)
    assert app.host.parse_options().answers == {"harbourlight": "article-magazine"}

    app.menu("Review", "Remembered answers")
    assert "Harbour Light | Magazine article" in app.text()
    app.press("Delete", "Escape")
    assert app.host.parse_options().answers == {}


def test_dark_mode_repaints_the_entry_and_is_remembered(app, home):
    app.add(mixed())
    text = app.window.editor.detail.entry.text

    def brightness():
        return [
            sum(text.winfo_rgb(colour)) // 3 // 256
            for colour in (text["background"], text.tag_cget("title", "background"))
        ]

    assert min(brightness()) > 200
    app.menu("View", "Dark")
    assert max(brightness()) < 100
    assert '"theme": "dark"' in (home / "settings.json").read_text(encoding="utf-8")
    app.press("F1")
    assert isinstance(app.front, tk.Toplevel)
    assert "Ctrl+E\tExport" in app.text()


def test_shortcuts_follow_the_platform():
    redo = Shortcut("Mod-Shift-z", windows="Mod-y")
    assert [redo.spelling(system) for system in ("aqua", "win32", "x11")] == [
        "Command+Shift+Z",
        "Ctrl+Y",
        "Ctrl+Shift+Z",
    ]
    assert redo.sequences("aqua") == ["<Command-Shift-Key-z>", "<Command-Shift-Key-Z>"]


def test_a_drag_takes_whole_words_but_can_part_a_name_from_its_year():
    text = "SmithJA2019 北京大学"
    assert [text[slice(*whole_words(text, span))] for span in ((1, 3), (5, 6), (8, 9), (12, 14))] == [
        "Smith",
        "JA",
        "2019",
        "北京",
    ]

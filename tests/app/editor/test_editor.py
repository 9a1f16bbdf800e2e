import tkinter as tk

from docxcite.library.listing import Column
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
    app.click(tree, tree.bbox(app.library.references[0].id, Column.AUTHORS)[0] + 20, 8)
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
    app.press("F2", *["Down"] * 3, "Shift-Right")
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
    app.click(text, *text.bbox(text.search("bbas", "1.0"))[:2])
    assert text.get("sel.first", "sel.last") == "Abbas"
    app.click(text, *text.bbox(text.search("004", "1.0"))[:2], modifier="Shift")
    assert text.get("sel.first", "sel.last") == "Abbas, R. (2004"
    assert app.library.references[2].fields == {"title": "Mud", "publisher": "Farol", "publisher-place": "Cairo"}


def test_the_form_follows_the_type_marks_what_is_missing_and_feeds_the_preview(app):
    app.press("Control-Shift-N")
    detail = app.window.editor.detail
    offered = [detail.type.menu.entrycget(at, "label") for at in range(detail.type.menu.index("end") + 1)]
    assert len({work.word_type for work in TYPES.values() if work.label in offered}) == 17
    assert "Journal (missing)" in app.text()
    app.type("Sato, K.\n")
    app.press("Control-t", "p")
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
    app.front.type.drop()
    app.press("r")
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


def test_the_promise_of_undo_goes_with_the_next_change(app):
    app.add(mixed())
    app.press("Delete")
    assert "Undo brings it back" in app.host.status.get()
    app.press("Control-Shift-N")
    assert app.host.status.get() == ""

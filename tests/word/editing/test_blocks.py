import pytest

from docxcite.model import Place, StyledText
from docxcite.read import read_document
from docxcite.word.editing import blocks
from docxcite.word.editing.fields import ListField
from docxcite.word.editing.moving import Rearrangement
from tests.read.build import HANGING, control, heading, numbered, p, run, table
from tests.word.editing.drafts import SECTION, THEIRS, bookmark, edited, find, shown
from tools.checks.word_views import View

NEW = StyledText("New one", italic=((4, 7),))
ENTRIES = ("Aa", "Bb", "Cc")
COURIER = '<w:rFonts w:ascii="Courier"/><w:lang w:val="de-DE"/>'
PLAIN = [p(text, properties=HANGING) for text in ENTRIES]
LISTS = {
    "at the end of the document": PLAIN,
    "before more text": [*PLAIN, heading("Appendix")],
    "before a table": [*PLAIN, table(["x"]), p("End")],
    "at the end of a section": [*PLAIN[:2], p("Cc", properties=HANGING + SECTION), p("End")],
    "with properties out of order": [*PLAIN[:2], p("Cc", properties=f"{SECTION}{HANGING}<w:rPr/>"), p("End")],
    "numbered by Word": list(map(numbered, ENTRIES)),
    "in a content control": [control("".join(PLAIN)), p("End")],
    "in one cell": [table(["".join(PLAIN)]), p("End")],
    "in rows": [table(*([text] for text in ENTRIES)), p("End")],
    "with bookmarks": [p(*bookmark(n, text)) for n, text in enumerate(ENTRIES, 1)],
    "with someone's new paragraph": [*PLAIN[:2], p("Cc", properties=f'<w:rPr><w:ins w:id="1" {THEIRS}/></w:rPr>')],
}


def listed(texts):
    return [text for text in texts if text in (*ENTRIES, NEW.text, "Newer", "")]


@pytest.mark.parametrize("layout", LISTS)
@pytest.mark.parametrize(("beside", "after", "at"), [("Aa", False, 0), ("Aa", True, 1), ("Cc", True, 3)])
def test_new_entries_go_anywhere_in_the_order_of_the_calls(tmp_path, layout, beside, after, at):
    def edit(draft):
        for text in (NEW, StyledText("Newer")):
            blocks.insert_entry(draft, text, [find(draft, beside)], after)

    copy = edited(tmp_path, [heading("References"), *LISTS[layout]], edit)
    assert listed(shown(copy)) == [*ENTRIES[:at], "New one", "Newer", *ENTRIES[at:]]
    paragraphs = {each.text.text: each for each in read_document(copy).paragraphs}
    new, old = paragraphs["New one"], paragraphs[beside]
    assert (new.text, new.first_line, bool(new.label)) == (NEW, old.first_line, bool(old.label))


@pytest.mark.parametrize("layout", LISTS)
@pytest.mark.parametrize("gone", [["Aa"], ["Cc"], ["Bb", "Cc"]])
def test_entries_are_removed_without_a_trace(tmp_path, layout, gone):
    def edit(draft):
        for text in gone:
            blocks.remove_entry(draft, [find(draft, text)])

    copy = edited(tmp_path, [heading("References"), *LISTS[layout]], edit)
    assert listed(shown(copy)) == [text for text in ENTRIES if text not in gone]


@pytest.mark.parametrize("layout", LISTS)
def test_removing_moving_and_adding_go_together_inside_a_field(tmp_path, layout):
    def edit(draft):
        first, second, third = ([find(draft, text)] for text in ENTRIES)
        elements = [blocks.block_of(draft, each) for each in (first, second, third)]
        whole = [elements[0][0].getparent()] if layout == "in rows" else [each[0] for each in elements]
        field = ListField(draft, whole)
        blocks.remove_entry(draft, second)
        Rearrangement(draft, [elements[0], elements[2]], [1, 0]).apply()
        blocks.insert_entry(draft, NEW, first, True)
        blocks.insert_entry(draft, StyledText("Newer"), third, False)
        field.finish()

    copy = edited(tmp_path, [heading("References"), *LISTS[layout]], edit, exact=layout != "in rows", blanks=False)
    assert [each.text.text for each in read_document(copy).paragraphs if each.region] == [
        "Newer",
        "Cc",
        "Aa",
        "New one",
    ]


def test_the_entry_above_a_removed_last_one_keeps_its_layout(tmp_path):
    body = [p("Aa", properties=HANGING), p("Bb", properties=f"{SECTION}<w:keepNext/><w:rPr/>"), p("End")]
    copy = edited(tmp_path, body, lambda draft: blocks.remove_entry(draft, [find(draft, "Bb")]))
    layout = View(copy, "accept").paragraphs[0].layout
    assert ("hanging" in layout, "keepNext" in layout, "sectPr" in layout) == (True, False, True)


def test_the_blank_lines_between_entries_come_and_go_with_them(tmp_path):
    def edit(draft):
        blocks.remove_entry(draft, [find(draft, "Bb")])
        blocks.insert_entry(draft, NEW, [find(draft, "Cc")], True)

    copy = edited(tmp_path, [heading("References"), p("Aa"), p(), p("Bb"), p(), p("Cc")], edit)
    assert shown(copy) == ["References", "Aa", "", "Cc", "", "New one"]


@pytest.mark.parametrize("order", [[0, 1, 2], [2, 0, 1], [1, 2, 0]])
def test_a_page_break_after_the_list_is_no_entry_without_a_gap(tmp_path, order):
    def edit(draft):
        places = [[find(draft, text)] for text in ENTRIES]
        Rearrangement(draft, [blocks.block_of(draft, each) for each in places], order).apply()
        blocks.insert_entry(draft, NEW, places[order[-1]], True)

    page_break = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'
    copy = edited(tmp_path, [heading("References"), p("Aa"), p(), p("Bb"), p(), p("Cc"), page_break, p("End")], edit)
    first, second, third = (ENTRIES[index] for index in order)
    assert shown(copy)[1:8] == [first, "", second, "", third, "", "New one"]


def test_a_blank_line_below_the_heading_is_no_habit_of_the_list(tmp_path):
    body = [p("References"), p(), p("Aa"), p("Bb")]
    copy = edited(tmp_path, body, lambda draft: blocks.insert_entry(draft, NEW, [find(draft, "Aa")], False))
    assert shown(copy) == ["References", "", "New one", "Aa", "Bb"]


def test_a_new_row_has_its_number_in_the_number_cell(tmp_path):
    def edit(draft):
        blocks.insert_entry(draft, NEW, [find(draft, "[1]"), find(draft, "Aa")], True, "[2] ")

    copy = edited(tmp_path, [table(["[1]", "Aa", ""]), p("End")], edit)
    row = [(each.cell[2], each.text.text) for each in read_document(copy).paragraphs if each.cell and each.cell[1]]
    assert row == [(0, "[2]"), (1, "New one"), (2, "")]


def test_a_new_entry_has_the_font_of_the_text_and_its_label_that_of_the_label(tmp_path):
    body = [p(run("1. ", "<w:b/>"), run("A long entry", COURIER), run(" x", "<w:i/>"))]
    copy = edited(tmp_path, body, lambda draft: blocks.insert_entry(draft, NEW, [Place(0, 0, 17)], True, "2. "))
    looks = dict(View(copy, "accept").paragraphs[1].characters)
    assert "'b'" in looks["2"]
    assert all(
        "Courier" in looks[letter] and "de-DE" in looks[letter] and "'b'" not in looks[letter] for letter in "No"
    )


@pytest.mark.parametrize("gap", ["\n", " "])
@pytest.mark.parametrize("gone", [["Aa"], ["Bb"], ["Aa", "Bb"], ["Bb", "Cc"]])
def test_an_entry_leaves_a_shared_paragraph_with_one_gap(tmp_path, gap, gone):
    def edit(draft):
        for text in gone:
            blocks.remove_entry(draft, [find(draft, text)])

    copy = edited(tmp_path, [p(gap.join(ENTRIES))], edit)
    assert shown(copy) == [gap.join(text for text in ENTRIES if text not in gone)]


def test_a_shared_paragraph_goes_with_its_last_entry(tmp_path):
    def edit(draft):
        for text in ("Aa", "Bb"):
            blocks.remove_entry(draft, [find(draft, text)])

    assert shown(edited(tmp_path, [p("Aa\nBb"), p("Cc")], edit)) == ["Cc"]


def test_a_new_entry_in_a_shared_paragraph_is_a_line(tmp_path):
    def edit(draft):
        draft.editor(0).replace(4, 5, StyledText("x"), 0)
        blocks.insert_entry(draft, NEW, [find(draft, "Bb")], True)
        blocks.insert_entry(draft, StyledText("First"), [find(draft, "Aa")], False)

    assert shown(edited(tmp_path, [p("Aa\nBb")], edit)) == ["First\nAa\nBx\nNew one"]


def test_a_page_break_stays_at_the_end_of_the_list(tmp_path):
    body = [p("Aa"), p("Bb", '<w:r><w:br w:type="page"/></w:r>'), p("End")]
    added = edited(tmp_path, body, lambda draft: blocks.insert_entry(draft, NEW, [find(draft, "Bb")], True))
    assert shown(added) == ["Aa", "Bb", "New one\n", "End"]
    assert shown(edited(tmp_path, body, lambda draft: blocks.remove_entry(draft, [find(draft, "Bb")]))) == [
        "Aa",
        "\nEnd",
    ]


@pytest.mark.parametrize(
    "content",
    [
        ["Aa Bb Cc"],
        ['<w:hyperlink w:anchor="top">' + run("Aa Bb") + "</w:hyperlink>", " Cc"],
        [f'<w:ins w:id="1" {THEIRS}>{run("Aa Bb Cc")}</w:ins>'],
    ],
)
def test_a_paragraph_is_split_and_its_parts_can_move(tmp_path, content):
    def edit(draft):
        draft.editor(0).replace(3, 4, StyledText("X"), 0)
        blocks.split(draft, Place(0, 5, 6))
        blocks.split(draft, Place(0, 2, 3))
        parts = [blocks.block_of(draft, [find(draft, text)]) for text in ENTRIES]
        Rearrangement(draft, parts, [1, 2, 0]).apply()

    assert shown(edited(tmp_path, [p(*content, properties=HANGING + SECTION), p("End")], edit)) == [
        "Xb",
        "Cc",
        "Aa",
        "End",
    ]


def test_joined_paragraphs_have_the_layout_of_the_first(tmp_path):
    body = [p("Aa ", properties=HANGING), p(), p("\tBb")]
    copy = edited(tmp_path, body, lambda draft: blocks.join(draft, find(draft, "Aa"), find(draft, "Bb")))
    (paragraph,) = View(copy, "accept").paragraphs
    assert paragraph.text == "Aa Bb"
    assert "hanging" in paragraph.layout


@pytest.mark.parametrize(("unnumbered", "label"), [(False, "1."), (True, "")])
def test_indents_are_set(tmp_path, unnumbered, label):
    copy = edited(tmp_path, [numbered("Aa")], lambda draft: blocks.set_indents(draft, 0, 720, -360, unnumbered))
    (paragraph,) = read_document(copy).paragraphs
    assert (paragraph.left, paragraph.first_line, paragraph.label) == (720, -360, label)


def test_a_locked_entry_says_why_it_cannot_go(tmp_path):
    def edit(draft):
        assert "locked" in blocks.entry_obstacle(draft, [find(draft, "Aa")])
        assert blocks.entry_obstacle(draft, [find(draft, "Bb")]) == ""

    edited(tmp_path, [control(p("Aa"), '<w:lock w:val="contentLocked"/>'), p("Bb")], edit)

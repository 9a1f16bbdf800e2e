"""Editing and commenting outside the body's own paragraphs."""

import sys
import time
from datetime import UTC, datetime, timedelta

import pytest

from docxcite.model import StyledText
from docxcite.read import read_document
from docxcite.read.ooxml import W
from docxcite.read.package import Package
from tests.read.build import comment, deleted, note_mark, p, text_box
from tests.word.editing.drafts import edited, find, shown
from tools.checks.word_views import View

ANCHORED = (
    '<w:commentRangeStart w:id="1"/>',
    "Two",
    '<w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r>',
)
STORIES = {
    "header": ([p("One")], {"header": p("See [3].")}),
    "footer": ([p("One")], {"footer": p("See [3].")}),
    "footnote": ([p("One", note_mark(1))], {"footnotes": [p("See [3].")]}),
    "text box": ([p("One", text_box(p("See [3].")))], {}),
    "comment": ([p("One"), p(*ANCHORED)], {"comments": comment(1, p("See [3]."))}),
    "deletion": ([p("One"), p("Two", deleted("See [3]."))], {}),
}


def comment_on(draft):
    place = find(draft, "[3]")
    draft.comment(place.paragraph, place.start, place.end, "Now [4].")


def commented(path):
    """The text of the paragraph that docxcite's one comment is on, and the comment's."""
    document = read_document(path)
    (note,) = (each for each in document.margins if each.story == "comment" and "Now" in each.text.text)
    return document.paragraph(note.host).text.text, note.text.text


@pytest.mark.parametrize("story", ["header", "footer", "footnote", "text box"])
def test_text_is_edited_in(tmp_path, story):
    def edit(draft):
        place = find(draft, "[3]")
        assert draft.editor(place.paragraph).obstacle(place.start, place.end) == ""
        draft.editor(place.paragraph).replace(place.start, place.end, StyledText("[4]"), 0)

    body, parts = STORIES[story]
    texts = shown(edited(tmp_path, body, edit, **parts))
    assert [text for text in texts if "See" in text] == ["See [4]."] * (2 if story == "text box" else 1)


@pytest.mark.parametrize(("story", "reason"), [("comment", "in a comment"), ("deletion", "someone has deleted")])
def test_text_that_cannot_be_edited_says_why(tmp_path, story, reason):
    def edit(draft):
        place = find(draft, "[3]")
        assert reason in draft.editor(place.paragraph).obstacle(place.start, place.end)

    edited(tmp_path, STORIES[story][0], edit, **STORIES[story][1])


@pytest.mark.parametrize(
    ("story", "host", "text"),
    [
        ("header", "One", "In the header, “[3]”: Now [4]."),
        ("footer", "One", "In the footer, “[3]”: Now [4]."),
        ("comment", "Two", "In the comment here, “[3]”: Now [4]."),
        ("footnote", "One", "In the footnote, “[3]”: Now [4]."),
        ("deletion", "Two", "Now [4]."),
        ("text box", "One", "Now [4]."),
    ],
)
def test_a_comment_goes_where_word_shows_it(tmp_path, story, host, text):
    assert commented(edited(tmp_path, STORIES[story][0], comment_on, **STORIES[story][1])) == (host, text)


def test_a_comment_on_a_footer_opens_the_section_that_has_that_footer(tmp_path):
    using = '<w:sectPr><w:footerReference w:type="default" r:id="rId3"/></w:sectPr>'
    body = [p("One", properties="<w:sectPr/>"), p(), p("Two"), p("Three", properties=using), p("Four")]
    assert commented(edited(tmp_path, body, comment_on, footer=p("See [3].")))[0] == "Two"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's tzset")
def test_changes_and_comments_carry_the_time_on_the_authors_clock(tmp_path, monkeypatch):
    def edit(draft):
        draft.editor(0).replace(0, 1, StyledText("X"), 0)
        comment_on(draft)

    try:
        with monkeypatch.context() as patch:
            patch.setenv("TZ", "JST-9")
            time.tzset()
            copy = edited(tmp_path, [p("See [3].")], edit)
    finally:
        time.tzset()
    assert View(copy).comments
    with Package(copy) as package:
        marks = [package.main_xml().find(f".//{W}ins"), package.xml("word/comments.xml")[0]]
    for mark in marks:
        ahead = datetime.fromisoformat(mark.get(W + "date")) - datetime.now(UTC)
        assert abs(ahead - timedelta(hours=9)) < timedelta(minutes=5)

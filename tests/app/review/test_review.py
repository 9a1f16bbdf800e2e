from dataclasses import replace

from docxcite.app.services.command_ids import CommandId
from docxcite.library.answers import load_answers
from docxcite.model import Doubt, DoubtKind, Status
from tests.app.examples import book, failed, from_periodical, mixed, two_readings


def doubted(reference, field="publisher"):
    return replace(reference, status=Status.REVIEW, doubts=(Doubt(field, DoubtKind.PATTERNS_DISAGREE),))


def test_the_review_is_done_by_keyboard_alone_and_its_answers_can_be_forgotten(app):
    app.add(mixed())
    app.press("Control-r")
    for words in ("1 of 3", "Is “Harbour Light”", "Use for all 3 entries from this", "Newspaper\tHarbour Light"):
        assert words in app.text()
    app.press("Key-3", "b")
    assert (app.host.listing.doubtful, load_answers()) == (5, {})
    app.press("Right", "Return")
    assert load_answers()["harbourlight"].type == "article-magazine"
    assert "2 of 3" in app.text()
    assert "≠ Title\tMud. A history" in app.text()
    assert "≠ Authors" not in app.text()
    app.press("Control-s", "s", "n")
    app.type("A letter")
    app.press("Control-Return")
    assert [(each.text_of("title"), each.status) for each in app.library][5] == ("A letter", Status.OK)
    assert app.host.selected()[0].text_of("title") == "Mud"
    app.press("Control-r", "Key-2")
    assert (app.front, app.host.listing.doubtful) == (app.root, 0)
    assert app.host.parse_options().answers == {"harbourlight": "article-magazine"}

    app.command(CommandId.REMEMBERED_ANSWERS)
    assert "Harbour Light | Magazine article" in app.text()
    app.press("Delete", "Escape")
    assert app.host.parse_options().answers == {}


def test_one_correction_settles_the_entries_like_it_and_the_review_goes_on_by_itself(app):
    books = [doubted(book(place=place)) for place in ("Lisbon", "Den Haag", "Cairo")]
    app.add([*books, two_readings(), failed()])
    app.press("Control-r", "n", "F2", "l", "Control-Return")
    assert "Use the same correction for 2 similar entries?" in app.text()
    app.press("Return")
    assert [(each.text_of("publisher-place"), each.status) for each in app.library][:3] == [
        (place, Status.OK) for place in ("Lisbon", "Den Haag", "Cairo")
    ]
    assert "2 of 3" in app.text()
    app.press("Right", "n")
    assert app.host.selected()[0].text_of("title") == "Mud. A history"
    app.click("Done, next question")
    app.press("Delete")
    assert (app.front, len(app.library), app.host.listing.doubtful) == (app.root, 4, 0)


def test_an_answer_is_offered_for_the_same_question_once_and_another_type_is_two_keys_away(app):
    app.add([*(doubted(book(title=title), "type") for title in "ABCD"), from_periodical("Zhou, W.")])
    app.press("Control-r", "t", "w")
    assert (app.library.references[4].type, load_answers()) == ("webpage", {})
    app.press("t", "r")
    assert "Use the same answer for 3 similar entries?" in app.text()
    app.press("Down", "space", "Return")
    assert [each.type for each in app.library][:4] == ["report", "report", "book", "report"]
    assert "3 of 3" in app.text()
    app.press("b")
    assert ({each.type for each in app.library.references[:4]}, "2 of 5" in app.text()) == ({"book"}, True)

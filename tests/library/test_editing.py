from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.library import corrections, editing, restructuring, review
from docxcite.library.pasted import load_pasted
from docxcite.model import Doubt, Entry, Person, Place, Reference, Status, StyledText
from docxcite.parse import ParseOptions
from tests.app.examples import article, book, failed, from_periodical, read, two_readings


def give(reference, words, field, add=False):
    start = reference.original.index(words)
    return editing.assign(reference, field, (start, start + len(words)), add=add)


def values(reference, *fields):
    return tuple(map(reference.text_of, fields))


@pytest.mark.parametrize(
    ("change", "reviewed", "edited"),
    [
        (lambda each: editing.set_text(each, "title", "Sand roads"), True, True),
        (lambda each: editing.set_people(each, "author", (Person(literal="UN"),), False), True, True),
        (lambda each: editing.set_text(each, "title", " Salt roads "), False, False),
        (lambda each: editing.set_people(each, "author", each.creators, False), False, False),
        (lambda each: editing.set_type(each, "report"), True, False),
        (lambda each: give(each, "Lisbon", "publisher-place"), True, False),
        (review.confirm, True, False),
    ],
)
def test_only_a_retyped_value_counts_as_edited(change, reviewed, edited):
    after = change(book())
    assert (after.reviewed, after.edited) == (reviewed, edited)


def test_words_given_to_a_field_leave_their_old_one_and_spare_other_corrections():
    after = give(editing.set_text(book(), "title", "Sand roads"), "Lisbon", "publisher-place")
    assert values(after, "publisher-place", "publisher", "title") == ("Lisbon", "Farol", "Sand roads")
    assert after.status is Status.OK


def test_words_that_a_field_gives_up_go_to_the_note_and_raise_a_doubt_until_they_are_placed():
    after = give(editing.set_text(book(), "note", "Signed copy"), "Farol", "publisher")
    assert (*values(after, "publisher", "note"), after.status) == ("Farol", "Lisbon; Signed copy", Status.REVIEW)
    after = give(after, "Lisbon", "publisher-place")
    assert (after.text_of("note"), after.status) == ("Signed copy", Status.OK)


def test_adding_neighbouring_words_to_a_field_keeps_the_punctuation_between():
    after = give(two_readings(), "A history", "title", add=True)
    assert values(after, "title", "container-title") == ("Mud. A history", "")
    assert after.status is Status.REVIEW
    assert editing.set_type(after, "book").status is Status.OK


def test_a_correction_settles_its_own_doubt_and_no_other():
    doubtful = article(doubts=[Doubt.from_reason("page", "Odd pages."), Doubt.from_reason("title", "Odd title.")])
    once = editing.set_text(doubtful, "page", "45–68")
    assert (once.text_of("page"), once.status, once.doubts) == ("45-68", Status.REVIEW, doubtful.doubts[1:])
    assert editing.set_text(once, "title", "Tides").status is Status.OK


def test_emptying_a_required_field_or_choosing_a_type_that_lacks_one_raises_a_doubt():
    assert [doubt.field for doubt in editing.set_text(article(), "title", "").doubts] == ["title"]
    chapter = editing.set_type(book(), "chapter")
    assert (chapter.status, chapter.doubts[0].reason) == (Status.REVIEW, "Book title is missing.")
    assert editing.set_type(chapter, "book").status is Status.OK


def test_a_failed_entry_is_never_ok_until_the_user_says_so():
    started = give(failed(), "harbour master", "author")
    assert started.status is Status.FAILED
    titled = give(started, "letter on dredging", "title")
    assert editing.set_text(titled, "note", "").status is Status.REVIEW


def test_renaming_a_periodical_in_doubt_asks_about_the_new_name():
    (doubt,) = editing.set_text(from_periodical("Zhou, W."), "container-title", "Harbour Lights").doubts
    assert (doubt.periodical, "“Harbour Lights”" in doubt.reason) == ("harbourlights", True)


def test_typing_one_more_name_does_not_split_an_organisation():
    ministry = Person(literal="Health, Labour and Welfare")
    reference = editing.set_people(book(), "author", (ministry,), True)
    after = editing.set_text(reference, "author", "Sato, K.; " + reference.text_of("author"))
    assert (after.names["author"], after.et_al) == ((Person("Sato", "K."), ministry), {"author"})


def test_a_split_keeps_italics_and_places_and_a_merge_joins_them_again():
    text = StyledText("1. Lee K. Tides. 2. Zed A. Mud and sand.", italic=((27, 39),))
    whole = Reference(entry=Entry(text, "a.docx", "1.", 3, "Useful.", (Place(4, 2, 32), Place(5, 0, 9))))
    assert restructuring.likely_split(whole.entry) in (17, 20)
    first, second = restructuring.split(whole, 17)
    assert (first.id, first.original, first.entry.places) == (whole.id, "1. Lee K. Tides.", (Place(4, 2, 18),))
    places = (Place(4, 19, 32), Place(5, 0, 9))
    assert second.entry == Entry(
        StyledText("2. Zed A. Mud and sand.", ((10, 22),)), "a.docx", "2.", 3, "Useful.", places
    )
    merged = restructuring.merge([first, second]).entry
    assert (merged.text, merged.annotation, len(merged.places)) == (text, "Useful.", 3)


def test_places_that_do_not_add_up_are_dropped_and_never_guessed():
    whole = Reference(entry=Entry(StyledText("One two three"), places=(Place(0, 0, 5),)))
    assert [part.entry.places for part in restructuring.split(whole, 4)] == [(), ()]


def test_only_typed_entries_of_one_document_merge():
    for other in (Reference(), replace(book(), entry=replace(book().entry, source="other.docx"))):
        with pytest.raises(DocxciteError, match="Find duplicates"):
            restructuring.merge([article(), other])


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("hello", "hello"),
        ("Lee, K. (2019). Tides. Farol.\nWHO website", "Lee, K. (2019). Tides. Farol. WHO website"),
        ("References\nLee, K. (2019). Tides. Farol.", "Lee, K. (2019). Tides. Farol."),
    ],
)
def test_no_pasted_line_but_a_heading_is_left_out(text, kept):
    assert " ".join(each.original for each in load_pasted(text, ParseOptions(engine="tree")).references) == kept


def offered(before, after, *others):
    return [suggestion.after for suggestion in corrections.suggest(before, after, [before, *others])]


def test_a_moved_boundary_is_offered_to_unreviewed_entries_that_have_the_same_place():
    before = book()
    same = book("Novak, P.", "Dunes", "Den Haag", "Uitgeverij Zeewind")
    unlike = (review.confirm(book()), book(publisher="Farol: Lisboa"), article())
    (after,) = offered(before, give(before, "Lisbon", "publisher-place"), same, *unlike)
    assert (after.id, *values(after, "publisher-place", "publisher")) == (same.id, "Den Haag", "Uitgeverij Zeewind")


def test_a_boundary_at_a_plain_space_carries_over_only_beside_the_same_word():
    def report(title):
        return read(f"{{author:Lee, K.}} ({{issued:2020}}). {{title:{title}}}. {{publisher:Farol}}.", "report")

    before = report("Tides Working paper")
    suggested = offered(
        before, give(before, "Working paper", "genre"), report("Old salt roads Working note"), report("Mud and sand")
    )
    assert [values(each, "title", "genre") for each in suggested] == [("Old salt roads", "Working note")]


def test_a_respelt_journal_is_offered_wherever_it_occurs_but_a_retyped_title_is_not():
    before, others = article(), (article("Zhou, W."), article(journal="Reef Studies"))
    (after,) = offered(before, editing.set_text(before, "container-title", "Coast Studies"), *others)
    assert (after.id, after.text_of("container-title"), after.edited) == (others[0].id, "Coast Studies", True)
    assert offered(before, editing.set_text(before, "title", "Neap tides"), *others) == []


def test_a_new_type_is_offered_by_shape_but_a_kind_of_periodical_only_within_the_periodical():
    before = book()
    assert [
        each.type for each in offered(before, editing.set_type(before, "report"), book(title="Mud"), article())
    ] == ["report"]
    before, others = article(), (article(journal="Reef Studies"), article("Zhou, W."))
    assert [each.id for each in offered(before, editing.set_type(before, "article-magazine"), *others)] == [
        others[1].id
    ]

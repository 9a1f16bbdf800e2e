from dataclasses import replace

from docxcite.library import editing, review
from docxcite.library.answers import Answer, AnswerKeeper, load_answers, update_answers
from docxcite.library.interview import Interview
from docxcite.library.library import Contents, Library
from docxcite.model import Doubt, Status
from tests.app.examples import failed, from_periodical, mixed, two_readings

MAGAZINE = Answer("Harbour Light", "article-magazine")


def interview_of(*references):
    library = Library(Contents(references))
    return Interview(library, review.questions(library))


def answer(interview, number, for_all=True):
    return interview.answer(review.choices(interview.question, interview.reference)[number], for_all=for_all)


def test_a_periodical_is_asked_about_once_and_first_and_failures_last():
    references = mixed()
    ids = [reference.id for reference in references]
    expected = [((ids[2], ids[4], ids[6]), "harbourlight"), ((ids[3],), ""), ((ids[5],), "")]
    assert [(question.ids, question.periodical) for question in review.questions(references)] == expected


def test_an_answer_settles_the_whole_periodical_without_calling_its_entries_reviewed():
    interview = interview_of(from_periodical("Abbas, R."), from_periodical("Zhou, W.", "The harbour light"))
    answer(interview, 1)
    assert interview.finished
    assert {(each.type, each.status, each.reviewed, each.edited) for each in interview.library} == {
        ("article-magazine", Status.OK, False, False)
    }
    assert interview.library.answers == {"harbourlight": MAGAZINE}


def test_an_answer_for_one_entry_is_not_remembered_and_the_rest_are_still_asked():
    interview = interview_of(from_periodical("Abbas, R."), from_periodical("Zhou, W."))
    answer(interview, 2, for_all=False)
    assert [each.status for each in interview.library] == [Status.OK, Status.REVIEW]
    assert (interview.library.answers, interview.reference.creators[0].family) == ({}, "Zhou")
    interview.back()
    assert (len(interview.questions), interview.reference.status) == (1, Status.REVIEW)


def test_going_back_over_a_skip_undoes_nothing():
    interview = interview_of(*mixed())
    answer(interview, 1)
    answered = interview.library.contents
    interview.skip()
    interview.back()
    assert (interview.at, interview.library.contents) == (1, answered)


def test_the_type_answer_leaves_another_doubt_standing_and_survives_its_answer():
    both = from_periodical("Abbas, R.")
    interview = interview_of(replace(both, doubts=(*both.doubts, Doubt.from_reason("page", "The pages look odd."))))
    answer(interview, 1)
    assert interview.reference.status is Status.REVIEW
    assert review.reasons(interview.question, interview.reference) == ["The pages look odd."]
    answer(interview, 0)
    assert [(each.type, each.status) for each in interview.library] == [("article-magazine", Status.OK)]


def test_an_answer_is_offered_only_where_the_same_fields_are_in_doubt_and_only_once():
    more = replace(two_readings(), doubts=(*two_readings().doubts, Doubt.from_reason("issued", "Odd year.")))
    cut = [replace(two_readings(), doubts=(Doubt.from_reason("", "It may be two entries."),)) for _ in range(3)]
    interview = interview_of(*(two_readings() for _ in range(4)), more, *cut)
    alike = answer(interview, 1)
    assert [(each.after.text_of("title"), each.after.type, each.after.status) for each in alike] == [
        ("Mud. A history", "book", Status.OK)
    ] * 3
    assert [answer(interview, 0) for _ in range(7)] == [[]] * 7


def test_a_deleted_entry_comes_back_with_its_question():
    interview = interview_of(two_readings(), failed())
    interview.delete()
    assert (len(interview.library), interview.reference.status) == (1, Status.FAILED)
    interview.back()
    assert (len(interview.library), interview.reference.status) == (2, Status.REVIEW)


def test_another_reading_keeps_the_entry_and_is_reviewed_but_not_edited():
    before = two_readings()
    interview = interview_of(before)
    assert review.differing_fields(review.choices(interview.question, before)) == ["title", "container-title"]
    answer(interview, 1)
    after = interview.library[before.id]
    assert (after.type, after.text_of("title"), after.entry) == ("book", "Mud. A history", before.entry)
    assert (after.status, after.reviewed, after.edited) == (Status.OK, True, False)


def test_no_reading_is_offered_that_would_undo_a_correction():
    corrected = editing.set_text(two_readings(), "publisher", "Estuary Books")
    assert review.choices(review.questions([corrected])[0], corrected) == [corrected]


def test_a_failed_entry_that_is_marked_as_correct_keeps_its_text():
    assert review.confirm(failed("a letter")).fields == {"title": "a letter"}


def test_undoing_an_answer_brings_back_the_one_remembered_before():
    earlier = {
        "harbourlight": Answer("Harbour Light", "article-newspaper"),
        "other": Answer("Other", "article-journal"),
    }
    update_answers(earlier)
    keeper = AnswerKeeper()
    keeper.follow({"harbourlight": MAGAZINE})
    assert load_answers() == earlier | {"harbourlight": MAGAZINE}
    keeper.follow({})
    assert load_answers() == earlier
    keeper.start_from({"project": MAGAZINE})
    keeper.follow({"project": MAGAZINE})
    assert load_answers() == earlier

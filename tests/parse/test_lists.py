"""What one entry learns from the others, and from the document's own records."""

import pytest

from docxcite.model import Date, Person, Reference
from docxcite.parse.periodicals import answer, periodical_key
from tests.parse.typed import parse, shown

BOOK = "Moss, Alice, and Tom Vane. 1998. *The Ferry Towns*. London: Routledge."
HARBOUR_LIFE = [f"Moss, A. ({year}). Slow crossings. *Harbour Life*, *{year - 2000}*, 4-9." for year in (2008, 2009)]


@pytest.mark.parametrize("repeat", ["———.", "---.", "______.", "Idem.", "Ders."])
def test_a_dash_or_a_word_repeats_the_authors(repeat):
    first, second, third = parse(BOOK, *[f"{repeat} 200{n}. *Piers and Jetties*. London: Routledge." for n in (1, 2)])
    assert first.names == second.names == third.names
    assert shown(third, "year|title|status") == "year=2002|title=Piers and Jetties|status=ok"


def test_a_dash_before_an_editors_mark_repeats_them_as_editors():
    second = parse(BOOK, "———, ed. 2004. *Piers and Jetties*. London: Routledge.")[1]
    assert shown(second, "author|editor") == "author=|editor=Moss, Alice; Vane, Tom"


def test_a_list_of_inverted_names_shows_the_order_of_one_without_a_comma():
    reference = parse(*[BOOK] * 5, "Hart Keith. 2020. *Sleep at sea*. London: Routledge.")[-1]
    assert shown(reference, "author|status") == "author=Hart, Keith|status=ok"


def test_a_repeat_with_nothing_before_it_is_a_doubt():
    (reference,) = parse("———. 2001. *Piers and Jetties*. London: Routledge.")
    assert (reference.names, reference.status) == ({}, "review")


@pytest.mark.parametrize(("typed", "page"), [("Ibid., 44.", "44"), ("Ebd., S. 12–14.", "12-14"), ("Ibid.", "")])
def test_ibid_is_the_same_work_at_its_own_page(typed, page):
    first, second = parse(BOOK, typed)
    assert (second.fields["title"], second.text_of("page"), second.original) == ("The Ferry Towns", page, typed)
    assert first.id != second.id


def test_an_unknown_periodical_is_one_question_with_three_candidates():
    references = parse(*HARBOUR_LIFE)
    assert {doubt.periodical for reference in references for doubt in reference.doubts} == {"harbourlife"}
    assert {each.type for each in references[0].candidates} == {
        "article-journal",
        "article-magazine",
        "article-newspaper",
    }
    assert shown(answer(references[0], "article-magazine"), "type|status") == "type=article-magazine|status=ok"


def test_a_remembered_answer_settles_every_entry_of_its_periodical():
    references = parse(*HARBOUR_LIFE, answers={periodical_key("The Harbour Life"): "article-magazine"})
    assert {(reference.type, reference.status) for reference in references} == {("article-magazine", "ok")}


def test_a_doi_in_one_entry_settles_the_others():
    references = parse(HARBOUR_LIFE[0], HARBOUR_LIFE[1] + " https://doi.org/10.5555/hl.9")
    assert {(reference.type, reference.status) for reference in references} == {("article-journal", "ok")}


@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("Moss, A. (2008). Slow crossings. *Journal of Harbours*, *8*(2), 4-9.", "article-journal"),
        ("Moss, A. (2008). Slow crossings. *Harbour Life*, *8*(2), 4-9.", "article-journal"),
        ("Moss, A. (2008, March 3). Slow crossings. *The New York Times*, p. A4.", "article-newspaper"),
        ("“Slow Crossings to the Isles.” *The New York Times*, 3 Mar. 2008, p. A4.", "article-newspaper"),
        ("Moss, A. (2008, March 3). Slow crossings. *Newsweek*, 40-44.", "article-magazine"),
    ],
)
def test_evidence_settles_the_kind_unless_the_user_wants_every_question(typed, kind):
    assert [(each.type, each.status) for each in parse(typed)] == [(kind, "ok")]
    assert [(each.type, each.status) for each in parse(typed, ask_all=True)] == [(kind, "review")]


TWO_SENTENCES = "Moss, A. (2006). Waiting is bad. Harbours and you. Modern practice, 12(3), 4-9."


def record(title, container, year=2006, **fields):
    fields |= {"title": title, "container-title": container}
    return Reference("article-journal", fields, {"author": (Person("Moss", "Alice"),)}, issued=Date(year))


@pytest.mark.parametrize(
    ("title", "container"),
    [("Waiting is bad. Harbours and you", "Modern practice"), ("Waiting is bad", "Harbours and you. Modern practice")],
)
def test_a_record_that_the_entry_shows_settles_its_boundaries(title, container):
    (reference,) = parse(TWO_SENTENCES, records=[record(title, container)])
    assert shown(reference, "title|in|status") == f"title={title}|in={container}|status=ok"


def test_a_record_adds_nothing_that_the_entry_does_not_show():
    stale = record("Slow crossings", "Harbour Life", 2008, volume="99", DOI="10.5555/old")
    (reference,) = parse(HARBOUR_LIFE[0], records=[stale])
    assert shown(reference, "author|volume|DOI") == "author=Moss, A.|volume=8|DOI="


def test_a_record_of_another_year_is_not_used():
    (reference,) = parse(TWO_SENTENCES, records=[record("Waiting is bad", "Harbours and you. Modern practice", 1990)])
    assert reference == parse(TWO_SENTENCES)[0]


@pytest.mark.parametrize(
    ("typed", "author", "status"),
    [
        ("Tarn Clinic. (2020). *Sleep at sea*. https://example.org/sleep", Person(literal="Tarn Clinic"), "ok"),
        ("Virtanen Aino (2020). *Sleep at sea*. London: Routledge.", Person(literal="Virtanen Aino"), "review"),
        ("Alice Moss (2020). *Sleep at sea*. London: Routledge.", Person("Moss", "Alice"), "ok"),
    ],
)
def test_an_unknown_name_without_a_comma_stays_whole_among_inverted_names(typed, author, status):
    reference = parse(BOOK, BOOK, BOOK, typed)[-1]
    assert (reference.names["author"], reference.status) == ((author,), status)


def test_it_is_a_person_where_the_list_writes_given_names_first():
    typed = [
        f"{name}. 2020. *Sleep at sea*. London: Routledge." for name in ("Alice Moss", "Tom Vane", "Aino Virtanen")
    ]
    assert shown(parse(*typed)[-1], "author|status") == "author=Virtanen, Aino|status=ok"


def test_the_lists_sure_entries_settle_a_doubtful_one():
    journal = "Harbours. Journal of Port History"
    sure = [
        f"Moss, A. ({year}). A study of fog in small ports. *{journal}*, 12(3), 204-219." for year in range(2001, 2007)
    ]
    doubtful = f"Vane, T. (2008). Fog at dawn. {journal}, 14(2), 310-319."
    assert parse(doubtful)[0].status == "review"
    assert shown(parse(*sure, doubtful)[-1], "in|status") == f"in={journal}|status=ok"

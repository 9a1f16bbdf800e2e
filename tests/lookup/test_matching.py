import json
from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.library.loading import load_text
from docxcite.lookup import look_up, reference_for_doi
from docxcite.lookup.published import from_message
from docxcite.lookup.verifying import is_another_work, the_work_among
from docxcite.model import Date, Doubt, DoubtKind, Entry, Person, Reference, Status, StyledText
from tests.lookup.service import TITLE, TYPED, work

ARTICLE = Reference(
    "article-journal",
    {"title": TITLE, "container-title": "J. Tides", "volume": "12", "issue": "3", "page": "45-67"},
    {"author": (Person("Berg", "A."), Person("Lind", "B."))},
    issued=Date(2019),
)
BOOK = replace(ARTICLE, type="book", fields={"title": TITLE, "publisher": "Harbor Press"})
OTHERS = [{"given": "Chidi", "family": "Okoye"}]


def article(**fields):
    return replace(ARTICLE, fields={name: text for name, text in (ARTICLE.fields | fields).items() if text})


def one(service, reference, *works):
    service.works += works
    (comparison,) = look_up([reference]).comparisons
    return comparison


def test_a_sure_match_adds_the_doi_and_fills_only_what_is_empty(service):
    found = one(service, article(page="", issue=""), work("10.5555/other", title=["Mud"], author=OTHERS), work())
    assert found.after.fields == ARTICLE.fields | {"DOI": "10.5555/salt"}
    assert (found.after.names, found.after.issued, found.proposals) == (ARTICLE.names, Date(2019), ())


@pytest.mark.parametrize(
    "record",
    [
        work(title=["Salt wedges in deep southern fjords"]),
        work(author=OTHERS),
        work(issued={"date-parts": [[2011]]}, published_online=None, published_print=None, volume="4"),
        work(container_title=["Reprints in Oceanography"], volume="2", page="1-20"),
        work(type="posted-content", subtype="preprint", container_title=[], volume=None, issue=None, page=None),
        work(type="peer-review"),
        work(title=[f"Erratum: {TITLE}"], page="301"),
        work(page="301", update_to=[{"DOI": "10.5555/original", "type": "erratum"}]),
        work(title=[f"Comment on “{TITLE}”"], page="68-70"),
    ],
    ids=["title", "authors", "year", "reprint", "preprint", "peer review", "erratum", "plain erratum", "comment"],
)
def test_the_top_hit_is_not_the_work(service, record):
    found = one(service, ARTICLE, record)
    assert (found.is_match, found.after, found.findings) == (False, ARTICLE, ())


@pytest.mark.parametrize("doubts", [(), (Doubt("type", DoubtKind.UNKNOWN_TYPE),)])
def test_a_journals_review_of_a_book_is_not_the_book(service, doubts):
    assert not one(service, BOOK.with_doubts(*doubts), work()).is_match


def test_a_book_is_found_as_a_monograph(service):
    record = work(type="monograph", container_title=["Studies in Water"], volume=None, issue=None, page=None)
    assert one(service, BOOK, work("10.5555/review"), record).after.fields == BOOK.fields | {"DOI": "10.5555/salt"}


def test_two_records_that_fit_alike_give_no_doi(service):
    assert not one(service, ARTICLE, work(), work("10.5555/twin")).is_match


@pytest.mark.parametrize(
    ("reference", "field", "value"),
    [
        (article(page="54-67"), "page", "45-67"),
        (article(volume="21"), "volume", "12"),
        (replace(ARTICLE, issued=Date(2020)), "issued", "2019"),
        (ARTICLE.with_names("author", ARTICLE.names["author"][:1]), "author", "Berg, Anna; Lind, Bo"),
    ],
)
def test_a_value_that_differs_is_proposed_and_stays(service, reference, field, value):
    found = one(service, reference, work())
    assert [(each.field, each.published.text_of(field)) for each in found.proposals] == [(field, value)]
    assert found.after.text_of(field) == reference.text_of(field)


@pytest.mark.parametrize("reference", [replace(ARTICLE, issued=Date(2018)), article(title=TITLE.title(), page="45-7")])
def test_the_year_online_and_a_styles_spelling_are_no_differences(service, reference):
    found = one(service, reference, work(page="45-47" if reference.fields["page"] == "45-7" else "45-67"))
    assert (found.is_match, found.proposals) == (True, ())


def test_a_match_settles_the_type_and_the_doubts_that_it_answers_and_no_others(service):
    question = Doubt.of(DoubtKind.PERIODICAL, "type", name="J. Tides", key="jtides")
    asked = replace(ARTICLE, type="article-magazine").with_doubts(question, Doubt("author", DoubtKind.NAMES_SPLIT))
    after = one(service, asked, work()).after
    assert (after.type, after.status, after.doubts) == ("article-journal", Status.OK, ())
    boundary = Doubt("", DoubtKind.MAY_BE_TWO)
    assert one(service, asked.with_doubts(boundary)).after.doubts == (boundary,)


def test_a_misread_entry_is_read_again_by_its_record(service):
    misread = replace(
        article(title=f"{TITLE}. Journal of", **{"container-title": "Tides"}), entry=Entry(StyledText(TYPED))
    ).with_doubts(Doubt("title", DoubtKind.TITLE_RUNS_ON), Doubt("container-title", DoubtKind.PATTERNS_DISAGREE))
    after = one(service, misread, work()).after
    assert (after.text_of("title"), after.text_of("container-title"), after.status) == (TITLE, "Journal of Tides", "ok")


def kinds(comparison):
    return [each.kind for each in comparison.findings]


def test_a_doi_that_does_not_exist_is_a_finding_and_the_right_one_a_proposal(service):
    found = one(service, article(DOI="10.5555/slat"), work())
    assert (kinds(found), found.after.text_of("DOI")) == ([DoubtKind.DOI_UNKNOWN], "10.5555/slat")
    assert [(each.field, each.published.text_of("DOI")) for each in found.proposals] == [("DOI", "10.5555/salt")]


@pytest.mark.parametrize(
    "other",
    [
        {"title": ["Mud"], "author": OTHERS, "page": "1-9"},
        {"title": ["Mud flats after a storm"], "page": "1-9"},
        {"type": "posted-content", "container_title": [], "volume": None, "page": None},
        {
            "title": [f"Correction: {TITLE}"],
            "page": "301",
            "update_to": [{"DOI": "10.5555/salt", "type": "correction"}],
        },
    ],
)
def test_a_doi_of_another_work_is_a_finding_and_fills_nothing(service, other):
    reference = article(DOI="10.5555/other", issue="")
    found = one(service, reference, work("10.5555/other", **other))
    assert (kinds(found), found.after) == ([DoubtKind.DOI_OF_ANOTHER_WORK], reference)


def test_a_translated_title_and_a_chapter_with_its_books_doi_are_no_findings(service):
    translated = article(DOI="10.5555/salt", title="Salzkeile in flachen Mündungen")
    chapter = replace(article(DOI="10.5555/book", **{"container-title": "The book of tides"}), type="chapter")
    service.works += [work(), work("10.5555/book", type="edited-book", title=["The Book of Tides"], author=OTHERS)]
    assert [kinds(each) for each in look_up([translated, chapter]).comparisons] == [[], []]


@pytest.mark.parametrize("doi", ["", "10.5555/salt"])
@pytest.mark.parametrize(
    ("marks", "is_retracted"),
    [
        ({"updated_by": [{"DOI": "10.5555/notice", "type": "retraction"}]}, True),
        ({"title": [f"RETRACTED: {TITLE}"]}, True),
        ({"updated_by": [{"DOI": "10.5555/notice", "type": "correction"}]}, False),
    ],
)
def test_a_retracted_work_is_a_finding(service, doi, marks, is_retracted):
    found = one(service, article(DOI=doi), work(**marks))
    assert (found.is_match, kinds(found)) == (True, [DoubtKind.RETRACTED] * is_retracted)


def test_another_agencys_doi_is_asked_of_doi_org(service):
    item = {"DOI": "10.7777/DATA", "type": "dataset", "title": "Tide gauges", "issued": {"date-parts": [[2020]]}}
    service.elsewhere["10.7777/data"] = item | {"author": [{"literal": "Tide Office"}], "publisher": "Harbor Archive"}
    added = reference_for_doi(" https://doi.org/10.7777%2Fdata. ").after
    assert (added.type, added.text_of("author"), added.status) == ("dataset", "Tide Office", Status.OK)
    assert service.requests[-1][2]["Accept"] == "application/vnd.citationstyles.csl+json"
    for text, cause in (("10.7777/none", "does not exist"), ("tides", "is not a DOI")):
        with pytest.raises(DocxciteError, match=cause):
            reference_for_doi(text)


def test_a_web_page_and_an_interview_are_not_sent_and_a_missing_book_is_no_fault(service):
    references = [replace(BOOK, type=kind) for kind in ("webpage", "interview", "book")]
    assert [(each.after, each.findings) for each in look_up(references).comparisons] == [
        (each, ()) for each in references
    ]
    assert len(service.requests) == 1


def test_a_records_markup_becomes_formatting_or_goes_and_any_other_text_stays():
    title = "<scp>T</scp>he <i>Ulva</i>\n  &amp; p < 0.05 <script>\x1b[31m"
    styled = from_message(work(title=[title])).reference.styled("title")
    assert styled == StyledText("The Ulva & p < 0.05 <script>", italic=((4, 8),))


@pytest.mark.parametrize("value", [None, 7, "text", [], [[]], [None], {}, {"date-parts": [[None]]}, [{"type": []}]])
def test_a_record_of_any_shape_does_no_harm(value):
    for key in (*work(), "subtitle", "update-to", "updated-by", "institution"):
        if published := from_message(work() | {key: value}):
            the_work_among(ARTICLE, [published])
            is_another_work(ARTICLE, published)
        assert published or key == "DOI"


def test_real_records_are_found_among_their_neighbours_from_a_typed_entry(shared):
    (reply,) = json.loads((shared / "crossref" / "query.json").read_bytes())
    records = list(filter(None, map(from_message, json.loads(reply["body"])["message"]["items"])))
    articles = [
        each for each in records if each.reference.type == "article-journal" and each.reference.text_of("volume")
    ]
    assert len(articles) > 5
    for record in articles:
        value = record.reference.text_of
        names = ", ".join(f"{person.family}, {person.given[0]}." for person in record.reference.names["author"])
        typed = f"{names} ({record.dates[0].year}). {value('title')}. {value('container-title')}, {value('volume')}."
        (reference,) = load_text(typed, "text").references
        assert the_work_among(reference, records) is record, typed


def test_a_subtitle_that_the_record_lacks_stays_and_so_does_a_doubt_about_it(service):
    longer = replace(article(title=f"{TITLE}: a survey"), entry=Entry(StyledText(f"{TYPED} a survey")))
    found = one(service, longer.with_doubts(Doubt("title", DoubtKind.TITLE_RUNS_ON)), work())
    assert (found.after.text_of("title"), found.after.status, found.proposals) == (f"{TITLE}: a survey", "review", ())

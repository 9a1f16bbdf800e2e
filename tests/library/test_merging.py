import pytest

from docxcite.library.merging import dedupe, merge
from docxcite.model import Date, Doubt, Status
from docxcite.text.keys import key_problem
from docxcite.validation import validate
from tests.matching.works import work


@pytest.mark.parametrize(
    ("field", "short", "full", "expected"),
    [
        ("author", {"by": "Okafor, NA"}, {"by": "Okafor, Nneka A."}, "Okafor, Nneka A."),
        ("author", {"by": "Muller, J."}, {"by": "Müller, J."}, "Müller, J."),
        ("author", {"et_al": frozenset({"author"})}, {"by": "Okafor, N.; Lind, P."}, "Okafor, N.; Lind, P."),
        ("container-title", {"journal": "J Coast Phys"}, {"journal": "Journal of Coastal Physics"}, None),
        ("title", {"title": "Tides"}, {"title": "Tides: a history"}, None),
        ("title", {"title": "TIDES"}, {"title": "Tides"}, None),
        ("page", {"page": "153"}, {"page": "153-160"}, None),
        ("issued", {}, {"issued": Date(2014, 3)}, "March 2014"),
        ("issued", {"issued": Date(literal="in press")}, {}, "2014"),
        ("DOI", {}, {"doi": "10.5555/a"}, None),
    ],
)
def test_the_fuller_value_wins_without_a_conflict(field, short, full, expected):
    for members in ([work(**short), work(**full)], [work(**full), work(**short)]):
        merged = merge(members)
        assert merged.reference.text_of(field) == (expected or next(iter(full.values())))
        assert (merged.conflicts, merged.reference.status) == ((), Status.OK)


def test_an_abbreviated_page_range_is_no_conflict():
    assert merge([work(page="153-60"), work(page="153-160")]).conflicts == ()


def test_a_conflict_is_reported_and_stays_on_the_reference():
    merged = merge([work(page="153-160", key="a"), work(page="153-169", key="b")])
    assert merged.report()[1:] == ["  key b -> a", '  Pages: kept "153-160" over "153-169"']
    assert merged.reference.status is Status.REVIEW
    assert "153-169" in merged.reference.doubts[0].reason


def test_a_chosen_value_wins_and_leaves_no_doubt():
    merged = merge([work(page="1-9", volume="3"), work(page="1-8")], {"page": 1, "volume": 1})
    assert merged.reference.fields == work(page="1-8").fields
    assert merged.reference.status is Status.OK


def test_what_a_person_checked_outranks_a_fuller_record():
    assert merge([work(page="1-9", volume="3"), work(page="1-8", reviewed=True)]).reference.fields["page"] == "1-8"


def test_a_doubt_travels_with_its_value():
    doubt = Doubt.from_reason("volume", "It may be the issue.")
    merged = merge([work(), work(volume="3", status=Status.REVIEW, doubts=(doubt,))]).reference
    assert (merged.status, merged.doubts) == (Status.REVIEW, (doubt,))


def test_a_value_from_an_entry_that_may_be_misread_is_not_marked_ok():
    misread = work(
        "Tides: Lund, Tide Books", status=Status.REVIEW, doubts=(Doubt.from_reason("", "The parsers disagree."),)
    )
    merged = merge([work("Tides"), misread]).reference
    assert (merged.status, [doubt.field for doubt in merged.doubts]) == (Status.REVIEW, ["title"])


def test_notes_and_unknown_fields_are_all_kept():
    merged = merge([work(note="Read twice"), work(note="On loan", extra={"bibtex:shelf": "B4"})]).reference
    assert (merged.fields["note"], merged.extra) == ("Read twice; On loan", {"bibtex:shelf": "B4"})


def test_dedupe_keeps_the_order_and_mends_crossrefs():
    child = work("Salt", key="c", extra={"bibtex:crossref": "b"})
    references = [work(key="a"), child, work(key="b", volume="3")]
    kept, merges = dedupe(references)
    assert [(reference.key, reference.id) for reference in kept] == [("a", references[0].id), ("c", child.id)]
    assert kept[1].extra == {"bibtex:crossref": "a"}
    assert merges[0].key_changes == {"b": "a"}
    assert dedupe(kept) == (kept, [])


def test_dedupe_reports_a_pair_that_it_is_unsure_of():
    kept, findings = dedupe([work("Tides"), work(key="a"), work(key="b"), work(year=2015, key="c")])
    assert [reference.key for reference in kept] == ["", "a", "c"]
    assert findings[1].report() == [
        "Kept both, though they may be one work:",
        "  a | Okafor, Nneka | 2014 | Tidal mixing in shallow northern lagoons",
        "  c | Okafor, Nneka | 2015 | Tidal mixing in shallow northern lagoons",
    ]


@pytest.mark.parametrize(
    ("values", "fields"),
    [
        ({"doi": "10.5555/a", "ISBN": "978-0-306-40615-7", "ISSN": "0378-5955", "page": "153-60"}, []),
        ({"ISBN": "0-306-40615-2 (hbk), 9780306406157", "url": "www.a.test/b"}, []),
        ({"journal": "", "by": ""}, ["author", "container-title"]),
        ({"year": 2914}, ["issued"]),
        ({"issued": Date(2014, 2, 30)}, ["issued"]),
        ({"doi": "5555/a", "url": "see the site"}, ["DOI", "URL"]),
        ({"ISBN": "978-0-306-40615-8", "ISSN": "none"}, ["ISBN", "ISSN"]),
        ({"page": "160-153"}, ["page"]),
    ],
)
def test_validation_names_the_faulty_fields(values, fields):
    assert [doubt.field for doubt in validate(work(**{"journal": "Tides"} | values))] == fields


def test_keys_that_would_break_bibtex_are_refused():
    assert [key for key in ("", "a b", "a,b", "a}", "ok:2014/a-b_c", "müller") if not key_problem(key)] == [
        "ok:2014/a-b_c",
        "müller",
    ]

import json

import pytest

from docxcite.formats import csl
from docxcite.model import Date, Doubt, Person, Status
from tests.formats.samples import FAILED, only, read, work, written


def test_what_csl_has_no_variable_for_is_under_custom():
    reference = work(
        title="T", arxiv="2001.00001", department="Physics", event_date="July 9-11", typed="Lee 2020a",
        issued=Date(2020, 3, suffix="a"), et_al=frozenset({"author"}), status=Status.REVIEW,
        doubts=(Doubt.from_reason("title", "Short."),), extra={"bibtex:shelf": "blue"},
    )  # fmt: skip
    assert csl.to_item(reference) == {
        "id": "lee2020a", "type": "article-journal", "author": [{"family": "Lee", "given": "Ann"}], "title": "T",
        "issued": {"date-parts": [[2020, 3]]}, "division": "Physics", "event-date": {"literal": "July 9-11"},
        "custom": {
            "original": "Lee 2020a", "status": "review", "source": "thesis.docx", "arxiv": "2001.00001",
            "et-al": ["author"], "year-suffix": "a", "doubts": [{"field": "title", "reason": "Short."}],
            "extra": {"bibtex:shelf": "blue"},
        },
    }  # fmt: skip


def test_every_entry_has_an_item_with_an_id_of_its_own():
    items = json.loads(written("csl", work(), work(), FAILED))
    assert [item["id"] for item in items] == ["lee2020", "lee2020-2", "see"]
    assert (items[2]["title"], items[2]["custom"]["status"]) == (FAILED.original, "failed")


@pytest.mark.parametrize(
    ("value", "date"),
    [
        ({"date-parts": [["2020", "03", 4]]}, Date(2020, 3, 4)),
        ({"date-parts": [[2020, 0, 0]], "season": 1}, Date(2020, season="Spring")),
        ({"date-parts": [[2020, 1], [2020, 2]]}, Date(2020, 1, season="January-February")),
        ({"date-parts": [[None]], "raw": "2020-03"}, Date(2020, 3)),
        ({"date-parts": [2020, 13]}, Date(2020, season="Spring")),
        ({"date-parts": [[2020, 24]]}, Date(2020, season="Winter")),
        ({"date-parts": [[2020, 40]]}, Date(2020, season="40")),
        ({"literal": "in press"}, Date(literal="in press")),
        ({"date-parts": [[2020.0, float("nan")]]}, Date(2020)),
        (2020, Date(2020)),
        (None, Date()),
    ],
)
def test_dates_are_read_in_the_shapes_that_programs_write(value, date):
    assert csl.from_item({"issued": value}).issued == date


def test_an_untidy_item_is_read_and_its_other_variables_are_written_back():
    item = {
        "id": "http://zotero.org/users/1/items/A", "type": "journal-article", "title": ["<i>Salmo</i> &amp; ice"],
        "volume": 3, "DOI": "https://doi.org/10.1/x", "page": None, "abstract": "Cold.",
        "original-date": {"raw": "1900"},
        "author": [{"family": "Berg", "given": "A", "non-dropping-particle": "van"}, {"name": "Port Board"}, {}, 7],
    }  # fmt: skip
    reference = csl.from_item(item)
    assert (reference.type, reference.key) == ("article-journal", "")
    assert reference.fields == {"title": "Salmo & ice", "volume": "3", "DOI": "10.1/x"}
    assert reference.names["author"][:2] == (Person("van Berg", "A"), Person(literal="Port Board"))
    assert csl.to_item(reference).items() >= {"abstract": "Cold.", "original-date": {"date-parts": [[1900]]}}.items()


@pytest.mark.parametrize(
    "text",
    [
        '{"title": "A"}',
        '{"items": [{"title": "A"}]}',
        '[\n{"title": "A"},\n]',
        '{"message": {"title": ["A"]}}',
        '```json\n// mine\n{"title": "A"}\n```',
    ],
)
def test_a_lone_or_wrapped_item_is_read(text):
    assert only("csl", text).fields == {"title": "A"}


@pytest.mark.parametrize(
    "broken", ['{"title": "B}', '{\n    "title" "B",\n    "author": [\n      {"family": "X"}]\n  }', "7"]
)
def test_a_broken_item_is_reported_with_its_line_and_the_rest_load(broken):
    references, (problem,) = read("csl", f'[\n  {{"title": "A"}},\n  {broken},\n  {{"title": "C"}}\n]')
    assert ([reference.fields["title"] for reference in references], problem.line) == (["A", "C"], 3)


def test_a_file_that_ends_early_says_so():
    references, (problem,) = read("csl", '[{"title": "A"},')
    assert len(references) == 1 and "ends early" in problem.reason

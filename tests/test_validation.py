"""One fault gets one doubt, however the reference came."""

import json
from dataclasses import replace

import pytest

import docxcite
from docxcite.formats import registry
from docxcite.library import editing
from docxcite.library.loading import load_text
from docxcite.library.review import confirm
from docxcite.model import Date, DoubtKind, Person, Reference, Status
from docxcite.validation import validate

CHAPTER = "Berg, A. ({date}). Salt roads. In B. Lind (Ed.), Tides (pp. {pages}). Lund: Harbor Press. ISBN {isbn}"
SOUND = {"date": "2020, February 20", "pages": "145–190", "isbn": "978-0-306-40615-7"}
FAULTS = [
    ({"date": "2020, February 30"}, "issued", DoubtKind.NO_SUCH_DAY),
    ({"date": "2999"}, "issued", DoubtKind.UNLIKELY_YEAR),
    ({"pages": "190–145"}, "page", DoubtKind.PAGES_BACKWARDS),
    ({"isbn": "978-0-306-40615-8"}, "ISBN", DoubtKind.WRONG_DIGITS),
]


def typed(**values):
    (reference,) = load_text(CHAPTER.format(**SOUND | values), "text").references
    return reference


def faults(reference):
    assert reference.status is Status.REVIEW
    return [(doubt.field, doubt.kind) for doubt in reference.doubts]


def test_the_sound_entry_has_no_doubt():
    assert typed().status is Status.OK


@pytest.mark.parametrize(("values", "field", "kind"), FAULTS)
def test_typed(values, field, kind):
    assert (field, kind) in faults(typed(**values))


@pytest.mark.parametrize(("values", "field", "kind"), FAULTS)
def test_edited_and_then_mended(values, field, kind):
    ((name, text),) = values.items()
    edited = editing.set_text(typed(), field, text)
    assert faults(edited) == [(field, kind)]
    assert editing.set_text(edited, field, SOUND[name]).status is Status.OK


@pytest.mark.parametrize("format", ["bibtex", "biblatex", "ris", "csl", "csv", "sources", "bibtexml"])
@pytest.mark.parametrize("exported_entry", [False, True], ids=["foreign", "changed in our export"])
@pytest.mark.parametrize(("values", "field", "kind"), FAULTS)
def test_imported(values, field, kind, format, exported_entry):

    sound = typed()
    marked_ok = replace(sound.with_value_of(typed(**values), field), entry=sound.entry if exported_entry else None)
    (imported,) = load_text(registry.by_name(format).write([marked_ok]).decode("utf-8-sig"), "text").references
    assert faults(imported) == [(field, kind)]


def test_an_odd_value_that_the_author_confirmed_is_not_asked_about_again_on_import():

    exported = registry.by_name("csl").write([confirm(typed(pages="190–145"))])
    assert docxcite.loads(exported.decode()).items[0]["custom"]["status"] == "ok"


def test_an_import_that_lacks_what_its_type_needs_is_to_be_reviewed():
    (item,) = docxcite.loads(json.dumps([{"type": "article-journal", "title": "Tides"}])).items
    reasons = [doubt["reason"] for doubt in item["custom"]["doubts"]]
    assert reasons == ["Authors are missing.", "Date is missing.", "Journal is missing."]


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"issued": Date(literal="98")}, DoubtKind.UNCLEAR_YEAR),
        ({"issued": Date(literal="soon")}, DoubtKind.UNCLEAR_YEAR),
        ({"issued": Date(literal="in press")}, None),
        ({"issued": Date(2020, season="xyz")}, DoubtKind.NOT_A_DATE),
        ({"issued": Date(2020, season="14")}, DoubtKind.NOT_A_DATE),
        ({"issued": Date(2020, 3, season="March 45")}, DoubtKind.NOT_A_DATE),
        ({"issued": Date(2020, 7, season="July 9-11")}, None),
        ({"issued": Date(2019, 2, 29)}, DoubtKind.NO_SUCH_DAY),
        ({"issued": Date(2020, 2, 29)}, None),
        ({"accessed": Date(2020, 4, 31)}, DoubtKind.NO_SUCH_DAY),
        ({"issued": Date(1321)}, DoubtKind.UNLIKELY_YEAR),
        ({"original_date": Date(1321)}, None),
        ({"fields": {"page": "153-60"}}, None),
        ({"fields": {"page": "064501-3"}}, None),
        ({"fields": {"page": "052501(R)"}}, None),
        ({"fields": {"page": "see above"}}, DoubtKind.NOT_PAGES),
        ({"fields": {"volume": "xiii"}}, None),
        ({"fields": {"volume": "blue"}}, DoubtKind.NOT_A_VOLUME),
        ({"fields": {"URL": "example.org/tides"}}, None),
        ({"fields": {"URL": "see the web"}}, DoubtKind.NOT_AN_ADDRESS),
        ({"fields": {"DOI": "11.1000/a"}}, DoubtKind.NOT_A_DOI),
        ({"fields": {"ISSN": "0378-5955"}}, None),
        ({"names": {"author": (Person("Lee", "A.; Berg", "B."),)}}, DoubtKind.SEVERAL_NAMES_IN_ONE),
    ],
    ids=str,
)
def test_values(changes, kind):
    reference = replace(Reference(), **changes).with_field("title", "Tides")
    assert [doubt.kind for doubt in validate(reference)] == ([kind] if kind else [])

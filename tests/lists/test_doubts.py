import pytest

from docxcite.lists import find_entries
from docxcite.lists.blocks import MAY_BE_NO_REFERENCE, MAY_HIDE_ANOTHER
from tests.lists.entries import APA
from tests.read.build import document, heading, p


def listed(*texts):
    return find_entries(document(heading("References"), *map(p, texts)))


@pytest.mark.parametrize(
    "text",
    [
        "‘Appointments,’ The Harbour Times, 6 April 1993, Historical Newspapers.",
        "Committee on the Coast. ‘Why We Should Not Build Where the Sea Will Be’, Report to the Minister (2011).",
        "Lisa Marsh, ‘Raw Data’ Is an Oxymoron (Tidewater Press, 2013).",
        "Michael Olson, customer interview, October 13, 2019.",
        "Jha, Preeti.‘Great Wall of Hull’, Harbour Express, 05 April 2008.",
    ],
)
def test_an_entry_with_a_date_and_parts_is_not_doubted(text):
    entries = listed(*APA[:2], text, *APA[2:])
    assert [(entry.text.text, entry.warning) for entry in entries] == [
        (each, "") for each in (*APA[:2], text, *APA[2:])
    ]


def test_a_few_undated_words_are_doubted():
    assert listed(*APA[:2], "Harbour songs. Sung on the pier.", *APA[2:])[2].warning == MAY_BE_NO_REFERENCE


def test_a_lists_only_annotation_is_doubted_if_it_starts_as_an_entry():
    text = (
        "Harbour Voices Project. Those who were here when we were not, because it was their town: what those who "
        "stayed have said about the flood and why it should be heard. Talk given in 2009 at the harbour"
    )
    entries = listed(*APA[:2], text, *APA[2:])
    assert [entry.warning for entry in entries] == ["", MAY_HIDE_ANOTHER, "", ""]


def test_keys_in_any_alphabet_are_labels():
    paper = 'A. Voss and T. Reed, "Routing around Reefs", in Proceedings of the Workshop on Buoys, pp. 161-174, 2007.'
    book = 'A. Voss and T. Reed, "Buoy Networks", Springer Verlag, 2005.'
    entries = find_entries(document(*map(p, ["Books", book, "Refereed Conferences", f"[Σ2] {paper}", f"[Σ1] {paper}"])))
    found = [(entry.label, entry.text.text[entry.start :], entry.annotation, entry.warning) for entry in entries]
    assert found == [("", book, "", ""), ("[Σ2]", paper, "", ""), ("[Σ1]", paper, "", "")]

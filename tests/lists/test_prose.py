"""Short stretches of prose between lists and after them."""

import pytest

from docxcite.lists import find_entries
from docxcite.lists.blocks import MAY_BE_NO_REFERENCE
from tests.lists.entries import APA
from tests.read.build import document, heading, p

LIST = [heading("References"), *map(p, APA)]
CITING = [
    "Tables exist (Young, 2005, p. 4). Du and Le (2011) saw mud (Chen et al., 2018; Abara, 2019).",
    "Du and Le (2011) saw mud in the estuary. Chen et al. (2018) did not.",
    "Mud is old (Abara, 2019). Salt is older (Chen et al., 2018, pp. 45-67).",
    "Tides vary (Young 2005). Mud is old (Abara 2019, 45-67).",
    "Tabellen gibt es seit langem (Young, 2005, S. 4). Du und Le (2011) sahen Schlamm (vgl. Abara, 2019).",
]
THANKS = "We thank J. Smith, A. Jones and the Harbour Trust (grant 2019-114) for their help."
DATA = "The data are available at https://example.org/data (Abara, 2019)."
OTHER = [
    THANKS,
    DATA,
    "Funded by the National Science Foundation, Grant No. 1234567, 2018-2021.",
    "In winter, mud piles up (Abara, 2019). Salt stays behind (Chen et al., 2018, pp. 45-67).",
    "Según Young (2005), las mareas suben. Du y Le (2011) vieron barro (Abara, 2019).",
    "Mud is old (Abara, 2019). Salt came later, in 1990.",
    "Tides vary a lot (Young 2005, 4-9). Mud piles up.",
    "Tides vary [1, pp. 4-9], as seen in 2019 [2].",
    "Tides vary (Young 45). Mud, seen in 2019, piles up (Abara 12-14).",
    "Im Jahr 2019 stieg das Wasser, wie erwartet, sehr schnell. Niemand wusste warum.",
    "Nora Abara received the Ph.D. degree from Leith University, Leith, U.K., in 2012.",
]
places = pytest.mark.parametrize("title", [[heading("Salt marshes")], []], ids=["chapter", "no heading"])
endings = pytest.mark.parametrize("rest", [LIST, []], ids=["between", "after"])


def beyond_the_lists(*blocks):
    entries = find_entries(document(p("Tides rise."), *LIST, *blocks))
    assert [entry.text.text for entry in entries[: len(APA)]] == APA
    return [(entry.text.text, entry.warning) for entry in entries if entry.text.text not in APA]


@places
@endings
@pytest.mark.parametrize("texts", [*([text] for text in CITING), CITING])
def test_sentences_full_of_citations_are_no_entries(title, texts, rest):
    assert beyond_the_lists(*title, *map(p, texts), *rest) == []


@places
@endings
@pytest.mark.parametrize("text", OTHER)
def test_other_prose_is_left_out_or_doubted(title, text, rest):
    assert beyond_the_lists(*title, p(text), *rest) in ([], [(text, MAY_BE_NO_REFERENCE)])


@pytest.mark.parametrize("text", [THANKS, DATA])
def test_a_dated_sentence_between_lists_is_no_part_of_them(text):
    assert beyond_the_lists(heading("Salt marshes"), p(text), *LIST) == []


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee, The art of waiting (Leeds, 1984), reprinted in Collected Works (London, 1990).",
        "The Harbour Book (Leeds, 1984).",
        "Harbour dredging report (July 2017). Leith Harbour Trust, second printing (May 2019).",
        "What is a tide? (2020). https://example.org/tides",
    ],
)
def test_an_entry_that_resembles_prose_is_kept(text):
    entries = find_entries(document(*LIST[:3], p(text), *LIST[3:]))
    assert [entry.text.text for entry in entries] == [*APA[:2], text, *APA[2:]]

from dataclasses import replace

import pytest

from docxcite.model import Entry, StyledText
from docxcite.word.citations import find_citations, find_occurrences
from tests.read.build import comment, deleted, p, run, text_box
from tests.word.papers import APA, MLA, NUMBERED, paper

SQUARE = "Mud sinks [1]. Sand blows [2]. Salt stays [3]. Kelp sways [4]. Reeds bend [5]."
ROUND = SQUARE.replace("[", "(").replace("]", ")")
RAISED = SQUARE.replace(" [", "^").replace("]", "^")


def occurrences(text, entries=NUMBERED, setting=SQUARE, **parts):
    """Those outside the setting: each one's text, certainty, and what else it may be."""
    read, references = paper([setting, text], entries.values(), **parts)
    found = [each for each in find_occurrences(read, references) if each.place.paragraph]
    texts = (read.paragraph(each.place.paragraph).text.text[each.place.start : each.place.end] for each in found)
    return found, [f"{t} {each.certainty} {each.lookalike or ''}".strip() for t, each in zip(texts, found, strict=True)]


@pytest.mark.parametrize(
    ("setting", "text", "expected"),
    [
        (SQUARE, "salt in wells [2];", "[2] sure"),
        (SQUARE, "It is written in C++ [4].", "[4] sure"),
        (SQUARE, "Set max_depth as Roy did [4].", "[4] sure"),
        (SQUARE, "It is shown in [1, 4].", "[1, 4] sure"),
        (SQUARE, "In [1, 4], mud sinks.", "[1, 4] sure"),
        (SQUARE, "Each score lies in [1, 4].", "[1, 4] perhaps interval"),
        (SQUARE, "Each score is scaled to [6, 7].", "[6, 7] perhaps interval"),
        (SQUARE, "We use the interval [6, 7].", "[6, 7] perhaps interval"),
        (SQUARE, "We slide a [3, 3] window.", "[3, 3] perhaps size"),
        (SQUARE, "The layers are [2, 4, 8].", "[2, 4, 8] perhaps size"),
        (SQUARE, "Take x ∈ [1, 4] here.", "[1, 4] none interval"),
        (SQUARE, "total = x[1] + 2;", "[1] none code"),
        (SQUARE, "salt in wells[2];", "[2] perhaps code"),
        (SQUARE, "Then x[2] grows.", "[2] perhaps code"),
        (SQUARE, "Mud is old (4).", "(4) perhaps number"),
        (SQUARE, "We saw five (5) eels.", "(5) none count"),
        (SQUARE, "Mud is old.^4^", "4 perhaps number"),
        (SQUARE, "It holds [see the second proof in 3].", "[see the second proof in 3] perhaps number"),
        (SQUARE, "It holds [3, 145].", "[3, 145] perhaps number"),
        (SQUARE, "It holds [3 and so on.", "[3 perhaps number"),
        (SQUARE, "It holds {3}, they say.", "{3} perhaps number"),
        (SQUARE, "It holds, as ref. 3 says.", "3 perhaps number"),
        (SQUARE, "Nets rot [1a].", "[1a] sure"),
        (SQUARE, "Nets rot [99].", "[99] sure"),
        (ROUND, "We used the Moss equation (6) in a tank.", "(6) perhaps equation"),
        (ROUND, "E = mc\t(2)", "(2) none equation"),
        (ROUND, "It holds (Fig. 2; 4).", "4 perhaps number"),
        (RAISED, "It covers 3 m^2^ in all.", "2 none power"),
        (RAISED, "It holds for M05^3^ too.", "3 sure"),
        (RAISED, "It holds.^3*^", "3* perhaps number"),
        (RAISED, "It holds.3 Mud sinks.", "3 perhaps number"),
        (RAISED, p("It holds.", run("3", '<w:position w:val="8"/>')), "3 sure"),
    ],
)
def test_each_number_is_a_citation_perhaps_one_or_none(setting, text, expected):
    found, said = occurrences(text, setting=setting)
    assert said == [expected]
    assert found[0].is_settled == (expected.endswith("sure") and "99" not in text)


@pytest.mark.parametrize(
    "text",
    [
        "Scores lie in [0, 1].",
        "It rose [95% CI 1.2, 3.4].",
        "It rose [Fig. 3].",
        "Seen [3 May 2010].",
        "Take m[2 + i] so.",
    ],
)
def test_figures_that_can_be_no_entrys_number_are_not_listed(text):
    assert occurrences(text)[1] == []


def test_every_story_is_searched_but_only_body_and_notes_count_as_citing():
    mark = '<w:r><w:commentReference w:id="0"/></w:r>'
    body = [SQUARE, p("Eels [6].", deleted(" Gulls [7]."), mark, text_box(p("Crabs [8]."))), p("Nets [12].")]
    margins = {"header": p("Dunes [9]"), "footer": p("Storms [10]"), "comments": comment(0, p("Ferries [11]?"))}
    read, references = paper(body, NUMBERED.values(), **margins)
    found = find_occurrences(read, references)[5:]
    assert [(each.story, each.works[0].label) for each in found if each.is_settled] == [
        *[("body", "6"), ("comment", "11"), ("deleted", "7"), ("textbox", "8")],
        *[("body", "12"), ("header", "9"), ("footer", "10")],
    ]
    assert [citation.items[0].label for citation in find_citations(read, references)[5:]] == ["6", "8", "12"]


def test_a_number_that_an_editor_replaced_is_read_as_it_was_too():
    inserted = f'<w:ins w:id="91" w:author="Editor">{run("4")}</w:ins>'
    assert occurrences(p("Eels [", deleted("3"), inserted, "]."))[1] == ["[4] sure", "[3] sure"]


def test_what_docxcite_deleted_or_said_is_no_occurrence():
    ours = comment(0, p("Should it be [3]?"), author="docxcite")
    assert occurrences(p("Eels.", deleted(" [3]", "docxcite")), comments=ours)[1] == []


def test_years_are_found_in_margins_and_in_the_course_of_a_sentence():
    text = "Lee wrote little after the 2020b paper. It rained in 2019."
    found, said = occurrences(text, APA, "Mud sinks (Abara, 2019).", footer=p("After Lee (2020a)"))
    assert said == ["2020b perhaps mention", "(2020a) sure"]
    assert [each.works[0].reference.text_of("title") for each in found] == ["Second light", "First light"]


def test_a_page_straight_after_a_name_cites_it_in_the_middle_of_a_sentence():
    found, said = occurrences("See also Abara (88) for more.", MLA, "Dykes fail (Berg and Roy 4). So (Chen et al. 5).")
    assert (said, found[0].works[0].locator) == (["(88) sure"], "88")


def test_the_year_and_page_after_a_number_belong_to_its_citation():
    found, said = occurrences("Segundo [3](2003, p. 49), o sal fica. It fell [4] (1999).")
    assert said == ["[3](2003, p. 49) sure", "[4] sure"]
    assert [(each.citation.stands_for_name, each.works[0].locator) for each in found] == [(True, "49"), (False, "")]


@pytest.mark.parametrize(
    ("text", "topics"), [("[2]", "Sand Salt"), ("[2b]", "Salt"), ("[2a,b]", "Sand Salt"), ("[1b,2a]", "Mud Sand")]
)
def test_letters_choose_among_the_works_under_one_number(text, topics):
    read, (first, *rest) = paper([f"Nets rot {text}."], list(NUMBERED.values())[:3])
    parts = [
        replace(reference, entry=Entry(StyledText(f"{letter}) {reference.original}"), label="[2]", start=3))
        for letter, reference in zip("ab", rest, strict=True)
    ]
    found = find_occurrences(read, [first, *parts])[0]
    assert found.is_settled
    assert [work.reference.text_of("title").split()[0] for work in found.works] == topics.split()

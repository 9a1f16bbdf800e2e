import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.files.locations import bundled
from docxcite.model import Entry, StyledText
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.build import build_reference
from docxcite.parse.tree import load_forest
from docxcite.parse.tree.examples import example_faults, field_texts, parse_example
from docxcite.parse.tree.forest import shipped_matcher, user_matcher
from tests.parse.tree.reading import entry, fields, match

LEAVES = [node for node in shipped_matcher().tree.nodes if node.type]
EXAMPLES = [example for leaf in LEAVES for example in leaf.examples]


def test_the_shipped_tree_passes_the_checks_that_a_users_tree_must():
    shipped_matcher().tree.check()
    assert user_matcher(shipped_matcher().tree).branches.keys() == shipped_matcher().branches.keys()


def test_every_leaf_reads_its_examples_and_is_their_first_reading():
    for leaf in LEAVES:
        assert leaf.examples, leaf.name
        for example in leaf.examples:
            assert list(example_faults(shipped_matcher(), leaf, example)) == [], example
            assert match(load_forest(), entry(example)).candidates[0].origin.endswith("/" + leaf.name), example


@pytest.mark.parametrize(
    "style",
    ["APA 6", "APA 7", "APA, underlined", "MLA", "Chicago author-date", "Chicago notes", "Harvard", "IEEE", "ACM",
     "Vancouver", "GOST", "ABNT", "GB/T 7714", "VTTI"],
)  # fmt: skip
def test_each_style_has_an_example_of_every_kind_of_work(style):
    """A comment after each example names its style."""
    text = "".join(path.read_text(encoding="utf-8") for path in bundled("trees").glob("*.toml"))
    nodes = text.split("[[node]]")
    kinds = [kind for node in nodes for _ in range(node.count(f", # {style}\n")) for kind in _type_of(node)]
    assert {"book", "chapter", "paper-conference", "thesis", "report", "webpage", "article-journal"} <= set(kinds)
    assert sum(kind in PERIODICAL_TYPES for kind in kinds) >= 3


def _type_of(node):
    return re.findall(r'^type = "(.*)"', node, re.MULTILINE)


def test_underlining_decides_where_a_title_of_two_sentences_ends():
    """BibPort's example."""
    first, second = "Page Swapping is Bad", "What You Should Know"
    journal = "Memory Management and You: Novel Memory Management Techniques"
    found = fields(f"Provenzale, A. (2007). {first}. {second}. <u>{journal}</u>, 4, 12-19.")
    assert (found["title"], found["container-title"]) == (f"{first}. {second}", journal)
    found = fields(f"Provenzale, A. (2007). {first}. <u>{second}. {journal}</u>, 4, 12-19.")
    assert (found["title"], found["container-title"]) == (first, f"{second}. {journal}")


@pytest.mark.parametrize(
    "marked",
    [
        "Berg, A. <i>et al.</i> (2001). Frost and Poa annua. Cold Ground, 4, 1-9.",
        "Berg, A. (2001). Frost and <i>Poa annua</i>. Cold Ground, 4, 1-9.",
        "Berg, A. (2001). Frost and <i>Poa annua</i>. <i>Cold Ground, 4,</i> 1-9.",
        "<i>Berg, A. (2001). Frost and Poa annua. Cold Ground, 4, 1-9.</i>",
        "Berg, A. (2001). Frost and Poa annua. <u>Cold</u> <u>Ground</u>, 4, 1-9.",
    ],
)
def test_italics_on_other_things_do_not_mislead(marked):
    found = fields(marked)
    assert (found["title"], found["container-title"], found["volume"]) == ("Frost and Poa annua", "Cold Ground", "4")


@pytest.mark.parametrize("space", ["\n", "\t", "\xa0\xa0\xa0", " \r\n ", "\u2009"])
def test_any_white_space_and_a_label_give_the_same_fields(space):
    for example in EXAMPLES[::3]:
        text = parse_example(example).entry.text.text
        odd = Entry(StyledText("[12]\t " + text.replace(" ", space) + space), start=4)
        found = [field_texts(odd, each.spans) for each in match(load_forest(), odd).candidates]
        assert next(iter(found), None) == fields(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "See the letter that the harbour master wrote in 1999.",
        "Berg A., Holm C., Journal of Cold Ground 42 (1982) 168-177.",
        "Berg, A. (1994): Frost im Boden. Nordische Arbeiten, Band 13. München.",
        "Berg, A. (1998): Frost im Boden. Nordische Studien 62, München.",
        "Berg, A. (1998). Frost. Paper read at the Ice Workshop, notes by the author, mostly lost.",
    ],
)
def test_a_reading_that_would_be_wrong_is_not_given(text):
    assert fields(text) is None


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("Berg, A. (2001) ‘Thaw’, <i>Kiruna Herald</i>, 28 October.", "volume"),
        ("Berg A. Thaw closes the road. Kiruna Herald. 1998 Jul 4;", "volume"),
        ("Berg A. Thaw closes the road. Kiruna Herald. 1998 Jul 4;", "page"),
        ("Berg, A. (2020, March). Thaw. <i>Field Notes</i>, <i>58</i>(3), 18–23.", "publisher-place"),
    ],
)
def test_a_number_is_not_taken_for_another_field(text, field):
    assert field not in fields(text)


def test_entries_walked_together_are_read_as_each_is_alone():
    entries = [entry(text) for text in (*EXAMPLES, "", "Berg, A. (2001). frost, heave, 4(2), 1-9.")]
    assert load_forest().match_all(entries) == [match(load_forest(), each) for each in entries]


def test_an_entry_that_runs_out_of_time_does_not_cost_the_others(monkeypatch):
    links = shipped_matcher().branches["links"]
    real = shipped_matcher().runner(links)

    def run(text, *options):
        if text == "Endless":
            raise TimeoutError
        return real(text, *options)

    monkeypatch.setattr(links, "run", run)
    results = load_forest().match_all([entry(text) for text in (EXAMPLES[0], "Endless", EXAMPLES[1])])
    assert [(each.timed_out, bool(each.candidates)) for each in results] == [
        (False, True),
        (True, False),
        (False, True),
    ]


def test_the_closest_node_is_the_one_that_left_least_unread():
    result = match(load_forest(), entry("Berg, A. (2001). frost, heave, 4(2), 1-9."))
    assert (result.candidates, result.closest) == ((), "links/author-date/source/numbers/volume-pages/journal")


def test_an_entry_with_thousands_of_authors_is_read():
    found = fields("Berg AB, " * 3000 + "Holm C. Frost heave in clay. Cold Ground. 2019;14(3):153-60.")
    assert (len(found["author"]), found["title"]) == (27_006, "Frost heave in clay")


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from(EXAMPLES), st.integers(0, 200), st.integers(0, 9), st.text(" .,:()\n\ue000\ue001A1é“/", max_size=4)
)
def test_a_damaged_entry_gets_ordered_separate_spans_within_its_text(example, at, cut, noise):
    styled = entry(example).text
    damaged = Entry(replace(styled, text=styled.text[:at] + noise + styled.text[at + cut :]))
    assert match(load_forest(), Entry(styled)).candidates
    for candidate in match(load_forest(), damaged).candidates:
        edges = [0, *(edge for span in candidate.spans for edge in span[1:]), len(damaged.text)]
        assert edges == sorted(edges)


def _from_paper(shared, number, pattern):
    text = next((shared / "seeds").glob(f"{number}_*")).read_text(encoding="utf-8")
    found = Entry(StyledText(re.search(pattern, text, re.DOTALL)[0]))
    return build_reference(found, match(load_forest(), found).candidates[0])


@pytest.mark.parametrize(
    ("paper", "pattern", "kind", "year", "authors", "ends"),
    [
        ("000", r"Aatique, M\., Miz.*?1997\. ", "paper-conference", 1997, 3,
         {"title": "multiple access", "container-title": "Wireless ‘97", "publisher-place": "Calgary, Canada",
          "event-date": "July 9-11, 1997"}),
        ("000", r"Ahmadian, M\. and.*?256\.", "article-journal", 2000, 2,
         {"title": "Mounts", "container-title": "Structures", "volume": "10", "issue": "3", "page": "248-256"}),
        ("003", r"K\. S\. Narendra and.*?\)\.", "book", 1973, 2,
         {"title": "Absolute Stability", "publisher": "Academic Press", "publisher-place": "New York"}),
        ("003", r"Lambert Diane.*?88\.", "article-journal", 2006, 2,
         {"title": "Counts Online", "container-title": "Association", "issue": "101", "page": "78-88"}),
        ("003", r"G\. Leonov and.*?2014\.", "book", 2014, 2,
         {"title": "Loops. Stability and Oscillations", "publisher": "Cambridge Scientific Publisher"}),
    ],
)  # fmt: skip
def test_the_worked_examples_of_the_papers_come_out_right(shared, paper, pattern, kind, year, authors, ends):
    reference = _from_paper(shared, paper, pattern)
    assert (reference.type, reference.issued.year, len(reference.creators)) == (kind, year, authors)
    assert {field: value[-len(ends.get(field, "")) :] for field, value in reference.fields.items()} == ends

import textwrap

import pytest

from docxcite.lists import find_entries
from docxcite.lists.blocks import LACKS_ITS_AUTHOR, MAY_BE_TWO
from docxcite.model import Place
from docxcite.read import text_document
from tests.lists.entries import APA, IEEE, MLA, PROSE, REMARK, STYLES, VANCOUVER
from tests.read.build import control, document, heading, numbered, p, run, table


def entries(*body):
    return find_entries(document(heading("References"), *body))


def typed(text):
    return find_entries(text_document("References\n" + text, "list.txt"))


def texts(found):
    return [entry.text.text[entry.start :] for entry in found]


@pytest.mark.parametrize(
    ("form", "label"),
    [
        *(("{}. ", "2."), ("{}.\t", "2."), ("{}.", "2."), ("[{}] ", "[2]"), ("[{}]", "[2]"), ("({}) ", "(2)")),
        *(("{}) ", "2)"), ("{} ", "2"), ("{}- ", "2-"), ("［{}］", "［2］"), ("[Abb{}0] ", "[Abb20]")),
        *(("• ", ""), ("- ", ""), ("* ", ""), ("- [{}] ", "[2]"), ("- {}. ", "2.")),
    ],
)
def test_a_typed_label_stays_in_the_text_and_start_points_past_it(form, label):
    lines = [form.format(number) + text for number, text in enumerate(VANCOUVER, 1)]
    found = typed("\n".join(lines))
    assert [entry.text.text for entry in found] == [line.replace("\t", " ") for line in lines]
    assert texts(found) == VANCOUVER
    assert found[1].label == label


@pytest.mark.parametrize(
    "text",
    [
        "3M Company. (2019). Tapes for wet decks. Larkfield.",
        "360 Marine (2020). A guide to fenders. https://example.org/fenders",
        "[Anonymous]. (1901). Tales of the ferry. Tidewater Press.",
        "— (2015). A second book on waiting. Larkfield Press.",
        "eFerry. (2021). Annual report 2020. https://example.org/annual",
    ],
)
def test_what_only_looks_like_a_label_or_a_continuation_starts_an_entry(text):
    found = typed("\n".join([APA[0], text, *APA[1:]]))
    assert (found[1].text.text, found[1].start, found[1].label) == (text, 0, "")


def test_typed_numbers_out_of_sequence_stay_labels():
    texts = [*VANCOUVER[:2], "Harbour Board. Ferry counts. 2019.", *VANCOUVER[2:]]
    found = typed("\n".join(f"{number}. {text}" for number, text in zip((1, 2, 4, 3, 5), texts, strict=True)))
    assert [entry.label for entry in found] == ["1.", "2.", "4.", "3.", "5."]


def test_automatic_numbers_are_labels_and_not_text():
    found = entries(*(numbered(text, list_id=2) for text in IEEE))
    assert [(entry.label, entry.start, entry.text.text) for entry in found][2] == ("[3]", 0, IEEE[2])


def test_a_number_in_its_own_cell_is_part_of_its_entry():
    found = entries(table(*([f"[{number}]", text] for number, text in enumerate(IEEE, 1))))
    assert texts(found) == IEEE
    assert (found[1].label, found[1].places) == ("[2]", (Place(3, 0, 3), Place(4, 0, len(IEEE[1]))))


def test_an_automatic_number_in_an_empty_cell_labels_its_row():
    found = entries(table(*([numbered(), text] for text in IEEE)))
    assert [(entry.label, entry.text.text) for entry in found] == [(f"{n}.", text) for n, text in enumerate(IEEE, 1)]


@pytest.mark.parametrize(
    ("lines", "joined"),
    [
        (["Bell, A. (2010). Tides.", "Retrieved from:", "https://example.org/tides"], None),
        (["Bell, A. (2010). Tides. Sea Letters, 4, 1-9.", "https://doi.org/10.5555/1"], None),
        (["Bell, A. (2010). Tides. Sea Letters, 4, 1-9.", "doi:10.5555/1"], None),
        (["Bell, A., Cole, B., Dunn, C.,", "Eames, D., & Ford, E. (2010). Tides. Larkfield."], None),
        (["Bell, A. (2010).", "Tides of the northern sea. Leeds: Larkfield."], None),
        (["Bell, A. (2010). Tides and the timing of", "ferries. Sea Letters, 4, 1-9."], None),
        (["Bell, A. (2010). Tides of the north.", "Leeds, UK: Larkfield Press."], None),
        (["Bell, A. (2010). Tides. In", "Cole, B. (Ed.), The sea (pp. 1-9). Larkfield."], None),
        (["Bell, A. (2010). Tides.", "In B. Cole (Ed.), The sea (pp. 1-9). Larkfield."], None),
        (["Bell, A. (2010). Tides of the north. Frankfurt am Main:", "Kai."], None),
        (["Bell, A. (2010). Tides. Tidewater Press, Portland, OR,", "USA."], None),
        (["Bell, A. (2010). Tides of the north. New York: Pier", "Publications."], None),
        (["Bell, A. (2010). Tides. https://example.org/a/", "b-c-d/e.pdf"], ""),
        (["Bell, A. (2010). Tides. https://example.org/high-", "water"], ""),
        (["Bell, A. (2010). Tides. Sea Letters, 4, 101-", "109."], ""),
        (["Bell, A. (2010). Tides. https://example.org/a/", "Accessed 3 May 2020."], None),
    ],
)
@pytest.mark.parametrize("position", [1, 4], ids=["within", "last"])
def test_one_entry_may_run_over_several_paragraphs(lines, joined, position):
    found = entries(*map(p, [*APA[:position], *lines, *APA[position:]]))
    assert texts(found) == [*APA[:position], (" " if joined is None else joined).join(lines), *APA[position:]]
    assert [place.paragraph for place in found[position].places] == list(range(position + 1, position + 1 + len(lines)))


def test_italics_carry_over_a_broken_line():
    entry = entries(p("Bell, A. (2010). *Tides and the timing of*"), p("*ferries*. Larkfield."))[0]
    assert [entry.text.text[start:end] for start, end in entry.text.italic] == ["Tides and the timing of ferries"]


def test_a_deleted_paragraph_mark_joins_without_a_space():
    deleted = '<w:rPr><w:del w:id="1" w:author="A"/></w:rPr>'
    assert texts(entries(p(APA[0][:33], properties=deleted), p(APA[0][33:]), p(APA[1]))) == APA[:2]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("separator", ["\n", "\n\n"])
def test_line_breaks_may_separate_entries_in_one_paragraph(style, separator):
    assert texts(find_entries(document(p(separator.join(["References", *STYLES[style]]))))) == STYLES[style]


@pytest.mark.parametrize(("form", "source"), [("", APA), ("[{}] ", IEEE), ("{}. ", VANCOUVER), ("({}) ", IEEE)])
def test_entries_that_run_on_in_one_line_are_parted(form, source):
    line = " ".join(form.format(number) + text for number, text in enumerate(source, 1))
    assert texts(entries(p(line))) == source
    assert texts(find_entries(document(*map(p, PROSE), p("References: " + line)))) == source


@pytest.mark.parametrize(
    "text",
    [
        "Bell, A. (2010). Tides. In: Cole, B. (2009). The sea and its moods. Leeds: Larkfield.",
        "Bell, A. (2010). Tides. Reprinted from Cole, B. (1990). The sea and its moods. Larkfield.",
        "Bell, A. (1998): Gezeiten und Fahrpläne. Berichte des Hafentages in Kiel, Oktober 1996, Kiel, 18-20.",
        "Bell, A. (2010). Tides and timetables. Cole, B., & Dunn, C. (Eds.) (2010), The sea (pp. 1-9). Larkfield.",
    ],
)
def test_a_second_name_and_date_within_an_entry_do_not_part_it(text):
    assert texts(entries(p(APA[0]), p(text))) == [APA[0], text]


@pytest.mark.parametrize("style", ["apa", "mla", "vancouver", "ieee", "gost", "abnt"])
@pytest.mark.parametrize("width", [45, 60, 72])
@pytest.mark.parametrize(
    ("form", "indent", "gap"), [("", "    ", ""), ("", "", "\n"), ("{}. ", "", ""), ("[{}] ", "", "")]
)
def test_hard_wrapped_text_is_put_together_again(style, width, form, indent, gap):
    wrapper = textwrap.TextWrapper(width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)
    lines = (wrapper.fill(form.format(number) + text) + gap for number, text in enumerate(STYLES[style], 1))
    assert texts(typed("\n".join(lines))) == STYLES[style]


@pytest.mark.parametrize("width", [45, 60, 72])
def test_hard_wrapped_text_with_no_layout_goes_by_names_and_dates(width):
    assert texts(typed("\n".join(textwrap.fill(text, width, break_on_hyphens=False) for text in APA))) == APA


@pytest.mark.parametrize("source", [APA, MLA, IEEE])
@pytest.mark.parametrize(
    ("make", "annotation"),
    [
        (lambda text: p(text) + p(REMARK), REMARK),
        (lambda text: numbered(text) + p(REMARK) + p(PROSE[1]), f"{REMARK}\n{PROSE[1]}"),
        (lambda text: p(f"{text}\n{REMARK}"), REMARK),
        (lambda text: p(f"{text} {REMARK}"), REMARK),
        (lambda text: p(text) + p(run("Summary", "<w:b/>")) + p(REMARK), f"Summary\n{REMARK}"),
        (
            lambda text: p(text) + numbered("Good on shade", list_id=3) + numbered("Dated", list_id=3),
            "Good on shade\nDated",
        ),
    ],
    ids=["paragraph", "paragraphs", "line break", "run on", "headed", "bullets"],
)
def test_an_annotation_is_kept_apart_from_its_entry(source, make, annotation):
    found = entries(*map(make, source))
    assert [(entry.text.text, entry.annotation) for entry in found] == [(text, annotation) for text in source]


def test_a_deleted_paragraph_mark_joins_within_a_bibliography_field():
    deleted = '<w:rPr><w:del w:id="1" w:author="A"/></w:rPr>'
    body = p("[1] P. ", properties=deleted) + p("Young, Tide tables. Leith: Harbour Press, 2005.") + p("[2] " + IEEE[0])
    assert texts(entries(control(body, "<w:bibliography/>"))) == [
        "P. Young, Tide tables. Leith: Harbour Press, 2005.",
        IEEE[0],
    ]


def test_lines_in_one_house_style_stay_apart():
    lines = ["MEMO AB-1 / Berg, A. / Thin ice / 2001", "MEMO AB-2 / Holm, C. / Mud / 2002"]
    assert texts(typed("\n".join(lines))) == lines


def test_a_table_saved_as_text_keeps_its_numbers():
    found = typed("\n".join(f"{number}.\n{text}" for number, text in enumerate(VANCOUVER, 1)))
    assert [(entry.label, text) for entry, text in zip(found, texts(found), strict=True)] == [
        (f"{number}.", text) for number, text in enumerate(VANCOUVER, 1)
    ]


def test_a_doubtful_join_says_so():
    found = entries(*map(p, [APA[0], "Ferry records of the county", *APA[1:]]))
    assert any("Ferry records of the county" in entry.text.text + entry.annotation for entry in found)
    found = entries(*map(p, [APA[0], "Ferry records, county archive.", *APA[1:]]))
    assert [entry.warning for entry in found if "Ferry records" in entry.text.text] != [""]
    assert MAY_BE_TWO not in [entry.warning for entry in found[1:]]


def test_works_listed_under_one_author_are_separate_and_flagged():
    found = typed(
        "Bell, Ann\n  1990 Tides of the North. Leeds: Larkfield.\n  1995 Ferries and Their Crews. Leeds: Larkfield."
    )
    assert [entry.warning for entry in found] == ["", LACKS_ITS_AUTHOR]
    assert found[0].text.text == "Bell, Ann 1990 Tides of the North. Leeds: Larkfield."

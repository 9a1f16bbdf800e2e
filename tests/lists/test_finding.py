import json
import textwrap

import pytest

from docxcite.lists import entries_from, find_entries
from docxcite.read import read_document, text_document
from tests.lists.entries import APA, IEEE, MLA, PROSE, REMARK, STYLES, VANCOUVER
from tests.read.build import (
    HANGING,
    control,
    document,
    field,
    field_mark,
    field_start,
    heading,
    note_mark,
    numbered,
    p,
    run,
    table,
    text_box,
)

BODY = [heading("Introduction"), *map(p, PROSE * 3)]
LIST = list(map(p, APA))


def found(*body, **options):
    return [entry.text.text[entry.start :] for entry in find_entries(document(*body, **options))]


def bold(text):
    return p(run(text, "<w:b/>"))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("title", [heading("References"), p("References"), ""], ids=["styled", "typed", "none"])
@pytest.mark.parametrize("make", [p, numbered, lambda text: numbered(text, list_id=3), lambda text: p(text) + p()])
def test_a_list_is_found_in_any_style_with_or_without_a_heading(style, title, make):
    assert found(*BODY, title, *map(make, STYLES[style])) == STYLES[style]


@pytest.mark.parametrize(
    "title",
    [
        *("REFERENCES", "7. References", "VII. REFERENCES", "Chapter 6: Bibliography", "Works Cited (MLA)", "Sources:"),
        *("R E F E R E N C E S", "List of references", "Appendix B – Annotated Bibliography", "Further reading"),
        *("Literatur- und Quellenverzeichnis", "Références bibliographiques", "REFERENCIAS BIBLIOGRAFICAS", "Kaynakça"),
        *(
            "Referências",
            "Riferimenti bibliografici",
            "Literatuurlijst",
            "Källförteckning",
            "Seznam použité literatury",
        ),
        *(
            "СПИСОК ИСПОЛЬЗОВАННЫХ ИСТОЧНИКОВ",
            "参 考 文 献",
            "六、参考文献",
            "참고 문헌",
            "DAFTAR PUSTAKA",
            "قائمة المراجع",
        ),
    ],
)
def test_a_heading_in_any_language_makes_a_list_of_even_one_poor_entry(title):
    assert found(*BODY, p(title), p("https://example.org/ferries")) == ["https://example.org/ferries"]


@pytest.mark.parametrize(
    "before",
    [
        [p("Introduction\t1"), p("References\t84"), p("Appendix\t90")],
        [p("References ........ 84"), p("Appendix A, 2019 survey ........ 90")],
        [p("Introduction"), p("References"), p("Appendix")],
        [p(field("TOC \\o", "References"))],
        [heading("Literature"), *map(p, PROSE)],
        [table(["Reference", "Finding"], *[[f"{name} et al. (2019)", "Shade helps"] for name in ("Lee", "Wu", "Orr")])],
        [p("Table 1. Crossings"), p("Sources: Harbour Board (2019); Lee, A. (2020).")],
    ],
)
def test_what_only_looks_like_the_heading_is_passed_over(before):
    assert found(*before, *BODY, p("References"), *LIST) == APA


@pytest.mark.parametrize(
    "after",
    [
        [heading("Survey"), p("Harbour Board, 2019, was asked."), p("1. How long did you wait?")],
        [bold("Appendix A: Questions"), p("1. How long did you wait?"), p("2. Did you sit?")],
        [p("Figure 1. The landings in 2019 (after Abbot & Okafor, 2014)."), p("Figure 2. Stays, 2019-2020.")],
        [p("Ruth A. Abbot received the Ph.D. degree from Northmere University, Leeds, in 2004. She is a planner.")],
        [table(["Landing", "Year"], ["North Quay, Leeds", "2019"], ["Old Pier", "2020"])],
        [p(), p(), p("Word count: 2,450")],
        [p("Received 3 March 2019; accepted 5 June 2019")],
        [p("import numpy as np"), p("years = np.arange(2000, 2020)")],
        [heading("Curriculum Vitae"), bold("Publications"), *map(p, VANCOUVER * 2)],
        [p("Leeds, 12 May 2021"), p("Ruth Abbot")],
        [*map(p, PROSE)],
    ],
)
@pytest.mark.parametrize("make", [p, numbered])
def test_what_follows_the_list_is_left_out(after, make):
    entries = find_entries(document(*BODY, heading("References"), *map(make, APA), *after))
    assert [(entry.text.text, entry.annotation) for entry in entries] == [(text, "") for text in APA]


def test_each_chapter_may_have_its_own_list():
    entries = find_entries(
        document(*BODY, heading("References", 2), *LIST, *BODY, heading("References", 2), *map(p, MLA))
    )
    assert [(entry.list_number, entry.text.text) for entry in entries] == [(0, t) for t in APA] + [(1, t) for t in MLA]


@pytest.mark.parametrize("make", [bold, p, lambda text: heading(text, 2), heading, lambda text: p(text.upper())])
@pytest.mark.parametrize("titles", [("Books", "Web sources"), ("Piers and quays", "Timetables"), ("A", "H")])
def test_subheadings_neither_end_a_list_nor_join_it(make, titles):
    assert found(*BODY, heading("Bibliography"), make(titles[0]), *LIST[:2], make(titles[1]), *LIST[2:]) == APA


def test_a_remark_under_the_heading_is_no_entry():
    assert (
        found(heading("References"), p("Note: works that I have not seen are marked, but they are few."), *LIST) == APA
    )


def test_poor_entries_count_when_they_stand_in_a_list():
    texts = ["Admiralty charts, various dates.", *APA[:2], "Ferry Act, section 4.", *APA[2:], "Wikipedia. Ferry."]
    assert found(*BODY, heading("References"), *(p(text, properties=HANGING) for text in texts)) == texts


def test_a_list_of_addresses_and_titles_is_a_list():
    texts = ["https://example.org/a", "Ferry history - https://example.org/b", "www.example.org/c"]
    assert found(*BODY, bold("Sources"), *map(p, texts)) == texts


@pytest.mark.parametrize(
    "wrap",
    [
        lambda texts: [control("".join(map(p, texts)), "<w:bibliography/>")],
        lambda texts: [p(field_start("ADDIN EN.REFLIST"), texts[0]), *map(p, texts[1:]), p(field_mark("end"))],
        lambda texts: [p(text_box(*map(p, texts)))],
        lambda texts: [table(*([text] for text in texts))],
        lambda texts: [table(["".join(map(p, texts[:2])), "".join(map(p, texts[2:]))])],
    ],
    ids=["control", "field", "text box", "rows", "columns"],
)
def test_a_list_is_found_in_any_container(wrap):
    assert found(*BODY, *wrap(APA)) == APA


def test_a_bibliography_field_needs_no_heading_and_may_be_short():
    assert found(*BODY, p(field("ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY", MLA[0]))) == MLA[:1]


def test_a_field_that_was_never_closed_does_not_take_in_the_appendix():
    assert (
        found(*BODY, p(field_start("ADDIN EN.REFLIST"), APA[0]), *LIST[1:], heading("Appendix"), *map(p, PROSE)) == APA
    )


@pytest.mark.parametrize(
    "body",
    [
        BODY,
        [],
        [*BODY, heading("References")],
        [*BODY, heading("References"), p("To be added")],
        [*BODY, *(numbered(f"In {year}, the board rebuilt a pier.") for year in (2001, 2005, 2010))],
        [*BODY, *(p(f"Lee, A. ({year}) argues that benches matter, and we agree.") for year in (2001, 2005, 2010))],
        [*BODY, p("Smith, J., Director"), p("Jones, K., Secretary"), p("Brown, L., Treasurer")],
        [p("Ruth Abbot"), p("Professor Lee"), p("English 101"), p("12 May 2021"), *BODY],
        [*BODY, *(p(f"2019-05-0{n}: 12 boats, 340-360 passengers.") for n in (1, 2, 3))],
    ],
)
def test_a_document_with_no_list_has_no_entries(body):
    assert found(*body) == []


FULL_NOTES = [
    "Ruth Abbot, The Price of a Minute (Leeds: Larkfield, 2014), 12.",
    "Chidi Okafor, “Waiting Rooms,” Coastal Transport 22 (2015): 141.",
    "Mara Castell, Piers and People (London: Tidewater, 2008), 40",
    "Jan Meer, Shade (Delft: Kade, 2020).",
]


def test_full_references_are_taken_from_notes_when_there_is_no_list():
    first, second, third, fourth = FULL_NOTES
    notes = [first, "Ibid., 14.", second, REMARK, f"This is disputed. See {third}; {fourth}", "Abbot, Price, 15."]
    body = p(PROSE[0], *(note_mark(n + 1) for n in range(len(notes))))
    assert found(body, footnotes=[p(" " + note) for note in notes]) == FULL_NOTES


def test_notes_in_legal_style_are_full_references():
    full = [
        "Chidi Okafor, Piers and the Law (2nd edn, Tidewater 2008) 12.",
        "Mara Castell, ‘Waiting’ (2015) 22 CTR 141.",
        "Jan Meer, Shade on Decks (Kade 2020).",
    ]
    assert found(*BODY, footnotes=list(map(p, [full[0], "ibid 14.", full[1], "Okafor (n 1) 15.", full[2]]))) == full


def test_endnotes_that_are_the_list_keep_their_numbers_in_the_order_of_their_marks():
    body = p(PROSE[0], *(note_mark(n, "endnote") for n in (2, 1, 3, 4)))
    entries = find_entries(document(body, endnotes=list(map(p, IEEE))))
    assert [entry.text.text for entry in entries] == [IEEE[1], IEEE[0], *IEEE[2:]]
    assert [entry.label for entry in entries] == ["i", "ii", "iii", "iv"]


def test_notes_are_left_alone_when_there_is_a_list_or_they_only_comment():
    assert found(*BODY, heading("References"), *LIST, footnotes=list(map(p, FULL_NOTES))) == APA
    assert (
        found(*BODY, footnotes=[p(REMARK), p("See Abbot (2014: 12)."), p(FULL_NOTES[0]), p("Ibid."), p(REMARK)]) == []
    )


@pytest.mark.parametrize("text", [text for texts in STYLES.values() for text in texts if text[0] not in "-_"])
def test_one_pasted_reference_is_a_list(text):
    assert [entry.text.text for entry in find_entries(text_document(text, "pasted"))] == [text]


def test_the_users_own_pick_is_split_even_where_no_list_would_be_found():
    source = document(p("Grandfather's diary"), p("The parish register"), p("Not picked"))
    assert find_entries(source) == []
    entries = entries_from(source, [1, 0])
    assert [entry.text.text for entry in entries] == ["Grandfather's diary", "The parish register"]
    assert all(entry.warning for entry in entries)


def test_the_sample_has_nineteen_plain_entries(fixtures):
    entries = find_entries(read_document(fixtures / "sample.docx"))
    assert len(entries) == 19
    assert all(entry.text.italic and not entry.warning and entry.source == "sample.docx" for entry in entries)


def test_real_documents_reach_the_targets(shared, monkeypatch):
    monkeypatch.syspath_prepend(shared)
    from find_lists import fingerprint

    folder = shared / "corpus" / "documents"
    right = wanted = got = perfect = 0
    truth = json.loads((folder / "entries.json").read_text(encoding="utf-8"))
    for name, entries in truth.items():
        want = [entry["id"] for entry in entries]
        have = [fingerprint(entry.text.text) for entry in find_entries(read_document(folder / f"{name}.docx"))]
        right, wanted, got = right + sum(key in want for key in have), wanted + len(want), got + len(have)
        perfect += sorted(want) == sorted(have)
    assert min(right / wanted, right / got) >= 0.98
    assert perfect / len(truth) >= 0.85


def test_a_hard_wrapped_annotated_list_needs_no_heading():
    works = [
        f"{name}, Ruth. “The Price of a Minute in the Harbour Towns of the North and Beyond.” {MLA[1][22:]}"
        for name in ("Abbot", "Castell", "Meer")
    ]
    paragraphs = [*PROSE, *(text for work in works for text in (work, " ".join([REMARK] * 8)))]
    text = "\n\n".join(textwrap.fill(paragraph, 72, break_on_hyphens=False) for paragraph in paragraphs)
    assert [entry.text.text for entry in find_entries(text_document(text, "a"))] == works


def test_a_file_of_a_heading_and_a_list_keeps_an_odd_last_line():
    lines = [*APA, "=SUM(A1) ??? !!!"]
    entries = find_entries(text_document("\n".join(["References", *lines]), "a"))
    assert [entry.text.text for entry in entries] == lines
    assert [bool(entry.warning) for entry in entries[-2:]] == [False, True]

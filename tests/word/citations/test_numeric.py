import pytest

from docxcite.lists import find_entries
from docxcite.parse import parse_entries
from docxcite.word.citations import Form, find_citations
from tests.read.build import document, field, heading, note_mark, p, table
from tests.word.papers import NUMBERED, cite, paper

SQUARE = ["It is known [1], [2], [3-6]."]
ROUND = ["It is known (1), as is this (2), and that (3-6)."]
RAISED = ["It is known,^1^ as is this^2^ and that.^3-6^"]


@pytest.mark.parametrize(
    ("setting", "text", "expected"),
    [
        (SQUARE, "So [3].", "3"),
        (SQUARE, "So[3], and Lee [11] agrees.", "3 11"),
        (SQUARE, "So [1, 3–5; 9].", "1 3 4 5 9"),
        (SQUARE, "So [2]–[4], [7].", "2 3 4 7"),
        (SQUARE, "So [see 2, p. 14] and [3, с. 5; 4, с. 7-9].", "2 3 4"),
        (SQUARE, "潮汐^[2，3]^很高【4】。", "2 3 4"),
        (SQUARE, "So [13] and [11-13] and [87].", "missing 11 12 missing missing"),
        (SQUARE, "In [2019], x[1] lies in the range [1, 5], y = [2, 3] or [0, 1].", ""),
        (SQUARE, "total += pixels[2];", ""),
        (SQUARE, "Ages were 54 [41-67], in (1) towns of 3 km^2^ and (2) farms.^4^", ""),
        (ROUND, "So (3), and so (1, 7-8).", "3 1 7 8"),
        (SQUARE, "Vitamin D[3] helps, as ref. 5 shows, but not A[4] or [a 3].", "3 5?"),
        (ROUND, "It rose by 40% (5).", "5?"),
        (RAISED, "So^see 3^ and so^4(pp12-14)^ with vitamin D^2^ and C^12^.", "3 4 2"),
        (ROUND, "Lee (11) agrees.", "11"),
        (SQUARE, "So [1, pp. 3-7, 12] and [2, pp. 3-7, 45].", "1? 2"),
        (SQUARE, "It was off by [10, 12] mm, and [10, 12] again.", "10? 12?"),
        (SQUARE, "So in CD4+ [9] and PAUP* [10], whatever their size [1, 2, 4].", "9 10 1? 2? 4?"),
        (ROUND, "So in one cell line (9) and at sea level (11).", "9 11"),
        (ROUND, "We aim to (1) dig and then to (2) sieve.", ""),
        (ROUND, "So with (z−1), (b = .12), ln (2) and women (20), diluted (1:100).", "1?"),
        ([*ROUND, "y = ax + b\t(4)"], "It follows from (4) and from others (5).", "4? 5"),
        (RAISED, "So for weight/height^2^, (a + b)^3^, 4 rad^2^ and strain mc^2^155.", ""),
        (SQUARE, "A. spinosa (Moss, 2003) [3].", "3? 3"),
        (ROUND, "We (1) dug, (2) sieved and (3) weighed.", ""),
        (ROUND, "By Eq. (3), five (5) sites, or 12 (4), gave F(1, 9).", ""),
        (ROUND, "y = ax + b\t(4)", ""),
        (RAISED, "So.^3^ And so^1,7–8^ in 2019.^9^", "3 1 7 8 9"),
        (RAISED, "So⁴ and so^2^,^5^.", "4 2 5"),
        (RAISED, "It has 10^3^ worms per m^2^, R^2^ = 1, some ^12^C and 4 s^-1^ on the 3^rd^ day.", ""),
        (["It is known [1], [2].", "^1^ A typed footnote."], "A typed mark.^1^", ""),
    ],
)
def test_numbers_are_citations_only_in_the_documents_own_shape(setting, text, expected):
    assert cite(text, NUMBERED, setting=setting)[1] == expected


def test_a_count_that_leaps_ahead_of_the_numbering_is_not_sure():
    assert cite("Of women (12), as before (1), (2), (3-11), and again (12).", NUMBERED)[1].split()[::12] == [
        "12?",
        "12",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("So (1), (2-6) in version 2.1 (7) and at 40% (8), then (9).", "1 2 3 4 5 6 7 8 9"),
        ("So (1), (2-6) in 12 (7) towns, then (7), (8).", "1 2 3 4 5 6 7 8"),
        ("So^1^ and^2-6^ in version 2.1^7^ and R^8^ but p63^2^ then^9^.", "1 2 3 4 5 6 7 8 9"),
        ("So^1^ and^2-8^ in version 2.1^7^.", "1 2 3 4 5 6 7 8 7?"),
    ],
)
def test_a_doubtful_number_is_sure_when_it_comes_in_its_turn(text, expected):
    assert cite(text, NUMBERED)[1] == expected


def test_in_a_table_a_bare_number_cites_under_a_heading_that_says_so_or_after_its_author():
    rows = table(["Study", "Model", "Ref."], ["Lee (11)", "(2)", "(9)"], ["Farms (4)", "(3)", "(8, 10)"])
    citations = find_citations(*paper([*ROUND, rows], NUMBERED.values()))
    assert [(item.label, item.sure) for c in citations if c.paragraph for item in c.items] == [
        ("11", True),
        ("9", True),
        ("4", False),
        ("8", True),
        ("10", True),
    ]


def test_affiliations_and_footnote_marks_are_not_citations():
    assert cite("Ann Lee^1,2^ and Sam Roy^2^", NUMBERED, setting=["^1^Port College ^2^Sea School", *RAISED])[0] == []
    text = p("A note", note_mark(1), " and the same note", field("NOTEREF _Ref1", "¹"))
    assert cite(text, NUMBERED, setting=RAISED, footnotes=[p("A remark.")])[0] == []


def test_numbers_in_an_equation_are_not_citations():
    equation = "<m:oMath><m:r><m:t>shape [1, 2]</m:t></m:r><m:r><m:t> [3]</m:t></m:r></m:oMath>"
    assert cite(p("So ", equation, " holds [4]."), NUMBERED, setting=SQUARE)[1] == "4"


def test_a_range_is_one_citation_with_an_item_for_each_number():
    text = "So [2]–[4] and [see 7, pp. 3-4]."
    (first, second), _ = cite(text, NUMBERED)
    assert (text[first.start : first.end], first.form, len(first.items)) == ("[2]–[4]", Form.NUMERIC, 3)
    assert (second.items[0].prefix, second.items[0].locator) == ("see ", "3-4")


def test_labels_are_linked_and_a_slip_finds_the_likely_one():
    entries = {"lee": "[Lee20] A. Lee. *Light*. Harbour Press, 2020.", "cd": "[CD+18] L. Chen. *Salt*. Press, 2018."}
    citations, said = cite("So [Lee20, p. 4], [CD+18, Lee20], [Lee21], [Zan99] and [sic].", entries)
    assert (said, citations[0].form) == ("lee cd lee lee?spelling missing", Form.LABEL)


def test_each_chapter_cites_its_own_list():
    entries = list(NUMBERED.values())
    second = [entry.replace(f"[{n + 4}]", f"[{n}]") for n, entry in enumerate(entries[4:7], 1)]
    read = document(
        *(heading("One"), p("So [1], [4]."), heading("References"), *map(p, entries[:4])),
        *(heading("Two"), p("And so [1], but not [4]."), heading("References"), *map(p, second)),
    )
    items = [citation.items[0] for citation in find_citations(read, parse_entries(find_entries(read)))]
    assert [item.reference and item.reference.creators[0].surname for item in items] == ["Young", "Chen", "Roy", None]


def test_a_number_that_two_entries_have_is_not_sure():
    (citation,) = find_citations(*paper(["So [1]."], [NUMBERED["1"], NUMBERED["2"].replace("[2]", "[1]")]))
    assert not citation.sure

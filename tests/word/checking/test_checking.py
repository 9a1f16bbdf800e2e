import json
from dataclasses import replace

import pytest

from docxcite.cli import main
from docxcite.library.library import Contents
from docxcite.library.loading import load
from docxcite.library.project import save_project
from docxcite.model import Date
from docxcite.word.checking import Kind, check_document
from tests.read.build import heading, note_mark, p, run, table, write_docx
from tests.word.papers import APA, MLA, NUMBERED, article, paper

ABARA, BERG, CHEN, DU = (APA[key] for key in ("abara", "berg", "chen", "du"))


def findings(body, entries, kind=None, **options):
    report = check_document(*paper(body, entries, **options))
    return [finding for finding in report.findings if kind in (None, finding.kind)]


def messages(*arguments, **options):
    return [finding.message for finding in findings(*arguments, **options)]


def numbered(*numbers):
    return [entry.replace(f"[{key}]", f"[{n}]") for n, (key, entry) in zip(numbers, NUMBERED.items(), strict=False)]


def test_a_sound_paper_has_no_findings():
    text = "So (Abara, 2019; van der Berg & Roy, 2015), as Chen et al. (2018) say."
    assert messages([text], [ABARA, BERG, CHEN]) == []
    assert messages(["So [1], [2]-[4], [1]."], numbered(1, 2, 3, 4)) == []


def test_every_kind_of_mistake_is_put_in_words():
    text = "So (Abarra, 2019; Chen et al., 2017; Zane, 2001; Du, 2011; Lee, 2020)."
    entries = [ABARA, DU, BERG, CHEN, CHEN.replace("Salt wedges", "Salt Wedges"), APA["lee-a"], APA["lee-b"]]
    assert messages([text], entries) == [
        "Zane (2001) has no entry.",
        "Abarra (2019) is probably Abara (2019), but it is spelt differently.",
        "Chen et al. (2017) is probably Chen et al. (2018), but the years differ.",
        "Du (2011) is probably Du and Le (2011), but the authors differ: the entry has Du and Le.",
        "Lee (2020) fits 2 entries. Say whether it is 2020a or 2020b.",
        "van der Berg and Roy (2015) is never cited.",
        "Chen et al. (2018) is listed twice.",
        "Du and Le (2011) is out of alphabetical order. It belongs after Chen et al. (2018).",
    ]


def test_a_repeated_mistake_is_one_finding_with_every_place():
    body = [heading("Methods"), p("We dug."), p("Zane (2001) dug too.", note_mark(1)), table(["a"], ["(Zane, 2001)"])]
    (finding,) = findings(body, [ABARA], Kind.MISSING, footnotes=[p("See Zane (2001, p. 4).")])
    assert [(spot.where, spot.text, spot.context) for spot in finding.spots] == [
        ("paragraph 2 under “Methods”", "Zane (2001)", "Zane (2001) dug too."),
        ("footnote 1", "Zane (2001, p. 4)", "See Zane (2001, p. 4)."),
        ("row 2 of a table under “Methods”", "(Zane, 2001)", "(Zane, 2001)"),
    ]


def test_a_short_bold_line_serves_as_a_heading():
    body = [heading("Abstract"), p("We dug."), p(run("Results", "<w:b/>")), p("Zane (2001) dug too.")]
    (finding,) = findings(body, [ABARA], Kind.MISSING)
    assert finding.spots[0].where == "paragraph 1 under “Results”"


@pytest.mark.parametrize(
    "names",
    [
        ["Abara", "van der Berg", "Chen"],
        ["Abara", "Chen", "van der Berg"],
        ["Mufti", "Müller", "Munro"],
        ["Müller", "Mufti", "Munro"],
        ["Berg", "Zane", "Öberg"],
        ["McKay", "Madsen", "Moss"],
        ["De Vos", "Dean", "Diaz"],
        ["Иванов", "Петров", "Abara", "Chen"],
    ],
)
def test_the_orders_of_other_guides_and_languages_are_accepted(names):
    entries = [article(f"{name}, A.", 2000 + n, f"Tides at {name}") for n, name in enumerate(names)]
    assert messages(["Text."], entries, Kind.ORDER) == []


def test_a_misplaced_entry_is_sent_past_the_neighbour_that_it_has_to_pass():
    entries = [article(f"{name}, A.", 2000, f"Tides at {name}") for name in ("Mazal", "McLean", "McKay", "McQueen")]
    assert messages(["Text."], entries, Kind.ORDER) == [
        "McLean (2000) is out of alphabetical order. It belongs after McKay (2000)."
    ]


def test_an_authors_works_go_by_year():
    assert messages(["Text."], [APA["abara21"], ABARA], Kind.ORDER) == [
        "Abara (2019) belongs before Abara (2021): works by the same authors go by year."
    ]


def test_a_list_in_no_order_is_one_finding():
    (message,) = messages(["Text."], reversed(APA.values()), Kind.ORDER)
    assert message.startswith("The list is not in alphabetical order.")


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ((1, 2, 4), ["The list skips number 3."]),
        ((1, 2, 6), ["The list skips numbers 3 to 5."]),
        ((1, 2, 2, 3), ["2 entries have the number 2."]),
        ((1, 4, 2, 3), ["Entry 4 (Abara) is out of sequence: it stands after entry 1."]),
    ],
)
def test_broken_numbering_is_reported(numbers, expected):
    assert messages(["Text."], numbered(*numbers), Kind.NUMBERING) == expected


def test_numbers_follow_the_order_of_first_citation_but_tables_float():
    entries = numbered(1, 2, 3, 4, 5)
    (finding,) = findings(["So [1], [4], [2], [3] and [5]."], entries)
    assert finding.message.startswith("Entry 4 (Chen) is first cited before entry 2.")
    assert finding.spots[0].text == "[4]"
    assert messages(["So [1].", table(["[4]"]), "So [2], [3] and [5]."], entries) == []


def test_a_name_shows_that_its_number_is_the_wrong_one():
    entries = [f"[{n}] {entry}" for n, entry in enumerate([ABARA, BERG, CHEN, DU], 1)]
    assert messages(["So [1]-[4], as Chen et al. [3] and Du and Le [4] say of Abara [2]."], entries) == []
    assert messages(["So [1]-[4], as Chen et al. [4] say."], entries) == [
        "Chen et al. is cited as entry 4 (Du and Le). The number should probably be 3."
    ]


def test_an_alphabetical_numbered_list_may_be_cited_in_any_order():
    entries = [f"[{n}] {entry}" for n, entry in enumerate([ABARA, BERG, CHEN, DU], 1)]
    assert messages(["So [3], [1], [4] and [2]."], entries) == []


def test_names_in_sentences_and_notes_count_as_citing_where_the_style_allows():
    entries = [MLA["abara"], MLA["berg"], MLA["chen"]]
    assert messages(["Abara doubts it (Berg and Roy 4)."], entries) == ["Chen et al. (2018) is never cited."]
    body = [p("So (Chen et al. 2018; Berg and Roy 2015).", note_mark(1))]
    assert messages(body, entries, footnotes=[p("Abara, *Mud and Memory*, 45.")]) == []


def test_the_years_of_a_full_reference_in_a_note_are_no_citations():
    entry = "Abara, Nia. “Mud and Memory in Northern Harbours.” *Journal of Tides* 12 (March 2019): 45-67."
    note = p("Nia Abara, “Mud and Memory in Northern Harbours,” *Journal of Tides* 12 (Harbour Press, 2019): 46.")
    assert messages([p("It sinks.", note_mark(1))], [entry], footnotes=[note]) == []
    note = p("“Mud and Memory in Northern Harbours,” 46.")
    assert messages([p("So says Abara.", note_mark(1)), "So (Du & Le, 2011)."], [entry, DU], footnotes=[note]) == []
    assert messages(["It sank (March 2019)."], [entry]) == ["Abara (2019) is never cited."]


def test_a_list_that_nothing_cites_is_one_finding():
    (finding,) = findings(["Text."], [ABARA, BERG, CHEN, DU])
    assert (finding.kind, len(finding.references)) == (Kind.UNCITED, 4)


def test_numbers_with_no_numbered_list_are_one_finding():
    assert messages(["So [1], [2] and [3]."], [ABARA, BERG, CHEN]) == [
        "The text cites by number, but the entries have no numbers."
    ]


def thesis(path, text, *entries):
    return str(write_docx(path, p(text), heading("References"), *map(p, entries)))


def test_the_command_exits_with_0_or_1_and_leaves_the_document_alone(tmp_path, capsys):
    path = tmp_path / "a.docx"
    assert main(["check", thesis(path, "So (Abara, 2019; Chen et al., 2018).", ABARA, CHEN)]) == 0
    assert capsys.readouterr().out == "a.docx: Compared 1 citation and 2 entries. Nothing to mend.\n"
    thesis(path, "So (Abara, 2019; Chen et al., 2017).", ABARA, CHEN)
    before = path.read_bytes()
    assert main(["check", str(path), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["findings"] == [
        {
            "kind": "near-miss",
            "certainty": "sure",
            "message": "Chen et al. (2017) is probably Chen et al. (2018), but the years differ.",
            "places": [
                {
                    "where": "paragraph 1",
                    "citation": "Chen et al., 2017",
                    "context": "So (Abara, 2019; Chen et al., 2017).",
                }
            ],
            "entries": [CHEN.replace("*", "")],
        }
    ]
    assert path.read_bytes() == before


def test_citations_with_no_list_are_a_finding(tmp_path, capsys):
    assert main(["check", str(write_docx(tmp_path / "a.docx", p("It sinks (Abara et al., 2019).")))]) == 1
    assert "no reference list was found" in capsys.readouterr().out


@pytest.mark.parametrize("name", ["absent.docx", "empty.docx", "letter.docx", "library.bib"])
def test_unusable_input_gets_one_line(tmp_path, capsys, name):
    (tmp_path / "empty.docx").touch()
    (tmp_path / "library.bib").write_text("@book{a, title={Mud}}", encoding="utf-8")
    write_docx(tmp_path / "letter.docx", p("Dear Sam, the tide is in."))
    assert main(["check", str(tmp_path / name)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert name in line


def test_a_projects_corrections_count_even_after_the_document_has_changed(tmp_path):
    path, project = tmp_path / "a.docx", tmp_path / "a.docxcite"
    thesis(path, "So (Chen et al., 2017; Du & Le, 2011).", CHEN, DU)
    chen, du = load(path).references
    save_project(project, Contents((replace(chen, issued=Date(2017), edited=True), du), {path.name: path}, {}))
    assert main(["check", str(path), "--project", str(project)]) == 0
    thesis(path, "So (Abara, 2019; Chen et al., 2017; Du & Le, 2011).", ABARA, CHEN, DU)
    assert main(["check", str(path), "--project", str(project)]) == 0
    assert main(["check", str(path)]) == 1

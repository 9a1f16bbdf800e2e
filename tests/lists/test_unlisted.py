import pytest

from docxcite.cli import main
from docxcite.library.loading import load_text
from docxcite.lists import find_lists
from tests.lists.entries import APA, PROSE, VANCOUVER
from tests.read.build import document, heading, p


def with_appendix(*texts):
    body = (*map(p, PROSE), heading("References"), *map(p, APA), heading("Appendix A"), p(PROSE[0]))
    return find_lists(document(*body, *map(p, texts)))


def test_references_in_an_appendix_are_not_left_out_silently():
    entries, (warning,) = with_appendix(*VANCOUVER[:3])
    assert [entry.text.text for entry in entries] == APA
    assert warning.startswith("test.docx seems to have 3 references outside any list, from “Abbot RL, Okafor C")


def test_one_reference_outside_the_list_is_named():
    (warning,) = with_appendix(VANCOUVER[0]).warnings
    assert "a reference outside any list, “Abbot RL" in warning


def test_prose_and_repeated_entries_raise_no_warning():
    assert with_appendix(*PROSE, APA[0]).warnings == ()


def test_the_warning_reaches_whoever_loads_the_document():
    loaded = load_text("\n".join([*PROSE, "References", *APA, "Appendix A", PROSE[0], *VANCOUVER]), "thesis.txt")
    assert len(loaded.references) == len(APA)
    assert [problem.source for problem in loaded.problems] == ["thesis.txt"]


@pytest.mark.parametrize(
    ("before", "after", "quoted"),
    [
        ([], ["", "Draft 2, revised 14 March 2020"], "“Draft 2, revised 14 March 2020”"),
        ([], ["What we are and why they should not have left"], "“What we are and why they should not have…”"),
        (["(As required by NBR 6023:2018)"], [], "“(As required by NBR 6023:2018)”"),
    ],
)
def test_text_beside_the_list_is_not_left_out_silently(before, after, quoted):
    entries, (warning,) = find_lists(document(*map(p, PROSE), heading("References"), *map(p, [*before, *APA, *after])))
    assert [entry.text.text for entry in entries] == APA
    assert f"has a line in or beside its list that was left out: {quoted}." in warning


def test_a_section_that_was_left_out_between_entries_is_counted():
    talks = [f"University of Eastmoor, Department of Botany, {year}" for year in range(1981, 1986)]
    parts = (heading("Books"), *map(p, APA), heading("Invited talks"), *map(p, talks), heading("Articles"))
    entries, (warning,) = find_lists(document(*parts, *map(p, VANCOUVER)))
    assert [entry.text.text for entry in entries] == APA + VANCOUVER
    assert warning.count("“University of Eastmoor") == 3
    assert "and 2 more" in warning


@pytest.mark.parametrize("after", ["Word count: 2,480", "Abbot 8", "12 May 2021", "Figure 1. The pier in 1920."])
def test_what_plainly_is_no_entry_raises_no_warning(after):
    assert find_lists(document(*map(p, PROSE), heading("References"), *map(p, [*APA, after]))).warnings == ()


def test_convert_prints_the_warning(tmp_path, capsys):
    path = tmp_path / "essay.txt"
    path.write_text("\n".join([*PROSE, "References", *APA, "", "Draft 2, revised 14 March 2020"]), encoding="utf-8")
    main(["convert", str(path), "--to", "csl", "-o", str(tmp_path / "out.json")])
    assert "left out: “Draft 2, revised 14 March 2020”" in capsys.readouterr().err


def test_a_first_part_of_a_bibliography_that_was_not_taken_is_named():
    parts = (heading("Bibliography"), *map(p, ["The Times", "Punch"]), heading("Secondary Sources"))
    entries, (warning,) = find_lists(document(*map(p, PROSE), *parts, *map(p, APA)))
    assert len(entries) == len(APA)
    assert "“The Times”, “Punch”." in warning

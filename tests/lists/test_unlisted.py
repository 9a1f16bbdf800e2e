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

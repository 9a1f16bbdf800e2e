import os
import threading

import pytest

from docxcite.library import document_edits
from docxcite.library.editing import set_text
from docxcite.word.rewriting import Concern, Kind, Options
from docxcite.workspace import outlook, settling, workspace
from tests.read.build import p
from tests.word.rewriting.papers import APA, DU, IEEE, body, hanging, labelled, write
from tests.workspace.theses import NAME, Thesis


def test_a_document_is_read_once_until_it_changes(tmp_path, monkeypatch):
    thesis, reads, read = Thesis(tmp_path, body()), [], workspace.read
    monkeypatch.setattr(workspace, "read", lambda *arguments: reads.append(1) or read(*arguments))
    space = thesis.workspace
    space.watch(NAME)
    first = space.wait()
    thesis.correct("Young", title="Moon tables")
    assert space.result is None
    assert space.wait().plan.changes_text and not first.plan.changes_text and len(reads) == 1
    write(thesis.path, body("Only mud (Abara, 2019)."))
    os.utime(thesis.path, (1, 1))
    assert len(space.wait().report.findings) == 3 and len(reads) == 2


def test_a_result_that_an_edit_has_outdated_is_never_shown(tmp_path, monkeypatch):
    thesis, planned, edited, plan_for = Thesis(tmp_path, body()), threading.Event(), threading.Event(), outlook.plan_for

    def slowly(*arguments):
        plan = plan_for(*arguments)
        planned.set()
        edited.wait(60)
        return plan

    monkeypatch.setattr(outlook, "plan_for", slowly)
    space, shown = thesis.workspace, []
    space.listen(lambda: shown.append(space.result))
    space.watch(NAME)
    planned.wait(60)
    thesis.library.change("Edit", replace=[set_text(thesis["Young"], "title", "Moon tables")])
    edited.set()
    space.wait()
    assert [each.plan.changes_text for each in shown] == [True]


def test_a_document_that_has_gone_gives_an_error_and_no_plan(tmp_path):
    thesis = Thesis(tmp_path, body())
    thesis.path.unlink()
    thesis.workspace.watch(NAME)
    result = thesis.workspace.wait()
    assert result.plan is None and "no such file" in str(result.error)


INTERVAL = "Mud [4], salt [3], blooms [2] and tables [1]. Each score lies in [1, 2]."


@pytest.mark.parametrize(
    ("answer", "ending"),
    [
        (lambda thesis, question: settling.accept(thesis.library, question), "[3], [4]."),
        (
            lambda thesis, question: settling.choose(thesis.library, question.anchor, {1: thesis["Abara"].id}),
            "[1], [4].",
        ),
        (lambda thesis, question: settling.call_no_citation(thesis.library, question.anchor), "[1, 2]."),
    ],
    ids=["accept", "choose", "no citation"],
)
def test_a_place_is_settled_for_good_even_after_edits_above_it(tmp_path, answer, ending):
    thesis = Thesis(tmp_path, body(INTERVAL, labelled(IEEE)))
    (question,) = thesis.plan(style="ieee").questions
    assert (question.concern, question.text, question.new_form) == (Concern.MAY_BE_NO_CITATION, "[1, 2]", "[3], [4]")
    answer(thesis, question)
    thesis.save_and_open_again()
    write(thesis.path, [p("A new opening."), *body(INTERVAL, labelled(IEEE))])
    copy = thesis.copy(style="ieee")
    assert copy.texts[1].endswith(f"lies in {ending}") and not copy.comments


def test_an_answer_is_undone_with_the_library(tmp_path):
    thesis = Thesis(tmp_path, body(INTERVAL, labelled(IEEE)))
    settling.accept(thesis.library, thesis.plan(style="ieee").questions[0])
    thesis.library.undo()
    assert len(thesis.plan(style="ieee").questions) == 1


def test_the_citations_of_an_entry_are_known_before_it_is_removed(tmp_path):
    thesis = Thesis(tmp_path, body())
    assert [each.text for each in settling.citations_of(thesis.plan(), [thesis["Young"].id])] == ["(Young, 2005, p. 4)"]


ALL = "Mud (Abara, 2019), salt (Chen et al., 2018), blooms (Du & Le, 2011) and tables (Young, 2005)."


@pytest.mark.parametrize(
    ("text", "entries", "cured_text", "cured_entries"),
    [
        (ALL.replace("2019", "2018"), APA, ALL, APA),
        (ALL.replace("Abara", "Abarra"), APA, ALL, APA),
        (ALL.replace(" et al.", ""), APA, ALL, APA),
        (f"{ALL} Yong (2005, p. 3) agrees.", APA, f"{ALL} Young (2005, p. 3) agrees.", APA),
        (ALL, [*APA[:3], DU, APA[3]], ALL, APA),
        (ALL, [APA[0], APA[2], APA[1], APA[3]], ALL, APA),
        (ALL.partition(" and tables")[0], APA, ALL.partition(" and tables")[0], APA[:3]),
    ],
    ids=["year", "spelling", "et al", "in a sentence", "duplicate", "order", "uncited"],
)
def test_a_cure_ends_its_finding_and_reaches_the_copy(tmp_path, text, entries, cured_text, cured_entries):
    thesis = Thesis(tmp_path, body(text, hanging(entries)))
    (finding,) = thesis.outlook.report.findings
    settling.apply_cure(thesis.library, thesis.outlook, finding.cure)
    assert thesis.outlook.report.findings == ()
    copy = thesis.copy()
    assert [copy.styled[0], *copy.styled[2:]] == [cured_text, *cured_entries]


def test_a_numbered_list_is_sorted_by_first_citation_in_its_own_style(tmp_path):
    thesis = Thesis(tmp_path, body("Tables [1], mud [4], blooms [2] and salt [3], or all [2-4].", labelled(IEEE)))
    settling.apply_cure(thesis.library, thesis.outlook, thesis.outlook.report.findings[0].cure)
    copy = thesis.copy()
    assert copy.texts[0] == "Tables [1], mud [2], blooms [3] and salt [4], or all [2-4]."
    assert copy.styled[2:] == [f"[{n}] {IEEE[at]}" for n, at in enumerate((0, 3, 1, 2), 1)]


def test_what_was_called_no_reference_is_not_reported_and_stays_in_the_text(tmp_path):
    thesis = Thesis(tmp_path, body(ALL.partition(" and tables")[0]))
    document_edits.dismiss(thesis.library, "Delete", [thesis["Young"].id])
    assert thesis.outlook.report.findings == ()
    assert {change.kind for change in thesis.outlook.plan(Options()).changes} == {Kind.SOURCE}

import pytest

from docxcite.app.services.command_ids import CommandId
from tests.read.build import heading, p, write_docx
from tests.word.papers import APA
from tools.checks.word_views import View


def write_thesis(path, text):
    return write_docx(path, p(text), heading("References"), p(APA["abara"]), p(APA["chen"]), p(APA["du"]))


@pytest.fixture
def thesis(app, tmp_path):
    path = write_thesis(tmp_path / "thesis.docx", "It sinks (Abara, 2019; Chen et al., 2017), as Zane (2001) says.")
    app.open(path)
    app.command(CommandId.CHECK_CITATIONS)
    return path


def test_an_author_goes_through_the_findings_and_mends_the_document(app, thesis):
    assert "3 things to look at" in app.text()
    app.click("Copy citation")
    assert app.root.clipboard_get() == "Zane (2001)"

    findings = app.front.list
    app.click_row(findings, findings.get_children(findings.get_children()[1])[0])
    assert "Salt wedges" in app.text()
    app.press("Down", "Down")
    app.click("Show entry")
    assert [reference.text_of("title") for reference in app.host.selected()] == ["Blooms in spring"]

    write_thesis(thesis, "It sinks (Abara, 2019; Chen et al., 2018), as Du and Le (2011) say.")
    app.wait(lambda: "Nothing to mend" in app.text())
    app.click("Close")
    assert app.front is app.root


def test_the_report_is_saved_but_never_over_the_document(app, thesis):
    report, before = thesis.with_name("report.txt"), thesis.read_bytes()
    app.will_choose(report)
    app.click("Save report…")
    assert "Zane (2001) has no entry." in report.read_text(encoding="utf-8-sig")
    report.write_text("My own notes", encoding="utf-8")
    app.will_choose(report)
    app.click("Save report…")
    (kept,) = set(thesis.parent.glob("report*")) - {report}
    assert (kept.read_text(encoding="utf-8"), str(kept) in app.text()) == ("My own notes", True)
    app.click("OK")
    app.will_choose(thesis)
    app.click("Save report…")
    assert "one of your documents" in app.text()
    assert thesis.read_bytes() == before


def test_a_document_that_has_gone_is_explained_and_the_findings_stay(app, thesis):
    thesis.unlink()
    app.wait(lambda: "there is no such file" in app.text())
    assert "Zane (2001) has no entry." in app.text()


def cure(app, words, button):
    rows = app.front.list
    items = (item for group in rows.get_children() for item in rows.get_children(group))
    app.click_row(rows, next(item for item in items if words in rows.item(item, "text")))
    app.click(button)


def test_a_cure_is_one_button_and_reaches_the_copy(app, thesis):
    cure(app, "years differ", "Cite it as the entry has it")
    cure(app, "never cited", "Remove from the document")
    assert "1 thing to look at" in app.text()
    app.click("Undo")
    assert "2 things to look at" in app.text()
    app.press("Control-y")
    app.click("Write back…")
    app.will_choose(copy := thesis.with_name("copy.docx"))
    app.click("Save a copy…")
    text = " ".join(View(copy, "accept").texts)
    assert ("Chen et al., 2018" in text, "Blooms" in text) == (True, False)
    app.press("Escape")
    app.host.undo()
    app.settle()
    assert "2 things to look at" in app.text()


def test_possible_findings_stand_apart_after_the_sure_ones(app, thesis):
    write_thesis(thesis, "It sinks (Abara, 2019; Chen et al., 2018; Zane, 2001) at the fair (Lisbon 1998).")
    app.wait(lambda: "only possible" in app.text())
    rows, report = app.front.list, app.host.workspace.result.report
    shown = {
        rows.item(row, "text"): not rows.item(group, "text").startswith("Only possible")
        for group in rows.get_children()
        for row in rows.get_children(group)
    }
    assert shown == {finding.message: finding.sure for finding in report.findings}
    assert list(shown.values()) == sorted(shown.values(), reverse=True)

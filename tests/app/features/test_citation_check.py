import pytest

from docxcite.app.services.command_ids import CommandId
from tests.app.driver import descendants
from tests.read.build import heading, p, write_docx
from tests.word.papers import APA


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

    findings = next(widget for widget in descendants(app.front) if widget.winfo_class() == "Treeview")
    app.click_row(findings, findings.get_children(findings.get_children()[1])[0])
    assert "Salt wedges" in app.text()
    app.press("Down", "Down")
    app.click("Show entry")
    assert [reference.text_of("title") for reference in app.host.selected()] == ["Blooms in spring"]

    write_thesis(thesis, "It sinks (Abara, 2019; Chen et al., 2018), as Du and Le (2011) say.")
    app.click("Check again")
    assert "Nothing to mend" in app.text()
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
    app.click("Check again")
    assert "there is no such file" in app.text()
    app.click("OK")
    assert "Zane (2001) has no entry." in app.text()

import csv
import shutil
import threading

import docx
import pytest
from lxml import etree

from docxcite.app.services.command_ids import CommandId
from docxcite.library import loading
from tests.app.examples import mixed

WORD = {"b": "http://schemas.openxmlformats.org/officeDocument/2006/bibliography"}


def sources(path, query):
    return etree.parse(path).xpath(query, namespaces=WORD)


def test_a_document_is_opened_answered_corrected_and_exported(app, fixtures, tmp_path):
    document = shutil.copy(fixtures / "sample.docx", tmp_path)
    assert "Try the sample" in app.text()
    app.open(document, keep_questions=True)
    assert "Is “Harbour Notes” a journal, a magazine or a newspaper?" in app.text()
    app.press("Key-2")
    if app.front is not app.root:
        app.press("Escape")
    app.press("Home", "Down")
    assert app.host.selected() == [app.library.references[1]]
    app.press("Control-f")
    app.type("whitlock\n")
    app.click(app.window.editor.detail.form.rows["publisher-place"].input)
    app.type("Hull")
    app.press("Control-e", "Return")
    assert f"Wrote {tmp_path / 'Sources.xml'}" in app.text()
    assert "Manage Sources" in app.text()
    exported = tmp_path / "Sources.xml"
    assert len(sources(exported, "b:Source")) == len(app.library) > 15
    assert sources(exported, "b:Source[.//b:Last='Whitlock']/b:City/text()") == ["Hull"]
    assert (
        sources(exported, "b:Source[b:PeriodicalTitle='Harbour Notes']/b:SourceType/text()")
        == ["ArticleInAPeriodical"] * 2
    )
    assert (tmp_path / "sample.docx").read_bytes() == (fixtures / "sample.docx").read_bytes()
    app.press("Return", "Control-n")
    app.click("Don’t save")
    app.click("sample.docx")
    assert "Harbour Notes”" not in app.text()


def test_an_export_warns_of_doubts_spares_an_existing_list_and_adds_to_the_master_list_once(app, tmp_path):
    app.add(mixed())
    existing = tmp_path / "Sources.xml"
    app.press("Control-e")
    assert "4 references still in doubt" in app.text()
    app.will_choose(tmp_path)
    app.click("Choose…")
    app.click("The entry selected")
    assert "in doubt" not in app.text()
    app.click("Export")
    assert "7 other entries stayed out" in app.text()
    app.press("Return", "Control-e", "Return")
    app.click("Keep both")
    (failures,) = tmp_path.glob("failed_citations*.csv")
    assert str(failures) in app.text()
    assert len(sources(existing, "b:Source")) == 1
    with max(tmp_path.glob("parsed_citations*.csv"), key=lambda path: path.stat().st_size).open(
        encoding="utf-8-sig"
    ) as file:
        assert len(list(csv.DictReader(file))) == 8

    app.press("Return")
    app.command(CommandId.MASTER_LIST)
    app.will_choose(existing)
    app.click("Choose…")
    app.click("Add")
    assert "Skipped 1 reference" in app.text()
    assert len(sources(existing, "b:Source")) == 8
    assert len(list(tmp_path.glob("Sources-backup*.xml"))) == 1


def test_a_bad_file_does_not_cost_the_others_and_dropping_and_pasting_add_to_the_library(app, tmp_path):
    (tmp_path / "renamed.docx").write_bytes(b"%PDF-1.7 and so on")
    (tmp_path / "my {odd} name.bib").write_text(
        "@book{mud, title={Mud}, author={Zed, A.}, year=2001}", encoding="utf-8"
    )
    names = app.root.tk.call("format", "%s", (str(tmp_path / "renamed.docx"), str(tmp_path / "my {odd} name.bib")))
    assert app.root.tk.call(app.root.tk.call("bind", ".", "<<Drop>>").split()[0], names) == "copy"
    app.settle()
    assert "renamed.docx" in app.text()
    assert "PDF" in app.text()
    app.press("Return")
    app.root.clipboard_clear()
    app.root.clipboard_append("Lee, K. (2019). Tides. Farol Press.")
    app.press("Control-v", "Control-Return")
    assert [each.text_of("title") for each in app.library] == ["Mud", "Tides"]


def test_the_user_picks_the_list_that_was_not_found(app, tmp_path):
    document = docx.Document()
    for text in ("We read these.", "Tides, by Kim Lee", "Mud, by Ann Zed", "Sand, by Bo Quist", "That is all."):
        document.add_paragraph(text)
    document.save(tmp_path / "notes.docx")
    app.open(tmp_path / "notes.docx")
    assert (app.front.title(), len(app.library)) == ("No reference list was found", 0)
    app.press("Return")
    app.click_row(app.front.list, "1")
    app.click_row(app.front.list, "3", modifier="Shift")
    app.click("Use 3 paragraphs")
    assert [place.paragraph for each in app.library for place in each.entry.places] == [1, 2, 3]
    app.command(CommandId.PICK_LIST)
    app.press("space", "Return")
    assert [place.paragraph for each in app.library for place in each.entry.places] == [2, 3]


@pytest.mark.parametrize("closing", [False, True])
def test_the_window_shows_progress_while_parsing_and_cancel_or_closing_stops_the_work(app, monkeypatch, closing):
    stopped, pause = threading.Event(), threading.Event()

    def endless(entries, *_, progress, **__):
        try:
            while not pause.wait(0.01):
                progress(1, 4)
        finally:
            stopped.set()

    monkeypatch.setattr(loading, "parse_entries", endless)
    app.click("Try the sample", settle=False)
    app.wait(lambda: "25%" in app.text())
    app.press("Control-Shift-N", settle=False)
    if closing:
        app.root.tk.call(app.root.protocol("WM_DELETE_WINDOW"))
    else:
        app.click("Cancel")
    assert (stopped.wait(30), app.closed) == (True, closing)
    if closing:
        return
    assert (len(app.library), app.host.modals.top, app.host.status.get()) == (0, None, "Stopped reading sample.docx.")

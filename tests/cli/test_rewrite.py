import os
from xml.sax.saxutils import escape

import pytest

from docxcite.cli import main
from docxcite.errors import DocxciteError
from docxcite.library.editing import set_text
from docxcite.library.library import Contents
from docxcite.library.project import save_project
from docxcite.read import read_document
from docxcite.word.rewriting import Options, make_plan, record, save_copy
from tests.read.build import p
from tests.word.rewriting.papers import APA, IEEE_TEXT, body, hanging, reviewed, write
from tools.checks.word_views import View


@pytest.fixture
def paper(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write(tmp_path / "paper.docx", body())


@pytest.fixture
def project(paper):
    first, *others = reviewed(paper)
    contents = Contents((set_text(first, "title", "Mud and money"), *others), {paper.name: paper})
    save_project(paper.with_name("paper.docxcite"), contents)
    return ["--project", "paper.docxcite"]


def test_by_default_only_the_sources_are_written(paper, capsys):
    assert main(["rewrite", "paper.docx", "-o", "copy.docx"]) == 0
    assert "4 sources for Word's Current List" in capsys.readouterr().err
    assert b"Mud and memory" in read_document(paper.with_name("copy.docx")).word_sources


def test_a_project_brings_its_corrections_even_to_a_renamed_document(paper, project):
    paper.rename("final.docx")
    assert main(["rewrite", "final.docx", "-o", "copy.docx", "--no-tracking", *project]) == 0
    assert "Mud and money" in View(paper.with_name("copy.docx"), "reject").texts[2]


def test_a_preview_prints_every_change_and_writes_nothing(paper, project, capsys):
    assert main(["rewrite", "paper.docx", "--style", "ieee", "--live", "--preview", *project]) == 0
    printed = capsys.readouterr().out
    assert "  - (Young, 2005, p. 4)\n  + [1, p. 4]" in printed
    assert "+ [4] N. Abara, “Mud and money,”" in printed
    assert "+ BIBLIOGRAPHY" in printed
    assert sorted(path.suffix for path in paper.parent.iterdir()) == [".docx", ".docxcite"]


def test_a_style_is_applied_as_tracked_changes(paper, project):
    assert main(["rewrite", "paper.docx", "-o", "copy.docx", "--style", "ieee", *project]) == 0
    assert View(paper.with_name("copy.docx"), "accept").texts[0] == IEEE_TEXT
    assert View(paper.with_name("copy.docx"), "reject").texts == View(paper).texts


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("paper.docx", "the copy needs a name"),
        ("paper.docx -o paper.docx", "the document itself"),
        ("paper.docx -o copy.pdf", "End it in .docx"),
        ("paper.docx -o paper.docx/copy.docx", "cannot be written"),
        ("absent.docx -o copy.docx", "no such file"),
        ("list.txt -o copy.docx", "only a .docx file"),
        ("cut.docx -o copy.docx", "damaged"),
        ("paper.docx -o copy.docx --style vancover", "Did you mean vancouver?"),
        ("paper.docx -o copy.docx --style absent.csl", "no such file"),
        ("paper.docx -o copy.docx --style apa --language klingon", "no words in this language"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(paper, capsys, arguments, cause):
    paper.with_name("list.txt").write_text("\n".join(APA), encoding="utf-8")
    paper.with_name("cut.docx").write_bytes(paper.read_bytes()[:900])
    before = {path: path.read_bytes() for path in paper.parent.iterdir()}
    assert main(["rewrite", *arguments.split()]) == 2
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in paper.parent.iterdir()} == before


def test_a_document_without_a_list_is_copied_with_a_warning(paper, capsys):
    write(paper, [p("Only words.")])
    assert main(["rewrite", "paper.docx", "-o", "copy.docx", "--live", "--style", "apa"]) == 0
    assert "No reference list was found" in capsys.readouterr().err


def test_a_plan_is_not_applied_to_a_document_that_has_changed(paper):
    plan = make_plan(paper, Options(), reviewed(paper))
    os.utime(paper, (1, 1))
    with pytest.raises(DocxciteError, match="has changed"):
        save_copy(plan, paper.with_name("copy.docx"))


def test_a_record_of_version_1_is_read(paper, fixtures):
    stored = escape((fixtures / "stored" / "record-1.json").read_text(encoding="utf-8"))
    listed = hanging(["Chen, L., et al. “Salt Wedges.” *Journal of Tides*, vol. 12, no. 3, 2018, pp. 45–67.", *APA[2:]])
    write(
        paper, body("Blooms (Du & Le, 2011).", listed), sources=f'<record xmlns="{record.NAMESPACE}">{stored}</record>'
    )
    plan = make_plan(paper, Options(style="chicago"))
    assert plan.changes[0].after.text.startswith("Chen, L., M. Diaz, and O. Ek. 2018. “Salt Wedges.”")
    assert plan.left_alone[-1].reason.startswith("It fits several entries.")


@pytest.mark.parametrize("command", [["check"], ["rewrite", "--preview"]])
def test_another_documents_project_is_refused_by_name_and_a_renamed_documents_is_not(paper, project, capsys, command):
    write(paper.with_name("other.docx"), body("Ice (Roy, 2001).", hanging(["Roy, A. (2001). *Thin ice*. Norr."])))
    assert main([*command, "other.docx", *project]) == 2
    assert "no references from other.docx. Its references are from paper.docx" in capsys.readouterr().err
    paper.rename("final.docx")
    assert main([*command, "final.docx", *project]) != 2
    assert main([*command, "paper.docx", *project]) == 2 and "no such file" in capsys.readouterr().err


def test_a_copy_that_was_edited_since_is_kept_and_an_untouched_one_is_not(paper, capsys):
    copy = paper.with_name("copy.docx")
    for style in ("ieee", "chicago"):
        assert main(["rewrite", "paper.docx", "-o", "copy.docx", "--style", style]) == 0
    assert sorted(paper.parent.iterdir()) == [copy, paper]
    edited = write(copy, [p("Three weeks of edits.")]).read_bytes()
    assert main(["rewrite", "paper.docx", "-o", "copy.docx"]) == 0
    (backup,) = paper.parent.glob("copy-backup*.docx")
    assert backup.read_bytes() == edited != copy.read_bytes() and f"kept as {backup.name}" in capsys.readouterr().err

"""One thesis through every edit, from the project file to the copy, which two other programs then read."""

import shutil
import subprocess

import pytest

from docxcite.cli import main
from docxcite.library.loading import load
from docxcite.library.project import save_project
from tests.read.build import heading, note_mark, p, table
from tests.word.rewriting.papers import APA, article, hanging
from tests.workspace.test_edits import BELL
from tests.workspace.theses import Thesis
from tools.checks.libreoffice import Job, decided
from tools.checks.word_views import View

GRID = '<w:tblGrid><w:gridCol w:w="4000"/><w:gridCol w:w="4000"/></w:tblGrid>'
LEE = [article("Lee, A.", year, "First light on the marsh") for year in ("2020a", "2020b")]
BLOCKS = [
    heading("Findings"),
    p("Young (2005, p. 4) made tables, and eels came back (Bell & Ray, 2001).", note_mark(1)),
    table(["Dusk (Lee, 2020a)", "Dawn (Lee, 2020b; Abara, 2019)"]).replace("<w:tr>", f"{GRID}<w:tr>"),
    p("Blooms are gone (Du & Le, 2011)."),
    heading("References"),
    *hanging([*APA[:3], *LEE, APA[3]]),
]
FINISHED = [
    "Findings",
    "Jung [1, p. 4] made tables, and eels came back [2].",
    "Dusk [4]",
    "Dawn [4], [5]",
    "Blooms are gone (Du & Le, 2011).",
    "References",
    "[1] P. Jung, Tide tables. Leith: Harbour Press, 2006.",
    "[2] C. Bell and S. Ray, “Eels,” Fish Studies, vol. 3, no. 1, pp. 5–9, 2001.",
    "[3] L. Chen, M. Diaz, and O. Ek, “Salt wedges,” Journal of Tides, vol. 12, no. 3, pp. 45–67, 2018.",
    "[4] A. Lee, “First light on the marsh,” Journal of Tides, vol. 12, no. 3, pp. 45–67, 2020.",
    "[5] N. Abara, “Mud and memory,” Journal of Tides, vol. 12, no. 3, pp. 45–67, 2019.",
    "Salt moves too [3].",
]


@pytest.fixture
def finished(tmp_path, capsys):
    notes = [p("Salt moves too (Chen et al., 2018).")]
    thesis = Thesis(tmp_path, BLOCKS, read=lambda path: load(path).references, footnotes=notes)
    thesis.correct("Young", author="Jung, P.", issued="2006")
    thesis.add(BELL)
    thesis.remove("Blooms")
    thesis.merge("Lee")
    save_project(project := tmp_path / "thesis.docxcite", thesis.library.contents)
    copy = tmp_path / "copy.docx"
    arguments = ["rewrite", thesis.path, "-o", copy, "--project", project, "--style", "ieee", "--live"]
    assert main(list(map(str, arguments))) == 0
    return thesis.path, copy, capsys.readouterr().err.splitlines()


def single_spaced(texts):
    return [" ".join(text.split()) for text in texts if text]


def test_the_command_ends_with_what_was_done_and_what_is_left(finished):
    _, copy, lines = finished
    assert single_spaced(View(copy, "accept").texts) == FINISHED
    assert lines[-2].startswith(f"Wrote {copy}: 1 added entry, 1 removed entry, 1 merged duplicate, 4 changed or moved")
    assert lines[-1] == "Left for you: 1 place to decide (see the comments)."


@pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")
def test_pandoc_reads_the_finished_thesis_and_the_original(finished):
    def text(path, decision):
        command = ["pandoc", f"--track-changes={decision}", "-t", "plain", "--wrap=none", path]
        return " ".join(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split())

    source, copy, _ = finished
    assert [line for line in FINISHED if line not in text(copy, "accept")] == []
    assert "Blooms in spring" not in text(copy, "accept") and "You removed Du 2011" in text(copy, "all")
    assert text(copy, "reject") == text(source, "accept")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_accepts_and_rejects_the_same(finished, tmp_path):
    source, copy, _ = finished
    accepted, rejected = decided([Job(copy, "accept"), Job(copy, "reject")], tmp_path).values()
    assert single_spaced(accepted.texts) == [FINISHED[0], FINISHED[-1], *FINISHED[1:-1]]  # a note stands at its mark
    original = single_spaced(View(source).texts)
    assert single_spaced(rejected.texts) == [original[0], original[-1], *original[1:-1]]

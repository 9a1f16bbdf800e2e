import json
import socket

import pytest

from docxcite.cli import main
from docxcite.library import editing, loading
from docxcite.library.library import Contents
from docxcite.library.project import save_project
from tests.lookup.service import TYPED, service, work
from tests.read.build import heading, p, write_docx

__all__ = ["service"]
WRONG_DOI = "Okoye, C. (2020). Mud flats after a storm. Journal of Tides, 13(1), 1-9. https://doi.org/10.5555/none"


@pytest.fixture
def paper(tmp_path, service):
    service.works = [work(page="45-76")]
    text = p("Salt moves (Berg & Lind, 2019), and so does mud (Okoye, 2020).")
    return write_docx(tmp_path / "paper.docx", text, heading("References"), p(TYPED), p(WRONG_DOI))


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main(list(map(str, arguments))), *capsys.readouterr())


def test_without_the_flag_nothing_is_asked(run, paper, service):
    for command in (("convert", "--to", "csl"), ("check",), ("rewrite", "--preview")):
        assert run(command[0], paper, *command[1:])[0] == 0
    assert service.requests == []


def test_convert_fills_in_proposes_and_marks_a_finding(run, paper):
    status, out, messages = run("convert", paper, "--to", "csl", "--look-up")
    first, second = json.loads(out)
    assert (status, first["DOI"], first["page"], first["custom"]["status"]) == (0, "10.5555/salt", "45-67", "ok")
    assert second["custom"]["doubts"] == [{"field": "DOI", "reason": "The DOI 10.5555/none does not exist."}]
    assert "has “45-76” for your “45-67”" in messages and "Found 1 of 2" in messages


def test_check_reports_the_findings(run, paper):
    status, out, _ = run("check", paper, "--look-up", "--json")
    found = [(each["kind"], each["message"]) for each in json.loads(out)["findings"]]
    assert (status, found) == (1, [("published-record", "Okoye (2020): The DOI 10.5555/none does not exist.")])


@pytest.mark.parametrize("style", [(), ("--style", "apa")])
@pytest.mark.parametrize("with_project", [False, True])
def test_rewrite_writes_the_doi_into_the_entry(run, paper, style, with_project):
    project = paper.with_suffix(".docxcite")
    first, second = loading.load(paper).references
    save_project(project, Contents((editing.set_text(first, "issue", "4"), second), {paper.name: paper}))
    _, out, messages = run("rewrite", paper, "--preview", "--look-up", *style, *["--project", project] * with_project)
    assert f"12({4 if with_project else 3}), 45{'–' if style else '-'}67. https://doi.org/10.5555/salt" in out
    assert "10.5555/none does not exist" in messages


def test_offline_it_says_so_once_and_does_the_rest(run, paper, monkeypatch):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        monkeypatch.setenv("DOCXCITE_LOOKUP_URL", f"http://127.0.0.1:{unused.getsockname()[1]}")
        status, out, messages = run("convert", paper, "--to", "csl", "--look-up")
    assert (status, [item["custom"]["status"] for item in json.loads(out)]) == (0, ["ok", "ok"])
    assert messages.count("cannot be reached") == 1

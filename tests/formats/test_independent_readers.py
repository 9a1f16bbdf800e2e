"""Other people's programs read what we write."""

import json
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import bibtexparser
import pytest
import rispy
from lxml import etree

from docxcite.formats import csv_table, registry
from docxcite.model import Entry, StyledText
from tests.formats.samples import ARTICLE, FAILED, WORKS, content, work

UNPARSED = replace(FAILED, entry=Entry(StyledText("See the blue folder")))
EVERY = [*WORKS, UNPARSED, work("dataset", title="Back\\slash {brace} ~ ^ # _ $", typed="a } b \\ @book{c, %")]
TITLES = [reference.fields.get("title", reference.original) for reference in EVERY]


def run(folder, *command):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def save(folder, name, references=EVERY):
    chosen = registry.by_name(name)
    (folder / f"refs{chosen.suffix}").write_bytes(chosen.write(references))
    return f"refs{chosen.suffix}"


@pytest.mark.parametrize(("name", "dialect"), [("bibtex", "bibtex"), ("biblatex", "biblatex"), ("csl", "csljson")])
def test_pandoc_reads_the_same_values(tmp_path, name, dialect):
    items = json.loads(run(tmp_path, "pandoc", "-f", dialect, "-t", "csljson", save(tmp_path, name)))
    article = items[0]
    assert [item["title"].replace('<span class="nocase">', "").replace("</span>", "") for item in items] == TITLES
    assert (article["page"], article["issue"], article["DOI"]) == ("3-4", "3", ARTICLE.fields["DOI"])
    assert article["author"][0] == {"family": "Müller", "given": "Hans Jörg"}
    assert article["author"][2] == {"family": "King", "given": "M. L.", "suffix": "Jr."}
    assert items[1]["author"] == [{"literal": "Harbour and Dock Board, Northmere"}]
    assert items[5]["URL"] == WORKS[5].fields["URL"]


@pytest.mark.parametrize(("name", "program"), [("sources", "wordbib2xml"), ("ris", "ris2xml"), ("bibtex", "bib2xml")])
def test_bibutils_reads_the_same_values(tmp_path, name, program):
    output = run(tmp_path, program, "-i", "utf8", save(tmp_path, name, EVERY[:-1]))
    records = etree.fromstring(output.lstrip("\ufeff").encode())
    titles = [": ".join(record.xpath("*[local-name()='titleInfo'][1]/*/text()")) for record in records]
    assert titles[: len(WORKS)] == TITLES[: len(WORKS)] and len(titles) == len(WORKS) + 1
    # wordbib2xml takes no names or years, from Word's own files either.
    expected = {"12", "3", "4", "Journal of Coastal Transport", *(() if name == "sources" else ("Müller", "2020"))}
    assert expected <= set(records[0].itertext())


def test_bibtex_prints_every_entry_without_an_error(tmp_path):
    save(tmp_path, "bibtex")
    style = 'ENTRY {title} {} {}\nFUNCTION {show} {title "t" change.case$ write$ newline$}\nREAD\nITERATE {show}\n'
    (tmp_path / "titles.bst").write_text(style, encoding="utf-8")
    (tmp_path / "paper.aux").write_text("\\citation{*}\n\\bibstyle{titles}\n\\bibdata{refs}\n", encoding="utf-8")
    run(tmp_path, "bibtex", "paper")
    printed = (tmp_path / "paper.bbl").read_text(encoding="utf-8").replace("\n  ", " ").splitlines()
    assert len(printed) == len(EVERY) and printed[0] == r"Salt \& light: 50\% of the {DNA} in {Baltic} ferries"


def test_biber_reads_every_entry_without_a_warning(tmp_path):
    log = run(tmp_path, "biber", "--tool", "--output-file", "out.bib", save(tmp_path, "biblatex"))
    assert "WARN" not in log and "ERROR" not in log
    assert (tmp_path / "out.bib").read_text(encoding="utf-8").count("TITLE ") >= len(EVERY)


def test_rispy_reads_the_same_values(tmp_path):
    records = rispy.load(tmp_path / save(tmp_path, "ris"), encoding="utf-8")
    assert [record["title"] for record in records] == TITLES
    assert (records[0]["start_page"], records[0]["end_page"], records[0]["year"]) == ("3", "4", "2020")


def test_bibtexparser_finds_every_entry(tmp_path):
    library = bibtexparser.parse_file(str(tmp_path / save(tmp_path, "bibtex")))
    assert (len(library.entries), library.failed_blocks) == (len(EVERY), [])


def test_a_workbook_that_libreoffice_saves_as_csv_gives_the_same_references(tmp_path):
    if not list(Path(shutil.which("soffice") or "soffice").resolve().parent.glob("scalc*")):
        pytest.skip("LibreOffice Calc is not installed")
    references = [*WORKS, work(title="=1+1")]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    as_csv = "csv:Text - txt - csv (StarCalc):59,34,76"
    run(tmp_path, "soffice", profile, "--headless", "--convert-to", as_csv, save(tmp_path, "xlsx", references))
    back, problems = csv_table.read((tmp_path / "refs.csv").read_bytes(), "refs.csv")
    assert (list(map(content, back)), problems) == (list(map(content, references)), [])

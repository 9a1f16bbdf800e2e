import csv
import io
import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from docxcite.cli import main
from docxcite.formats import registry
from docxcite.library import loading
from docxcite.library.library import Contents
from docxcite.library.project import save_project
from docxcite.model import Doubt, Status
from tests.formats.samples import FAILED, WORKS, content

JOURNAL = "Lee, A. (2020). Salt and light on ferries. Journal of Coastal Transport, 12(3), 45-67."
PERIODICAL = "Berg, B. (2019). Waiting for the {} boat. Quayside, 4(2), 10-12."


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("list.txt").write_text(f"References\n{JOURNAL}\n", encoding="utf-8")
    Path("refs.bib").write_bytes(registry.by_name("bibtex").write(WORKS))


@pytest.fixture
def convert(capsys, monkeypatch):
    def run(arguments, typed=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(typed.encode()), encoding="utf-8"))
        return main(["convert", *arguments.split()]), *capsys.readouterr()

    return run


def word_file(path, *paragraphs, sources=()):
    document = docx.Document()
    for paragraph in paragraphs:
        document.add_paragraph(paragraph)
    part = Part(PackURI("/customXml/item9.xml"), "application/xml", registry.by_name("sources").write(sources), None)
    document.part.relate_to(part, RELATIONSHIP_TYPE.CUSTOM_XML)
    document.save(path)


def test_without_a_format_it_writes_the_csv_and_sources_into_the_folder(convert):
    status, out, messages = convert("list.txt -o out")
    sources, table = sorted(path.name for path in Path("out").iterdir())
    assert (status, out, sources) == (0, "", "Sources.xml") and "1 reference: 1 ok" in messages
    assert re.fullmatch(r"parsed_citations\d{4}-\d\d-\d\d--\d\d-\d\d-\d\d\.csv", table)


def test_it_reads_standard_input_and_keeps_every_entry_in_order_with_its_file(convert):
    status, out, _ = convert("list.txt - list.txt --to csl -o -", "@book{a, title = {Tides}}")
    typed = {"original": JOURNAL, "status": "ok", "source": "list.txt"}
    customs = [item["custom"] for item in json.loads(out)]
    assert (status, customs[0], customs[1]["source"], customs[2]) == (0, typed, "standard input", typed)


def test_both_examples_of_the_vtti_paper_give_its_values(convert, shared):
    paper = (shared / "seeds/000_3af7cbe76e6b9861.txt").read_text(encoding="utf-8")
    typed, expected = (
        [" ".join(example.split()) for example in re.split(r"\n\s*\n", block.strip())]
        for block in re.search(
            r"Citation Examples(.*?)Figure 1a\..*?Output Examples(.*?)Figure 1b", paper, re.S
        ).groups()
    )
    _, *rows = csv.reader(convert("- --to csv", "\n".join(typed))[1].splitlines())
    # The paper's own output has a space after the names, and a quotation mark in the wrong encoding.
    assert [row[:9] for row in rows] == [
        [cell.strip().replace("Ô", "‘") for cell in row] for row in csv.reader(expected)
    ]


@pytest.mark.parametrize("name", registry.SHIPPED)
@pytest.mark.parametrize("file_name", ["download", "misnamed.ris"])
def test_a_bibliography_is_recognised_by_its_content(convert, name, file_name):
    assert convert(f"refs.bib --to {name} -o {file_name}")[0] == 0
    assert list(map(content, loading.load(Path(file_name)).references)) == list(map(content, WORKS))


def test_an_output_named_like_a_format_is_that_format(convert):
    assert convert("refs.bib -o refs.ris")[0] == 0 and Path("refs.ris").read_bytes().startswith(b"TY  - JOUR")


def test_pasted_text_may_be_typed_references_or_a_format():
    for text in (JOURNAL, "TY  - JOUR\nTI  - Salt and light on ferries\nER  -"):
        (reference,) = loading.load_text(text, "Pasted").references
        assert reference.fields["title"] == "Salt and light on ferries"


def test_typed_references_mixed_with_bibtex_are_never_dropped_silently():
    entry = "@book{a,\n  title = {Tides, and the many ways of them},  year = 1999\n}\n"
    mostly_bibtex = loading.load_text(f"{entry}{JOURNAL}\n{entry}", "Pasted")
    assert [(problem.line, problem.text) for problem in mostly_bibtex.problems] == [(4, JOURNAL)]
    mostly_typed = loading.load_text(f"{entry}\nReferences\n{JOURNAL}\n{PERIODICAL}", "Pasted")
    assert mostly_typed.references[0].original == JOURNAL and "read as text" in str(mostly_typed.problems[0])


@pytest.mark.parametrize("name", ["work.docxcite", "work.json"])
def test_a_project_file_is_an_input(convert, name):
    save_project(Path(name), Contents((*WORKS, FAILED)))
    assert convert(f"{name} -o out --strict")[0] == 1
    assert FAILED.original in next(Path("out").glob("failed_*")).read_text(encoding="utf-8")


def test_a_documents_word_sources_are_read_on_request_or_when_it_has_no_list(convert):
    word_file("both.docx", "References", JOURNAL, sources=WORKS)
    word_file("bare.docx", "Only some prose.", sources=WORKS)
    counts = [
        len(json.loads(convert(f"{given} --to csl")[1]))
        for given in ("both.docx", "both.docx --from sources", "bare.docx")
    ]
    assert counts == [1, len(WORKS), len(WORKS)]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("gone.docx", None, "no such file"),
        ("empty.bib", b"", "empty"),
        ("cut.docx", b"PK\x03\x04 and no more", "cut short"),
        ("cut.xlsx", b"PK\x03\x04 and no more", "damaged"),
        ("text.xlsx", b"Some words", "not an .xlsx workbook"),
        ("paper.docx", b"%PDF-1.7", "PDF"),
        ("paper.bib", b"%PDF-1.7", "PDF"),
        ("~$thesis.docx", b"\x05Owner", "lock file"),
        ("secret.docx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("prose.txt", b"Dear Ann,\nThe boat is late.", "no reference list"),
        ("prose.bib", b"Dear Ann,\nThe boat is late.", "no references"),
        ("other.json", b"Dear Ann", "not CSL-JSON"),
        ("other.xml", b"<html/>", "neither Word sources nor BibTeX"),
        ("found.txt", b"<1>\nAuthor\n  Lee, Ann", "Ovid's text export"),
        ("library.enl", b"\x00\x08\xff", "an EndNote library"),
        ("cut.xml", b"<Sources><Source>", "damaged at line 1"),
    ],
)
def test_unusable_input_gets_one_line_and_no_output(convert, name, data, cause):
    if data is not None:
        Path(name).write_bytes(data)
    status, _, messages = convert(f"{name} -o out")
    assert (status, messages.count("\n"), Path("out").exists()) == (2, 1, False)
    assert messages.startswith(f"docxcite: {name}: ") and cause in messages


def test_a_bad_file_in_a_batch_does_not_cost_the_others(convert):
    status, out, messages = convert("gone.docx refs.bib --to csl")
    assert (status, len(json.loads(out))) == (2, len(WORKS)) and "gone.docx" in messages


def test_a_fault_of_ours_in_one_file_does_not_cost_the_others(convert, monkeypatch, home):
    monkeypatch.setattr(loading, "parse_entries", lambda *_, **__: 1 / 0)
    status, out, messages = convert("list.txt refs.bib --to csl")
    assert (status, len(json.loads(out))) == (70, len(WORKS)) and "list.txt: a fault in docxcite" in messages
    assert "ZeroDivisionError" in (home / "docxcite.log").read_text(encoding="utf-8")


def test_on_windows_a_pattern_stands_for_its_files_but_not_for_words_lock_files(convert, monkeypatch):
    Path("refs.bib").rename("[old] a.bib")
    Path("~$[old] b.bib").write_bytes(b"\x05Owner")
    monkeypatch.setattr("docxcite.cli.convert.sys", SimpleNamespace(platform="win32"))
    status, out, _ = convert("*[old]*.bib --to csl")
    assert (status, len(json.loads(out))) == (0, len(WORKS))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("@misc{a, title = {T}, author = {A. Lee, B. Berg}}", "commas between them"),
        ("@misc{a, title = {T}, crossref = {gone}}", "“gone” is not in the file"),
        ("@misc{a, year = 2020}", "no title, names or other text"),
        ("TY  - BOOK\nAU  - Lee & Berg\nER  -", "split into names another way"),
        ('[{"title": "T", "author": "Lee, A. and Berg, B."}]', "several names"),
        ("Author,Year,Title\nNia Abara,2020,T", "could be an organisation"),
        ("Author,Year,Title,Type\nPlato,2020,T,Scroll", "“Scroll” is not a known type"),
        ("<Sources><Source><Tag>Placeholder1</Tag></Source></Sources>", "no title, names or other text"),
    ],
)
def test_an_imported_record_that_cannot_be_right_is_not_marked_ok(text, reason):
    (reference,) = loading.load_text(text, "Pasted").references
    assert reference.status is Status.REVIEW and reason in reference.doubts[0].reason


def test_a_broken_entry_is_reported_and_is_a_finding_only_when_strict(convert):
    Path("broken.bib").write_text("@book{a, title = {A}}\n@book{b, title = {B}\n", encoding="utf-8")
    status, _, messages = convert("broken.bib --to ris")
    assert status == 0 and "broken.bib, line 2: " in messages
    assert [convert(f"{name}.bib --to ris --strict")[0] for name in ("broken", "refs")] == [1, 0]


def test_a_guessed_encoding_is_told(convert):
    Path("old.bib").write_bytes("@book{a, title = {Über die Fähren}}".encode("cp1252"))
    _, out, messages = convert("old.bib --to csl")
    assert "Über die Fähren" in out and "docxcite: old.bib: it is not UTF-8" in messages


def test_a_named_file_is_replaced_but_an_input_never(convert):
    before = Path("refs.bib").read_bytes()
    status, _, messages = convert("list.txt ./refs.bib --force --to bibtex -o refs.bib")
    assert (status, Path("refs.bib").read_bytes()) == (2, before) and "also an input" in messages
    assert convert("list.txt --to bibtex -o refs.bib")[0] == 0 and Path("refs.bib").read_bytes() != before
    assert sorted(map(str, Path().iterdir())) == ["list.txt", "refs.bib"]


@pytest.mark.parametrize(
    ("name", "held", "to"),
    [("a.xml", "x", "sources"), ("a.xml", "<b:Sources/>", "csl"), ("a.docx", "x", "csv"), ("a.docxcite", "x", "csl"),
     ("a.json", '{"format": "docxcite project"}', "csl")],
)  # fmt: skip
def test_sources_documents_and_projects_are_replaced_only_by_force(convert, name, held, to):
    Path(name).write_text(held, encoding="utf-16")
    status, _, messages = convert(f"refs.bib --to {to} -o {name}")
    assert (status, Path(name).read_text(encoding="utf-16")) == (2, held) and "--force" in messages
    assert convert(f"refs.bib --to {to} -o {name} --force")[0] == 0 and b"Tides" in Path(name).read_bytes()
    assert convert(f"refs.bib --to {to} -o {name}")[0] == 0  # the same content again


@pytest.mark.parametrize(
    "arguments",
    [
        "-o list.txt/inside",
        "-o list.txt",
        "-o new.docx",
        "--to csl -o .",
        "--to word",
        "--from word",
        "-o " + "n" * 300,
    ],
)
def test_an_unusable_output_or_format_gets_one_line(convert, arguments):
    status, _, messages = convert(f"refs.bib {arguments}")
    assert (status, messages.count("\n")) == (2, 1)


def test_duplicates_are_merged_only_on_request(convert):
    _, out, messages = convert("refs.bib refs.bib --to csl --dedupe")
    assert len(json.loads(out)) == len(WORKS) and "Merged 2 entries" in messages
    assert "same key" in convert("refs.bib refs.bib --to csl")[2]


def test_a_periodical_is_asked_about_once_and_the_answer_is_remembered(convert):
    Path("doubt.txt").write_text("\n".join(map(PERIODICAL.format, ("first", "last"))), encoding="utf-8")

    def kinds(arguments, typed=""):
        _, out, messages = convert(f"doubt.txt --to csl {arguments}", typed)
        return {(item["type"], item["custom"]["status"]) for item in json.loads(out)}, messages.count("3. Newspaper")

    assert kinds("--ask-all", "q\n") == ({("article-journal", "review")}, 1)
    assert kinds("--ask-all", "seven\n2\n") == ({("article-magazine", "ok")}, 1)
    assert kinds("--ask") == kinds("") == ({("article-magazine", "ok")}, 0)


def test_an_entry_in_doubt_is_shown_and_can_be_confirmed_or_skipped(convert):
    doubtful = [
        replace(each, status=Status.REVIEW, doubts=(Doubt.from_reason("title", "It is short."),)) for each in WORKS[:2]
    ]
    save_project(Path("work.docxcite"), Contents(tuple(doubtful)))
    _, out, messages = convert("work.docxcite --to csl --ask", "\n1\n")
    assert [item["custom"]["status"] for item in json.loads(out)] == ["review", "ok"]
    assert "2 of 2: Tides\nIt is short.\n  1. Book\n" in messages


def test_the_engine_and_a_faulty_tree_reach_the_parser(convert):
    assert "Salt and light" in convert("list.txt --to csl --engine tagger")[1]
    status, _, messages = convert("list.txt list.txt --tree gone.toml")
    assert (status, messages.count("gone.toml")) == (2, 1)


def test_the_master_list_alone_is_written_when_no_other_output_is_named(convert):
    status, _, messages = convert("refs.bib --master-list Word/Sources.xml")
    assert (status, sorted(map(str, Path().iterdir()))) == (0, ["Word", "list.txt", "refs.bib"])
    assert "Added 6 references" in messages


def test_a_reference_that_only_looks_like_one_in_the_master_list_is_named(convert):
    convert("refs.bib --master-list Sources.xml")
    Path("more.ris").write_bytes(
        registry.by_name("ris").write(
            [WORKS[0].with_field("title", "Salt and light: 50% of DNA in Baltic ferries"), WORKS[1]]
        )
    )
    skipped = [line for line in convert("more.ris --master-list Sources.xml")[2].splitlines() if "Skipped" in line]
    assert skipped[0].startswith("Skipped “Müller, 2020, Salt") and skipped[1].startswith("Skipped 2 references")


def test_another_package_can_add_a_format_and_a_reader(convert, tmp_path, monkeypatch):
    Path("extra-1.dist-info").mkdir()
    Path("extra-1.dist-info/METADATA").write_text("Name: extra\nVersion: 1\n", encoding="utf-8")
    points = (
        "[docxcite.formats]\ntitles = extra_formats\nbroken = gone\n[docxcite.readers]\nrev = extra_formats:backwards\n"
    )
    Path("extra-1.dist-info/entry_points.txt").write_text(points, encoding="utf-8")
    Path("extra_formats.py").write_text(
        "def write(items): return '\\n'.join(item['title'] for item in items).encode()\n"
        "def read(data): return [{'title': line} for line in data.decode().splitlines()]\n"
        "def backwards(path): return path.read_text()[::-1]\n",
        encoding="utf-8",
    )
    monkeypatch.syspath_prepend(tmp_path)
    Path("list.rev").write_text(JOURNAL[::-1], encoding="utf-8")
    assert convert("list.rev -o out.titles")[0] == 0
    assert "TI  - Salt and light on ferries" in convert("out.titles --to ris")[1]
    status, _, messages = convert("refs.bib --to broken")
    assert status == 2 and "plug-in gone" in messages


def test_converting_to_one_format_loads_no_other_and_no_window():
    unwanted = "tkinter flask openpyxl citeproc docx lark rapidfuzz docxcite.styles " + " ".join(
        f"docxcite.formats.{name}" for name in ("bibtex", "sources", "table", "plugins")
    )
    script = (
        "import sys; from docxcite.cli import main; main(['convert', 'list.txt', '--to', 'csl', '-o', 'out.json']); "
        f"print(*set({unwanted.split()}) & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "" and Path("out.json").exists()

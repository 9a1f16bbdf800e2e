"""docs/reference/python.md promises all of this to other programs."""

import inspect
import io
import json
import subprocess
import sys

import docx
import pytest

import docxcite
from docxcite.cli import main

ENTRY = "Okafor, C. (2014). The price of a minute. Journal of Coastal Transport, 22(3), 141-163."


def test_the_documented_names_and_arguments_exist():
    assert {"DocxciteError", "Result", "__version__", "dumps", "load", "loads"} <= set(docxcite.__all__)
    inspect.signature(docxcite.load).bind(path="a", engine="both", trees=())
    inspect.signature(docxcite.loads).bind(text="a", engine="both", trees=())
    inspect.signature(docxcite.dumps).bind(items=[], format="csl")
    assert not hasattr(docxcite, "nothing")


def test_load_gives_what_convert_writes(fixtures, tmp_path):
    assert main(["convert", str(fixtures / "sample.docx"), "--to", "csl", "-o", str(tmp_path / "out.json")]) == 0
    result = docxcite.load(str(fixtures / "sample.docx"))
    assert result == docxcite.Result(json.loads((tmp_path / "out.json").read_text(encoding="utf-8")), [])
    assert len(result.items) > 10


def test_load_reads_an_open_document_with_its_unsaved_changes_and_leaves_it_as_it_is(fixtures):
    document = docx.Document(str(fixtures / "sample.docx"))
    saved = docxcite.load(fixtures / "sample.docx").items
    last = next(each for each in document.paragraphs if each.text == saved[-1]["custom"]["original"])
    last.insert_paragraph_before(ENTRY.replace("minute", "second"), last.style)

    def state():
        return {part.partname: (part.blob, part.rels.xml) for part in document.part.package.iter_parts()}

    before, result = state(), docxcite.load(document)
    titles = [item["title"] for item in saved]
    assert [item["title"] for item in result.items] == [*titles[:-1], "The price of a second", titles[-1]]
    assert {item["custom"]["source"] for item in result.items} == {"document"}
    assert state() == before
    assert docxcite.load(docx.Document()).problems[0].startswith("document: no reference list")


def test_standard_input_has_the_name_that_convert_gives_it(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ENTRY.encode()), encoding="utf-8"))
    assert [item["custom"]["source"] for item in docxcite.load("-").items] == ["standard input"]


@pytest.mark.parametrize("engine", ["tree", "tagger", "both"])
def test_one_typed_entry_goes_to_bibtex_and_back(engine):
    (item,) = docxcite.loads(ENTRY, engine=engine).items
    assert item["custom"] == {"original": ENTRY, "status": "ok", "source": "text"}
    (again,) = docxcite.loads(docxcite.dumps([item], "bibtex").decode()).items
    assert (again["title"], again["page"]) == ("The price of a minute", "141-163")
    assert again["author"] == [{"family": "Okafor", "given": "C."}]


def test_a_broken_entry_and_a_missing_list_are_problems():
    result = docxcite.loads("@book{a, title={Kept}}\n\n@book{b, title={Open\n\n@book{c, title={Also kept}}")
    assert [item["title"] for item in result.items] == ["Kept", "Also kept"]
    assert "line 3" in result.problems[0]
    nothing = docxcite.loads("It was a quiet morning at the harbour.")
    assert nothing.items == []
    assert "no reference list" in nothing.problems[0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: docxcite.load("absent.docx"), "no such file"),
        (lambda: docxcite.load(io.BytesIO()), "a path or a python-docx Document"),
        (lambda: docxcite.loads(ENTRY, engine="magic"), "no engine called"),
        (lambda: docxcite.loads(ENTRY, trees="absent.toml"), "absent.toml"),
        (lambda: docxcite.dumps([], "wordstar"), "no format called"),
    ],
)
def test_bad_input_raises_the_one_error(call, cause):
    with pytest.raises(docxcite.DocxciteError, match=cause):
        call()


@pytest.mark.parametrize("text", [ENTRY, "@book{a, title={Tides}}"])
def test_text_is_read_without_python_docx(text):
    code = "import sys, docxcite; print(len(docxcite.loads(sys.argv[1]).items), 'docx' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, text], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["1", "False"]


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, docxcite; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "docxcite" in loaded
    assert not {"numpy", "lxml", "regex", "tkinter", "flask"} & set(loaded)

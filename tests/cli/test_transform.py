import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from docxcite.cli import main
from docxcite.files.locks import locked
from docxcite.formats.bibtex import scan
from docxcite.xbib import in_files
from tests.read.build import heading, p, write_docx

SMART = "go order (enable smart_filter);"


@pytest.fixture
def folder(tmp_path, fixtures, monkeypatch):
    shutil.copy(fixtures / "messy.bib", tmp_path / "in.bib")
    shutil.copy(fixtures / "tidy.xbib", tmp_path / "s.xbib")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def transform(folder, script, *arguments):
    if script is not None:
        (folder / "s.xbib").write_text(script, encoding="utf-8")
    return main(["transform", "s.xbib", *arguments])


def keys(path):
    return [record.key for record in scan(path.read_text(encoding="utf-8"), "out")[0]]


def test_the_example_script_writes_its_output_and_reports_the_keys(folder, capsys):
    assert transform(folder, None, "in.bib", "out.bib") == 0
    assert keys(folder / "out.bib") == ["alvarez-2009", "brandt-etal-2018", "okafor-lind-2014", "proceedings-2018"]
    assert "key okafor-again -> okafor-lind-2014" in capsys.readouterr().err


@pytest.mark.skipif(not shutil.which("bibtex"), reason="needs bibtex")
def test_bibtex_prints_the_same_list_after_a_change_of_layout(folder):
    transform(folder, "go format (set string_identifier to quotes, set line_wrap to 30);", "in.bib", "out.bib")
    for name in ("in", "out"):
        (folder / f"{name}.aux").write_text(f"\\citation{{*}}\n\\bibstyle{{plain}}\n\\bibdata{{{name}}}\n")
        subprocess.run(["bibtex", name], check=True, capture_output=True)
    assert b"Salt wedges" in (folder / "out.bbl").read_bytes().replace(b"salt", b"Salt")
    assert (folder / "out.bbl").read_bytes() == (folder / "in.bbl").read_bytes()


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
@pytest.mark.parametrize("script", [None, "go order (action filter none);", "field 'publisher' remove;"])
def test_diff_writes_nothing_and_is_a_patch_that_gives_the_output(folder, capsys, script):
    assert transform(folder, script, "in.bib", "out.bib", "--diff") == 0
    assert not (folder / "out.bib").exists()
    diff = capsys.readouterr().out.encode()
    transform(folder, script, "in.bib", "out.bib")
    subprocess.run(["patch", "in.bib"], input=diff, check=True, capture_output=True)
    assert (folder / "in.bib").read_bytes() == (folder / "out.bib").read_bytes()


@pytest.mark.parametrize(
    ("script", "arguments", "cause"),
    [
        ("field 'a' remov;", ["in.bib", "out.bib"], 's.xbib, line 1, column 11: "remov" is not a field action'),
        (SMART, ["in.bib", "out.bib"], "needs to know what is cited"),
        (SMART, ["in.bib", "out.bib", "in.bib"], "it cites nothing"),
        (SMART, ["in.bib", "thesis.docx"], "would be overwritten"),
        ("", ["in.bib", "s.xbib"], "would be overwritten"),
        ("", ["in.bib"], "output file is not named"),
        ("", ["absent.bib", "out.bib"], "no such file"),
        ("field a remove;", ["s.xbib", "out.bib"], "no BibTeX entry"),
        ("go order (action filter none);", ["in.bib", "in.bib"], "would leave no entry"),
        ('input "in.bib"; output "notes.txt";', [], "has to be a .bib file"),
    ],
)
def test_unusable_input_is_explained_and_nothing_is_written(folder, fixtures, capsys, script, arguments, cause):
    assert transform(folder, script, *arguments) == 2
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert sorted(path.name for path in folder.iterdir()) == ["in.bib", "s.xbib"]
    assert (folder / "in.bib").read_bytes() == (fixtures / "messy.bib").read_bytes()


def test_a_script_may_name_its_own_files(folder):
    assert transform(folder, 'input "in.bib"; go order (action filter (\'alvarez\')); output "new.bib";') == 0
    assert keys(folder / "new.bib") == ["alvarez"]


def test_faults_fail_only_a_strict_run(folder):
    script = "field 'year' remove; go content (enable validate);"
    assert [transform(folder, script, "in.bib", "out.bib", *flag) for flag in ([], ["--strict"])] == [0, 1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_line_ends_stay(folder, encoding):
    text = "@book{k,\r\n    author = {Jörg Müller},\r\n    title = {Über die Küste},\r\n}\r\n"
    (folder / "in.bib").write_bytes(text.encode(encoding))
    transform(folder, "field 'author' abbreviate;", "in.bib", "in.bib")
    assert (folder / "in.bib").read_bytes() == text.replace("Jörg", "J.").encode(encoding)


def test_a_byte_that_could_not_be_written_back_stops_the_run(folder, capsys):
    damaged = "@book{k,\n title = {Über Küsten X}}".encode().replace(b"X", b"\x81")
    (folder / "in.bib").write_bytes(damaged)
    assert transform(folder, "", "in.bib", "in.bib") == 2
    assert "in.bib, line 2: " in capsys.readouterr().err and (folder / "in.bib").read_bytes() == damaged


@pytest.mark.parametrize(
    ("aux", "expected"),
    [
        ("\\relax\n\\citation{alvarez, okafor14}\n% \\citation{Brandt}\n\\bibcite{icls18}{1}", ["okafor14", "alvarez"]),
        ("\\abx@aux@cite{0}{Brandt}\\abx@aux@cite{alvarez}", ["Brandt", "alvarez", "icls18"]),
        ("\\@input{one.aux}\\@input{absent.aux}", ["okafor-again"]),
        ("\\citation{*}", ["okafor14", "Brandt", "okafor-again", "alvarez", "icls18"]),
    ],
)
def test_smart_filter_keeps_what_an_aux_file_cites(folder, aux, expected):
    (folder / "paper.aux").write_text(aux)
    (folder / "one.aux").write_text("\\citation{okafor-again}\\@input{paper.aux}")
    assert transform(folder, SMART, "in.bib", "out.bib", "paper.aux") == 0
    assert keys(folder / "out.bib") == expected


LIST = [
    "Okafor, N. A., & Lind, P.-O. (2014). Tidal mixing in shallow Baltic lagoons. Coastal Physics, 12, 153-160.",
    "Álvarez, É. (2009). Estuaries of the South. Wiley.",
    "Roy, A. (2001). The shape of sand. Tide Books.",
]


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("Rivers end (Álvarez, 2009; Roy, 2001).", LIST),
        ("Rivers end [2], [3].", [f"[{number}] {entry}" for number, entry in enumerate(LIST, 1)]),
        ("As Álvarez (2009) shows, rivers end (Roy, 2001).", []),
    ],
)
def test_smart_filter_keeps_what_a_word_document_cites(folder, capsys, text, entries):
    write_docx(folder / "paper.docx", p(text), *([heading("References")] if entries else []), *map(p, entries))
    assert transform(folder, SMART, "in.bib", "out.bib", "paper.docx") == 0
    assert keys(folder / "out.bib") == ["alvarez"]
    assert capsys.readouterr().err.count("which no entry matches") == 1


@pytest.mark.parametrize("name", ["in.bib", "work.docxcite"])
def test_what_stood_at_the_output_is_kept_once(folder, capsys, name):
    (folder / "work.docxcite").write_bytes(b"a project")
    before = (folder / name).read_bytes()
    for script in ("", "field 'year' remove;", "field 'title' remove;"):
        assert transform(folder, script, "in.bib", name) == 0
    (backup,) = folder.glob("*-backup*")
    assert (backup.read_bytes(), backup.suffix) == (before, (folder / name).suffix)
    assert capsys.readouterr().err.count(f"kept as {backup.name}") == 1


def test_a_record_that_the_server_adds_during_a_run_in_place_is_not_lost(folder, monkeypatch):
    library, clean, additions = folder / "in.bib", in_files.transform, []

    def add():
        with locked(library):
            library.write_bytes(library.read_bytes() + b"\n@book{new, title = {Tides}}\n")

    def clean_while_the_server_adds(*arguments):
        additions.append(pool.submit(add))
        wait(additions, timeout=0.2)
        return clean(*arguments)

    monkeypatch.setattr(in_files, "transform", clean_while_the_server_adds)
    with ThreadPoolExecutor() as pool:
        assert transform(folder, None, "in.bib", "in.bib") == 0
    additions[0].result()
    assert {"alvarez-2009", "new"} < set(keys(library))

"""Every field of every stored version. The files of version 1 were written by that release, and never change."""

import json
import shutil
from dataclasses import fields, replace
from pathlib import Path

import pytest

from docxcite.app.settings import Settings, load_settings
from docxcite.library import project
from docxcite.library.answers import Answer, load_answers
from docxcite.library.intentions import Anchor, Decision, Fate, FateKind, Sorting
from docxcite.model import (
    Candidate,
    Date,
    Doubt,
    DoubtKind,
    Entry,
    FieldSpan,
    Person,
    Place,
    Reference,
    Status,
    StyledText,
)  # fmt: skip
from docxcite.parse.tree.nodes import Node
from docxcite.parse.tree.storage import encode_tree, parse_tree, read_tree
from docxcite.server.accounts import Accounts, Password
from docxcite.word.rewriting import record

TYPED = "7. Berg, A., Jr., Tide Office, et al. (2019b, March 4). Salt roads. Harbour Light, 2nd series, 45-67."
FULL = Reference(
    type="article-magazine",
    fields={"title": "Salt roads", "container-title": "Harbour Light", "page": "45-67", "note": "2nd series"},
    names={
        "author": (Person("Berg", "A.", "Jr."), Person(literal="Tide Office")),
        "editor": (Person("van Dam", "Els"),),
    },
    et_al=frozenset({"author"}),
    issued=Date(year=2019, month=3, day=4, suffix="b"),
    accessed=Date(year=2020, season="Spring", literal="2020-2021"),
    key="berg2019b",
    extra={"bibtex:shelf": "blue", "docxcite:@distinct": "m1"},
    entry=Entry(
        StyledText(TYPED, italic=((68, 81),), underline=((56, 66),), bold=((0, 2),), superscript=((84, 86),)),
        source="thesis.docx",
        label="7.",
        start=3,
        annotation="Read twice.",
        places=(Place(paragraph=11, start=0, end=56), Place(paragraph=12, start=0, end=45)),
        list_number=1,
        warning=DoubtKind.MAY_BE_TWO,
    ),
    status=Status.REVIEW,
    doubts=(
        Doubt("", DoubtKind.MAY_BE_TWO),
        Doubt.of(DoubtKind.PERIODICAL, "type", name="Harbour Light", key="harbourlight"),
        Doubt.of(DoubtKind.LEFT_OVER, "note", text="2nd series"),
        Doubt.of(DoubtKind.HOLDS_ANOTHER_FIELD, "container-title", type="article-magazine"),
        Doubt.of(DoubtKind.OTHER_FIELD, "title", text="roads", read="title", rival="periodical"),
        Doubt.of(DoubtKind.UNLIKELY_YEAR, "issued", year=2999),
        Doubt.of(DoubtKind.IN_WORDS, "page", text="Ask the librarian."),
    ),
    spans=(FieldSpan("author", 3, 37), FieldSpan("title", 56, 66)),
    origin="tagger",
    candidates=(Candidate(type="book", spans=(FieldSpan("title", 56, 81),), origin="tree:book"),),
    closest_node="articles",
    reviewed=True,
    edited=True,
    id="0a1b2c3d",
)
# Version 1 holds this one with its accents apart from their letters.
ACCENTED = Reference(
    type="book",
    fields={"title": "Ébbe und Flut", "publisher": "Köster"},
    names={"author": (Person("Müller", "É."),)},
    issued=Date(2001),
    entry=Entry(
        StyledText("Müller, É. (2001). Ébbe und Flut. Kiel: Köster.", ((19, 32),)),
        "thesis.docx",
        places=(Place(13, 0, 51),),
    ),
    spans=(FieldSpan("author", 0, 10), FieldSpan("title", 19, 32), FieldSpan("publisher", 40, 46)),
    origin="tagger",
    id="4e5f",
)
FULL_2 = replace(
    FULL,
    original_date=Date(1921),
    formatting={"note": StyledText("2nd series", italic=((4, 10),), superscript=((1, 3),), subscript=((0, 1),))},
    other_entries=(Entry(StyledText("Berg, Salt roads."), "thesis.docx", places=(Place(40, 0, 17),)),),
)
ANSWERS = {"tidetables": Answer(name="Tide Tables", type="article-newspaper")}


@pytest.fixture
def stored(fixtures):
    return fixtures / "stored"


def as_recorded(reference):
    unread = {"entry": None, "spans": (), "origin": "", "candidates": (), "closest_node": "", "other_entries": ()}
    return replace(reference, **unread, reviewed=False, edited=False)


def test_the_fullest_example_leaves_no_attribute_at_its_default():
    for value, blank in ((FULL_2, Reference(id="")), (FULL_2.entry, Entry(StyledText()))):
        assert [each.name for each in fields(value) if getattr(value, each.name) == getattr(blank, each.name)] == []


@pytest.mark.parametrize(("name", "first"), [("project-1-every-key", FULL), ("project-2", FULL_2)])
def test_every_key_of_a_project(stored, fixtures, name, first):
    contents, copy_of = project.load_copy(stored / f"{name}.docxcite")
    assert contents.references == (first, ACCENTED)
    assert [each.id for each in contents.references] == ["0a1b2c3d", "4e5f"]
    assert contents.documents["thesis.docx"].samefile(fixtures / "sample.docx")
    assert (contents.answers, copy_of) == (ANSWERS, Path("C:\\Theses\\thesis.docxcite"))


def test_every_key_of_what_the_author_wants_done_in_a_document(stored, tmp_path):
    project.save_project(tmp_path / "again.docxcite", project.load_project(stored / "project-2.docxcite"))
    contents = project.load_project(tmp_path / "again.docxcite")
    caption = Reference(entry=Entry(StyledText("Figure 3. Salt."), "thesis.docx"))
    assert contents.fates == {
        "4e5f": Fate(FateKind.ADDED, "thesis.docx", list_number=1),
        "6a": Fate(FateKind.NO_REFERENCE, "thesis.docx", reference=caption),
    }
    anchor = Anchor("thesis.docx", before="as in", text="[1, 4]", after="above", repeat=1)
    assert contents.decisions == {anchor: Decision(anchor, is_citation=True, works=("", "4e5f"))}
    assert contents.sortings == (Sorting("thesis.docx", list_number=1, by_citation=True),)


def test_a_fate_that_would_remove_a_reference_of_the_library_is_dropped():
    fates = {"a": {"kind": "removed", "document": "a.docx"}}
    stored = {"format": "docxcite project", "version": 2, "references": [{"id": "a"}], "fates": fates}
    assert project.decode_project(json.dumps(stored).encode(), Path("a")).fates == {}


def test_a_project_away_from_its_document_keeps_the_whole_path(stored, tmp_path):
    moved = project.load_project(Path(shutil.copy(stored / "project-1-every-key.docxcite", tmp_path)))
    assert moved.documents == {"thesis.docx": Path("C:\\Theses\\thesis.docx")}


def test_what_is_written_now_is_version_2_to_the_letter(stored):
    """If this fails, the format has changed: give it a new version, a migration and a fixture."""
    for name, format in (("project-2.docxcite", project._FORMAT), ("record-2.json", record.FORMAT)):
        data = (stored / name).read_bytes()
        assert format.encode(format.decode(data, name)) == data


def leaves(stored, path=()):
    members = stored.items() if isinstance(stored, dict) else enumerate(stored) if isinstance(stored, list) else None
    if members is None:
        return {path: stored}
    return {at: leaf for key, each in members for at, leaf in leaves(each, (*path, key)).items()}


@pytest.mark.parametrize(
    ("name", "format"), [("project-1.docxcite", project._FORMAT), ("record-1.json", record.FORMAT)]
)
def test_no_value_of_an_ordinary_file_of_version_1_is_lost_on_saving(stored, name, format):
    data = (stored / name).read_bytes()
    value = format.decode(data, name)
    before, after = leaves(json.loads(data)), leaves(json.loads(format.encode(value)))
    assert (before.pop(("version",)), after[("version",)]) == (1, 2)
    for path, leaf in before.items():
        if "doubts" in path:
            assert getattr(value.references[path[1]].doubts[path[3]], path[4]) == leaf
        else:
            assert after.get(path, "") == leaf


@pytest.mark.parametrize(("name", "first"), [("record-1-every-key", FULL), ("record-2", FULL_2)])
def test_every_key_of_a_rewritten_documents_record(stored, name, first):
    found = record.FORMAT.decode((stored / f"{name}.json").read_bytes(), name)
    assert found.entries == {
        "Berg,A.(2019b).Saltroads.": as_recorded(first),
        "Müller,É.(2001).ÉbbeundFlut.Kiel:Köster.": as_recorded(ACCENTED),
    }
    assert (found.citations, found.style) == ({"(Müller, 2011)": "It fits several entries."}, "APA 7 (en-US)")
    assert found.settled == {"(Berg et al., 2019b)", "(Müller, 2001)"}


def test_every_key_of_the_answers_settings_and_accounts(stored, home):
    for name in ("answers", "settings"):
        shutil.copy(stored / f"{name}-1.json", home / f"{name}.json")
    assert load_answers() == ANSWERS
    assert load_settings() == Settings(
        theme="dark", size=150, recent=("thesis.docx",), preview_style="ieee", export_formats=("ris",),
        ask_on_opening=False, ask_all=True,
    )  # fmt: skip
    digest = json.loads((stored / "accounts-1.json").read_bytes())["accounts"]["example"]["hash"]
    password = Password(salt="0e8c189777ca369d38c74174e44f1dc5", hash=digest, n=32768, r=8, p=3)
    assert Accounts(stored / "accounts-1.json").read() == {"example": password}


def test_every_key_of_a_tree(stored):
    tree = read_tree(stored / "tree-1-every-key.toml")
    assert tree.fragments == {"code": r"[A-Z]{2,4}-\d+"}
    assert tree.nodes[1] == Node(
        name="memo", pattern=r"(?<author>.+) \s/\s (?<title>.+)", under=("memos",), about="Our memos", match="all",
        type="report", cues={"title": "italic"}, mentions={"text": "report"}, avoids={"title": "thesis"},
        has=("number",), lacks=("URL",), stop="matched", learned=True,
        examples=("MEMO {number NRI-7} / {author Okafor, C.} / <i>{title Salt report}</i>",),
    )  # fmt: skip
    assert all(getattr(tree.nodes[1], each.name) for each in fields(Node))
    assert encode_tree(tree) == (stored / "tree-1-every-key.toml").read_bytes()
    ordinary = read_tree(stored / "tree-1.toml")
    assert parse_tree(encode_tree(ordinary).decode()) == ordinary


@pytest.mark.parametrize(
    ("field", "sentence", "doubt"),
    [
        ("title", "“Title” is required, and is empty.", Doubt.of(DoubtKind.MISSING, "title", type="document")),
        ("author", "“Inventors” is required, and is empty.", Doubt.of(DoubtKind.MISSING, "author", type="patent")),
        ("editor", "The editors could be split into names another way.", Doubt("editor", DoubtKind.NAMES_SPLIT)),
    ],
)
def test_a_sentence_of_version_1_becomes_a_kind(field, sentence, doubt):
    old = {
        "format": "docxcite project",
        "version": 1,
        "references": [{"doubts": [{"field": field, "reason": sentence}]}],
    }
    assert project.decode_project(json.dumps(old).encode(), Path("a")).references[0].doubts == (doubt,)


def test_a_key_that_is_not_understood_survives_a_save(tmp_path):
    path = tmp_path / "a.docxcite"
    reference = {"id": "a", "colour": "red", "issued": {"year": 2020, "era": ["CE"]}}
    documents = {"a.docx": {"path": "a.docx", "owner": "Ann"}}
    stored = {"format": "docxcite project", "version": 1, "references": [reference], "documents": documents, "to do": 3}
    path.write_text(json.dumps(stored), encoding="utf-8")
    for _ in range(2):
        project.save_project(path, project.load_project(path))
    saved = json.loads(path.read_bytes())
    assert saved["references"][0]["extra"] == {"project:colour": "red", "project:issued.era": '["CE"]'}
    assert (saved["version"], saved["to do"], saved["documents"]["a.docx"]["owner"]) == (2, 3, "Ann")

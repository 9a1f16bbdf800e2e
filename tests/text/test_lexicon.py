import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import docxcite
from docxcite.parse.tagger.knowledge import current_knowledge, saved_beside
from docxcite.parse.tree import vocabulary
from docxcite.text import lexicon

LANGUAGES = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in lexicon.LANGUAGES.glob("*.toml")}
WELSH = 'list_heading = "llyfryddiaeth"\nno_date = "dim dyddiad"\net_al = "ac eraill"\npublisher = "gwasg"\n'
# Run in a new process, since the lists are read once.
READ_WELSH = """
import json, docxcite
from docxcite.parse.tagger.knowledge import current_knowledge
from docxcite.parse.tagger import tag
from docxcite.model import Entry, StyledText
entry = "Llwyd, K. ac eraill (dim dyddiad). Tides and salt. London: Harbour Press."
print(json.dumps({
    "items": docxcite.loads("Llyfryddiaeth\\n" + entry).items,
    "next classes": current_knowledge().classes.get("gwasg"),
    "scores": tag([Entry(StyledText("Llwyd, K. (2019). Llanw. Bangor: Gwasg Gomer."), "")])[0].scores.tolist(),
}))
"""


def test_each_kind_is_explained_once_and_each_file_is_named_by_a_code():
    explained = re.findall(r"^\| `(\w+)` ", (lexicon.LANGUAGES / "README.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(explained) == list(lexicon.kinds())
    assert [code for code in LANGUAGES if not re.fullmatch("[a-z]{2,3}", code)] == []


def test_words_are_in_lower_case_with_no_final_stop():
    words = lexicon.loose_word_set(*lexicon.kinds())
    assert [word for word in words if word != word.lower() or word.endswith((".", "?")) or not word] == []


def test_a_language_that_has_months_has_twelve():
    assert {len(kinds["month"].split(",")) for kinds in LANGUAGES.values() if "month" in kinds} == {12}
    assert (lexicon.month_numbers()["mrz"], lexicon.numbered("number")["five"]) == (3, 5)


def test_an_ambiguous_word_counts_only_where_it_is_asked_for():
    assert "en" in lexicon.loose_word_set("and") - lexicon.word_set("and")
    assert not re.search(lexicon.any_of("et_al"), "Lee and Associates")


@pytest.mark.parametrize(
    ("names", "given"), [("Lee YM", "Y. M."), ("Lee VD", "V. D."), ("Lee, U. A.", "U. A."), ("Lee DKK", "D. K. K.")]
)
def test_initials_that_spell_a_word_for_et_al_are_kept(names, given):
    (item,) = docxcite.loads(f"{names} (2019). Tides and salt. London: Harbour Press.").items
    assert item["author"] == [{"family": "Lee", "given": given}]


def test_every_kind_that_a_tree_may_name_has_words():
    released = """month season and et_al in editor translator edition ordinal volume issue supplement page no_date
        in_press accessed available thesis report conference patent unpublished same_author see ibid particle suffix
        organisation publisher scholarly magazine newspaper place"""
    assert set(released.split()) <= set(vocabulary.kinds())
    assert [kind for kind in vocabulary.kinds() if re.fullmatch(vocabulary.pattern_for(kind), "")] == []


def test_a_language_is_added_by_one_file_which_leaves_the_taggers_features_alone(tmp_path):
    package = Path(docxcite.__file__).parent
    shutil.copytree(package, tmp_path / "docxcite")
    shutil.copytree(package.parent / "trees", tmp_path / "trees")

    def read():
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        command = [sys.executable, "-c", READ_WELSH]
        return json.loads(
            subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True).stdout
        )

    before = read()
    (tmp_path / "docxcite/text/languages/cy.toml").write_text(WELSH, encoding="utf-8")
    after = read()
    (item,) = after["items"]
    assert (item["author"], item["issued"]) == ([{"family": "Llwyd", "given": "K."}], {"literal": "dim dyddiad"})
    assert (before["next classes"], after["next classes"]) == (None, ["publisher"])
    assert after["scores"] == before["scores"]


def test_the_knowledge_that_the_trainer_saves_is_what_the_tagger_reads(tmp_path):
    knowledge = current_knowledge()
    knowledge.save_beside(tmp_path / "other.npz")
    assert saved_beside(tmp_path / "other.npz") == knowledge
    assert knowledge.classes["press"] == ["in_press", "publisher"]

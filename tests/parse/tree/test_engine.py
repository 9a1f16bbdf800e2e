import pytest

from docxcite.errors import DocxciteError
from docxcite.parse.tree import load_forest, user_tree_path, walk
from docxcite.parse.tree.forest import read_matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.storage import encode_tree, parse_tree, read_tree
from tests.parse.tree.reading import entry, fields, forest_of, match, readings

RUNAWAY = r"(?<title>(a|aa|a+)+)\1b"
ARTICLE = "Berg, A. (2001). Frost heave. Cold Ground, 4, 1-9."


def leaf(pattern, name="leaf", **more):
    return Node(name, pattern, type="book", **more)


def test_branches_take_text_from_either_end_and_every_matching_leaf_gives_a_candidate():
    forest = forest_of(
        Node("front", r"(?<author>\w+):\s"),
        Node("back", r",\s(?<issued>\d+)", ("front",), match="end"),
        Node("test", r"(?<note>ice)", ("back",), match="anywhere"),
        leaf("(?<title>.+)", "whole", under=("test",)),
        leaf(r"(?<title>\w+)\s(?<publisher>\w+)", "parted", under=("back",)),
        leaf(r"(?<title>\w+)", "short", under=("back",)),
    )
    assert readings(forest, "Berg: Thin ice, 1999") == {
        "user:front/back/test/whole": {"author": "Berg", "title": "Thin ice", "issued": "1999"},
        "user:front/back/parted": {"author": "Berg", "title": "Thin", "publisher": "ice", "issued": "1999"},
    }
    assert match(forest, entry("Berg: Thin, hard ice 1999")).closest == "front"


@pytest.mark.parametrize(
    ("stop", "text", "origins"),
    [("", "ab", ["first/b", "second"]), ("read", "ab", ["first/b"]), ("read", "ac", ["second"]), ("matched", "ac", [])],
)
def test_stop_skips_later_siblings(stop, text, origins):
    forest = forest_of(Node("first", "a", stop=stop), leaf("b", "b", under=("first",)), leaf(".+", "second"))
    assert list(readings(forest, text)) == [f"user:{origin}" for origin in origins]


@pytest.mark.parametrize(
    ("conditions", "matching", "other"),
    [
        ({"has": ("issued",)}, "1999 Ice", "Ice"),
        ({"has": ("URL issued",)}, "1999 Ice", "Ice"),
        ({"lacks": ("issued",)}, "Ice", "1999 Ice"),
        ({"mentions": {"text": "thesis report"}}, "A Working Paper", "A working papermill"),
        ({"mentions": {"_last": "place"}}, "Ice Berlin", "Berlin Ice"),
        ({"avoids": {"title": "publisher"}}, "Pressure", "Ice Press"),
        ({"cues": {"title": "italic"}}, "<i>Ice.</i> ", "<u>Ice</u>"),
        ({"cues": {"title": "emphasis"}}, "<u>Thin ice</u>", "Thin <u>ice</u>"),
        ({"cues": {"title": "bold"}}, "<b>Ice</b>", "Ice"),
    ],
)
def test_conditions_let_one_entry_through_and_not_the_other(conditions, matching, other):
    words = leaf(r"(?<title>.*?\b(?<_last>\w+))\.?", under=("year",), **conditions)
    forest = forest_of(Node("year", r"(?:(?<issued>\d+)\s)?"), words)
    assert fields(matching, forest)
    assert fields(other, forest) is None


def test_two_cues_each_find_their_stretch():
    forest = forest_of(leaf(r"(?<title>.+)\s(?<publisher>.+)\s(?<note>.+)", cues={"title": "italic", "note": "bold"}))
    assert fields("<i>a b</i> c d <b>e f</b>", forest) == {"title": "a b", "publisher": "c d", "note": "e f"}


def test_patterns_are_verbose_and_use_fragments_and_word_lists():
    node = leaf("(?<issued> {words:month} \\s {year} )  # {no fragment}\n [ #] (?<title>{own}{2}\\p{Lu})")
    assert fields("MÄRZ 1999#ababC", forest_of(node, fragments={"own": "a b"})) == {
        "issued": "MÄRZ 1999",
        "title": "ababC",
    }


@pytest.mark.parametrize(
    ("node", "message"),
    [
        (leaf("(a"), r"missing \)"),
        (leaf("[a"), "never closed"),
        (leaf("{nope}"), "no fragment"),
        (leaf("{words:nope}"), "no fragment"),
        (leaf("{loop}"), "contains itself"),
        (leaf("{f20}"), "longer than"),
        (leaf("(?<titel>a)"), "not a field"),
        (leaf("a", cues={"title": "italic"}), "no such group"),
        (leaf("a", avoids={"title": "place"}), "no such group"),
        (leaf("((a{999}){999}){999}"), "repeats too much"),
        (leaf("a{ 99999999999999999999 }"), "repeats too much"),
        (leaf("(?:a{999})(?i){999}"), "repeats too much"),
        (leaf("(" * 30 + "a" + ")+" * 30), "repeats too much"),
        (leaf("(" * 500 + ")" * 500), "nested"),
        (leaf("(?V1)a"), "cannot be set"),
        (leaf("(?au)a"), "not a valid"),
    ],
)
def test_a_bad_or_explosive_pattern_is_refused_by_name(node, message):
    doubling = {f"f{n}": f"{{f{n - 1}}}" * 2 for n in range(1, 21)}
    with pytest.raises(TreeError, match=f"node leaf: .*{message}"):
        forest_of(node, fragments={"loop": "a{loop}", "f0": "a", **doubling})


def test_a_runaway_pattern_is_switched_off_and_the_other_nodes_go_on(monkeypatch):
    monkeypatch.setattr(walk, "MATCH_SECONDS", 0.05)
    forest = forest_of(leaf(RUNAWAY, "runaway"), leaf("(?<title>.+)"))
    results = [match(forest, entry("a" * 80 + "!b")) for _ in range(500)]
    assert all(result.timed_out and result.candidates[0].origin == "user:leaf" for result in results)
    assert forest.matchers[0].branches["runaway"].allowance.left <= 0


@pytest.mark.parametrize("pattern", ["(?R)", "(?<title>(?R)*w)"])
def test_endless_recursion_runs_out_of_time_like_any_runaway(pattern):
    assert match(forest_of(leaf(pattern)), entry("Thaw")).timed_out


def test_many_runaway_patterns_use_up_the_allowance_of_their_tree():
    forest = forest_of(*(leaf(RUNAWAY, f"n{n}") for n in range(200)))
    matcher = forest.matchers[0]
    matcher.allowance.left = 0.15
    assert all(match(forest, entry("a" * 80 + "!b")).timed_out for _ in range(200))
    assert matcher.allowance.left <= 0
    assert sum(branch.allowance.left < 0.2 for branch in matcher.branches.values()) < 5


def test_shared_nodes_with_a_billion_paths_are_cut_short():
    levels = [Node(f"{side}{n}", under=(f"a{n - 1}", f"b{n - 1}") if n else ()) for n in range(30) for side in "ab"]
    assert match(forest_of(*levels), entry("Ice")).timed_out


def test_the_users_trees_come_before_the_shipped_one(tmp_path):
    given = tmp_path / "given.toml"
    given.write_bytes(encode_tree(Tree((leaf("(?<title>.+)", "given"),))))
    user_tree_path().write_bytes(encode_tree(Tree((leaf("(?<note>.+)", "own"),))))
    origins = [each.origin for each in match(load_forest([given, user_tree_path()]), entry(ARTICLE)).candidates]
    assert origins[:2] == ["user:given", "user:own"]
    assert [origin[:5] for origin in origins[2:]] == ["tree:"]


def test_a_tree_of_version_1_opens(fixtures):
    forest = load_forest([fixtures / "stored" / "tree-1.toml"])
    assert fields("MEMO AB-1 / Berg, A. / <i>Ice / snow</i> / 2001", forest) == {
        "number": "AB-1", "author": "Berg, A", "title": "Ice / snow", "issued": "2001",
    }  # fmt: skip


@pytest.mark.parametrize("pattern", [r"\d'", "\\d'''", '\\d\n"x"\n', "\n\\d", "\\d\r\n\x00", "é\\", "\\d\n''"])
def test_a_saved_tree_reads_back_the_same(fixtures, pattern):
    tree = read_tree(fixtures / "stored" / "tree-1.toml")
    tree = Tree((*tree.nodes, leaf(pattern, mentions={"text": "place"})), {"a b": pattern})
    assert parse_tree(encode_tree(tree).decode()) == tree


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_tree_saved_by_notepad_opens(tmp_path, encoding):
    path = tmp_path / "tree.toml"
    path.write_bytes("version = 1\r\n[[node]]\r\nname = 'größe'\r\n".encode(encoding))
    assert read_tree(path).nodes[0].name == "größe"


NODE = "version = 1\n[[node]]\nname = 'a'\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "must begin with"),
        ("version = true", "must begin with"),
        ("version = 2\nnovelty = 1", "newer docxcite"),
        ("version = 1\n[", "not TOML"),
        ("version = " + "9" * 5000, "not TOML"),
        ("version = 1\nx = " + "[" * 5000, "nested too deeply"),
        ("version = 1\nnodes = 3", "is none of"),
        ("version = 1\nnode = [3]", r"\[\[node\]\]"),
        ("version = 1\nfragments = 3", "table of texts"),
        ("version = 1\n[[node]]", "has no name"),
        ("STbl\0\0", "tree import"),
        (NODE + "patern = 'x'", "is none of"),
        (NODE + "pattern = 3", "text in quotes"),
        (NODE + "under = [3]", "list of texts"),
        (NODE + "type = 'novel'", "the type 'novel'"),
        (NODE + "cues.title = 'red'", "the cue 'red'"),
        (NODE + "mentions.text = 'cats'", "word list"),
        (NODE + "has = ''", "the field"),
        (NODE + "lacks = 'URL DOI'", "the field"),
        (NODE + "under = 'b'", "no such node"),
        (NODE + "under = 'a'", "cycle"),
        (NODE + "[[node]]\nname = 'a'", "two nodes"),
        (NODE + "[[node]]\nname = 'a/b'", "the name"),
        (NODE + "type = 'book'\n[[node]]\nname = 'b'\nunder = 'a'", "is a leaf"),
        (NODE + 'pattern = "(?\\n\\u0007"', "node a"),
        (NODE + "".join(f"[[node]]\nname = 'a{'x' * n}x'\nunder = 'a{'x' * n}'\n" for n in range(60)), "deep"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_bad_tree_file_gets_one_line_that_names_it(tmp_path, text, message):
    path = tmp_path / "mine.toml"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(DocxciteError, match=f"mine.toml: .*{message}") as raised:
        read_matcher(path)
    assert "\n" not in str(raised.value)

import shutil
import struct
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.errors import DocxciteError
from docxcite.parse.tree import Forest
from docxcite.parse.tree.forest import read_matcher, shipped_matcher, user_matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.rgxt.binary import RgxtNode, decode, encode
from docxcite.parse.tree.rgxt.exporting import export_rgxt
from docxcite.parse.tree.rgxt.importing import import_rgxt, tree_from
from tests.parse.tree.reading import fields, forest_of

PATTERNS = [r"\(\d{4}\)", r"(.+) \((\d{4})\)\. (.+?)\. (\p{Upper}.+), (\d+)", r"(.+) \((\d{4})\)(\.) (.+?)"]
ORDERS = [[], [1, 2, 3, 4, 7], [1, 2, 0, 3]]


def by_the_paper(children=((2, 1), (0, 0), (0, 0)), counting="nodes", orders=ORDERS, node_size=60):
    """The layout of section 5.3, written out apart from the product's own writer. `children` is (count, first)."""
    strings = [pattern.encode() + b"\0" for pattern in PATTERNS]
    entries = b"".join(struct.pack(">qii", -7 - n, sum(map(len, strings[:n])), 0) for n in range(3))
    table = bytes(8) + struct.pack(">iiii", 3, 0, sum(map(len, strings)), 52) + entries + b"".join(strings)
    base = {"nodes": 0, "index": 0, "chunk": 28, "file": len(table) + 36}[counting]
    body = bytes(8) + struct.pack(">iii", 3, node_size, 0)
    for n, (count, first) in enumerate(children):
        before = sum(map(len, orders[:n]))
        child = first if counting == "index" else base + first * node_size
        order = {"index": before, "nodes": 4 * before}.get(counting, base + 3 * node_size + 4 * before)
        body += struct.pack(">qiiiii", -7 - n, 0, count, child, len(orders[n]), order).ljust(node_size, b"\0")
    body += b"".join(struct.pack(">i", ordinal) for order in orders for ordinal in order)
    return b"STbl" + struct.pack(">i", len(table)) + table + b"NOBJ" + struct.pack(">i", len(body)) + body


def imported(nodes):
    return Forest((user_matcher(tree_from(nodes, "t")[0]),))


@pytest.mark.parametrize(
    "options", [{}, {"counting": "index"}, {"counting": "chunk"}, {"counting": "file"}, {"node_size": 64}]
)
def test_a_file_laid_out_by_the_paper_is_read_whatever_its_offsets_count_from(options):
    forest = imported(decode(by_the_paper(**options)))
    assert fields("Berg, A. (2001). Thin ice. Cold Ground, 4", forest) == {
        "author": "Berg, A", "issued": "2001", "title": "Thin ice", "container-title": "Cold Ground", "volume": "4",
    }  # fmt: skip
    assert fields("Berg, A. (2001). Thin ice", forest) == {"author": "Berg, A", "issued": "2001", "title": "Thin ice"}
    assert [node.type for node in forest.matchers[0].tree.nodes] == ["", "article-journal", "document"]


def test_the_writer_follows_the_layout_byte_for_byte():
    assert encode([RgxtNode("a", (), range(1, 2)), RgxtNode("(é)", ("Title",))]) == bytes.fromhex(
        "5354626c 0000003f 0000000000000000 00000002 00000000 00000007 00000024"
        "0000000000000001 00000000 00000000  0000000000000002 00000002 00000000  6100 28c3a92900"
        "4e4f424a 00000090 0000000000000000 00000002 0000003c 00000000"
        f"0000000000000001 00000000 00000001 0000003c 00000000 00000000 {'00' * 32}"
        f"0000000000000002 00000000 00000000 00000000 00000001 00000000 {'00' * 32} 00000003"
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"version = 1", "does not begin"),
        (by_the_paper()[:-5], "cut short"),
        (by_the_paper().replace(b"NOBJ", b"JBON"), "chunk at byte"),
        (by_the_paper(children=((1, 0), (0, 0), (0, 0))), "cycle"),
        (by_the_paper(children=((2, 1), (1, 0), (0, 0))), "cycle"),
        (by_the_paper(children=((0, 0), (1, 2), (1, 1))), "cycle"),
        (by_the_paper(children=((2, 1), (1, 2), (0, 0))), "shared"),
        (by_the_paper(children=((2**31 - 1, 1), (0, 0), (0, 0))), "do not form a tree"),
        (by_the_paper(orders=[[], [1], [10]]), "column that does not exist"),
        (by_the_paper()[:16] + b"\xff" * 4 + by_the_paper()[20:], "more strings"),
        (by_the_paper().replace(struct.pack(">q", -8), bytes(8), 1), "not in its string table"),
        (encode([RgxtNode("(a", ("Title",))]), "missing"),
        (encode([RgxtNode("((a{999}){999}){999}")]), "repeats too much"),
        (encode([RgxtNode("[" * 2000)]), "nested too deeply"),
        (encode([RgxtNode("a", (), range(n + 1, n + 2) if n < 99 else range(0)) for n in range(100)]), "deep"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_corrupt_or_cyclic_file_is_refused_in_one_line(tmp_path, data, message):
    (tmp_path / "old.rgxt").write_bytes(data)
    with pytest.raises(DocxciteError, match=f"old.rgxt: .*{message}"):
        import_rgxt(tmp_path / "old.rgxt")


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.integers(0, len(by_the_paper()) - 1), st.integers(0, 255))
def test_one_changed_byte_gives_a_tree_or_a_refusal(at, byte):
    data = bytearray(by_the_paper())
    data[at] = byte
    try:
        assert len(tree_from(decode(bytes(data)), "t")[0].nodes) <= 3
    except TreeError as error:
        assert "\n" not in str(error)


# A Java pattern, a text that it matches whole, and one that it does not.
JAVA = [
    (r"a b#c", "a b#c", "ab"),
    (r"(?x) a\ b [c d] # note", "a bd", "a b "),
    (r"\Q(a+)[\E+", "(a+)[[", "aa["),
    (r"\p{Alpha}+\P{Digit}[\p{Punct}\p{javaUpperCase}]", "ab-É", "éb-!"),
    (r"[a-z&&[^aeiou]]+", "frst", "frost"),
    (r"[^a-c[x-z]]+", "dew", "dye"),
    (r"[\w&&\D&&[^_]]+", "ice", "ice9"),
    (r"[]a^]+", "]^a", "b"),
    (r"\p{IsLatin}\p{InGreek}\p{Lu}\pL", "aβCd", "ββCd"),
    (r"(?<w>[a-z]+)-\k<w>(\d)\2", "ice-ice11", "ice-ace11"),
    (r"a\h\H\x{1F9CA}\0101\u0042\z", "a b🧊AB", "a b🧊Ab"),
    (r"a(?iu)b(?-i:c)", "aBc", "ABc"),
    (r"a{2}b{1,}+(?>c|cd)}", "aabbc}", "aabcd}"),
]


@pytest.mark.parametrize(("pattern", "matching", "other"), JAVA)
def test_java_syntax_keeps_its_meaning_and_keeps_it_through_an_export(pattern, matching, other):
    whole = RgxtNode(
        f"^(?:{pattern}{chr(10) * ('(?x)' in pattern)})$()", ("",) * pattern.count("(?<w>") * 2 + ("Title",)
    )
    forest = imported([whole])
    again = imported(decode(export_rgxt(forest.matchers[0]).data))
    assert [fields(text, each) is not None for each in (forest, again) for text in (matching, other)] == [
        True,
        False,
    ] * 2


def test_a_repeated_group_gives_one_field():
    forest = imported([RgxtNode(r"([a-zA-Z])+,\s([0-9])+", ("Author", "Year"))])
    assert fields("Bob, 2005", forest) == {"author": "Bob", "issued": "2005"}


def test_an_imported_tree_is_exported_with_the_same_shape_and_order_lists():
    nodes = decode(by_the_paper())
    again = decode(export_rgxt(imported(nodes).matchers[0]).data)
    assert [(node.order, node.children) for node in again] == [(node.order, node.children) for node in nodes]
    assert again[0].pattern == r"(?U)\(\d{4}\)"


def test_an_export_joins_the_patterns_along_each_path_and_says_what_it_lost(fixtures):
    exported = export_rgxt(read_matcher(fixtures / "stored" / "tree-1.toml"))
    forest = imported(decode(exported.data))
    assert fields("MEMO AB-1 / Berg, A. / Thin ice / 2001", forest) == {
        "author": "Berg, A", "title": "Thin ice", "issued": "2001",
    }  # fmt: skip
    assert all(loss in " ".join(exported.losses) for loss in ("not kept: Number.", "Cues", "has, lacks", "forwards"))


def test_a_node_that_java_cannot_say_is_left_out_and_named():
    forest = forest_of(
        Node("nested", r"(\((?1)?\))"), Node("a", "a", ("nested",)), Node("b", "(?<title>b)", type="book")
    )
    exported = export_rgxt(forest.matchers[0])
    assert [node.order for node in decode(exported.data)] == [("Title",)]
    assert "nested is left out" in exported.losses[0]
    with pytest.raises(TreeError, match="no node"):
        export_rgxt(user_matcher(Tree()))


JAVA_PROGRAM = """
import java.nio.file.*; import java.util.regex.*;
class Check { public static void main(String[] a) throws Exception {
  String[] parts = Files.readString(Path.of(a[0])).split("\\0", -1);
  for (int i = 0; i < parts.length; i += 2) {
    Matcher m = Pattern.compile(parts[i]).matcher(parts[i + 1]);
    System.out.println(m.matches() + " " + m.groupCount());
  }
}}
"""


@pytest.mark.skipif(not shutil.which("javac"), reason="no Java development kit")
def test_java_itself_agrees_with_the_table_above_and_compiles_what_is_exported(tmp_path, fixtures):
    memo = decode(export_rgxt(read_matcher(fixtures / "stored" / "tree-1.toml")).data)[-1]
    shipped = decode(export_rgxt(shipped_matcher()).data)[1:]
    cases = [(pattern, text) for pattern, *texts in JAVA for text in texts]
    cases += [(memo.pattern, "MEMO AB-1 / Berg, A. / Thin ice / 2001"), *((node.pattern, "") for node in shipped)]
    (tmp_path / "Check.java").write_text(JAVA_PROGRAM, encoding="utf-8")
    (tmp_path / "cases").write_bytes("\0".join(part for case in cases for part in case).encode())
    ran = subprocess.run(["java", "Check.java", "cases"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert ran.returncode == 0, ran.stderr[:300]
    matched, groups = zip(*(line.split() for line in ran.stdout.splitlines()), strict=True)
    assert matched[: 2 * len(JAVA) + 1] == ("true", "false") * len(JAVA) + ("true",)
    assert [int(count) for count in groups[-len(shipped) :]] == [len(node.order) for node in shipped]

import pytest

from docxcite.errors import DocxciteError
from docxcite.model import Candidate, Reference
from docxcite.parse.build import build_reference
from docxcite.parse.tree.examples import field_texts, parse_example
from docxcite.parse.tree.forest import shipped_matcher
from docxcite.parse.tree.learning import learn
from tests.parse.tree.reading import fields, forest_of, match


def learned(marked, kind="book"):
    example = parse_example(marked)
    return learn(build_reference(example.entry, Candidate(kind, example.spans, "hand")))


@pytest.mark.parametrize(
    ("corrected", "alike", "unlike"),
    [
        (
            "{author Berg, A.} ({issued 2001}). {title Thin ice}. {publisher Norrsken}.",
            "{author Holm, C. D., & van Dijk, E.} ({issued 1999a}). {title Mud: a life, 1900-50}. {publisher Delta Co}",
            "Berg, A. (2001). Thin ice. Cold Ground, 4, 1-9.",
        ),
        (
            "{author Berg, A.}, {title Thin ice}, {container-title Frost} Nr. {issue 4} [{issued 2001}] {page 1-9}",
            "{author Holm, C. D., Dahl, E.}, {title Mud}, {container-title Soil News} "
            "Nr. {issue 2/3} [{issued 1999}] {page 77}",
            "Berg, A., Thin ice, Frost Bd. 4 [2001] 1-9",
        ),
        (
            "{author Berg, A.}: <i>{title Ice. A life}</i>. {collection-title Cold Studies} {volume 4}, {issued 2001}",
            "{author Holm, C.}: <i>{title Mud. Sand. Silt}</i>. {collection-title Soil} {volume 12}, {issued 1999}",
            "Holm, C.: Mud. Sand. Soil 12, 1999",
        ),
        (
            "{author Berg, A.} ({issued 2001}). {title Ice}. {edition Second edition}. {publisher-place Oslo}.",
            "{author Holm, C.} ({issued 1999}). {title Mud}. {edition Third edition}. {publisher-place New York}.",
            "Holm, C. (1999). Mud. A life. Oslo.",
        ),
        (
            "{author Berg, A.} ({issued 2001}): {title Ice. A life}. {publisher-place Oslo}.",
            "{author Holm, C.} ({issued 1999}): {title Mud. Its uses}. {publisher-place Bergen}.",
            "Holm, C. (1999): Mud. In: Soil News. Oslo.",
        ),
        (
            "{author Berg, A.} ({issued 2001}), {title Ice}, {publisher-place Oslo}.",
            "{author Holm, C.} ({issued 1999}), {title Mud}, {publisher-place Frankfurt am Main}.",
            "Holm, C. (1999), Mud, sand and silt along the rural roads of the north.",
        ),
        (
            "{title # \\{x\\} (a+) [b]} | {issued 3 May 2001} | {URL https://example.org/a}",
            "{title Mud} | {issued 12 June 1999} | {URL www.example.org/b.html}.",
            "Mud | June 1999 | www.example.org",
        ),
    ],
)
def test_a_learned_leaf_reads_entries_of_the_same_shape_and_no_others(corrected, alike, unlike):
    forest, example = forest_of(learned(corrected)), parse_example(alike)
    assert fields(alike, forest) == field_texts(example.entry, example.spans)
    assert fields(unlike, forest) is None


def test_a_leaf_can_be_learned_from_every_example_of_the_shipped_tree():
    for leaf in shipped_matcher().tree.nodes:
        for marked in leaf.examples[:3]:
            node = learned(marked, leaf.type)
            example = parse_example(marked)
            assert node.type == leaf.type
            assert fields(marked, forest_of(node)).get("title") == field_texts(example.entry, example.spans)["title"]


def test_fields_parted_by_nothing_but_a_space_are_learned_word_by_word():
    marked = "{author Anna Berg} {title Thin ice} {publisher Norrsken Press}"
    assert fields(marked, forest_of(learned(marked))) == {
        "author": "Anna Berg", "title": "Thin ice", "publisher": "Norrsken Press",
    }  # fmt: skip


def test_the_last_initial_keeps_its_stop_though_the_pattern_leaves_it_out():
    forest = forest_of(learned("{author Berg, A}. ({issued 2001}). {title Thin ice}."))
    typed = parse_example("Holm, Carin D. (1999). Mud.").entry
    assert build_reference(typed, match(forest, typed).candidates[0]).text_of("author") == "Holm, Carin D."


def test_a_record_with_no_typed_entry_cannot_be_learned():
    with pytest.raises(DocxciteError, match="no marked fields"):
        learn(Reference())

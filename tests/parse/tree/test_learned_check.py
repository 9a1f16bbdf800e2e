from dataclasses import replace

import pytest

from docxcite.library import review
from docxcite.model import DoubtKind, Entry, Status, StyledText
from docxcite.parse import ParseOptions, parse_entries
from docxcite.parse.tree.learning import learn
from docxcite.parse.tree.nodes import Tree
from docxcite.parse.tree.storage import encode_tree
from tests.app.examples import read

EXAMPLE = "{author:Berg, A.} ({issued:2001}). {title:Thin ice}. {publisher-place:London}: {publisher:Routledge}."
ALIKE = "Quist, B. (2011). A history of mud. New York: Oxford University Press."
ONLY_LOOKS_ALIKE = "Novak, P. (2004). Dunes and dykes (2nd edition). Cambridge: Cambridge University Press."


@pytest.mark.parametrize("learned", [True, False])
def test_a_learned_leaf_wins_but_asks_where_the_usual_reading_differs(tmp_path, learned):
    leaf, path = learn(read(EXAMPLE, "book")), tmp_path / "own.toml"
    path.write_bytes(encode_tree(Tree((leaf if learned else replace(leaf, learned=False),))))
    entries = [Entry(StyledText(text)) for text in (ALIKE, ONLY_LOOKS_ALIKE)]
    alike, other = parse_entries(entries, ParseOptions(trees=(path,)))
    assert (alike.origin[:5], alike.status) == ("user:", Status.OK)
    assert other.text_of("title") == "Dunes and dykes (2nd edition)"
    assert (DoubtKind.LEARNED_PATTERN_DIFFERS in [doubt.kind for doubt in other.doubts]) is learned
    titles = [each.text_of("title") for each in review.choices(review.Question((other.id,)), other)]
    assert titles[1:] == ["Dunes and dykes"] * learned


def test_a_learned_leaf_is_not_questioned_by_a_usual_reading_that_is_in_doubt(tmp_path):
    taught = (
        "{container-title:Coastal Notes} {volume:12}/{issue:3}, {page:44-59} ({issued:1998}): "
        "{title:Salt marsh recovery after dredging} [{author:Okonkwo, A.; Lind, P.}]"
    )
    path = tmp_path / "own.toml"
    path.write_bytes(encode_tree(Tree((learn(read(taught, "article-journal")),))))
    text = StyledText("Beach Quarterly 40/1, 3-12 (2012): Who owns the tide line? [Noor, F.]")
    (reference,) = parse_entries([Entry(text, warning=DoubtKind.MAY_BE_A_PART)], ParseOptions(trees=(path,)))
    assert (reference.text_of("author"), reference.status) == ("Noor, F.", Status.OK)

import json
from random import Random
from statistics import fmean

import pytest

from docxcite.lists.boundaries import WEIGHTS
from tools.training.train_boundaries import examples, fit
from tools.training.typed_lists.references import References
from tools.training.typed_lists.typist import Typist

BOOK = (
    "<sequence><author>{0}, A.</author><date>(2010).</date><title>{1} near {0}.</title>"
    "<location>Leeds:</location><publisher>Larkfield.</publisher></sequence>"
)


def breaks_in_typed_lists(corpus, surnames, title, *, lists, seed):
    (corpus / "anystyle").mkdir()
    xml = "".join(BOOK.format(surname, title) for surname in surnames.split())
    (corpus / "anystyle" / "core.xml").write_text(f"<dataset>{xml}</dataset>", encoding="utf-8")
    references, random = References(corpus), Random(seed)
    return [found for _ in range(lists) for found in examples(Typist(random).type_list(references))]


@pytest.fixture(scope="module")
def held_out(tmp_path_factory):
    """Other references in other layouts than any weights were learnt on."""
    corpus = tmp_path_factory.mktemp("corpus")
    return breaks_in_typed_lists(corpus, "Abbot Bell Castell Dunn", "Tides and the timing of ferries", lists=40, seed=1)


def share_judged_rightly(weights, breaks):
    """The lower of the shares at entries' ends and within entries, so that always giving one answer scores 0."""
    right = {True: [], False: []}
    for clues, ends in breaks:
        right[ends].append((sum(weights.get(clue, 0) for clue in clues) > 0) == ends)
    return min(map(fmean, right.values()))


def test_the_shipped_weights_fit_the_clues_that_the_code_gives(held_out):
    assert share_judged_rightly(json.loads(WEIGHTS.read_text(encoding="utf-8"))["weights"], held_out) > 0.95


def test_weights_that_are_learnt_again_hold_on_other_lists(tmp_path, held_out):
    training = breaks_in_typed_lists(tmp_path, "Ek Farrow Gill Hartley", "A history of salt marshes", lists=120, seed=2)
    assert share_judged_rightly(fit(training), held_out) > 0.85

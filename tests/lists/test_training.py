import json
from random import Random

import pytest

from docxcite.lists.boundaries import WEIGHTS
from tools.training.train_boundaries import examples, fit
from tools.training.typed_lists.references import References
from tools.training.typed_lists.typist import Typist

SEQUENCE = (
    "<sequence><author>{0}, A.</author><date>(2010).</date><title>Tides and the timing of ferries near {0}.</title>"
    "<location>Leeds:</location><publisher>Larkfield.</publisher></sequence>"
)


@pytest.fixture(scope="module")
def breaks(tmp_path_factory):
    corpus = tmp_path_factory.mktemp("corpus")
    (corpus / "anystyle").mkdir()
    xml = "".join(map(SEQUENCE.format, ("Abbot", "Bell", "Castell", "Dunn")))
    (corpus / "anystyle" / "core.xml").write_text(f"<dataset>{xml}</dataset>", encoding="utf-8")
    references, random = References(corpus), Random(1)
    return [found for _ in range(40) for found in examples(Typist(random).type_list(references))]


def share_judged_rightly(weights, breaks):
    return sum((sum(weights.get(clue, 0) for clue in clues) > 0) == ends for clues, ends in breaks) / len(breaks)


def test_the_shipped_weights_fit_the_clues_that_the_code_gives(breaks):
    assert share_judged_rightly(json.loads(WEIGHTS.read_text(encoding="utf-8"))["weights"], breaks) > 0.97


def test_weights_can_be_learnt_again(breaks):
    assert share_judged_rightly(fit(breaks), breaks) > 0.9

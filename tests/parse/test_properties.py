import itertools
import re
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docxcite.model import Entry, StyledText
from docxcite.parse import ENGINES, ParseOptions, parse_entries
from docxcite.parse.build import marker_words
from docxcite.parse.tagger import crf
from docxcite.parse.tagger.network import Packing
from docxcite.text.tokens import words_of
from tests.parse.test_entries import HARD_FORMS, KINDS
from tests.parse.typed import parse

TYPED = [typed for typed, _ in (HARD_FORMS | KINDS).values()]
PIECES = sorted({piece for typed in TYPED for piece in re.findall(r"\w+|\W+", typed)} | {"———", "ibid.", "…", "İ", "²"})
texts = st.text(max_size=60) | st.lists(st.sampled_from(PIECES) | st.just(" "), max_size=50).map("".join)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)


@pytest.mark.parametrize("engine", ENGINES)
@seeded
@given(st.lists(texts, max_size=6))
def test_any_text_parses_and_every_word_is_in_a_field_or_marks_one(engine, typed):
    entries = [Entry(StyledText(text)) for text in typed]
    references = parse_entries(entries, ParseOptions(engine))
    assert [reference.entry for reference in references] == entries
    for reference in references:
        assert reference.status == "ok" or reference.doubts
        rest = list(reference.original)
        for _, start, end in reference.spans:
            rest[start:end] = " " * (end - start)
        unplaced = set(words_of(re.sub(r"\[[\w/ ]+\]", "", "".join(rest)).lower()))
        assert unplaced <= marker_words() | {"ibid"}


@seeded
@given(st.sampled_from(TYPED), st.integers(0, 200), st.sampled_from(["zebra", "Zebra", "7354"]))
def test_a_word_put_anywhere_is_in_the_values(typed, place, word):
    parts = typed.split(" ")
    parts.insert(place % (len(parts) + 1), word)
    (reference,) = parse(" ".join(parts))
    values = [*reference.fields.values(), *map(reference.text_of, (*reference.names, "issued", "accessed"))]
    assert word.lower() in " ".join(values).lower()


def test_a_very_long_entry_is_kept_whole():
    authors = ", ".join(f"Moss{chr(97 + n % 26)}{chr(97 + n // 26 % 26)} AB" for n in range(2500))
    (reference,) = parse(f"{authors}. Wave loads on piers. J Fluid Mech. 2002;25:61-9.")
    assert (len(reference.names["author"]), reference.fields["title"]) == (2500, "Wave loads on piers")


def test_batched_decoding_agrees_with_trying_every_path():
    rng, labels, lengths = np.random.default_rng(1), 3, [5, 3, 3, 1]
    shapes = {"transitions": (labels, labels), "starts": labels, "ends": labels}
    network = SimpleNamespace(**{name: rng.normal(size=shape).astype(np.float32) for name, shape in shapes.items()})
    packing, scores = Packing(lengths), rng.normal(size=(sum(lengths), labels)).astype(np.float32)
    best = crf.best_paths(scores[packing.pack], packing, network)[packing.unpack]
    marginals, totals = crf.posterior(scores[packing.pack], packing, network)
    for first, length, total in zip(packing.firsts, lengths, totals, strict=True):
        paths = np.array(list(itertools.product(range(labels), repeat=length)))
        weights = scores[first + np.arange(length), paths].sum(1) + network.starts[paths[:, 0]]
        weights += network.transitions[paths[:, :-1], paths[:, 1:]].sum(1) + network.ends[paths[:, -1]]
        assert best[first : first + length].tolist() == paths[weights.argmax()].tolist()
        assert total == pytest.approx(np.log(np.exp(weights).sum()), abs=1e-4)
        last_is_zero = np.exp(weights - total)[paths[:, -1] == 0].sum()
        assert marginals[packing.unpack][first + length - 1, 0] == pytest.approx(last_is_zero, abs=1e-4)


def test_a_long_run_of_remarks_is_a_note():
    (reference,) = parse("Ng P. Wave loads. J Fluid Mech. 2002;25:61-9. " + "[PubMed] " * 200 + "zebra")
    assert (reference.status, reference.fields["note"].count("PubMed")) == ("review", 200)

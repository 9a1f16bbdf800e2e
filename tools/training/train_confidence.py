"""Learning the type of a work and the risk of a fault, from readings of lists that the tagger was not trained on."""

import json
import runpy
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from docxcite.formats.csl.writing import to_item
from docxcite.model import Entry, Reference, StyledText
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.bare_names import settle_bare_names
from docxcite.parse.checks import all_doubts
from docxcite.parse.choosing import Guesser, choose
from docxcite.parse.confidence import RISKS, Evidence, risk, risk_signs, worth_showing
from docxcite.parse.kinds import GUESSED_TYPES, Fields, Guess, guess_type, stated_type, type_signs
from docxcite.parse.learnt import Learnt, Linear, Signs
from docxcite.parse.repeats import resolve_repeats
from docxcite.parse.tagger import tag
from docxcite.parse.tagger.network import Network
from docxcite.parse.tree import load_forest
from tools.training.typed import FOLDS, Row, fold_of, start_of

Table = NDArray[np.float32]

_STEPS, _RATE = 300, 0.1
_TYPE_PENALTY, _RISK_PENALTY = 2.0, 2.0
# The log odds that signs start with and are drawn back to, since some that are common occur in few typed lists.
_EXPECTED: dict[str, dict[str, float]] = {
    "article-journal": {"address=journal": 1.5, "address=papers": 1, "doi=journal": 2, "host is well known": 4},
    "paper-conference": {"address=meeting": 3, "doi=meeting": 4, "host mentions conference": 1.5, "host has a year": 1},
    "chapter": {"doi=part of a book": 4},
    "book": {"address=book": 2, "doi=book": 4, "isbn": 1, "has=publisher-place": 0.5},
    "thesis": {"address=repository": 2, "title mentions thesis": 2, "publisher mentions thesis": 2, "always": -0.5},
    "report": {"title mentions report": 1.5, "genre mentions report": 3, "address=file": 0.5},
    "webpage": {"address=blog": 1},
    "article": {"address=preprint": 3, "doi=preprint": 4, "arxiv": 3, "always": -0.5},
    "software": {"title names a package": 4, "version": 4, "address=code": 2, "always": -2},
}
_USUAL_TYPE_ODDS = 3.5
# A sign from fewer lists would be learnt by heart.
_FEWEST_LISTS = 3
# The entries of a list are much alike, so a long one counts as this many.
_WORTH_OF_A_LIST = 15
_UNSCORED = ("editor", "translator")


class Reading(NamedTuple):
    row: Row
    reference: Reference
    evidence: Evidence | None


class HeldOut:
    """Each typed list as the tagger of another fold reads it."""

    def __init__(self, rows: list[Row], networks: list[Network]) -> None:
        lists = defaultdict(list)
        for row in rows:
            lists[row["doc"]].append(row)
        forest = load_forest(())
        self._lists = []
        for own in lists.values():
            entries = [
                Entry(StyledText(row["text"], tuple(map(tuple, row["italic"]))), start=start_of(row)) for row in own
            ]
            taggings = [tagging for tagging in tag(entries, networks[fold_of(own[0])]) if tagging]
            self._lists.append((own, entries, taggings, [match.candidates for match in forest.match_all(entries)]))

    def read(self, guesser_for: Callable[[Row], Guesser]) -> Iterator[Reading]:
        for rows, entries, taggings, leaves in self._lists:
            choices = list(choose(entries, taggings, leaves, None, guesser_for(rows[0])))
            references: list[Reference] = []
            for reference in settle_bare_names([choice.reference for choice in choices]):
                references.append(resolve_repeats(reference, references[-1] if references else None))
            yield from map(Reading, rows, references, (choice.evidence for choice in choices))


def _fitted(
    outcomes: tuple[str, ...],
    examples: list[tuple[Row, Signs]],
    slope: Callable[[Table], Table],
    penalty: float,
    priors: dict[str, list[float]],
) -> Linear:
    """Penalised maximum likelihood. `slope` gives the loss's gradient for each example's log odds."""
    lists = Counter(sign for _, sign in {(row["doc"], sign) for row, signs in examples for sign in signs})
    names = sorted({*priors, *(sign for sign, count in lists.items() if count >= _FEWEST_LISTS)})
    column = {name: index for index, name in enumerate(names)}
    table = np.zeros((len(examples), len(names)), np.float32)
    for line, (_, signs) in zip(table, examples, strict=True):
        for sign in signs.keys() & column.keys():
            line[column[sign]] = signs[sign]
    sizes = Counter(row["doc"] for row, _ in examples)
    shares = np.array([[min(1, _WORTH_OF_A_LIST / sizes[row["doc"]])] for row, _ in examples], np.float32)
    prior = np.array([priors.get(name, [0] * len(outcomes)) for name in names], np.float32)
    weights, mean, spread = prior.copy(), np.zeros_like(prior), np.zeros_like(prior)
    for step in range(1, _STEPS + 1):  # Adam
        gradient = table.T @ (shares * slope(table @ weights)) + penalty * (weights - prior)
        mean, spread = 0.9 * mean + 0.1 * gradient, 0.99 * spread + 0.01 * gradient**2
        weights -= _RATE * (1 - step / _STEPS) * mean / (np.sqrt(spread / (1 - 0.99**step)) + 1e-6)
    return Linear(list(outcomes), dict(zip(names, weights.astype(float).round(2).tolist(), strict=True)))


def _type_model(examples: list[tuple[Row, Signs]]) -> Linear:
    """A label names every defensible type, and any of them counts. The likeliest counts most."""

    def worth(row: Row, kind: str) -> float:
        labels = ["article-journal" if label in PERIODICAL_TYPES else label for label in row["type"]]
        return 1 if kind == labels[0] else 0.5 * (kind in labels)

    examples = [(row, signs) for row, signs in examples if any(worth(row, kind) for kind in GUESSED_TYPES)]
    allowed = np.array([[worth(row, kind) for kind in GUESSED_TYPES] for row, _ in examples], np.float32)

    def slope(odds: Table) -> Table:
        chances = np.exp(odds - odds.max(1, keepdims=True))
        right = chances * allowed + 1e-12 * allowed
        gradient: Table = chances / chances.sum(1, keepdims=True) - right / right.sum(1, keepdims=True)
        return gradient

    priors: dict[str, list[float]] = defaultdict(lambda: [0] * len(GUESSED_TYPES))
    for column, kind in enumerate(GUESSED_TYPES):
        for sign, odds in {f"usual={kind}": _USUAL_TYPE_ODDS, **_EXPECTED[kind]}.items():
            priors[sign][column] = odds
    return _fitted(GUESSED_TYPES, examples, slope, _TYPE_PENALTY, priors)


def _type_examples(held_out: HeldOut) -> list[tuple[Row, Signs]]:
    seen: dict[str, Signs] = {}

    def noting(text: str, fields: Fields, by_tree: str) -> Guess:
        # An entry's best reading comes first.
        seen.setdefault(text, {} if stated_type(text, fields) else type_signs(text, fields, by_tree))
        return Guess("document")

    rows = [reading.row for reading in held_out.read(lambda _: noting)]
    return [(row, signs) for row in rows if (signs := seen[row["text"]])]


def _risk_model(readings: list[Reading], faults: Callable[[Reading], tuple[bool, bool]]) -> Linear:
    weighed = [
        (each, risk_signs(each.reference, all_doubts(each.reference), each.evidence))
        for each in readings
        if each.evidence
    ]
    wrong = np.array([faults(reading) for reading, _ in weighed], np.float32)
    examples = [(reading.row, signs) for reading, signs in weighed]
    return _fitted(RISKS, examples, lambda odds: 1 / (1 + np.exp(-odds)) - wrong, _RISK_PENALTY, {})


class Judge:
    """Compares a reading with its label, by the scorer that comes with the data."""

    def __init__(self, scorer: Path) -> None:
        self._scorer = runpy.run_path(str(scorer))

    def wrong_fields(self, reading: Reading) -> set[str]:
        got = self._scorer["fields"](to_item(reading.reference))
        return {
            field for field, want in reading.row["gold"].items() if not self._scorer["same"](field, want, got[field])
        }

    def faults(self, reading: Reading) -> tuple[bool, bool]:
        """Whether each of RISKS came true. A lost editor or translator is a fault too, though it is not scored."""
        wrong = self.wrong_fields(reading)
        lost = any(field in _UNSCORED and field not in reading.reference.names for field, _, _ in reading.row["spans"])
        return bool(wrong & self._scorer["CORE"]), bool(wrong) or lost


def learn(held_out: HeldOut, judge: Judge) -> tuple[Learnt, list[Reading], list[Linear]]:
    """Also gives the readings and each fold's risk model, none of which has seen the lists of its fold."""
    examples = _type_examples(held_out)
    types = [_type_model([each for each in examples if fold_of(each[0]) != fold]) for fold in range(FOLDS)]
    readings = list(held_out.read(lambda row: partial(guess_type, types[fold_of(row)])))
    risks = [
        _risk_model([each for each in readings if fold_of(each.row) != fold], judge.faults) for fold in range(FOLDS)
    ]
    return Learnt(_type_model(examples), _risk_model(readings, judge.faults)), readings, risks


def report(readings: list[Reading], risks: list[Linear], judge: Judge) -> None:
    """How often a reading is wrong at each level of the risk that was foretold for it."""
    bands: dict[float, list[tuple[float, bool, bool]]] = defaultdict(list)
    unasked = []
    for reading in readings:
        row, reference, evidence = reading
        doubts, foretold = all_doubts(reference), 0.0
        if evidence:
            foretold = risk(risks[fold_of(row)], risk_signs(reference, doubts, evidence))
            doubts = worth_showing(reference, doubts, evidence, risks[fold_of(row)])
        faults = judge.faults(reading)
        bands[next(top for top in (0.05, 0.1, 0.2, 0.4, 0.8, 2) if foretold <= top)].append((foretold, *faults))
        unasked += [] if doubts else [faults]
    for top, band in sorted(bands.items()):
        foretold, core, anything = np.mean(band, axis=0)
        print(f"risk up to {top}: {len(band):4} entries, foretold {foretold:.3f}, found {core + anything:.3f}")
    core, anything = np.mean(unasked, axis=0)
    print(f"asked {1 - len(unasked) / len(readings):.3f}, ok-wrong {core:.3f}, ok-any {anything:.3f}")


def save(learnt: Learnt, path: Path) -> None:
    """A line for each sign, so that a change can be read."""
    text = json.dumps({name: model._asdict() for name, model in learnt._asdict().items()}, ensure_ascii=False)
    path.write_text(text.replace("], ", "],\n") + "\n", encoding="utf-8", newline="\n")

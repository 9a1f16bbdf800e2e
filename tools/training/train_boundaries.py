"""Learns whether a line goes on with an entry: `python -m tools.training.train_boundaries CORPUS`.

CORPUS holds the AnyStyle and GROBID training sets, as for the tagger.
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random

import numpy as np

from docxcite.lists.blocks import LOOK_AHEAD
from docxcite.lists.boundaries import WEIGHTS, settled_odds
from docxcite.lists.break_features import clues
from docxcite.lists.habits import Habits
from docxcite.lists.lines import read_lines
from docxcite.read import Document
from tools.training.typed_lists.references import References
from tools.training.typed_lists.typist import TypedList, Typist

_RAREST = 12
_STEPS, _RATE, _SHRINKING, _SMALLEST = 120, 0.12, 6.0, 0.04
_DROPPED = 0.2
"""Hiding this share of the clues at each step keeps any one from counting for too much: real lists are less regular."""


def examples(typed: TypedList) -> Iterator[tuple[list[str], bool]]:
    """The clues at each break that no rule settles, and whether an entry ends there."""
    lines = read_lines(Document("", tuple(typed.paragraphs)), range(len(typed.paragraphs)))
    if len(lines) != len(typed.continues):
        return
    habits, entry = Habits(lines), lines[:1]
    for position, line in enumerate(lines[1:], 1):
        continues = typed.continues[position]
        if not settled_odds(line, entry, habits):
            yield clues(line, entry, lines[position + 1 : position + 1 + LOOK_AHEAD], habits), not continues
        entry = [*entry, line] if continues else [line]


def fit(data: list[tuple[list[str], bool]]) -> dict[str, float]:
    """Logistic regression with an L2 penalty, by Adam."""
    counts = Counter(clue for found, _ in data for clue in found)
    numbers = {clue: number for number, clue in enumerate(sorted(c for c, count in counts.items() if count >= _RAREST))}
    known = [[numbers[clue] for clue in found if clue in numbers] for found, _ in data]
    columns, lengths = np.concatenate(known), np.array(list(map(len, known)))
    starts, truth = np.cumsum(lengths) - lengths, np.array([ends for _, ends in data])
    weights, mean, square = np.zeros((3, len(numbers)))
    random = np.random.default_rng(0)
    for step in range(1, _STEPS + 1):
        shown = random.random(len(columns), np.float32) > _DROPPED
        errors = 1 / (1 + np.exp(-np.add.reduceat(weights[columns] * shown, starts))) - truth
        slope = np.bincount(columns, np.repeat(errors, lengths) * shown, len(numbers)) + _SHRINKING * weights
        mean, square = 0.9 * mean + 0.1 * slope, 0.95 * square + 0.05 * slope**2
        weights -= _RATE * (1 - step / _STEPS) * mean / (np.sqrt(square / (1 - 0.95**step)) + 1e-8)
    weights *= 1 - _DROPPED
    misjudged = np.mean((np.add.reduceat(weights[columns], starts) > 0) != truth)
    print(f"{len(data)} breaks, {truth.mean():.0%} of them between entries, {misjudged:.2%} misjudged")
    return {clue: round(float(weights[n]), 2) for clue, n in numbers.items() if abs(weights[n]) >= _SMALLEST}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--lists", type=int, default=9000)
    arguments = parser.parse_args()
    references, random = References(arguments.corpus), Random(0)
    weights = fit([found for _ in range(arguments.lists) for found in examples(Typist(random).type_list(references))])
    WEIGHTS.write_text(json.dumps({"weights": weights}, ensure_ascii=False, indent=0) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

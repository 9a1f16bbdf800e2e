"""Two small linear models that are trained with the tagger: one for the type of a work, one for the risk of a fault."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from docxcite.errors import DocxciteError

LEARNT = Path(__file__).with_name("learnt.json")

Signs = dict[str, float]
"""What was noticed about an entry, each by its name and with its strength."""


class Linear(NamedTuple):
    outcomes: list[str]
    weights: Mapping[str, list[float]]
    """For each sign, what it adds to the log odds of each outcome."""

    def log_odds(self, signs: Signs) -> list[float]:
        rows = [
            row if strength == 1 else [weight * strength for weight in row]
            for sign, strength in signs.items()
            if (row := self.weights.get(sign))
        ]
        return list(map(sum, zip(*rows, strict=True))) or [0.0] * len(self.outcomes)


class Learnt(NamedTuple):
    types: Linear
    risks: Linear


@cache
def shipped() -> Learnt:
    try:
        stored = json.loads(LEARNT.read_bytes())
    except (OSError, ValueError) as error:
        raise DocxciteError(f"{LEARNT}: the parser's weights cannot be read. Install docxcite again.") from error
    return Learnt(*(Linear(**stored[name]) for name in Learnt._fields))

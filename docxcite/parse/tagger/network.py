"""The tagger's network in NumPy: summed feature vectors, two bidirectional LSTM layers, and a score for each label."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import chain
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from docxcite.errors import DocxciteError
from docxcite.parse.tagger.features import LABELS, echoes, gap_features, word_features
from docxcite.parse.tagger.knowledge import saved_beside
from docxcite.text.tokens import Tokens

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

WEIGHTS = Path(__file__).with_name("weights.npz")
_CACHED_VECTORS = 40_000


class Packing:
    """Sequences, longest first, laid out step by step, so that each step is one slice and nothing is padded."""

    def __init__(self, lengths: Sequence[int]) -> None:
        self.lengths = np.array(lengths)
        self.firsts = np.cumsum(self.lengths) - self.lengths
        """Where each sequence begins when they are laid end to end."""
        sequence = np.repeat(np.arange(len(lengths)), self.lengths)
        step = np.arange(len(sequence)) - self.firsts[sequence]
        sizes = np.bincount(step)
        offsets = np.cumsum(sizes) - sizes
        self.steps = [slice(start, start + size) for start, size in zip(offsets.tolist(), sizes.tolist(), strict=True)]
        self.unpack: Indexes = offsets[step] + sequence
        """`packed[unpack]` lays the sequences end to end."""
        self.pack: Indexes = np.argsort(self.unpack)
        self.mirror: Indexes = (offsets[self.lengths[sequence] - 1 - step] + sequence)[self.pack]
        """`packed[mirror]` reverses every sequence."""
        self.lasts: Indexes = self.unpack[self.firsts + self.lengths - 1]


class _VectorCache:
    """The summed vector of each word or gap, worked out once."""

    def __init__(self, table: Floats, rows: dict[str, int], features: Callable[[str], list[str]]) -> None:
        self._table, self._rows, self._features = table, rows, features
        self._known: dict[str, int] = {}
        self._vectors = np.empty((_CACHED_VECTORS, table.shape[1]), np.float32)

    def vectors(self, texts: list[str]) -> Floats:
        distinct = set(texts)
        if len(self._known) + len(distinct) > len(self._vectors):
            self._known = {}
            self._vectors = np.empty((max(_CACHED_VECTORS, len(distinct)), self._table.shape[1]), np.float32)
        if new := [text for text in distinct if text not in self._known]:
            row, first = self._rows.get, len(self._known)
            rows = np.array([[row(feature, 0) for feature in self._features(text)] for text in new])
            self._vectors[first : first + len(new)] = self._table[rows].sum(axis=1)
            self._known.update(zip(new, range(first, first + len(new)), strict=True))
        return self._vectors[list(map(self._known.__getitem__, texts))]


class Network:
    def __init__(self, path: Path = WEIGHTS) -> None:
        try:
            with np.load(path, allow_pickle=False) as file:
                arrays = {name: file[name] for name in file.files}
            knowledge = saved_beside(path)
        except (OSError, ValueError) as error:
            raise DocxciteError(f"{path}: the tagger's weights cannot be read. Install docxcite again.") from error
        features = arrays.pop("features").tobytes().decode().split("\n")
        rows = dict(zip(features, range(len(features)), strict=True))
        self._weights: dict[str, Floats] = {name: array.astype(np.float32) for name, array in arrays.items()}
        table = self._weights.pop("vectors") * self._weights["vector_scales"][:, None]
        self._words = _VectorCache(table, rows, partial(word_features, knowledge=knowledge))
        self._before = _VectorCache(table, rows, partial(gap_features, side="<"))
        self._after = _VectorCache(table, rows, partial(gap_features, side=">"))
        self.transitions, self.starts, self.ends = (self._weights[name] for name in ("transitions", "starts", "ends"))

    def scores(self, batch: Sequence[Tokens], cues: list[int], packing: Packing) -> Floats:
        """Each word's score for each of LABELS, in packed order."""
        state = self._words.vectors(list(chain.from_iterable(tokens.words for tokens in batch)))
        state += self._before.vectors(list(chain.from_iterable(tokens.gaps[:-1] for tokens in batch)))
        state += self._after.vectors(list(chain.from_iterable(tokens.gaps[1:] for tokens in batch)))
        state += self._weights["cues"][cues]
        state += self._weights["echoes"][list(chain.from_iterable(map(echoes, batch)))]
        state = state[packing.pack]
        for layer in (0, 1):
            state = self._both_ways(state, layer, packing)
        scores: Floats = state @ self._weights["output"] + self._weights["output_bias"]
        assert scores.shape[1] == len(LABELS)
        return scores

    def _both_ways(self, inputs: Floats, layer: int, packing: Packing) -> Floats:
        """One LSTM layer. The gates' weights are stored halved, since sigmoid(x) = tanh(x / 2) / 2 + 1 / 2."""
        into, recurrent, bias = (self._weights[f"{name}{layer}"] for name in ("input", "recurrent", "bias"))
        size = recurrent.shape[-1]
        # Axes: gate (input, forget, output, new value), direction, word, unit.
        from_inputs = np.stack((inputs, inputs[packing.mirror])) @ into
        from_inputs += bias
        outputs = np.empty((2, len(inputs), size), np.float32)
        hidden = np.zeros((2, len(packing.lengths), size), np.float32)
        cell = hidden.copy()
        for step in packing.steps:
            count = step.stop - step.start
            gates = hidden[:, :count] @ recurrent
            gates += from_inputs[:, :, step]
            np.tanh(gates, out=gates)
            opened = gates[:3]
            opened += 1
            opened *= 0.5
            cell = cell[:, :count] * gates[1]
            gates[0] *= gates[3]
            cell += gates[0]
            hidden = np.multiply(np.tanh(cell), gates[2], out=outputs[:, step])
        return np.concatenate((outputs[0], outputs[1][packing.mirror]), axis=1)


@cache
def shipped_network() -> Network:
    return Network()

"""The statistical parser: a bidirectional LSTM with a linear-chain CRF, decoded in batches with NumPy."""

import threading
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from docxcite.model import Entry, FieldSpan
from docxcite.parse.tagger import crf
from docxcite.parse.tagger.features import LABELS, cues
from docxcite.parse.tagger.network import Floats, Indexes, Network, Packing, shipped_network
from docxcite.parse.tagger.yearless import with_known_date
from docxcite.text.identifiers import find_identifiers
from docxcite.text.tokens import Tokens, tokenize

_BATCH_WORDS = 3000
_FORBIDDEN = -100
# The network's caches are shared, and the app and the server parse on several threads.
_LOCK = threading.Lock()


@dataclass(slots=True)
class Tagging:
    """The tagger's view of one entry. Labels are indexes into LABELS, one for each word."""

    tokens: Tokens
    cues: list[int]
    labels: list[int]
    scores: Floats
    marginals: Floats
    log_total: float
    certainty: list[float]
    """The probability of each word's label."""
    network: Network

    def log_probability(self, labels: Sequence[int]) -> float:
        network, path = self.network, np.array(labels)
        weight = self.scores[np.arange(len(path)), path].sum() + network.transitions[path[:-1], path[1:]].sum()
        return float(weight + network.starts[path[0]] + network.ends[path[-1]]) - self.log_total

    def labels_of(self, spans: Iterable[FieldSpan]) -> list[int]:
        """Another parser's spans as labels. Fields that the tagger has no label for count as other text."""
        labels = [0] * len(self.labels)
        for field, start, end in spans:
            if field in LABELS:
                first, last = bisect_left(self.tokens.starts, start), bisect_left(self.tokens.starts, end)
                labels[first:last] = [LABELS.index(field)] * (last - first)
        return labels


def tag(entries: Sequence[Entry], network: Network | None = None) -> list[Tagging | None]:
    """None for an entry that has no words."""
    tokens = [tokenize(entry.text.text, entry.start) for entry in entries]
    marks = [cues(entry.text, words) for entry, words in zip(entries, tokens, strict=True)]
    results: list[Tagging | None] = [None] * len(entries)
    network = network or shipped_network()
    for batch, packing in _batches([len(entry.words) for entry in tokens]):
        all_marks = list(chain.from_iterable(marks[index] for index in batch))
        shown = [with_known_date(entries[index].text.text, tokens[index]) for index in batch]
        with _LOCK:
            scores = network.scores(shown, all_marks, packing)
        for index, first in zip(batch, packing.firsts.tolist(), strict=True):
            for words in _identifier_words(entries[index], tokens[index]):
                scores[packing.unpack[first + words.start : first + words.stop], 1:] = _FORBIDDEN
        marginals, totals = crf.posterior(scores, packing, network)
        scores, marginals = scores[packing.unpack], marginals[packing.unpack]
        path = _best_labels(scores, marginals, packing, network)
        labels, certainty = path.tolist(), marginals[np.arange(len(path)), path].tolist()
        for index, own, total in zip(batch, _stretches(packing), totals.tolist(), strict=True):
            results[index] = Tagging(
                tokens[index], marks[index], labels[own], scores[own], marginals[own], total, certainty[own], network
            )
    return results


def _best_labels(scores: Floats, marginals: Floats, packing: Packing, network: Network) -> Indexes:
    """Where the likeliest labels together hold over half the probability, they are the best path without a search."""
    labels: Indexes = marginals.argmax(axis=1)
    is_open = np.add.reduceat(1 - marginals.max(axis=1), packing.firsts) >= 0.5
    if is_open.any():
        words, part = np.repeat(is_open, packing.lengths), Packing(packing.lengths[is_open].tolist())
        labels[words] = crf.best_paths(scores[words][part.pack], part, network)[part.unpack]
    return labels


def second_readings(taggings: Sequence[Tagging]) -> list[list[int]]:
    """For each, the best labels when its least certain word may not keep the label that it has."""
    results: list[list[int]] = [[] for _ in taggings]
    for batch, packing in _batches([len(tagging.labels) for tagging in taggings]):
        scores = np.concatenate([taggings[index].scores for index in batch])
        for index, first in zip(batch, packing.firsts.tolist(), strict=True):
            tagging = taggings[index]
            word = tagging.certainty.index(min(tagging.certainty))
            scores[first + word, tagging.labels[word]] = _FORBIDDEN
        path: Indexes = crf.best_paths(scores[packing.pack], packing, taggings[0].network)[packing.unpack]
        for index, own in zip(batch, _stretches(packing), strict=True):
            results[index] = path[own].tolist()
    return results


def _identifier_words(entry: Entry, tokens: Tokens) -> Iterator[range]:
    """Identifiers are found by their form, so their words can be in no other field."""
    for span, _ in find_identifiers(entry.text.text, entry.start):
        yield range(bisect_left(tokens.starts, span.start), bisect_left(tokens.starts, span.end))


def _batches(lengths: list[int]) -> Iterator[tuple[list[int], Packing]]:
    waiting = sorted((index for index, length in enumerate(lengths) if length), key=lengths.__getitem__)
    while waiting:
        batch, words = [], 0
        while waiting and words < _BATCH_WORDS:
            batch.append(waiting.pop())
            words += lengths[batch[-1]]
        yield batch, Packing([lengths[index] for index in batch])


def _stretches(packing: Packing) -> Iterator[slice]:
    return map(slice, packing.firsts.tolist(), (packing.firsts + packing.lengths).tolist())


__all__ = ["LABELS", "Tagging", "second_readings", "tag"]

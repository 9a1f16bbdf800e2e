"""The linear-chain CRF on top of the network: best label paths, and how probable each label is."""

from typing import NamedTuple

import numpy as np

from docxcite.parse.tagger.network import Floats, Indexes, Network, Packing


class Posterior(NamedTuple):
    marginals: Floats
    """Each word's probability of each label, in packed order."""
    log_totals: Floats
    """For each sequence, the log of the summed weight of all paths."""


def best_paths(scores: Floats, packing: Packing, network: Network) -> Indexes:
    """Viterbi's algorithm. The labels are in packed order."""
    best = np.empty_like(scores)
    previous = best[packing.steps[0]] = scores[packing.steps[0]] + network.starts
    moves = network.transitions[:, None, :]
    for step in packing.steps[1:]:
        reach = np.maximum.reduce(previous[: step.stop - step.start].T[:, :, None] + moves)
        previous = np.add(reach, scores[step], out=best[step])
    best[packing.lasts] += network.ends
    labels = np.empty(len(scores), np.intp)
    following, into = labels[:0], network.transitions.T.copy()
    for step in reversed(packing.steps):
        here = best[step]
        here[: len(following)] += into[following]
        following = labels[step] = here.argmax(axis=1)
    return labels


def posterior(scores: Floats, packing: Packing, network: Network) -> Posterior:
    """The forward-backward algorithm, run both ways at once and rescaled at each step."""
    peaks = scores.max(axis=1, keepdims=True)
    weights = np.exp(np.maximum(scores - peaks, -30))
    both = np.stack((weights, weights[packing.mirror]))
    moves = np.exp(np.stack((network.transitions, network.transitions.T)))
    incoming = np.empty_like(both)
    sizes = np.empty((2, len(scores), 1), np.float32)
    incoming[:, packing.steps[0]] = np.exp(np.stack((network.starts, network.ends)))[:, None]
    for step, following in zip(packing.steps, [*packing.steps[1:], slice(0, 0)], strict=True):
        here = incoming[:, step] * both[:, step]
        here /= np.add.reduce(here, axis=2, keepdims=True, out=sizes[:, step])
        np.matmul(here[:, : following.stop - following.start], moves, out=incoming[:, following])
    forward = incoming[0] * weights / sizes[0]
    marginals = forward * incoming[1][packing.mirror]
    marginals /= marginals.sum(axis=1, keepdims=True)
    logs = np.add.reduceat((np.log(sizes[0]) + peaks)[packing.unpack, 0], packing.firsts)
    return Posterior(marginals, logs + np.log(forward[packing.lasts] @ np.exp(network.ends)))

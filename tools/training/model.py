"""The network in PyTorch, for training only. docxcite.parse.tagger runs the same sums in NumPy."""

from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn

from docxcite.parse.tagger.features import EMPHASISED, IN_PATH, LABELS, WORD_SLOTS

VECTOR_SIZE = 64
HIDDEN_SIZE = 64
# Most words in a user's list were never seen in training, so the network must often do without them.
_DROP_WORD = 0.3
_DROP_SPELLING = 0.15
_DROP_UNIT = 0.2


class Tagger(nn.Module):
    def __init__(self, feature_count: int) -> None:
        super().__init__()
        self.vectors = nn.EmbeddingBag(feature_count, VECTOR_SIZE, mode="sum", padding_idx=0, sparse=True)
        self.cues = nn.Embedding(EMPHASISED + 1, VECTOR_SIZE)
        self.echoes = nn.Embedding(IN_PATH + 1, VECTOR_SIZE)
        nn.init.zeros_(self.echoes.weight)
        nn.init.normal_(self.vectors.weight[1:], std=0.05)
        nn.init.normal_(self.cues.weight, std=0.05)
        self.layers = nn.LSTM(VECTOR_SIZE, HIDDEN_SIZE, num_layers=2, bidirectional=True, batch_first=True, dropout=0.1)
        self.dropout = nn.Dropout(_DROP_UNIT)
        self.output = nn.Linear(2 * HIDDEN_SIZE, len(LABELS))
        self.transitions = nn.Parameter(torch.eye(len(LABELS)))
        self.starts = nn.Parameter(torch.zeros(len(LABELS)))
        self.ends = nn.Parameter(torch.zeros(len(LABELS)))

    def loss(self, features: Tensor, cues: Tensor, echoes: Tensor, labels: Tensor) -> Tensor:
        """The summed negative log-likelihood of a batch of entries that have the same number of words."""
        if self.training:
            chances = torch.zeros(features.shape[-1])
            chances[0], chances[3:WORD_SLOTS] = _DROP_WORD, _DROP_SPELLING
            features = features * (torch.rand(features.shape) >= chances)
        inputs = self.vectors(features.flatten(0, 1)).unflatten(0, features.shape[:2])
        inputs = inputs + self.cues(cues) + self.echoes(echoes)
        scores = self.output(self.dropout(self.layers(self.dropout(inputs))[0]))
        right = scores.gather(2, labels[..., None]).sum() + self.transitions[labels[:, :-1], labels[:, 1:]].sum()
        right = right + self.starts[labels[:, 0]].sum() + self.ends[labels[:, -1]].sum()
        peaks = scores.detach().amax(2, keepdim=True)
        first, *steps = (scores - peaks).exp().unbind(1)
        forward, moves, sizes = first * self.starts.exp(), self.transitions.exp(), []
        for step in steps:
            sizes.append(forward.sum(1, keepdim=True))
            forward = (forward / sizes[-1]) @ moves * step
        sizes.append(forward @ self.ends.exp()[:, None])
        loss: Tensor = torch.cat(sizes, 1).log().sum() + peaks.sum() - right
        return loss

    def load(self, path: Path, features: list[str]) -> None:
        """Goes on from what `save` wrote. Features that the file lacks keep their random start."""
        with np.load(path, allow_pickle=False) as file:
            arrays = {name: file[name] for name in file.files}
        state = {name: value.numpy() for name, value in self.state_dict().items()}
        saved = dict(zip(saved_features(path), arrays["vectors"] * arrays["vector_scales"][:, None], strict=True))
        for row, feature in enumerate(features):
            state["vectors.weight"][row] = saved.get(feature, state["vectors.weight"][row])
        state["output.weight"][:], state["output.bias"][:] = arrays["output"].T, arrays["output_bias"]
        for name in ("cues", "echoes", "transitions", "starts", "ends"):
            if name in arrays:
                state[name if name in state else f"{name}.weight"][:] = arrays[name]
        for layer in (0, 1):
            for direction, way in enumerate((f"l{layer}", f"l{layer}_reverse")):
                for ours, theirs in (("input", "weight_ih"), ("recurrent", "weight_hh"), ("bias", "bias_ih")):
                    target = state[f"layers.{theirs}_{way}"]
                    target[:] = _from_gates(arrays[f"{ours}{layer}"])[direction].reshape(target.shape)
                state[f"layers.bias_hh_{way}"][:] = 0

    def save(self, path: Path, features: list[str]) -> None:
        state = {name: value.numpy() for name, value in self.state_dict().items()}
        vectors = state["vectors.weight"]
        scales = np.maximum(np.abs(vectors).max(axis=1), 1e-6) / 127
        arrays: dict[str, Any] = {
            "features": np.frombuffer("\n".join(features).encode(), np.uint8),
            "vectors": np.round(vectors / scales[:, None]).astype(np.int8),
            "vector_scales": scales,
            "cues": state["cues.weight"],
            "echoes": state["echoes.weight"],
            "output": state["output.weight"].T.copy(),
            "output_bias": state["output.bias"],
            **{name: state[name] for name in ("transitions", "starts", "ends")},
        }
        for layer in (0, 1):
            ways = (f"l{layer}", f"l{layer}_reverse")
            biases = [(state[f"layers.bias_ih_{way}"] + state[f"layers.bias_hh_{way}"])[:, None] for way in ways]
            arrays[f"input{layer}"] = _by_gate([state[f"layers.weight_ih_{way}"] for way in ways])
            arrays[f"recurrent{layer}"] = _by_gate([state[f"layers.weight_hh_{way}"] for way in ways])
            arrays[f"bias{layer}"] = _by_gate(biases)
        np.savez_compressed(path, **arrays)


def _by_gate(directions: list[Any]) -> Any:
    """From PyTorch's layout to the decoder's: gate, direction, input, unit, with the sigmoid gates first and halved."""
    gates = np.stack(directions).reshape(2, 4, HIDDEN_SIZE, -1).transpose(1, 0, 3, 2)[[0, 1, 3, 2]]
    gates[:3] /= 2
    return np.ascontiguousarray(gates, np.float16)


def _from_gates(stored: Any) -> Any:
    gates = stored.astype(np.float32)
    gates[:3] *= 2
    return gates[[0, 1, 3, 2]].transpose(1, 0, 3, 2).reshape(2, 4 * HIDDEN_SIZE, -1)


def saved_features(path: Path) -> list[str]:
    with np.load(path, allow_pickle=False) as file:
        features: list[str] = file["features"].tobytes().decode().split("\n")
    return features

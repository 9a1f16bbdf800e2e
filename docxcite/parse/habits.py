"""What a list's sure entries say about its style, to settle its doubtful ones."""

import math
from collections import Counter
from collections.abc import Iterable

from docxcite.parse.tagger import LABELS
from docxcite.text.tokens import Tokens

Joint = tuple[int, str, int]
"""Where one field ends and the next begins: the two labels, and the punctuation and marker words between them."""

_NAMED_FIELDS = frozenset(map(LABELS.index, ("periodical", "container-title", "publisher", "publisher-place")))
SMALLEST_SAMPLE = 4
_SEEN_VALUE = 2.0
_UNSEEN_JOINT = 0.3


def _runs(tokens: Tokens, labels: list[int]) -> tuple[list[Joint], list[tuple[int, str]]]:
    joints, values = [], []
    previous, between, first = 0, "", 0
    for index, label in enumerate(labels):
        if not label:
            between += tokens.gaps[index] + tokens.words[index][:4].lower()
        elif label != previous or between:
            joints.append((previous, (between + tokens.gaps[index]).replace(" ", "")[:8], label))
            previous, between, first = label, "", index
        if label in _NAMED_FIELDS and (index + 1 == len(labels) or labels[index + 1] != label):
            values.append((label, " ".join(tokens.words[first : index + 1])))
    return [*joints, (previous, "", 0)], values


class Habits:
    def __init__(self, sure: Iterable[tuple[Tokens, list[int]]]) -> None:
        self._joints: Counter[Joint] = Counter()
        self._values: Counter[tuple[int, str]] = Counter()
        self._entries = 0
        for tokens, labels in sure:
            joints, values = _runs(tokens, labels)
            self._joints.update(joints)
            self._values.update(values)
            self._entries += 1

    def __len__(self) -> int:
        return self._entries

    def unseen_joints(self, tokens: Tokens, labels: list[int]) -> int:
        return sum(joint not in self._joints for joint in _runs(tokens, labels)[0])

    def fit(self, tokens: Tokens, labels: list[int]) -> float:
        """Log odds for a reading: down for each joint that the list never uses, up for a value seen elsewhere."""
        if self._entries < SMALLEST_SAMPLE:
            return 0
        joints, values = _runs(tokens, labels)
        # The longer the list, the more it means that a joint was never seen.
        unseen = sum(joint not in self._joints for joint in joints)
        seen = sum(_SEEN_VALUE + math.log(self._values[value]) for value in values if value in self._values)
        return seen - _UNSEEN_JOINT * math.log(self._entries) * unseen

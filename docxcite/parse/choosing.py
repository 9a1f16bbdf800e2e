"""Choosing among the readings of each entry in a list, and saying what is left in doubt."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from docxcite.model import Candidate, Doubt, DoubtKind, Entry, FieldSpan, Reference
from docxcite.model.doubt import excerpt
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.boundaries import boundary_fit, by_emphasis, title_is_marked_off
from docxcite.parse.build import build_reference, marker_words
from docxcite.parse.habits import Habits
from docxcite.parse.records import Records
from docxcite.parse.tagger import LABELS, Tagging, second_readings
from docxcite.parse.tagger.reading import candidate_from
from docxcite.text.lexicon import word_set

# Log odds that a reading gains when the tree, which knows nothing of the tagger, arrives at it too.
TREE_WEIGHT = 1.5
# How probable a word's label must be. Authors, year, title and container identify a work, so they need more.
CORE_CERTAINTY = 0.95
# The tagger is overconfident in forms so rare that the tree does not know them.
CORE_CERTAINTY_ALONE = 0.98
OTHER_CERTAINTY = 0.7
# An entry this certain is an example of its list's style.
SURE = 0.99

_PERIODICAL, _CONTAINER = LABELS.index("periodical"), LABELS.index("container-title")
_TITLE, _ISSUED, _PUBLISHER = map(LABELS.index, ("title", "issued", "publisher"))
_NUMBERS = frozenset(map(LABELS.index, ("issued", "volume", "issue")))
_CORE = frozenset(map(LABELS.index, ("author", "issued", "title", "periodical", "container-title")))
_LABEL_OF = {"number": "genre", "event-date": "issued", "number-of-pages": "page"}
_MOST_READINGS = 3
_OUTSIDE_THE_MARKS = 0.1


@dataclass(slots=True)
class _Reading:
    labels: list[int]
    from_tree: Candidate | None = None
    weight: float = 1
    """How much the tree, the boundaries and the list's habits multiply the tagger's probability by."""
    probability: float = 1


def choose(
    entries: Sequence[Entry],
    taggings: Sequence[Tagging],
    from_tree: Sequence[Sequence[Candidate]],
    records: Records | None,
) -> Iterator[Reference]:
    readings = [_readings(*both) for both in zip(taggings, from_tree, strict=True)]
    doubtful = [
        index for index, tagging in enumerate(taggings) if min(tagging.certainty) < SURE or len(readings[index]) > 1
    ]
    if doubtful:
        unsure = set(doubtful)
        habits = Habits(
            (tagging.tokens, tagging.labels) for index, tagging in enumerate(taggings) if index not in unsure
        )
        for index, second in zip(doubtful, second_readings([taggings[index] for index in doubtful]), strict=True):
            if all(reading.labels != second for reading in readings[index]):
                readings[index].append(_Reading(second))
            _weigh(readings[index], taggings[index], habits)
    for entry, tagging, own in zip(entries, taggings, readings, strict=True):
        candidates = [_candidate(entry, tagging, reading) for reading in own[:_MOST_READINGS]]
        reference = build_reference(entry, candidates[0])
        if len(own) > 1:
            doubts = (*_doubts(entry, tagging, own, is_online=reference.type == "webpage"), *reference.doubts)
            reference = replace(reference, doubts=doubts, candidates=tuple(dict.fromkeys(candidates)))
        yield records.improve(reference, entry, tagging, own[0].labels) if records else reference


def _readings(tagging: Tagging, from_tree: Sequence[Candidate]) -> list[_Reading]:
    readings = [_Reading(labels) for labels in (tagging.labels, by_emphasis(tagging, tagging.labels)) if labels]
    for candidate in from_tree:
        labels = _as_labels(candidate, tagging)
        same = next((reading for reading in readings if reading.labels == labels), None)
        if same is None:
            readings.append(_Reading(labels, candidate))
        elif same.from_tree is None:
            same.from_tree = candidate
    return readings


def _as_labels(candidate: Candidate, tagging: Tagging) -> list[int]:
    """The tree's spans in the tagger's terms, where a marker word such as "pp." is in no field."""
    container = "periodical" if candidate.type in PERIODICAL_TYPES else "container-title"
    labels = tagging.labels_of(
        FieldSpan(container if field == "container-title" else _LABEL_OF.get(field, field), start, end)
        for field, start, end in candidate.spans
    )
    if labels != tagging.labels:
        for index, (own, theirs) in enumerate(zip(labels, tagging.labels, strict=True)):
            if own != theirs and not (own and theirs) and tagging.tokens.words[index].lower() in marker_words():
                labels[index] = theirs
    return labels


def _weigh(readings: list[_Reading], tagging: Tagging, habits: Habits) -> None:
    """Sorts the readings, best first."""
    fits = [habits.fit(tagging.tokens, each.labels) + boundary_fit(tagging, each.labels) for each in readings]
    for reading, fit in zip(readings, fits, strict=True):
        reading.probability = math.exp(min(0, tagging.log_probability(reading.labels)))
        reading.weight = math.exp(min(20, fit - fits[0] + TREE_WEIGHT * (reading.from_tree is not None)))
    readings.sort(key=lambda reading: -reading.probability * reading.weight)


def _candidate(entry: Entry, tagging: Tagging, reading: _Reading) -> Candidate:
    own = candidate_from(entry.text.text, tagging.tokens, reading.labels)
    if reading.from_tree is None:
        return own
    # Both parsers found the same words. A leaf knows the type of its form, where the fields alone may not show it.
    kind = reading.from_tree.type if own.type == "document" else own.type
    return Candidate(kind, own.spans, reading.from_tree.origin)


def _doubts(entry: Entry, tagging: Tagging, readings: list[_Reading], *, is_online: bool) -> Iterator[Doubt]:
    """One doubt for each stretch of words whose label is not probable enough."""
    words = np.arange(len(tagging.labels))
    marginals = tagging.marginals.copy()
    for reading in readings:
        marginals[words, reading.labels] += reading.probability * (reading.weight - 1)
    np.maximum(marginals, 0, out=marginals)  # rounding, where a reading that held all the probability lost it
    chosen = readings[0].labels
    if title_is_marked_off(tagging, chosen):
        marginals[np.array(chosen) != _TITLE, _TITLE] *= _OUTSIDE_THE_MARKS
    marginals /= marginals.sum(axis=1, keepdims=True)
    certainty = marginals[words, chosen]
    marginals[words, chosen] = 0
    rivals: dict[tuple[int, int], list[int]] = {}
    core = CORE_CERTAINTY if readings[0].from_tree else CORE_CERTAINTY_ALONE
    unsure = np.flatnonzero(certainty < core).tolist()
    for word in _at_boundaries(unsure, chosen):
        label, rival = chosen[word], int(marginals[word].argmax())
        # A site's name and its owner's are one thing to a reader, and styles print either.
        is_site = is_online and {label, rival} == {_CONTAINER, _PUBLISHER}
        if not is_site and certainty[word] < _needed(label, rival, tagging.tokens.words[word].lower(), core):
            rivals.setdefault((label, rival), []).append(word)
    for (label, rival), own in list(rivals.items())[:2]:
        text = excerpt(entry.text.text[tagging.tokens.starts[own[0]] : tagging.tokens.ends[own[-1]]])
        if {label, rival} == {_PERIODICAL, _CONTAINER}:
            yield Doubt.of(DoubtKind.PERIODICAL_OR_BOOK, "type", text=text)
        else:
            yield Doubt.of(
                DoubtKind.OTHER_FIELD, _field(label or rival), text=text, read=LABELS[label], rival=LABELS[rival]
            )


def _at_boundaries(unsure: list[int], labels: list[int]) -> Iterator[int]:
    """Without the words that lie between sure words of one field, since no style breaks a field in two."""
    for _, run in groupby(enumerate(unsure), key=lambda pair: pair[1] - pair[0]):
        words = [word for _, word in run]
        around = labels[max(words[0] - 1, 0) : words[-1] + 2]
        if len(around) < len(words) + 2 or len(set(around)) > 1 or not around[0]:
            yield from words


def _needed(label: int, rival: int, word: str, core: float) -> float:
    """How certain a word's label must be, given the likeliest other one."""
    both = {label, rival}
    is_marker = 0 in both and _TITLE not in both and word in marker_words()
    is_season = _ISSUED in both and both <= _NUMBERS and (word in word_set("month", "season"))
    if is_season or (is_marker and not label):
        return 0
    if is_marker or both == {_PERIODICAL, _CONTAINER} or both.isdisjoint(_CORE):
        return OTHER_CERTAINTY
    return core


def _field(label: int) -> str:
    return "container-title" if label == _PERIODICAL else LABELS[label]

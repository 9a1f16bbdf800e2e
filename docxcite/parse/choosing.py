"""Choosing among the readings of each entry in a list, and saying what is left in doubt."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from docxcite.model import Candidate, Doubt, DoubtKind, Entry, FieldSpan
from docxcite.model.doubt import excerpt
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.boundaries import (
    boundary_fit,
    by_emphasis,
    by_initials,
    by_quotation,
    emphasis_fit,
    title_is_marked_off,
)
from docxcite.parse.build import build_reference, marker_words
from docxcite.parse.confidence import Choice, Evidence, unsureness
from docxcite.parse.habits import SMALLEST_SAMPLE, Habits
from docxcite.parse.kinds import Fields, Guess, fields_of
from docxcite.parse.learnt import Signs
from docxcite.parse.records import Records
from docxcite.parse.tagger import LABELS, Tagging, second_readings
from docxcite.parse.tagger.network import Floats
from docxcite.parse.tagger.reading import spans_from
from docxcite.parse.tagger.refining import refined
from docxcite.text.lexicon import word_set

# Log odds that a reading gains when the tree, which knows nothing of the tagger, arrives at it too.
TREE_WEIGHT = 1.5
# How probable a word's label must be not to be named in a doubt.
# Authors, year, title and container identify a work, so they need more.
CORE_CERTAINTY = 0.95
# The tagger is overconfident in forms so rare that the tree does not know them.
CORE_CERTAINTY_ALONE = 0.98
OTHER_CERTAINTY = 0.7
# An entry this certain is an example of its list's style.
SURE = 0.99
BEYOND_DOUBT = 0.999

Guesser = Callable[[str, Fields, str], Guess]
"""From an entry's text, its fields, and the type of a leaf that agrees with them."""

_PERIODICAL, _CONTAINER = LABELS.index("periodical"), LABELS.index("container-title")
_AUTHOR, _TITLE, _ISSUED, _PUBLISHER = map(LABELS.index, ("author", "title", "issued", "publisher"))
_NUMBERS = frozenset(map(LABELS.index, ("issued", "volume", "issue")))
_CORE = frozenset(map(LABELS.index, ("author", "issued", "title", "periodical", "container-title")))
_LABEL_OF = {"number": "genre", "event-date": "issued", "number-of-pages": "page"}
_MOST_READINGS = 3
_MOST_UNSEEN = 2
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
    guess: Guesser,
) -> Iterator[Choice]:
    readings = [_readings(*both) for both in zip(taggings, from_tree, strict=True)]
    doubtful = [
        index for index, tagging in enumerate(taggings) if min(tagging.certainty) < SURE or len(readings[index]) > 1
    ]
    unsure = set(doubtful)
    habits = Habits(
        (tagging.tokens, tagging.labels) for index, tagging in enumerate(taggings) if unsure and index not in unsure
    )
    for index, second in zip(doubtful, second_readings([taggings[index] for index in doubtful]), strict=True):
        if all(reading.labels != second for reading in readings[index]):
            readings[index].append(_Reading(second))
        _weigh(readings[index], taggings[index], habits)
    for entry, tagging, own in zip(entries, taggings, readings, strict=True):
        choice = _choice(entry, tagging, own, guess)
        if choice.evidence:
            choice.evidence.signs["the list is unsure"] = len(unsure) / len(entries)
            if len(own) > 1 and len(habits) >= SMALLEST_SAMPLE:
                unseen = min(habits.unseen_joints(tagging.tokens, own[0].labels), _MOST_UNSEEN)
                choice.evidence.signs[f"joints unseen in the list={unseen}"] = 1
        improved = records.improve(choice.reference, entry, tagging, own[0].labels) if records else choice.reference
        yield choice if improved is choice.reference else Choice(improved)


def _choice(entry: Entry, tagging: Tagging, readings: list[_Reading], guess: Guesser) -> Choice:
    best, kind = _candidate(entry, tagging, readings[0], guess)
    reference = build_reference(entry, best)
    is_plain = len(readings) == 1 and kind.certainty > CORE_CERTAINTY and not reference.doubts
    if is_plain and "note" not in reference.fields and all(person.given for person in reference.creators):
        return Choice(reference)
    certainty, rivals = _certainties(tagging, readings, type_is_stated=kind.certainty == 1)
    labels = readings[0].labels
    doubts = list(_doubts(entry, tagging, readings[0], certainty, rivals, is_online=best.type == "webpage"))
    candidates = [best, *(_candidate(entry, tagging, each, guess)[0] for each in readings[1:_MOST_READINGS] if doubts)]
    word = int(certainty.argmin())
    weakest = _doubt(entry, tagging, labels[word], rivals[word], [word])
    if kind.certainty < min(certainty[word], CORE_CERTAINTY):
        weakest = Doubt("type", DoubtKind.UNKNOWN_TYPE)
    if kind.certainty < OTHER_CERTAINTY:
        doubts.append(Doubt("type", DoubtKind.UNKNOWN_TYPE))
    if kind.certainty < CORE_CERTAINTY:
        spans = spans_from(entry.text.text, tagging.tokens, labels)
        candidates.append(Candidate(kind.rival, tuple(refined(entry.text.text, spans, kind.rival)), best.origin))
    reference = replace(reference, doubts=(*doubts, *reference.doubts), candidates=tuple(dict.fromkeys(candidates)))
    return Choice(reference, Evidence(_signs(tagging, readings, certainty.tolist(), rivals, kind), weakest))


def _signs(tagging: Tagging, readings: list[_Reading], certainty: list[float], rivals: list[int], kind: Guess) -> Signs:
    labels = readings[0].labels
    least = dict.fromkeys(("names", "title", "other core", "rest"), 1.0)
    rivalries: Signs = {f"{kind.type} or {kind.rival}": min(1, 2 * (1 - kind.certainty))}
    for label, rival, own in zip(labels, rivals, certainty, strict=True):
        if own < BEYOND_DOUBT:
            pair = " or ".join(sorted((LABELS[label], LABELS[rival])))
            rivalries[pair] = max(rivalries.get(pair, 0), unsureness(own) ** 2)
            part = _part_at_stake({label, rival})
            least[part] = min(least[part], own)
    least["core"] = min(least["names"], least["title"], least["other core"])
    least["type"] = kind.certainty
    signs = rivalries | {f"{part} unsure": unsureness(own) for part, own in least.items()}
    signs |= {f"{part} in doubt": 1 - own for part, own in least.items()}
    tree = "agrees" if readings[0].from_tree else "differs" if any(each.from_tree for each in readings) else "is silent"
    signs[f"the tree {tree}"] = 1
    signs[f"the title is marked off={title_is_marked_off(tagging, labels)}"] = 1
    signs[f"emphasis {emphasis_fit(tagging, labels)}"] = 1
    signs[f"begins with {LABELS[labels[0]]}"] = 1
    return signs


def _part_at_stake(both: set[int]) -> str:
    if _AUTHOR in both:
        return "names"
    if _TITLE in both:
        return "title"
    return "rest" if both.isdisjoint(_CORE) or both == {_PERIODICAL, _CONTAINER} else "other core"


def _readings(tagging: Tagging, from_tree: Sequence[Candidate]) -> list[_Reading]:
    mended = (mend(tagging, tagging.labels) for mend in (by_emphasis, by_quotation, by_initials))
    readings = [_Reading(labels) for labels in (tagging.labels, *mended) if labels]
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


def _candidate(entry: Entry, tagging: Tagging, reading: _Reading, guess: Guesser) -> tuple[Candidate, Guess]:
    text, leaf = entry.text.text, reading.from_tree
    spans = spans_from(text, tagging.tokens, reading.labels)
    kind = guess(text, fields_of(text, spans), leaf.type if leaf else "")
    return Candidate(kind.type, tuple(refined(text, spans, kind.type)), leaf.origin if leaf else "tagger"), kind


def _certainties(tagging: Tagging, readings: list[_Reading], *, type_is_stated: bool) -> tuple[Floats, list[int]]:
    """How probable each word's chosen label is once the readings are weighed, and its likeliest other label."""
    words, chosen = np.arange(len(tagging.labels)), readings[0].labels
    marginals = tagging.marginals.copy()
    if len(readings) > 1:
        for reading in readings:
            marginals[words, reading.labels] += reading.probability * (reading.weight - 1)
        np.maximum(marginals, 0, out=marginals)  # rounding, where a reading that held all the probability lost it
        if title_is_marked_off(tagging, chosen):
            marginals[np.array(chosen) != _TITLE, _TITLE] *= _OUTSIDE_THE_MARKS
        marginals /= marginals.sum(axis=1, keepdims=True)
    if type_is_stated:  # the two labels then give the same field
        own, other = (_PERIODICAL, _CONTAINER) if _PERIODICAL in chosen else (_CONTAINER, _PERIODICAL)
        marginals[:, own] += marginals[:, other]
        marginals[:, other] = 0
    certainty = marginals[words, chosen]
    marginals[words, chosen] = -1
    return certainty, marginals.argmax(axis=1).tolist()


def _doubts(
    entry: Entry, tagging: Tagging, chosen: _Reading, certainty: Floats, rivals: list[int], *, is_online: bool
) -> Iterator[Doubt]:
    """One doubt for each stretch of words whose label is not probable enough."""
    stretches: dict[tuple[int, int], list[int]] = {}
    core = CORE_CERTAINTY if chosen.from_tree else CORE_CERTAINTY_ALONE
    for word in _at_boundaries(np.flatnonzero(certainty < core).tolist(), chosen.labels):
        label, rival = chosen.labels[word], rivals[word]
        # A site's name and its owner's are one thing to a reader, and styles print either.
        is_site = is_online and {label, rival} == {_CONTAINER, _PUBLISHER}
        if not is_site and certainty[word] < _needed(label, rival, tagging.tokens.words[word].lower(), core):
            stretches.setdefault((label, rival), []).append(word)
    for (label, rival), words in list(stretches.items())[:2]:
        yield _doubt(entry, tagging, label, rival, words)


def _doubt(entry: Entry, tagging: Tagging, label: int, rival: int, words: list[int]) -> Doubt:
    text = excerpt(entry.text.text[tagging.tokens.starts[words[0]] : tagging.tokens.ends[words[-1]]])
    if {label, rival} == {_PERIODICAL, _CONTAINER}:
        return Doubt.of(DoubtKind.PERIODICAL_OR_BOOK, "type", text=text)
    return Doubt.of(DoubtKind.OTHER_FIELD, _field(label or rival), text=text, read=LABELS[label], rival=LABELS[rival])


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

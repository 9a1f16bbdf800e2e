"""Finding groups of duplicates in time that grows in step with the library."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from docxcite.matching.fingerprint import Fingerprint, fingerprint
from docxcite.matching.likeness import Likeness
from docxcite.matching.verdict import compare
from docxcite.model import Reference

Progress = Callable[[int, int], None]
Pair = tuple[int, int]

_SMALL_BLOCK = 12
_NEIGHBOURS = 3
_NAME_START = 4
# Enough of a group to meet its variety, few enough that joining stays linear.
_SAMPLE = 12


class Group(NamedTuple):
    indexes: list[int]
    sure: bool
    """False when a person has to decide."""


def find_duplicates(references: Sequence[Reference], progress: Progress | None = None) -> list[list[int]]:
    """The indexes of each work that is surely listed more than once, in order."""
    return [group.indexes for group in find_groups(references, progress) if group.sure]


def find_groups(references: Sequence[Reference], progress: Progress | None = None) -> list[Group]:
    """The sure groups, then pairs that may be one work. A sure group appears in a pair as its first member."""
    return group_fingerprints(fingerprints(references, progress), progress)


def fingerprints(references: Sequence[Reference], progress: Progress | None = None) -> list[Fingerprint]:
    """The first half of the work, as far as `progress` goes."""
    prints = []
    for done, reference in enumerate(references):
        if progress and done % 1000 == 0:
            progress(done, 2 * len(references))
        prints.append(fingerprint(reference))
    return prints


def group_fingerprints(every: Sequence[Fingerprint], progress: Progress | None = None) -> list[Group]:
    copies: dict[Fingerprint, list[int]] = defaultdict(list)
    for index, work in enumerate(every):
        copies[work].append(index)
    prints, indexes = list(copies), list(copies.values())

    same: list[Pair] = []
    similar: list[Pair] = []
    pairs = sorted(_pairs_to_compare(prints))
    for done, pair in enumerate(pairs):
        if progress and done % 5000 == 0:
            progress(len(pairs) + done, 2 * len(pairs))
        if likeness := compare(prints[pair[0]], prints[pair[1]]):
            (same if likeness is Likeness.SAME else similar).append(pair)

    work_of = _join(prints, same)
    works: dict[int, list[int]] = defaultdict(list)
    for number, found in enumerate(indexes):
        # Copies of "Ibid." are equal and yet not one work.
        one_work = len(found) == 1 or compare(prints[number], prints[number]) is Likeness.SAME
        works[work_of[number][0]].extend(found if one_work else found[:1])
    sure = sorted(sorted(found) for found in works.values() if len(found) > 1)
    firsts = {tuple(sorted(min(works[work_of[number][0]]) for number in pair)) for pair in same + similar}
    unsure = sorted([first, second] for first, second in firsts if first != second)
    return [*(Group(found, True) for found in sure), *(Group(found, False) for found in unsure)]


def _pairs_to_compare(prints: list[Fingerprint]) -> set[Pair]:
    firsts: dict[Hashable, int] = {}
    blocks: dict[Hashable, list[int]] = {}
    for number, work in enumerate(prints):
        for key in _block_keys(work):
            if (first := firsts.setdefault(key, number)) != number:
                blocks.setdefault(key, [first]).append(number)
    pairs: set[Pair] = set()
    for block in blocks.values():
        if len(block) > _SMALL_BLOCK:
            # A slip near a title's start moves it in one order, and leaves it in place in the other.
            pairs.update(_neighbours(sorted(block, key=lambda number: prints[number][:5])))
            pairs.update(_neighbours(sorted(block, key=lambda number: prints[number].title[::-1])))
        else:
            pairs.update(combinations(block, 2))
    return pairs


def _block_keys(work: Fingerprint) -> Iterator[Hashable]:
    """Only references that share a key are compared."""
    yield from filter(None, (work.doi, work.pmid, work.arxiv, work.title, work.typed))
    if work.title:
        yield work.surname, work.year, work.numbers
    if work.typed:
        # Where the author was misread, the entry still begins with the name.
        yield from {(start[:_NAME_START], work.year) for start in (work.surname, work.typed) if start}
    if work.volume and work.page:
        yield work.volume, work.page, work.surname[:1]


def _neighbours(ordered: list[int]) -> Iterator[Pair]:
    for step in range(1, _NEIGHBOURS + 1):
        for first, second in zip(ordered, ordered[step:], strict=False):
            yield (first, second) if first < second else (second, first)


def _join(prints: list[Fingerprint], same: list[Pair]) -> list[list[int]]:
    """Each fingerprint's group. One that matches two different works, such as two editions, joins neither."""
    known = set(same)

    def clash(pairs: Iterator[Pair]) -> bool:
        unknown = (pair for pair in pairs if (min(pair), max(pair)) not in known)
        return any(compare(prints[first], prints[second]) is not Likeness.SAME for first, second in unknown)

    matches: dict[int, list[int]] = defaultdict(list)
    for first, second in same:
        matches[first].append(second)
        matches[second].append(first)
    torn = {number for number, others in matches.items() if clash(combinations(others[:_SAMPLE], 2))}
    group_of = [[number] for number in range(len(prints))]
    for first, second in same:
        small, large = sorted((group_of[first], group_of[second]), key=len)
        if small is large or first in torn or second in torn or clash(product(small[:_SAMPLE], large[:_SAMPLE])):
            continue
        large.extend(small)
        for number in small:
            group_of[number] = large
    return group_of

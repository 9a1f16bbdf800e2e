"""A unified diff. difflib would take minutes over a large bibliography, in which so many lines are equal."""

from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

_CONTEXT = 3


class _Change(NamedTuple):
    start: int
    end: int
    new_start: int
    new_end: int


def unified_diff(before: str, after: str, old_name: str, new_name: str) -> Iterator[str]:
    old, new = (text.removesuffix("\n").split("\n") if text else [] for text in (before, after))
    hunks: list[list[_Change]] = []
    for change in _changes(old, new):
        if not hunks or change.start - hunks[-1][-1].end > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    if hunks:
        yield from (f"--- {old_name}", f"+++ {new_name}")
    for hunk in hunks:
        first, last = hunk[0], hunk[-1]
        above, below = min(_CONTEXT, first.start), min(_CONTEXT, len(old) - last.end)
        at = first.start - above
        yield f"@@ -{_range(at, last.end + below)} +{_range(first.new_start - above, last.new_end + below)} @@"
        for change in hunk:
            yield from (" " + line for line in old[at : change.start])
            yield from ("-" + line for line in old[change.start : change.end])
            yield from ("+" + line for line in new[change.new_start : change.new_end])
            at = change.end
        yield from (" " + line for line in old[at : at + below])


def _changes(old: list[str], new: list[str]) -> Iterator[_Change]:
    at = new_at = 0
    for block in Levenshtein.editops(old, new).as_matching_blocks():
        if (block.a, block.b) != (at, new_at):
            yield _Change(at, block.a, new_at, block.b)
        at, new_at = block.a + block.size, block.b + block.size


def _range(start: int, end: int) -> str:
    return f"{start + (end > start)},{end - start}"

"""What one tree makes of many entries: which of them reach each node, and which reach no leaf."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from docxcite.model import Entry, FieldSpan
from docxcite.parse.tree.branches import Matcher
from docxcite.parse.tree.steps import Walk
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.walk import walk_all, walk_one

_AT_A_TIME = 100


@dataclass(slots=True)
class Survey:
    """Entries are known by their place in the list that was surveyed."""

    hits: dict[str, list[int]] = field(default_factory=dict)
    unread: dict[int, str] = field(default_factory=dict)
    """The closest node of each entry that reaches no leaf."""
    slow: set[str] = field(default_factory=set)
    """The nodes that ran out of time."""


def survey(matcher: Matcher, entries: Sequence[Entry], progress: Callable[[int, int], None]) -> Survey:
    result = Survey()
    for index, walk in enumerate(_walks(matcher, entries, progress)):
        for name in {step.branch.node.name for step in (*walk.passed, *walk.leaves)}:
            result.hits.setdefault(name, []).append(index)
        result.slow.update(walk.slow)
        if not walk.leaves:
            result.unread[index] = closest.branch.node.name if (closest := walk.closest) else ""
    return result


def _walks(matcher: Matcher, entries: Sequence[Entry], progress: Callable[[int, int], None]) -> Iterator[Walk]:
    for first in range(0, len(entries), _AT_A_TIME):
        progress(first, len(entries))
        yield from walk_all(matcher, list(map(Subject, entries[first : first + _AT_A_TIME])))


def fields_at(matcher: Matcher, entry: Entry, name: str) -> tuple[FieldSpan, ...]:
    """The fields that have been found by the time the entry has passed this node."""
    walk = walk_one(matcher, Subject(entry))
    step = next((step for step in (*walk.leaves, *walk.passed) if step.branch.node.name == name), None)
    return walk.candidate(step).spans if step else ()

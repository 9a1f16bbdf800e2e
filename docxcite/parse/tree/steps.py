"""The record of one entry's way through one tree."""

from dataclasses import dataclass, field

import regex

from docxcite.model import Candidate
from docxcite.model.types import NAME_FIELDS
from docxcite.parse.tree.branches import Branch
from docxcite.parse.tree.nodes import Node
from docxcite.parse.tree.patterns import CUE_END, CUE_START
from docxcite.parse.tree.subject import Subject

_STOP_OF_INITIAL = regex.compile(r"(?<=\b\p{Lu})\.")


@dataclass(slots=True, eq=False)
class Step:
    """A node that matched. Offsets count in the subject's text."""

    entry: int
    """Which of the entries that are walked together."""
    branch: Branch
    before: "Step | None"
    """None at the top, above the roots."""
    found: regex.Match[str] | None
    start: int
    rest: str
    """What is left for its children, which begins at `start`."""
    known: int
    """The fields found so far, as bits."""
    read: bool = False
    """Whether it led to a leaf."""

    def chain(self) -> list["Step"]:
        """The steps from a root to this one."""
        steps, step = [], self
        while step.before:
            steps.append(step)
            step = step.before
        return steps[::-1]

    @property
    def path(self) -> str:
        return "/".join([step.branch.node.name for step in self.chain()])

    def spans(self) -> list[tuple[int, int, str]]:
        """This node's own fields."""
        found, cued = self.found, self.branch.cued
        spans: list[tuple[int, int, str]] = []
        if found and found.lastindex and self.before:
            offset = self.before.start
            for name, group in self.branch.fields:
                joint = -1
                for start, end in found.spans(group):
                    if cued:
                        start, end = unmarked(found, start), unmarked(found, end)
                    if start < end:
                        # A repeated group takes its field letter by letter.
                        spans.append((spans.pop()[0] if start == joint else offset + start, offset + end, name))
                        joint = end
        return spans


def unmarked(found: regex.Match[str], offset: int) -> int:
    """An offset in a text that has the marks of cues, as it counts without them."""
    return offset - found.string.count(CUE_START, 0, offset) - found.string.count(CUE_END, 0, offset)


def _with_stops_of_initials(text: str, spans: list[tuple[int, int, str]]) -> list[tuple[int, int, str]]:
    """Users' patterns tend to take the last initial's stop as the style's, and "Berg, Anna K" reads as two people."""
    starts = {start for start, _, _ in spans}
    return [
        (start, end + (name in NAME_FIELDS and end not in starts and bool(_STOP_OF_INITIAL.match(text, end))), name)
        for start, end, name in spans
    ]


@dataclass(slots=True)
class Walk:
    """Every leaf that an entry reaches, and every branch that it passes."""

    origin: str
    subject: Subject
    leaves: list[Step] = field(default_factory=list)
    passed: list[Step] = field(default_factory=list)
    timed_out: bool = False
    slow: tuple[str, ...] = ()
    """The nodes that ran out of time."""
    trace: list[tuple[Node, Step, Step | str]] = field(default_factory=list)
    """If asked for: each node tried, the step above it, and its own step or why there is none."""

    @property
    def closest(self) -> Step | None:
        """The branch that left least unread, and of those the deepest that tested anything."""
        tested = [step for step in self.passed if step.found]
        least = min([len(step.rest) for step in tested], default=0)
        return max((step for step in tested if len(step.rest) == least), key=lambda s: len(s.chain()), default=None)

    def candidate(self, leaf: Step) -> Candidate:
        spans, names = [], []
        for step in leaf.chain():
            names.append(step.branch.node.name)
            if step.branch.fields:
                spans += step.spans()
        spans.sort()
        if self.origin != "tree":
            spans = _with_stops_of_initials(self.subject.text, spans)
        return Candidate(leaf.branch.node.type, self.subject.in_entry(spans), f"{self.origin}:{'/'.join(names)}")

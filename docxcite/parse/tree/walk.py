"""Walking one tree over one entry. This runs some twenty times an entry, so its main loop is written flat."""

import itertools
import time
from collections.abc import Iterator
from dataclasses import dataclass

import regex

from docxcite.model import Candidate, FieldSpan
from docxcite.parse.tree.branches import MATCH_SECONDS, Branch, Matcher
from docxcite.parse.tree.nodes import Node
from docxcite.parse.tree.patterns import CUE_END, CUE_START
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.vocabulary import mentions

MAX_STEPS = 20_000
"""Shared nodes can make a small file into very many paths."""
MAX_CUE_TRIES = 24
TOO_SLOW = "took too long"


@dataclass(slots=True, eq=False)
class Step:
    """A node that matched. Offsets count in the subject's text."""

    branch: Branch
    before: "Step | None"
    found: regex.Match[str] | None
    offset: int
    """Where the text that the pattern saw begins."""
    start: int
    end: int
    """What is left for its children."""

    def chain(self) -> list["Step"]:
        steps: list[Step] = []
        step: Step | None = self
        while step:
            steps.append(step)
            step = step.before
        return steps[::-1]

    @property
    def path(self) -> str:
        return "/".join([step.branch.node.name for step in self.chain()])

    def spans(self) -> list[tuple[int, int, str]]:
        """This node's own fields."""
        found, offset = self.found, self.offset
        spans: list[tuple[int, int, str]] = []
        if found and found.lastindex:
            for field, group in self.branch.fields:
                for start, end in found.spans(group):
                    if self.branch.node.cues:
                        start, end = _unmarked(found, start), _unmarked(found, end)
                    if spans and spans[-1][1:] == (offset + start, field):  # a repeated group, letter by letter
                        start = spans.pop()[0] - offset
                    if start < end:
                        spans.append((offset + start, offset + end, field))
        return spans


def _unmarked(found: regex.Match[str], offset: int) -> int:
    return offset - found.string.count(CUE_START, 0, offset) - found.string.count(CUE_END, 0, offset)


class Walk:
    """Every leaf that an entry reaches, and every branch that it passes."""

    def __init__(self, matcher: Matcher, subject: Subject, *, traced: bool = False) -> None:
        self._matcher = matcher
        self._subject = subject
        self._steps = 0
        self._started = self._clock = time.thread_time() if matcher.guarded else 0.0
        self.leaves: list[Step] = []
        self.passed: list[Step] = []
        self.timed_out = False
        self.trace: list[tuple[Node, Step | None, Step | str]] | None = [] if traced else None
        """Each node tried, the step above it, and its own step or why there is none."""
        self._visit(matcher.roots, None, 0, subject.text, 0)
        if matcher.guarded:
            matcher.allowance.spend(time.thread_time() - self._started)

    @property
    def closest(self) -> Step | None:
        """The branch that left least unread, and of those the deepest that tested anything."""
        tested = [step for step in self.passed if step.found]
        return min(tested, key=lambda step: (step.end - step.start, -len(step.chain())), default=None)

    def candidate(self, leaf: Step) -> Candidate:
        spans, names = [], []
        for step in leaf.chain():
            names.append(step.branch.node.name)
            if step.branch.fields:
                spans += step.spans()
        origin = f"{self._matcher.origin}:{'/'.join(names)}"
        to_entry = self._subject.to_entry
        fields = [FieldSpan(field, to_entry(start), to_entry(end)) for start, end, field in sorted(spans)]
        return Candidate(leaf.branch.node.type, tuple(fields), origin)

    def _visit(self, branches: list[Branch], before: Step | None, start: int, text: str, known: int) -> None:
        self._steps += len(branches)
        plain, trace, end = not self._matcher.guarded, self.trace, start + len(text)
        for branch in branches:
            if self._steps > MAX_STEPS:
                self.timed_out = True
                return
            node, found = branch.node, None
            miss = _closed_gate(branch, text, known) if branch.gated else ""
            if not miss and (node.pattern or node.type):
                try:
                    if plain and branch.compiled and not node.cues:
                        found = branch.compiled.run(text, None, None, False, False, MATCH_SECONDS)
                    else:
                        found = self._run(branch, text, start) if plain else self._guarded_run(branch, text, start)
                    miss = "no match" if not found else _wrong_words(branch, found) if branch.words else ""
                except (TimeoutError, MemoryError):
                    # The shipped patterns are slow only on text that is no reference, where the rest would be too.
                    self._steps += MAX_STEPS if plain else 0
                    self.timed_out, miss = True, TOO_SLOW
            if miss:
                if trace is not None:
                    trace.append((node, before, miss))
                continue
            first, last, now_known = start, end, known
            if found:
                if branch.mode == "start":
                    first += _unmarked(found, found.end()) if node.cues else found.end()
                elif branch.mode == "end":
                    last = start + (_unmarked(found, found.start()) if node.cues else found.start())
                for bit, group in branch.watched:
                    if found[group]:
                        now_known |= bit
            step = Step(branch, before, found, start, first, last)
            if trace is not None:
                trace.append((node, before, step))
            read_before = len(self.leaves)
            if node.type:
                self.leaves.append(step)
            else:
                self.passed.append(step)
                self._visit(branch.children, step, first, text[first - start : last - start], now_known)
            if node.stop and (len(self.leaves) > read_before or node.stop == "matched"):
                return

    def _guarded_run(self, branch: Branch, text: str, start: int) -> regex.Match[str] | None:
        if self._clock - self._started >= self._matcher.allowance.left:
            self._steps += MAX_STEPS
            raise TimeoutError
        if branch.allowance.left <= 0:
            raise TimeoutError
        try:
            return self._run(branch, text, start)
        except RuntimeError as error:  # regex gives up on some recursive patterns in this way
            raise TimeoutError from error
        finally:
            started, self._clock = self._clock, time.thread_time()
            branch.allowance.spend(self._clock - started)

    def _run(self, branch: Branch, text: str, start: int) -> regex.Match[str] | None:
        cues = branch.node.cues
        if cues and not all(map(self._subject.has_style, cues.values())):
            return None
        for marked in self._marked(branch.node, text, start) if cues else (text,):
            compiled = branch.compiled or self._matcher.compile(branch)
            if found := compiled.run(marked, None, None, False, False, MATCH_SECONDS):
                return found
        return None

    def _marked(self, node: Node, text: str, start: int) -> Iterator[str]:
        """The text with marks around one formatted stretch for each cue, for every choice of stretches."""
        choices = [self._subject.stretches(cue, start, start + len(text)) for cue in node.cues.values()]
        for stretches in itertools.islice(itertools.product(*choices), MAX_CUE_TRIES):
            marked = text.replace(CUE_START, "\ufffd").replace(CUE_END, "\ufffd")
            for first, last in sorted(stretches, reverse=True):
                first, last = first - start, last - start
                marked = f"{marked[:first]}{CUE_START}{marked[first:last]}{CUE_END}{marked[last:]}"
            yield marked


def _closed_gate(branch: Branch, text: str, known: int) -> str:
    """Why the node is not even tried."""
    if known & branch.lacks:
        return "a field that it must lack was found above"
    for fields in branch.has:
        if not known & fields:
            return "a field that it needs was not found above"
    for group, kinds, wanted in branch.words:
        if group == "text" and mentions(text, kinds) != wanted:
            return f"{'no' if wanted else 'a'} word of the list {kinds}"
    return ""


def _wrong_words(branch: Branch, found: regex.Match[str]) -> str:
    groups = branch.compiled.groups if branch.compiled else {}
    for group, kinds, wanted in branch.words:
        texts = found.captures(groups[group]) if group in groups else None
        if texts and mentions(" ".join(texts), kinds) != wanted:
            return f"{group} has {'no' if wanted else 'a'} word of the list {kinds}"
    return ""

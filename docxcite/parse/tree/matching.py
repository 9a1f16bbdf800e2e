"""Walking one tree over one entry."""

import itertools
import time
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import regex

from docxcite.model import Candidate, FieldSpan
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.patterns import CUE_END, CUE_START, Compiled, Expander, compile_node
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.vocabulary import mentions

MATCH_SECONDS = 0.1
MAX_STEPS = 20_000
"""Shared nodes can make a small file into very many paths."""
MAX_CUE_TRIES = 24
MAX_COMPILE_SECONDS = 20


class Allowance:
    """Processor time that is topped up with each use, and is gone for good once overdrawn.

    A limit on each match is not enough: a slow pattern would spend it again on each of 10,000 entries.
    """

    def __init__(self, seconds: float, each_use: float) -> None:
        self._most = self.left = seconds
        self._each_use = each_use

    def spend(self, seconds: float) -> None:
        if self.left > 0:
            self.left = min(self._most, self.left + self._each_use) - seconds


class Branch:
    """A node, ready to be tried. Its pattern is compiled when an entry first reaches it."""

    __slots__ = ("allowance", "children", "compiled", "mode", "node")

    def __init__(self, node: Node) -> None:
        self.node = node
        self.mode = node.mode
        self.children: list[Branch] = []
        self.compiled: Compiled | None = None
        self.allowance = Allowance(2.5 * MATCH_SECONDS, 0.002)


class Step(NamedTuple):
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
        found, compiled, node = self.found, self.branch.compiled, self.branch.node
        if not (found and compiled and found.lastindex and node.takes_text):
            return []
        spans = [
            (start, end, field)
            for field, group in compiled.groups.items()
            if field[0] != "_"
            for start, end in found.spans(group)
            if start < end
        ]
        if node.cues:
            spans = [(_unmarked(found, start), _unmarked(found, end), field) for start, end, field in spans]
        return [(self.offset + start, self.offset + end, field) for start, end, field in spans]

    def holds(self, field: str) -> bool:
        """Whether this node or one above it found the field."""
        found, compiled = self.found, self.branch.compiled
        if found and compiled and field in compiled.groups and found[compiled.groups[field]]:
            return True
        return self.before is not None and self.before.holds(field)


def _unmarked(found: regex.Match[str], offset: int) -> int:
    return offset - found.string.count(CUE_START, 0, offset) - found.string.count(CUE_END, 0, offset)


def _wrong_words(branch: Branch, found: regex.Match[str]) -> str:
    groups = branch.compiled.groups if branch.compiled else {}
    for wanted, conditions in ((True, branch.node.mentions), (False, branch.node.avoids)):
        for field, kinds in conditions.items():
            texts = found.captures(groups[field]) if field in groups else None
            if texts and mentions(" ".join(texts), kinds) != wanted:
                return f"{field} has {'no' if wanted else 'a'} {kinds} word"
    return ""


class Attempt(NamedTuple):
    """One line of a trace. `miss` says why there is no step."""

    node: Node
    before: Step | None
    step: Step | None
    miss: str


class Matcher:
    """A tree that can be walked. `origin` is "tree" for the shipped one, which needs no guard but the time limit."""

    def __init__(self, tree: Tree, origin: str, shared_fragments: Mapping[str, str]) -> None:
        self.tree = tree
        self.origin = origin
        self.guarded = origin != "tree"
        self.expander = Expander({**shared_fragments, **tree.fragments})
        self.allowance = Allowance(2.0, 0.005)
        self.branches = {node.name: Branch(node) for node in tree.nodes}
        for name, branch in self.branches.items():
            branch.children = [self.branches[child.name] for child in tree.children(name)]
        self.roots = [self.branches[root.name] for root in tree.children()]

    def compile(self, branch: Branch) -> Compiled:
        try:
            branch.compiled = compile_node(branch.node, self.expander, trusted=not self.guarded)
        except TreeError as error:
            raise TreeError(f"node {branch.node.name}: {error}") from error
        return branch.compiled

    def compile_all(self) -> None:
        started = time.thread_time()
        for branch in self.branches.values():
            self.compile(branch)
            if time.thread_time() - started > MAX_COMPILE_SECONDS:
                raise TreeError(f"its patterns take more than {MAX_COMPILE_SECONDS} seconds to compile")


class Walk:
    """Every leaf that an entry reaches, and how far it got otherwise."""

    def __init__(self, matcher: Matcher, subject: Subject, *, traced: bool = False) -> None:
        self._matcher = matcher
        self._subject = subject
        self._steps = 0
        self._started = self._clock = time.thread_time() if matcher.guarded else 0.0
        self.leaves: list[Step] = []
        self.closest: Step | None = None
        self.timed_out = False
        self.trace: list[Attempt] | None = [] if traced else None
        self._visit(matcher.roots, None, 0, len(subject.text))
        if matcher.guarded:
            matcher.allowance.spend(time.thread_time() - self._started)

    def candidate(self, leaf: Step) -> Candidate:
        to_entry = self._subject.to_entry
        spans = sorted([span for step in leaf.chain() for span in step.spans()])
        fields = [FieldSpan(field, to_entry(start), to_entry(end)) for start, end, field in spans]
        return Candidate(leaf.branch.node.type, tuple(fields), f"{self._matcher.origin}:{leaf.path}")

    def _visit(self, branches: list[Branch], before: Step | None, start: int, end: int) -> None:
        text = self._subject.text[start:end]
        for branch in branches:
            self._steps += 1
            if self._steps > MAX_STEPS:
                self.timed_out = True
                return
            node = branch.node
            step = self._try(branch, before, text, start)
            if self.trace is not None:
                self.trace.append(Attempt(node, before, *((None, step) if isinstance(step, str) else (step, ""))))
            if isinstance(step, str):
                continue
            read_before = len(self.leaves)
            if node.type:
                self.leaves.append(step)
            else:
                closest = self.closest
                passed_test = closest is before and not node.takes_text
                if closest is None or passed_test or step.end - step.start < closest.end - closest.start:
                    self.closest = step
                self._visit(branch.children, step, step.start, step.end)
            if node.stop == "matched" or (node.stop and len(self.leaves) > read_before):
                return

    def _try(self, branch: Branch, before: Step | None, text: str, start: int) -> Step | str:
        """The step that a node makes, or why it makes none."""
        node, end = branch.node, start + len(text)
        for fields in node.has:
            if not (before and any(map(before.holds, fields.split()))):
                return f"needs {' or '.join(fields.split())}"
        for field in node.lacks:
            if before and before.holds(field):
                return f"{field} is already known"
        if "text" in node.mentions and not mentions(text, node.mentions["text"]):
            return f"no {node.mentions['text']} word"
        if "text" in node.avoids and mentions(text, node.avoids["text"]):
            return f"it has a {node.avoids['text']} word"
        try:
            found = self._guarded_run(branch, text, start) if self._matcher.guarded else self._run(branch, text, start)
        except (TimeoutError, MemoryError):
            self.timed_out = True
            # The shipped patterns are slow only on text that is no reference, where the rest would be slow too.
            self._steps += 0 if self._matcher.guarded else MAX_STEPS
            return "took too long"
        if found is True:
            return Step(branch, before, None, start, start, end)
        if not found:
            return "no match with its cues" if node.cues else "no match"
        if (node.mentions or node.avoids) and (miss := _wrong_words(branch, found)):
            return miss
        if branch.mode == "start":
            taken = _unmarked(found, found.end()) if node.cues else found.end()
            return Step(branch, before, found, start, start + taken, end)
        if branch.mode == "end":
            left = _unmarked(found, found.start()) if node.cues else found.start()
            return Step(branch, before, found, start, start, start + left)
        return Step(branch, before, found, start, start, end)

    def _guarded_run(self, branch: Branch, text: str, start: int) -> regex.Match[str] | bool | None:
        if self._clock - self._started >= self._matcher.allowance.left:
            self._steps = MAX_STEPS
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

    def _run(self, branch: Branch, text: str, start: int) -> regex.Match[str] | bool | None:
        """True stands for the match of an empty pattern, which only gathers its children."""
        node = branch.node
        if not node.pattern:
            return not node.type
        for marked in self._marked(node, text, start) if node.cues else (text,):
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

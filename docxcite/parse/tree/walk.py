"""Walking one tree over entries.

Entries go down the tree together. One pattern run on hundreds of texts stays in the processor's cache, and takes a
third less time than when each entry makes its own way through twenty patterns.
"""

import contextlib
import itertools
import time
from collections.abc import Iterable, Iterator, Sequence

import regex

from docxcite.parse.tree.branches import MATCH_SECONDS, Branch, Matcher
from docxcite.parse.tree.patterns import CUE_END, CUE_START
from docxcite.parse.tree.steps import Step, Walk, unmarked
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.vocabulary import mentions

MAX_STEPS = 20_000
"""Shared nodes can make a small file into very many paths."""
MAX_CUE_TRIES = 24
TOO_SLOW = "took too long"
_Match = regex.Match[str]


def walk_all(matcher: Matcher, subjects: Sequence[Subject]) -> list[Walk]:
    if matcher.guarded:  # its allowances are counted entry by entry
        return [walk_one(matcher, subject) for subject in subjects]
    return _Walker(matcher, subjects, traced=False).walks


def walk_one(matcher: Matcher, subject: Subject, *, traced: bool = False) -> Walk:
    return _Walker(matcher, [subject], traced=traced).walks[0]


class _Walker:
    def __init__(self, matcher: Matcher, subjects: Sequence[Subject], *, traced: bool) -> None:
        self._matcher = matcher
        self._traced = traced
        self._tries = 0
        self._given_up: set[int] = set()
        self._started = self._clock = time.thread_time()
        self.walks = [Walk(matcher.origin, subject) for subject in subjects]
        top = matcher.top
        self._visit(top, [Step(index, top, None, None, 0, each.text, 0) for index, each in enumerate(subjects)])
        matcher.allowance.spend(time.thread_time() - self._started)

    def _visit(self, parent: Branch, waiting: list[Step]) -> None:
        for branch in parent.children:
            if self._given_up:
                waiting = [step for step in waiting if step.entry not in self._given_up]
            if not waiting:
                return
            if steps := self._pass(branch, waiting):
                if branch.node.type:
                    for step in steps:
                        step.read = True
                        self.walks[step.entry].leaves.append(step)
                else:
                    for step in steps:
                        self.walks[step.entry].passed.append(step)
                    self._visit(branch, steps)
                for step in steps:
                    if step.read and step.before:
                        step.before.read = True
                if stop := branch.node.stop:
                    stopped = {step.before for step in steps if step.read or stop == "matched"}
                    waiting = [step for step in waiting if step not in stopped]

    def _pass(self, branch: Branch, waiting: list[Step]) -> list[Step]:
        """A step for each entry that the node takes."""
        self._tries += 1
        if self._tries > MAX_STEPS and self._matcher.guarded:
            self._give_up(waiting[0])
            return []
        if branch.gated:
            waiting = [step for step in waiting if self._is_open(branch, step)]
        if branch.cued:
            waiting = [step for step in waiting if self._has_cues(branch, step)]
        if not branch.tests:
            steps = [Step(each.entry, branch, each, None, each.start, each.rest, each.known) for each in waiting]
        else:
            steps = [
                _step(branch, before, found)
                for before, found in zip(waiting, self._matches(branch, waiting), strict=True)
                if found and (not branch.group_words or self._has_right_words(branch, before, found))
            ]
        if self._traced:
            for step in steps:
                self.walks[step.entry].trace.append((branch.node, step.before or step, step))
        return steps

    def _miss(self, branch: Branch, before: Step, reason: str) -> bool:
        if self._traced:
            self.walks[before.entry].trace.append((branch.node, before, reason))
        return False

    def _give_up(self, step: Step) -> None:
        self.walks[step.entry].timed_out = True
        self._given_up.add(step.entry)

    def _is_open(self, branch: Branch, before: Step) -> bool:
        if before.known & branch.lacks:
            return self._miss(branch, before, "a field that it must lack was found above")
        for fields in branch.has:
            if not before.known & fields:
                return self._miss(branch, before, "a field that it needs was not found above")
        for kinds, wanted in branch.text_words:
            if mentions(before.rest, kinds) != wanted:
                return self._miss(branch, before, f"{'no' if wanted else 'a'} word of the list {kinds}")
        return True

    def _has_cues(self, branch: Branch, before: Step) -> bool:
        for cue in branch.node.cues.values():
            if not self.walks[before.entry].subject.has_style(cue):
                return self._miss(branch, before, "the entry has no such formatting as its cue asks for")
        return True

    def _has_right_words(self, branch: Branch, before: Step, found: _Match) -> bool:
        for group, kinds, wanted in branch.group_words:
            texts = found.captures(group if group[0] == "_" else group.replace("-", "_"))
            if texts and mentions(" ".join(texts), kinds) != wanted:
                return self._miss(branch, before, f"{group} has {'no' if wanted else 'a'} word of the list {kinds}")
        return True

    def _matches(self, branch: Branch, waiting: list[Step]) -> list[_Match | None]:
        if waiting and not (self._matcher.guarded or self._traced or branch.node.cues):
            run = self._matcher.runner(branch)
            with contextlib.suppress(TimeoutError, MemoryError):  # then one by one, to find the slow entry
                return [run(step.rest, None, None, False, False, MATCH_SECONDS) for step in waiting]
        return [self._match(branch, step) for step in waiting]

    def _match(self, branch: Branch, before: Step) -> _Match | None:
        try:
            found = self._guarded_run(branch, before) if self._matcher.guarded else self._run(branch, before)
        except (TimeoutError, MemoryError):
            walk = self.walks[before.entry]
            walk.timed_out, walk.slow = True, (*walk.slow, branch.node.name)
            self._miss(branch, before, TOO_SLOW)
            if not self._matcher.guarded:
                # The shipped patterns are slow only on text that is no reference, where the rest would be too.
                self._give_up(before)
            return None
        if not found:
            self._miss(branch, before, "no match")
        return found

    def _guarded_run(self, branch: Branch, before: Step) -> _Match | None:
        if self._clock - self._started >= self._matcher.allowance.left:
            self._give_up(before)
            raise TimeoutError
        if branch.allowance.left <= 0:
            raise TimeoutError
        try:
            return self._run(branch, before)
        except RuntimeError as error:  # regex gives up on some recursive patterns in this way
            raise TimeoutError from error
        finally:
            started, self._clock = self._clock, time.thread_time()
            branch.allowance.spend(self._clock - started)

    def _run(self, branch: Branch, before: Step) -> _Match | None:
        subject, cues = self.walks[before.entry].subject, branch.node.cues.values()
        for text in _marked(subject, cues, before) if cues else (before.rest,):
            if found := self._matcher.runner(branch)(text, None, None, False, False, MATCH_SECONDS):
                return found
        return None


def _step(branch: Branch, before: Step, found: _Match) -> Step:
    start, rest, known = before.start, before.rest, before.known
    if branch.mode == "start":
        taken = unmarked(found, found.end()) if branch.cued else found.end()
        start, rest = start + taken, rest[taken:]
    elif branch.mode == "end":
        rest = rest[: unmarked(found, found.start()) if branch.cued else found.start()]
    if found.lastindex:
        for bit, group in branch.watched:
            if found[group]:
                known |= bit
    return Step(before.entry, branch, before, found, start, rest, known)


def _marked(subject: Subject, cues: Iterable[str], before: Step) -> Iterator[str]:
    """The text with marks around one formatted stretch for each cue, for every choice of stretches."""
    choices = [subject.stretches(cue, before.start, before.start + len(before.rest)) for cue in cues]
    for stretches in itertools.islice(itertools.product(*choices), MAX_CUE_TRIES):
        marked = before.rest.replace(CUE_START, "\ufffd").replace(CUE_END, "\ufffd")
        for first, last in sorted(stretches, reverse=True):
            first, last = first - before.start, last - before.start
            marked = f"{marked[:first]}{CUE_START}{marked[first:last]}{CUE_END}{marked[last:]}"
        yield marked

"""A tree made ready for walking: linked nodes, patterns compiled on first use, and limits on their time."""

import time
from collections.abc import Iterable, Mapping

from docxcite.model.types import FIELD_LABELS
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.patterns import Expander, Run, compile_node

MATCH_SECONDS = 0.1
MAX_COMPILE_SECONDS = 20
_BITS = {field: 1 << index for index, field in enumerate(FIELD_LABELS)}


def _bits(fields: Iterable[str]) -> int:
    return sum(_BITS[field] for field in set(fields))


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
    """A node, with what a walk would otherwise work out for every entry. Sets of fields are bit masks."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.mode = node.mode
        self.children: list[Branch] = []
        self.has = [_bits(fields.split()) for fields in node.has]
        self.lacks = _bits(node.lacks)
        words = [(group, kinds, True) for group, kinds in node.mentions.items()]
        words += [(group, kinds, False) for group, kinds in node.avoids.items()]
        self.text_words = [(kinds, wanted) for group, kinds, wanted in words if group == "text"]
        self.group_words = [condition for condition in words if condition[0] != "text"]
        self.gated = bool(self.has or self.lacks or self.text_words)
        self.tests = bool(node.pattern or node.type)
        self.cued = bool(node.cues)
        self.allowance = Allowance(2.5 * MATCH_SECONDS, 0.002)
        self.run: Run | None = None
        self.fields: list[tuple[str, int]] = []
        """Each field that it gives, with its group's number."""
        self.watched: list[tuple[int, int]] = []
        """The bit and group of those that some node's `has` or `lacks` asks about."""


class Matcher:
    """`origin` is "tree" for the shipped tree, which needs no guard but the limit on each match."""

    def __init__(self, tree: Tree, origin: str, shared_fragments: Mapping[str, str]) -> None:
        self.tree = tree
        self.origin = origin
        self.guarded = origin != "tree"
        self.expander = Expander({**shared_fragments, **tree.fragments})
        self.allowance = Allowance(2.0, 0.005)
        self.branches = {node.name: Branch(node) for node in tree.nodes}
        for name, branch in self.branches.items():
            branch.children = [self.branches[child.name] for child in tree.children(name)]
        self.top = Branch(Node(""))
        self.top.children = [self.branches[root.name] for root in tree.children()]
        self._watched = {field for node in tree.nodes for field in " ".join(node.has + node.lacks).split()}

    def runner(self, branch: Branch) -> Run:
        return branch.run or self.compile(branch)

    def compile(self, branch: Branch) -> Run:
        compiled = compile_node(branch.node, self.expander, trusted=not self.guarded)
        if branch.node.takes_text:
            branch.fields = [(name, group) for name, group in compiled.groups.items() if name in FIELD_LABELS]
            branch.watched = [(_BITS[field], group) for field, group in branch.fields if field in self._watched]
        branch.run = compiled.run
        return compiled.run

    def compile_all(self) -> None:
        started = time.thread_time()
        for branch in self.branches.values():
            try:
                self.compile(branch)
            except TreeError as error:
                raise TreeError(f"node {branch.node.name}: {error}") from error
            if time.thread_time() - started > MAX_COMPILE_SECONDS:
                raise TreeError(f"its patterns take more than {MAX_COMPILE_SECONDS} seconds to compile")

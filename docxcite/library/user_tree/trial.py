"""The edited tree and the built-in tree, tried on the open entries. This runs off the window's thread."""

from collections.abc import Sequence
from dataclasses import dataclass

from docxcite.library.loading import Progress
from docxcite.model import Entry, FieldSpan, Reference
from docxcite.parse.tree.branches import Matcher
from docxcite.parse.tree.examples import example_faults
from docxcite.parse.tree.forest import shipped_matcher, tolerant_matcher
from docxcite.parse.tree.nodes import Node, Tree
from docxcite.parse.tree.survey import Survey, fields_at, survey


@dataclass(frozen=True, slots=True)
class Trial:
    """Entries are known by their place in `ids` and `entries`."""

    tree: Tree
    ids: list[str]
    entries: list[Entry]
    matcher: Matcher
    own: Survey
    built_in: Survey
    errors: dict[str, str]
    """Why a node's pattern cannot be used. Such a node matches nothing."""
    example_faults: dict[str, list[str]]

    def hits(self, name: str, built_in: bool) -> list[int]:
        return (self.built_in if built_in else self.own).hits.get(name, [])

    def fields(self, index: int, name: str, built_in: bool) -> tuple[FieldSpan, ...]:
        return fields_at(shipped_matcher() if built_in else self.matcher, self.entries[index], name)

    @property
    def unread(self) -> dict[int, str]:
        """The entries that no leaf of either tree reads, each with its closest node."""
        own = self.own.unread
        return {index: own[index] or closest for index, closest in self.built_in.unread.items() if index in own}

    def fault(self, node: Node) -> str:
        """The first thing that is wrong with one of the user's nodes."""
        if node.name in self.errors:
            return f"Pattern error: {self.errors[node.name]}."
        if node.name in self.own.slow:
            return "The pattern takes too long, and is skipped. Look for a repeat inside a repeat, such as (.+)+."
        if not node.type and not self.tree.children(node.name):
            return "This node reads nothing yet. Choose a type, or add a child."
        return next(iter(self.example_faults.get(node.name, ())), "")


def run_trial(tree: Tree, references: Sequence[Reference], before: Trial | None, progress: Progress) -> Trial:
    ids = [reference.id for reference in references if reference.entry]
    entries = [reference.entry for reference in references if reference.entry]
    matcher, errors = tolerant_matcher(tree, progress)
    faults = {
        node.name: [
            f"Example {number}: {fault}."
            for number, example in enumerate(node.examples, 1)
            for fault in example_faults(matcher, node, example)
        ]
        for node in tree.nodes
        if node.type
    }
    built_in = before.built_in if before and before.entries == entries else survey(shipped_matcher(), entries, progress)
    return Trial(tree, ids, entries, matcher, survey(matcher, entries, progress), built_in, errors, faults)

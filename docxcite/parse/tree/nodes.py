"""A tree as its file describes it."""

import graphlib
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from docxcite.model.types import FIELD_LABELS, TYPES
from docxcite.parse.tree import vocabulary

MATCH_MODES = ("start", "end", "all", "anywhere")
CUES = ("italic", "underline", "emphasis", "bold")
STOPS = ("matched", "read")
MAX_NODES = 5000
MAX_DEPTH = 50
_NAME = re.compile(r"[\w.-]{1,80}")


class TreeError(ValueError):
    """What is wrong with a tree or a pattern, in plain words. Callers add the file's name."""


@dataclass(frozen=True, slots=True)
class Node:
    name: str
    pattern: str = ""
    under: tuple[str, ...] = ()
    """Its parents. Several may share it, and a node with none is a root."""
    about: str = ""
    match: str = ""
    type: str = ""
    """Set on leaves only."""
    cues: Mapping[str, str] = field(default_factory=dict)
    mentions: Mapping[str, str] = field(default_factory=dict)
    """For a group, or for the whole "text", the kinds of word of which it must have one."""
    avoids: Mapping[str, str] = field(default_factory=dict)
    has: tuple[str, ...] = ()
    """Fields that a node above must have found. "publisher publisher-place" asks for either."""
    lacks: tuple[str, ...] = ()
    stop: str = ""
    learned: bool = False
    """Made from one entry. It wins like any leaf of the user's, but the usual reading may raise a doubt."""
    examples: tuple[str, ...] = ()

    @property
    def mode(self) -> str:
        return self.match or ("all" if self.type else "start")

    @property
    def takes_text(self) -> bool:
        """Whether its groups become fields. A branch that matches "all" or "anywhere" is only a test."""
        return bool(self.type) or self.mode in ("start", "end")

    def check(self) -> None:
        if not _NAME.fullmatch(self.name):
            raise TreeError(f"the name {self.name[:80]!r} must be 1 to 80 letters, digits, dots and hyphens")
        wanted = [field for fields in self.has for field in fields.split() or [""]]
        choices = (
            ("match", [self.match] if self.match else [], MATCH_MODES),
            ("type", [self.type] if self.type else [], TYPES),
            ("stop", [self.stop] if self.stop else [], STOPS),
            ("cue", self.cues.values(), CUES),
            ("field", [*self.cues, *wanted, *self.lacks], FIELD_LABELS),
            ("word list", " ".join([*self.mentions.values(), *self.avoids.values()]).split(), vocabulary.kinds()),
        )
        for what, values, allowed in choices:
            for value in values:
                if value not in allowed:
                    raise TreeError(f"node {self.name}: the {what} {value[:40]!r} is none of {', '.join(allowed)}")


@dataclass(frozen=True)
class Tree:
    nodes: tuple[Node, ...] = ()
    """Siblings are tried in this order."""
    fragments: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def by_name(self) -> dict[str, Node]:
        return {node.name: node for node in self.nodes}

    @cached_property
    def _children(self) -> dict[str, list[Node]]:
        children: dict[str, list[Node]] = {}
        for node in self.nodes:
            for parent in dict.fromkeys(node.under or ("",)):
                children.setdefault(parent, []).append(node)
        return children

    def children(self, name: str = "") -> list[Node]:
        """The nodes under `name`, or the roots."""
        return self._children.get(name, [])

    def check(self) -> None:
        """Refuse what is not a tree. Patterns are checked when they are compiled."""
        if len(self.nodes) > MAX_NODES:
            raise TreeError(f"it has more than {MAX_NODES} nodes")
        uses = Counter(node.name for node in self.nodes)
        for node in self.nodes:
            node.check()
            if uses[node.name] > 1:
                raise TreeError(f"two nodes are named {node.name}")
            for parent in node.under:
                if parent not in self.by_name:
                    raise TreeError(f"node {node.name} is under {parent[:80]!r}, and there is no such node")
                if self.by_name[parent].type:
                    raise TreeError(f"node {node.name} is under {parent}, which has a type and so is a leaf")
        depths: dict[str, int] = {}
        try:
            for name in graphlib.TopologicalSorter({node.name: node.under for node in self.nodes}).static_order():
                depths[name] = 1 + max((depths[parent] for parent in self.by_name[name].under), default=0)
        except graphlib.CycleError as error:
            raise TreeError(f"node {error.args[1][0]} is under itself, in a cycle") from error
        if max(depths.values(), default=0) > MAX_DEPTH:
            raise TreeError(f"it is more than {MAX_DEPTH} nodes deep")

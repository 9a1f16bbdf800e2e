"""A tree as an .rgxt file, where every node sees the whole entry and has one parent."""

import re
from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from docxcite.model.types import FIELD_LABELS
from docxcite.parse.tree.branches import Matcher
from docxcite.parse.tree.examples import parse_example
from docxcite.parse.tree.nodes import Node, TreeError
from docxcite.parse.tree.rgxt.binary import RgxtNode, encode
from docxcite.parse.tree.rgxt.importing import COLUMN_FIELDS
from docxcite.parse.tree.rgxt.to_java import to_java
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.walk import walk_one

MAX_PATHS = 2000
_COLUMNS = {field.replace("-", "_"): column for column, field in COLUMN_FIELDS.items()}
_NEEDS_UNICODE = re.compile(r"\\[wWbBdDsS]|\(\?\w*i")
NodePath = tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Exported:
    data: bytes
    nodes: int
    losses: list[str]
    """What the file could not carry, in sentences."""


def export_rgxt(matcher: Matcher, only: Collection[str] | None = None) -> Exported:
    """`only` names the leaves to export from a tree that has too many paths to export whole."""
    losses: list[str] = []
    if (below := _all_paths(matcher)) is None:
        below = {(): _example_paths(matcher, only)}
        losses.append(f"The tree has more than {MAX_PATHS:,} paths, so only those that its examples take are exported.")
    patterns: dict[tuple[str, ...], tuple[str, tuple[str, ...]]] = {(): (".*", ())}
    lost_fields: set[str] = set()
    for path in [path for paths in below.values() for path in paths]:
        try:
            pattern, groups = _whole_pattern(matcher, path)
        except TreeError as error:
            if _names(path[:-1]) in patterns or len(below) == 1:
                losses.append(f"The node {path[-1].name} is left out, with all under it: {error}.")
            continue
        patterns[_names(path)] = pattern, tuple(_COLUMNS.get(group, "") for group in groups)
        lost_fields.update(group.replace("_", "-") for group in groups if group not in _COLUMNS)
    kept = {above: [_names(path) for path in paths if _names(path) in patterns] for above, paths in below.items()}
    if not kept[()]:
        raise TreeError(" ".join(["it has no node that can be exported.", *losses]).removesuffix("."))
    queue = deque(kept[()] if len(kept[()]) == 1 else [()])
    nodes: list[RgxtNode] = []
    while queue:
        names = queue.popleft()
        first, children = len(nodes) + 1 + len(queue), kept.get(names, [])
        nodes.append(RgxtNode(*patterns[names], range(first, first + len(children))))
        queue.extend(children)
    used = [matcher.tree.by_name[name] for name in dict.fromkeys(name for names in patterns for name in names)]
    return Exported(encode(nodes), len(nodes), list(dict.fromkeys(losses)) + _general_losses(used, lost_fields))


def _names(path: NodePath) -> tuple[str, ...]:
    return tuple(node.name for node in path)


def _all_paths(matcher: Matcher) -> dict[tuple[str, ...], list[NodePath]] | None:
    """The paths one step below each path, or None if there are too many."""
    below: dict[tuple[str, ...], list[NodePath]] = {}
    queue: deque[NodePath] = deque([()])
    while queue:
        if len(below) + len(queue) > max(MAX_PATHS, len(matcher.tree.nodes) + 1):
            return None
        path = queue.popleft()
        below[_names(path)] = [(*path, child) for child in matcher.tree.children(path[-1].name if path else "")]
        queue.extend(below[_names(path)])
    return below


def _example_paths(matcher: Matcher, only: Collection[str] | None) -> list[NodePath]:
    paths = {}
    for node in matcher.tree.nodes:
        for example in node.examples if only is None or node.name in only else ():
            for leaf in walk_one(matcher, Subject(parse_example(example).entry)).leaves:
                paths[leaf.path] = tuple(step.branch.node for step in leaf.chain())
    return list(paths.values())[:MAX_PATHS]


def _whole_pattern(matcher: Matcher, path: NodePath) -> tuple[str, list[str]]:
    """The node's pattern between those of the nodes above it that took an end off the entry."""
    last = path[-1]
    above = [node for node in path[:-1] if node.takes_text and node.pattern]
    groups: list[str] = []

    def java(node: Node) -> str:
        return to_java(matcher.expander.expand(node.pattern), groups)

    if last.mode == "anywhere" and not above:
        pattern = java(last)
    else:
        # A start node never gives back what it took, which an atomic group keeps so.
        front = "".join(f"(?>{java(node)})" for node in above if node.mode == "start")
        before, after = ".*?" * (last.mode in ("end", "anywhere")), ".*?" * (last.mode in ("start", "anywhere"))
        middle = f"{before}(?:{java(last)}){after}" if last.pattern else ".*?"
        back = "".join(f"(?:{java(node)})" for node in reversed(above) if node.mode == "end")
        pattern = f"^{front}{middle}{back}$"
    return "(?U)" * bool(_NEEDS_UNICODE.search(pattern)) + pattern, groups


def _general_losses(nodes: Sequence[Node], lost_fields: set[str]) -> list[str]:
    losses = ["Names, types, descriptions and examples are not kept: the format has no place for them."]
    if labels := [label for field, label in FIELD_LABELS.items() if field in lost_fields]:
        losses.append(f"These fields have no column, and are matched but not kept: {', '.join(labels)}.")
    if any(node.cues for node in nodes):
        losses.append("Cues are not kept, so those patterns match whatever the formatting.")
    if any(node.mentions or node.avoids or node.has or node.lacks or node.stop for node in nodes):
        losses.append("The conditions mentions, avoids, has, lacks and stop are not kept, so more entries may match.")
    if any(node.mode == "end" for node in nodes):
        losses.append("Java matches forwards only, so a node that reads from the end may take less than it does here.")
    return losses

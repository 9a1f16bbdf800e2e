"""Changes to a tree. Each returns a new one."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from docxcite.parse.tree.nodes import Node, Tree, TreeError


def free_name(wanted: str, taken: Iterable[str]) -> str:
    names = set(taken)
    return wanted if wanted not in names else next(name for n in count(2) if (name := f"{wanted}-{n}") not in names)


def add(tree: Tree, node: Node, *, first: bool = False) -> Tree:
    """A leaf that is given a child becomes a branch that tests the whole entry, as it did."""
    nodes = [
        replace(other, type="", match=other.mode, examples=()) if other.type and other.name in node.under else other
        for other in tree.nodes
    ]
    return _checked(tree, [node, *nodes] if first else [*nodes, node])


def update(tree: Tree, name: str, node: Node) -> Tree:
    """Its children follow a node that is renamed."""
    nodes = (node if other.name == name else _renamed_parents(other, {name: node.name}) for other in tree.nodes)
    return _checked(tree, nodes)


def descendants(tree: Tree, name: str) -> set[str]:
    found: set[str] = set()
    waiting = [name]
    while waiting:
        fresh = {child.name for child in tree.children(waiting.pop())} - found
        found |= fresh
        waiting += fresh
    return found


def remove(tree: Tree, name: str) -> Tree:
    """With all under it, except the nodes that have another parent too."""
    gone = {name}
    while orphans := {node.name for node in tree.nodes if node.under and gone.issuperset(node.under)} - gone:
        gone |= orphans
    kept = (node for node in tree.nodes if node.name not in gone)
    return _checked(tree, (replace(node, under=tuple(n for n in node.under if n not in gone)) for node in kept))


def shift(tree: Tree, name: str, step: int) -> Tree:
    """Swap a node with the sibling before it (-1) or after it (1), if there is one."""
    node = tree.by_name[name]
    siblings = tree.children(node.under[0] if node.under else "")
    at = siblings.index(node) + step
    if not 0 <= at < len(siblings):
        return tree
    swapped = {name: siblings[at], siblings[at].name: node}
    return _checked(tree, (swapped.get(other.name, other) for other in tree.nodes))


def graft(tree: Tree, other: Tree) -> Tree:
    """The tree with another's nodes after its own, renamed where their names are taken."""
    if clash := [name for name, text in other.fragments.items() if tree.fragments.get(name, text) != text]:
        raise TreeError(f"both trees have a fragment {clash[0]}, and they differ")
    taken, names = {*tree.by_name, *other.by_name}, {}
    for name in tree.by_name.keys() & other.by_name.keys():
        names[name] = free_name(name, taken)
        taken.add(names[name])
    added = [replace(_renamed_parents(node, names), name=names.get(node.name, node.name)) for node in other.nodes]
    return _checked(replace(tree, fragments={**tree.fragments, **other.fragments}), [*tree.nodes, *added])


def _renamed_parents(node: Node, names: dict[str, str]) -> Node:
    return replace(node, under=tuple(names.get(parent, parent) for parent in node.under))


def _checked(tree: Tree, nodes: Iterable[Node]) -> Tree:
    changed = replace(tree, nodes=tuple(nodes))
    changed.check()
    return changed

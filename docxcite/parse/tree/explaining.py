"""The path that an entry takes through a tree, as text."""

from collections.abc import Iterator

from docxcite.model import Entry
from docxcite.parse.tree.forest import Forest
from docxcite.parse.tree.matching import Walk
from docxcite.parse.tree.subject import Subject


def explain(forest: Forest, entry: Entry, *, misses: bool = False) -> Iterator[str]:
    """A line for each node that matched, with its fields. Misses are shown on request, or where the path ended."""
    subject = Subject(entry)
    walks = [Walk(matcher, subject, traced=True) for matcher in forest.matchers]
    read = any(walk.leaves for walk in walks)
    for matcher, walk in zip(forest.matchers, walks, strict=True):
        wanted = {id(step) for leaf in walk.leaves for step in leaf.chain()}
        for node, before, step, miss in walk.trace or ():
            indent = "  " * len(before.chain()) if before else ""
            if step and (misses or not read or id(step) in wanted):
                leaf = f" => {node.type}" if node.type else ""
                yield f"{indent}+ {node.name}{leaf}{' (your tree)' if matcher.guarded and not before else ''}"
                for start, end, field in sorted(step.spans()):
                    yield f"{indent}    {field}: {subject.text[start:end].strip()}"
            elif miss and (misses or miss == "took too long" or (not read and before is walk.closest)):
                yield f"{indent}- {node.name}: {miss}"
    if not read:
        reached = [walk.closest for walk in walks if walk.closest]
        if closest := min(reached, key=lambda step: step.end - step.start, default=None):
            yield f"No leaf matches. The closest node is {closest.path}, which left:"
            yield f"    {subject.text[closest.start : closest.end]}"
        else:
            yield "No node matches."

"""The path that an entry takes through the trees, as text."""

from collections.abc import Iterator

from docxcite.model import Entry
from docxcite.parse.tree.forest import Forest, closest_step
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.walk import TOO_SLOW, walk_one


def explain(forest: Forest, entry: Entry, *, misses: bool = False) -> Iterator[str]:
    """The nodes that led to a reading, with their fields, or else the way to the closest node and what failed there.

    `misses` shows every node that was tried.
    """
    subject = Subject(entry)
    walks = [walk_one(matcher, subject, traced=True) for matcher in forest.matchers]
    leaves = [leaf for walk in walks for leaf in walk.leaves]
    closest = None if leaves else closest_step(walks)
    shown = {step for last in ([closest] if closest else leaves) for step in last.chain()}
    for matcher, walk in zip(forest.matchers, walks, strict=True):
        for node, before, outcome in walk.trace:
            above = before.chain()
            indent = "  " * len(above)
            beyond = not leaves and (closest is None or closest in above)
            if isinstance(outcome, str):
                if misses or beyond or outcome == TOO_SLOW:
                    yield f"{indent}- {node.name}: {outcome}"
            elif misses or beyond or outcome in shown:
                whose = " (your tree)" if matcher.guarded and not above else ""
                yield f"{indent}+ {node.name}{whose}" + (f" => {node.type}" if node.type else "")
                for start, end, field in sorted(outcome.spans()):
                    yield f"{indent}    {field}: {subject.text[start:end].strip()}"
    if closest:
        yield f"No leaf matches. The closest node is {closest.path}, which left unread:"
        yield f"    {closest.rest}"
    elif not leaves:
        yield "No node matches."

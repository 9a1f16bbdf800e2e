"""An .rgxt file as a tree."""

import re
from collections.abc import Sequence
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files import read_bytes
from docxcite.parse.tree.forest import user_matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.rgxt.binary import RgxtNode, decode
from docxcite.parse.tree.rgxt.from_java import from_java
from docxcite.parse.tree.storage import MAX_BYTES

COLUMN_FIELDS = {
    "Author": "author", "Year": "issued", "Title": "title", "Publication": "container-title",
    "Location": "publisher-place", "Date": "event-date", "Volume": "volume", "Issue": "issue", "Pages": "page",
}  # fmt: skip


def import_rgxt(path: Path) -> tuple[Tree, list[str]]:
    """The tree, and what the user should know about it."""
    try:
        return tree_from(decode(read_bytes(path, MAX_BYTES)), re.sub(r"[^\w.-]+", "-", path.stem)[:40] or "node")
    except TreeError as error:
        raise DocxciteError(f"{path}: this .rgxt file cannot be used: {error}. Export it again.") from error


def tree_from(sources: Sequence[RgxtNode], prefix: str) -> tuple[Tree, list[str]]:
    parents = {child: index for index, source in enumerate(sources) for child in source.children}
    nodes, remarks = [], []
    for index, source in enumerate(sources):
        name = f"{prefix}-{index + 1}"
        kind = _type_for(source.order) if any(source.order) and not source.children else ""
        # Outside a conference, Date can only be the month and day of publication.
        fields = COLUMN_FIELDS if kind in ("paper-conference", "") else COLUMN_FIELDS | {"Date": "issued"}
        try:
            pattern, groups = from_java(source.pattern, [fields.get(column, "") for column in source.order])
        except TreeError as error:
            raise TreeError(f"node {name}: {error}") from error
        if groups < len(source.order):
            remarks.append(f"{name} has more columns than groups, so {', '.join(source.order[groups:])} stay empty.")
        if not kind and not source.children:
            remarks.append(f"{name} has neither children nor an order list, so it reads nothing.")
        under = (f"{prefix}-{parents[index] + 1}",) if index in parents else ()
        nodes.append(Node(name, pattern, under, match="anywhere", type=kind))
    tree = Tree(tuple(nodes))
    tree.check()
    user_matcher(tree)
    return tree, remarks


def _type_for(columns: Sequence[str]) -> str:
    """The format has no types, so the columns must tell."""
    if "Publication" not in columns:
        return "book" if "Location" in columns else "document"
    numbered = "Volume" in columns or "Issue" in columns
    return "paper-conference" if "Location" in columns and not numbered else "article-journal"

"""Work on tree files: testing their examples, finding entries to explain, and exporting them."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from docxcite.errors import DocxciteError
from docxcite.files.locations import bundled
from docxcite.model import Entry
from docxcite.parse.tree import user_tree_path
from docxcite.parse.tree.examples import example_faults, parse_example
from docxcite.parse.tree.forest import open_tree
from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.rgxt.exporting import Exported, export_rgxt

_DOCUMENT_SUFFIXES = (".docx", ".docm", ".dotx", ".doc", ".rtf", ".odt", ".txt")


class FailedExample(NamedTuple):
    leaf: str
    example: str
    faults: list[str]


class TestedTree(NamedTuple):
    name: str
    leaves: int
    bare_leaves: int
    """Those with no example."""
    examples: int
    failures: list[FailedExample]


def tested(paths: Sequence[Path]) -> Iterator[TestedTree]:
    """Without paths, the built-in tree and the user's own."""
    built_in = bundled("trees")
    for path in paths or [built_in, *filter(Path.is_file, [user_tree_path()])]:
        matcher, nodes = open_tree(path)
        leaves = [node for node in nodes if node.type]
        failures = [
            FailedExample(leaf.name, parse_example(example).entry.text.text, faults)
            for leaf in leaves
            for example in leaf.examples
            if (faults := list(example_faults(matcher, leaf, example)))
        ]
        counts = [len(leaf.examples) for leaf in leaves]
        name = "The built-in tree" if path == built_in else str(path)
        yield TestedTree(name, len(leaves), counts.count(0), sum(counts), failures)


def as_rgxt(path: Path) -> Exported:
    matcher, nodes = open_tree(path)
    try:
        return export_rgxt(matcher, {node.name for node in nodes})
    except TreeError as error:
        raise DocxciteError(f"{path}: {error}. Choose a tree that has leaves.") from error


def entries_to_explain(given: str) -> list[Entry]:
    """`given` is a reference with <i> and <u> for its cues, a document's path, or "-" for standard input."""
    from docxcite import lists, read
    from docxcite.files.decoding import decode
    from docxcite.read.opening import read_standard_input

    # Path.exists raises on a name as long as a reference.
    if given == "-":
        document = read.text_document(decode(read_standard_input(), "standard input"), "standard input")
    elif os.path.exists(given) or (given.lower().endswith(_DOCUMENT_SUFFIXES) and ", " not in given):  # noqa: PTH110
        document = read.read_document(Path(given))
    else:
        text = parse_example(given).entry.text
        found = lists.entries_from(read.text_document(text.text, ""), [0])
        return [Entry(text, start=found[0].start if found else 0)]
    if entries := lists.find_entries(document):
        return entries
    raise DocxciteError(f"{document.name}: no reference list was found. Give the entry itself, in quotes.")

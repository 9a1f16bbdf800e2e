"""`docxcite tree`: test a tree's examples, explain a reading, and exchange trees with the VTTI Tree Tool."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

from docxcite.cli import output, say
from docxcite.errors import DocxciteError
from docxcite.files.locations import bundled
from docxcite.library.exporting import holds_nothing_else
from docxcite.model import Entry
from docxcite.parse.tree import load_forest, user_tree_path
from docxcite.parse.tree.examples import example_faults, parse_example
from docxcite.parse.tree.explaining import explain
from docxcite.parse.tree.forest import open_tree
from docxcite.parse.tree.nodes import TreeError
from docxcite.parse.tree.rgxt.exporting import export_rgxt
from docxcite.parse.tree.rgxt.importing import import_rgxt
from docxcite.parse.tree.storage import encode_tree

_DOCUMENT_SUFFIXES = (".docx", ".docm", ".dotx", ".doc", ".rtf", ".odt", ".txt")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="test|explain|import|export")

    def action(name: str, summary: str, perform: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        own = actions.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        own.set_defaults(perform=perform)
        return own

    test = action("test", "check that each leaf reads its examples", _test)
    test.add_argument("files", nargs="*", type=Path, metavar="TREE", help="default: the built-in tree and your own")
    explain = action("explain", "show the path that entries take through the trees", _explain)
    explain.add_argument(
        "entries", nargs="+", metavar="ENTRY|FILE", help="a reference (<i> and <u> mark cues), a document, or -"
    )
    explain.add_argument("--all", action="store_true", help="also show every node that was tried and did not match")
    for each in (test, explain):
        each.add_argument("--tree", action="append", type=Path, default=[], metavar="FILE", help="add a tree")
    importer = action("import", "convert an .rgxt file to a tree", _import)
    importer.add_argument("file", type=Path, metavar="IN.rgxt")
    exporter = action("export", "convert a tree to an .rgxt file", _export)
    exporter.add_argument("file", nargs="?", type=Path, metavar="TREE", help="default: your own tree")
    for each, name in ((importer, "OUT.toml"), (exporter, "OUT.rgxt")):
        each.add_argument("-o", "--output", type=Path, required=True, metavar=name, help="- is standard output")
        each.add_argument("--force", action="store_true", help="replace an existing tree or document")


def run(args: argparse.Namespace) -> int:
    status: int = args.perform(args)
    return status


def _test(args: argparse.Namespace) -> int:
    defaults = [bundled("trees"), *filter(Path.is_file, [user_tree_path()])]
    failures = 0
    for path in [*args.files, *args.tree] or defaults:
        matcher, nodes = open_tree(path)
        name = "The built-in tree" if path == defaults[0] else path
        leaves, wrong = [node for node in nodes if node.type], 0
        for leaf in leaves:
            for example in leaf.examples:
                if faults := list(example_faults(matcher, leaf, example)):
                    wrong += 1
                    print(f"{name}: {leaf.name}: {parse_example(example).entry.text}", *faults, sep="\n    ")
        total, bare = sum(len(leaf.examples) for leaf in leaves), sum(not leaf.examples for leaf in leaves)
        untested = f" Leaves with no example: {bare}." if bare else ""
        print(f"{name}: {total - wrong} of {total} examples pass. Leaves: {len(leaves)}.{untested}")
        failures += wrong
    return int(failures > 0)


def _explain(args: argparse.Namespace) -> int:
    forest = load_forest(args.tree)
    for number, entry in enumerate(entry for given in args.entries for entry in _entries(given)):
        print(
            "\n" * bool(number) + " ".join(entry.text.text.split()), *explain(forest, entry, misses=args.all), sep="\n"
        )
    return 0


def _entries(given: str) -> list[Entry]:
    from docxcite import lists, read
    from docxcite.files.decoding import decode

    # Path.exists raises on a name as long as a reference.
    if given == "-":
        document = read.text_document(decode(sys.stdin.buffer.read(), "standard input"), "standard input")
    elif os.path.exists(given) or (given.lower().endswith(_DOCUMENT_SUFFIXES) and ", " not in given):  # noqa: PTH110
        document = read.read_document(Path(given))
    else:
        text = parse_example(given).entry.text
        found = lists.entries_from(read.text_document(text.text, ""), [0])
        return [Entry(text, start=found[0].start if found else 0)]
    if entries := lists.find_entries(document):
        return entries
    raise DocxciteError(f"{document.name}: no reference list was found. Give the entry itself, in quotes.")


def _import(args: argparse.Namespace) -> int:
    tree, remarks = import_rgxt(args.file)
    data = encode_tree(tree)
    # A tree that is there may have been edited since it was imported.
    if not (args.force or args.output == output.STANDARD or holds_nothing_else(args.output, data)):
        raise DocxciteError(f"{args.output}: the file already exists. Choose another name, or add --force.")
    output.write(data, args.output, [args.file], force=args.force)
    _report(args.output, len(tree.nodes), remarks)
    return 0


def _export(args: argparse.Namespace) -> int:
    path = args.file or user_tree_path()
    if not args.file and not path.exists():
        raise DocxciteError(f"{path}: you have no tree of your own yet. Name the tree to export.")
    matcher, nodes = open_tree(path)
    try:
        exported = export_rgxt(matcher, {node.name for node in nodes})
    except TreeError as error:
        raise DocxciteError(f"{path}: {error}. Choose a tree that has leaves.") from error
    output.write(exported.data, args.output, [path], force=args.force)
    _report(args.output, exported.nodes, exported.losses)
    return 0


def _report(path: Path, nodes: int, remarks: list[str]) -> None:
    where = "standard output" if path == output.STANDARD else path
    say("\n".join([f"Wrote {nodes} node{'s' * (nodes != 1)} to {where}.", *remarks]))

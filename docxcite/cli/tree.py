"""`docxcite tree`: test a tree's examples, explain a reading, and exchange trees with the VTTI Tree Tool."""

import argparse
from collections.abc import Callable
from pathlib import Path

from docxcite.cli import output
from docxcite.cli.messages import say
from docxcite.errors import DocxciteError
from docxcite.library import outputs, trees
from docxcite.parse.tree import load_forest, user_tree_path
from docxcite.parse.tree.explaining import explain
from docxcite.parse.tree.rgxt.importing import import_rgxt
from docxcite.parse.tree.storage import encode_tree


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
    failures = 0
    for tested in trees.tested([*args.files, *args.tree]):
        for failure in tested.failures:
            print(f"{tested.name}: {failure.leaf}: {failure.example}", *failure.faults, sep="\n    ")
        passed = f"{tested.examples - len(tested.failures)} of {tested.examples} examples pass"
        untested = f" Leaves with no example: {tested.bare_leaves}." if tested.bare_leaves else ""
        print(f"{tested.name}: {passed}. Leaves: {tested.leaves}.{untested}")
        failures += len(tested.failures)
    return int(failures > 0)


def _explain(args: argparse.Namespace) -> int:
    forest = load_forest(args.tree)
    for number, entry in enumerate(entry for given in args.entries for entry in trees.entries_to_explain(given)):
        print(
            "\n" * bool(number) + " ".join(entry.text.text.split()), *explain(forest, entry, misses=args.all), sep="\n"
        )
    return 0


def _import(args: argparse.Namespace) -> int:
    tree, remarks = import_rgxt(args.file)
    data = encode_tree(tree)
    if output.file_named(args.output):
        outputs.check_imported_tree(args.output, data, force=args.force)
    output.write(data, args.output, [args.file], force=args.force)
    _report(args.output, len(tree.nodes), remarks)
    return 0


def _export(args: argparse.Namespace) -> int:
    path = args.file or user_tree_path()
    if not args.file and not path.exists():
        raise DocxciteError(f"{path}: you have no tree of your own yet. Name the tree to export.")
    exported = trees.as_rgxt(path)
    output.write(exported.data, args.output, [path], force=args.force)
    _report(args.output, exported.nodes, exported.losses)
    return 0


def _report(path: Path, nodes: int, remarks: list[str]) -> None:
    where = output.file_named(path) or "standard output"
    say("\n".join([f"Wrote {nodes} node{'s' * (nodes != 1)} to {where}.", *remarks]))

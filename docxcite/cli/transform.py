"""`docxcite transform`: clean a BibTeX file with an xBib script."""

import argparse
import sys
from pathlib import Path

from docxcite import files
from docxcite.cli import say
from docxcite.errors import DocxciteError
from docxcite.garbage_collector import without_collection
from docxcite.xbib.abbreviations import Abbreviations
from docxcite.xbib.cited import CITING_SUFFIXES, read_cited
from docxcite.xbib.diff import unified_diff
from docxcite.xbib.script import Script, load_script
from docxcite.xbib.transform import transform

_USAGE = "docxcite transform SCRIPT.xbib IN.bib OUT.bib"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("script", type=Path, metavar="SCRIPT.xbib")
    parser.add_argument("input", type=Path, nargs="?", metavar="IN.bib")
    parser.add_argument("output", type=Path, nargs="?", metavar="OUT.bib", help="- is standard output")
    parser.add_argument("cited", type=Path, nargs="?", metavar="CITED", help="the .aux or .docx file for smart_filter")
    parser.add_argument("--diff", action="store_true", help="show what would change, and write nothing")
    parser.add_argument("--strict", action="store_true", help="exit 1 if an entry is broken or validate finds a fault")
    parser.add_argument(
        "--abbreviations", type=Path, action="append", default=[], metavar="FILE", help="a further table (TOML)"
    )


def run(args: argparse.Namespace) -> int:
    script = load_script(args.script)
    if args.diff and args.output and not args.cited and args.output.suffix.lower() in CITING_SUFFIXES:
        args.output, args.cited = None, args.output
    source, target = args.input or script.path_of("input"), args.output or _own_output(script, args)
    citing = args.cited or script.path_of("cited")
    if not source or not (target or args.diff):
        raise DocxciteError(f"{args.script}: the {'output' if source else 'input'} file is not named. Run: {_USAGE}")
    if target and not args.diff:
        _refuse_to_replace(target, [args.script, *args.abbreviations, *filter(None, [citing])])

    cited = read_cited(citing) if citing and "smart_filter" in script.flags else None
    with without_collection():
        result = transform(script, files.read_bytes(source), str(source), Abbreviations(args.abbreviations), cited)
    if messages := [*result.notes, *result.faults]:
        say("\n".join(messages))
    count = f"{result.entries_after} of {result.entries_before} entries"
    if args.diff or target is None:
        lines = unified_diff(result.before, result.after, str(source), str(target or source))
        sys.stdout.writelines(line + "\n" for line in lines)
        say("Nothing would change." if result.after == result.before else f"{count} would be written.")
    elif str(target) == "-":
        sys.stdout.buffer.write(result.data)
    elif result.entries_before and not result.entries_after and files.same_file(source, target):
        raise DocxciteError(
            f"{source}: the script would leave no entry in it. Check the filter, or write another file."
        )
    else:
        files.write_atomic(target, result.data)
        say(f"Wrote {count} to {target}.")
    return int(args.strict and bool(result.faults))


def _own_output(script: Script, args: argparse.Namespace) -> Path | None:
    """A script from someone else must not be able to overwrite just any file."""
    path = None if args.input else script.path_of("output")
    if path and path.suffix.lower() != ".bib":
        raise script.files["output"].error("the output has to be a .bib file. Name any other on the command line.")
    return path


def _refuse_to_replace(target: Path, inputs: list[Path]) -> None:
    if target.suffix.lower() in (*CITING_SUFFIXES, ".xbib", ".tex") or any(
        files.same_file(target, path) for path in inputs
    ):
        raise DocxciteError(f"{target}: this would be overwritten with BibTeX. The order is: {_USAGE} [CITED]")

"""`docxcite transform`: clean a BibTeX file with an xBib script."""

import argparse
import sys
from pathlib import Path

from docxcite.cli import standard_output
from docxcite.cli.messages import say
from docxcite.errors import DocxciteError
from docxcite.library.outputs import check_transformed
from docxcite.xbib.cited import CITING_SUFFIXES
from docxcite.xbib.diff import unified_diff
from docxcite.xbib.in_files import NOT_BIBTEX_SUFFIXES, Job, own_output
from docxcite.xbib.script import load_script
from docxcite.xbib.transform import Transformed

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
    source = args.input or script.path_of("input")
    target = args.output or (None if args.input else own_output(script))
    citing = args.cited or script.path_of("cited")
    if not source or not (target or args.diff):
        raise DocxciteError(f"{args.script}: the {'output' if source else 'input'} file is not named. Run: {_USAGE}")
    if target and not args.diff:
        others = [args.script, *args.abbreviations, *filter(None, [citing])]
        check_transformed(target, others, NOT_BIBTEX_SUFFIXES, f"{_USAGE} [CITED]")

    job = Job(script, source, citing, args.abbreviations)
    if args.diff or target is None:
        result = job.result(say)
        lines = unified_diff(result.before, result.after, str(source), str(target or source))
        sys.stdout.writelines(line + "\n" for line in lines)
        sys.stdout.flush()
        say("Nothing would change." if result.after == result.before else f"{_count(result)} would be written.")
    elif str(target) == "-":
        result = job.result(say)
        standard_output.write(result.data)
    else:
        result, written = job.write(target, say)
        say("\n".join([f"Wrote {_count(result)} to {target}.", *written.notes()]))
    return int(args.strict and bool(result.faults))


def _count(result: Transformed) -> str:
    return f"{result.entries_after} of {result.entries_before} entries"

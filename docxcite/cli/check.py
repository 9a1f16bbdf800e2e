"""`docxcite check`: compare a document's citations with its reference list."""

import argparse
import sys
from pathlib import Path

from docxcite.cli import options
from docxcite.cli.messages import warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("document", type=Path, metavar="DOC.docx", help="the document, which is only read")
    parser.add_argument("--json", action="store_true", help="print the findings as JSON")
    parser.add_argument(
        "--project",
        type=Path,
        metavar="FILE.docxcite",
        help="use the corrections that you made to the entries in the app",
    )
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from docxcite.word.checking import output
    from docxcite.workspace import open_document

    report = open_document(args.document, args.project, options.parse_options(args)).report
    for warning in report.warnings:
        warn(warning)
    sys.stdout.write(output.as_json(report) if args.json else output.as_text(report))
    return 1 if report.findings else 0

"""`docxcite check`: compare a document's citations with its reference list."""

import argparse
import sys
from pathlib import Path

from docxcite.cli import look_up, options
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
    look_up.add_argument(parser)
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from docxcite.word.checking import output
    from docxcite.workspace import open_document

    outlook = open_document(args.document, args.project, options.parse_options(args))
    report = outlook.report
    if args.look_up:
        from docxcite.workspace import looking_up

        outlook, result = looking_up.looked_up(outlook, look_up.show_progress)
        report = looking_up.with_findings(outlook.report, result)
        look_up.tell(result, findings=False)
    for warning in report.warnings:
        warn(warning)
    sys.stdout.write(output.as_json(report) if args.json else output.as_text(report))
    return 1 if report.findings else 0

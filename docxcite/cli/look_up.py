"""`--look-up`, as `convert`, `check` and `rewrite` show it."""

import argparse
import sys
from typing import TYPE_CHECKING

from docxcite.cli.messages import printable, say

if TYPE_CHECKING:
    from docxcite.lookup import LookUp


def add_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--look-up",
        action="store_true",
        help="compare the references with Crossref and doi.org, which sends their details there",
    )


def show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        say(f"Looking up {done + 1} of {total}", end="\r")


def tell(result: "LookUp", *, findings: bool = True) -> None:
    from docxcite.library.looked_up import points_of, summary
    from docxcite.lookup import Proposal

    for point in points_of(result):
        if findings or isinstance(point.about, Proposal):
            say(printable(f"{point.work}: {point.message}"))
    for line in summary(result):
        say(line)

"""The flags that every command which parses references takes."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.cli.messages import warn
from docxcite.errors import DocxciteError

if TYPE_CHECKING:
    from docxcite.parse import ParseOptions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--engine",
        choices=("tree", "tagger", "both"),
        default="both",
        help="parse with the regex tree, the statistical tagger, or both (the default)",
    )
    parser.add_argument(
        "--tree",
        action="append",
        type=Path,
        default=[],
        metavar="FILE",
        help="add your own regex tree, which wins where it matches (may be repeated)",
    )


def parse_options(args: argparse.Namespace, *, ask_all: bool = False) -> "ParseOptions":
    """With the remembered answers. The user's own tree in the config folder is always loaded."""
    from docxcite.library import answers
    from docxcite.parse import ParseOptions

    try:
        remembered = answers.answer_types(answers.load_answers())
    except DocxciteError as error:  # it costs only a few more questions
        warn(error)
        remembered = {}
    return ParseOptions(engine=args.engine, trees=tuple(args.tree), answers=remembered, ask_all=ask_all)

"""Where a command's one result goes: standard output, or the file that -o names."""

import sys
from collections.abc import Iterable
from pathlib import Path

from docxcite import files
from docxcite.cli import standard_output
from docxcite.cli.messages import say
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import outputs

STANDARD = Path("-")


def file_named(path: Path | None) -> Path | None:
    """None for standard output."""
    return None if path == STANDARD else path


def chosen_format(name: str | None, path: Path | None) -> registry.Format | None:
    chosen = outputs.format_for(name, path)
    if chosen and chosen.name == "xlsx" and not file_named(path) and sys.stdout.isatty():
        raise DocxciteError("A workbook cannot be shown on a terminal. Name a file with -o.")
    return chosen


def write(data: bytes, path: Path | None, inputs: Iterable[Path], *, force: bool, keep_old: bool = True) -> None:
    if file := file_named(path):
        outputs.check_export(file, data, inputs, force=force)
        for note in files.write_output(file, data, keep_old=keep_old).notes():
            say(note)
    else:
        standard_output.write(data)

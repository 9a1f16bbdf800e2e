"""Where a command's one result goes: standard output, or a file that is never replaced unasked."""

import sys
from collections.abc import Iterable
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import exporting

STANDARD = Path("-")


def chosen_format(name: str | None, path: Path | None) -> registry.Format | None:
    """The one named, or else the one that the file's suffix stands for."""
    chosen = registry.by_name(name) if name else registry.by_suffix(path.suffix) if path and path.suffix else None
    if chosen and chosen.name == "xlsx" and path in (None, STANDARD) and sys.stdout.isatty():
        raise DocxciteError("A workbook cannot be shown on a terminal. Name a file with -o.")
    return chosen


def write(data: bytes, path: Path | None, inputs: Iterable[Path], *, force: bool) -> None:
    if path is None or path == STANDARD:
        sys.stdout.buffer.write(data)
        sys.stdout.flush()
    elif exporting.is_input(path, inputs):
        raise DocxciteError(f"{path}: this file is also an input, and is never replaced. Choose another name.")
    elif force or exporting.holds_nothing_else(path, data):
        files.write_atomic(path, data)
    else:
        raise DocxciteError(f"{path}: the file already exists. Choose another name, or add --force.")

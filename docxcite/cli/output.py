"""Where a command's one result goes: standard output, or the file that -o names."""

import errno
import sys
from collections.abc import Iterable
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library import exporting, loading

STANDARD = Path("-")


def chosen_format(name: str | None, path: Path | None) -> registry.Format | None:
    """The one named, or else the one that the file's suffix stands for."""
    chosen = registry.by_name(name) if name else registry.by_suffix(path.suffix) if path and path.suffix else None
    if chosen and chosen.name == "xlsx" and path in (None, STANDARD) and sys.stdout.isatty():
        raise DocxciteError("A workbook cannot be shown on a terminal. Name a file with -o.")
    return chosen


def write(data: bytes, path: Path | None, inputs: Iterable[Path], *, force: bool) -> None:
    if path is None or path == STANDARD:
        _write_standard_output(data)
    else:
        check(data, path, inputs, force=force)
        files.write_atomic(path, data)


def _write_standard_output(data: bytes) -> None:
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # how Windows reports a closed pipe
            raise BrokenPipeError from error
        raise files.unwritable(Path("standard output"), error) from error


def check(data: bytes, path: Path, inputs: Iterable[Path], *, force: bool) -> None:
    """Naming a file asks for it to be replaced, unless it is one that no export could bring back."""
    if exporting.is_input(path, inputs):
        raise DocxciteError(f"{path}: this file is also an input, and is never replaced. Choose another name.")
    if force or exporting.holds_nothing_else(path, data):
        return
    held = _start_of(path)
    starts = (data[:2000].decode(errors="ignore"), held)
    is_sources = any(registry.by_content(start) is registry.SHIPPED["sources"] for start in starts)
    is_work = path.suffix.lower() in (*loading.DOCUMENT_SUFFIXES, loading.PROJECT_SUFFIX) or loading.is_project(held)
    if is_sources or is_work:
        raise DocxciteError(f"{path}: the file already exists. Choose another name, or add --force to replace it.")


def _start_of(path: Path) -> str:
    """Its first ASCII characters, whatever the encoding."""
    try:
        with path.open("rb") as file:
            return file.read(2000).replace(b"\0", b"").decode("ascii", errors="ignore")
    except OSError as error:
        raise files.unwritable(path, error) from error


def printable(text: str) -> str:
    """A document's control characters must not drive the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)

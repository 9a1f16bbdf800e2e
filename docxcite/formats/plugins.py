"""Formats and document readers that other packages add through entry points.

They exchange only bytes, text and CSL-JSON items, so no plug-in depends on this package's own classes.
"""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.formats import csl
from docxcite.formats.format import Format
from docxcite.formats.imported import Imported
from docxcite.model import Reference


def added_formats() -> list[Format]:
    return [_format(point) for point in entry_points(group="docxcite.formats")]


def added_reader(suffix: str) -> Callable[[Path], str] | None:
    """What turns a document with this suffix into plain text, if a package offers that."""
    point = next(iter(entry_points(group="docxcite.readers", name=suffix.lower().lstrip("."))), None)
    if point is None:
        return None

    def read(path: Path) -> str:
        with _blaming(point, f"{path}: the file cannot be read"):
            return str(point.load()(path))

    return read


def _format(point: EntryPoint) -> Format:
    """The plug-in is loaded on use, so a broken one harms only its own format."""

    def read(data: bytes, source: str) -> Imported:
        with _blaming(point, f"{source}: the file cannot be read"):
            return Imported([csl.from_item(item) for item in point.load().read(data)], [])

    def write(references: Sequence[Reference]) -> bytes:
        with _blaming(point, "The references cannot be written"):
            return bytes(point.load().write(csl.to_items(references)))

    return Format(point.name, point.name, (f".{point.name.lower()}",), read, "", "application/octet-stream", write)


@contextlib.contextmanager
def _blaming(point: EntryPoint, failure: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        cause = " ".join(str(error).split()) or type(error).__name__
        raise DocxciteError(f"{failure} by the plug-in {point.module} ({cause}). Update or remove it.") from error

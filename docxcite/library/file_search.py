"""Searching any file that can be loaded."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from docxcite.errors import DocxciteError
from docxcite.formats import provenance
from docxcite.library import loading
from docxcite.library.search import Index, Query
from docxcite.model import Reference
from docxcite.parse import ParseOptions


class Found(NamedTuple):
    references: list[Reference]
    """Best first, each with the name of its file."""
    complete: int
    """How many have all the title words."""
    searched: int


def search_file(path: Path, query: Query, options: ParseOptions, tell: Callable[[str], None]) -> Found:
    """`tell` is given what could not be read."""
    loaded = loading.load(path, options)
    for problem in loaded.problems:
        tell(str(problem))
    if not loaded.references:
        raise DocxciteError(loading.nothing_found(str(path), loaded))
    results, name = Index(loaded.references).search(query), loading.source_name(path)
    found = [provenance.with_source(loaded.references[row], name) for row in results.rows]
    return Found(found, results.complete, len(loaded.references))

"""The Python API. It exchanges CSL-JSON items, so that programs depend on none of the package's own classes."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from docxcite.errors import DocxciteError
from docxcite.formats import csl, provenance, registry
from docxcite.library import answers, loading
from docxcite.parse import ENGINES, ParseOptions

if TYPE_CHECKING:
    from docx.document import Document

AnyPath = str | os.PathLike[str]


@dataclass(frozen=True, slots=True)
class Result:
    items: list[dict[str, Any]]
    """One CSL-JSON item for each entry, in order, failed ones included."""
    problems: list[str]
    """Warnings, the entries of a bibliography file that could not be read, or that no list was found."""


def load(path: "AnyPath | Document", *, engine: str = "both", trees: Iterable[AnyPath] = ()) -> Result:
    """The references in any file that `docxcite convert` reads, or in an open python-docx Document as it is now."""
    options = _options(engine, trees)
    if isinstance(path, str | os.PathLike):
        return _result(loading.load(Path(path), options), loading.source_name(Path(path)))
    return _result(loading.load_open_document(path, options), loading.source_name(path))


def loads(text: str, *, engine: str = "both", trees: Iterable[AnyPath] = ()) -> Result:
    """The references in a text: typed entries, BibTeX, RIS or CSL-JSON."""
    return _result(loading.load_text(text, "text", _options(engine, trees)), "text")


def dumps(items: Iterable[Mapping[str, Any]], format: str) -> bytes:
    """The content of a file in any format that `docxcite convert --to` takes."""
    return registry.by_name(format).write([csl.from_item(dict(item)) for item in items])


def _options(engine: str, trees: Iterable[AnyPath]) -> ParseOptions:
    if engine not in ENGINES:
        raise DocxciteError(f"There is no engine called {engine!r}. Choose one of: {', '.join(ENGINES)}.")
    paths = [trees] if isinstance(trees, str | os.PathLike) else trees
    return ParseOptions(engine, tuple(map(Path, paths)), answers.answer_types(answers.load_answers()))


def _result(loaded: loading.Loaded, name: str) -> Result:
    items = csl.to_items([provenance.with_source(reference, name) for reference in loaded.references])
    problems = list(map(str, loaded.problems))
    return Result(items, problems if items else [*problems, loading.nothing_found(name, loaded)])

"""Which paths a result may go to. A file that may be replaced is still backed up by `files.write_output`."""

from collections.abc import Iterable
from pathlib import Path

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.read.opening import CONVERTED_SUFFIXES, WORD_SUFFIXES

_DOCUMENT_SUFFIXES = (*WORD_SUFFIXES, *CONVERTED_SUFFIXES)
_TELLING_BYTES = 2000
"""A file's kind shows within so much of its start."""


def format_for(name: str | None, path: Path | None) -> registry.Format | None:
    """The one named, or else the one that the file's suffix stands for."""
    return registry.by_name(name) if name else registry.by_suffix(path.suffix) if path and path.suffix else None


def format_unless_folder(path: Path) -> registry.Format | None:
    """None if the path means a folder. One such as "refs.bib" plainly does not, unless that folder exists."""
    if files.is_folder(path):
        return None
    if path.suffix.lower() in _DOCUMENT_SUFFIXES:
        raise DocxciteError(f"{path}: convert writes no documents. Use docxcite rewrite, or name a folder.")
    return format_for(None, path)


def check_export(path: Path, data: bytes, inputs: Iterable[Path], *, force: bool) -> None:
    """Naming a file asks for it to be replaced, unless it is one that no export could bring back."""
    if files.is_among(path, inputs):
        raise DocxciteError(f"{path}: this file is also an input, and is never replaced. Choose another name.")
    if force or files.holds_nothing_else(path, data):
        return
    from docxcite.library import loading  # it loads the parsers, which cleaning a BibTeX file does not need

    held = _start_of(path)
    starts = (data[:_TELLING_BYTES].decode(errors="ignore"), held)
    is_sources = any(registry.by_content(start) is registry.SHIPPED["sources"] for start in starts)
    is_work = path.suffix.lower() in (*_DOCUMENT_SUFFIXES, loading.PROJECT_SUFFIX) or loading.is_project(held)
    if is_sources or is_work:
        raise DocxciteError(f"{path}: the file already exists. Choose another name, or add --force to replace it.")


def may_take_default_name(path: Path, data: bytes, inputs: Iterable[Path], *, force: bool) -> bool:
    """For a file that the user did not name, such as Sources.xml in an export's folder."""
    return not files.is_among(path, inputs) and (force or files.holds_nothing_else(path, data))


def check_imported_tree(path: Path, data: bytes, *, force: bool) -> None:
    """A tree that is there may have been edited since it was imported."""
    if not (force or files.holds_nothing_else(path, data)):
        raise DocxciteError(f"{path}: the file already exists. Choose another name, or add --force.")


def check_master_list(path: Path, inputs: Iterable[Path]) -> None:
    if files.is_among(path, inputs):
        raise DocxciteError(f"{path}: the master list is also an input. Leave it out of the inputs.")


def check_transformed(path: Path, other_inputs: Iterable[Path], other_suffixes: Iterable[str], usage: str) -> None:
    """The BibTeX input may be replaced. Any other input, or a file of its kind, shows arguments in the wrong order."""
    if path.suffix.lower() in other_suffixes or files.is_among(path, other_inputs):
        raise DocxciteError(f"{path}: this would be overwritten with BibTeX. The order is: {usage}")


def check_copy(document: Path, path: Path, open_documents: Iterable[Path] = ()) -> None:
    if files.same_file(document, path):
        raise DocxciteError(f"{path}: this is the document itself, which is never changed. Give the copy a new name.")
    if path.suffix.lower() != (suffix := _suffix_of_copy(document)):
        raise DocxciteError(f"{path}: Word would not open the copy under this name. End it in {suffix}.")
    if files.is_among(path, open_documents):
        raise DocxciteError(f"{path}: this is one of the documents that are open here. Give the copy a new name.")


def suggested_copy(document: Path) -> Path:
    return document.with_name(f"{document.stem} (rewritten){_suffix_of_copy(document)}")


def _suffix_of_copy(document: Path) -> str:
    return document.suffix.lower() if document.suffix.lower() in WORD_SUFFIXES else ".docx"


def _start_of(path: Path) -> str:
    """Its first ASCII characters, whatever the encoding."""
    try:
        with path.open("rb") as file:
            return file.read(_TELLING_BYTES).replace(b"\0", b"").decode("ascii", errors="ignore")
    except OSError as error:
        raise files.unwritable(path, error) from error

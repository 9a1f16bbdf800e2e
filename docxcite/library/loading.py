"""Opening any input: a document with a typed list, a bibliography file, or a project."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.decoding import decode_with_details
from docxcite.formats import checks, csl, registry, unread
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.unused import unused_data
from docxcite.formats.values import TYPED_REFERENCE
from docxcite.lists import find_lists
from docxcite.model import Reference
from docxcite.parse import ParseOptions, parse_entries
from docxcite.read import Document, opening, read_document

if TYPE_CHECKING:
    from docx.document import Document as OpenDocument

Progress = Callable[[int, int], None]

PROJECT_SUFFIX = ".docxcite"
_OFFICE_SUFFIXES = (*opening.WORD_SUFFIXES, *opening.CONVERTED_SUFFIXES)
DOCUMENT_SUFFIXES = (*_OFFICE_SUFFIXES, *opening.READ_ONLY_SUFFIXES)
_TEXT_SUFFIXES = ("", ".txt")
_PROJECT_START = re.compile(r'\s*\{\s*"format":\s*"docxcite project"')
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")


@dataclass(frozen=True, slots=True)
class Loaded:
    references: list[Reference]
    """Empty when a document has no list."""
    problems: list[Problem] = field(default_factory=list)
    """What to tell the user. Those with a `text` are entries that were left out, and the others are warnings."""
    document: Document | None = None


def openable_suffixes() -> list[str]:
    """For a file dialog."""
    known = (
        suffix for shipped in (*registry.SHIPPED.values(), *registry.READ_ONLY.values()) for suffix in shipped.suffixes
    )
    return list(dict.fromkeys((*DOCUMENT_SUFFIXES, ".txt", *known, PROJECT_SUFFIX)))


def load(
    path: Path, options: ParseOptions | None = None, progress: Progress | None = None, *, format_name: str = ""
) -> Loaded:
    """`Path("-")` is standard input. Content decides the format, then the suffix, unless `format_name` says it."""
    suffix = path.suffix.lower()
    if str(path) == "-":
        return _load_bytes(opening.read_standard_input(), opening.STANDARD_INPUT, options, progress, format_name)
    if suffix in _OFFICE_SUFFIXES or path.name.startswith("~$"):
        return _load_document(read_document(path), options, progress, format_name)
    if suffix == PROJECT_SUFFIX:
        from docxcite.library.project import load_project

        return Loaded(list(load_project(path).references))
    if suffix not in _TEXT_SUFFIXES and not any(suffix in shipped.suffixes for shipped in registry.SHIPPED.values()):
        from docxcite.formats.plugins import added_reader

        if reader := added_reader(suffix):
            return load_text(reader(path), path.name, options, progress)
        if not format_name and (known := unread.name_by_suffix(suffix)) and not registry.by_suffix(suffix):
            unread.refuse(known, str(path))
    return _load_bytes(files.read_bytes(path), str(path), options, progress, format_name)


def load_text(text: str, name: str, options: ParseOptions | None = None, progress: Progress | None = None) -> Loaded:
    """Pasted text: typed references, or BibTeX, RIS and the like."""
    problems: list[Problem] = []
    if found := _format_of_text(text, name, problems):
        loaded = _import(found, text.encode(errors="replace"), name)
    else:
        loaded = _load_document(opening.document_from_text(text, name), options, progress)
    return replace(loaded, problems=loaded.problems + problems)


def load_open_document(document: "OpenDocument", options: ParseOptions | None = None) -> Loaded:
    """A python-docx Document, with its unsaved changes."""
    return _load_document(opening.read_open_document(document), options, None)


def source_name(source: "Path | OpenDocument") -> str:
    """What an export gives as the file that a reference came from."""
    if not isinstance(source, Path):
        return opening.OPEN_DOCUMENT
    return opening.STANDARD_INPUT if str(source) == "-" else source.name


def nothing_found(name: str, loaded: Loaded) -> str:
    """The line to show when `load` gave no references."""
    if not loaded.document:
        return f"{name}: the file holds no references that can be read. Check it, or export them again."
    return (
        f"{name}: no reference list was found. "
        "Put a heading such as “References” above it, or pick its paragraphs in the app."
    )


def is_project(text: str) -> bool:
    """From a file's first characters, whatever its name."""
    return _PROJECT_START.match(text) is not None


def embedded_records(document: Document) -> list[Reference]:
    """What Zotero, Mendeley and Word have stored in the document."""
    return [*map(csl.from_item, document.records), *_word_sources(document, [])]


def _load_bytes(
    data: bytes, shown: str, options: ParseOptions | None, progress: Progress | None, format_name: str
) -> Loaded:
    suffix = Path(shown).suffix.lower()
    chosen = registry.reader_by_name(format_name) if format_name not in ("", "text") else None
    if not chosen and format_name != "text" and suffix not in _TEXT_SUFFIXES:
        chosen = registry.reader_by_suffix(suffix)
    if data and chosen and chosen not in (*registry.SHIPPED.values(), *registry.READ_ONLY.values()):
        return _import(chosen, data, shown)
    if not data or data.startswith(_NOT_TEXT) or opening.is_pdf(data):
        is_workbook = b"xl/workbook" in data and b"word/document" not in data
        if data and (is_workbook or suffix in (".xlsx", ".xls", ".ods")):
            return _import(registry.by_name("xlsx"), data, shown)
        return _load_document(opening.document_from_bytes(data, shown), options, progress, format_name)
    decoded = decode_with_details(data, shown)
    if is_project(decoded.text):
        from docxcite.library.project import decode_project

        return Loaded(list(decode_project(data, Path(shown)).references))
    problems: list[Problem] = []
    if not format_name:
        found = registry.by_content(decoded.text) if chosen else _format_of_text(decoded.text, shown, problems)
        chosen = found or chosen
    if chosen and decoded.warning and not re.match(r"<\?xml[^>]*encoding=.(?!utf-8)", decoded.text, re.IGNORECASE):
        problems.append(_warning(shown, decoded.warning))
    del decoded  # the reader decodes for itself, and a second copy of a large text is dear
    if chosen:
        loaded = _import(chosen, data, shown)
    else:
        document = opening.document_from_bytes(data, shown, as_plain_text=format_name == "text")
        loaded = _load_document(document, options, progress)
    return replace(loaded, problems=loaded.problems + problems)


def _format_of_text(text: str, name: str, problems: list[Problem]) -> registry.Reader | None:
    """BibTeX ignores what is between entries, which in a text of unknown kind may be typed references."""
    found = registry.by_content(text)
    if found is not registry.SHIPPED["bibtex"]:
        return found
    from docxcite.formats.bibtex import scan

    records, broken = scan(text, name)
    lines = re.split(r"\r*\n|\r", text)
    spans = [(each.line, text[each.start : each.end]) for each in records] + [(each.line, each.text) for each in broken]
    inside = {line for first, entry in spans for line in range(first, first + entry.count("\n") + 1)}
    typed = {
        number: line for number, line in enumerate(lines, 1) if number not in inside and TYPED_REFERENCE.match(line)
    }
    if len(typed) > len(records):
        problems.append(Problem(name, 0, "it holds more typed references than BibTeX entries, so it was read as text."))
        return None
    reason = "this line is not BibTeX, so it was left out. Give typed references by themselves."
    problems += [Problem(name, number, reason, line) for number, line in typed.items()]
    return found


def _import(chosen: registry.Reader, data: bytes, shown: str) -> Loaded:
    return checked_import(chosen.read(data, shown), chosen, shown)


def checked_import(imported: Imported, chosen: registry.Reader, shown: str) -> Loaded:
    """What a reader gave, with the doubts and warnings that every import gets."""
    references = list(map(checks.checked, imported.references))
    for index, reference in enumerate(references):
        if reference.entry and reference.entry.source == shown:  # messages give the path, and entries the name
            references[index] = replace(reference, entry=replace(reference.entry, source=Path(shown).name))
    return Loaded(references, imported.problems + unused_data(references, chosen.unused_prefix, shown))


def _load_document(
    document: Document, options: ParseOptions | None, progress: Progress | None, format_name: str = ""
) -> Loaded:
    problems = [_warning(document.name, warning) for warning in document.warnings]
    own_sources = _word_sources(document, problems)
    entries, warnings = ([], ()) if format_name == "sources" else find_lists(document)
    problems += [replace(_warning(document.name, warning), is_notice=True) for warning in warnings]
    if entries:
        records = [*map(csl.from_item, document.records), *own_sources]
        return Loaded(parse_entries(entries, options, records=records, progress=progress), problems, document)
    if format_name == "sources" and not own_sources:
        raise DocxciteError(f"{document.name}: the document has no Word sources. Convert its typed list instead.")
    if own_sources and format_name != "sources":
        problems.append(Problem(document.name, 0, "it has no typed reference list, so its Word sources were read."))
    return Loaded(list(map(checks.checked, own_sources)), problems, document)


def _word_sources(document: Document, problems: list[Problem]) -> list[Reference]:
    """Damage there must not cost the typed list."""
    if not document.word_sources:
        return []
    try:
        references, broken = registry.by_name("sources").read(document.word_sources, document.name)
    except DocxciteError:
        problems.append(Problem(document.name, 0, "its Word sources are damaged, and were not read."))
        return []
    problems += [Problem(document.name, 0, "one of its Word sources is damaged.", each.text) for each in broken]
    return references


def _warning(name: str, sentence: str) -> Problem:
    """A problem names its file, and the reader's sentences do too."""
    own_name = re.match(rf"(?:.*[/\\])?{re.escape(Path(name).name)}(:?) ", sentence)
    return Problem(name, 0, ("" if own_name[1] else "it ") + sentence[own_name.end() :] if own_name else sentence)

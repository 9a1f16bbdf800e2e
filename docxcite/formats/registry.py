"""The formats by name and by file. A format's module is imported only when it is used."""

import importlib
import re

from docxcite.errors import DocxciteError
from docxcite.formats.format import Format, Reader

__all__ = [
    "READ_ONLY", "SHIPPED", "Format", "Reader", "by_content", "by_name", "by_suffix", "formats", "reader_by_name",
    "reader_by_suffix",
]  # fmt: skip

_UNUSED_PREFIXES = {"csv": "csv:", "xlsx": "csv:", "ris": "ris:"}


def _shipped(name: str, label: str, suffixes: str, media_type: str, module: str = "") -> Format:
    path = f"docxcite.formats.{module or name}"
    return Format(
        name,
        label,
        tuple(suffixes.split()),
        lambda data, source: importlib.import_module(path).read(data, source),
        _UNUSED_PREFIXES.get(name, ""),
        media_type,
        lambda references: importlib.import_module(path).write(references),
    )


def _read_only(name: str, label: str, suffixes: str, function: str, unused_prefix: str) -> Reader:
    module, _, attribute = f"docxcite.formats.records.{function}".rpartition(".")
    return Reader(
        name,
        label,
        tuple(suffixes.split()),
        lambda data, source: getattr(importlib.import_module(module), attribute)(data, source),
        unused_prefix,
    )


SHIPPED = {
    known.name: known
    for known in (
        _shipped("csv", "CSV table", ".csv .tsv", "text/csv", "csv_table"),
        _shipped("sources", "Word sources (Sources.xml)", ".xml", "application/xml"),
        _shipped(
            "xlsx", "Excel workbook", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
        ),
        _shipped("bibtex", "BibTeX", ".bib .bibtex", "application/x-bibtex"),
        _shipped("biblatex", "BibLaTeX", ".bib .biblatex", "application/x-bibtex"),
        _shipped("ris", "RIS", ".ris", "application/x-research-info-systems"),
        _shipped("csl", "CSL-JSON", ".json .csljson", "application/vnd.citationstyles.csl+json"),
        _shipped("bibtexml", "BibTeX as XML", ".xml", "application/xml"),
    )
}
READ_ONLY = {
    known.name: known
    for known in (
        _read_only("endnote-xml", "EndNote XML", "", "endnote.read_xml", "endnote:"),
        _read_only("enw", "EndNote tagged", ".enw", "endnote.read_tagged", "endnote:"),
        _read_only("pubmed-xml", "PubMed XML", "", "pubmed.read_xml", "pubmed:"),
        _read_only("nbib", "PubMed tagged", ".nbib", "pubmed.read_tagged", "pubmed:"),
        _read_only("wos", "Web of Science tagged", ".ciw .isi", "web_of_science.read", "wos:"),
        _read_only("refworks", "RefWorks tagged", "", "refworks.read", "refworks:"),
    )
}
"""A plug-in with the name or the suffix of one of these is used in its place."""

_XML_PROLOGUE = r"\A\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\])?\s*>)\s*+)*+"
_SIGNATURES = {
    "sources": _XML_PROLOGUE + r"<(?:\w+:)?Sources\b",
    "bibtexml": _XML_PROLOGUE + r"<(?:bibtex:\w+|file|bibtex|bibliography)[\s/>]",
    "endnote-xml": _XML_PROLOGUE + r"(?:<xml>\s*+<records[\s/>]|<records>\s*+<record>)",
    "pubmed-xml": _XML_PROLOGUE + r"<Pubmed(?:Book)?Article(?:Set)?[\s/>]",
    "csl": r"""\A\s*+(?:```\w*+\s*+)?(?:\[\s*+)?\{\s*"[^"\n]*"\s*:""",
    "csv": r"""\A(?:[^\n]*\n){0,5}?[,;\t]?"?Author"?[,;\t] ?"?Year"?[,;\t] ?"?Title"?[,;\t\n]""",
    "ris": r"^[ \t]*TY[ \xa0]{1,2}[-–][ \xa0]",
    "nbib": r"^[ \t]*+(?:PMID ?[-–]\s?[0-9]+|OWN\s[-–]\s\w+|PMC ?R?- ?\w+)\s*\n\s*+[A-Z]{2,4}\s{0,2}[-–]",
    "enw": r"^[ \t]*+%[0A][ \t\xa0]++\w[^\n]*+\n\s*+%[A-Z0-9@][ \t\xa0]",
    "wos": r"^[ \t]*+(?:FN [^\n]*+\s++VR 1|PT [A-Z][ \t]*+\n\s*+[A-Z][A-Z0-9] )",
    "refworks": r"^[ \t]*+RT[ \t\xa0]++[A-Z][A-Za-z ,/\xa0]{2,40}\n\s*+[A-Z][A-Z0-9][ \t\xa0]",
    "bibtex": r"""^[ \t]*+@\w++[ \t]*+[{(]\s*+[^\s,=]*+\s*+(?:,\s*+[\w-]++\s*+)?=""",
}
_TITLE_CELL = re.compile(r"""(?im)(?:^|[,;\t]) *"?(?:TI|(?:\w+ )?Title) *"?(?:[,;\t]|$)""")
_HEADER_WITHIN_LINES = 20


def formats() -> list[Format]:
    """The shipped formats, then those of other packages."""
    from docxcite.formats import plugins

    return [*SHIPPED.values(), *(added for added in plugins.added_formats() if added.name not in SHIPPED)]


def by_name(name: str) -> Format:
    found = SHIPPED.get(name.lower()) or next((added for added in formats() if added.name == name), None)
    if not found and name.lower() in READ_ONLY:
        raise DocxciteError(f"{READ_ONLY[name.lower()].label} is read, but not written. Choose ris or bibtex.")
    if not found:
        names = ", ".join(known.name for known in formats())
        raise DocxciteError(f"There is no format called {name!r}. Choose one of: {names}.")
    return found


def by_suffix(suffix: str) -> Format | None:
    suffix = suffix.lower()
    shipped = next((known for known in SHIPPED.values() if suffix in known.suffixes), None)
    return shipped or next((added for added in formats() if suffix in added.suffixes), None)


def reader_by_name(name: str) -> Reader:
    if name.lower() in READ_ONLY and all(known.name != name for known in formats()):
        return READ_ONLY[name.lower()]
    return by_name(name)


def reader_by_suffix(suffix: str) -> Reader | None:
    return by_suffix(suffix) or next((known for known in READ_ONLY.values() if suffix.lower() in known.suffixes), None)


def by_content(text: str) -> Reader | None:
    """The format that a text begins like. Downloads and pasted text often have no telling name."""
    start = text[:20_000].replace("\r\n", "\n").replace("\r", "\n")
    matching = (name for name, sign in _SIGNATURES.items() if re.search(sign, start, re.DOTALL | re.MULTILINE))
    name = next(matching, "")
    return SHIPPED.get(name) or READ_ONLY.get(name) or _by_other_signs(start)


def _by_other_signs(start: str) -> Reader | None:
    """A database's table, whose reader knows its columns, or a format whose reading is its refusal."""
    from docxcite.formats import unread

    if any(map(_is_header_of_a_database, start.split("\n")[:_HEADER_WITHIN_LINES])):
        return SHIPPED["csv"]
    if label := unread.name_of(start):
        return Reader("", label, (), lambda _, source: unread.refuse(label, source), "")
    return None


def _is_header_of_a_database(line: str) -> bool:
    if not _TITLE_CELL.search(line):
        return False
    from docxcite.formats.records.databases import database_of

    return database_of(re.split("[,;\t]", line)) is not None

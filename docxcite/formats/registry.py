"""The formats by name and by file. A format's module is imported only when it is used."""

import importlib
import re

from docxcite.errors import DocxciteError
from docxcite.formats.format import Format

__all__ = ["SHIPPED", "Format", "by_content", "by_name", "by_suffix", "formats"]


def _shipped(name: str, label: str, suffixes: str, media_type: str, module: str = "") -> Format:
    path = f"docxcite.formats.{module or name}"
    return Format(
        name,
        label,
        tuple(suffixes.split()),
        media_type,
        lambda data, source: importlib.import_module(path).read(data, source),
        lambda references: importlib.import_module(path).write(references),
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

_XML_PROLOGUE = r"\A\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\])?\s*>)\s*+)*+"
_SIGNATURES = {
    "sources": _XML_PROLOGUE + r"<(?:\w+:)?Sources\b",
    "bibtexml": _XML_PROLOGUE + r"<(?:bibtex:\w+|file|bibtex|bibliography)[\s/>]",
    "csl": r"""\A\s*+(?:```\w*+\s*+)?(?:\[\s*+)?\{\s*"[^"\n]*"\s*:""",
    "csv": r"""\A(?:[^\n]*\n){0,5}?[,;\t]?"?Author"?[,;\t] ?"?Year"?[,;\t] ?"?Title"?[,;\t\n]""",
    "ris": r"^[ \t]*TY[ \xa0]{1,2}[-–][ \xa0]",
    "bibtex": r"""^[ \t]*+@\w++[ \t]*+[{(]\s*+[^\s,=]*+\s*+(?:,\s*+[\w-]++\s*+)?=""",
}


def formats() -> list[Format]:
    """The shipped formats, then those of other packages."""
    from docxcite.formats import plugins

    return [*SHIPPED.values(), *(added for added in plugins.added_formats() if added.name not in SHIPPED)]


def by_name(name: str) -> Format:
    found = SHIPPED.get(name.lower()) or next((added for added in formats() if added.name == name), None)
    if not found:
        names = ", ".join(known.name for known in formats())
        raise DocxciteError(f"There is no format called {name!r}. Choose one of: {names}.")
    return found


def by_suffix(suffix: str) -> Format | None:
    suffix = suffix.lower()
    shipped = next((known for known in SHIPPED.values() if suffix in known.suffixes), None)
    return shipped or next((added for added in formats() if suffix in added.suffixes), None)


def by_content(text: str) -> Format | None:
    """The format that a text begins like. Downloads and pasted text often have no telling name."""
    start = text[:20_000].replace("\r\n", "\n").replace("\r", "\n")
    matching = (name for name, sign in _SIGNATURES.items() if re.search(sign, start, re.DOTALL | re.MULTILINE))
    return SHIPPED.get(next(matching, ""))

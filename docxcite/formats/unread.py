"""Formats that are known and not read. Their lines would be taken for typed references, so they are refused by name."""

import re
from typing import NamedTuple, NoReturn

from docxcite.errors import DocxciteError

_EXPORT_AGAIN = "Export the references as RIS or BibTeX."
_SAVE_AS_WORD = "Save it as .docx in the program that made it."


class _Unread(NamedTuple):
    name: str
    sign: str = ""
    """What its text has near the start."""
    suffixes: str = ""
    advice: str = _EXPORT_AGAIN


_FORMATS = (
    _Unread("Ovid's text export", r"^<1>\s*\n(?:[A-Z][\w /]{1,30}\s*\n +\S|[A-Z]{2} +- )"),
    _Unread("Scopus's plain text export", r"\AScopus\s+EXPORT DATE:"),
    _Unread("Embase's plain text export", r"^RECORD 1\s*\n\s*TITLE\s*$"),
    _Unread("EBSCO's text export", r"^Record: 1\s*\n\s*Title:"),
    _Unread(
        "ProQuest's text export",
        r"^_{20,}\s*\n(?:.*\n){0,20}?(?:Document 1 of [0-9]+\s*$|ProQuest document (?:ID|link))",
    ),
    _Unread("the Cochrane Library's text export", r"^Record #1 of [0-9]+\s*\nID: "),
    _Unread("PubMed's abstract text", r"^Author information: *\n\(1\)(?:.*\n){1,200}?PMID: [0-9]"),
    _Unread("an EndNote library's printed fields", r"^Reference Type: +\w.*\nRecord Number: "),
    _Unread("MARC as text", r"^(?:=LDR  |LEADER )[0-9 ]{5}[a-z]", ".mrk"),
    _Unread("MARC", r"\A[0-9]{5}[acdnp][a-t][a-s].{2}22[0-9]{5}.{3}4500", ".mrc .marc"),
    _Unread("MARCXML", r"<[^<>]*www\.loc\.gov/MARC21/slim"),
    _Unread("MODS", r"<(?:\w+:)?mods(?:Collection)?[\s>]", ".mods"),
    _Unread("RDF, as Zotero exports it", r"\A\s*(?:<\?xml[^>]*>\s*)?<rdf:RDF\s", ".rdf"),
    _Unread("TEI", r"<(?:TEI|listBibl)[\s>]", ".tei"),
    _Unread("a JATS article", r"<!DOCTYPE (?:article|pmc-articleset) |<(?:pmc-articleset|journal-meta)>", ".nxml"),
    _Unread("the Citation File Format", r"^cff-version: ", ".cff"),
    _Unread("CSL in YAML", r"^(?:references:\s*\n\s*- \w[\w-]*:|- id: .*\n +[\w-]+:)"),
    _Unread("a citation style", r"<style\s[^<>]*purl\.org/net/xbiblio", ".csl .ens .bst", "It holds no references."),
    _Unread(
        "BibLaTeX's .bbl file",
        r"\$ biblatex (?:auxiliary file|bbl format)|^\s*\\entry\{.*\}\{\w+\}\{",
        "",
        "Open the .bib file that it was made from.",
    ),
    _Unread(
        "a saved web archive",
        r"\A(?:From: <Saved by|MIME-Version: 1\.0\s*\nContent-Type: multipart/related)",
        ".mht .mhtml .webarchive",
        "Save the page as HTML.",
    ),
    _Unread("PostScript", r"\A%!PS-Adobe", ".ps", "Save it as PDF."),
    _Unread("an EndNote library", "", ".enl .enlx .enlp", "In EndNote, export the references as XML."),
    _Unread("a Citavi project", "", ".ctv4 .ctv5 .ctv6 .ctv6bak"),
    _Unread("a Reference Manager database", "", ".rmx"),
    _Unread("a database, such as Zotero's or Mendeley's", r"\ASQLite format 3", ".sqlite"),
    _Unread("an Apple Pages document", "", ".pages", "In Pages, export it to Word."),
    _Unread("an Apple Numbers table", "", ".numbers", "In Numbers, export it to Excel or CSV."),
    _Unread("a WordPerfect document", r"\A.WPC", ".wpd", _SAVE_AS_WORD),
    _Unread("an e-book", "", ".epub .mobi", "Copy its references, and paste them."),
    _Unread("a link to a Google document", "", ".gdoc .gsheet", "Download the file as .docx or .xlsx."),
)
_TELLING_CHARACTERS = 20_000


def name_of(text: str) -> str:
    """The unread format that a text begins like, or ""."""
    start = text[:_TELLING_CHARACTERS].replace("\r\n", "\n").replace("\r", "\n")
    return next((each.name for each in _FORMATS if each.sign and re.search(each.sign, start, re.MULTILINE)), "")


def refuse(name: str, file_name: str) -> NoReturn:
    advice = next(each.advice for each in _FORMATS if each.name == name)
    raise DocxciteError(f"{file_name}: this is {name}, which is not read. {advice}")


def name_by_suffix(suffix: str) -> str:
    return next((each.name for each in _FORMATS if suffix in each.suffixes.split()), "")

"""A script applied to a .bib file's bytes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from docxcite.errors import DocxciteError
from docxcite.files.decoding import decode_with_details
from docxcite.formats.bibtex.layout import ROLES, SOURCES
from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib.bib_work import REQUIRED, BibWork, works_of
from docxcite.xbib.bibfile import BibEntry, read_bib
from docxcite.xbib.cited import Cited
from docxcite.xbib.layout import write_bib
from docxcite.xbib.running import run_script
from docxcite.xbib.script import Script
from docxcite.xbib.syntax import suggestion

_USUAL_FIELDS = frozenset(
    {*ROLES, *(name for names in SOURCES.values() for name in names), "year", "month", "day", "date"}
)


class Transformed(NamedTuple):
    data: bytes
    """In the input's encoding, with its line ends."""
    before: str
    after: str
    entries_before: int
    entries_after: int
    notes: list[str]
    faults: list[str]
    """Broken entries, and what `validate` found."""


def transform(script: Script, data: bytes, name: str, table: Abbreviations, cited: Cited | None = None) -> Transformed:
    decoded = decode_with_details(data, name)
    line_end = "\r\n" if 2 * decoded.text.count("\r\n") > decoded.text.count("\n") else "\n"
    before = decoded.text.replace("\r\n", "\n").replace("\r", "\n")
    if decoded.warning and (lost := before.find("\ufffd")) >= 0 and "\ufffd".encode() not in data:
        line = before.count("\n", 0, lost) + 1
        raise DocxciteError(
            f"{name}, line {line}: a letter here is in no known encoding. Retype it, and save as UTF-8."
        )
    bib = read_bib(before, name)
    if len(bib.blocks) == 1 and not bib.problems and not _is_all_comments(before):
        raise DocxciteError(f"{name}: there is no BibTeX entry in it. Convert it first: docxcite convert --to bibtex.")
    notes = [*filter(None, [decoded.warning]), *_likely_slips(script, bib.entries)]

    outcome = run_script(script, works_of(bib.entries), table, cited)
    works = [work for work in outcome.works if isinstance(work, BibWork)]
    for work in works:
        work.entry.key = work.key
    after = write_bib(bib, [work.entry for work in works], script.layout)
    notes += [*map(str, outcome.notes), *(f"key {old} -> {new}" for old, new in outcome.key_changes)]
    notes += _early_parents(works) if "sort" in script.flags else []
    text = after.replace("\n", line_end)
    try:
        output = decoded.mark + text.encode(decoded.encoding)
    except UnicodeEncodeError:
        output = text.encode()
        notes.append(f"The result has letters that {decoded.encoding} lacks, so it is in UTF-8.")
    faults = [*map(str, bib.problems), *map(str, outcome.faults)]
    return Transformed(output, before, after, len(bib.entries), len(works), notes, faults)


def _is_all_comments(text: str) -> bool:
    """What is left when a filter kept nothing."""
    return "@comment" in text.lower() or all(line.lstrip()[:1] in "%" for line in text.split("\n"))


def _likely_slips(script: Script, entries: Sequence[BibEntry]) -> Iterator[str]:
    """Any word may be a field or a type, so one that is only near a known one is a warning and no error."""
    fields = _USUAL_FIELDS | {field.lower_name for entry in entries for field in entry.fields}
    types = REQUIRED.keys() | {entry.type.lower() for entry in entries}
    named = [(word, fields, "field") for word in dict.fromkeys(word for word, _ in script.field_actions)]
    for word, known, kind in [*named, *((word, types, "type") for pair in script.type_changes for word in pair)]:
        if word.text.lower() not in known and (near := suggestion(word.text, known)):
            yield word.says(f"no entry has the {kind} {word}.{near}")


def _early_parents(works: Sequence[BibWork]) -> list[str]:
    position = {work.key.lower(): at for at, work in enumerate(works)}
    early = (
        key for at, work in enumerate(works) if position.get((key := work.text("crossref")).lower(), at) < at and key
    )
    return [
        f"{key} now stands above an entry that crossrefs it. Biber allows that. For BibTeX, add \\nocite{{{key}}}."
        for key in dict.fromkeys(early)
    ]

"""Rows of text as references, from our own tables, other programs' and people's."""

import json
import re
from collections.abc import Iterable, Sequence

from docxcite.errors import DocxciteError
from docxcite.formats import excel_damage, foreign_table, provenance
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.records import kinds
from docxcite.formats.records.databases import Database, database_of
from docxcite.formats.records.draft import LAST_PAGE, doubts_about
from docxcite.formats.records.record import Record
from docxcite.formats.table import EXTRA_HEADINGS, HEADINGS, KNOWN, LAST, VTTI_COLUMNS
from docxcite.model import Doubt, DoubtKind, Person, Reference
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS
from docxcite.text import dates, names
from docxcite.text.identifiers import bare_doi
from docxcite.text.names.fields import FieldNames, from_fields
from docxcite.text.spelling import bare
from docxcite.text.tidying import tidy
from docxcite.text.years import ANY_YEAR_WITH_LETTER

Rows = Iterable[tuple[int, list[str]]]
"""Each with its line number."""

_KNOWN_ELSEWHERE = KNOWN | foreign_table.FOREIGN_HEADINGS
_OWN_LAYOUT = {"Publication", "Location", "Date", "Type", "Month", "Day"}
_DAMAGEABLE = {
    "volume": "Volume",
    "issue": "Issue",
    "page": "Pages",
    LAST_PAGE: "Pages",
    "ISBN": "ISBN",
    "PMID": "PMID",
}
_BETWEEN_OWN_NAMES = re.compile(r"(?:\A|\|\|)(\{.*?\}(?=\|\||\Z)|.*?(?=\|\||\Z))", re.DOTALL)
_CONTINUED = re.compile(r"(.+) \([0-9]+\)")


def is_header(cells: Sequence[str]) -> bool:
    known = {_KNOWN_ELSEWHERE.get(bare(cell)) for cell in cells} - {None}
    return len(known) > (1 if "Title" in known else 3) or database_of(cells) is not None


def is_ours(header: Sequence[str]) -> bool:
    """Even when the user has deleted the last columns."""
    headings = {KNOWN.get(bare(cell)) for cell in header}
    return "Original" in headings or headings >= _OWN_LAYOUT


def heading_for(cell: str) -> str:
    """What a column of this name holds in a table that is not ours, or ""."""
    return _KNOWN_ELSEWHERE.get(bare(cell), "")


def is_vtti_row(cells: Sequence[str]) -> bool:
    """The VTTI parser's own files have no header."""
    return len(cells) == len(VTTI_COLUMNS) and bool(re.fullmatch(ANY_YEAR_WITH_LETTER, cells[1].strip()))


class UnknownColumnsError(DocxciteError):
    """No row of a table names its columns in a way that is known."""

    def __init__(self, name: str) -> None:
        super().__init__(
            f"{name}: no row has column names such as Author, Year and Title. "
            "Add that row, match the columns in the app, or save typed references as a .txt file."
        )


def from_rows(rows: Rows, name: str, header: list[str] | None = None) -> Imported:
    """Empty rows and any above the header are not references. With `header`, the rows have none."""
    remaining = iter(rows)
    is_matched = header is not None
    header = header or next((cells for _, cells in remaining if is_header(cells)), None)
    if header is None:
        raise UnknownColumnsError(name)
    ours = is_ours(header) and not is_matched
    database = None if ours else database_of(header)
    headings = _headings(header, {} if database else KNOWN if ours else _KNOWN_ELSEWHERE)
    imported = Imported([], [])
    for line, cells in remaining:
        if not any(map(str.strip, cells)) or cells == header or cells == ["```"]:
            continue
        if any(map(str.strip, cells[len(headings) :])):
            reason = "this row has more cells than there are columns, so it was left out. Check its commas and quotes."
            imported.problems.append(Problem(name, line, reason, ",".join(cells)))
            continue
        record: dict[str, str] = {}
        for heading, cell in zip(headings, cells, strict=False):
            record[heading] = record.get(heading, "") + cell
        record = {heading: tidied for heading, text in record.items() if text and (tidied := tidy(text))}
        if database:
            imported.references.append(_from_database(record, database))
            continue
        doubts = [] if ours else foreign_table.adapt(record, headings)
        doubts += excel_damage.repair(record)
        if "Type" in record and not kinds.type_named(record["Type"]):
            doubts.append(Doubt.of(DoubtKind.TYPE_GUESSED, text=record["Type"]))
        if "Status" in headings[len(cells) :]:
            doubts.append(Doubt.of(DoubtKind.ROW_ENDS_EARLY, line=line))
        elif "Title" not in record and ("Status" not in record or "Title" not in headings):
            doubts.append(Doubt.of(DoubtKind.ROW_LACKS_TITLE, line=line))
        imported.references.append(_reference(record, name, ours).with_doubts(*doubts))
    return imported


def _from_database(cells: dict[str, str], database: Database) -> Reference:
    record = Record.of(
        (heading, excel_damage.whole_number(text) if _is_year(heading) else text) for heading, text in cells.items()
    )
    record.spellings = {heading.lower(): heading for heading in cells}
    draft = database.to_draft(record)
    for name, heading in _DAMAGEABLE.items():
        if draft.values.get(name):
            cell = {heading: draft.values[name]}
            draft.doubts += excel_damage.repair(cell)
            draft.values[name] = cell[heading]
    return draft.reference(record.unused("csv:"))


def _is_year(heading: str) -> bool:
    return heading.lower() in ("year", "publication year", "py")


def _headings(header: list[str], known: dict[str, str]) -> list[str]:
    headings: list[str] = []
    for number, cell in enumerate(header, 1):
        heading = known.get(bare(cell), tidy(cell)) or f"Column {number}"
        continued = _CONTINUED.fullmatch(heading)
        if continued and continued[1] in headings:
            heading = continued[1]
        elif heading in headings:
            heading = f"{tidy(cell)}, column {number}"
        headings.append(heading)
    return headings


def _reference(record: dict[str, str], source: str, ours: bool) -> Reference:
    fields = {name: record.pop(HEADINGS[name]) for name in TEXT_FIELDS if HEADINGS[name] in record}
    if "DOI" in fields:
        fields["DOI"] = bare_doi(fields["DOI"]) or fields["DOI"]
    cells = {role: record.pop(HEADINGS[role]) for role in NAME_FIELDS if HEADINGS[role] in record}
    people = {
        role: _own_names(cell, record.get("Original", "")) if ours else from_fields([cell])
        for role, cell in cells.items()
    }
    kind, year, month, day, accessed, key, typed_in, status, reasons, original, annotation = (
        record.pop(heading, "") for heading in ("Type", "Year", "Month", "Day", "Accessed", "Key", *LAST, "Annotation")
    )
    original_date = dates.from_text(record.pop("Original date", ""))
    labels = {heading: label for label, heading in EXTRA_HEADINGS.items()}
    extra = _other_data(record) | {labels.get(heading, f"csv:{heading}"): text for heading, text in record.items()}
    if not status:  # these are then the user's own columns
        extra |= {f"csv:{heading}": text for heading, text in (("Source", typed_in), ("Reasons", reasons)) if text}
    reference = Reference(
        type=kinds.type_named(kind) or _likely_type(fields),
        fields=fields,
        names={role: each.people for role, each in people.items() if each.people},
        et_al=frozenset(role for role, each in people.items() if each.et_al),
        issued=dates.from_parts(year, month, day) if month or day else dates.from_text(year),
        accessed=dates.from_text(accessed),
        key=key,
        extra=extra,
        original_date=original_date,
    )
    doubts = provenance.doubts_from(reasons)
    restored = provenance.restored(reference, typed_in or source, original, status, doubts, annotation)
    return restored.with_doubts(*(doubt for role, each in people.items() for doubt in doubts_about(role, each)))


def _own_names(cell: str, original: str) -> FieldNames:
    """Bars in braces are part of a name: {Lee||King}."""
    lines, et_al = names.without_et_al(_BETWEEN_OWN_NAMES.findall(cell) if "{" in cell else names.split_cell(cell))
    return FieldNames(tuple(_person(line, original) for line in lines), et_al)


def _person(line: str, original: str) -> Person:
    """Our own export writes a person with a comma, so "Siemens AG", just as it was typed, is an organisation."""
    is_as_exported = line in original and not set(line) & set(",.{")
    return names.from_surname(line) if is_as_exported else names.from_line(line)


def _other_data(record: dict[str, str]) -> dict[str, str]:
    """Takes the cell out of the record, unless it no longer holds what was written."""
    try:
        data = json.loads(record.get("Other data", "{}"))
    except (ValueError, RecursionError):
        return {}
    if not isinstance(data, dict):
        return {}
    record.pop("Other data", "")
    return {label: str(text) for label, text in data.items() if text}


def _likely_type(fields: dict[str, str]) -> str:
    if "container-title" not in fields:
        return "document"
    return "article-journal" if "volume" in fields else "paper-conference" if "event-date" in fields else "document"

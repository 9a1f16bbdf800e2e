"""References as rows of text: the columns that CSV and Excel files share."""

import json
import re
from collections.abc import Iterable, Sequence

from docxcite.errors import DocxciteError
from docxcite.formats import excel_damage, foreign_table, provenance
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.values import tidy
from docxcite.model import Doubt, DoubtKind, Person, Reference
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS
from docxcite.text import dates, names
from docxcite.text.identifiers import bare_doi
from docxcite.text.spelling import bare
from docxcite.text.years import ANY_YEAR_WITH_LETTER

VTTI_COLUMNS = ("Author", "Year", "Title", "Publication", "Location", "Date", "Volume", "Issue", "Pages")
CELL_LIMIT = 32_000
"""Excel's cells end at 32,767 characters. Longer text goes on in columns such as "Original (2)"."""

_HEADINGS = (
    NAME_FIELDS
    | TEXT_FIELDS
    | {"author": "Author", "container-title": "Publication", "publisher-place": "Location", "event-date": "Date"}
)
_EXTRA_HEADINGS = {"csl:abstract": "Abstract", "csl:keyword": "Keywords", "csl:language": "Language"}
_USUAL = ("Type", "Month", "Day", "Editors", "Publisher", "Edition", "DOI", "URL", "Accessed", "Note")
_LAST = ("Source", "Status", "Reasons", "Original")
_RARE = (
    *(heading for heading in _HEADINGS.values() if heading not in VTTI_COLUMNS + _USUAL),
    *_EXTRA_HEADINGS.values(),
    *("Original date", "Key", "Annotation", "Other data"),
)
_KNOWN = {bare(heading): heading for heading in VTTI_COLUMNS + _USUAL + _RARE + _LAST} | foreign_table.OTHER_HEADINGS
_CONTINUED = re.compile(r"(.+) \([0-9]+\)")


def to_rows(references: Sequence[Reference]) -> list[list[str]]:
    """The header, then a row for each. A rare field has a column only when some reference fills it."""
    records = [_record(reference) for reference in references]
    filled = dict.fromkeys(heading for record in records for heading, text in record.items() if text)
    own = [heading for heading in filled if heading not in _KNOWN.values()]
    headings = [*VTTI_COLUMNS, *_USUAL, *(heading for heading in _RARE if heading in filled), *own, *_LAST]
    columns = [(heading, 0) for heading in headings]
    for heading in filled:
        longest = max(len(record.get(heading, "")) for record in records)
        columns += [(heading, start) for start in range(CELL_LIMIT, longest, CELL_LIMIT)]
    return [
        [f"{heading} ({start // CELL_LIMIT + 1})" if start else heading for heading, start in columns],
        *([record.get(heading, "")[start : start + CELL_LIMIT] for heading, start in columns] for record in records),
    ]


def _record(reference: Reference) -> dict[str, str]:
    record = {_HEADINGS.get(name, name): text for name, text in reference.fields.items()}
    for role in (*reference.names, *reference.et_al):
        people = [names.to_line(person) for person in reference.names.get(role, ())]
        record[_HEADINGS[role]] = "||".join([*people, names.ET_AL] if role in reference.et_al else people)
    record["Year"], record["Month"], record["Day"] = dates.to_parts(reference.issued)
    other = {}
    for label, text in reference.extra.items():
        if label in _EXTRA_HEADINGS:
            record[_EXTRA_HEADINGS[label]] = text
        elif label.startswith("csv:") and bare(label[4:]) not in _KNOWN:
            record[label[4:]] = text
        elif label != provenance.SOURCE_FILE:
            other[label] = text
    return record | {
        "Type": reference.type,
        "Accessed": dates.to_text(reference.accessed),
        "Original date": dates.to_text(reference.original_date),
        "Key": reference.key,
        "Annotation": reference.entry.annotation if reference.entry else "",
        "Other data": json.dumps(other, ensure_ascii=False) if other else "",
        "Source": provenance.source_of(reference),
        "Status": reference.status.value,
        "Reasons": provenance.reasons_of(reference),
        "Original": reference.original,
    }


def is_header(cells: Iterable[str]) -> bool:
    known = {_KNOWN.get(bare(cell)) for cell in cells} - {None}
    return len(known) > (1 if "Title" in known else 3)


def is_vtti_row(cells: Sequence[str]) -> bool:
    """The VTTI parser's own files have no header."""
    return len(cells) == len(VTTI_COLUMNS) and bool(re.fullmatch(ANY_YEAR_WITH_LETTER, cells[1].strip()))


def no_header(name: str) -> DocxciteError:
    return DocxciteError(
        f"{name}: no row has column names such as Author, Year and Title. "
        "Add that row, or save typed references as a .txt file."
    )


def from_rows(rows: Iterable[tuple[int, list[str]]], name: str) -> Imported:
    """Rows come with their line numbers. Empty ones and any above the header are not references."""
    remaining = iter(rows)
    header = next((cells for _, cells in remaining if is_header(cells)), None)
    if header is None:
        raise no_header(name)
    headings = _headings(header)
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
        if "Month" not in headings:
            foreign_table.adapt(record)
        doubts = excel_damage.repair(record)
        if "Type" in record and not foreign_table.type_named(record["Type"]):
            doubts.append(Doubt.of(DoubtKind.TYPE_GUESSED, text=record["Type"]))
        if "Status" in headings[len(cells) :]:
            doubts.append(Doubt.of(DoubtKind.ROW_ENDS_EARLY, line=line))
        elif "Title" not in record and ("Status" not in record or "Title" not in headings):
            doubts.append(Doubt.of(DoubtKind.ROW_LACKS_TITLE, line=line))
        imported.references.append(_reference(record, name).with_doubts(*doubts))
    return imported


def _headings(header: list[str]) -> list[str]:
    headings: list[str] = []
    for number, cell in enumerate(header, 1):
        heading = _KNOWN.get(bare(cell), cell.strip()) or f"Column {number}"
        continued = _CONTINUED.fullmatch(heading)
        if continued and continued[1] in headings:
            heading = continued[1]
        elif heading in headings:
            heading = f"{heading}, column {number}"
        headings.append(heading)
    return headings


def _reference(record: dict[str, str], source: str) -> Reference:
    fields = {name: record.pop(_HEADINGS[name]) for name in TEXT_FIELDS if _HEADINGS[name] in record}
    if "DOI" in fields:
        fields["DOI"] = bare_doi(fields["DOI"]) or fields["DOI"]
    people: dict[str, tuple[Person, ...]] = {}
    cut_short = set()
    for role in [role for role in NAME_FIELDS if _HEADINGS[role] in record]:
        lines, et_al = names.without_et_al(names.split_cell(record.pop(_HEADINGS[role])))
        if lines:
            people[role] = tuple(_person(line, record.get("Original", "")) for line in lines)
        if et_al:
            cut_short.add(role)
    kind, year, month, day, accessed, key, typed_in, status, reasons, original, annotation = (
        record.pop(heading, "") for heading in ("Type", "Year", "Month", "Day", "Accessed", "Key", *_LAST, "Annotation")
    )
    original_date = dates.from_text(record.pop("Original date", ""))
    labels = {heading: label for label, heading in _EXTRA_HEADINGS.items()}
    extra = _other_data(record) | {labels.get(heading, f"csv:{heading}"): text for heading, text in record.items()}
    if not status:  # these are then the user's own columns
        extra |= {f"csv:{heading}": text for heading, text in (("Source", typed_in), ("Reasons", reasons)) if text}
    reference = Reference(
        type=foreign_table.type_named(kind) or _likely_type(fields),
        fields=fields,
        names=people,
        et_al=frozenset(cut_short),
        issued=dates.from_parts(year, month, day) if month or day else dates.from_text(year),
        accessed=dates.from_text(accessed),
        key=key,
        extra=extra,
        original_date=original_date,
    )
    doubts = provenance.doubts_from(reasons)
    return provenance.restored(reference, typed_in or source, original, status, doubts, annotation)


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

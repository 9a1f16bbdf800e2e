"""References as rows of text: the columns that CSV and Excel files share."""

import json
from collections.abc import Sequence

from docxcite.formats import foreign_table, provenance
from docxcite.model import Person, Reference
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS
from docxcite.text import dates, names
from docxcite.text.spelling import bare

VTTI_COLUMNS = ("Author", "Year", "Title", "Publication", "Location", "Date", "Volume", "Issue", "Pages")
CELL_LIMIT = 32_000
"""Excel's cells end at 32,767 characters. Longer text goes on in columns such as "Original (2)"."""

HEADINGS = (
    NAME_FIELDS
    | TEXT_FIELDS
    | {"author": "Author", "container-title": "Publication", "publisher-place": "Location", "event-date": "Date"}
)
EXTRA_HEADINGS = {"csl:abstract": "Abstract", "csl:keyword": "Keywords", "csl:language": "Language"}
_USUAL = ("Type", "Month", "Day", "Editors", "Publisher", "Edition", "DOI", "URL", "Accessed", "Note")
LAST = ("Source", "Status", "Reasons", "Original")
_RARE = (
    *(heading for heading in HEADINGS.values() if heading not in VTTI_COLUMNS + _USUAL),
    *EXTRA_HEADINGS.values(),
    *("Original date", "Key", "Annotation", "Other data"),
)
KNOWN = {bare(heading): heading for heading in VTTI_COLUMNS + _USUAL + _RARE + LAST} | foreign_table.OTHER_HEADINGS


def to_rows(references: Sequence[Reference]) -> list[list[str]]:
    """The header, then a row for each. A rare field has a column only when some reference fills it."""
    records = [_record(reference) for reference in references]
    filled = dict.fromkeys(heading for record in records for heading, text in record.items() if text)
    own = [heading for heading in filled if heading not in KNOWN.values()]
    headings = [*VTTI_COLUMNS, *_USUAL, *(heading for heading in _RARE if heading in filled), *own, *LAST]
    columns = [(heading, 0) for heading in headings]
    for heading in filled:
        longest = max(len(record.get(heading, "")) for record in records)
        columns += [(heading, start) for start in range(CELL_LIMIT, longest, CELL_LIMIT)]
    return [
        [f"{heading} ({start // CELL_LIMIT + 1})" if start else heading for heading, start in columns],
        *([record.get(heading, "")[start : start + CELL_LIMIT] for heading, start in columns] for record in records),
    ]


def _record(reference: Reference) -> dict[str, str]:
    record = {HEADINGS.get(name, name): text for name, text in reference.fields.items()}
    for role in (*reference.names, *reference.et_al):
        people = [_name_line(person) for person in reference.names.get(role, ())]
        record[HEADINGS[role]] = "||".join([*people, names.ET_AL] if role in reference.et_al else people)
    record["Year"], record["Month"], record["Day"] = dates.to_parts(reference.issued)
    other = {}
    for label, text in reference.extra.items():
        if label in EXTRA_HEADINGS:
            record[EXTRA_HEADINGS[label]] = text
        elif label.startswith("csv:") and bare(label[4:]) not in KNOWN:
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


def _name_line(person: Person) -> str:
    return f"{{{person.literal}}}" if "|" in person.literal else names.to_line(person)

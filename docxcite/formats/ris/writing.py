"""References as RIS, placed where Zotero and EndNote look for each value."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docxcite.formats import provenance
from docxcite.formats.records.draft import (
    standard_number_field,
)
from docxcite.formats.ris.layout import (
    CODES,
    EXTRA,
    LABELLED,
    LABELS,
    NEAREST_CODES,
    OWN_TYPE,
    ROLE_TAGS,
    TYPES,
    field_tags,
    without_commas,
)
from docxcite.model import Date, Person, Reference, Status
from docxcite.model.types import NAME_FIELDS
from docxcite.text import dates, markup, names


def write(references: Sequence[Reference]) -> bytes:
    records = ([*_tags(provenance.shown(reference))] for reference in references)
    texts = (
        "".join(f"{tag}  - {' '.join(text.split())}\r\n" for tag, text in tags if text.strip()) for tags in records
    )
    return "".join(f"{record}ER  - \r\n\r\n" for record in texts).encode(errors="replace")


def _tags(reference: Reference) -> Iterator[tuple[str, str]]:
    code = _code(reference)
    yield from (("TY", code), ("ID", reference.key))
    notes = {"type": "" if TYPES.get(code) == reference.type else reference.type}
    yield from _name_tags(reference, notes)
    values = {**reference.fields, **reference.extra}
    tags_of = field_tags(reference.type)
    # Zotero and EndNote look for the number of a patent or a report where a book has its ISBN.
    standard = {
        name: values[name]
        for name in ("number", "ISBN", "ISSN")
        if name in values and standard_number_field(values[name], reference.type) == name
    }
    for name, tags in tags_of.items():
        text = "" if name in standard else values.get(name, "")
        # A typed entry's values are read back as they stand, and any other's as HTML.
        yield tags[:2], text if reference.original or name in ("DOI", "URL") else markup.escaped(text)
    yield from (("PY", reference.issued.year_text), ("Y2", _slashed(reference.accessed)))
    yield "DA", _slashed(replace(reference.issued, suffix="", literal="")) if reference.issued.within_year else ""
    pages = values.get("page", "")
    yield from zip(("SP", "EP"), pages.split("-") if re.fullmatch(r"\w+-\w+", pages) else [pages], strict=False)
    yield from (("SN", number) for number in standard.values())
    yield from (("KW", keyword) for keyword in re.split("[,;]", values.get("csl:keyword", "")))
    yield from _kept_tags(reference)
    for line in values.get("note", "").splitlines():
        yield "N1", f"Note: {line}" if line.strip().partition(": ")[0] in LABELLED else line
    tagged = {*tags_of, *standard, "page", "note"}
    notes |= {name: text for name, text in reference.fields.items() if name not in tagged}
    notes["original-date"] = dates.to_text(reference.original_date)
    notes |= {"cut-short": " ".join(sorted(reference.et_al)), "original": reference.original}
    notes["annotation"] = reference.entry.annotation if reference.entry else ""
    if reference.status is not Status.OK:
        notes |= {"status": reference.status.value, "reasons": provenance.reasons_of(reference)}
    yield from (("N1", f"{LABELS.get(name, name)}: {text}") for name, text in notes.items() if text)


def _code(reference: Reference) -> str:
    if TYPES.get(own := reference.extra.get(OWN_TYPE, "")) == reference.type:
        return own
    return NEAREST_CODES.get(reference.type) or CODES.get(reference.type, NEAREST_CODES["document"]).split()[0]


def _name_tags(reference: Reference, notes: dict[str, str]) -> Iterator[tuple[str, str]]:
    """A film's directors stand where a book's authors do, and a note says so."""
    tags = {role: listed[:2] for role, listed in ROLE_TAGS.items()}
    lead = next((role for role, people in reference.names.items() if people is reference.creators), "author")
    if lead not in tags and "author" not in reference.names:
        tags[lead], notes["lead-role"] = "AU", NAME_FIELDS[lead]
    with_commas = []
    for role, people in reference.names.items():
        if role in tags:
            yield from ((tags[role], _name_line(person)) for person in people)
            with_commas += [person.literal for person in people if "," in person.literal]
        else:
            notes[role] = "||".join(map(names.to_line, people))
    notes["organisations"] = "||".join(with_commas)


def _kept_tags(reference: Reference) -> Iterator[tuple[str, str]]:
    for label, text in reference.extra.items():
        if re.fullmatch(f"{EXTRA}(?!TY|ER)[A-Z][A-Z0-9]", label):
            yield from ((label[-2:], line) for line in text.split("\n"))


def _name_line(person: Person) -> str:
    """EndNote marks an organisation by a comma at the end. Zotero takes any other comma for that of a person."""
    return f"{without_commas(person.literal) or person.literal}," if person.literal else names.to_line(person)


def _slashed(date: Date) -> str:
    if not date or date.literal or date.suffix:
        return str(date)
    numbers = (f"{part:02}" if part else "" for part in (date.month, date.day))
    return "/".join([f"{date.year:04}" if date.year else "", *numbers, date.season])

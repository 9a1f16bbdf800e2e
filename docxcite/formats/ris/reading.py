"""RIS as publishers, databases and reference managers write it."""

import re
from dataclasses import replace

from docxcite.formats import provenance
from docxcite.formats.imported import Imported
from docxcite.formats.records import lines
from docxcite.formats.records.draft import (
    ARTICLE_NUMBER,
    KEYWORDS,
    LAST_PAGE,
    Draft,
    date_from,
    standard_number_field,
    take_issued,
)
from docxcite.formats.records.record import Record
from docxcite.formats.ris.layout import (
    CODES,
    EXTRA,
    LABELLED,
    LABELS,
    OWN_TYPE,
    ROLE_TAGS,
    TYPES,
    field_tags,
    without_commas,
)
from docxcite.model import Doubt, DoubtKind, Person, Reference
from docxcite.model.doubt import excerpt
from docxcite.model.types import NAME_FIELDS, PERIODICAL_TYPES, TEXT_FIELDS
from docxcite.text import dates, markup, names
from docxcite.text.identifiers import DOI_START, bare_doi
from docxcite.text.names.fields import FieldNames, from_line_of_its_own
from docxcite.text.spelling import bare

_SYNTAX = lines.Syntax(
    re.compile(r"([A-Z][A-Z0-9])(?:  ?|\t)[-–—](?:\s(.*)|)", re.DOTALL),
    opening="TY",
    note="N1",
    closing="ER",
    one_word=("TY", "ID", "PY", "Y1", "Y2", "DA", "VL", "IS", "SP", "EP", "DO"),
    one_a_line=("KW", "UR"),  # as EndNote lists them
    content=("TI", "T1", "AU", "A1", "T2", "JF", "DO", "UR", "PY"),
)
_ISSUE = re.compile(r"[0-9]{1,3}(?:[-–/][0-9]{1,3})?|(?i:suppl|pt|part|spec).{0,12}")
_LONGEST_NUMBER = 30
_DATE_OF_ENTRY = re.compile(r"[0-9]{8}/*")  # Ovid's 20200415// is when it indexed the work
_WHOLE_DATE = re.compile(r"[0-9]{4}/[0-9]{2}/[0-9]{2}/?")


def read(data: bytes, name: str) -> Imported:
    return lines.read_tagged(data, name, _SYNTAX, lambda record: _reference(record, name))


def _reference(record: Record, source: str) -> Reference:
    note, labelled = _notes(record)
    code, is_ours = record.take("TY").upper(), "original" in labelled
    draft = Draft(labelled.get("type") or TYPES.get(code, "document"), key=record.take("ID"))
    if draft.type == "book" and not record.peek("TI|T1"):
        draft.take(record, {"title": "BT"})
    if draft.type == "legal_case" and "authority" in labelled:  # as our first version wrote it
        draft.take(record, {"publisher": "PB"})
    tags_of = field_tags(draft.type) | {"page": "SP", LAST_PAGE: "EP"}
    if draft.type in PERIODICAL_TYPES:
        _take_from_periodical(draft, record, is_ours)
        if not is_ours and _WHOLE_DATE.fullmatch(record.peek("ET")):  # the date of its online edition
            del tags_of["edition"]
    genre = record.peek("M3")
    is_doi = re.match(DOI_START, genre) or bare_doi(genre) != genre  # some publishers put it there
    if is_doi and not (is_ours and record.peek("DO")):
        draft.values["DOI"] = record.take("DO") or genre
        record.take("M3")
    draft.take(record, tags_of)
    _take_identifiers(draft, record)
    draft.add_lines(KEYWORDS, record.take_all("KW"), ", ")
    for name in labelled.keys() & TEXT_FIELDS.keys():
        if draft.values.get(name):
            note.append(f"{LABELS[name]}: {labelled[name]}")
        else:
            draft.values[name] = labelled[name] if is_ours else markup.escaped(labelled[name])
    draft.values["note"] = "\n".join(note)
    _take_names(draft, record, labelled, is_edited=code == "EDBOOK" and not is_ours)
    _take_dates(draft, record)
    extra = record.unused(EXTRA)
    if code in TYPES and TYPES[code] == draft.type and code not in (CODES[draft.type].split()[0], "UNPB"):
        extra[OWN_TYPE] = code
    reference = draft.reference(extra, as_written=is_ours)
    reference = replace(reference, original_date=dates.from_text(labelled.get("original-date", "")))
    original, status, reasons, annotation = (
        labelled.get(name, "") for name in ("original", "status", "reasons", "annotation")
    )
    return provenance.restored(reference, source, original, status, provenance.doubts_from(reasons), annotation)


def _notes(record: Record) -> tuple[list[str], dict[str, str]]:
    """The lines of the note, and the labelled values."""
    note: list[str] = []
    labelled: dict[str, str] = {}
    for line in record.take_all("N1"):
        label, _, text = line.partition(": ")
        if text and label in LABELLED and label != "Note" and LABELLED[label] not in labelled:
            labelled[LABELLED[label]] = text
        else:
            note.append(line.removeprefix("Note: "))
    return note, labelled


def _take_from_periodical(draft: Draft, record: Record, is_ours: bool) -> None:
    draft.take(record, {ARTICLE_NUMBER: "C7"})
    if not is_ours and not record.peek("IS") and _ISSUE.fullmatch(record.peek("M1")):  # EndNote's place for it
        draft.take(record, {"issue": "M1"})
    elif is_ours or len(record.peek("M1")) <= _LONGEST_NUMBER:  # SciFinder has a copyright notice there
        draft.take(record, {"number": "M1"})
    secondary, journal = record.peek("T2"), record.peek("JF")
    if is_ours or not (secondary and journal) or _abbreviates(*sorted((secondary, journal), key=len)):
        return
    if journal == record.peek("JO"):  # EBSCO has the article's subtitle in T2
        draft.take(record, {"container-title": "JF|JO"})
    else:
        kept, other = excerpt(secondary), excerpt(journal)
        draft.doubts.append(
            Doubt.of(DoubtKind.RECORD_DISAGREES, "container-title", kept=kept, other=other, type=draft.type)
        )


def _abbreviates(short: str, full: str) -> bool:
    """As "J. Sea Med." does "The Journal of Sea Medicine": its letters are there, in their order."""
    letters = iter(bare(full))
    return all(letter in letters for letter in bare(short))


def _take_identifiers(draft: Draft, record: Record) -> None:
    for number in record.take_all("SN"):
        draft.add_lines(standard_number_field(number, draft.type), [number], "; ")
    if record.peek("AN").startswith("PMC"):
        draft.take(record, {"PMCID": "AN"})
    elif record.peek("AN").isdecimal() and record.peek("DB").lower() == "pubmed":
        draft.take(record, {"PMID": "AN"})


def _take_names(draft: Draft, record: Record, labelled: dict[str, str], *, is_edited: bool) -> None:
    tags = dict(ROLE_TAGS)
    if draft.type == "book" and not record.peek("ED|A2"):
        tags["editor"] = "A3"  # Zotero's place for a book's editors
    lead = LABELLED.get(
        labelled.get("lead-role", ""), "editor" if is_edited and not record.peek(tags["editor"]) else ""
    )
    if lead in NAME_FIELDS:
        tags[lead] = tags.pop("author")
    for role in NAME_FIELDS:
        tagged = record.take_all(tags[role]) if role in tags else []
        if role in labelled or (tagged and "original" in labelled):
            listed, et_al = names.without_et_al([*tagged, *labelled.get(role, "").split("||")])
            draft.names[role] = FieldNames(tuple(map(from_line_of_its_own, listed)), et_al)
        elif tagged:
            draft.add_names(role, tagged)
    for role in NAME_FIELDS.keys() & labelled.get("cut-short", "").split():
        draft.names[role] = draft.names.get(role, FieldNames(()))._replace(et_al=True)
    if "organisations" in labelled:
        in_full = {without_commas(name): Person(literal=name) for name in labelled["organisations"].split("||") if name}
        for role, read in draft.names.items():
            draft.names[role] = read._replace(people=tuple(in_full.get(each.literal, each) for each in read.people))


def _take_dates(draft: Draft, record: Record) -> None:
    """Beside DA, Y1 is the day of the online edition, which may be in the year before."""
    printed, online = date_from(record.peek("DA")).year, date_from(record.peek("Y1")).year
    differ = printed and printed != online and not record.peek("PY")
    draft.issued = date_from(record.take("DA")) if differ else take_issued(record, "PY|Y1", "DA|Y1")
    if not _DATE_OF_ENTRY.fullmatch(record.peek("Y2")):
        draft.accessed = date_from(record.take("Y2"))

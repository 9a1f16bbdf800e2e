"""A b:Source element as a reference."""

import re
from collections.abc import Mapping
from dataclasses import replace

from lxml import etree

from docxcite.files.xml_text import local_name
from docxcite.formats import provenance
from docxcite.formats.sources import comments
from docxcite.formats.sources.layout import EXTRA, FIELD_OF_ELEMENT, LAYOUTS, PLACE_PARTS, ROLES
from docxcite.model import Date, Person, Reference
from docxcite.model.types import NAME_FIELDS, TEXT_FIELDS, TYPES
from docxcite.text import dates, names
from docxcite.text.identifiers import ISSN, arxiv_url, bare_doi
from docxcite.text.tidying import tidy

_ROLE_FIELDS = {element: role for role, element in ROLES.items()}
_TYPE_NAMES = {work.label: work.name for work in TYPES.values()}
_THESIS = re.compile(r"(?i)th[eè]s[ei]|diss|ph\.? ?d|master|doctor|bachelor|tes[ei]|m\.?sc|дис")


def likely_type(word_type: str, values: Mapping[str, str]) -> str:
    if word_type == "Report" and _THESIS.search(values.get("ThesisType", "")):
        return "thesis"
    return LAYOUTS.get(word_type, LAYOUTS["Misc"]).type


def on_event_days(issued: Date, fields: Mapping[str, str]) -> Date:
    """Word has no element for a meeting's date, so its days stand in for the month and day that a paper lacks."""
    event = dates.from_text(fields.get("event-date", ""))
    days = event if event.year and event.year == issued.year else Date()
    return replace(issued, month=days.month, day=days.day, season=days.season)


def from_element(source: etree._Element, file_name: str = "") -> Reference:
    values = _texts(source)
    note, labelled, rests = comments.take_apart(values.pop("Comments", ""))
    for element in rests.keys() & values.keys():
        values[element] = values[element].removesuffix(comments.CUT_MARK) + rests[element]
    word_type, key = values.pop("SourceType", ""), values.get("Tag", "")
    values.pop("RefOrder", "")
    kind = labelled.get("type", "")
    kind = _TYPE_NAMES.get(kind, kind) or likely_type(word_type, values)
    # Word prints a month as it is stored, so "März" must not come back as "March".
    months = {element: values.get(element, "") for element in ("Month", "MonthAccessed")}
    values |= {f"@{element}": month for element, month in months.items() if dates.is_foreign_month(month)}
    issued = dates.from_parts(*(values.pop(part, "") for part in ("Year", "Month", "Day")))
    accessed = dates.from_parts(*(values.pop(f"{part}Accessed", "") for part in ("Year", "Month", "Day")))
    fields = _take_fields(values, word_type if word_type in LAYOUTS else "Misc", labelled)
    for name, text in labelled.items():
        if name in TEXT_FIELDS and name not in fields:
            fields[name] = text
        elif name in fields or (name in NAME_FIELDS and text != names.ET_AL):
            note += f"\n{comments.LABELS[name]}: {text}"
    if "event-date" in fields and dates.to_parts(issued) == dates.to_parts(on_event_days(issued, fields)):
        issued = on_event_days(issued, {})
    reference = Reference(
        type=kind,
        fields={name: text for name, text in (fields | {"note": note.strip()}).items() if text},
        names=_contributors(source),
        et_al=frozenset(role for role in NAME_FIELDS if labelled.get(role) == names.ET_AL),
        issued=issued,
        accessed=accessed,
        original_date=dates.from_text(labelled.get("original-date", "")),
        key=key,
        extra={EXTRA + element: text for element, text in values.items()},
    )
    status, doubts = labelled.get("status", ""), provenance.doubts_from(labelled.get("reasons", ""))
    original = labelled.get("original") or (fields.get("title", "") if status == "failed" else "")
    reference = provenance.restored(reference, file_name, original, status, doubts, labelled.get("annotation", ""))
    # The list number was left out on writing, so what looks like one is text.
    return replace(reference, entry=replace(reference.entry, label="", start=0)) if reference.entry else reference


def _texts(parent: etree._Element) -> dict[str, str]:
    """The text of each child that has no children of its own."""
    texts: dict[str, list[str]] = {}
    for child in parent:
        if (name := local_name(child)) and name != "Author":
            texts.setdefault(name, []).append("".join(map(str, child.itertext())) if len(child) else child.text or "")
    joined = {name: tidy(comments.joined(parts, "\n" if name == "Comments" else " ")) for name, parts in texts.items()}
    return {name: text for name, text in joined.items() if text}


def _take_fields(values: dict[str, str], word_type: str, labelled: Mapping[str, str]) -> dict[str, str]:
    """Moves the values that are fields out of `values`, and records there any that stood in an unusual element."""
    elements = LAYOUTS[word_type].elements
    standard = "ISSN" if ISSN.fullmatch(values.get("StandardNumber", "")) or "ISSN" in elements else "ISBN"
    fields = {
        name: values.pop(element)
        for name, element in elements.items()
        if element in values and (element != "StandardNumber" or name == standard)
    }
    if values.get("Institution") == fields.get("publisher", ""):
        del values["Institution"]
    for element in [element for element in values if element in FIELD_OF_ELEMENT and element not in PLACE_PARTS]:
        name = standard if element == "StandardNumber" else FIELD_OF_ELEMENT[element]
        if name not in fields and name not in labelled:
            fields[name] = values.pop(element)
            values[f"@{name}"] = f"{word_type}/{element}"
    place = [fields.get("publisher-place"), *(values.get(part) for part in PLACE_PARTS)]
    if any(place):
        fields["publisher-place"] = ", ".join(filter(None, place))
    if word_type == "Report" and "number" in labelled:
        fields["genre"] = fields.get("genre", "").removesuffix(labelled["number"]).strip()
    if fields.get("URL") == arxiv_url(labelled.get("arxiv", "?")):
        del fields["URL"]
    if "DOI" in fields:
        fields["DOI"] = bare_doi(fields["DOI"])
    if "page" in fields:
        fields["page"] = fields["page"].replace("–", "-")
    return fields


def _contributors(source: etree._Element) -> dict[str, tuple[Person, ...]]:
    """Artists, inventors and interviewees are all authors."""
    people: dict[str, tuple[Person, ...]] = {}
    for role in source.iterfind("{*}Author/*"):
        field = _ROLE_FIELDS.get(local_name(role), "author")
        listed = [_person(_texts(person)) for person in role.iterfind("{*}NameList/{*}Person")]
        listed.append(Person(literal=_texts(role).get("Corporate", "")))
        people[field] = (*people.get(field, ()), *(person for person in listed if person.surname))
    return {field: listed for field, listed in people.items() if listed}


def _person(parts: Mapping[str, str]) -> Person:
    last, given = parts.get("Last", ""), f"{parts.get('First', '')} {parts.get('Middle', '')}".strip()
    if not (last and given):
        return names.from_surname(last or given)
    family, _, suffix = last.rpartition(" ")
    return Person(family.rstrip(","), given, suffix) if family and names.is_generation(suffix) else Person(last, given)

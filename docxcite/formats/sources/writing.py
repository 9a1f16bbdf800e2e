"""A reference as a b:Source element, arranged so that Word's styles print what the author typed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lxml import etree

from docxcite.files.xml_text import storable
from docxcite.formats import provenance
from docxcite.formats.sources import comments
from docxcite.formats.sources.layout import (
    CORPORATE_ROLES,
    EXTRA,
    LAYOUTS,
    NAMESPACES,
    PLACE_PARTS,
    PREFIX,
    ROLES,
    SCHEMA_ELEMENTS,
)
from docxcite.formats.sources.reading import likely_type, on_event_days
from docxcite.model import Person, Reference, Status
from docxcite.model.date import MONTH_NAMES
from docxcite.model.types import TYPES, type_of
from docxcite.text import dates, names
from docxcite.text.identifiers import arxiv_url

_EDITION_WORD = re.compile(r"(?i)\s+(?:edition|edn\.?|ed\.?)\Z")


def to_element(reference: Reference, tag: str, guid: str, order: int = 0, *, numbered: bool = False) -> etree._Element:
    """`numbered` is for a list in a style such as IEEE, which prints other elements than APA does."""
    reference = provenance.shown(reference)
    word_type = type_of(reference.type).word_type
    source = etree.Element(f"{PREFIX}Source", nsmap=NAMESPACES)  # type: ignore[arg-type]
    for element, text in (("Tag", tag), ("SourceType", word_type), ("Guid", guid)):
        _add(source, element, text)
    _add_contributors(source, reference, word_type)
    values, left_over = _values(reference, word_type, numbered)
    rests = {}
    for element, text in values.items():
        head, rest = comments.shorten(storable(text))
        _add(source, element, head)
        if rest:
            rests[element] = rest
    if reference.type != likely_type(word_type, values):
        left_over["type"] = TYPES[reference.type].label if reference.type in TYPES else reference.type
    left_over["original-date"] = dates.to_text(reference.original_date)
    left_over |= dict.fromkeys(sorted(reference.et_al), names.ET_AL)
    _add(source, "Comments", _comments(reference, left_over, rests))
    _add(source, "RefOrder", str(order or ""))
    return source


def _add(parent: etree._Element, element: str, text: str) -> None:
    for piece in comments.pieces(storable(text)) if text else ():
        etree.SubElement(parent, PREFIX + element).text = piece


def _comments(reference: Reference, left_over: dict[str, str], rests: dict[str, str]) -> str:
    """The fullest form that fits in one element. When none does, the elements repeat, and it all goes in."""
    note, annotation = reference.text_of("note"), reference.entry.annotation if reference.entry else ""
    forms = [
        comments.compose(note, remarks | left_over | {"annotation": annotation}, rests)
        for remarks in _remarks(reference)
    ]
    return next((form for form in forms if comments.fits(storable(form))), forms[0])


def _remarks(reference: Reference) -> Iterator[dict[str, str]]:
    """What there is to say of an entry in doubt, in ever shorter forms."""
    if reference.status is Status.OK:
        yield {}
        return
    status, typed = {"status": reference.status.value}, provenance.typed_text(reference)
    if typed != reference.fields.get("title"):
        yield status | {"reasons": provenance.reasons_of(reference), "original": typed}
    for count in range(len(reference.doubts), -1, -1):
        yield status | {"reasons": provenance.reasons_of(replace(reference, doubts=reference.doubts[:count]))}


def _values(reference: Reference, word_type: str, numbered: bool) -> tuple[dict[str, str], dict[str, str]]:
    """Text by element, and the fields that this type has no element for."""
    fields = {name: text for name, text in reference.fields.items() if name != "note"}
    kept = {label[len(EXTRA) :]: text for label, text in reference.extra.items() if label.startswith(EXTRA)}
    elements = dict(LAYOUTS[word_type].elements)
    values = {element: text for element, text in kept.items() if element in SCHEMA_ELEMENTS}
    if word_type == "Report":
        # APA prints the kind of report only when there is no Publisher. IEEE prints Publisher alone.
        if kind := " ".join(filter(None, (fields.get("genre"), fields.get("number")))):
            values["ThesisType"] = kind
            fields.pop("genre", "")
        if (kind or reference.type == "thesis") and "Institution" not in values:
            elements["publisher"] = "Institution"
            values |= {"Publisher": fields.get("publisher", "")} if numbered else {}
    elif word_type == "Film" and not numbered and "Distributor" not in values:
        elements["publisher"] = "Distributor"  # APA prints no ProductionCompany here, and IEEE no Distributor
    if "arxiv" in fields and fields.keys().isdisjoint(("URL", "DOI")):
        values["URL"] = arxiv_url(fields["arxiv"])
    if "edition" in fields:
        fields["edition"] = _edition(fields["edition"], reference.original)
    if "page" in fields:
        fields["page"] = re.sub(r"\s*[‐‑‒–—−]\s*", "-", fields["page"])
    for part in reversed(PLACE_PARTS):  # they were joined to the place on reading
        place, text = fields.get("publisher-place", ""), values.pop(part, "")
        if text and (place == text or place.endswith(f", {text}")) and elements.get("publisher-place") == "City":
            values[part], fields["publisher-place"] = text, place.removesuffix(text).removesuffix(", ")
    for name in fields:
        read_as, _, element = kept.get(f"@{name}", "").partition("/")
        if read_as == word_type and element in SCHEMA_ELEMENTS:
            elements[name] = element
    placed = {elements[name]: text for name, text in fields.items() if name in elements}
    date = reference.issued if reference.issued.within_year else on_event_days(reference.issued, fields)
    issued = dict(zip(("Year", "Month", "Day"), dates.to_parts(date), strict=True))
    accessed = dict(zip([f"{part}Accessed" for part in issued], dates.to_parts(reference.accessed), strict=True))
    for parts, element in ((issued, "Month"), (accessed, "MonthAccessed")):
        spelling = kept.get(f"@{element}", "")
        if parts[element] in MONTH_NAMES and dates.month_number(spelling) == dates.month_number(parts[element]):
            parts[element] = spelling
    left_over = {name: text for name, text in fields.items() if name not in elements}
    if fields.get("URL") == arxiv_url(fields.get("arxiv", "?")):  # else it is read as the one made above
        left_over["URL"] = fields["URL"]
    return {element: text for element, text in (values | placed | issued | accessed).items() if text}, left_over


def _edition(edition: str, original: str) -> str:
    """The style adds "ed.", so the value is "2nd". A list in another language keeps its plain "2"."""
    edition = _EDITION_WORD.sub("", edition)
    if not re.fullmatch("[1-9][0-9]?", edition):
        return edition
    ordinal = edition + (
        "th" if int(edition) in (11, 12, 13) else {"1": "st", "2": "nd", "3": "rd"}.get(edition[-1], "th")
    )
    is_english = not original or re.search(rf"(?i)\b(?:{ordinal}|edition|edn|[a-z]+(?:st|nd|rd|th) ed)\b", original)
    return ordinal if is_english else edition


def _add_contributors(source: etree._Element, reference: Reference, word_type: str) -> None:
    if not reference.names:
        return
    roles = {ROLES[role]: people for role, people in reference.names.items()}
    printed = LAYOUTS[word_type].author
    if "Author" in roles and printed != "Author":
        is_artist = word_type == "SoundRecording" and not roles.keys().isdisjoint(("Performer", "Composer"))
        if is_artist or printed not in roles:
            roles["Artist" if is_artist else printed] = roles.pop("Author")
    group = etree.SubElement(source, f"{PREFIX}Author")
    for role, people in roles.items():
        _add_people(etree.SubElement(group, PREFIX + role), people, role in CORPORATE_ROLES)


def _add_people(role: etree._Element, people: Sequence[Person], may_be_corporate: bool) -> None:
    if may_be_corporate and len(people) == 1 and people[0].literal and comments.fits(storable(people[0].literal)):
        _add(role, "Corporate", people[0].literal)
        return
    name_list = etree.SubElement(role, f"{PREFIX}NameList")
    for person in people:
        element = etree.SubElement(name_list, f"{PREFIX}Person")
        first, middle = _given_names(person)
        # Word has no element for "Jr.", and prints it only as part of the surname.
        _add(element, "Last", f"{person.surname} {person.suffix}".strip())
        _add(element, "First", first)
        _add(element, "Middle", middle)


def _given_names(person: Person) -> tuple[str, str]:
    """APA takes one initial from First and one from Middle, so "J.R." and "JR" have to be taken apart."""
    given = person.given
    if len(given) > 1 and names.is_run_of_initials(given, among_names=person.family.isupper()):
        given = ".".join(given) + "."
    first, _, middle = " ".join(names.spaced_initials(given).split()).partition(" ")
    return first, middle

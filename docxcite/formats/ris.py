"""RIS, with the tags that EndNote and Zotero use.

rispy drops a record that lacks its closing tag, and the repeats of a tag, without a word, so the lines are read here.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docxcite.formats import provenance
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.values import formatting_of, tidy
from docxcite.model import Date, Doubt, DoubtKind, Person, Reference, Status
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, PERIODICAL_TYPES, TEXT_FIELDS
from docxcite.text import dates, names
from docxcite.text.identifiers import DOI_START, ISSN, bare_doi
from docxcite.text.markup import from_html

Tags = dict[str, list[str]]

_CODES = {
    "article-journal": "JOUR EJOUR JFULL INPR ABST", "article-magazine": "MGZN", "article-newspaper": "NEWS",
    "book": "BOOK EBOOK EDBOOK", "chapter": "CHAP ECHAP ENCYC DICT", "paper-conference": "CPAPER CONF",
    "thesis": "THES", "report": "RPRT GOVDOC STAND", "webpage": "ELEC WEB BLOG", "software": "COMP",
    "dataset": "DATA DBASE AGGR", "graphic": "ART FIGURE", "song": "SOUND MUSIC", "motion_picture": "MPCT VIDEO",
    "patent": "PAT", "legal_case": "CASE", "manuscript": "UNPB MANSCPT", "document": "GEN", "map": "MAP",
    "bill": "BILL", "legislation": "STAT", "hearing": "HEAR", "pamphlet": "PAMP", "personal_communication": "PCOMM",
}  # fmt: skip
_TYPES = {code: name for name, codes in _CODES.items() for code in codes.split()}
_ROLE_TAGS = {"author": "AU A1", "editor": "A2 ED", "translator": "A4"}
_FIELD_TAGS = {
    "title": "TI T1 CT", "container-title": "T2 JF JO BT JA J2", "title-short": "ST", "collection-title": "T3",
    "volume": "VL", "number-of-volumes": "NV", "issue": "IS CP", "edition": "ET", "publisher": "PB",
    "publisher-place": "CY PP", "genre": "M3", "number": "M1", "DOI": "DO", "URL": "UR",
    "csl:abstract": "AB N2", "csl:language": "LA",
}  # fmt: skip
"""The first tag is written. Any is read."""
_BOOK_TAGS = {name: tags for name, tags in _FIELD_TAGS.items() if name != "container-title"} | {
    "collection-title": "T3 T2"
}
_LABELS = (
    NAME_FIELDS
    | TEXT_FIELDS
    | {"type": "Source type", "original": "As typed", "status": "Status in docxcite", "reasons": "To check"}
    | {"annotation": "Annotation", "cut-short": "Et al", "original-date": DATE_FIELDS["original-date"]}
)
"""What RIS has no tag for goes into notes of the form "Label: value"."""
_LABELLED = {label: name for name, label in _LABELS.items()}
_LINE = re.compile(r"([A-Z][A-Z0-9])(?:  ?|\t)[-–—](?:\s(.*)|)", re.DOTALL)
_SLASHED_DATE = re.compile(r"([0-9]{4})?/([0-9]{0,2})(?:/([0-9]{0,2})(?:/(.*))?)?")
_ONE_WORD = ("TY", "ID", "PY", "Y1", "Y2", "DA", "VL", "IS", "SP", "EP", "DO")
"""A line after one of these does not continue it."""
_EXTRA, _OWN_TYPE = "ris:", "ris:TY"


def write(references: Sequence[Reference]) -> bytes:
    records = ([*_tags(provenance.shown(reference))] for reference in references)
    lines = (
        "".join(f"{tag}  - {' '.join(text.split())}\r\n" for tag, text in tags if text.strip()) for tags in records
    )
    return "".join(f"{record}ER  - \r\n\r\n" for record in lines).encode(errors="replace")


def _tags(reference: Reference) -> Iterator[tuple[str, str]]:
    own = reference.extra.get(_OWN_TYPE, "")
    code = own if _TYPES.get(own) == reference.type else _CODES.get(reference.type, "GEN").split()[0]
    yield from (("TY", code), ("ID", reference.key))
    notes = {"type": "" if _TYPES[code] == reference.type else reference.type}
    for role, people in reference.names.items():
        if role in _ROLE_TAGS:
            yield from (("ED" if role == "editor" else _ROLE_TAGS[role][:2], _name_line(person)) for person in people)
        else:
            notes[role] = "||".join(map(names.to_line, people))
    values = {**reference.fields, **reference.extra}
    field_tags = _field_tags(reference.type)
    yield from ((tags[:2], values.get(name, "")) for name, tags in field_tags.items())
    yield from (("PY", reference.issued.year_text), ("Y2", _slashed(reference.accessed)))
    yield "DA", _slashed(replace(reference.issued, suffix="", literal="")) if reference.issued.within_year else ""
    pages = values.get("page", "")
    yield from zip(("SP", "EP"), pages.split("-") if re.fullmatch(r"\w+-\w+", pages) else [pages], strict=False)
    standard = {
        name: values[name] for name in ("ISBN", "ISSN") if _standard(values.get(name, ""), reference.type) == name
    }
    yield from (("SN", number) for number in standard.values())
    yield from (("KW", keyword) for keyword in re.split("[,;]", values.get("csl:keyword", "")))
    yield from _kept_tags(reference)
    for line in values.get("note", "").splitlines():
        yield "N1", f"Note: {line}" if line.strip().partition(": ")[0] in _LABELLED else line
    tagged = {*field_tags, *standard, "page", "note"}
    notes |= {name: text for name, text in reference.fields.items() if name not in tagged}
    notes["original-date"] = dates.to_text(reference.original_date)
    notes |= {"cut-short": " ".join(sorted(reference.et_al)), "original": reference.original}
    notes["annotation"] = reference.entry.annotation if reference.entry else ""
    if reference.status is not Status.OK:
        notes |= {"status": reference.status.value, "reasons": provenance.reasons_of(reference)}
    yield from (("N1", f"{_LABELS.get(name, name)}: {text}") for name, text in notes.items() if text)


def _field_tags(kind: str) -> dict[str, str]:
    return _BOOK_TAGS if kind == "book" else _FIELD_TAGS


def _kept_tags(reference: Reference) -> Iterator[tuple[str, str]]:
    for label, text in reference.extra.items():
        if re.fullmatch(f"{_EXTRA}(?!TY|ER)[A-Z][A-Z0-9]", label):
            yield from ((label[-2:], line) for line in text.split("\n"))


def _name_line(person: Person) -> str:
    """EndNote marks an organisation by a comma at the end, and doubles the commas inside it."""
    return f"{person.literal.replace(',', ',,')}," if person.literal else names.to_line(person)


def _slashed(date: Date) -> str:
    if not date or date.literal or date.suffix:
        return str(date)
    numbers = (f"{part:02}" if part else "" for part in (date.month, date.day))
    return "/".join([f"{date.year:04}" if date.year else "", *numbers, date.season])


def _standard(number: str, kind: str) -> str:
    """Which field an SN line is."""
    if not number:
        return ""
    is_isbn = re.match("(?:[0-9][ -]?){9}[0-9Xx]", number)
    return "ISSN" if not is_isbn and (ISSN.match(number) or kind in PERIODICAL_TYPES) else "ISBN"


def read(data: bytes, name: str) -> Imported:
    from docxcite.files.decoding import decode

    imported = Imported([], [])
    for line, tags, lines, is_closed in _records(decode(data, name)):
        if tags.keys() <= {"TY"}:
            imported.problems.append(Problem(name, line, "this record is empty, so it was left out.", "\n".join(lines)))
            continue
        lacking = "TY" if "TY" not in tags else "" if is_closed else "ER"
        reference = _reference(tags, name)
        if lacking:
            imported.problems.append(
                Problem(name, line, f"this record has no {lacking} line, so it is marked for review.")
            )
            reference = reference.with_doubts(Doubt.of(DoubtKind.RECORD_LACKS_TAG, line=line, tag=lacking))
        imported.references.append(reference)
    return imported


def _records(text: str) -> Iterator[tuple[int, Tags, list[str], bool]]:
    """Each record's first line, its values by tag, its lines, and whether it was closed."""
    start, last = 0, ""
    tags: Tags = {}
    lines: list[str] = []
    for number, line in enumerate(map(tidy, re.split(r"\r*\n|\r", text)), 1):
        tagged = _LINE.fullmatch(line)
        tag, value = (tagged[1], (tagged[2] or "").strip()) if tagged else ("ER" if line == "ER" else "", "")
        if tag in ("TY", "ER") and tags:
            yield start, tags, lines, tag == "ER"
            tags, lines = {}, []
        if tag and tag != "ER":
            start, last = start if tags else number, tag
            tags.setdefault(tag, []).append(value)
            lines.append(line)
        elif tags and line and last in ("KW", "UR"):  # EndNote lists these a line each
            tags[last].append(line)
        elif tags and line and last in _ONE_WORD and tags[last][-1]:
            tags.setdefault("N1", []).append(line)
        elif tags and line:
            tags[last][-1] = f"{tags[last][-1]} {line}".strip()
    if tags:
        yield start, tags, lines, False


def _take(tags: Tags, listed: str) -> str:
    """The first value of the first of these tags. Any others stay, to be kept as extras."""
    return next((tags[tag].pop(0) for tag in listed.split() if tags.get(tag)), "")


def _reference(tags: Tags, source: str) -> Reference:
    tags = {tag: list(filter(None, values)) for tag, values in tags.items()}
    note, labelled = [], {}
    for line in tags.pop("N1", ()):
        label, _, text = line.partition(": ")
        if text and label in _LABELLED and label != "Note" and _LABELLED[label] not in labelled:
            labelled[_LABELLED[label]] = text
        else:
            note.append(line.removeprefix("Note: "))
    code = _take(tags, "TY").upper()
    kind = labelled.get("type") or _TYPES.get(code, "document")
    if kind == "book" and not (tags.get("TI") or tags.get("T1")):
        tags["TI"] = tags.pop("BT", [])
    if kind == "book" and "ED" not in tags and "A2" not in tags:
        tags["ED"] = tags.pop("A3", [])  # Zotero's place for a book's editors
    values = {name: _take(tags, listed) for name, listed in _field_tags(kind).items()}
    is_ours = "original" in labelled
    styled = {} if is_ours else {name: from_html(text) for name, text in values.items() if name not in ("DOI", "URL")}
    values |= {name: text.text for name, text in styled.items()}
    genre = values["genre"]
    if not values["DOI"] and (re.match(DOI_START, genre) or bare_doi(genre) != genre):
        values["DOI"], values["genre"] = values["genre"], ""  # where some publishers put it
    first, last = _take(tags, "SP").replace("–", "-"), _take(tags, "EP")
    values["page"] = first if first.endswith(f"-{last}") else "-".join(filter(None, (first, last)))
    values |= {"DOI": bare_doi(values["DOI"]), "csl:keyword": ", ".join(tags.pop("KW", ()))}
    for number in tags.pop("SN", ()):
        name = _standard(number, kind)
        values[name] = f"{values[name]}; {number}" if name in values else number
    for name in labelled.keys() & TEXT_FIELDS.keys():
        if values.get(name):
            note.append(f"{_LABELS[name]}: {labelled[name]}")
        else:
            values[name] = labelled[name]
    values["note"] = "\n".join(note)
    people, cut_short = _people(tags, labelled)
    issued, accessed, key = _issued(tags), _date(_take(tags, "Y2")), _take(tags, "ID")
    extra = {_EXTRA + tag: "\n".join(lines) for tag, lines in tags.items() if lines}
    extra |= {name: text for name, text in values.items() if text and name not in TEXT_FIELDS}
    if code in _TYPES and not _CODES[_TYPES[code]].startswith(code):
        extra[_OWN_TYPE] = code
    fields = {name: text for name, text in values.items() if text and name in TEXT_FIELDS}
    reference = Reference(kind, fields, people, cut_short, issued, accessed, key, extra)
    first_out = dates.from_text(labelled.get("original-date", ""))
    reference = replace(reference, original_date=first_out, formatting=formatting_of(styled))
    original, status, reasons, annotation = (
        labelled.get(name, "") for name in ("original", "status", "reasons", "annotation")
    )
    return provenance.restored(reference, source, original, status, provenance.doubts_from(reasons), annotation)


def _people(tags: Tags, labelled: dict[str, str]) -> tuple[dict[str, tuple[Person, ...]], frozenset[str]]:
    people, cut_short = {}, set(labelled.get("cut-short", "").split()) & NAME_FIELDS.keys()
    for role in NAME_FIELDS:
        tagged = [line for tag in _ROLE_TAGS.get(role, "").split() for line in tags.pop(tag, ())]
        lines, et_al = names.without_et_al([*tagged, *labelled.get(role, "").split("||")])
        if lines:
            people[role] = tuple(map(_person, lines))
        if et_al:
            cut_short.add(role)
    return people, frozenset(cut_short)


def _person(line: str) -> Person:
    if line.endswith(",") and line.strip(", ") and "," not in line[:-1].replace(",,", ""):
        return Person(literal=line[:-1].replace(",,", ",").strip())
    return names.from_line(line.rstrip(", ") or line)


def _issued(tags: Tags) -> Date:
    year, fuller = _date(_take(tags, "PY Y1")), _take(tags, "DA Y1")
    date = _date(fuller)
    if not year:
        return date
    if date.literal and not date.year:  # EndNote puts only "Mar 3" there
        date = dates.from_parts("", fuller)
    if date.year not in (None, year.year):
        tags.setdefault("DA", []).insert(0, fuller)
    elif date.within_year:
        return replace(year, month=date.month, day=date.day, season=date.season)
    return year


def _date(text: str) -> Date:
    if not (slashed := _SLASHED_DATE.fullmatch(text)):
        return dates.from_text(text)
    year, month, day, other = (part.lstrip("0") for part in slashed.groups(""))
    return (
        replace(dates.from_parts(year, month, day), season=slashed[4]) if other else dates.from_parts(year, month, day)
    )

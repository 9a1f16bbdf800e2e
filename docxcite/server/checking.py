"""What stands in the way of saving a draft, and what the user should know first."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from docxcite.formats import bibtex
from docxcite.formats.bibtex.syntax import is_balanced
from docxcite.library.search import Query
from docxcite.library.search.words import plain
from docxcite.matching.fingerprint import fingerprint
from docxcite.matching.verdict import compare
from docxcite.model import Person, Reference
from docxcite.server.boxes import ENTRY_TYPES, box_names
from docxcite.server.drafts import STAMPS, Draft, same_content, version_of
from docxcite.server.snapshot import Record, Snapshot, linked_keys
from docxcite.text.keys import key_problem, make_key, unique_keys
from docxcite.text.names.lines import SUFFIX
from docxcite.validation import validate

_MAX_SIMILAR_KEYS = 12
_MAX_COMPARED = 30
_FIELD_NAME = re.compile(r"[a-z][a-z0-9_:.+-]{0,59}")
_ENTRY_TYPE = re.compile(r"(?!(?:comment|string|preamble|xdata)\Z)[a-z]{1,30}")
_NUMBERED = re.compile(r"\d|\A[ivxlcdm]+\Z", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Checked:
    draft: Draft
    """With a key, if it had none."""
    entry: bibtex.Record
    reference: Reference
    original: Record | None
    errors: dict[str, str]
    """By box name, or "@key", "@type" or "" for the whole record. It cannot be saved with these."""
    doubts: dict[str, str]
    """The user may overrule these."""


def check(draft: Draft, library: Snapshot) -> Checked:
    original = library.by_handle.get(draft.handle)
    entry = draft.entry(original.entry if original else None)
    reference = _reference(entry, library)
    if not entry.key and (entry.fields or original):
        # An exact copy takes its twin's key, so that sending a form twice adds nothing.
        twin = next((each.key for each in library.records if not original and same_content(each.entry, entry)), "")
        entry.key = twin or _free_key(make_key(reference), library)
    errors = dict(_errors(draft, entry, original))
    if problem := _key_error(entry, original, library):
        errors["@key"] = problem
    known = set(_doubts(original.entry, original.reference)) if original else set()
    doubts = {name: reason for name, reason in _doubts(entry, reference) if (name, reason) not in known}
    return Checked(replace(draft, key=entry.key), entry, reference, original, errors, doubts)


def is_saved(checked: Checked, library: Snapshot) -> bool:
    """Whether the library already holds just this, under this key."""
    found = library.by_handle.get(checked.entry.key)
    is_its_own = not checked.original or checked.original is found
    return bool(found and is_its_own and same_content(found.entry, checked.entry))


def likely_duplicates(checked: Checked, library: Snapshot) -> list[Record]:
    title, doi = (plain(checked.reference.text_of(name)[:200], match_case=False) for name in ("title", "DOI"))
    queries = filter(None, (Query(title=title[:500], whole_words=True), Query(text=doi[:500], whole_field=True)))
    rows = {row for query in queries for row in library.index.search(query).rows[:_MAX_COMPARED]}
    own = fingerprint(checked.reference)
    others = (library.records[row] for row in sorted(rows))
    return [each for each in others if each is not checked.original and compare(own, fingerprint(each.reference))]


def _reference(entry: bibtex.Record, library: Snapshot) -> Reference:
    keys = linked_keys(entry)
    return bibtex.to_references([entry, *(each for each in library.entries if keys and each.key.casefold() in keys)])[0]


def _errors(draft: Draft, entry: bibtex.Record, original: Record | None) -> Iterator[tuple[str, str]]:
    if draft.handle and not original:
        yield "", "This record has been renamed or removed since you opened it. Search for it, and edit it again."
    elif original and version_of(original.entry) != draft.version:
        yield "", "Someone has changed this record since you opened it. Open it again, so that their change is kept."
    elif not entry.fields.keys() - STAMPS:
        yield "", "The record is empty. Fill in at least one box."
    before = original.entry.fields if original else {}
    for name in dict.fromkeys((*entry.fields, *before)):
        value = entry.fields.get(name, "")
        if value == before.get(name):
            continue
        if name in STAMPS:
            yield name, "The server fills in this field. Empty the box."
        elif name not in before and not _FIELD_NAME.fullmatch(name):
            yield name, "A field’s name is a letter, then letters, digits, - and _. Empty this box, and add it again."
        elif not is_balanced(value) or value.endswith("\\"):
            yield name, "The braces { } do not pair up, or it ends in a backslash."


def entry_type(typed: str) -> str:
    """Types beyond the form's own list are kept, for the records that came with one."""
    return typed if _ENTRY_TYPE.fullmatch(typed) else next(iter(ENTRY_TYPES))


def _key_error(entry: bibtex.Record, original: Record | None, library: Snapshot) -> str:
    key = entry.key.casefold()
    if (original and entry.key == original.key) or not entry.key:
        return ""
    if problem := key_problem(entry.key):
        return problem
    taken = _keys(library, besides=original)
    if key in map(str.casefold, taken):
        stem = re.split(r"(?<=.)[\W\d_]", key)[0]
        similar = sorted(
            {each for each in taken if each.casefold().startswith(stem)},
            key=lambda each: (not each.casefold().startswith(key), each),
        )
        listed = ", ".join(similar[:_MAX_SIMILAR_KEYS])
        return f"This key is taken, but {_free_key(entry.key, library)} is free. Similar keys in use: {listed}."
    child = original and next((each for each in library.entries if original.key.casefold() in linked_keys(each)), None)
    return f"The key must stay {original.key}, because {child.key} refers to it." if original and child else ""


def _keys(library: Snapshot, besides: Record | None = None) -> list[str]:
    """With those of broken entries, which will be back once they are mended."""
    broken = (re.match(r"@[^{(]*[{(]\s*([^\s,]+)", problem.text) for problem in library.problems)
    whole = [entry.key for entry in library.entries if not besides or entry is not besides.entry]
    return [*whole, *(found[1] for found in broken if found)]


def _free_key(wanted: str, library: Snapshot) -> str:
    return unique_keys([Reference(key=wanted)], _keys(library))[0]


def _doubts(entry: bibtex.Record, reference: Reference) -> Iterator[tuple[str, str]]:
    box_of = box_names(entry.type)
    for doubt in (*validate(reference), *reference.doubts):
        yield box_of.get(doubt.field, ""), doubt.reason
    for role, people in reference.names.items():
        if several := next(filter(_looks_like_several, people), None):
            yield box_of.get(role, ""), f"“{several}” would be one person. Give each person a line of their own."
    fields = entry.fields
    if "year" in fields and not re.fullmatch(r"\d{4}", fields["year"]):
        yield "year", "A year has four digits, such as 1998."
    if "month" in fields and not reference.issued.month:
        yield "month", "A month is a name or a number, such as March, mar or 3."
    for name in ("volume", "number", "chapter"):
        if name in fields and not _NUMBERED.search(fields[name]):
            yield name, f"The {name} has no digits."


def _looks_like_several(person: Person) -> bool:
    """Such as "A. Lind, B. Berg", "Ann Lind, Bo Berg", "Lind, A., Berg, B." or "Lind & Berg"."""
    two_full_names = re.fullmatch(r"(\w{2,} )+\w{2,}, (\w{2,} )+\w{2,}", str(person)) and person.family.istitle()
    odd_suffix = person.suffix and not SUFFIX.fullmatch(person.suffix)
    stray_marks = re.search(r"\b\w\.", person.family) or "&" in person.family + person.given
    return bool(not person.literal and (two_full_names or odd_suffix or stray_marks))

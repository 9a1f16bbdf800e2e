"""An entry that is about to be added or edited, set against what the library holds."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from docxcite.formats import bibtex
from docxcite.library.group.snapshot import LibraryEntry, Snapshot, linked_keys
from docxcite.library.group.stamps import same_content
from docxcite.library.search import Query
from docxcite.library.search.words import plain
from docxcite.matching.fingerprint import fingerprint
from docxcite.matching.verdict import compare
from docxcite.model import Doubt, Reference
from docxcite.text.keys import key_problem, make_key, unique_keys
from docxcite.validation import validate

_MAX_SIMILAR_KEYS = 12
_MAX_COMPARED = 30
# As much of a title or DOI as is looked for, and of its plain spelling, which may be longer.
_SEARCHED_LETTERS, _SEARCHED_PLAIN_LETTERS = 200, 500
_AFTER_STEM = re.compile(r"(?<=.)[\W\d_]")  # the stem of "muller1994b" and of "muller:tides" is "muller"


@dataclass(frozen=True, slots=True)
class EntryChange:
    entry: bibtex.Record
    reference: Reference
    original: LibraryEntry | None
    """None when the entry is new."""


def proposed(
    entry: bibtex.Record, original: LibraryEntry | None, library: Snapshot, reserved: Collection[str] = ()
) -> EntryChange:
    """An entry that has no key is given one that is neither in use nor reserved."""
    keys = linked_keys(entry)
    parents = (each for each in (library.entries if keys else ()) if each.key.casefold() in keys)
    reference = bibtex.to_references([entry, *parents])[0]
    if not entry.key and (entry.fields or original):
        # An exact copy takes its twin's key, so that sending it twice adds nothing.
        twin = next((each.key for each in library.records if not original and same_content(each.entry, entry)), "")
        entry = replace(entry, key=twin or free_key(make_key(reference), library, original, reserved))
    return EntryChange(entry, reference, original)


def new_doubts(change: EntryChange) -> list[Doubt]:
    """Those that the entry had before the edit were accepted then."""
    known = _doubts(change.original.reference) if change.original else []
    return [doubt for doubt in _doubts(change.reference) if doubt not in known]


def saved_as(change: EntryChange, library: Snapshot) -> LibraryEntry | None:
    """The record that already holds just this, under this key."""
    records, entry = [change.original] if change.original else library.records, change.entry
    return next((each for each in records if each.key == entry.key and same_content(each.entry, entry)), None)


def likely_duplicates(change: EntryChange, library: Snapshot) -> list[LibraryEntry]:
    texts = (change.reference.text_of(name)[:_SEARCHED_LETTERS] for name in ("title", "DOI"))
    title, doi = (plain(text, match_case=False)[:_SEARCHED_PLAIN_LETTERS] for text in texts)
    queries = filter(None, (Query(title=title, whole_words=True), Query(text=doi, whole_field=True)))
    rows = {row for query in queries for row in library.index.search(query).rows[:_MAX_COMPARED]}
    own = fingerprint(change.reference)
    others = (library.records[row] for row in sorted(rows))
    return [each for each in others if each is not change.original and compare(own, fingerprint(each.reference))]


def key_error(change: EntryChange, library: Snapshot) -> str:
    """Why the entry cannot have its key, or nothing."""
    entry, original, key = change.entry, change.original, change.entry.key.casefold()
    if (original and entry.key == original.key) or not entry.key:
        return ""
    if problem := key_problem(entry.key):
        return problem
    taken = _keys(library, besides=original)
    if key in map(str.casefold, taken):
        stem = _AFTER_STEM.split(key)[0]
        similar = sorted(
            {each for each in taken if each.casefold().startswith(stem)},
            key=lambda each: (not each.casefold().startswith(key), each),
        )
        listed = ", ".join(similar[:_MAX_SIMILAR_KEYS])
        return f"This key is taken, but {free_key(entry.key, library)} is free. Similar keys in use: {listed}."
    child = original and referrer(original, library)
    return f"The key must stay {original.key}, because {child.key} refers to it." if original and child else ""


def referrer(record: LibraryEntry, library: Snapshot) -> bibtex.Record | None:
    """An entry that takes fields from this one."""
    others = (each for each in library.entries if each is not record.entry)
    return next((each for each in others if record.key.casefold() in linked_keys(each)), None)


def free_key(
    wanted: str, library: Snapshot, besides: LibraryEntry | None = None, reserved: Collection[str] = ()
) -> str:
    return unique_keys([Reference(key=wanted)], [*_keys(library, besides), *reserved])[0]


def _doubts(reference: Reference) -> list[Doubt]:
    found = validate(reference)
    fields = {doubt.field for doubt in found}
    return [*found, *(doubt for doubt in reference.doubts if doubt.field not in fields)]


def _keys(library: Snapshot, besides: LibraryEntry | None = None) -> list[str]:
    whole = [entry.key for entry in library.entries if not besides or entry is not besides.entry]
    return [*whole, *library.broken_keys]

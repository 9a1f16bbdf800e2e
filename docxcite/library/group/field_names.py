"""Which of BibTeX's or BibLaTeX's fields holds each value of an entry, or would hold it."""

from collections.abc import Collection, Iterator, Mapping

from docxcite.formats import bibtex
from docxcite.formats.bibtex import layout
from docxcite.formats.bibtex.reading import read_date
from docxcite.model.types import type_of

_SOURCE_NAMES = frozenset(name for names in layout.SOURCES.values() for name in names)
_NAMED_BY_TYPE = ("container-title", "publisher")  # journal or booktitle; publisher, school or institution
_ONLY_BIBLATEX = ("date", "journaltitle")
_ONLY_BIBTEX = ("year", "journal")


def leaning(names: Collection[str]) -> int:
    """Above 0 if an entry with these fields is in BibLaTeX, below 0 if it is in BibTeX."""
    return sum(name in names for name in _ONLY_BIBLATEX) - sum(name in names for name in _ONLY_BIBTEX)


def usual_names(entry_type: str, *, biblatex: bool) -> dict[str, str]:
    """By the reference's field."""
    names = {field: sources[0] for field, sources in layout.SOURCES.items()} | layout.usual_sources(entry_type)
    names |= {role: name for name, role in layout.ROLES.items()}
    return {field: layout.BIBLATEX_NAMES.get(name, name) for field, name in names.items()} if biblatex else names


def names_in_use(entry_type: str, fields: Mapping[str, str]) -> dict[str, str]:
    """By the reference's field. The reader itself is asked, with a different value in each field."""
    name_of = {f"x{number}": name for number, name in enumerate(fields) if name in _SOURCE_NAMES}
    read = bibtex.to_reference(bibtex.Record(entry_type, "", {name: value for value, name in name_of.items()}))
    found = {field: name_of[value] for field, value in read.fields.items() if value in name_of}
    return {"arxiv": "eprint"} | found if layout.is_on_arxiv(fields) else found


def moves(old_type: str, new_type: str, fields: Mapping[str, str], *, biblatex: bool) -> dict[str, str]:
    """The new name of each field that the new type calls otherwise, such as "journal" for "booktitle".

    The name is "" for a field that only says what the old type was, such as `entrysubtype = {magazine}`.
    """
    old, new = (usual_names(each, biblatex=biblatex) for each in (old_type, new_type))
    in_use, wanted = names_in_use(old_type, fields), type_of(layout.csl_type(new_type, {})).fields
    found = {
        in_use[field]: new[field]
        for field in _NAMED_BY_TYPE
        if field in in_use and field in wanted and old[field] != new[field] and new[field] not in fields
    }
    if fields.get("entrysubtype") in layout.SUBTYPE_NAMES:
        found["entrysubtype"] = ""
    if old_type in layout.DEGREES and fields.get("type") in (layout.ANY_DEGREE, *layout.DEGREES.values()):
        found["type"] = ""
    return found


def contradictions(fields: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Pairs of fields that give one value differently, of which only one would be shown."""
    if "date" in fields:
        whole = read_date(fields["date"], "", "", "", "")
        parts = read_date("", *(fields.get(name, "") for name in ("year", "month", "day")), "")
        for name in ("year", "month", "day"):
            if name in fields and getattr(whole, name) not in (None, getattr(parts, name)):
                yield name, "date"
    for classic in ("journal", "address"):
        other = layout.BIBLATEX_NAMES[classic]
        if classic in fields and other in fields and fields[classic] != fields[other]:
            yield classic, other

"""A BibTeX or BibLaTeX record as a reference."""

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from docxcite.formats import provenance
from docxcite.formats.bibtex import layout
from docxcite.formats.bibtex.latex import from_verbatim, to_unicode
from docxcite.formats.bibtex.people import split_people
from docxcite.formats.bibtex.printed_copies import drop_printed_copies
from docxcite.formats.bibtex.syntax import Record
from docxcite.formats.values import formatting_of
from docxcite.model import Date, Doubt, DoubtKind, Reference, Status, StyledText
from docxcite.text import dates, names
from docxcite.text.identifiers import bare_doi
from docxcite.text.latex import styled as styled_latex
from docxcite.text.latex import unknown_command
from docxcite.text.lexicon import any_of
from docxcite.text.tidying import tidy

# A volume's DOI, pages or abstract would be wrong for a paper in it, though BibTeX hands those down too.
_INHERITED = re.compile(
    "editor|book(?:sub)?title|journal(?:title)?|year|month|day|date|publisher|address|location|series|volumes?|"
    "number|edition|isbn|issn|organization|school|institution|event(?:title|date)|venue"
)
_DATE_FIELDS = frozenset(("year", "month", "day", "date"))
_SUBTITLES = {"subtitle": "title", "booksubtitle": "booktitle", "journalsubtitle": "journaltitle"}
_NEEDS_TIDYING = frozenset((*_SUBTITLES, "howpublished", "eprint"))
_ADDRESS = re.compile(r"\s*(?:\\url\{[^{}]*\}|https?://\S+)\s*")
_RANGE_DASH = re.compile(r"\s*[-–—]+\s*")
_ESCAPED_IN_COMMENT = re.compile(r"\\text(?:backslash|braceleft|braceright)\{\}")
_CITED = ("title", "container-title", "collection-title", "publisher", "publisher-place")
_CHAPTER_NUMBER = re.compile(r"(?i)(?:\w+\.? ?)?(?:[0-9][\w.,–-]*|\b[ivxl]+|\b[a-z])|" + any_of("number"))
_NO_DATE = Date()
_NO_ROLES: frozenset[str] = frozenset()


def to_references(records: Sequence[Record], source: str = "") -> list[Reference]:
    """With the fields that crossref and xdata hand down."""
    by_key = {record.key.casefold(): record for record in reversed(records)}
    return [_in_context(record, by_key, source) for record in records if record.type != "xdata"]


def _in_context(record: Record, by_key: Mapping[str, Record], source: str) -> Reference:
    if "crossref" not in record.fields and "xdata" not in record.fields:
        return to_reference(record, source)
    reference, parent = to_reference(_with_inherited(record, by_key), source), record.fields.get("crossref", "").strip()
    if parent and parent.casefold() not in by_key:
        return reference.with_doubts(Doubt.of(DoubtKind.CROSSREF_ABSENT, key=parent))
    return reference


def _with_inherited(record: Record, by_key: Mapping[str, Record], depth: int = 0) -> Record:
    fields = dict(record.fields)
    for key in fields.pop("xdata", "").split(","):
        if shared := key and by_key.get(key.strip().casefold()):
            fields = shared.fields | fields
    parent = by_key.get(fields.get("crossref", "").strip().casefold()) if "crossref" in fields else None
    if parent and parent is not record and depth < 4:
        given = _with_inherited(parent, by_key, depth + 1).fields
        handed = {name: value for name, value in given.items() if _INHERITED.fullmatch(name)}
        if not _DATE_FIELDS.isdisjoint(fields.keys() - {"month", "day"}):
            handed = {name: value for name, value in handed.items() if name not in _DATE_FIELDS}
        if "title" in given and "title" in fields and record.type.startswith(("in", "conference", "article", "supp")):
            whole = ": ".join(filter(None, (given["title"], given.get("subtitle"))))
            handed.setdefault("journal" if record.type == "article" else "booktitle", whole)
        if record.type in ("inbook", "book") or "title" not in fields:
            handed |= {name: given[name] for name in ("author", "title") if name in given}
        fields |= {name: value for name, value in handed.items() if name not in fields}
    return replace(record, fields=fields)


def to_reference(record: Record, source: str = "") -> Reference:
    raw = dict(record.fields)
    if not _NEEDS_TIDYING.isdisjoint(raw):
        _tidy(raw)
    drop_printed_copies(record.type, raw)
    kind = layout.csl_type(record.type, raw)
    if raw.get("entrysubtype") in layout.SUBTYPE_NAMES:
        del raw["entrysubtype"]
    if layout.is_on_arxiv(raw) and "arxiv" not in raw:
        raw["arxiv"] = raw.pop("eprint")
        raw = {name: value for name, value in raw.items() if name not in ("archiveprefix", "eprinttype")}
    fields: dict[str, str] = {}
    styled: dict[str, StyledText] = {}
    extra = {layout.OWN_TYPE: record.type}
    if record.type == "inbook" and "title" in raw and "booktitle" not in raw and _is_title(raw.get("chapter", "")):
        raw["booktitle"], raw["title"] = raw["title"], raw.pop("chapter")
        extra[layout.TITLE_IN_CHAPTER] = "title"
    people, cut_short, doubts = {}, _NO_ROLES, []
    for name, field, is_unusual in _plan(record.type, tuple(raw)):
        value = raw.pop(name)
        if "\\" in value and (name in layout.ROLES or field in _CITED) and (command := unknown_command(value)):
            doubts.append(Doubt.of(DoubtKind.UNKNOWN_COMMAND, field, text=command))
        if name in layout.ROLES:
            listed, et_al = split_people(value)
            if listed:
                people[field] = listed
            if et_al:
                cut_short |= {field}
            if any(map(names.is_muddled, listed)):
                doubts.append(Doubt(field, DoubtKind.COMMAS_BETWEEN_NAMES))
        elif text := field_text(field, value):
            (extra if field.startswith("csl:") else fields)[field] = text
            if text != value and field not in ("page", *layout.VERBATIM):
                extra[layout.RAW + field] = value
                styled[field] = styled_latex(value, text)
            if is_unusual:
                extra[layout.CAME_FROM + field] = name
    if record.type == "phdthesis" and fields.get("genre") == layout.ANY_DEGREE:
        del fields["genre"]
    elif record.type in layout.DEGREES:
        fields.setdefault("genre", layout.DEGREES[record.type])
    issued = _issued(raw, extra)
    accessed = raw.pop("urldate", "") or raw.pop("accessed", "")
    original_date = to_unicode(raw.pop("origdate", "") or raw.pop("origyear", ""))
    if record.macros:
        extra[layout.MACROS] = " ".join(record.macros)
        doubts += [Doubt.of(DoubtKind.UNDEFINED_STRING, name=name) for name in record.macros]
    if record.preamble:
        extra[layout.PREAMBLE] = record.preamble
    exported = [raw.pop(name, "") for name in ("comment", layout.STATUS, layout.DOUBTS)] if layout.STATUS in raw else ()
    annotation = to_unicode(raw.pop("annote", "")) if exported and exported[0] else ""
    for name, value in raw.items():
        extra[layout.UNKNOWN + name] = value
    reference = Reference(
        kind,
        fields,
        people,
        cut_short,
        issued,
        dates.from_text(to_unicode(accessed)) if accessed else _NO_DATE,
        record.key,
        extra if all(raw.values()) else {label: value for label, value in extra.items() if value},
        status=Status.REVIEW if doubts else Status.OK,
        doubts=tuple(doubts),
        original_date=dates.from_text(original_date) if original_date else _NO_DATE,
        formatting=formatting_of(styled),
    )
    if not exported:
        return reference
    original = _ESCAPED_IN_COMMENT.sub(lambda escaped: to_unicode(escaped[0]), tidy(exported[0]))
    reasons = provenance.doubts_from(to_unicode(exported[2]))
    return provenance.restored(reference, source, original, exported[1], reasons, annotation)


def _is_title(chapter: str) -> bool:
    """So is "Nets and knots", but not "3.2", "IV" or "Chapter 3"."""
    return bool(chapter) and not _CHAPTER_NUMBER.fullmatch(to_unicode(chapter))


def field_text(field: str, latex: str) -> str:
    if field == "page":
        pages = latex.replace("--", "-")
        return pages if pages.replace("-", "", 1).isdigit() else _RANGE_DASH.sub("-", to_unicode(latex))
    if field in layout.VERBATIM:
        return bare_doi(from_verbatim(latex)) if field == "DOI" else from_verbatim(latex)
    return layout.GENRE_KEYS.get(latex) or to_unicode(latex) if field == "genre" else to_unicode(latex)


def _tidy(raw: dict[str, str]) -> None:
    for subtitle, title in _SUBTITLES.items():
        if title in raw and raw.get(subtitle):
            raw[title] += (" " if raw[title].endswith(("?", "!", ":")) else ": ") + raw.pop(subtitle)
    if "url" not in raw and _ADDRESS.fullmatch(raw.get("howpublished", "")):
        raw["url"] = raw.pop("howpublished")


@functools.lru_cache(maxsize=4096)
def _plan(entry_type: str, present: Iterable[str]) -> list[tuple[str, str, bool]]:
    """For an entry with these fields: which to take, as what, and whether that is unusual. Most entries are alike."""
    usual, free = layout.usual_sources(entry_type), set(present)
    plan = [(name, role, False) for name, role in layout.ROLES.items() if name in free]
    for field in (*usual, *(field for field in layout.SOURCES if field not in usual)):
        first = usual.get(field, layout.SOURCES[field][0])
        ordinary = (first, layout.BIBLATEX_NAMES.get(first))
        if name := next((name for name in (*ordinary, *layout.SOURCES[field]) if name in free), None):
            free.remove(name)
            plan.append((name, field, name not in ordinary))
    return plan


def _issued(raw: dict[str, str], extra: dict[str, str]) -> Date:
    year, month, day = raw.pop("year", ""), raw.pop("month", "") or raw.pop("season", ""), raw.pop("day", "")
    date = read_date(raw.pop("date", ""), year, month, day, raw.pop("yearsuffix", ""))
    if year and not year.isdigit():
        extra[layout.RAW + "year"] = year
    if month and ((date.day and not day) or dates.is_foreign_month(to_unicode(month))):
        extra[layout.RAW + "month"] = month
    return date


@functools.lru_cache(maxsize=4096)
def read_date(whole: str, year: str, month: str, day: str, suffix: str) -> Date:
    date = dates.from_parts(to_unicode(year).replace("–", "-"), to_unicode(month).replace("–", "-"), to_unicode(day))
    if whole.strip():
        start, _, end = to_unicode(whole).partition("/")
        first, last = dates.from_text(start), dates.from_text(end)
        if first.month and last.month and first.year == last.year:
            date = replace(first, season=f"{first.within_year}-{last.within_year}")
        else:
            dated = dates.from_text(to_unicode(whole).replace("–", "-"))
            parts = date if date.within_year and not dated.month else dated
            date = replace(dated, month=parts.month, day=parts.day, season=date.season or dated.season)
    return replace(date, suffix=to_unicode(suffix)) if suffix else date

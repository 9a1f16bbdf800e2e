"""A reference as a BibTeX or BibLaTeX record."""

import re
from collections.abc import Sequence
from functools import partial

from docxcite.formats import provenance
from docxcite.formats.bibtex import formatting, layout
from docxcite.formats.bibtex.latex import to_latex, to_protected_title, to_verbatim, with_formulas
from docxcite.formats.bibtex.people import join_people
from docxcite.formats.bibtex.printed_copies import printed_copies
from docxcite.formats.bibtex.reading import field_text, read_date
from docxcite.formats.bibtex.syntax import Record, is_balanced, is_type_of_work
from docxcite.model import Person, Reference, Status, StyledText
from docxcite.text import dates, names
from docxcite.text.keys import make_key, readable_key, unique_keys
from docxcite.text.latex import styled as styled_latex

_NOT_IN_NAMES = re.compile(r"""\A(?=[0-9])|[\s"#%'(),={}@\\\x00-\x1f]+""")
_NOT_A_DOCTORATE = re.compile(r"(?i)master|mestrado|maestr[ií]a|magist|bachelor|diplom|\bm\.? ?(?:sc?|a|phil|eng)\b")
_ISO_DATES = re.compile(r"[0-9]{4}(?:-[0-9]{2}){0,2}(?:/[0-9]{4}(?:-[0-9]{2}){0,2})?")
_AS_INBOOK = {"title": "chapter", "booktitle": "title"}
_LISTS = ("publisher", "publisher-place")
"""BibLaTeX cuts these at "and"."""
_PAGE_RANGE = re.compile(r"(?<=\w)[-–](?=\w)")


def to_records(references: Sequence[Reference], *, biblatex: bool = False) -> list[Record]:
    keys = unique_keys(references, own=_own_key)
    records = [to_record(reference, key, biblatex=biblatex) for reference, key in zip(references, keys, strict=True)]
    written = {key.casefold() for key in keys}
    for record in records:
        # The inherited fields are all written out, and BibTeX stops at a crossref that leads nowhere.
        if record.fields.get("crossref", record.key).strip().casefold() not in written:
            record.fields.setdefault("missingcrossref", record.fields.pop("crossref"))
    return records


def _own_key(reference: Reference) -> str:
    return readable_key(reference.key)


def to_record(reference: Reference, key: str = "", *, biblatex: bool = False) -> Record:
    """What was read from BibTeX and has not been changed since is written as it was."""
    reference = provenance.shown(reference)
    entry_type = _entry_type(reference, biblatex)
    fields = {
        name: join_people(_people(reference, role), role in reference.et_al, accents=not biblatex)
        for name, role in layout.ROLES.items()
        if role in reference.names or role in reference.et_al
    }
    fields |= _text_fields(reference, entry_type, biblatex) | _date_fields(reference, biblatex)
    if layout.csl_type(entry_type, fields) != reference.type:
        fields["entrysubtype"] = layout.SUBTYPES.get(reference.type) or to_verbatim(reference.type)
    fields |= _remarks(reference)
    for label, value in reference.extra.items():
        if label.startswith(layout.UNKNOWN) and not label.startswith(layout.CAME_FROM):
            name = _NOT_IN_NAMES.sub("_", label.removeprefix(layout.UNKNOWN).lower()) or "_"
            fields[f"{name}-{len(fields)}" if name in fields else name] = _whole(value)
    if biblatex:
        fields |= printed_copies(entry_type, fields)
    elif layout.TITLE_IN_CHAPTER in reference.extra and entry_type == "inbook" and "chapter" not in fields:
        fields = {_AS_INBOOK.get(name, name): value for name, value in fields.items()}
    macros, preamble = reference.extra.get(layout.MACROS, "").split(), reference.extra.get(layout.PREAMBLE, "")
    return Record(
        entry_type, key or _own_key(reference) or make_key(reference), fields, tuple(macros), _whole(preamble)
    )


def _people(reference: Reference, role: str) -> Sequence[Person]:
    people = reference.names.get(role, ())
    if layout.OWN_TYPE in reference.extra:
        return people
    return [Person(each.family, names.spaced_initials(each.given), each.suffix, each.literal) for each in people]


def _whole(latex: str) -> str:
    """LaTeX that cannot end its field early, or start a line that looks like another entry."""
    latex = re.sub(r"\s+@", " @", latex)
    return latex if is_balanced(latex) and not latex.endswith("\\") else to_latex(latex, accents=False)


def _entry_type(reference: Reference, biblatex: bool) -> str:
    own, genre = reference.extra.get(layout.OWN_TYPE, ""), reference.fields.get("genre", "")
    is_vague = own in ("misc", "online") and reference.type in ("webpage", "article")
    is_periodical = own == "article" and reference.type.startswith("article-")
    other_degree = own in layout.DEGREES and genre in layout.DEGREES.values() and genre != layout.DEGREES[own]
    still_fits = is_vague or is_periodical or layout.csl_type(own, {}) == reference.type
    if is_type_of_work(own) and still_fits and not other_degree:
        return own
    if biblatex:
        return layout.BIBLATEX_TYPES.get(reference.type, "misc")
    if reference.type == "thesis" and _NOT_A_DOCTORATE.search(genre):
        return "mastersthesis"
    return layout.CLASSIC_TYPES.get(reference.type, "misc")


def _text_fields(reference: Reference, entry_type: str, biblatex: bool) -> dict[str, str]:
    usual, fields = layout.usual_sources(entry_type), {}
    kept_its_type = reference.extra.get(layout.OWN_TYPE) == entry_type
    for field, sources in layout.SOURCES.items():
        if not (text := reference.fields.get(field) or reference.extra.get(field)):
            continue
        name = usual.get(field, sources[0])
        if kept_its_type and reference.extra.get(layout.CAME_FROM + field) in sources:
            name = reference.extra[layout.CAME_FROM + field]
        elif biblatex and layout.UNKNOWN + layout.BIBLATEX_NAMES.get(name, "") not in reference.extra:
            name = layout.BIBLATEX_NAMES.get(name, name)
        if field == "event-date":
            name = "eventdate" if _ISO_DATES.fullmatch(text) else "eventdates"  # biber takes only ISO dates there
        if field == "arxiv" and f"{layout.UNKNOWN}eprint" not in reference.extra:
            name, fields["eprinttype" if biblatex else "archiveprefix"] = "eprint", "arXiv"
        if field != "genre" or text != layout.DEGREES.get(entry_type):
            fields[name] = _latex(reference, field, text, accents=not biblatex)
        if biblatex and field in _LISTS and layout.OWN_TYPE not in reference.extra:
            fields[name] = fields[name].replace(" and ", " {and} ")
    if entry_type == "phdthesis" and "genre" not in reference.fields:
        fields["type"] = layout.ANY_DEGREE
    return fields


def _latex(reference: Reference, field: str, text: str, *, accents: bool) -> str:
    raw = reference.extra.get(layout.RAW + field)
    styled = reference.styled(field) if field in reference.formatting else StyledText(text)
    # A table keeps the LaTeX but not the formatting, so a plain field says nothing against it.
    is_as_read = raw and field_text(field, raw) == text and (styled.is_plain or styled_latex(raw, text) == styled)
    return raw if raw and is_as_read and _whole(raw) == raw else _new_latex(reference, field, styled, accents)


def _new_latex(reference: Reference, field: str, styled: StyledText, accents: bool) -> str:
    text = styled.text
    if field in layout.VERBATIM:
        return to_verbatim(text)
    if field == "page":
        return _PAGE_RANGE.sub("--", to_latex(text, accents=False))
    # A BibTeX file's owner has already said which capitals matter.
    is_protected = field == "title" and (
        layout.RAW + field in reference.extra or layout.OWN_TYPE not in reference.extra
    )
    latex = formatting.with_commands(styled, partial(to_protected_title if is_protected else to_latex, accents=accents))
    latex = latex if field.startswith("csl:") else with_formulas(latex)
    if "{" in text and is_balanced(text):  # more programs know this spelling, but BibTeX takes it only in pairs
        return latex.replace(r"\textbraceleft{}", r"\{").replace(r"\textbraceright{}", r"\}")
    return latex


def _date_fields(reference: Reference, biblatex: bool) -> dict[str, str]:
    issued, years = reference.issued, dates.year_range(reference.issued)
    _, month, day = dates.to_parts(issued)
    if biblatex and issued.year and not issued.literal:
        fields = {"date": dates.to_iso(issued), "season": issued.season}
    elif biblatex and years and not month:
        fields = {"date": f"{years[0]}/{years[1]}"}
    else:
        fields = {"year": issued.literal or str(issued.year or ""), "month": month, "day": day}
    # Styles add the "a" of 2020a by themselves.
    fields["yearsuffix"] = issued.suffix
    # biber takes only ISO dates in the first of each pair.
    for date, iso_name, other_name in (
        (reference.accessed, "urldate", "accessed"),
        (reference.original_date, "origdate", "origyear"),
    ):
        text = dates.to_text(date)
        fields[iso_name if _ISO_DATES.fullmatch(text) else other_name] = text
    fields = {name: to_latex(text, accents=not biblatex) for name, text in fields.items() if text}
    return fields if biblatex else _with_dates_as_read(fields, reference)


def _with_dates_as_read(fields: dict[str, str], reference: Reference) -> dict[str, str]:
    """Such as a year with a sorting command, or a month with its day, which is the only way that styles print one."""
    for name, holds_too in (("year", "yearsuffix"), ("month", "day")):
        if raw := reference.extra.get(layout.RAW + name):
            tried = {other: value for other, value in fields.items() if other != holds_too} | {name: _whole(raw)}
            parts = (tried.get(part, "") for part in ("year", "month", "day", "yearsuffix"))
            fields = tried if read_date("", *parts) == reference.issued else fields
    return fields


def _remarks(reference: Reference) -> dict[str, str]:
    if not reference.entry and (reference.status is Status.OK or layout.OWN_TYPE in reference.extra):
        return {}
    # No style prints a comment, so it keeps every character as typed but those that BibTeX itself counts.
    original = re.sub(r"[\\{}]", lambda special: to_latex(special[0]), " ".join(reference.original.split()))
    remarks = {
        "annote": to_latex(reference.entry.annotation, accents=False) if reference.entry else "",
        "comment": original,
        layout.STATUS: reference.status.value,
        layout.DOUBTS: to_latex(provenance.reasons_of(reference), accents=False),
    }
    return {name: value for name, value in remarks.items() if value}

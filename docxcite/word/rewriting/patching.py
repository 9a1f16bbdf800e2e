"""The smallest changes to a typed entry that make it say what its corrected reference says."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Date, Person, Reference
from docxcite.model.date import MONTH_NAMES
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, NAME_FIELDS
from docxcite.text.identifiers import DOI_HOME
from docxcite.text.names import initials
from docxcite.text.spelling import bare
from docxcite.word.rewriting.house_style import HouseStyle
from docxcite.word.rewriting.typed import END, Patch, Typed, find

_ENDINGS = {"DOI": DOI_HOME, "URL": "", "note": ""}


def corrections(typed: Typed, corrected: Reference, house: HouseStyle) -> tuple[list[Patch], list[str]]:
    """The patches, and the corrected fields that the typed text has no place for."""
    old = typed.reference
    changed = [field for field in FIELD_LABELS if old.text_of(field) != corrected.text_of(field)]
    typed_fields = {span.field for span in old.spans}
    added = [field for field in changed if field not in typed_fields and corrected.text_of(field)]
    # The words of a field that the user emptied are read as a note.
    emptied = "note" in changed and not corrected.text_of("note")
    patches, unplaced = _gaps(typed, corrected, house, added, emptied)
    for field in changed:
        if field not in added and not (emptied and field == "note"):
            found = _replacement(typed, corrected, field, house)
            patches += found or []
            unplaced += [field] if found is None else []
    return patches, unplaced


def _gaps(
    typed: Typed, corrected: Reference, house: HouseStyle, added: list[str], emptied: bool
) -> tuple[list[Patch], list[str]]:
    """Fields put in and taken out, between those that stay."""
    text, patches, added = typed.text.text, [], list(added)
    wanted = bare(" ".join(map(corrected.text_of, FIELD_LABELS)))
    notes = [(start, end) for name, start, end in typed.reference.spans if name == "note"]
    unwanted = [(start, end) for start, end in notes if emptied and bare(text[start:end]) not in wanted]
    if unwanted and added:  # a retyped value may have taken another field's words, so nothing can be trusted
        return [], added
    for first, last in pairwise(typed.extents):
        gap = typed.extents[first][1], typed.extents[last][0]
        inside = [span for span in typed.reference.spans if span.start < gap[1] and gap[0] < span.end]
        gone = [span for span in unwanted if span[0] < gap[1] and gap[0] < span[1]]
        is_free = all(span.field in (first, last) or span[1:] in gone for span in inside)
        found = house.stretch(typed, first, last, corrected, added) if is_free and (added or gone) else None
        if found and (gone or found[1]):
            patches.append(found[0])
            added = [field for field in added if field not in found[1]]
        else:
            patches += [_removal(text, *span) for span in gone]
    end = typed.extents[END][0]
    endings = [field for field in added if field in _ENDINGS]
    patches += [Patch(end, end, f" {_ENDINGS[field]}{corrected.text_of(field)}") for field in endings]
    return patches, [field for field in added if field not in endings]


def _removal(text: str, start: int, end: int) -> Patch:
    """The words go, and the punctuation after them stays, unless there is some before them."""
    words = re.compile(r"[(\[]?[^\W_](?:.*[^\W_])?[)\]]?").search(text, start, end)
    start, end = words.span() if words else (start, end)
    if marker := re.search(r"[,.] (?:pp?|no|vol|In)\Z", text[start:end]):  # it belongs to the next field
        end = start + marker.start()
    head = text[:start].rstrip()
    if head[-1:] in ".,;:":
        end += len(text[end:]) - len(text[end:].lstrip(".,;:"))
    return Patch(len(head), end, "")


def _replacement(typed: Typed, corrected: Reference, field: str, house: HouseStyle) -> list[Patch] | None:
    old, text, value = typed.reference, typed.text.text, corrected.text_of(field)
    spans = [(start, end) for name, start, end in old.spans if name == field]
    if not (spans and value):
        return None
    start, end = spans[0][0], spans[-1][1]
    if field in NAME_FIELDS:
        before, after = old.names.get(field, ()), corrected.names[field]
        is_cut_alike = (field in old.et_al) == (field in corrected.et_al)
        if is_cut_alike and _words(before) == _words(after) and Counter(before) != Counter(after):
            return []  # the same names, split another way
        if is_cut_alike and (patches := _respelled(text, start, end, before, after)) is not None:
            return patches
        return [patch] if (patch := house.names(typed, field, corrected)) else None
    if field in DATE_FIELDS:
        return _redated(typed, field, start, end, old.date_of(field), corrected.date_of(field))
    if found := find(text, start, end, old.text_of(field)):
        return [Patch(*found.span(), value)]
    is_reworded = field in ("page", "URL") and field in typed.extents  # "256-82", or an address with a space
    return [Patch(*typed.extents[field], value)] if is_reworded else None


def _redated(typed: Typed, field: str, start: int, end: int, old: Date, new: Date) -> list[Patch] | None:
    text = typed.text.text
    if replace(old, year=new.year, suffix=new.suffix, literal=new.literal) == new:
        found = find(text, start, end, old.year_text) if old.year_text else None
        return [Patch(*found.span(), new.year_text)] if found else None
    if field not in typed.extents:
        return None
    start, end = typed.extents[field]
    if text.startswith(old.year_text, start):
        written = ", ".join(filter(None, (new.year_text, new.within_year)))
    elif text[start].isdigit() and new.month and new.day:
        written = f"{new.day} {MONTH_NAMES[new.month - 1]} {new.year_text}"
    else:
        written = str(new)
    return [Patch(start, end, written)]


def _respelled(text: str, at: int, end: int, before: Sequence[Person], after: Sequence[Person]) -> list[Patch] | None:
    """Each changed part of a name, where it was typed."""
    if len(before) != len(after):
        return None
    patches = []
    for old, new in zip(before, after, strict=True):
        found = [find(text, at, end, part) for part in (old.surname, old.given) if part]
        if not found or not found[0] or old.suffix != new.suffix or bool(old.given) != bool(new.given):
            return None
        if old.surname != new.surname:
            patches.append(Patch(*found[0].span(), new.surname.upper() if found[0][0].isupper() else new.surname))
        if old.given != new.given:
            if not found[1]:
                return None
            typed = found[1][0]
            mark = "" if "." not in typed else "." if re.search(r"\.\w\.", text[:end]) else ". "
            patches.append(Patch(*found[1].span(), initials(new.given, mark) if typed.isupper() else new.given))
        at = max(match.end() for match in found if match and match.start() < found[0].end() + 3)
    return patches


def _words(people: Sequence[Person]) -> list[str]:
    return sorted(re.findall(r"\w+", " ".join(map(str, people))))

"""Whether one duplicate's value says all that another's does, as "Okafor, Nneka" does of "Okafor, N."."""

import re

from docxcite.formats.provenance import is_bookkeeping
from docxcite.matching.fingerprint import edition_number, plain_url, words_of
from docxcite.matching.likeness import same_name
from docxcite.model import Date, Person, Reference
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, type_of
from docxcite.text.identifiers import doi_in
from docxcite.text.names import is_run_of_initials
from docxcite.text.spelling import bare

_SHORTENED = frozenset({"container-title", "collection-title", "publisher", "department"})


def value_of(reference: Reference, field: str) -> str:
    if field == "type":
        return type_of(reference.type).label
    return reference.text_of(field) or reference.extra.get(field, "")


def says_all(full: Reference, part: Reference) -> bool:
    """Whether `part` adds nothing to `full`, its type aside."""
    extras = (name for name in part.extra if not is_bookkeeping(name))
    return all(covers(full, part, field) for field in (*part.fields, *part.names, *DATE_FIELDS, *extras))


def covers(full: Reference, part: Reference, field: str) -> bool:
    """Whether `full` says all that `part` says in this field."""
    if full is part:
        return True
    if field == "type":
        return part.type in (full.type, "document")
    if field in DATE_FIELDS:
        return _covers_date(full.date_of(field), part.date_of(field))
    if field in NAME_FIELDS:
        ours, theirs = full.names.get(field, ()), part.names.get(field, ())
        cut_short = len(ours) > len(theirs)
        return len(ours) >= len(theirs) and all(
            _covers_person(*pair, cut_short) for pair in zip(ours, theirs, strict=False)
        )
    return _covers_text(value_of(full, field), value_of(part, field), field)


def _covers_date(full: Date, part: Date) -> bool:
    pairs = ((full.year, part.year), (full.month, part.month), (full.day, part.day), (full.season, part.season))
    # "n.d." and "in press" give way to a year.
    words_kept = not part.literal or bare(full.literal) == bare(part.literal) or bool(full.year and not part.year)
    return words_kept and all(not theirs or ours == theirs for ours, theirs in pairs)


def _covers_person(full: Person, part: Person, surname_is_enough: bool) -> bool:
    if full.surname == part.surname and full.given.startswith(part.given.rstrip(".")):
        return True
    lacks_accents = full.surname.isascii() and not part.surname.isascii()
    if bare(full.surname) != bare(part.surname) or (lacks_accents and not surname_is_enough):
        return False
    ours, theirs = _given_names(full), _given_names(part)
    if surname_is_enough:
        return not (ours and theirs) or ours[0][0] == theirs[0][0]
    return len(ours) >= len(theirs) and all(map(str.startswith, ours, theirs))


def _given_names(person: Person) -> list[str]:
    """Both "JA" and "J.A." are two names, as "John Adam" is."""
    names = re.findall(r"[^\W\d_]+", person.given)
    return [bare(part) for name in names for part in (name if is_run_of_initials(name) else [name]) if bare(part)]


def _covers_text(full: str, part: str, field: str) -> bool:
    if full == part:
        return True
    if field == "DOI":
        return (doi_in(full) or full) == (doi_in(part) or part)
    if field == "URL":
        return plain_url(full) == plain_url(part)
    if field == "page":
        ours, theirs = _page_numbers(full), _page_numbers(part)
        return ours[: len(theirs)] == theirs
    if field == "edition":
        return edition_number(full) == edition_number(part)
    if field == "note":
        return bare(part) in bare(full)
    ours, theirs = words_of(full), words_of(part)
    if "".join(ours) == "".join(theirs):
        return bool(ours) and (part.isupper() or not full.isupper())
    if field in _SHORTENED and len(bare(full)) > len(bare(part)) and same_name(full, part):
        return True
    return field in ("title", "publisher", "publisher-place") and ours[: len(theirs)] == theirs


def _page_numbers(pages: str) -> list[str]:
    """The range "153-60" gives 153 and 160."""
    numbers = re.findall(r"[^\W_]+", pages.lower())
    if len(numbers) == 2 and len(numbers[1]) < len(numbers[0]):
        numbers[1] = numbers[0][: -len(numbers[1])] + numbers[1]
    return numbers

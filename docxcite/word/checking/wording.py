"""Naming entries so that an author can find them in Word."""

from collections.abc import Iterable

from docxcite.model import Reference
from docxcite.word.citations.labels import label_of

_MOST_NAMES = 6
_NO_QUOTES = str.maketrans("", "", '“”„"‘')


def shorten(text: str, length: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[:length].rsplit(" ", 1)[0].rstrip(",;:.") + "…"


def listed(parts: Iterable[str], limit: int = 12) -> str:
    """ "a, b and c"."""
    words = list(parts)
    *first, last = words if len(words) <= limit else [*words[: limit - 1], f"{len(words) - limit + 1} more"]
    return f"{', '.join(first)} and {last}" if first else last


def authors_of(reference: Reference) -> str:
    names = [shorten(person.surname, 50) for person in reference.creators]
    if not names:
        typed = reference.original[reference.entry.start :] if reference.entry else ""
        title = shorten(reference.text_of("title") or typed, 40)
        return f"“{title.translate(_NO_QUOTES)}”"
    return f"{names[0]} et al." if len(names) > 2 or reference.et_al & {"author"} else " and ".join(names)


def name_of(reference: Reference) -> str:
    """ "Lee et al. (2020)", or in a numbered list "entry 4 (Lee et al.)"."""
    if label := label_of(reference):
        return f"entry {label} ({authors_of(reference)})"
    year = reference.issued.year_text
    return f"{authors_of(reference)} ({year})" if year else authors_of(reference)


def with_all_names(reference: Reference) -> str:
    """ "Lee, Roy and Wu (2020)", to show a spelling."""
    names = surnames(reference) if 1 < len(reference.creators) <= _MOST_NAMES else authors_of(reference)
    return f"{names} ({reference.issued.year_text})" if reference.issued.year_text else names


def surnames(reference: Reference) -> str:
    return listed((person.surname for person in reference.creators), limit=_MOST_NAMES)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def as_typed(reference: Reference) -> str:
    entry = reference.entry
    if not entry:
        return f"{name_of(reference)}. {reference.text_of('title')}"
    return " ".join((reference.original if entry.start else f"{entry.label} {reference.original}").split())

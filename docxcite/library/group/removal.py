"""Cutting an entry out of the file's text, and putting it back in its place."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex
from docxcite.formats.bibtex.amending import rekeyed
from docxcite.library.group import saving
from docxcite.library.group.changes import free_key, referrer
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.library.group.stamps import now

_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n|\Z)")
_LAST_LINE_IF_EMPTY = re.compile(r"(?:\r\n|\r(?!\n)|\n)(\r\n?|\n)\Z")
_TWO_LINE_ENDS = len("\r\n\r\n")


@dataclass(frozen=True, slots=True)
class Removed:
    key: str
    title: str
    by: str
    at: str
    text: str
    """All that was cut out: the entry, and the line ends that went with it."""
    follows: str
    """The handle of the record before it, or "" at the start of the file."""
    lead: str
    """What stood between that record and `text`."""
    precedes: str
    """The handle of the record after it, or "" at the end of the file."""
    trail: str
    namesakes: int
    """How many entries with the same key stayed in the file."""
    encoding: str
    """The file's."""


def why_it_must_stay(record: LibraryEntry, library: Snapshot) -> str:
    child = referrer(record, library)
    return f"{record.key} cannot be removed, because {child.key} takes fields from it." if child else ""


def without(library: Snapshot, record: LibraryEntry, user: str, name: str) -> tuple[Snapshot, Removed]:
    if reason := why_it_must_stay(record, library):
        raise DocxciteError(reason)
    start, end = _extent(library.decoded.text, record.entry)
    after = library.followed_by(saving.spliced(library, start, end, "", name), name)
    saving.check_holds(after.entries, [each for each in library.entries if each is not record.entry], name)
    previous = next((each for each in reversed(after.records) if each.entry.end <= start), None)
    following = next((each for each in after.records if each.entry.start >= start), None)
    text = after.decoded.text
    return after, Removed(
        key=record.key,
        title=record.title,
        by=user,
        at=now(),
        text=library.decoded.text[start:end],
        follows=previous.handle if previous else "",
        lead=text[previous.entry.end if previous else 0 : start],
        precedes=following.handle if following else "",
        trail=text[start : following.entry.start] if following else "",
        namesakes=len(_namesakes(record.key, after)),
        encoding=library.decoded.encoding,
    )


def restored(library: Snapshot, removed: Removed, name: str) -> tuple[Snapshot, LibraryEntry]:
    """It gets another key only if a new record has taken its own. One that is back already is not added again."""
    text, namesakes = removed.text, _namesakes(removed.key, library)
    if len(bibtex.scan(text, name)[0]) != 1:
        raise DocxciteError(f"The text kept for {removed.key} is no longer one entry, so it cannot be restored.")
    if len(namesakes) > removed.namesakes:
        if same := next((each for each in namesakes if library.text_of(each) == text.strip()), None):
            return library, same
        text = rekeyed(text, free_key(removed.key, library)) if removed.key else text
    at, library = _place_of(removed, library), _in_encoding(library, removed.encoding)
    if at is None:
        at, data = len(library.decoded.text), saving.appended(library, text.strip(), name)
    else:
        data = saving.spliced(library, at, at, text, name)
    after = library.followed_by(data, name)
    back = next((each for each in after.records if each.entry.start >= at), None)
    others = [each for each in after.entries if not back or each is not back.entry]
    saving.check_holds(others, library.entries, name)
    if not back:
        raise DocxciteError(f"{name} ends in a broken entry, which would swallow this one. Mend that first.")
    return after, back


def _extent(text: str, entry: bibtex.Record) -> tuple[int, int]:
    """An entry that has its lines to itself takes them along, and one of the empty lines that would then meet."""
    start = len(text[: entry.start].rstrip(" \t"))
    rest = _REST_OF_LINE.match(text, entry.end)
    if not rest or (start and text[start - 1] not in "\r\n"):
        return entry.start, entry.end
    above = _LAST_LINE_IF_EMPTY.search(text, max(start - _TWO_LINE_ENDS, 0), start)
    return above.start(1) if above and _REST_OF_LINE.match(text, rest.end()) else start, rest.end()


def _place_of(removed: Removed, library: Snapshot) -> int | None:
    """Beside a neighbour that is still there. None if neither is."""
    text, following, previous = library.decoded.text, library.find(removed.precedes), library.find(removed.follows)
    if following and text.endswith(removed.trail, 0, following.entry.start):
        return following.entry.start - len(removed.trail)
    start = previous.entry.end if previous else 0
    if (previous or not removed.follows) and text.startswith(removed.lead, start):
        return start + len(removed.lead)
    return None


def _in_encoding(library: Snapshot, encoding: str) -> Snapshot:
    """A file that the removal left with only ASCII no longer shows which encoding it had."""
    with suppress(LookupError, ValueError):
        if library.data.isascii() and library.decoded.text.encode(encoding) == library.data:
            return replace(library, decoded=library.decoded._replace(encoding=encoding))
    return library


def _namesakes(key: str, library: Snapshot) -> list[LibraryEntry]:
    return [each for each in library.records if each.key.casefold() == key.casefold()]

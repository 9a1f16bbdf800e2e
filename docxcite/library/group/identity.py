"""Following each entry from one state of the file to the next, though its key changes or it is gone for a while."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import NamedTuple

from docxcite.formats import bibtex
from docxcite.library.group.stamps import own_fields

_unused_serials = itertools.count(1)


class Known(NamedTuple):
    """An entry as it last was."""

    handle: str
    entry: bibtex.Record
    serial: int


_Sign = Callable[[str, bibtex.Record], Hashable]
"""What two entries share if they are the same one, from a handle and an entry. None tells nothing."""


def serials_for(entries: Mapping[str, bibtex.Record], changed: list[Known], gone: list[Known]) -> dict[str, int]:
    """By handle: the serial of the earlier entry that each is, or else a new one.

    `changed` were in the file just before, and `gone` earlier. A key that has been free may now be another work's.
    """
    found: dict[str, int] = {}
    every = [*changed, *gone]
    tries: tuple[tuple[_Sign, list[Known]], ...] = (
        (_content, every),
        (lambda handle, _: handle, changed),
        (lambda handle, entry: (handle, entry.fields.get("title")), gone),
        (_title_and_author, every),
    )
    for sign, earlier in tries if every else ():
        _match(sign, entries, earlier, found)
    return {handle: found.get(handle) or next(_unused_serials) for handle in entries}


def _match(sign: _Sign, entries: Mapping[str, bibtex.Record], earlier: Iterable[Known], found: dict[str, int]) -> None:
    taken = set(found.values())
    by_sign: defaultdict[Hashable, list[int]] = defaultdict(list)
    for known in earlier:
        by_sign[sign(known.handle, known.entry)].append(known.serial)
    for handle, entry in entries.items():
        if handle not in found and (shared := sign(handle, entry)) is not None:
            serial = next((serial for serial in by_sign[shared] if serial not in taken), None)
            if serial:
                found[handle] = serial
                taken.add(serial)


def _content(_: str, entry: bibtex.Record) -> Hashable:
    return entry.type, frozenset(own_fields(entry).items())


def _title_and_author(_: str, entry: bibtex.Record) -> Hashable:
    return (entry.fields["title"], entry.fields.get("author")) if entry.fields.get("title") else None

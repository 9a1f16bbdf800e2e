"""Putting one entry into the file's bytes, and leaving every other byte alone."""

import re
from collections.abc import Sequence

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex
from docxcite.formats.bibtex.amending import amended
from docxcite.library.group.changes import EntryChange
from docxcite.library.group.snapshot import Snapshot
from docxcite.library.group.stamps import stamped

_SHOWN_LETTERS = 20


def entry_text(change: EntryChange, user: str, library: Snapshot) -> str:
    """As it would be saved now, with "\\n" for line ends."""
    return _text(stamped(change.entry, user, is_new=not change.original), change, library)


def _text(entry: bibtex.Record, change: EntryChange, library: Snapshot) -> str:
    if not change.original:
        return bibtex.format_record(entry).rstrip()
    return amended(re.sub("\r\n?", "\n", library.text_of(change.original)), change.original.entry, entry)


def with_change(library: Snapshot, change: EntryChange, user: str, name: str) -> Snapshot:
    entry = stamped(change.entry, user, is_new=not change.original)
    text, encoding = library.decoded.text, library.decoded.encoding
    line_end = found[0] if (found := re.search("\r\n?|\n", text)) else "\n"
    new = _text(entry, change, library).replace("\n", line_end)
    try:
        if change.original:
            old = change.original.entry
            start, through = (library.decoded.mark + text[:at].encode(encoding) for at in (old.start, old.end))
            if not library.data.startswith(through):
                raise DocxciteError(f"{name} mixes encodings, so it cannot be edited safely. Save it as UTF-8.")
            data = start + new.encode(encoding) + library.data[len(through) :]
        else:
            gap = "" if not text or text.endswith(line_end * 2) else line_end * (2 - text.endswith(line_end))
            data = library.data + (gap + new + line_end).encode(encoding)
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end][:_SHOWN_LETTERS]
        raise DocxciteError(f"{name} is in {encoding}, which cannot hold “{letters}”. Save it as UTF-8.") from error
    after = library.followed_by(data, name)
    kept = [entry if change.original and each is change.original.entry else each for each in library.entries]
    if _contents(after.entries) != _contents(kept if change.original else [*kept, entry]):
        raise DocxciteError(f"Nothing was saved, because {name} would not read back the same. Edit the file by hand.")
    return after


def _contents(entries: Sequence[bibtex.Record]) -> list[object]:
    return [(entry.type, entry.key, entry.fields) for entry in entries]

"""Putting entries into the file's bytes, and leaving every other byte alone."""

import re
from collections.abc import Sequence

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex
from docxcite.formats.bibtex.amending import amended
from docxcite.library.group.changes import EntryChange
from docxcite.library.group.snapshot import Snapshot
from docxcite.library.group.stamps import stamped

LINE_END = re.compile("\r\n?|\n")
_SHOWN_LETTERS = 20


def entry_text(change: EntryChange, user: str, library: Snapshot) -> str:
    """As it would be saved now, with "\\n" for line ends."""
    return _text(stamped(change.entry, user, is_new=not change.original), change, library)


def _text(entry: bibtex.Record, change: EntryChange, library: Snapshot) -> str:
    if not change.original:
        return bibtex.format_record(entry).rstrip()
    return amended(LINE_END.sub("\n", library.text_of(change.original)), change.original.entry, entry)


def with_change(library: Snapshot, change: EntryChange, user: str, name: str) -> Snapshot:
    if not (original := change.original):
        return with_new(library, [change.entry], user, name)
    entry, old = stamped(change.entry, user, is_new=False), original.entry
    text = _text(entry, change, library).replace("\n", _line_end(library.text_of(original), library.decoded.text))
    renamed = {entry.key: original.serial} if entry.key != old.key else {}
    after = library.followed_by(spliced(library, old.start, old.end, text, name), name, renamed)
    check_holds(after.entries, [entry if each is old else each for each in library.entries], name)
    return after


def with_new(library: Snapshot, entries: Sequence[bibtex.Record], user: str, name: str) -> Snapshot:
    new = [stamped(entry, user, is_new=True) for entry in entries]
    after = library.followed_by(appended(library, "\n".join(map(bibtex.format_record, new)).rstrip(), name), name)
    check_holds(after.entries, [*library.entries, *new], name)
    return after


def appended(library: Snapshot, new: str, name: str) -> bytes:
    """The file with `new` at its end, after an empty line, and with the file's own line ends."""
    text = library.decoded.text
    line_end = _line_end(text)
    gap = "" if not text or text.endswith(line_end * 2) else line_end * (2 - text.endswith(line_end))
    return library.data + _encoded(gap + LINE_END.sub(line_end, new) + line_end, library, name)


def spliced(library: Snapshot, start: int, end: int, new: str, name: str) -> bytes:
    """The file with `new` in the place of this stretch of its text."""
    before, through = (library.decoded.mark + _encoded(library.decoded.text[:at], library, name) for at in (start, end))
    if not library.data.startswith(through):
        raise DocxciteError(f"{name} mixes encodings, so it cannot be edited safely. Save it as UTF-8.")
    return before + _encoded(new, library, name) + library.data[len(through) :]


def check_holds(found: Sequence[bibtex.Record], meant: Sequence[bibtex.Record], name: str) -> None:
    if _contents(found) != _contents(meant):
        raise DocxciteError(f"Nothing was saved, because {name} would not read back the same. Edit the file by hand.")


def _line_end(*texts: str) -> str:
    return next((found[0] for text in texts if (found := LINE_END.search(text))), "\n")


def _encoded(text: str, library: Snapshot, name: str) -> bytes:
    encoding = library.decoded.encoding
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end][:_SHOWN_LETTERS]
        raise DocxciteError(f"{name} is in {encoding}, which cannot hold “{letters}”. Save it as UTF-8.") from error


def _contents(entries: Sequence[bibtex.Record]) -> list[object]:
    return [(entry.type, entry.key, entry.fields) for entry in entries]

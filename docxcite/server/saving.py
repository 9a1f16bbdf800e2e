"""Putting one record into the file's bytes, and leaving every other byte alone."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex
from docxcite.formats.bibtex.amending import amended
from docxcite.server.checking import Checked
from docxcite.server.snapshot import Snapshot


def stamped(checked: Checked, user: str) -> bibtex.Record:
    action = "edited" if checked.original else "added"
    stamps = {f"{action}-by": bibtex.to_latex(user), f"{action}-at": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")}
    return replace(checked.entry, fields=checked.entry.fields | stamps)


def entry_text(entry: bibtex.Record, checked: Checked, library: Snapshot) -> str:
    """With "\\n" for line ends."""
    if not checked.original:
        return bibtex.format_record(entry).rstrip()
    return amended(re.sub("\r\n?", "\n", library.text_of(checked.original)), checked.original.entry, entry)


def with_record(library: Snapshot, checked: Checked, user: str, name: str) -> Snapshot:
    entry = stamped(checked, user)
    text, encoding = library.decoded.text, library.decoded.encoding
    line_end = found[0] if (found := re.search("\r\n?|\n", text)) else "\n"
    new = entry_text(entry, checked, library).replace("\n", line_end)
    try:
        if checked.original:
            old = checked.original.entry
            start, through = (library.decoded.mark + text[:at].encode(encoding) for at in (old.start, old.end))
            if not library.data.startswith(through):
                raise DocxciteError(f"{name} mixes encodings, so it cannot be edited safely. Save it as UTF-8.")
            data = start + new.encode(encoding) + library.data[len(through) :]
        else:
            gap = "" if not text or text.endswith(line_end * 2) else line_end * (2 - text.endswith(line_end))
            data = library.data + (gap + new + line_end).encode(encoding)
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end][:20]
        raise DocxciteError(f"{name} is in {encoding}, which cannot hold “{letters}”. Save it as UTF-8.") from error
    after = library.followed_by(data, name)
    kept = [entry if checked.original and each is checked.original.entry else each for each in library.entries]
    if _contents(after.entries) != _contents(kept if checked.original else [*kept, entry]):
        raise DocxciteError(f"Nothing was saved, because {name} would not read back the same. Edit the file by hand.")
    return after


def _contents(entries: Sequence[bibtex.Record]) -> list[object]:
    return [(entry.type, entry.key, entry.fields) for entry in entries]

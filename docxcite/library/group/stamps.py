"""Who added or edited an entry, and when."""

import hashlib
from dataclasses import replace
from datetime import UTC, datetime

from docxcite.formats import bibtex

STAMPS = ("added-by", "added-at", "edited-by", "edited-at")


def stamped(entry: bibtex.Record, user: str, *, is_new: bool) -> bibtex.Record:
    action = "added" if is_new else "edited"
    stamps = {f"{action}-by": bibtex.to_latex(user), f"{action}-at": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")}
    return replace(entry, fields=entry.fields | stamps)


def version_of(entry: bibtex.Record) -> str:
    """It changes whenever the entry does."""
    return hashlib.sha256(ascii((entry.type, entry.key, entry.fields)).encode()).hexdigest()


def same_content(first: bibtex.Record, second: bibtex.Record) -> bool:
    """Whoever saved them, and when."""
    fields = [{name: value for name, value in each.fields.items() if name not in STAMPS} for each in (first, second)]
    return first.type == second.type and fields[0] == fields[1]

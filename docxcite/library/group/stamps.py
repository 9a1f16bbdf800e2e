"""Who added or edited an entry, and when."""

import hashlib
from dataclasses import replace
from datetime import UTC, datetime

from docxcite.formats import bibtex
from docxcite.library.stamp_names import STAMPS


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def stamped(entry: bibtex.Record, user: str, *, is_new: bool) -> bibtex.Record:
    action = "added" if is_new else "edited"
    stamps = {f"{action}-by": bibtex.to_latex(user), f"{action}-at": now()}
    return replace(entry, fields=entry.fields | stamps)


def version_of(entry: bibtex.Record) -> str:
    """It changes whenever the entry does."""
    return hashlib.sha256(ascii((entry.type, entry.key, entry.fields)).encode()).hexdigest()


def own_fields(entry: bibtex.Record) -> dict[str, str]:
    """All but the stamps."""
    return {name: value for name, value in entry.fields.items() if name not in STAMPS}


def same_content(first: bibtex.Record, second: bibtex.Record) -> bool:
    """Whoever saved them, and when."""
    is_alike = first.type == second.type and first.fields.get("title") == second.fields.get("title")
    return is_alike and own_fields(first) == own_fields(second)

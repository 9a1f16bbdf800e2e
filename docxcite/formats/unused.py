"""Naming the columns and tags that held data, and that no field took."""

from collections.abc import Sequence

from docxcite.formats import provenance
from docxcite.formats.imported import Problem
from docxcite.model import Reference

_MOST_NAMED = 100


def unused_data(references: Sequence[Reference], prefix: str, source: str) -> list[Problem]:
    """One warning for the file, or none. `prefix` is that of the extras in which its reader keeps such data."""
    labels = dict.fromkeys(label for reference in references for label in reference.extra) if prefix else {}
    names = [
        each.removeprefix(prefix) for each in labels if each.startswith(prefix) and not provenance.is_bookkeeping(each)
    ]
    if not names:
        return []
    listed = ", ".join(names[:_MOST_NAMED]) + (f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED))
    what = ("column" if prefix == "csv:" else "tag") + "s" * (len(names) > 1)
    reason = f"no field takes the data of the {what} {listed}. It is kept in tables and CSL-JSON."
    return [Problem(source, 0, reason, unused=tuple(names))]

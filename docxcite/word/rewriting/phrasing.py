"""Counts and names, for the sentences of a plan."""

from collections.abc import Sequence

from docxcite.formats.provenance import typed_text
from docxcite.model import Reference, Status

_EXAMPLES = 4
_NAME_LENGTH = 30


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def examples(names: Sequence[str]) -> str:
    more = f" and {len(names) - _EXAMPLES:,} more" if len(names) > _EXAMPLES else ""
    return "; ".join(names[:_EXAMPLES]) + more


def short_name(reference: Reference) -> str:
    """Enough to find it by: "Lee 2020"."""
    people = reference.creators if reference.status is not Status.FAILED else ()
    name = people[0].surname if people else typed_text(reference) or reference.text_of("title")
    name = name if len(name) <= _NAME_LENGTH else name[:_NAME_LENGTH].rstrip() + "…"
    return f"{name} {reference.issued.year_text if people else ''}".strip()


def program_name(manager: str) -> str:
    return {"endnote": "EndNote", "other": "another program"}.get(manager, manager.title())

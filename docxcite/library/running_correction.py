"""The user's steps on one entry, added up to one correction that may suit others too."""

from collections.abc import Sequence

from docxcite.library import review
from docxcite.library.corrections import Suggestion
from docxcite.library.library import Library
from docxcite.model import Reference


def continued(so_far: Suggestion | None, library: Library, changed: Reference) -> Suggestion:
    """The correction once `changed` is put into the library. A step on another entry starts a new one."""
    return Suggestion(so_far.before if so_far and so_far.before.id == changed.id else library[changed.id], changed)


def still_stands(correction: Suggestion, library: Library, selection: Sequence[str]) -> bool:
    """Marking the entry as correct leaves it standing. Undo, or going to another entry, ends it."""
    after = correction.after
    return tuple(selection) == (after.id,) and library[after.id] in (after, review.confirm(after))

"""What a newly saved tree would change among the open entries."""

from collections.abc import Collection, Sequence

from docxcite.library import restructuring, review
from docxcite.library.corrections import Suggestion, changed_fields
from docxcite.library.loading import Progress
from docxcite.model import DoubtKind, Reference
from docxcite.parse import ParseOptions
from docxcite.parse.tree.forest import user_matcher
from docxcite.parse.tree.nodes import Tree
from docxcite.parse.tree.survey import survey


def entries_to_reread(tree: Tree, references: Sequence[Reference], progress: Progress) -> set[str]:
    """The ids of the unreviewed references that the tree reads. A bad pattern raises TreeError."""
    fresh = {reference.id: reference.entry for reference in references if reference.entry and not reference.reviewed}
    unread = survey(user_matcher(tree), list(fresh.values()), progress).unread
    return {each for index, each in enumerate(fresh) if index not in unread}


def changed_readings(
    references: Sequence[Reference], ids: Collection[str], options: ParseOptions, progress: Progress
) -> list[Suggestion]:
    """For the user to look over, since a pattern may match more than its author meant."""
    old = {reference.id: reference for reference in references}
    parsed = restructuring.reparse(references, ids, options, progress)
    readings = (Suggestion(old[each.id], _once_seen(each)) for each in parsed)
    return [each for each in readings if _differ(each.before, each.after)]


def _once_seen(reading: Reference) -> Reference:
    """The preview shows where a learned leaf disagrees with the usual reading, so the review need not ask again."""
    kinds = [doubt.kind for doubt in reading.doubts if not doubt.periodical]
    return review.accept(reading) if kinds == [DoubtKind.LEARNED_PATTERN_DIFFERS] else reading


def _differ(before: Reference, after: Reference) -> bool:
    return (before.type, before.status) != (after.type, after.status) or bool(changed_fields(before, after))

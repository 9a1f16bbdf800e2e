"""A leaf learned from one entry also matches entries that only look like it. The usual reading catches those."""

from dataclasses import replace

from docxcite.model import Candidate, Doubt, DoubtKind, Reference
from docxcite.model.types import FIELD_LABELS, PERIODICAL_TYPES
from docxcite.text.spelling import bare


def second_opinion(learned: Reference, usual: Reference) -> Reference:
    """`learned`, with a doubt and the other reading on offer if the two differ.

    A usual reading that is itself in doubt says nothing: such entries are what the pattern was taught for.
    """
    if any(doubt.field for doubt in usual.doubts):
        return learned
    disputed = [
        field
        for field in FIELD_LABELS
        if field != "note" and bare(learned.text_of(field)) != bare(usual.text_of(field))
    ]
    if learned.type != usual.type and {learned.type, usual.type} - set(PERIODICAL_TYPES):
        disputed.append("type")
    if not disputed:
        return learned
    candidates = (*learned.candidates, Candidate(usual.type, usual.spans, usual.origin))
    doubt = Doubt(disputed[0], DoubtKind.LEARNED_PATTERN_DIFFERS)
    return replace(learned, doubts=(doubt, *learned.doubts), candidates=candidates)

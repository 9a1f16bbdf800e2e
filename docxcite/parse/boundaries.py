"""Whether a reading's fields end where the punctuation and the emphasis say that they do."""

import re

from docxcite.parse.tagger import LABELS, Tagging
from docxcite.parse.tagger.features import EMPHASISED, UPRIGHT

# Log odds against a boundary that nothing marks, a field in two places, and a title that ends inside brackets or runs
# into its host's italics.
_UNMARKED = 2.5
_SCATTERED = 3.0
_OPEN_BRACKET = 6.0
_OVERRUN = 12.0
_QUOTE = re.compile('["“”„«»]')
_TITLE = LABELS.index("title")
_HOSTS = frozenset(map(LABELS.index, ("periodical", "container-title")))
_PHRASES = _HOSTS | frozenset(map(LABELS.index, ("title", "publisher", "publisher-place", "collection-title")))
_IN_ONE_PLACE = _HOSTS | frozenset(map(LABELS.index, ("title", "publisher")))


def boundary_fit(tagging: Tagging, labels: list[int]) -> float:
    gaps, cues = tagging.tokens.gaps, tagging.cues
    starts = [index for index in range(1, len(labels)) if labels[index] != labels[index - 1]]
    unmarked = sum(
        gaps[index].isspace() and cues[index] == cues[index - 1] and _PHRASES.issuperset(labels[index - 1 : index + 1])
        for index in starts
    )
    runs = [labels[index] for index in (0, *starts) if labels[index] in _IN_ONE_PLACE]
    overruns = by_emphasis(tagging, labels) is not None
    *inside, closing = [gaps[index + 1] for index, label in enumerate(labels) if label == _TITLE] or [""]
    is_open = "".join(inside).count("(") > "".join((*inside, closing)).count(")")
    scattered = len(runs) - len(set(runs))
    return -_UNMARKED * unmarked - _SCATTERED * scattered - _OPEN_BRACKET * is_open - _OVERRUN * overruns


def by_emphasis(tagging: Tagging, labels: list[int]) -> list[int] | None:
    """Other labels, if the host's italics begin a sentence before these labels end the title."""
    cues = tagging.cues
    if EMPHASISED not in cues or _TITLE not in labels:
        return None
    start = end = _title_end(labels)
    if end == len(labels) or labels[end] not in _HOSTS or cues[end] != EMPHASISED:
        return None
    while start and cues[start - 1] == EMPHASISED:
        start -= 1
    after_title = 0 < start < end and cues[start - 1] == UPRIGHT and labels[start - 1] == _TITLE
    if not after_title or not tagging.tokens.gaps[start].startswith((".", "?", "!")):
        return None
    return [*labels[:start], *[labels[end]] * (end - start), *labels[end:]]


def title_is_marked_off(tagging: Tagging, labels: list[int]) -> bool:
    """Whether quotation marks or emphasis enclose exactly the title's words, so that no other word can belong to it."""
    if _TITLE not in labels:
        return False
    start, end = labels.index(_TITLE), _title_end(labels)
    gaps = tagging.tokens.gaps
    if _QUOTE.search(gaps[start]) and _QUOTE.search(gaps[end]):
        # Only a comma shows that the quotation is the whole title: “Slow boats”: a history.
        return "," in gaps[end] and not any(map(_QUOTE.search, gaps[start + 1 : end]))
    emphasised = [index for index, cue in enumerate(tagging.cues) if cue == EMPHASISED]
    return emphasised == list(range(start, end))


def _title_end(labels: list[int]) -> int:
    return len(labels) - labels[::-1].index(_TITLE)

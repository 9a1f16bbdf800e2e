"""Whether a reading's fields end where the punctuation and the emphasis say that they do."""

import re

from docxcite.parse.tagger import LABELS, Tagging
from docxcite.parse.tagger.features import EMPHASISED, UPRIGHT
from docxcite.text.tokens import is_link

# Log odds against a boundary that nothing marks, a field in two places, and a title that ends inside brackets, runs
# into its host's italics, fills only part of its quotation marks or is taken for a name.
_UNMARKED = 2.5
_SCATTERED = 3.0
_OPEN_BRACKET = 6.0
_OVERRUN = 12.0
_CUT_TITLE = 6.0
_QUOTE = re.compile('["“”„«»]')
_ANY_QUOTE = re.compile("[\"“”„«»‘’']")
_OPENS = re.compile("(?:^|[ .,:])[\"“„«‘']$")
_CLOSES = re.compile("[.,?!]?[\"”“»’']")
_AUTHOR, _TITLE = LABELS.index("author"), LABELS.index("title")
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
    cuts_title = bool(by_quotation(tagging, labels) or by_initials(tagging, labels))
    scattered = len(runs) - len(set(runs))
    return (
        -_UNMARKED * unmarked
        - _SCATTERED * scattered
        - _OPEN_BRACKET * is_open
        - _OVERRUN * overruns
        - _CUT_TITLE * cuts_title
    )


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


def by_quotation(tagging: Tagging, labels: list[int]) -> list[int] | None:
    """Other labels, if these leave part of a title's quotation outside it: “Tides: A Guide”, Harbour News."""
    if _TITLE not in labels:
        return None
    gaps, start, end = tagging.tokens.gaps, labels.index(_TITLE), _title_end(labels)
    marks = [at for at, gap in enumerate(gaps) if len(gap) > (at > 0) and _ANY_QUOTE.search(gap)]
    if len(marks) != 2 or not marks[0] <= start < end <= marks[1] or marks == [start, end]:
        return None
    first, last = marks
    if not (_OPENS.search(gaps[first]) and _CLOSES.match(gaps[last])) or any(
        map(is_link, tagging.tokens.words[first:last])
    ):
        return None
    return [*labels[:first], *[_TITLE] * (last - first), *labels[last:]]


def by_initials(tagging: Tagging, labels: list[int]) -> list[int] | None:
    """Other labels, if these find no title and run the names on past their last initials: Lund P. Waves. J Phys."""
    if _TITLE in labels or labels[0] != _AUTHOR:
        return None
    words, gaps = tagging.tokens.words, tagging.tokens.gaps
    end = next((at for at, label in enumerate(labels) if label != _AUTHOR), len(labels))
    start = next((at for at in range(end - 1, 1, -1) if gaps[at] == ". "), 0)
    if not start or words[0].isupper() or not words[start - 1].isupper() or any(map(str.isupper, words[start:end])):
        return None
    is_listed_alike = not any("," in gap or "&" in gap for gap in gaps[start + 1 : end]) and "." in gaps[end]
    return (
        [*labels[:start], *[_TITLE] * (end - start), *labels[end:]]
        if is_listed_alike and words[start] != "et"
        else None
    )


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


def emphasis_fit(tagging: Tagging, labels: list[int]) -> str:
    """Whether the emphasis is "absent", "fits" whole fields, or "cuts" a title or a container."""
    cues = tagging.cues
    if EMPHASISED not in cues:
        return "absent"
    inside = (at for at in range(1, len(labels)) if labels[at] == labels[at - 1] and labels[at] in _IN_ONE_PLACE)
    return "cuts" if any(cues[at] != cues[at - 1] for at in inside) else "fits"


def _title_end(labels: list[int]) -> int:
    return len(labels) - labels[::-1].index(_TITLE)

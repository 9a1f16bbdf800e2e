"""Telling docxcite's own misreading of the list from the author's mistakes."""

import re
from functools import cached_property

from docxcite.model import Reference, Status
from docxcite.model.doubt import DoubtKind
from docxcite.text.spelling import fold
from docxcite.text.years import YEAR
from docxcite.word.citations import CitedWork
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.words import Role, cut, has, names_in
from docxcite.word.citations.works import ListedWork, is_doubted

_NO_WHOLE_ENTRY = (DoubtKind.MAY_BE_A_PART, DoubtKind.MAY_BE_NO_REFERENCE, DoubtKind.LACKS_ITS_AUTHOR)
_HAS_YEAR = re.compile(YEAR)
# "… 45-67. Roy, S., & Wu, L. (2019)": a surname with initials after a stop, and the first year that follows.
_ENTRY_START = re.compile(
    rf"(?:^|(?<=[.\d/])\s+|\n)(?=((?:[a-z]{{2,3}} ){{0,2}}[^\W\d_][\w'’-]+),? [A-ZÀ-ÞА-Я]\D{{1,300}}?({YEAR}))"
)
_NAMES_REACH = 300


def is_fragment(reference: Reference) -> bool:
    """It may be a subheading, a remark, or the rest of the entry above, which nobody cites or sorts."""
    if reference.reviewed or reference.edited or not reference.entry:
        return False
    is_bare = not reference.entry.label and not _HAS_YEAR.search(reference.original)
    is_unread = reference.status is Status.FAILED or (reference.status is Status.REVIEW and not reference.creators)
    return reference.entry.warning in _NO_WHOLE_ENTRY or (is_bare and is_unread and not reference.text_of("URL"))


def agrees_as_typed(item: CitedWork, reference: Reference) -> bool:
    """The parser was in doubt about the entry's names or date, and its text opens with just what is cited."""
    words = cut(item.author)
    cited = [word.key for word in names_in(words)]
    if not cited or not is_doubted(reference, "author", "editor", "issued") or not reference.entry:
        return False
    typed = reference.original[reference.entry.start :]
    opening = cut(typed[:_NAMES_REACH])
    remaining = (word.key for word in opening)
    has_names = cited[0] in [word.key for word in names_in(opening)[:2]] and all(key in remaining for key in cited)
    lacks_others = len(reference.creators) > len(cited) and not has(words, Role.ET_AL)
    if lacks_others and not is_doubted(reference, "author", "editor"):
        return False
    return has_names and bool(re.search(rf"(?<![\w/-]){re.escape(item.year)}(?![\w/-])", typed) or not item.year)


class UnreadEntries:
    """Entries that are typed in the list, but were read as part of another, as an annotation, or not at all."""

    def __init__(self, prose: Prose, works: list[ListedWork]) -> None:
        self._prose, self._works = prose, works

    def __contains__(self, item: CitedWork) -> bool:
        first = names_in(cut(item.author))[:1]
        return bool(first) and (first[0].key, item.year[:4]) in self._starts

    @cached_property
    def _starts(self) -> set[tuple[str, str]]:
        entries = [work.reference.entry for work in self._works if work.reference.entry]
        tails = [entry.text.text[year.end() :] for entry in entries if (year := _HAS_YEAR.search(entry.text.text))]
        found = [start for tail in tails for start in _ENTRY_START.finditer(tail) if start.start()]
        listed = {place.paragraph for entry in entries for place in entry.places}
        beside = (
            p.text.strip() for p in self._prose.passages if not listed.isdisjoint(range(p.index - 2, p.index + 3))
        )
        found += [start for text in beside if (start := _ENTRY_START.match(text)) and "," in text[: start.end(1) + 1]]
        return {(word.key, fold(start[2])) for start in found for word in names_in(cut(start[1]))[:1]}

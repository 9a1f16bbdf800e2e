"""Telling docxcite's own misreading of the list from the author's mistakes."""

import re
from collections import defaultdict
from functools import cached_property
from itertools import product

from docxcite.model import Reference, Status
from docxcite.model.doubt import DoubtKind
from docxcite.text.spelling import fold
from docxcite.text.years import YEAR
from docxcite.word.citations import CitedWork
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.words import Role, Word, cut, has, names_in
from docxcite.word.citations.works import ListedWork, is_doubted

_NO_WHOLE_ENTRY = (DoubtKind.MAY_BE_A_PART, DoubtKind.MAY_BE_NO_REFERENCE, DoubtKind.LACKS_ITS_AUTHOR)
_HAS_YEAR = re.compile(YEAR)
# "… 45-67. Roy, S., & Wu, L. (2019)": a surname with initials after a stop, and the first year that follows.
_ENTRY_START = re.compile(
    rf"(?:^|(?<=[.\d/])\s+|\n)(?=((?:[a-z]{{2,3}} ){{0,2}}[^\W\d_][\w'’-]+),? [A-ZÀ-ÞА-Я]\D{{1,300}}?({YEAR}))"
)
_WHOLE_YEAR = re.compile(rf"(?<![\w/-]){YEAR}[a-z]?(?![\w/-])")
# GOST files a work under its first author, and names them all after the title: "Волков, М. В. Title / М. В. Волков, …"
_GOST_HEADING = re.compile(r"\W*\d*\W*(\w+),? (?:\w\.\s?){1,2}[^/]{3,300}/\s?(?:\w\.\s?){1,2}\1\b")
_NAMES_REACH = 400


def is_fragment(reference: Reference) -> bool:
    """It may be a subheading, a remark, or the rest of the entry above, which nobody cites or sorts."""
    if reference.reviewed or reference.edited or not reference.entry:
        return False
    is_bare = not reference.entry.label and not _HAS_YEAR.search(reference.original)
    is_unread = reference.status is Status.FAILED or (reference.status is Status.REVIEW and not reference.creators)
    return reference.entry.warning in _NO_WHOLE_ENTRY or (is_bare and is_unread and not reference.text_of("URL"))


class TypedEntries:
    """The entries as the author sees them, for citations that fit an entry's text though not its reading."""

    def __init__(self, works: list[ListedWork]) -> None:
        self._works = works

    def cited_by(self, item: CitedWork) -> list[Reference]:
        words = cut(item.author)
        names = [word.key for word in names_in(words)]
        holding = self._by_name_and_year.get((names[0], item.year), []) if names else []
        return [each for each in holding if _agrees(names, has(words, Role.ET_AL), each)]

    @cached_property
    def _by_name_and_year(self) -> dict[tuple[str, str], list[Reference]]:
        found: dict[tuple[str, str], list[Reference]] = defaultdict(list)
        for reference in (work.reference for work in self._works if not work.reference.edited):
            years = {"", *_WHOLE_YEAR.findall(reference.original)}
            names = {word.key for word in _words(reference) if not word.text.islower()}
            for key in product(names, years):
                found[key].append(reference)
        return found


def _words(reference: Reference) -> list[Word]:
    return cut(reference.original[reference.entry.start :][:_NAMES_REACH]) if reference.entry else []


def _agrees(names: list[str], et_al: bool, reference: Reference) -> bool:
    """The entry's text holds the first of the names, and their year."""
    people = [[word.key for word in cut(person.surname)] for person in reference.creators]
    remaining = (word.key for word in _words(reference))
    if not all(name in remaining for name in names):
        return False
    if not people:  # they stand after the title
        return is_doubted(reference, "author", "title") or et_al or len(names) > 1
    if len(names) == 1 and not et_al and names[0] in people[0] and _GOST_HEADING.match(reference.original):
        return True
    is_counted_right = len(people) > 2 if et_al else len(people) == len(names) and not reference.et_al
    if is_counted_right and all(name in person for name, person in zip(names, people, strict=False)):
        return len(people[0]) > 1 or is_doubted(reference, "issued")  # a given name was read as part of the surname
    return is_doubted(reference, "author", "editor") and (et_al or len(names) > 1 or not _plainly_several(reference))


def _plainly_several(reference: Reference) -> bool:
    """Only a doubt about the first of its names could explain a citation of that one alone."""
    return bool(reference.et_al) or sum(bool(person.given) for person in reference.creators) > 1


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

"""The entry that the author probably meant, when none fits a citation exactly."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from docxcite.text.spelling import bare
from docxcite.word.citations.catalogue import Catalogue, Match
from docxcite.word.citations.dates import CitedDate
from docxcite.word.citations.model import Problem
from docxcite.word.citations.words import Role, Word, cut, joined, names_in
from docxcite.word.citations.works import Basis, ListedWork


class NearMiss(NamedTuple):
    cost: float
    work: ListedWork
    problem: Problem
    first: int
    """The word at which its name begins."""


class NearMisses:
    def __init__(self, catalogue: Catalogue, cited: set[ListedWork]) -> None:
        """An entry that nothing else cites is the likelier target of a slip."""
        self._catalogue, self._cited = catalogue, cited
        self._first_names = [
            key for key, pairs in catalogue.by_first_name.items() if any(r.basis is Basis.NAMES for _, r in pairs)
        ]

    def ranked(
        self, words: Sequence[Word], first: int, date: CitedDate | None, matches: Sequence[Match]
    ) -> list[NearMiss]:
        """`matches` are those whose first author is named rightly."""
        found = [*self._by_name(words, date, matches), *self._misspelt(words, first, date)]
        found += self._by_other_name(words, first, date)
        return sorted(found, key=lambda miss: miss.cost + (miss.work in self._cited))

    def _by_name(self, words: Sequence[Word], date: CitedDate | None, matches: Sequence[Match]) -> Iterator[NearMiss]:
        same_year = list(dict.fromkeys(m.work for m in matches if m.complete and _shares_year(m.work, date)))
        for match in matches:
            work = match.work
            if match.complete and date and not work.is_dated(date):
                if work in same_year:
                    in_place = "abcdefgh".find(date.letter or "a") == same_year.index(work)
                    yield NearMiss(-1 - in_place, work, Problem.YEAR, match.first)
                elif (slip := _year_slip(work, date)) < 2 or work not in self._cited:
                    yield NearMiss(1 + slip, work, Problem.YEAR, match.first)
            elif _shares_year(work, date) and match.reading.basis in (Basis.NAMES, Basis.GUESSED):
                strangers = [word for word in names_in(words[match.after :]) if not _is_among(word.key, work)]
                if strangers and all(_is_among(word.key, work, nearly=True) for word in strangers):
                    yield NearMiss(0, work, Problem.SPELLING, match.first)
                elif not any(word.text.islower() or word.key.isdigit() for word in strangers):
                    yield NearMiss(
                        0.5 + bool(strangers) + 1.5 * bool(date and date.letter != work.letter),
                        work,
                        Problem.AUTHORS,
                        match.first,
                    )

    def _misspelt(self, words: Sequence[Word], first: int, date: CitedDate | None) -> Iterator[NearMiss]:
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        for start in range(first, min(first + 3, len(words))):
            if words[start].role in (Role.AND, Role.ET_AL):
                break
            for after in range(start + 1, min(start + 8, len(words)) + 1):
                key = joined(words[start:after])
                limit = _slips_allowed(key)
                for near, distance, _ in process.extract(
                    key, self._first_names, scorer=OSA.distance, score_cutoff=limit
                ):
                    mended = [words[start]._replace(key=near, role=Role.NAME), *words[after:]]
                    for match in (
                        self._catalogue.matches(mended, self._catalogue.within_reach(mended, date)) if distance else ()
                    ):
                        unlikely = len(key) < 4 and len(names_in(mended)) < 2 and match.work in self._cited
                        if match.first == 0 and match.complete and _shares_year(match.work, date) and not unlikely:
                            yield NearMiss(distance / 2, match.work, Problem.SPELLING, start)

    def _by_other_name(self, words: Sequence[Word], first: int, date: CitedDate | None) -> Iterator[NearMiss]:
        """The authors in another order, or a given name, a later author or the site in place of the first."""
        keys = [word.key for word in names_in(words[first:])]
        for work in self._catalogue.dated(date) if keys and date else self._catalogue.works if keys[1:] else ():
            left_over = work not in self._cited
            if (left_over or len(keys) > 1) and all(_is_among(key, work) for key in keys):
                yield NearMiss(2, work, Problem.AUTHORS, first)
            elif left_over and len(name := "".join(keys)) > 3:
                typed = bare(work.reference.original[:600])
                if typed.startswith(name):
                    yield NearMiss(2, work, Problem.SPELLING, first)
                elif keys[0] in typed and set(keys) <= {word.key for word in cut(work.reference.original[:600])}:
                    yield NearMiss(3, work, Problem.AUTHORS, first)


def _shares_year(work: ListedWork, date: CitedDate | None) -> bool:
    return not date or not work.years.isdisjoint(date.years)


def _year_slip(work: ListedWork, date: CitedDate) -> float:
    """Under 2 for a neighbouring year, a slip of one key, or a work that has since appeared."""
    from rapidfuzz.distance import OSA

    cited = date.years[0]
    slips = []
    for year in work.years:
        if not (year.isdigit() and cited.isdigit()):
            slips.append(1.5)
        else:
            apart = abs(int(year) - int(cited))
            mistyped = OSA.distance(year, cited) == 1 and (year[:3] != cited[:3])
            slips.append(0 if apart == 1 else 1 if apart == 2 or mistyped else 2 + apart / 1000)
    return min(slips)


def _slips_allowed(key: str) -> int:
    return 1 if len(key) < 7 else 2 if len(key) < 16 else 3


def _is_among(key: str, work: ListedWork, *, nearly: bool = False) -> bool:
    from rapidfuzz.distance import OSA

    readings = [reading for reading in work.readings if reading.basis in (Basis.NAMES, Basis.GUESSED)]
    known = {spelling for reading in readings for name in reading.names for spelling in name.keys | name.given}
    return key in known or (nearly and any(OSA.distance(key, other) <= _slips_allowed(key) for other in known))

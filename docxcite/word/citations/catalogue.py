"""Which entries a row of words can name."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from docxcite.model import Reference
from docxcite.word.citations.dates import CitedDate
from docxcite.word.citations.vocabulary import TIMES
from docxcite.word.citations.words import Role, Word, acronyms, cut, has, joined, names_in
from docxcite.word.citations.works import Basis, ListedWork, Name, Reading, describe

_MAX_NAME_WORDS = 24
_PROLIFIC, _YEARS_AROUND = 80, 1
_DEFINED = re.compile(r"[(\[]([A-ZА-Я][\w&]{0,10}[A-ZА-Я])[,;)\]]")
_RUSSIAN_ENDING = re.compile(r"(?:ого|ому|ыми|ами|ым|им|ом|ем|ои|еи|ии|ыи|ая|ую|ых|[аыуеияю])$")


class Match(NamedTuple):
    work: ListedWork
    reading: Reading
    first: int
    after: int
    """The words from the first surname to the end of the names."""
    fits: bool
    """They name all its authors, or rightly say "et al."."""
    titled: bool
    """The words after them are from its title."""
    complete: bool
    """It fits, and no word is left over."""


class Catalogue:
    def __init__(self, references: Sequence[Reference], text: str = "") -> None:
        """`text` is searched for abbreviations that the author defines: "Royal Society (RSL)"."""
        self.works = [describe(reference) for reference in references]
        self.by_first_name: dict[str, list[tuple[ListedWork, Reading]]] = defaultdict(list)
        self.surnames: set[str] = set()
        self._by_acronym: dict[str, list[tuple[ListedWork, Reading]]] = defaultdict(list)
        self._by_stem: dict[str, list[tuple[ListedWork, Reading]]] = defaultdict(list)
        self._by_year: dict[str, list[ListedWork]] = defaultdict(list)
        self._by_date: dict[tuple[str, str], dict[ListedWork, None]] = defaultdict(dict)
        self._readings: dict[tuple[str, ListedWork], list[Reading]] = defaultdict(list)
        self.by_id = {work.reference.id: work for work in self.works}
        for work in self.works:
            for year in work.years:
                self._by_date[year, work.letter][work] = None
                self._by_year[year].append(work)
            for reading in work.readings:
                self._add(work, reading)
        self._openings = {key[:2] for key in self.by_first_name}
        for found in _DEFINED.finditer(text):
            self._define(found[1], cut(text, max(0, found.start() - 120), found.start()))

    def _add(self, work: ListedWork, reading: Reading) -> None:
        for key in reading.names[0].keys:
            self.by_first_name[key].append((work, reading))
            self._readings[key, work].append(reading)
            if reading.basis is Basis.NAMES and "а" <= key[0] <= "я":
                self._by_stem[_stem(key)].append((work, reading))
        for key in reading.names[0].acronyms:
            self._by_acronym[key].append((work, reading))
        if reading.basis is Basis.NAMES:
            self.surnames.update(*(name.keys for name in reading.names))

    def _define(self, abbreviation: str, before: list[Word]) -> None:
        known = self._by_acronym[joined(cut(abbreviation))]
        for start in range(len(before) - 1):
            for pair in self.by_first_name.get(joined(before[start:]), ()):
                if pair[1].basis is Basis.NAMES and not pair[1].names[0].initials and pair not in known:
                    known.append(pair)

    def dated(self, date: CitedDate) -> list[ListedWork]:
        return [work for year in date.years for work in self._by_year.get(year, ())]

    def within_reach(self, words: Sequence[Word], date: CitedDate | None) -> Collection[ListedWork] | None:
        """Of a very prolific author's works, a slip can mean only those of the years around. None stands for all."""
        year = date.years[0] if date else ""
        if not year.isdecimal() or all(len(self.by_first_name.get(word.key, ())) < _PROLIFIC for word in words):
            return None
        around = range(int(year) - _YEARS_AROUND, int(year) + _YEARS_AROUND + 1)
        return dict.fromkeys(work for each in around for work in self._by_year.get(str(each), ()))

    def lettered(self, date: CitedDate) -> Collection[ListedWork]:
        """The entries with just that year and letter, in the order of the list."""
        first, *others = (self._by_date.get((year, date.letter), {}) for year in date.years)
        return dict.fromkeys(chain(first, *others)) if others else first

    def matches(self, words: Sequence[Word], among: Collection[ListedWork] | None = None) -> list[Match]:
        """Every entry whose first author is among the words, with how well the words after it fit."""
        return [
            _follow(words, first, after, work, reading)
            for first in range(len(words))
            for after, (work, reading) in self._named_at(words, first, among)
            if among is None or work in among
        ]

    def _with_name(self, key: str, among: Collection[ListedWork] | None) -> list[tuple[ListedWork, Reading]]:
        """One author may have a thousand works, so the shorter of the two lists is gone through."""
        pairs = self.by_first_name.get(key, [])
        if among is None or len(pairs) <= len(among):
            return pairs
        return [(work, reading) for work in among for reading in self._readings.get((key, work), ())]

    def _named_at(
        self, words: Sequence[Word], first: int, among: Collection[ListedWork] | None
    ) -> Iterator[tuple[int, tuple[ListedWork, Reading]]]:
        """The entries whose first author begins at this word, each with the word that follows the name."""
        key, word = "", words[first]
        if len(word.key) < 2 or word.key[:2] in self._openings:
            for after, part in enumerate(words[first : first + _MAX_NAME_WORDS], first + 1):
                key += part.key
                yield from ((after, pair) for pair in self._with_name(key, among))
        if not word.text[0].isupper():
            return
        for after in range(first + 1, min(first + 4, len(words) + 1)):
            if _in_capitals(words[first:after]) or (after == first + 1 and len(word.key) > 4):  # Defra
                yield from ((after, pair) for pair in self._by_acronym.get(joined(words[first:after]), ()))
        if self._by_stem and word.key not in self.by_first_name:
            yield from ((first + 1, pair) for pair in self._by_stem.get(_stem(word.key), ()))
        if 2 < len(words) - first < 12:  # the entry has the acronym, and the text the whole name
            for key in acronyms(words[first:]) if all(w.text.istitle() for w in names_in(words[first:])[-2:]) else ():
                for work, reading in self.by_first_name.get(key, ()) if len(key) > 2 else ():
                    if reading.basis is Basis.NAMES and work.reference.creators[0].literal.isupper():
                        yield len(words), (work, reading)


def _stem(key: str) -> str:
    """Russian sentences decline surnames."""
    return _RUSSIAN_ENDING.sub("", key)


def _in_capitals(words: Sequence[Word]) -> bool:
    return sum(letter.isupper() for word in words for letter in word.text) > max(1, len(words))


def _skip_name(words: Sequence[Word], at: int, name: Name) -> int:
    """The word after this name, or 0 if the name is not here."""
    key, after = "", 0
    for end, word in enumerate(words[at : at + _MAX_NAME_WORDS], at + 1):
        key += word.key
        if key in name.keys or (key in name.acronyms and _in_capitals(words[at:end])):
            after = end
    if not after and "а" <= words[at].key[:1] <= "я" and _stem(words[at].key) in map(_stem, name.keys):
        return at + 1
    return after


def _follow(words: Sequence[Word], first: int, at: int, work: ListedWork, reading: Reading) -> Match:
    names, count, et_al, after = reading.names, 1, False, at
    while at < len(words):
        word = words[at]
        if count < len(names) and not et_al and (end := _skip_name(words, at, names[count])):
            after, at, count = end, end, count + 1
        elif word.role is Role.ET_AL:
            after, at, et_al = at + 1, at + 1, True
        elif word.role is not Role.NAME:
            at += 1
        elif any(word.key in name.given for name in names[count - 1 : count + 1]) or (
            len(names) == 1 == len(words) - at and after == at and _spells_initial(words[at - 1], word, names[0])
        ):
            after = at = at + 1
        elif names[count - 1].acronyms and (end := _skip_name(words, at, names[count - 1])):
            at = end
        elif word.key in TIMES and at == len(words) - 1:  # (Lee, March 2020)
            at += 1
        else:
            break
    titled = reading.basis is not Basis.TITLE and is_title(words[at:], work)
    explained = titled or (at == len(words) and not has(words[after:], Role.AND, Role.PARTICLE))
    fits = _count_fits(reading, count, et_al, words[first : at if explained and not titled else after])
    return Match(work, reading, first, after, fits, titled, fits and explained)


def _spells_initial(surname: Word, word: Word, name: Name) -> bool:
    """(Lee, Ann 2020) is by Lee, A., but (Lee-Adams 2020) is not."""
    return name.initials[:1] == word.key[:1] and word.start - surname.end > 1


def _count_fits(reading: Reading, count: int, et_al: bool, words: Sequence[Word]) -> bool:
    left_out = len(reading.names) - count
    if reading.basis is Basis.TITLE:  # a work with authors needs more of its title to be recognised
        return not et_al and (not reading.has_more or count >= 4 or (count > 1 and not left_out))
    if reading.basis is Basis.GUESSED:
        several = et_al or has(words, Role.AND) or len(names_in(words)) > 2
        return reading.has_more == several or (reading.has_more and len(names_in(words)) > 1)
    if reading.basis is Basis.TYPED:
        return not left_out and et_al == reading.has_more
    if not et_al:
        return not (left_out or reading.has_more)
    # "et al." is for three authors or more, but GB/T 7714 uses its word for two.
    return reading.has_more or left_out > (count == 1 and not words[-1].is_unspaced)


def is_title(words: Sequence[Word], work: ListedWork) -> bool:
    """Whether the words are a short form of its title: some of its words, in order."""
    remaining = iter(work.title)
    cited = names_in(words)
    return any(not word.text.islower() or len(word.key) > 3 for word in cited) and all(
        word.key in remaining for word in cited
    )

"""From a mention to the entry that it cites."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from docxcite.model import Span
from docxcite.text.spelling import bare
from docxcite.word.citations.catalogue import Catalogue, Match
from docxcite.word.citations.dates import UNDATED
from docxcite.word.citations.mentions import Mention, with_unknown_et_al, words_before
from docxcite.word.citations.model import CitedWork, Form, Problem
from docxcite.word.citations.naming import Naming
from docxcite.word.citations.near_misses import NearMisses
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.vocabulary import et_al_takes_a_stop
from docxcite.word.citations.words import Role, has, names_in
from docxcite.word.citations.works import Basis, ListedWork

_CLOSING = re.compile(r"""[.?!,]?["”»’]|(?<=\b\w)\.""")


class Link(NamedTuple):
    mention: Mention
    name: Span
    item: CitedWork
    work: ListedWork | None = None


class Linker:
    def __init__(self, prose: Prose, catalogue: Catalogue) -> None:
        self.prose, self.catalogue, self.naming = prose, catalogue, Naming(prose, catalogue)
        self._cited: set[ListedWork] = set()
        self._near_misses = NearMisses(catalogue, self._cited)

    def exact(self, mention: Mention, *, undated: bool = False) -> Link | None:
        """Call this on every mention before `nearest`, which favours the entries that are left over."""
        of_that_date = self.catalogue.lettered(mention.date) if mention.date else None
        agreeing = [m for m in self._agreeing(mention, of_that_date) if _is_dated(m.work, mention)]
        agreeing = [match for match in agreeing if not undated or UNDATED in match.work.years]
        if not agreeing:
            if mention.date and mention.bracket and (unknown := with_unknown_et_al(mention)):
                return self.exact(unknown)
            if not (agreeing := self._by_initials(mention)):
                return None
        link = self._choose(mention, agreeing, len(mention.words))
        if mention.form is Form.BARE and not (mention.is_marked or mention.passage.is_note):
            first = agreeing[0].first  # "Germany 2020" may be no citation, but "Source: Germany 2020" is
            clear = has(mention.words[first:], Role.AND) or (first == 1 and mention.gap(1).startswith(":"))
            return link._replace(item=replace(link.item, sure=link.item.sure and clear))
        return link

    def _agreeing(self, mention: Mention, among: Collection[ListedWork] | None) -> list[Match]:
        return [m for m in self._named(mention, among) if m.complete and self.naming.initials_agree(mention, m)]

    def _by_initials(self, mention: Mention) -> list[Match]:
        """(R. Glass, 2000) needs no letter if the other Glass of that year has other initials."""
        date = mention.date
        if not date or date.letter or not has(mention.words, Role.INITIAL):
            return []
        named = [match for match in self._named(mention, set(self.catalogue.dated(date))) if match.complete]
        agreeing = [match for match in named if self.naming.initials_agree(mention, match)]
        return agreeing if len({match.work for match in agreeing}) == 1 < len({match.work for match in named}) else []

    def distant(self, mention: Mention) -> Link | None:
        """For "Lee denies this (2020, p. 4)", where other words part the name from its bracket."""
        passage, bracket = mention.passage, mention.bracket
        if not bracket:
            return None
        mention = replace(mention, words=words_before(passage, bracket[0]), form=Form.NARRATIVE)
        named = [
            match
            for match in self.catalogue.matches(mention.words)
            if match.fits and match.reading.basis is not Basis.TITLE and self.naming.stands_alone(mention, match)
        ]
        nearest = max((match.after for match in named), default=0)
        matches = [match for match in named if match.after == nearest and _is_dated(match.work, mention)]
        following = mention.words[nearest : nearest + 2]
        if not matches or (has(following[:1], Role.AND) and any(map(self.naming.could_be_name, following))):
            return None
        link = self._choose(mention, matches, nearest)
        in_sentence = link.name[0] >= passage.sentence_start(bracket[0])
        if not (in_sentence or mention.locator.text or mention.is_in_field):
            return None
        between = mention.words[nearest:]  # with a page, the sentence reports a work and may name whom it is about
        rival = any(map(self.naming.could_be_name, between[-2:] if mention.locator.text else between))
        alone = passage.text.startswith((")", "]", "）", ",", ";"), mention.locator.end)
        sure = link.item.sure and in_sentence and alone and not rival
        return link._replace(item=replace(link.item, sure=sure))

    def remote(self, mention: Mention) -> Link | None:
        """The entry that a date may still mean: its author is in the sentence, or it has that letter, as 2020b."""
        date = mention.date
        works = list(self.catalogue.lettered(date)) if date else []
        if not date or not works:
            return None
        passage = mention.passage
        words = words_before(passage, date.start, passage.sentence_start(date.start))
        named = [
            match.work
            for match in self.catalogue.matches(words, self.catalogue.lettered(date))
            if match.reading.basis is Basis.NAMES and not words[match.first].text.islower()
        ]
        if not (works := list(dict.fromkeys(reversed(named))) or (works if date.letter else [])):
            return None
        item = CitedWork(
            date.start,
            mention.locator.end,
            works[0].reference,
            others=tuple(work.reference for work in works[1:]),
            year=_year_text(mention),
            locator=mention.locator.text,
            locator_kind=mention.locator.kind,
        )
        return Link(replace(mention, form=Form.BARE), (date.start, date.start), item, works[0])

    def nearest(self, mention: Mention, first: int | None) -> Link | None:
        """A near miss or a missing entry. `first` is the word at which the names seem to begin."""
        matches = self._named(mention, self.catalogue.within_reach(mention.words, mention.date))
        if first is None:
            first = min((match.first for match in matches if match.complete), default=None)
        if first is None:
            return None
        matches = [match for match in matches if match.complete or match.first >= first]
        misses = self._near_misses.ranked(mention.words, first, mention.date, matches)
        others = tuple(dict.fromkeys(match.work for match in matches if match.complete))
        if not misses:
            return self._link(mention, first, len(mention.words), None, Problem.MISSING, others)
        miss, date = misses[0], mention.date
        lettered = [work for work in others if date and not date.letter and work.years & {*date.years}]
        if len(lettered) > 1:
            return self._link(mention, miss.first, len(mention.words), lettered[0], Problem.AMBIGUOUS, lettered[1:])
        first = miss.first if miss.problem is Problem.YEAR else min(first, miss.first)
        return self._link(mention, first, len(mention.words), miss.work, miss.problem, ())

    def _named(self, mention: Mention, among: Collection[ListedWork] | None = None) -> list[Match]:
        words = mention.words if mention.touches_date else []
        matches = self.catalogue.matches(words, among)
        german = mention.form is Form.NARRATIVE and "und" in self.prose.common_words
        if german and words and words[-1].key.endswith("s") and words[-1].key not in self.catalogue.surnames:
            matches += self.catalogue.matches(
                [*words[:-1], words[-1]._replace(key=words[-1].key[:-1])], among
            )  # Meiers
        return [match for match in matches if self.naming.stands_alone(mention, match)]

    def _choose(self, mention: Mention, matches: list[Match], after: int) -> Link:
        def rank(match: Match) -> tuple[int, ...]:
            opening = self.naming.opening(mention, match)
            initials = "".join(word.key[:1] for word in mention.words[opening : match.first])
            reading = match.reading
            trust = (reading.basis is Basis.TITLE and reading.has_more, reading.basis in (Basis.TURNED, Basis.GUESSED))
            return opening, not match.titled, *trust, bool(initials) and initials != match.work.initials

        best = min(map(rank, matches))
        works = list(dict.fromkeys(match.work for match in matches if rank(match) == best))
        if len(works) > 1:
            own = self.prose.own_list(mention.passage.index, {work.list_number for work in works})
            works = [work for work in works if work.list_number == own]
        self._cited.update(works)
        rivals = [work for work in works[1:] if not _is_twin(work, works[0])]
        return self._link(mention, best[0], after, works[0], Problem.AMBIGUOUS if rivals else None, rivals)

    def _link(
        self,
        mention: Mention,
        first: int,
        after: int,
        work: ListedWork | None,
        problem: Problem | None,
        others: Sequence[ListedWork],
    ) -> Link:
        text, date, locator = mention.passage.text, mention.date, mention.locator
        start, end = mention.words[first].start, mention.words[after - 1].end
        if text[max(0, start - 1) : start] in tuple('“"„«‘'):
            start -= 1
        if closing := _CLOSING.match(text, end):
            end = closing.end()
        elif text.startswith(".", end) and et_al_takes_a_stop(text, end):
            end += 1
        if text.count("[", start, end) > text.count("]", start, end) and text.startswith("]", end):
            end += 1
        apart = mention.continues or mention.form is Form.NARRATIVE
        opens = date.start if date else locator.end - len(locator.text)
        item = CitedWork(
            start=opens if apart else start,
            end=max(locator.end, end),
            reference=work.reference if work else None,
            sure=not problem,
            problem=problem,
            others=tuple(other.reference for other in others),
            author=text[start:end],
            year=_year_text(mention),
            locator=locator.text,
            locator_kind=locator.kind,
        )
        return Link(mention, (start, end), item, work)


def _year_text(mention: Mention) -> str:
    date = mention.date
    written = mention.passage.text[date.start : date.end] if date else ""
    return date.years[0] + date.letter if date and written in (date.letter, "") else written


def _is_dated(work: ListedWork, mention: Mention) -> bool:
    if not mention.date:
        return True
    if UNDATED in mention.date.years and not names_in(mention.words):
        return False
    return work.is_dated(mention.date)


def _is_twin(first: ListedWork, second: ListedWork) -> bool:
    """The same entry typed twice. Either one is the right link."""
    if first.title and first.title == second.title:
        fields = ("volume", "edition", "container-title")
        return all(bare(first.reference.text_of(name)) == bare(second.reference.text_of(name)) for name in fields)
    return bool(first.reference.original) and bare(first.reference.original) == bare(second.reference.original)

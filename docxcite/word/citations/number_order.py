"""What the order of the numbers says about doubtful ones. Most texts bring in their entries as 1, 2, 3."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from docxcite.word.citations.lookalikes import Odds, Verdict
from docxcite.word.citations.model import Citation, Lookalike

_LEAP = 6
"""How far ahead of the numbers so far a round-bracketed one must be to look like a count."""


class Candidate(NamedTuple):
    citation: Citation
    odds: Odds
    lookalike: Lookalike | None = None

    @property
    def numbers(self) -> set[int]:
        return {int(item.label) for item in self.citation.items if item.label.isdecimal()}


def by_turns(candidates: Sequence[Candidate], *, doubt_leaps: bool) -> list[Candidate]:
    """The same candidates, which are in reading order, with their odds revised."""
    firsts = list(dict.fromkeys(n for each in candidates if each.odds is Odds.GOOD for n in sorted(each.numbers)))
    if sum(b == a + 1 for a, b in pairwise(firsts)) <= len(firsts) / 2:
        return list(candidates)
    return list(_trusting_turns(list(_doubting_leaps(candidates)) if doubt_leaps else candidates))


def _doubting_leaps(candidates: Sequence[Candidate]) -> Iterator[Candidate]:
    """ "Women (24)" long before 24's turn is a count."""
    left = Counter(number for each in candidates for number in each.numbers)
    reached = 0
    for each in candidates:
        numbers = each.numbers
        left.subtract(numbers)
        leaps = bool(numbers) and min(numbers) > reached + _LEAP and all(left[number] for number in numbers)
        if leaps and not each.citation.manager:
            yield each._replace(odds=min(each.odds, Odds.FAIR), lookalike=each.lookalike or Lookalike.COUNT)
            continue
        if each.odds is Odds.GOOD:
            reached = max(reached, *numbers, 0)
        yield each


def _trusting_turns(candidates: Sequence[Candidate]) -> Iterator[Candidate]:
    """ "Version 2.1 (23)" is a citation when 22 came before it and 24 comes next."""
    seen = {0}
    for at, each in enumerate(candidates):
        new, odds = each.numbers - seen, each.odds
        is_open = odds is not Odds.GOOD and not Verdict(odds, each.lookalike).needs_the_author
        if is_open and new and min(new) - 1 in seen and max(new) - min(new) < len(new):
            later = (candidates[i].numbers for i in range(at + 1, len(candidates)) if candidates[i].odds is Odds.GOOD)
            following = next((numbers for numbers in later if max(numbers, default=0) >= min(new)), set())
            if min(new) not in following and max(new) + 1 not in seen:
                odds = Odds.GOOD
        if odds is Odds.GOOD:
            seen |= new
        yield each._replace(odds=odds)

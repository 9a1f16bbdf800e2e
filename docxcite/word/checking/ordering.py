"""Entries out of alphabetical order. Where style guides and languages differ, any of their orders is accepted."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, TypeVar

from docxcite.model import Reference
from docxcite.text.spelling import bare, fold
from docxcite.word.checking.cures import SortList
from docxcite.word.checking.findings import Fault, Finding
from docxcite.word.citations.labels import list_of
from docxcite.word.citations.vocabulary import ARTICLES, PARTICLES
from docxcite.word.citations.works import is_doubted

if TYPE_CHECKING:
    from _typeshed import SupportsRichComparison

Key = TypeVar("Key", bound="SupportsRichComparison")

_FEW = 2
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_AFTER_THE_PLAIN_LETTER = str.maketrans(
    {"å": "zzx", "ä": "zzy", "æ": "zzy", "ö": "zzz", "ø": "zzz", "ñ": "nzz"}
    | {letter: fold(letter) + "zz" for letter in "čćçřšśşžźżł"}
)
_QUOTES = '"“‘„«'
_SKIPPED = ARTICLES | PARTICLES | {"o", "os", "as", "um", "uma", "un", "una", "une"}


def misplaced(choices: Sequence[Sequence[Key]]) -> list[int]:
    """The fewest positions to move for the rest to rise. Each position may take any of its keys."""
    tails: list[Key] = []
    chains: list[tuple[int, int]] = []  # a position, and the link before it
    ends: list[int] = []
    for position, keys in enumerate(choices):
        for key, length in [(key, bisect_right(tails, key)) for key in sorted(keys, reverse=True)]:
            chains.append((position, ends[length - 1] if length else -1))
            tails[length : length + 1], ends[length : length + 1] = [key], [len(chains) - 1]
    kept, link = set(), ends[-1] if ends else -1
    while link >= 0:
        position, link = chains[link]
        kept.add(position)
    return [position for position in range(len(choices)) if position not in kept]


def sort_keys(reference: Reference, *, as_mac: bool = False) -> list[str]:
    """Of the first name only. The first key is the plainest. Older lists file Mc as Mac."""
    typed = reference.original[reference.entry.start :] if reference.entry else ""
    names = [person.surname for person in reference.creators[:1]]
    if typed[:8].strip(" \"“'‘[(*")[:1].isalnum() and not (reference.edited and names):
        start = re.split(r"[,.;(:]|\s[A-Z]{1,3}\b", typed.lstrip("("), maxsplit=1)[0]
        names = [start] if typed[0] in _QUOTES else [*names, start] if len(bare(start)) > 1 else names
    keys = []
    for name in names or [reference.text_of("title") or typed]:
        for spelling in (name, name.lower().translate(_SPELT_OUT), name.lower().translate(_AFTER_THE_PLAIN_LETTER)):
            words = re.findall(r"[^\W_]+", fold(spelling))
            main = next((at for at, word in enumerate(words) if word not in _SKIPPED), 0)
            keys += [joint.join(part) for part in (words, words[main:]) for joint in (" ", "")]
    return list(dict.fromkeys(re.sub("^mc", "mac", key) if as_mac else key for key in keys))


def is_alphabetical(references: Sequence[Reference]) -> bool:
    """Whether the author meant it to be. In a shuffled list, half of the neighbours are the wrong way round."""
    keys = [sort_keys(reference) for reference in references]
    falls = sum(min(first) > max(second) for first, second in pairwise(keys))
    return falls <= (len(keys) - 1) / 4 or (falls == 1 and len(keys) > 2)


def find_misorder(references: Sequence[Reference]) -> Iterator[Finding]:
    """Each script is taken by itself, since a list may put either first. Chinese is sorted by sound or by strokes."""
    keys = {reference.id: sort_keys(reference) for reference in references}
    for first, last in ("az", "ая"):
        part = [reference for reference in references if first <= keys[reference.id][0][:1] <= last]
        ways = ([keys[each.id] for each in part], [sort_keys(each, as_mac=True) for each in part])
        wrong = min((set(misplaced(way)) for way in ways), key=len)
        if len(wrong) > max(_FEW, len(part) / 3):
            a, b = next((a, b) for a, b in pairwise(part) if keys[a.id][0] > keys[b.id][0])
            yield Finding(Fault.NOT_ALPHABETICAL, {"entry": a, "other": b}, references=(a, b), cure=_sorting(a))
            continue
        kept = [position for position in range(len(part)) if position not in wrong]
        rising = list(accumulate((min(keys[part[position].id]) for position in kept), max))
        for position in sorted(wrong):
            yield _belongs_elsewhere(part, position, kept, bisect_right(rising, keys[part[position].id][0]))
        yield from _years_out_of_order([part[position] for position in kept])


def _belongs_elsewhere(part: Sequence[Reference], position: int, kept: Sequence[int], at: int) -> Finding:
    """It names the neighbour that the entry has to pass. `at` is its right place among those that are kept."""
    moves_up = not at or (at < len(kept) and kept[at] < position)
    fault, other = (Fault.BELONGS_BEFORE, part[kept[at]]) if moves_up else (Fault.BELONGS_AFTER, part[kept[at - 1]])
    entry = part[position]
    sure = not any(is_doubted(each, "author") for each in part[max(0, position - 1) : position + 2])
    return Finding(fault, {"entry": entry, "other": other}, (), (entry,), sure, _sorting(entry))


def _sorting(reference: Reference) -> SortList:
    return SortList(list_of(reference), by_citation=False)


def _years_out_of_order(references: Sequence[Reference]) -> Iterator[Finding]:
    """One author's works go by year, in styles that put the year after the names, and some put the newest first.

    Letters are not compared, since some styles give them out in order of citation.
    """
    pairs = [
        (a, b)
        for a, b in pairwise(references)
        if a.creators and a.creators == b.creators and not (a.et_al or b.et_al) and _year_leads(a) and _year_leads(b)
    ]
    backwards = [(a, b) for a, b in pairs if (a.issued.year or 0) > (b.issued.year or 0)]
    for a, b in backwards if len(backwards) <= max(1, len(pairs) / 2) else ():
        yield Finding(Fault.NOT_BY_YEAR, {"entry": b, "other": a}, references=(a, b), cure=_sorting(a))


def _year_leads(reference: Reference) -> bool:
    year = reference.original.find(str(reference.issued.year))
    return not reference.issued.literal and 0 <= year < reference.original.find(reference.text_of("title")[:10])

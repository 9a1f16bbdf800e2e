"""Whether two titles, names or periodicals are one, allowing for typing and style."""

import re
from difflib import SequenceMatcher
from enum import IntEnum
from functools import lru_cache

from rapidfuzz.distance import OSA, Indel

from docxcite.matching.fingerprint import Fingerprint, words_of
from docxcite.model import Person
from docxcite.text.spelling import bare, fold

_ARTICLES = frozenset({"a", "an", "of", "in", "on", "for", "to"})
_LINKING_WORDS = _ARTICLES | {"de", "la", "du", "des", "der", "und", "fur", "et", "y", "e", "da", "do", "del"}
_MEETING_WORDS = frozenset({"proc", "proceedings", "annual", "annu"})
# A title that adds one of these to another names a companion piece.
_COMPANION_WORD = re.compile(
    r"reply|response|rejoinder|comment(s|ary)?|discussion|errat(um|a)|corrigendum|correction|retract(ion|ed)|addendum"
    r"|supplement(ary|al)?|appendi(x|ces)|revisited|revised|updated?|workbook|solutions|summary|abstract|dataset"
    r"|part|volume|edition|teil|band|parte|partie|tome|tomo|том|часть"
)
_PART_LETTER = re.compile(r"\b(?:part|volume|appendix|series|section|teil|parte) ([a-z])\b")


class Likeness(IntEnum):
    DIFFERENT = 0
    SIMILAR = 1
    SAME = 2


def compare_titles(a: Fingerprint, b: Fingerprint) -> Likeness:
    if a.title == b.title:
        return Likeness.SAME if a.numbers == b.numbers else Likeness.SIMILAR
    short, long = (a, b) if len(a.title) < len(b.title) else (b, a)
    slips = min(2, len(short.title) // 8)
    begins_alike = OSA.distance(short.title, long.title[: len(short.title)], score_cutoff=slips) <= slips
    if not begins_alike and Indel.normalized_similarity(a.title, b.title, score_cutoff=0.8) == 0:
        return Likeness.DIFFERENT
    added = set(a.words) ^ set(b.words)
    if any(_COMPANION_WORD.fullmatch(word) for word in added) and not _only_slips(a.words, b.words):
        return Likeness.DIFFERENT
    if _PART_LETTER.findall(" ".join(a.words)) != _PART_LETTER.findall(" ".join(b.words)):
        return Likeness.DIFFERENT
    if a.numbers != b.numbers:
        # A long subtitle may mention a year. A short one that holds a number is a part's number.
        return Likeness.SIMILAR if begins_alike and len(long.words) - len(short.words) > 3 else Likeness.DIFFERENT
    readings = (long.words, *(long.words[:count] for count in long.breaks if abs(count - len(short.words)) <= 2))
    return Likeness.SAME if any(_only_slips(short.words, words) for words in readings) else Likeness.SIMILAR


def _only_slips(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Whether the words differ only by spacing, a dropped article and a few slips of the finger."""
    slips = 0
    for tag, start, end, other_start, other_end in SequenceMatcher(None, first[:100], second[:100]).get_opcodes():
        ours, theirs = first[start:end], second[other_start:other_end]
        if tag == "equal" or "".join(ours) == "".join(theirs):
            continue
        if tag != "replace" and _ARTICLES.issuperset(ours + theirs):
            slips += 1
        elif len(ours) == len(theirs) and all(map(_is_slip, ours, theirs)):
            slips += len(ours)
        else:
            return False
    return slips <= 1 + len(first) // 4 and first[100:] == second[100:]


def _is_slip(first: str, second: str) -> bool:
    """One changed letter often makes another word (Iran, Iraq; nitrate, nitrite), so only long words may have one."""
    if min(len(first), len(second)) < 4 or OSA.distance(first, second, score_cutoff=1) > 1:
        return False
    at = next((index for index, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1]), 4)
    if len(first) != len(second) or sorted(first) == sorted(second):
        return at > 0  # not "typical" and "atypical"
    return {first[at], second[at]} == {"s", "z"} or (len(first) >= 8 and at >= 3)


def same_person(a: Person, b: Person) -> bool:
    if a.surname == b.surname and a.given[:1] == b.given[:1]:
        return True
    first, second = bare(a.surname), bare(b.surname)
    if a.literal or b.literal:
        whole, other = (f"{person.given} {person.surname}" for person in (a, b))
        if bare(str(a)) == bare(str(b)) or same_name(whole, other) or same_name(other, whole):
            return True
    if (first, bare(a.given)) == (bare(b.given), second):
        return True
    if a.given and b.given and not _initials(a.given) & _initials(b.given):
        return False
    if first == second or (min(len(first), len(second)) >= 5 and OSA.distance(first, second, score_cutoff=1) <= 1):
        return True
    # "van der Berg" and "Berg", "García Márquez" and "Márquez"
    ours, theirs = set(words_of(a.surname)), set(words_of(b.surname))
    return not (a.literal and b.literal) and bool(ours and theirs) and (ours <= theirs or theirs <= ours)


def _initials(given: str) -> set[str]:
    return {fold(letter) for letter in given if letter.isupper()} | {bare(given)[:1]}


@lru_cache(maxsize=4096)
def same_name(first: str, second: str) -> bool:
    """Whether two names of a periodical, meeting or body are one, in full, abbreviated or as initials."""
    if bare(first) == bare(second):
        return True
    return _shortens(first, second) or _shortens(second, first)


def _shortens(short: str, long: str) -> bool:
    shorts, longs = _telling_words(short), _telling_words(long)
    if not shorts or not longs:
        return False
    if len(shorts) == len(longs) and all(map(_same_stem, shorts, longs)):
        return True
    main, *asides = (_telling_words(part) for part in re.split(r"[:(,]", long))
    if len(shorts) == len(main) and all(map(_same_stem, shorts, main)):
        return True
    if len(shorts) > 1 or len(shorts[0]) < 3 or not re.search(r"[A-Z]\.?[A-Z]", short):
        return False
    return shorts[0] in "".join(word[0] for word in longs) or shorts in asides


def _telling_words(name: str) -> list[str]:
    words = words_of(re.sub(r"(?<=\b[A-Z])\.(?=[A-Z]\b)", "", name))
    last = words[-1:] == ["a"]  # Physical Review A
    kept = [
        word for word in words if word not in _LINKING_WORDS and word not in _MEETING_WORDS and not word[0].isdigit()
    ]
    return [*kept, "a"] if last else kept


def _same_stem(first: str, second: str) -> bool:
    """As in "Natl" and "National": the same first letter, and the rest in order."""
    short, long = sorted((first, second), key=len)
    letters = iter(long)
    return short[0] == long[0] and all(letter in letters for letter in short)

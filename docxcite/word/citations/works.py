"""The ways in which the text may name an entry. They rest on the typed entry too, in case the parser misread it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, takewhile

from docxcite.model import Person, Reference, Status
from docxcite.text.identifiers import ADDRESS_START, DOI_START
from docxcite.text.names import is_run_of_initials
from docxcite.text.spelling import bare
from docxcite.text.years import YEAR
from docxcite.word.citations import dates, vocabulary
from docxcite.word.citations.words import Role, Word, acronyms, cut, has, joined, names_in

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_NAME_PARTS = re.compile(r"\s[-–—|]\s|[()\[\],:/]|(?<=\w{3})\.\s")
_END_OF_HEAD = re.compile(r"""[“"„«]|\s‘|(?<=[^\W\d_]{3})[.:?]\s|[.．](?=[\u3400-\u9fff])|https?:""")
_ADDRESS = re.compile(rf"(?!^www)(?:{ADDRESS_START}|{DOI_START})\S+")  # a site's name may stand as the author
_OTHER_EDITION = re.compile(rf"(?i:orig|first pub|reprint|erstausg|zuerst)[^()\d]{{0,40}}({YEAR})")
_STRAY_LETTER = re.compile(rf"(?<=\s)([a-h])({YEAR})\b|\(({YEAR})\)([a-h])\b")
"""Some styles print 2017b as "maio b2017" or "(2017)b"."""
_BEFORE_YEAR = re.compile(rf"[^(]{{1,200}}(?=\({YEAR})")
_MAX_HEAD = 600


class Basis(Enum):
    NAMES = auto()
    """The parsed or corrected authors."""
    TYPED = auto()
    """Every word that the entry has before its date or title."""
    TURNED = auto()
    """The parsed authors, where nothing shows which name is the surname: "Wang Hui"."""
    GUESSED = auto()
    """The entry's first name, when the parser was in doubt."""
    TITLE = auto()


@dataclass(frozen=True, slots=True)
class Name:
    keys: frozenset[str]
    """Its spellings, folded and without spaces."""
    given: frozenset[str] = frozenset()
    """Further words that may stand beside it."""
    initials: str = ""
    acronyms: frozenset[str] = frozenset()
    """Spellings that count only in capitals."""


@dataclass(frozen=True, slots=True)
class Reading:
    basis: Basis
    names: tuple[Name, ...]
    has_more: bool = False
    """There are authors beyond `names`."""


@dataclass(frozen=True, slots=True, eq=False)
class ListedWork:
    reference: Reference
    readings: tuple[Reading, ...]
    years: frozenset[str]
    letter: str
    title: tuple[str, ...]
    """The keys of its title's main words."""

    @property
    def list_number(self) -> int:
        return self.reference.entry.list_number if self.reference.entry else 0

    @property
    def initials(self) -> str:
        """Its first author's."""
        return self.readings[0].names[0].initials if self.readings else ""

    def is_dated(self, date: dates.CitedDate) -> bool:
        return date.letter == self.letter and not self.years.isdisjoint(date.years)


def describe(reference: Reference) -> ListedWork:
    entry = reference.entry
    typed = _ADDRESS.sub(" ", entry.text.text[entry.start :][:5000]) if entry else ""
    typed = _STRAY_LETTER.sub(lambda m: m.expand(r"\2\1" if m[1] else r"(\3\4)"), typed)
    typed_dates = [date for date in dates.find_dates(typed) if not _is_decade(date, typed)]
    head = _head(typed, typed_dates)
    title = names_in(cut(reference.text_of("title")[:_MAX_HEAD]))
    years, letter = _dates(reference, typed, typed_dates, head)
    readings = tuple(reading for reading in _readings(reference, typed, head, title) if reading.names)
    return ListedWork(reference, readings, years, letter, tuple(word.key for word in title))


def _is_decade(date: dates.CitedDate, typed: str) -> bool:
    """ "the 1990s" is one, but "Lee, A. (2020s)" is Lee's nineteenth work of 2020."""
    return date.is_range and date.letter == "s" and not typed[: date.start].endswith(("(", ". "))


def _head(typed: str, typed_dates: list[dates.CitedDate]) -> list[Word]:
    """The words before the date or the title."""
    stop = _END_OF_HEAD.search(typed, 1)
    return cut(typed, 0, min(_MAX_HEAD, stop.start() if stop else len(typed), *(d.start for d in typed_dates[:1])))


def is_doubted(reference: Reference, *fields: str) -> bool:
    """Whether the parser may have misread any of these fields."""
    if reference.reviewed or reference.edited:
        return False
    return reference.status is Status.FAILED or any(doubt.field in ("", *fields) for doubt in reference.doubts)


def _readings(reference: Reference, typed: str, head: list[Word], title: list[Word]) -> Iterator[Reading]:
    people = reference.creators
    cut_short = any(reference.names.get(role) == people for role in reference.et_al)
    yield Reading(Basis.NAMES, tuple(map(_name, people)), cut_short)
    if not reference.edited:
        yield Reading(Basis.TYPED, _word_by_word(names_in(head)), has(head, Role.ET_AL))
        if (whole := _BEFORE_YEAR.match(typed)) and len(words := cut(whole[0])) > len(head):  # a title with a colon
            yield Reading(Basis.TYPED, _word_by_word(names_in(words)), has(words, Role.ET_AL))
        if any(turned := [_may_be_turned(person, typed) for person in people]):
            names = tuple(_name(person, either_way) for person, either_way in zip(people, turned, strict=True))
            yield Reading(Basis.TURNED, names, cut_short)
        if _count_people(head, title) > len(people) or not people or is_doubted(reference, "author", "editor"):
            yield _guess(typed, head)
    opens_entry = bool(title) and bare(typed).startswith(joined(cut(reference.text_of("title"))[:3]))
    if not people or opens_entry or len(title) > 1:
        yield Reading(Basis.TITLE, _word_by_word(title), has_more=bool(people) and not opens_entry)
    if bare(people[0].surname) in vocabulary.ANONYMOUS if people else not _count_people(head):
        yield Reading(Basis.TYPED, (Name(vocabulary.ANONYMOUS),))
    if not people:
        yield Reading(Basis.TITLE, _word_by_word(names_in(cut(reference.text_of("title-short")))))


def _may_be_turned(person: Person, typed: str) -> bool:
    given = person.given.rstrip(".")
    spelt_out = bool(person.family and names_in(cut(given)))
    return spelt_out and f"{person.family}, {given}".casefold() not in typed.casefold()


def _word_by_word(words: list[Word]) -> tuple[Name, ...]:
    return tuple(Name(frozenset([word.key])) for word in words[:40])


def _guess(typed: str, head: list[Word]) -> Reading:
    names = names_in(head)
    if not names:
        return Reading(Basis.GUESSED, ())
    keys = {names[0].key}
    if names[0].is_unspaced:
        keys = {joined(names[:length]) for length in (2, 3)}
    elif len(names) > 1 and re.fullmatch(r"[\s.\w-]*", typed[names[0].end : names[1].start]):
        keys |= {names[1].key, joined(names[:2])}
    commas = len(re.findall("[,，]", typed[: names[-1].start]))
    parted = commas > (0 if names[0].is_unspaced else 1) or re.search("[;/]", typed[: names[-1].start])
    several = bool(parted or has(head, Role.AND, Role.ET_AL) or _count_people(head) > 1)
    return Reading(Basis.GUESSED, (Name(frozenset(keys), frozenset(word.key for word in head)),), several)


def _count_people(head: list[Word], title: Sequence[Word] = ()) -> int:
    """By their runs of initials, up to the title."""
    words = takewhile(lambda word: not title or word.key != title[0].key, head)
    return sum(is_initials for is_initials, _ in groupby(words, _is_initials))


def _is_initials(word: Word) -> bool:
    return word.role is Role.INITIAL or (word.text.isupper() and len(word.text) == 2)


def _name(person: Person, either_way: bool = False) -> Name:
    if person.literal:
        return _organisation(person.literal)
    family, given = cut(person.family), cut(person.given)
    spelt_out = [word for word in given if word.role is not Role.INITIAL]
    keys = _spellings(person.family) | {joined(spelt_out[start:] + family) for start in range(len(spelt_out))}
    keys |= {joined(family + spelt_out[:1]), joined(family + spelt_out)}
    if either_way:
        keys |= {word.key for word in spelt_out} | {joined(spelt_out)}
    main = names_in(family)
    if len(main) > 1 and not main[0].is_unspaced:  # García Márquez is also cited by either half
        keys |= {word.key for word in (main[0], main[-1]) if "-" not in person.family}
    initials = "".join(word.key if is_run_of_initials(word.text) else word.key[:1] for word in given)
    short = acronyms(given + family) if len(names_in(spelt_out + family)) > 2 else set()
    return Name(frozenset(keys - {""}), frozenset({initials, *(w.key for w in given)}), initials, frozenset(short))


def _organisation(name: str) -> Name:
    parts = [part for part in _NAME_PARTS.split(name) if len(bare(part)) > 1]
    parts[1:] = [p for p in parts[1:] if _names_a_body(p)]
    keys = _spellings(name).union(*map(_spellings, parts))
    words = cut(parts[0] if parts else name)
    if len(words) > 1 and len(words[0].text) > 2 and words[0].text.isupper() and not name.isupper():
        keys.add(words[0].key)  # UNESCO Institute for Statistics
    if len(words) > 1 and words[-1].key in vocabulary.ORGANISATION_SUFFIXES:
        keys.add(joined(words[:-1]))
    short = set[str]().union(*(acronyms(cut(part)) for part in [name, *parts]))
    return Name(frozenset(keys - {""}), frozenset(word.key for word in cut(name)[1:]), acronyms=frozenset(short))


def _names_a_body(part: str) -> bool:
    """The "WHO" or "Ministry of Health" in a longer name, but not its "Inc" or "Online"."""
    words = cut(part)
    return part.isupper() or (len(words) > 1 and any(word.key in vocabulary.ORGANISATIONS for word in words))


def _spellings(name: str) -> set[str]:
    words = cut(name)
    main = names_in(words)
    keys = {joined(words), joined(cut(name.lower().translate(_UMLAUTS)))}
    if main:
        keys.add(joined(words[words.index(main[0]) : words.index(main[-1]) + 1]))
    return keys


def _dates(
    reference: Reference, typed: str, typed_dates: list[dates.CitedDate], head: list[Word]
) -> tuple[frozenset[str], str]:
    issued = reference.issued
    years = {year for date in dates.find_dates(f" {issued.literal}") for year in date.years}
    years |= {str(issued.year)} if issued.year else set()
    years |= {str(reference.original_date.year)} if reference.original_date.year else set()
    years |= set(_OTHER_EDITION.findall(typed))
    letter = issued.suffix
    if typed_dates and not reference.edited:
        first = typed_dates[0]
        before = cut(typed, head[-1].end if head else 0, first.start)
        follows_names = all(word.key in vocabulary.TIMES or word.key.isdigit() for word in names_in(before))
        if follows_names and (typed[: first.start].rstrip().endswith(("(", "[")) or years & {*first.years}):
            years |= {*first.years}
            letter = letter or first.letter
        elif is_doubted(reference, "issued") or not (years or reference.accessed):
            years |= {year for date in typed_dates for year in date.years}
            letter = letter or next((date.letter for date in typed_dates if date.letter), "")
        else:
            own = [date for date in typed_dates if years & {*date.years}]
            letter = letter or (own[0].letter if own else "")
    if not issued:
        years.add(dates.UNDATED)
    if not issued and reference.accessed.year:  # a web page is often cited by the year of the visit
        years.add(str(reference.accessed.year))
    return frozenset(years or {dates.UNDATED}), letter

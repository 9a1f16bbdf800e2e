"""Splitting a typed list of names into people and organisations."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from docxcite.model import Person
from docxcite.model.text import fold
from docxcite.parse.lexicon import any_of, proper_names, word_set


class Names(NamedTuple):
    people: tuple[Person, ...]
    et_al: bool = False
    doubtful: bool = False
    """The text could be split another way, or part of it does not look like a name."""


class _Shape(Enum):
    """What the words between two commas look like."""

    INITIALS = auto()  # J. R.
    SUFFIX = auto()  # Jr.
    INITIALS_LAST = auto()  # Smith JR, or the given names "Michael A."
    INITIALS_FIRST = auto()  # J. R. Smith
    MIDDLE_INITIAL = auto()  # Mary E. Smith
    WORDS = auto()  # Smith, or Mary Smith
    ORGANISATION = auto()


class _Chunk(NamedTuple):
    shape: _Shape
    words: tuple[str, ...]
    suffix: str = ""
    glue: str = ""
    """What separates it from the chunk before."""


_PARTICLES = word_set("particle")
_SUFFIXES = word_set("suffix")
_ORGANISATION_WORDS = word_set("organisation")
_CONJUNCTIONS = word_set("and")
_ET_AL = re.compile(rf"[\[(]?(?:{any_of('et_al')}|等$)\.?[\])]?")
_ELLIPSIS = re.compile(r"…|(?<![^\s,])\. ?\. ?\.|\.{3,4}")
_ROLE_WORD = any_of("editor", "translator")
_ROLE = re.compile(
    rf"[(\[] ?{_ROLE_WORD}[. ]*(?:[)\]]|$)|(?:(?<=[,.] )|(?<= )(?=[a-zа-я]|Hrsg|Hg|Eds)){_ROLE_WORD}[.:, ]*$"
)
_LEAD_IN = re.compile(
    rf"^(?:(?:[Ii]n|En|Em|Dans|by)(?: ?: ?| (?=\S+ ?\S)))?(?:(?!Ed [A-Z]|[A-Z]{{2}}\b){_ROLE_WORD}[.:]* )?(?:by )?"
)
_SEPARATOR = re.compile(r"((?: ?(?:[,;/&，、；·]|(?<= )(?:and|AND|und|UND|et|u\.|и|with|y|e)(?= )) ?)+)")
_NAME_WORD = re.compile(r"(?:[^\W\d_]\.[-‐‑]?)+(?:[^\W\d_]\b(?!['’]))?|[^\s.]+(?:\.[-‐‑][^\s.]+)*\.?")
_INITIAL_LETTERS = re.compile(r"(?:[^\W\d_]\.?[-‐‑–]?){1,4}|(?:[^\W\d_]\.)+")
_DIGRAPHS = frozenset({"Th", "Ch", "Ph", "Chr", "Yu", "Ya", "Zh", "Sh", "Kh", "Wm", "Fr", "Ts", "Дж"})
_CJK = re.compile("[\u2e80-\u9fff\uac00-\ud7af]")
_NOT_IN_NAMES = re.compile(r"[\d:?!()\[\]“”\"]")


@cache
def _given_names() -> frozenset[str]:
    return frozenset(map(fold, proper_names("given")))


def is_given_name(word: str) -> bool:
    return fold(word).partition("-")[0] in _given_names()


@lru_cache(maxsize=2048)
def split_names(text: str, *, family_first: bool = False) -> Names:
    """`family_first` is for styles that write "Lambert Diane" with no comma."""
    text, et_al = _without_markers(" ".join(text.split()))
    chunks = _chunks(text)
    if not chunks:
        return Names((), et_al)
    if _is_one_organisation(chunks):
        return Names((Person(literal=_trim_organisation(text)),), et_al)
    people, doubtful = _people(chunks, family_first)
    return Names(tuple(people), et_al, doubtful or any(map(_is_odd, people)))


def _without_markers(text: str) -> tuple[str, bool]:
    text, cut_short = _ET_AL.subn(",", text)
    if "…" in text or ".." in text or ". ." in text:
        text, gaps = _ELLIPSIS.subn(",", text)
        cut_short += gaps
    text = _LEAD_IN.sub("", _ROLE.sub(",", text.strip(" ,;:")))
    return text.lstrip(" ,;:.-–—/").rstrip(" ,;:(-–—/"), bool(cut_short)


def _chunks(text: str) -> list[_Chunk]:
    parts = _SEPARATOR.split(text)
    chunks: list[_Chunk] = []
    for glue, part in zip(["", *parts[1::2]], parts[::2], strict=True):
        chunk = _chunk(part, glue)
        if chunk is None:
            continue
        if chunks and _is_one_name(chunks[-1], chunk):
            joined = _chunk(" ".join(chunks[-1].words) + glue + part, chunks[-1].glue)
            chunks[-1] = joined or chunk
        else:
            chunks.append(chunk)
    return chunks


def _is_one_name(before: _Chunk, after: _Chunk) -> bool:
    """Whether the conjunction between two chunks is inside a name: "Ortega y Gasset", "Food and Drug Agency"."""
    glue = after.glue.strip()
    if before.shape not in (_Shape.WORDS, _Shape.ORGANISATION) or not (glue == "&" or glue in _CONJUNCTIONS):
        return False
    if _Shape.ORGANISATION in (before.shape, after.shape):
        return (
            after.shape is _Shape.WORDS
            or (after.shape is _Shape.ORGANISATION and len(before.words) == 1)
            or (after.shape is _Shape.ORGANISATION and any(word.islower() for word in before.words[-2:]))
        )
    return (
        glue in ("y", "e")
        and len(before.words) == 1
        and not is_given_name(before.words[0])
        and (before.glue.strip() != "," and after.shape is not _Shape.INITIALS_FIRST)
    )


@lru_cache(maxsize=4096)
def _is_initials(word: str) -> bool:
    if word.isupper():
        return _INITIAL_LETTERS.fullmatch(word) is not None
    parts = re.split("[-‐‑]", word.replace(".", ""))
    if len(parts) == 2 and len(parts[0]) == len(parts[1]) == 1:
        return parts[0].isupper()
    return word.endswith(".") and parts[0] in _DIGRAPHS


def _is_suffix(word: str) -> bool:
    return word.lower().rstrip(".") in _SUFFIXES and word not in ("JR", "SR")


def _is_particle(word: str) -> bool:
    return word.lower().rstrip(".") in _PARTICLES


@lru_cache(maxsize=8192)
def _chunk(text: str, glue: str) -> _Chunk | None:
    words: list[str] = _NAME_WORD.findall(text)
    if not any(map(str.isalnum, text)):
        return None
    suffix = ""
    if len(words) == 1 and _is_suffix(words[0]) and glue.strip() == ",":
        return _Chunk(_Shape.SUFFIX, (words[0],), glue=glue)
    if len(words) > 1 and _is_suffix(words[-1]) and not (len(words) == 2 and words[1] in ("II", "IV")):
        suffix = words.pop()
    return _Chunk(_shape(words, glue), tuple(words), suffix, glue)


def _shape(words: list[str], glue: str) -> _Shape:
    marks = _initial_marks(words)
    if not any(marks) or len(words) > 3 or not marks[-1]:
        named = [word for word in words if word.lower().strip(".()") in _ORGANISATION_WORDS]
        if named and (len(words) > 3 or not any(marks) or "." not in words[0] or words[0] == "U.S.") and len(words) > 1:
            return _Shape.ORGANISATION
    if all(marks) or (
        marks[0]
        and all(mark or (word.islower() and _is_particle(word)) for mark, word in zip(marks, words, strict=True))
    ):
        return _Shape.INITIALS
    if len(words) == 1 and glue.strip() == "," and len(words[0]) <= 3 and _is_initials(words[0]):
        return _Shape.INITIALS
    if marks[0]:
        return _Shape.INITIALS_FIRST
    if marks[-1] or (any(marks) and words[-1].islower() and _is_particle(words[-1])):
        return _Shape.INITIALS_LAST
    return _Shape.MIDDLE_INITIAL if any(marks) else _Shape.WORDS


def _initial_marks(words: list[str] | tuple[str, ...]) -> list[bool]:
    """Which words are initials. In "LI XY" and "DE LUCA, A." short words in capitals are not."""
    marks = [_is_initials(word) for word in words]
    if not any(marks):
        return marks
    all_capitals = all(word.isupper() for word in words)
    for index, word in enumerate(words):
        letters = word.rstrip(".")
        if marks[index] and len(letters) > 1 and letters.isalpha() and letters.isupper():
            last = index == len(words) - 1
            if all_capitals:
                marks[index] = last and index > 0 and not marks[0] and len(letters) < 3 + _has_no_vowel(letters)
            elif index == 0:
                marks[index] = len(letters) < 4 and not is_given_name(words[-1]) and not marks[-1]
            elif len(letters) == 4 and is_given_name(words[0]):
                marks[index] = _has_no_vowel(letters)
    return marks


def _has_no_vowel(letters: str) -> bool:
    return not set(letters[1:]) & set("AEIOUY")


def _is_one_organisation(chunks: list[_Chunk]) -> bool:
    if len(chunks) == 1:
        words = chunks[0].words
        if chunks[0].shape is _Shape.WORDS and not _CJK.match(words[0]):
            return len(words) == 1 or (len(words) > 4 and not any(map(_is_particle, words))) or words[-1][0] in "(["
        return chunks[0].shape is _Shape.ORGANISATION or chunks[0].shape is _Shape.INITIALS
    # "Ministry of Health, Labour and Welfare"
    return (
        chunks[0].shape is _Shape.ORGANISATION
        and all(chunk.shape in (_Shape.WORDS, _Shape.ORGANISATION) and ";" not in chunk.glue for chunk in chunks)
        and not any(is_given_name(chunk.words[0]) for chunk in chunks[1:])
        and sum(chunk.shape is _Shape.ORGANISATION for chunk in chunks) == 1
    )


def _trim_organisation(text: str) -> str:
    text = text.strip(" ,;:")
    return text if re.search(r"\b(?:Inc|Ltd|Co|Corp|\w\.\w)\.$", text) else text.rstrip(". ")


def _people(chunks: list[_Chunk], family_first: bool) -> tuple[list[Person], bool]:
    people: list[Person] = []
    doubtful = False
    surnames_only = (
        len(chunks) > 2
        and len(chunks) % 2 == 1
        and all(
            chunk.shape is _Shape.WORDS and len(chunk.words) == 1 and not is_given_name(chunk.words[0])
            for chunk in chunks
        )
    )
    rest = chunks[::-1]
    while rest:
        chunk = rest.pop()
        suffix = chunk.suffix
        if len(rest) > 1 and rest[-1].shape is _Shape.SUFFIX and chunk.shape is _Shape.WORDS and len(chunk.words) == 1:
            suffix = rest.pop().words[0]
        if chunk.shape is _Shape.ORGANISATION and not (rest and rest[-1].shape is _Shape.INITIALS):
            people.append(
                Person(
                    literal=_trim_organisation(re.sub(r"^(?:for|on behalf of) (?:the )?", "", " ".join(chunk.words)))
                )
            )
            continue
        if not surnames_only and rest and _takes_given_names(chunk, rest):
            given = rest.pop()
            words, suffix = given.words, suffix or given.suffix
            if given.shape is _Shape.INITIALS_FIRST and rest and rest[-1].shape is _Shape.INITIALS:
                # A comma is missing: "Smith, J. Jones, K."
                count = _initial_marks(words).index(False)
                rest.append(_Chunk(_Shape.WORDS, words[count:], glue=","))
                words = words[:count]
            family, given_names = chunk.words, words
            doubtful |= given.shape is _Shape.MIDDLE_INITIAL
        else:
            family, given_names = _split_one(chunk, family_first)
            doubtful |= _is_ambiguous(chunk, family_first) and not surnames_only
        if rest and rest[-1].shape is _Shape.SUFFIX:
            suffix = rest.pop().words[0]
        people.append(_person(family, given_names, suffix))
    return people, doubtful


def _takes_given_names(chunk: _Chunk, rest: list[_Chunk]) -> bool:
    """Whether `chunk` is a surname whose given names follow the comma."""
    after = rest[-1]
    if after.shape is _Shape.INITIALS:
        return chunk.shape is not _Shape.INITIALS
    if chunk.shape is not _Shape.WORDS or after.glue.strip() != "," or _CJK.match(chunk.words[0]):
        return False
    if after.shape in (_Shape.ORGANISATION, _Shape.SUFFIX):
        return False
    if len(rest) > 1 and rest[-2].shape is _Shape.INITIALS and after.shape is _Shape.WORDS:
        return False
    if sum(not _is_particle(word) for word in chunk.words) <= 1:
        return True
    if after.shape is _Shape.WORDS and sum(not _is_particle(word) for word in after.words) == 1:
        return True
    if after.shape is _Shape.INITIALS_FIRST or is_given_name(chunk.words[0]):
        return False
    in_capitals = chunk.words[-1].isupper() and not after.words[0].isupper()
    ends_group = len(rest) == 1 or rest[-2].glue.strip() != ","
    if after.shape is _Shape.INITIALS_LAST:
        return in_capitals or is_given_name(after.words[0])
    return in_capitals or (ends_group and after.shape is _Shape.WORDS and all(map(is_given_name, after.words[:2])))


def _split_one(chunk: _Chunk, family_first: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The family and given names of a name that has no comma."""
    words = chunk.words
    if chunk.shape is _Shape.INITIALS_LAST:
        at = _initial_marks(words).index(True)
        return words[:at], words[at:]
    if chunk.shape in (_Shape.INITIALS_FIRST, _Shape.MIDDLE_INITIAL):
        marks = _initial_marks(words)
        at = max(index for index, mark in enumerate(marks[:-1]) if mark) + 1
        while at < len(words) - 1 and is_given_name(words[at]):
            at += 1
        return words[at:], words[:at]
    if len(words) == 1 or chunk.shape is not _Shape.WORDS or _is_particle(words[0]) and not is_given_name(words[-1]):
        return words, ()
    capitals = [word.isupper() for word in words]
    if capitals[0] and not capitals[-1]:
        at = capitals.index(False)
        return words[:at], words[at:]
    if family_first and not is_given_name(words[0]):
        return words[:1], words[1:]
    at = next((index for index in range(1, len(words) - 1) if _is_particle(words[index])), len(words) - 1)
    if capitals[-1] and not capitals[0]:
        at = min(at, capitals.index(True))
    return words[at:], words[:at]


def _is_ambiguous(chunk: _Chunk, family_first: bool) -> bool:
    words = chunk.words
    if chunk.shape in (_Shape.INITIALS, _Shape.SUFFIX):
        return True
    if chunk.shape is _Shape.INITIALS_LAST:
        marks = _initial_marks(words)
        at = marks.index(True)
        return not all(mark or _is_particle(word) for mark, word in zip(marks[at:], words[at:], strict=True))
    if chunk.shape is _Shape.INITIALS_FIRST:
        return _initial_marks(words)[-1]
    if chunk.shape is not _Shape.WORDS or _CJK.match(words[0]):
        return False
    if len(words) == 1:
        return not words[0].isupper()
    # "Lambert Diane": the order may be the other way round.
    return not family_first and words[0].istitle() and is_given_name(words[-1]) and not is_given_name(words[0])


def _is_odd(person: Person) -> bool:
    if person.literal:
        return False
    name = f"{person.family} {person.given}"
    return (
        bool(_NOT_IN_NAMES.search(name))
        or person.family.count(" ") > 3
        or person.given.count(" ") > 4
        or person.family.islower()
    )


def _person(family: tuple[str, ...], given: tuple[str, ...], suffix: str) -> Person:
    if len(family) > 1 and _is_suffix(family[-1]):
        family, suffix = family[:-1], family[-1]
    if suffix.lower().rstrip(".") in ("filho", "neto", "júnior", "junior", "sobrinho"):
        # In Portuguese these are part of the surname.
        family, suffix = (*family, suffix), ""
    surname = " ".join(family).rstrip(".")
    if surname.isupper():
        if not given and not suffix:
            return Person(literal=surname)
        surname = _from_capitals(surname)
    return Person(surname, _given_text(given), suffix if suffix[:2].lower() in ("jr", "sr") else suffix.rstrip("."))


def _from_capitals(name: str) -> str:
    """Capitals are the style's doing, not the name's."""
    return re.sub(r"\bMc(\w)", lambda found: "Mc" + found[1].upper(), name.title())


@lru_cache(maxsize=4096)
def _given_text(words: tuple[str, ...]) -> str:
    parts = []
    for word in words:
        letters = word.rstrip(".")
        if _is_initials(word) and not (len(letters) > 2 and letters.isalpha() and is_given_name(letters)):
            # "JR" and "J-P" get their full stops, so that styles see each initial.
            dotted = re.sub(r"(?<=\w)\.?(?=[-‐‑–]|$)", ".", letters)
            parts.append(re.sub(r"(?<=[^\W\d_])(?=[^\W\d_])", ". ", dotted) if letters.isupper() else dotted)
        else:
            parts.append(_from_capitals(letters) if letters.isupper() else letters if word is words[-1] else word)
    return " ".join(parts)

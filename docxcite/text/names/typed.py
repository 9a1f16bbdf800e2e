"""Splitting a typed list of names into people and organisations."""

import re
from functools import lru_cache
from typing import NamedTuple

from docxcite.model import Person
from docxcite.text.lexicon import any_of
from docxcite.text.names.chunks import Chunk, Shape, chunks_of
from docxcite.text.names.division import divide_typed, is_chinese
from docxcite.text.names.given_names import with_full_stops
from docxcite.text.names.words import (
    ET_AL_WORDS,
    SURNAMES_FIRST,
    initial_marks,
    is_generation,
    is_given_name,
    is_initials,
    is_particle,
    is_suffix,
)


class Names(NamedTuple):
    people: tuple[Person, ...]
    et_al: bool = False
    doubtful: bool = False
    """The text could be split another way, or part of it does not look like a name."""


_ET_AL = re.compile(rf"[\[(]?(?:{ET_AL_WORDS}|等$|\betc\b|\bet a(?:1|ll)\b)\.?[\])]?")
_ELLIPSIS = re.compile(r"…|(?<![^\s,])\. ?\. ?\.|\.{3,4}")
_ROLE_WORD = any_of("editor", "translator")
_ROLE = re.compile(
    rf"[(\[] ?{_ROLE_WORD}[. ]*(?:[)\]]|$)|(?:(?<=[,.] )|(?<= )(?=[a-zа-я]|Hrsg|Hg|Eds)){_ROLE_WORD}[.:, ]*$"
)
_LEAD_IN = re.compile(
    rf"""^(?: (?:[Ii]n|En|Em|Dans|by) (?:\ ?:\ ?|\ (?=\S+\ ?\S)) | (?:and|und|&)\ )?  # a dash may stand before "and"
          (?: (?!(?:Ed|Red)\ [A-Z]|[A-Z]{{2}}\b) {_ROLE_WORD}[.:]*\ )?            # but "Ed Lund" and "Red Cross"
          (?:by\ )?""",
    re.VERBOSE,
)
_SURNAME = rf"(?!{any_of('surname_suffix')})[A-ZÀ-Þ][a-zß-ÿ]{{2,}}(?:-[A-ZÀ-Þ][a-zß-ÿ]+)?"
_USUAL_FORMS = [
    (re.compile(rf"({one}(?:{glue}{one})*)(,? et al)?[.,:]?"), re.compile(rf"({_SURNAME}),? ({initials})"))
    for initials, comma, glue in (
        (r"[A-Z]{1,3}\b", "", ", "),
        (r"[A-Z]\.(?: ?[A-Z]\.)*", ",", r"(?:[,;] |,? & |,? and |/ ?)"),
    )
    for one in [f"{_SURNAME}{comma} {initials}"]
]
_GLUED_INITIALS = re.compile(r"(?:[A-ZÀ-Þ][\w-]*[a-zß-ÿ][A-Z]{1,3}(?:, |\W*$)){2,}")  # from a PDF: NishaM, SugaO
_TWO_SURNAMES = re.compile(rf"({_SURNAME}) [ye] ({_SURNAME})\.?")
_CJK = re.compile("[\u2e80-\u9fff\uac00-\ud7af]")
_INITIAL_IN_SURNAME = re.compile(r"(?:^| )(?![vd])\w\. ")
_SENTENCE_IN_GIVEN_NAME = re.compile(r"\w{5}\. \w")
_ACRONYM_FIRST = re.compile(r"(?:[A-Z]{3,4}|UK|US|EU|UN) [A-Z][a-z]{2}")
_UNSPEAKABLE = re.compile(r"[B-DF-HJ-NP-TV-XZ]{3,}|[AEIOU]{3,}")
_DOMAIN = re.compile(r"[\w-]{2,}(?:\.[a-z]{2,})+[.,]?|(?i:gov\.[a-z]{2}[.,]?)")
_ENDS_IN_ABBREVIATION = re.compile(rf"(?:{any_of('organisation_suffix')}|\b\w\.\w)\.$")  # Inc., S.A.
_MOST_WORDS_IN_SURNAME = 4
_MOST_GIVEN_NAMES = 5
_NOT_IN_NAMES = re.compile(r"[\d:?!()\[\]“”„«»\"]")


@lru_cache(maxsize=2048)
def split_names(text: str, *, family_first: bool = False) -> Names:
    """`family_first` is for styles that write "Lambert Diane" with no comma."""
    text = " ".join(text.split())
    if usual := _in_a_usual_form(text):
        return usual
    if _DOMAIN.fullmatch(text):
        return Names((Person(literal=text.rstrip(".,")),))
    text, et_al = _without_markers(text)
    if _GLUED_INITIALS.fullmatch(text):
        text = re.sub(r"(?<=[a-zß-ÿ])(?=[A-Z]{1,3}\b)", " ", text)
    if (pair := _TWO_SURNAMES.fullmatch(text)) and not any(map(is_given_name, pair.groups())):
        return Names(tuple(map(Person, pair.groups())), et_al, doubtful=True)  # or one person: Ortega y Gasset
    chunks = chunks_of(text)
    if not chunks:
        return Names((), et_al)
    if _is_one_organisation(chunks):
        # In "Brasil. Ministério da Saúde" the second part may as well be the title.
        return Names((Person(literal=_trim_organisation(text)),), et_al, re.search(r"\w{5}\. \w", text) is not None)
    if _reads_as_a_phrase(chunks):
        return Names((Person(literal=_trim_organisation(text)),), et_al, doubtful=True)
    people, doubtful = _people(chunks, family_first)
    return Names(tuple(people), et_al, doubtful or any(map(_is_odd, people)))


def _in_a_usual_form(text: str) -> Names | None:
    """A short cut for "Smith JR, Lee A" and "Smith, J. R., & Lee, A.", which are most of what people type."""
    for whole, one in _USUAL_FORMS:
        if found := whole.fullmatch(text):
            pairs = one.findall(found[1])
            return Names(
                tuple(Person(family, _given_text(tuple(given.split()))) for family, given in pairs), bool(found[2])
            )
    return None


def _without_markers(text: str) -> tuple[str, bool]:
    if text.startswith(("(", "[")) and not re.search(r"[)\]].*\w", text):
        text = text[1:]
    if (core := text.rstrip(" .,;:")).endswith((")", "]")) and "(" not in core and "[" not in core:
        text = core[:-1]
    text, cut_short = _ET_AL.subn(",", text)
    if "…" in text or ".." in text or ". ." in text:
        text, gaps = _ELLIPSIS.subn(",", text)
        cut_short += gaps
    text = _LEAD_IN.sub("", _ROLE.sub(",", text.strip(" ,;:")))
    return text.lstrip(" ,;:.-–—/").rstrip(" ,;:(-–—/"), bool(cut_short)


def _is_one_organisation(chunks: list[Chunk]) -> bool:
    if len(chunks) == 1:
        words = chunks[0].words
        if _begins_with_an_acronym(words):
            return True
        if chunks[0].shape is Shape.WORDS and not _CJK.match(words[0]):
            return len(words) == 1 or (len(words) > 4 and not any(map(is_particle, words))) or words[-1][0] in "(["
        if chunks[0].shape is Shape.INITIALS_FIRST and _ACRONYM_FIRST.match(" ".join(words)):
            return True
        return chunks[0].shape is Shape.ORGANISATION or chunks[0].shape is Shape.INITIALS
    # "Ministry of Health, Labour and Welfare"
    return (
        chunks[0].shape is Shape.ORGANISATION
        and all(chunk.shape in (Shape.WORDS, Shape.ORGANISATION) and ";" not in chunk.glue for chunk in chunks)
        and not any(is_given_name(chunk.words[0]) for chunk in chunks[1:])
        and not any(chunk.shape is Shape.ORGANISATION and chunk.glue.strip() in "&/" for chunk in chunks[1:])
    )


def _begins_with_an_acronym(words: tuple[str, ...]) -> bool:
    """So do "NHS UK" and "IEEE Xplore", whose first words no one could say as a surname, unlike "ROUX Maël"."""
    return len(words) > 1 and _UNSPEAKABLE.fullmatch(words[0]) is not None and "." not in words[1].rstrip(".")


def _reads_as_a_phrase(chunks: list[Chunk]) -> bool:
    """Such as "Environment and Climate Change Canada": no comma, initial or known given name anywhere."""
    words = [word for chunk in chunks for word in chunk.words]
    return (
        all(chunk.shape is Shape.WORDS and not set(chunk.glue) & set(",;/，、") for chunk in chunks)
        and len(words) > 3
        and any(sum(not is_particle(word) for word in chunk.words) > 2 for chunk in chunks)
        and not any(is_given_name(word) or word in SURNAMES_FIRST for word in words)
    )


def _trim_organisation(text: str) -> str:
    text = text.strip(" ,;:")
    return text if _ENDS_IN_ABBREVIATION.search(text) else text.rstrip(". ")


def _people(chunks: list[Chunk], family_first: bool) -> tuple[list[Person], bool]:
    people: list[Person] = []
    doubtful = False
    surnames_only = (
        len(chunks) > 2
        and len(chunks) % 2 == 1
        and all(
            chunk.shape is Shape.WORDS and len(chunk.words) == 1 and not is_given_name(chunk.words[0])
            for chunk in chunks
        )
    )
    # Among names like "Smith JR", a comma always ends a name and the surname always comes first.
    undotted = sum(chunk.shape is Shape.INITIALS_LAST and chunk.words[-1].isalpha() for chunk in chunks)
    medline = undotted * 2 > len(chunks) - (chunks[0].shape is not Shape.WORDS) and all(
        chunk.shape is not Shape.INITIALS for chunk in chunks
    )
    chinese = sum(map(is_chinese, chunks)) * 2 >= len(chunks) > 2
    family_first = family_first or sum(map(_order_shown, chunks)) > 1
    rest = chunks[::-1]
    while rest:
        chunk = rest.pop()
        suffix = chunk.suffix
        if len(rest) > 1 and rest[-1].shape is Shape.SUFFIX and chunk.shape is Shape.WORDS and len(chunk.words) == 1:
            suffix = rest.pop().words[0]
        if chunk.shape is Shape.ORGANISATION and not (rest and rest[-1].shape is Shape.INITIALS):
            people.append(
                Person(
                    literal=_trim_organisation(re.sub(r"^(?:for|on behalf of) (?:the )?", "", " ".join(chunk.words)))
                )
            )
            continue
        if medline and chunk.shape in (Shape.WORDS, Shape.MIDDLE_INITIAL):
            marks = initial_marks(chunk.words)
            at = marks.index(True) if any(marks) else max(len(chunk.words) - 1, 1)
            family, given_names = chunk.words[:at], chunk.words[at:]
            doubtful |= not given_names or any(len(word) > 2 and not word.isupper() for word in given_names)
        elif not surnames_only and rest and _takes_given_names(chunk, rest):
            given = rest.pop()
            words, suffix = given.words, suffix or given.suffix
            if given.shape is Shape.INITIALS_FIRST and _ends_in_initials(rest):
                # A comma is missing: "Smith, J. Jones, K."
                count = initial_marks(words).index(False)
                rest.append(Chunk(Shape.WORDS, words[count:], glue=","))
                words = words[:count]
            family, given_names = chunk.words, words
            doubtful |= given.shape is Shape.MIDDLE_INITIAL
        else:
            family, given_names = divide_typed(chunk, family_first or chinese)
            doubtful |= not surnames_only and _is_ambiguous(chunk, order_is_known=family_first or bool(people))
        if rest and rest[-1].shape is Shape.SUFFIX:
            suffix = rest.pop().words[0]
        people.append(_person(family, given_names, suffix))
    return people, doubtful


def _order_shown(chunk: Chunk) -> int:
    """1 for "Wrona Szymon", where only the second word is a given name, -1 for "Szymon Wrona", and else 0."""
    if chunk.shape is not Shape.WORDS or len(chunk.words) != 2:
        return 0
    return is_given_name(chunk.words[1]) - is_given_name(chunk.words[0])


def _ends_in_initials(rest: list[Chunk]) -> bool:
    """Whether initials are left over at the end of a run of chunks like "J. Jones"."""
    following = (chunk.shape for chunk in reversed(rest) if chunk.shape is not Shape.INITIALS_FIRST)
    return next(following, None) is Shape.INITIALS


def _takes_given_names(chunk: Chunk, rest: list[Chunk]) -> bool:
    """Whether `chunk` is a surname whose given names follow the comma."""
    after = rest[-1]
    if after.shape is Shape.INITIALS:
        is_one_letter = len(chunk.words) == 1 and after.words[-1].endswith(".")  # V, S.
        return chunk.shape is not Shape.INITIALS or (
            chunk.words[0].isalpha() and (len(chunk.words[0]) > 1 or is_one_letter)
        )
    if chunk.shape is not Shape.WORDS or after.glue.strip() != "," or _CJK.match(chunk.words[0]):
        return False
    if after.shape in (Shape.ORGANISATION, Shape.SUFFIX):
        return False
    if len(rest) > 1 and rest[-2].shape is Shape.INITIALS and after.shape is Shape.WORDS:
        return False
    if sum(not is_particle(word) for word in chunk.words) <= 1:
        return True
    if after.shape is Shape.WORDS and sum(not is_particle(word) for word in after.words) == 1:
        return True
    if after.shape is Shape.INITIALS_FIRST or is_given_name(chunk.words[0]):
        return False
    in_capitals = chunk.words[-1].isupper() and not after.words[0].isupper()
    ends_group = len(rest) == 1 or rest[-2].glue.strip() != ","
    if after.shape is Shape.INITIALS_LAST:
        return in_capitals or is_given_name(after.words[0])
    return in_capitals or (ends_group and after.shape is Shape.WORDS and all(map(is_given_name, after.words[:2])))


def _is_ambiguous(chunk: Chunk, *, order_is_known: bool) -> bool:
    words = chunk.words
    if chunk.shape in (Shape.INITIALS, Shape.SUFFIX):
        return True
    if chunk.shape is Shape.INITIALS_LAST:
        marks = initial_marks(words)
        at = marks.index(True)
        return not all(mark or is_particle(word) for mark, word in zip(marks[at:], words[at:], strict=True))
    if chunk.shape is Shape.INITIALS_FIRST:
        return initial_marks(words)[-1]
    if chunk.shape is not Shape.WORDS or _CJK.match(words[0]):
        return False
    if len(words) == 1:
        return not words[0].isupper()
    # "Lambert Diane": the order may be the other way round.
    return not order_is_known and words[0].istitle() and is_given_name(words[-1]) and not is_given_name(words[0])


def _is_odd(person: Person) -> bool:
    if person.literal:
        return False
    name = f"{person.family} {person.given}"
    return (
        bool(_NOT_IN_NAMES.search(name))
        or person.family.count(" ") >= _MOST_WORDS_IN_SURNAME
        or person.given.count(" ") >= _MOST_GIVEN_NAMES
        or person.family.islower()
        or bool(_INITIAL_IN_SURNAME.search(person.family) or _SENTENCE_IN_GIVEN_NAME.search(person.given))
    )


def _person(family: tuple[str, ...], given: tuple[str, ...], suffix: str) -> Person:
    if len(family) > 1 and is_suffix(family[-1]):
        family, suffix = family[:-1], family[-1]
    if suffix and not is_generation(suffix):  # Silva Filho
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
        if is_initials(word) and not (len(letters) > 2 and letters.isalpha() and is_given_name(letters)):
            parts.append(with_full_stops(word))
        else:
            parts.append(_from_capitals(letters) if letters.isupper() else letters if word is words[-1] else word)
    return " ".join(parts)

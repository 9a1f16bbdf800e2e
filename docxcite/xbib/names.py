"""The field actions on one name, written in any of BibTeX's three ways."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from docxcite.text.lexicon import word_set
from docxcite.xbib.tex import OPAQUE, Letters, split, view_of

_AND = re.compile(r"((?<!\s)\s++and\s+)", re.IGNORECASE)
_COMMA = re.compile(r"((?:(?<!\s)\s++)?,\s*)")
# Nearly every name has this form, and needs no search for commands and braces.
_WORDS = r"""(?:[\w.'-]++|\{\\[`'^"=.]\w\}| (?=\w))++"""
_FAMILY_AND_GIVEN = re.compile(rf"(?! )({_WORDS}), (?! )({_WORDS})")
_SPACE = re.compile(r"([\s~]+)")
_GIVEN_NAME = re.compile(r"[^\s~.-]+\.?")
_INITIALS = re.compile(r"(?:[^\W\d_]\.?-?){1,3}")
_SPACED_WORD = re.compile(r"[^\s~,.]+")
_LETTERS = re.compile(r"\w+")


class Name(NamedTuple):
    family: str
    given: str = ""
    suffix: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.suffix, self.given)))


def each_name(text: str, edit: Callable[[str], str]) -> str:
    """Edit the names in a list, leaving "others" and the line breaks between them."""
    parts = split(text, _AND)
    parts[::2] = [part if part.strip() in ("", "others") else edit(part.strip()) for part in parts[::2]]
    return "".join(parts)


@lru_cache(maxsize=16)  # each action on a name splits it anew
def split_name(text: str) -> Name:
    """What is not one person's name comes back whole, as the family name."""
    if (usual := _FAMILY_AND_GIVEN.fullmatch(text)) and not _is_suffix(usual[2]):
        return Name(usual[1], usual[2])
    parts = split(text, _COMMA)[::2]
    if len(parts) == 1:
        return _without_commas(text)
    if len(parts) > 3 or not all(parts):
        return Name(text)
    if len(parts) == 3:
        if _is_suffix(parts[1]):
            return Name(parts[0], parts[2], parts[1])
        return Name(*parts) if _is_suffix(parts[2]) else Name(text)
    if _is_suffix(parts[1]) and not _are_initials(parts[1]):
        return _without_commas(parts[0])._replace(suffix=parts[1])
    return Name(*parts)


def flip_name(text: str) -> str:
    """The surname first. It never flips back, so that a second run changes nothing."""
    name = split_name(text)
    if "." in name.family and _are_initials(name.family) and name.given and not _are_initials(name.given):
        name = Name(name.given, name.family, name.suffix)
    return str(name) if name.given else text


def abbreviate_name(text: str) -> str:
    """Given names become initials, in the place where they stand."""
    name = split_name(text)
    if not name.given:
        return text
    words, in_capitals = split(name.given, _SPACE)[::2], name.family.isupper()
    initials = " ".join([_initials(word, in_capitals) for word in words])
    if text.startswith(name.given) and not text.startswith(name.family + ","):
        return initials + text[len(name.given) :]
    return str(Name(name.family, initials, name.suffix))


def capitalize_name(text: str) -> str:
    """Mends "SMITH" and "smith", and leaves "McCoy", "van der" and the initials "JA"."""
    letters = Letters(text)
    view = letters.view
    surname_end = view.find(",")
    # Ming-chih and L[eslie] are spelt as they are meant to be.
    plain = (found for found in _SPACED_WORD.finditer(view) if found[0].islower() or found[0].isupper())
    for word in (word for found in plain for word in _LETTERS.finditer(view, *found.span())):
        start, end = word.span()
        typed = word[0]
        joins = typed in word_set("particle") or (typed in ("y", "i", "e") and view[end : end + 1].isspace())
        if joins or OPAQUE in view[max(start - 1, 0) : end + 1]:
            continue
        if typed.isupper() and (len(typed) > 3 or end <= surname_end) and typed != view and not _is_suffix(typed):
            letters.recase(start + 1, end, upper=False)
        elif typed.islower() and (len(typed) > 1 or view[end : end + 1] not in ("'", "’")):
            letters.recase(start, start + 1, upper=True)
    return str(letters)


def _without_commas(text: str) -> Name:
    words = [word for word in split(text, _SPACE)[::2] if word]
    suffix = words.pop() if len(words) > 2 and _is_suffix(words[-1]) else ""
    if len(words) < 2 or _is_organisation(words):
        return Name(text)
    # "Smith JA", as medical styles have it
    initials = next((at for at in range(1, len(words)) if all(map(_are_initials, words[at:]))), 0)
    if initials and not _are_initials(words[0]) and not words[0].isupper():
        return Name(" ".join(words[:initials]), " ".join(words[initials:]), suffix)
    lower = [view_of(word)[0].islower() for word in words]
    if all(lower):
        lower = [word in word_set("particle") for word in words]
    surname = next((at for at in range(len(words) - 1) if lower[at]), len(words) - 1)
    return Name(" ".join(words[surname:]), " ".join(words[:surname]), suffix) if surname else Name(text)


def _is_organisation(words: list[str]) -> bool:
    """A body whose name lacks the braces that it should have. One such word may be a surname: Mary Bank."""
    telling = sum(word.lower().rstrip(".") in word_set("organisation") for word in words)
    return telling >= 2 or (telling == 1 and len(words[-1]) > 6 and words[-1].lower() in word_set("organisation"))


def _is_suffix(word: str) -> bool:
    return word.lower().rstrip(".") in ("jr", "sr", "jnr", "ii", "iii", "iv")


@lru_cache(maxsize=4096)
def _are_initials(word: str) -> bool:
    view = view_of(word).replace(" ", "")
    return view.isupper() and bool(_INITIALS.fullmatch(view))


@lru_cache(maxsize=4096)
def _initials(word: str, in_capitals: bool) -> str:
    """Jean-Paul gives J.-P., and JA gives J. A."""
    letters = Letters(word)
    view = letters.view
    if view in word_set("particle") or OPAQUE in view or not (view[:1].isupper() or view[:1].islower()):
        return word
    # Beside a surname in capitals, "IAN" is a name.
    if view.isupper() and view.isalpha() and len(view) <= (2 if in_capitals else 3):
        return " ".join(f"{unit}." for unit in letters.units)
    initials = ""
    for part in _GIVEN_NAME.finditer(view):
        joint = "-" if view[: part.start()].endswith("-") else " " if initials else ""
        # "Th." and "Yu." are already short.
        short = part[0].endswith(".") and len(part[0]) <= 3
        initials += joint + (letters.text(*part.span()) if short else letters.units[part.start()] + ".")
    return initials

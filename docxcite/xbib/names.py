"""The field actions on one name, written in any of BibTeX's three ways."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from docxcite.formats.bibtex.people import cut_et_al, plain_word
from docxcite.text.names import Markup, is_generation, is_initials, is_particle, is_run_of_initials, is_suffix, parts_of
from docxcite.xbib.tex import OPAQUE, Letters, split, view_of

_AND = re.compile(r"((?<!\s)\s++and\s+)", re.IGNORECASE)
_COMMA = re.compile(r"((?:(?<!\s)\s++)?,\s*)")
# Nearly every name has this form, and needs no search for commands and braces.
_WORDS = r"""(?:[\w.'-]++|\{\\[`'^"=.]\w\}| (?=\w))++"""
_FAMILY_AND_GIVEN = re.compile(rf"(?! )({_WORDS}), (?! )({_WORDS})")
_SPACE = re.compile(r"([\s~]+)")
_GIVEN_NAME = re.compile(r"[^\s~.-]+\.?")
_SPACED_WORD = re.compile(r"[^\s~,.]+")
_LETTERS = re.compile(r"\w+")
_MARKUP = Markup(lambda text: [word for word in split(text, _SPACE)[::2] if word], plain_word, suffix_first=True)


class Name(NamedTuple):
    family: str
    given: str = ""
    suffix: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.suffix, self.given)))


def each_name(text: str, edit: Callable[[str], str]) -> str:
    """Edit the names in a list, leaving "others" and the line breaks between them."""
    listed, et_al = cut_et_al(text)
    parts = split(listed, _AND)
    parts[::2] = [part if part.strip() in ("", "others") else edit(part.strip()) for part in parts[::2]]
    return "".join(parts) + et_al


@lru_cache(maxsize=16)  # each action on a name splits it anew
def split_name(text: str) -> Name:
    """What is not one person's name comes back whole, as the family name."""
    if (usual := _FAMILY_AND_GIVEN.fullmatch(text)) and not is_generation(usual[2]):
        return Name(usual[1], usual[2])
    pieces = split(text, _COMMA)[::2]
    if not all(pieces):
        return Name(text)
    family, given, suffix, *_ = parts_of(pieces, _MARKUP)
    is_one_person = given and (not suffix or is_suffix(plain_word(suffix).lower()))
    return Name(family, given, suffix) if is_one_person else Name(text)


def flip_name(text: str) -> str:
    """The surname first. It never flips back, so that a second run changes nothing."""
    name = split_name(text)
    if "." in name.family and _are_initials(name.family) and name.given and not _are_initials(name.given):  # J., Berg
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
        joins = (typed.islower() and is_particle(typed)) or (typed in ("y", "i", "e") and view[end : end + 1].isspace())
        if joins or OPAQUE in view[max(start - 1, 0) : end + 1]:
            continue
        is_a_name = end <= surname_end or not is_run_of_initials(typed)
        if typed.isupper() and is_a_name and typed != view and not is_generation(typed.lower()):
            letters.recase(start + 1, end, upper=False)
        elif typed.islower() and (len(typed) > 1 or view[end : end + 1] not in ("'", "’")):
            letters.recase(start, start + 1, upper=True)
    return str(letters)


def _are_initials(text: str) -> bool:
    return view_of(text).isupper() and all(map(is_initials, view_of(text).split()))


@lru_cache(maxsize=4096)
def _initials(word: str, in_capitals: bool) -> str:
    """Jean-Paul gives J.-P., and JA gives J. A."""
    letters = Letters(word)
    view = letters.view
    is_no_given_name = (view.islower() and is_particle(view)) or (is_generation(view) and not is_initials(view))
    if is_no_given_name or OPAQUE in view or not (view[:1].isupper() or view[:1].islower()):
        return word
    if is_run_of_initials(view, among_names=in_capitals):
        return " ".join(f"{unit}." for unit in letters.units)
    initials = ""
    for part in _GIVEN_NAME.finditer(view):
        joint = "-" if view[: part.start()].endswith("-") else " " if initials else ""
        # "Th." and "Yu." are already short.
        short = part[0].endswith(".") and len(part[0]) <= 3
        initials += joint + (letters.text(*part.span()) if short else letters.units[part.start()] + ".")
    return initials

"""BibTeX's lists of names."""

import functools
import re
from collections.abc import Iterable

from docxcite.formats.bibtex.latex import to_latex, to_unicode
from docxcite.formats.bibtex.syntax import is_balanced
from docxcite.model import Person
from docxcite.text import names

_AND = re.compile(" (?:and|AND|And) ")
_PLAIN_NAME = re.compile(r"(\w+), ([\w. ]+)")
_COMMA = re.compile(",")
_SPACE = re.compile(r" |(?<!\\)~")
_ET_AL_WORDS = rf"(?:{names.ET_AL_WORDS}|et~al)\.?"
_ET_AL = re.compile(
    rf"(?:,?(?<!\s)\s+(?:and\s+)?|\A)(?:{_ET_AL_WORDS}|\{{{_ET_AL_WORDS}\}})\s*\Z"  # Lee et al., Lee and {et al.}
    r"|(?:\A|\s+and\s+)others\Z"
)
_LONGEST_ET_AL = 40  # with the "and" and the spaces before it
_NEEDS_BRACES = re.compile(rf",|=|(?:^| )(?:(?i:and|others)(?: |$)|{_ET_AL_WORDS}$)")


def split_people(latex: str) -> tuple[tuple[Person, ...], bool]:
    """The people, and whether the list ends in "others"."""
    listed, et_al = cut_et_al(" ".join(latex.split()))
    return tuple(filter(None, map(_person, _split(_AND, listed)))), bool(et_al)


def cut_et_al(latex: str) -> tuple[str, str]:
    """The names, and the " and others" or ", et al." after them."""
    tail = max(len(latex) - _LONGEST_ET_AL, 0)
    found = _ET_AL.search(latex, tail) if names.may_end_in_et_al(latex[tail:]) else None
    return (latex[: found.start()], found[0]) if found else (latex, "")


def _split(separator: re.Pattern[str], text: str) -> list[str]:
    """At the separators that are outside braces."""
    if "{" not in text:
        return separator.split(text)
    parts, start, counted, depth = [], 0, 0, 0
    for found in separator.finditer(text):
        at = found.start()
        depth, counted = depth + text.count("{", counted, at) - text.count("}", counted, at), at
        if not depth:
            parts.append(text[start:at])
            start = found.end()
    return [*parts, text[start:]]


@functools.lru_cache(maxsize=2**15)
def _person(latex: str) -> Person | None:
    if plain := _PLAIN_NAME.fullmatch(latex):
        return Person(plain[1], plain[2])
    latex = latex.strip(", ")
    pieces = _split(_COMMA, latex)
    if not (whole := to_unicode(latex).strip(", ")):
        return None
    if "=" in latex and len(pieces) > 1 and (person := _from_named_parts(list(map(to_unicode, pieces)))):
        return person
    if _is_braced(latex):
        return Person(literal=to_unicode(latex))
    person = names.parts_of([piece.strip() for piece in pieces], _MARKUP).person(to_unicode)
    return person if person.surname else Person(literal=whole)


def _from_named_parts(texts: list[str]) -> Person | None:
    """BibLaTeX's "family=Berg, given=Ann, prefix=van"."""
    named = {name.strip(): value.strip() for name, _, value in (text.partition("=") for text in texts)}
    family = f"{named.get('prefix', '')} {named.get('family', '')}".strip()
    is_named = family and all("=" in text for text in texts)
    return Person(family, named.get("given", ""), named.get("suffix", "")) if is_named else None


def _is_braced(latex: str) -> bool:
    return latex.startswith("{") and latex.endswith("}") and is_balanced(latex[1:-1])


@functools.lru_cache(maxsize=4096)
def plain_word(latex: str) -> str:
    """A word as the rules for names should see it. Its braces keep "Ann {ROY}" from ending in initials."""
    text = to_unicode(latex)
    is_shielded = _is_braced(latex) and latex[1] != "\\" and text.isupper() and len(text.strip(".")) > 1
    return f"{{{text}}}" if is_shielded and not names.is_suffix(text) else text


def _words(latex: str) -> list[str]:
    return [word for word in _split(_SPACE, latex) if plain_word(word)]


_MARKUP = names.Markup(_words, plain_word, suffix_first=True)


def join_people(people: Iterable[Person], cut_short: bool, *, accents: bool) -> str:
    written = [_name(person, accents) for person in people]
    return " and ".join([*written, "others"] if cut_short else written)


def _name(person: Person, accents: bool) -> str:
    if person.literal or (" " in person.family and not (person.given or person.suffix)):
        return f"{{{to_latex(person.surname, accents=accents)}}}"
    parts = [to_latex(part, accents=accents) for part in (person.family, person.suffix, person.given)]
    family, suffix, given = (f"{{{part}}}" if _NEEDS_BRACES.search(part) else part for part in parts)
    return f"{family}, {suffix}, {given or '{}'}" if suffix else f"{family}, {given}" if given else family

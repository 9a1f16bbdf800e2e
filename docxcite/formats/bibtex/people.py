"""BibTeX's lists of names."""

import functools
import re
from collections.abc import Iterable
from dataclasses import replace

from docxcite.formats.bibtex.latex import to_latex, to_unicode
from docxcite.formats.bibtex.syntax import is_balanced
from docxcite.model import Person
from docxcite.text.names import lines as names

_AND = re.compile(" (?:and|AND|And) ")
_PLAIN_NAME = re.compile(r"(\w+), ([\w. ]+)")
_COMMA = re.compile(",")
_SPACE = re.compile(r" |(?<!\\)~")
_ET_AL = re.compile(r",? (?:and others|(?:and )?\{?et[ ~]al\.?\}?)\Z|\Aothers\Z")
_NEEDS_BRACES = re.compile(r"(?i),|=|(?:^| )(?:and|others|et al\.?)(?: |$)")


def split_people(latex: str) -> tuple[tuple[Person, ...], bool]:
    """The people, and whether the list ends in "others"."""
    text, cut_short = " ".join(latex.split()), 0
    if text.endswith(("others", "al.", "al", "}")):
        text, cut_short = _ET_AL.subn("", text)
    return tuple(filter(None, map(_person, _split(_AND, text)))), bool(cut_short)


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
    parts = _split(_COMMA, latex)
    if len(parts) == 1:
        return _given_name_first(latex)
    texts = [to_unicode(part) for part in parts]
    # BibTeX would take the "Jr." of "Martin Luther King, Jr." for the given name.
    if len(parts) == 2 and names.SUFFIX.fullmatch(texts[1]) and (person := _given_name_first(parts[0])):
        return replace(person, suffix=texts[1]) if person.given else Person(*texts)
    if "=" in latex and all("=" in text for text in texts):  # BibLaTeX's "family=Berg, given=Ann, prefix=van"
        named = {name.strip(): value.strip() for name, _, value in (text.partition("=") for text in texts)}
        family = f"{named.get('prefix', '')} {named.get('family', '')}".strip()
        texts = [family, named.get("suffix", ""), named.get("given", "")] if family else texts
    family, *between, given = texts
    suffix = ", ".join(between)
    if suffix and names.SUFFIX.fullmatch(given) and not names.SUFFIX.fullmatch(suffix):
        given, suffix = suffix, given
    if not family:
        return Person(literal=whole) if (whole := to_unicode(latex).strip(", ")) else None
    return Person(family, given, suffix)


def _given_name_first(latex: str) -> Person | None:
    words = [word for word in _split(_SPACE, latex) if to_unicode(word)]
    texts = [to_unicode(word) for word in words]
    if len(words) < 2:
        is_braced = latex.startswith("{") and latex.endswith("}") and is_balanced(latex[1:-1])
        return None if not words else Person(literal=texts[0]) if is_braced else Person(texts[0])
    suffix = texts.pop() if len(texts) > 2 and names.SUFFIX.fullmatch(texts[-1]) else ""
    family = next((index for index, text in enumerate(texts) if text[0].islower()), len(texts) - 1)
    return Person(" ".join(texts[family:]), " ".join(texts[:family]), suffix)


def join_people(people: Iterable[Person], cut_short: bool, *, accents: bool) -> str:
    written = [_name(person, accents) for person in people]
    return " and ".join([*written, "others"] if cut_short else written)


def _name(person: Person, accents: bool) -> str:
    if person.literal or (" " in person.family and not (person.given or person.suffix)):
        return f"{{{to_latex(person.surname, accents=accents)}}}"
    parts = [to_latex(part, accents=accents) for part in (person.family, person.suffix, person.given)]
    family, suffix, given = (f"{{{part}}}" if _NEEDS_BRACES.search(part) else part for part in parts)
    return f"{family}, {suffix}, {given or '{}'}" if suffix else f"{family}, {given}" if given else family

"""Bodies and sites that the text calls by a shorter name than the list does."""

import re
from collections.abc import Iterable

from docxcite.model import Reference
from docxcite.text.spelling import bare
from docxcite.word.citations import CitedWork
from docxcite.word.citations.vocabulary import ARTICLES, JOINERS
from docxcite.word.citations.words import Role, cut, has, joined, names_in

_ADJECTIVE = re.compile(r"(\w{4,})[ie]an")  # a Vygotskian (1978) view
_TELLING_LETTERS = 4


def is_short_form(item: CitedWork, reference: Reference) -> bool:
    """ "Health Ministry", "MoH" or "MOHW" for the Ministry of Health and Welfare, or "YouGov" for YouGov.co.uk.

    The long name may be the citation's, too. The caller compares the years.
    """
    words = cut(item.author)
    people = reference.creators
    adjective = _ADJECTIVE.fullmatch(item.author)
    if adjective and len(people) == 1 and people[0].surname.rstrip("aeiouy") == adjective[1]:
        return True
    if has(words, Role.ET_AL) or len(people) > 1 or (people and people[0].given) or not names_in(words):
        return False
    title = cut(reference.text_of("title"))[:1]
    if len(words) == 1 and title and title[0].text == item.author and item.author.isupper():  # the PMBOK Guide
        return True
    names = [people[0].surname] if people else [reference.text_of(field) for field in ("publisher", "container-title")]
    cited = [item.author, *(word.text for word in words[:1] if word.text.isupper())]  # the NICE Guidelines
    return any(_shortens(short, name) or _shortens(name, short) for short in cited for name in names if name)


def _shortens(short: str, long: str) -> bool:
    few, many = _main_words(short), _main_words(long)
    if not few or not many:
        return False
    if set(few) < set(many) or (len(few) > 1 and set(few) == set(many)):
        return len("".join(few)) >= _TELLING_LETTERS or short.isupper()
    if len(few) == len(many) == 1:
        return len(few[0]) >= _TELLING_LETTERS and many[0].removeprefix(few[0]) in ("com", "org", "couk", "net", "gov")
    is_acronym = len(few) == 1 and sum(map(str.isupper, short)) > 1 and len(many) > 1
    return is_acronym and _in_order(bare(short), joined(word._replace(key=word.key[:1]) for word in cut(long)))


def _main_words(name: str) -> list[str]:
    return [word.key for word in names_in(cut(name)) if word.key not in JOINERS and word.key not in ARTICLES]


def _in_order(letters: str, among: Iterable[str]) -> bool:
    remaining = iter(among)
    return all(letter in remaining for letter in letters)

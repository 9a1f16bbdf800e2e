"""The `rename_key` and `generate_keys` actions."""

import itertools
import re
import string
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from docxcite.formats.bibtex.layout import ROLES
from docxcite.model import Person, Reference
from docxcite.text.keys import key_stem
from docxcite.text.spelling import bare
from docxcite.xbib.work import Work

_NAMING = frozenset({*ROLES, "year", "date"})
_ARTICLE = re.compile(r"^(?:the|an?) (?=\w)", re.IGNORECASE)


def generated_keys(works: Sequence[Work], taken: Collection[str] = ()) -> dict[Work, str]:
    """The new key of each work that needs one. A key that already has the right form stays, with its letter."""
    stems = {work: key_for(work.reference(_NAMING)) or key_for(work.reference(), by_title=True) for work in works}
    used = {key.lower() for key in taken} | {work.key.lower() for work, stem in stems.items() if not stem}
    waiting = []
    for work, stem in stems.items():
        if (
            stem
            and work.key not in used
            and re.fullmatch("[a-z]{0,3}", work.key[len(stem) :])
            and work.key.startswith(stem)
        ):
            used.add(work.key)
        elif stem:
            waiting.append(work)
    endings: dict[str, Iterator[str]] = defaultdict(_endings)
    keys = {}
    for work in waiting:
        stem = stems[work]
        keys[work] = next(key for ending in endings[stem] if (key := stem + ending) not in used)
        used.add(keys[work])
    return keys


def key_for(reference: Reference, by_title: bool = False) -> str:
    """Such as okafor-2014, okafor-lind-2014 or okafor-etal-2014, or nothing when there is nothing to go by."""
    people = reference.creators
    if not people and not (by_title and "title" in reference.fields):
        return ""
    names = [_surname(person) for person in people[:2]] or [_title_word(reference)]
    if len(people) > 2 or any(reference.names.get(role) is people for role in reference.et_al):
        names[1:] = ["etal"]
    return "-".join([*names, str(reference.issued.year)] if reference.issued.year else names)


def set_keys(works: Sequence[Work], keys: Mapping[Work, str]) -> None:
    """Give some works new keys, and point the crossrefs of all at them."""
    holders = {work.key.lower(): work for work in reversed(works)}
    changes = {old: keys[work] for old, work in holders.items() if work in keys and old}
    for work, key in keys.items():
        work.key = key
    point_links(works, changes)


def point_links(works: Sequence[Work], changes: Mapping[str, str]) -> None:
    """`changes` has the old keys in lower case, since BibTeX follows a crossref in any case."""
    for work in works if changes else ():
        if own := {key: changes[key.lower()] for key in work.mentions() if key.lower() in changes}:
            work.relink(own)


def repeated_keys(works: Sequence[Work]) -> set[str]:
    return {key for key, count in Counter(work.key.lower() for work in works).items() if key and count > 1}


def _surname(person: Person) -> str:
    """In ASCII where the script has a spelling in it."""
    if person.surname.isascii() and person.surname.isalpha():
        return person.surname[:40].lower()
    stem = key_stem(Reference(names={"author": (person,)}))
    return (bare(person.surname) or stem if stem == "ref" else stem)[:40]


def _title_word(reference: Reference) -> str:
    return key_stem(reference.with_field("title", _ARTICLE.sub("", reference.fields["title"])))


def _endings() -> Iterator[str]:
    for length in itertools.count():
        yield from map("".join, itertools.product(string.ascii_lowercase, repeat=length))

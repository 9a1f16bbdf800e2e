"""The `rename_key` and `generate_keys` actions."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from docxcite.formats.bibtex.layout import ROLES
from docxcite.model import Reference
from docxcite.text.keys import KeysInUse, lettered, name_stem, title_stem
from docxcite.xbib.work import EditableWork

_NAMING = frozenset({*ROLES, "year", "date"})
_ARTICLE = re.compile(r"^(?:the|an?) (?=\w)", re.IGNORECASE)
_LETTERS = re.compile("[a-z]{0,3}")
_LONGEST_NAME = 40


def generated_keys(works: Sequence[EditableWork], taken: Collection[str] = ()) -> dict[EditableWork, str]:
    """The new key of each work that needs one. A key that already has the right form stays, with its letter."""
    stems = {work: key_for(work.reference(_NAMING)) or key_for(work.reference(), by_title=True) for work in works}
    in_use = KeysInUse([*taken, *(work.key for work, stem in stems.items() if not stem)], lettered)
    waiting = [work for work, stem in stems.items() if stem and not (_fits(work.key, stem) and in_use.claim(work.key))]
    return {work: in_use.claim_like(stems[work]) for work in waiting}


def _fits(key: str, stem: str) -> bool:
    """So does "king-2020b" the stem "king-2020"."""
    return key.startswith(stem) and _LETTERS.fullmatch(key, len(stem)) is not None


def key_for(reference: Reference, by_title: bool = False) -> str:
    """Such as okafor-2014, okafor-lind-2014 or okafor-etal-2014, or nothing when there is nothing to go by."""
    people = reference.creators
    if not people and not (by_title and "title" in reference.fields):
        return ""
    names = [name_stem(person)[:_LONGEST_NAME] for person in people[:2]]
    names = names or [title_stem(_ARTICLE.sub("", reference.fields["title"]))]
    if len(people) > 2 or any(reference.names.get(role) is people for role in reference.et_al):
        names[1:] = ["etal"]
    return "-".join([*names, str(reference.issued.year)] if reference.issued.year else names)


def set_keys(works: Sequence[EditableWork], keys: Mapping[EditableWork, str]) -> None:
    """Give some works new keys, and point the crossrefs of all at them."""
    holders = {work.key.lower(): work for work in reversed(works)}
    changes = {old: keys[work] for old, work in holders.items() if work in keys and old}
    for work, key in keys.items():
        work.key = key
    point_links(works, changes)


def point_links(works: Sequence[EditableWork], changes: Mapping[str, str]) -> None:
    """`changes` has the old keys in lower case, since BibTeX follows a crossref in any case."""
    for work in works if changes else ():
        if own := {key: changes[key.lower()] for key in work.mentions() if key.lower() in changes}:
            work.relink(own)


def repeated_keys(works: Sequence[EditableWork]) -> set[str]:
    return {key for key, count in Counter(work.key.lower() for work in works).items() if key and count > 1}

"""The letters of 2020a and 2020b, when an edit brings such works together or leaves one by itself."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase

from docxcite.model import Reference
from docxcite.text.spelling import bare
from docxcite.word.rewriting.listed import Item, Listed

_NAMED_IN_FULL = 2
_Kin = tuple[int, tuple[str, ...], int | None]


def reletter(order: Sequence[Item], entries: Sequence[Listed]) -> None:
    """Gives the items' references their letters, in the order of the list. Other works keep what they have."""
    before: dict[_Kin, set[Item]] = defaultdict(set)
    after: dict[_Kin, list[Item]] = defaultdict(list)
    for listed in entries:
        before[_kin(listed, listed.typed)].add(listed)
    for item in order:
        is_stuck = isinstance(item, Listed) and (item.doubt() or item.obstacle)
        after[_kin(item, item.typed if isinstance(item, Listed) and is_stuck else item.reference)].append(item)
    for kin, group in after.items():
        _, names, year = kin
        is_changed = set(group) != before[kin] and len(group) <= len(ascii_lowercase)
        is_free = not any(isinstance(item, Listed) and item.obstacle for item in group)
        is_by_hand = len(group) == 1 and not before[kin] and _has_new_letter(group[0])
        if names and year and is_changed and is_free and not is_by_hand:
            for item, letter in zip(group, ascii_lowercase if group[1:] else [""], strict=False):
                item.reference = replace(item.reference, issued=replace(item.reference.issued, suffix=letter))


def _has_new_letter(item: Item) -> bool:
    return isinstance(item, Listed) and item.reference.issued.suffix != item.typed.issued.suffix


def _kin(item: Item, reference: Reference) -> _Kin:
    """What works have in common that a citation would not tell apart."""
    people = reference.creators
    names = [bare(person.surname) + " " + bare(person.given)[:1] for person in people]
    is_cut = len(people) > _NAMED_IN_FULL or bool(reference.et_al & {"author"})
    year = None if reference.issued.literal else reference.issued.year
    return item.list_number, (names[0], "et al.") if is_cut and names else tuple(names), year

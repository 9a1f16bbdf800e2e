"""Whether the words of a citation still lead to its work, once the list has changed."""

import re
from dataclasses import dataclass

from docxcite.word.citations import CitedWork
from docxcite.word.citations.vocabulary import ET_AL, PLAIN_AND_PATTERN
from docxcite.word.rewriting.labels import REMOVED, Labels

AND = re.compile(rf"(?i)\s(?!{ET_AL}(?!\w)){PLAIN_AND_PATTERN}\s")


@dataclass(frozen=True, slots=True)
class Link:
    """How one of a citation's works came to be known."""

    origin: str = ""
    """The id of the entry that it pointed to, which may have been merged into another since."""
    is_chosen: bool = False
    """The author said which work it is, whatever the text says."""
    fits_now: bool = True
    """Its words fit the entry as the author has corrected it."""
    rivals: tuple[str, ...] = ()
    """The ids of the added or corrected entries that its words fit as well."""


def goes_stale(item: CitedWork, link: Link, labels: Labels) -> bool:
    """Whether, left as it is, it would cite another work or none."""
    if not item.reference:
        return bool(item.label) and item.label in labels.new_numbers
    works = [labels.after.get(each.id) for each in (item.reference, *item.others)]
    if item.label:
        is_kept = link.origin == item.reference.id and labels.before.get(link.origin) == works[0]
        return not is_kept and any(not work or work.number.casefold() != item.label.casefold() for work in works)
    rivals = (labels.before.get(each.id) != work for each, work in zip(item.others, works[1:], strict=True))
    is_renamed = has_old_names(item, link, labels) or bool(new_year(item, link, labels))
    return not works[0] or is_renamed or any(rivals)


def has_old_names(item: CitedWork, link: Link, labels: Labels) -> bool:
    if (
        not item.reference
        or item.reference.id not in labels.after
        or (link.fits_now and link.origin == item.reference.id)
    ):
        return False
    after = labels.after[item.reference.id]
    before = labels.before.get(link.origin, after)
    may_differ = link.is_chosen or not before.has_names_of(after)
    is_misnamed = link.is_chosen and len(AND.findall(item.author)) >= len(after.names)
    return bool(may_differ and item.author and after.names) and (
        is_misnamed or not after.is_named_by(item.author, before)
    )


def new_year(item: CitedWork, link: Link, labels: Labels) -> str:
    """What its date has to say instead, or "" if it may stay. Of "1921/1999", only the entry's own year changes."""
    if not (item.year and item.reference):
        return ""
    if item.reference.id not in labels.after:
        return REMOVED if labels.is_reused(labels.before[item.reference.id]) else ""
    after = labels.after[item.reference.id].year
    before = labels.before.get(link.origin, labels.after[item.reference.id]).year
    if not after or (before == after and not link.is_chosen) or _year(after).search(item.year):
        return ""
    return _year(before).sub(after, item.year) if before and _year(before).search(item.year) else after


def _year(year: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w){re.escape(year)}(?!\w)")

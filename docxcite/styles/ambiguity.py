"""Telling apart works that would be cited alike, by the steps that the style allows. citeproc-py has none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import replace
from typing import Any

from docxcite.model import Person, Reference
from docxcite.styles.rendering import PrintedWork
from docxcite.text.keys import lettered
from docxcite.text.names import initials
from docxcite.text.spelling import bare

Render = Callable[[PrintedWork], str]


def disambiguate(works: Sequence[PrintedWork], options: Any, cite: Render, fixed: Collection[int]) -> None:
    """`works` are in the order of the list. Those whose id is in `fixed` keep the year suffix that was typed."""
    twins = defaultdict(list)
    for work in works:
        twins[id(work) if id(work) in fixed else _identity(work.reference)].append(work)
    _tell_apart([first for first, *_ in twins.values()], options, cite, fixed)
    for first, *others in twins.values():  # an entry that is typed twice is still one work
        for work in others:
            work.year_suffix, work.names_shown = first.year_suffix, first.names_shown
            work.given_names, work.ambiguous = first.given_names, first.ambiguous


def _identity(reference: Reference) -> Hashable:
    fields = ("author", "editor", "title", "container-title", "volume", "page", "edition", "number", "URL")
    return replace(reference.issued, suffix=""), *(bare(reference.text_of(field)) for field in fields)


def _tell_apart(works: Sequence[PrintedWork], options: Any, cite: Render, fixed: Collection[int]) -> None:
    rule = options.get("givenname-disambiguation-rule", "by-cite")
    adds_given = options.get("disambiguate-add-givenname") == "true"
    if adds_given and rule != "by-cite":
        _add_given_names(works, 1 if rule.startswith("primary") else None, rule.endswith("initials"))
    groups = _alike(works, cite)
    if adds_given and rule == "by-cite":
        for group in groups:
            _add_given_names(group, 1, initials_only=False)
        groups = [smaller for group in groups for smaller in _alike(group, cite)]
    if options.get("disambiguate-add-names") == "true":
        groups = [smaller for group in groups for smaller in _add_names(group, cite)]
    for group in groups:
        for work in group:
            work.ambiguous = True
    if options.get("disambiguate-add-year-suffix") == "true":
        for group in [smaller for larger in groups for smaller in _alike(larger, cite)]:
            taken = {work.reference.issued.suffix for work in group if id(work) in fixed}
            letters = (letter for letter in lettered() if letter not in taken)
            for work in group:
                work.year_suffix = "" if id(work) in fixed else next(letters)
    for work in works:
        if id(work) in fixed:
            work.year_suffix = work.reference.issued.suffix


def _alike(works: Sequence[PrintedWork], cite: Render) -> list[list[PrintedWork]]:
    groups = defaultdict(list)
    for work in works:
        groups[cite(work)].append(work)
    return [group for group in groups.values() if len(group) > 1]


def _add_names(group: list[PrintedWork], cite: Render) -> list[list[PrintedWork]]:
    """Show the fewest names that tell each work from the most others. Returns the groups that stay alike."""
    best = {id(work): (len(group), 0) for work in group}
    for count in range(2, max(len(work.reference.creators) for work in group) + 1):
        for work in group:
            work.names_shown = count
        cites = [cite(work) for work in group]
        alike = Counter(cites)
        for work, text in zip(group, cites, strict=True):
            best[id(work)] = min(best[id(work)], (alike[text], count))
        if len(alike) == len(group):
            break
    for work in group:
        work.names_shown = best[id(work)][1]
    return _alike(group, cite)


def _add_given_names(works: Sequence[PrintedWork], depth: int | None, initials_only: bool) -> None:
    namesakes = defaultdict(set)
    for work in works:
        for person in work.reference.creators[:depth]:
            namesakes[bare(person.family)].add(person)
    for work in works:
        for person in work.reference.creators[:depth]:
            level = max(_difference(person, other) for other in namesakes[bare(person.family)])
            work.given_names[person] = 0 if level == 2 and initials_only else level


def _difference(one: Person, other: Person) -> int:
    """0 for what may be one person ("J." and "John R."), 1 where the initials differ, 2 where only the names do."""
    short = sorted(bare(initials(person.given, "")) for person in (one, other))
    if not short[1].startswith(short[0]):
        return 1
    first = [bare(person.given.partition(" ")[0]) for person in (one, other)]
    spelled_out = not one.given.isupper() and not other.given.isupper() and all(first)
    return 2 if spelled_out and not max(first).startswith(min(first)) else 0

"""Telling apart works that would be cited alike, by the steps that the style allows."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

from docxcite.model import Person, Reference
from docxcite.styles.engine.works import PrintedWork
from docxcite.text.keys import lettered
from docxcite.text.names import initials
from docxcite.text.spelling import bare, fold

Render = Callable[[PrintedWork], str]
_NAMES_TO_EXPAND = 6
"""No style shows more in a citation."""


def disambiguate(
    works: Sequence[PrintedWork], options: Mapping[str, str], cite: Render, fixed: Collection[PrintedWork]
) -> None:
    """`works` are in the order of the list. The `fixed` ones keep the year suffix that was typed."""
    twins = defaultdict(list)
    for work in works:
        twins[work if work in fixed else _identity(work.reference)].append(work)
    _tell_apart([first for first, *_ in twins.values()], options, cite, fixed)
    for first, *others in twins.values():  # an entry that is typed twice is still one work
        for work in others:
            work.year_suffix, work.names_shown = first.year_suffix, first.names_shown
            work.given_names, work.ambiguous = first.given_names, first.ambiguous


def _identity(reference: Reference) -> Hashable:
    fields = ("author", "editor", "title", "container-title", "volume", "page", "edition", "number", "URL")
    return replace(reference.issued, suffix=""), *(bare(reference.text_of(field)) for field in fields)


def _tell_apart(
    works: Sequence[PrintedWork], options: Mapping[str, str], cite: Render, fixed: Collection[PrintedWork]
) -> None:
    rule = options.get("givenname-disambiguation-rule", "by-cite")
    adds_given = options.get("disambiguate-add-givenname") == "true"
    if adds_given and rule != "by-cite":
        _tell_namesakes_apart(works, cite, rule.startswith("primary"), rule.endswith("initials"))
    groups = _alike(works, cite)
    expands = adds_given and not rule.startswith("primary")
    if adds_given and rule == "by-cite":
        groups = [smaller for group in groups for smaller in _expand_names(group, cite, rule)]
    if options.get("disambiguate-add-names") == "true":
        groups = [smaller for group in groups for smaller in _add_names(group, cite, rule if expands else "")]
    for group in groups:
        for work in group:
            work.ambiguous = True
    if options.get("disambiguate-add-year-suffix") == "true":
        for group in [smaller for larger in groups for smaller in _alike(larger, cite)]:
            taken = {work.reference.issued.suffix for work in group if work in fixed}
            letters = (letter for letter in lettered() if letter not in taken)
            for work in group:
                work.year_suffix = "" if work in fixed else next(letters)
    for work in works:
        if work in fixed:
            work.year_suffix = work.reference.issued.suffix


def _alike(works: Sequence[PrintedWork], cite: Render) -> list[list[PrintedWork]]:
    groups = defaultdict(list)
    for work in works:
        groups[cite(work)].append(work)
    return [group for group in groups.values() if len(group) > 1]


def _add_names(group: list[PrintedWork], cite: Render, rule: str) -> list[list[PrintedWork]]:
    """Show the fewest names that tell each work from the most others. Returns the groups that stay alike.

    With a `rule` for given names, an added name may be expanded too.
    """
    left, waiting = [], [(group, 0)]
    while waiting:
        group, settled = waiting.pop()
        for count in _counts_that_may_differ(group, settled):
            for work in group:
                work.names_shown = count
            smaller = _alike(group, cite)
            if rule:
                smaller = [rest for each in smaller for rest in _expand_names(each, cite, rule, count - 1)]
            if smaller != [group]:
                waiting += [(each, count) for each in smaller]
                break
        else:
            for work in group:
                work.names_shown = settled
            left.append(group)
    return left


def _counts_that_may_differ(group: Sequence[PrintedWork], settled: int) -> list[int]:
    """The numbers of names at which the lists differ or one ends. Some papers have a thousand authors in common."""
    lists = [work.reference.creators for work in group]
    counts = range(max(settled + 1, 2), max(map(len, lists)) + 1)
    return [n for n in counts if len({(people[n - 1 : n], len(people) > n) for people in lists}) > 1]


def _expand_names(group: list[PrintedWork], cite: Render, rule: str, first: int = 0) -> list[list[PrintedWork]]:
    """Add initials or given names from the `first` name on, wherever that helps. Returns the groups that stay alike."""
    groups = [group]
    for position in range(first, min(first + _NAMES_TO_EXPAND, max(len(work.reference.creators) for work in group))):
        groups = [smaller for each in groups for smaller in _expand_name(each, cite, rule, position)]
    return groups


def _expand_name(group: list[PrintedWork], cite: Render, rule: str, position: int) -> list[list[PrintedWork]]:
    named = [(work, person) for work in group for person in work.reference.creators[position : position + 1]]
    levels = _levels({person for _, person in named}, rule.endswith("initials"))
    if not any(levels.values()):
        return [group]
    before = {work: work.given_names for work in group}
    for work, person in named:
        work.given_names = {**work.given_names, person: max(levels[person], work.given_names.get(person, 0))}
    if (smaller := _alike(group, cite)) == [group]:
        for work in group:
            work.given_names = before[work]
    return smaller


def _tell_namesakes_apart(works: Sequence[PrintedWork], cite: Render, first_only: bool, initials_only: bool) -> None:
    """Wherever a cite shows them, even if its year already tells it from the others."""
    shown = {work: _named_in("" if first_only else cite(work), work.reference.creators) for work in works}
    levels = _levels({person for people in shown.values() for person in people}, initials_only)
    for work, people in shown.items():
        work.given_names = {person: levels[person] for person in people}


def _named_in(cite: str, people: tuple[Person, ...]) -> tuple[Person, ...]:
    return *people[:1], *takewhile(lambda person: fold(person.surname) in cite, people[1:])


def _levels(people: Collection[Person], initials_only: bool) -> dict[Person, int]:
    """For each, what `PrintedWork.given_names` needs to tell them from their namesakes."""
    namesakes: dict[str, dict[str, list[Person]]] = defaultdict(lambda: defaultdict(list))
    for person in people:
        if person.given:
            namesakes[bare(person.family)][bare(person.given)[:1]].append(person)
    levels = dict.fromkeys(people, 0)
    for by_initial in namesakes.values():
        for alike in by_initial.values():
            for person in alike:
                found = {_difference(person, other) for other in alike if other is not person}
                found.add(int(len(by_initial) > 1))
                levels[person] = max(found - {2} if initials_only else found)
    return levels


def _difference(one: Person, other: Person) -> int:
    """0 for what may be one person ("J." and "John R."), 1 where the initials differ, 2 where only the names do."""
    short = sorted(bare(initials(person.given, "")) for person in (one, other))
    if not short[1].startswith(short[0]):
        return 1
    first = [bare(person.given.partition(" ")[0]) for person in (one, other)]
    spelled_out = not one.given.isupper() and not other.given.isupper() and all(first)
    return 2 if spelled_out and not max(first).startswith(min(first)) else 0

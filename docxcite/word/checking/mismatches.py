"""Citations that no entry fits, or that several do."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from docxcite.model import Reference
from docxcite.text.spelling import bare
from docxcite.word.checking.findings import Finding, Kind
from docxcite.word.checking.wording import Locator, authors_of, listed, name_of, shorten
from docxcite.word.citations import Citation, CitedWork, Problem
from docxcite.word.citations.labels import label_of

_KINDS = {Problem.MISSING: Kind.MISSING, Problem.AMBIGUOUS: Kind.AMBIGUOUS}


def find_mismatches(citations: Sequence[Citation], locator: Locator) -> Iterator[Finding]:
    """The same mistake in several places is one finding."""
    places: dict[tuple[str, ...], list[tuple[CitedWork, Citation]]] = defaultdict(list)
    for citation in citations:
        for item in citation.items:
            if item.problem:
                author = bare(item.author.removeprefix("The ").replace("&", "and"))
                places[item.problem, author, item.year, item.label].append((item, citation))
    for found in places.values():
        item = found[0][0]
        spots = tuple(dict.fromkeys(locator.spot(citation, each) for each, citation in found))
        references = (item.reference, *item.others) if item.reference else item.others
        yield Finding(_KINDS.get(item.problem or Problem.MISSING, Kind.NEAR_MISS), _explain(item), spots, references)


def _explain(item: CitedWork) -> str:
    cited = _cited(item)
    if not item.reference:
        years = [other.issued.year_text for other in item.others if other.issued.year_text]
        return f"{cited} has no entry." + (f" The list has that name only with {listed(years)}." if years else "")
    if item.problem is Problem.AMBIGUOUS:
        return f"{cited} fits {len(item.others) + 1} entries. {_how_to_tell_apart(item, item.reference)}"
    if item.label and item.others:
        meant = " or ".join(map(label_of, item.others))
        return f"{item.author} is cited as {name_of(item.reference)}. The number should probably be {meant}."
    if item.problem is Problem.YEAR:
        year = item.reference.issued.year_text
        likely = name_of(item.reference) + (f" of {year}" if year and label_of(item.reference) else "")
        if year[:4] == item.year[:4]:
            return f"{cited} is probably {likely}, but the letter after the year differs."
        return f"{cited} is probably {likely}, but {'the years differ' if year else 'the entry lacks that year'}."
    if item.problem is Problem.SPELLING:
        likely = name_of(item.reference) if item.label else _with_names(item.reference)
        return f"{cited} is probably {likely}, but it is spelt differently."
    return f"{cited} is probably {name_of(item.reference)}, but the authors differ{_who(item.reference)}."


def _cited(item: CitedWork) -> str:
    if item.label:
        return f"Number {item.label}" if item.label.isdecimal() else f"[{item.label}]"
    author = shorten(item.author, 80)
    return f"{author} ({item.year})" if item.year else author


def _surnames(reference: Reference) -> str:
    return listed((person.surname for person in reference.creators), limit=6)


def _with_names(reference: Reference) -> str:
    names = _surnames(reference) if 1 < len(reference.creators) <= 6 else authors_of(reference)
    return f"{names} ({reference.issued.year_text})" if reference.issued.year_text else names


def _who(reference: Reference) -> str:
    people = reference.creators
    if len(people) == 1 and not reference.et_al:
        return f": the entry has only {people[0]}".rstrip(".")
    if reference.et_al and people:
        return f": the entry has {people[0].surname} and others"
    return f": the entry has {_surnames(reference)}" if people else ""


def _how_to_tell_apart(item: CitedWork, first: Reference) -> str:
    if item.label:
        return "Give each entry its own number." if item.label.isdecimal() else "Give each entry its own label."
    references = (first, *item.others)
    if not item.year:
        return "Add a few words of the title."
    years = [reference.issued.year_text for reference in references]
    if all(years) and len(set(years)) == len(years):
        return f"Say whether it is {' or '.join(years)}."
    if len({tuple(bare(person.surname) for person in reference.creators) for reference in references}) > 1:
        return "Name more of the authors, or add letters to the years."
    if len({bare(reference.creators[0].given)[:1] for reference in references if reference.creators}) > 1:
        return "Add the author’s initials."
    return f"Add letters to the years ({item.year[:4]}a, {item.year[:4]}b), here and in the list."

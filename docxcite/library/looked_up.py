"""What a look-up leaves for the author, and taking it into a library."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from docxcite.library import editing
from docxcite.library.library import Library
from docxcite.lookup import LookUp, Proposal
from docxcite.model import Doubt, Reference
from docxcite.model.doubt import excerpt


class Point(NamedTuple):
    """One thing to look at: a finding or a proposal."""

    reference: Reference
    about: Doubt | Proposal

    @property
    def work(self) -> str:
        reference = self.reference
        parts = (*(person.surname for person in reference.creators[:1]), reference.issued.year_text)
        return ", ".join(filter(None, (*parts, excerpt(reference.text_of("title") or reference.original))))

    @property
    def message(self) -> str:
        if isinstance(self.about, Doubt):
            return self.about.reason
        name, published = self.about
        own, theirs = self.reference.text_of(name), published.text_of(name)
        return f"{editing.label_of(self.reference, name)}: the published record has “{theirs}” for your “{own}”."


def points_of(result: LookUp) -> list[Point]:
    """The findings first."""
    findings = [Point(each.after, finding) for each in result.comparisons for finding in each.findings]
    return [*findings, *(Point(each.after, proposal) for each in result.comparisons for proposal in each.proposals)]


def summary(result: LookUp) -> Iterator[str]:
    if result.trouble:
        yield f"{result.not_looked_up} of {len(result.comparisons)} references were not looked up. {result.trouble}"
    if asked := len(result.comparisons) - result.not_looked_up:
        found = [each for each in result.comparisons if each.is_match]
        settled = sum(each.after.status is not each.before.status for each in found)
        filled = sum(bool(each.filled) for each in found)
        yield f"Found {len(found)} of {asked} references. Filled in: {filled}. No longer in doubt: {settled}."


def take_sure_matches(library: Library, label: str, result: LookUp) -> None:
    """The findings become doubts, so that they stay with the project."""
    changed = [each.with_findings for each in result.comparisons if each.before.id in library]
    library.change(label, replace=changed)


def is_open(library: Library, point: Point) -> bool:
    if point.reference.id not in library:
        return False
    now, about = library[point.reference.id], point.about
    if isinstance(about, Doubt):
        return about in now.doubts
    return now.text_of(about.field) != about.published.text_of(about.field)


def take_proposals(library: Library, label: str, points: Sequence[Point]) -> None:
    changed: dict[str, Reference] = {}
    for reference, about in points:
        if isinstance(about, Proposal) and reference.id in library:
            now = changed.get(reference.id, library[reference.id])
            settled = editing.set_text(now, about.field, about.published.text_of(about.field))
            changed[reference.id] = replace(settled.with_value_of(about.published, about.field), edited=True)
    library.change(label, replace=changed.values())

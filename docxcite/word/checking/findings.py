"""What a check finds, in words for the author."""

from dataclasses import dataclass
from enum import StrEnum

from docxcite.model import Reference, Span


class Kind(StrEnum):
    """In the order of a report. The values are the JSON's."""

    MISSING = "missing"
    NEAR_MISS = "near-miss"
    AMBIGUOUS = "ambiguous"
    UNCITED = "uncited"
    DUPLICATE = "duplicate"
    NUMBERING = "numbering"
    ORDER = "order"

    @property
    def heading(self) -> str:
        return _WORDS[self][0]

    @property
    def advice(self) -> str:
        return _WORDS[self][1]


_WORDS = {
    Kind.MISSING: ("Cited, but not in the list", "Add an entry to the list, or take the citation out."),
    Kind.NEAR_MISS: ("Nearly matches an entry", "Look the work up, and mend whichever is wrong: citation or entry."),
    Kind.AMBIGUOUS: ("Fits several entries", "A reader cannot tell which work is meant."),
    Kind.UNCITED: ("In the list, but never cited", "Cite the work, or take its entry out."),
    Kind.DUPLICATE: ("Listed more than once", "Keep one entry, and point every citation to it."),
    Kind.NUMBERING: ("Numbering", "The numbers should run from 1, with no gap and no repeat."),
    Kind.ORDER: ("Order", "A list goes by the alphabet, or by the order in which its works are first cited."),
}


@dataclass(frozen=True, slots=True)
class Spot:
    """A place in the text, as an author would look for it."""

    where: str
    context: str
    marked: Span
    """The citation within `context`."""

    @property
    def text(self) -> str:
        return self.context[slice(*self.marked)]


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    message: str
    spots: tuple[Spot, ...] = ()
    """Every place where the text makes this mistake."""
    references: tuple[Reference, ...] = ()
    """The entries concerned. For a near miss, the likely one."""


@dataclass(frozen=True, slots=True)
class Report:
    name: str
    citations: int
    entries: int
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        compared = f"{counted(self.citations, 'citation')} and {counted(self.entries, 'entry', 'entries')}"
        found = f"{counted(len(self.findings), 'thing')} to look at" if self.findings else "Nothing to mend"
        return f"Compared {compared}. {found}."

    def by_kind(self) -> dict[Kind, list[Finding]]:
        groups = {kind: [finding for finding in self.findings if finding.kind is kind] for kind in Kind}
        return {kind: findings for kind, findings in groups.items() if findings}


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"

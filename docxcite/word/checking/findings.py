"""What a check finds: faults with arguments, which are put into words only when they are shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum

from docxcite.model import Doubt, Reference
from docxcite.word.checking.cures import Cure
from docxcite.word.checking.spots import Spot
from docxcite.word.checking.wording import counted, listed, name_of
from docxcite.word.citations.labels import label_of


class Kind(StrEnum):
    """In the order of a report. The values are the JSON's."""

    MISSING = "missing"
    NEAR_MISS = "near-miss"
    AMBIGUOUS = "ambiguous"
    UNCITED = "uncited"
    DUPLICATE = "duplicate"
    NUMBERING = "numbering"
    ORDER = "order"
    PUBLISHED_RECORD = "published-record"

    @property
    def heading(self) -> str:
        return _WORDS[self][0]

    @property
    def possible_heading(self) -> str:
        return f"Only possible: {self.heading[0].lower()}{self.heading[1:]}"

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
    Kind.PUBLISHED_RECORD: ("Against the published record", "Open the DOI, and mend or replace the entry."),
    Kind.ORDER: ("Order", "A list goes by the alphabet, or by the order in which its works are first cited."),
}


class Fault(Enum):
    """Just what is wrong: its kind, and its English wording with a place for each argument."""

    NO_LIST = Kind.MISSING, "The text has {citations}, but no reference list was found."
    NO_ENTRY = Kind.MISSING, "{cited} has no entry."
    NO_ENTRY_OF_THAT_YEAR = Kind.MISSING, "{cited} has no entry. The list has that name only with {years}."
    NO_SUCH_NUMBER = Kind.MISSING, "Number {number} has no entry."

    OTHER_NUMBER = Kind.NEAR_MISS, "{cited} is cited as {entry}. The number should probably be {choices}."
    OTHER_LETTER = Kind.NEAR_MISS, "{cited} is probably {entry}, but the letter after the year differs."
    OTHER_YEAR = Kind.NEAR_MISS, "{cited} is probably {entry}, but the years differ."
    OTHER_YEAR_OF_NUMBER = Kind.NEAR_MISS, "{cited} is probably {entry} of {year}, but the years differ."
    ENTRY_LACKS_YEAR = Kind.NEAR_MISS, "{cited} is probably {entry}, but the entry lacks that year."
    OTHER_SPELLING = Kind.NEAR_MISS, "{cited} is probably {entry}, but it is spelt differently."
    OTHER_AUTHORS = Kind.NEAR_MISS, "{cited} is probably {entry}, but the authors differ: the entry has {names}."
    ONE_AUTHOR = Kind.NEAR_MISS, "{cited} is probably {entry}, but the authors differ: the entry has only {name}."
    MORE_AUTHORS = (
        Kind.NEAR_MISS,
        "{cited} is probably {entry}, but the authors differ: the entry has {name} and others.",
    )
    NO_AUTHORS = Kind.NEAR_MISS, "{cited} is probably {entry}, but the authors differ."
    LEFT_OVER_PAIR = Kind.NEAR_MISS, "{cited} has no entry, and {entry} is never cited. They may be the same work."

    NEEDS_OWN_NUMBER = Kind.AMBIGUOUS, "Number {number} fits {count} entries. Give each entry its own number."
    NEEDS_OWN_LABEL = Kind.AMBIGUOUS, "{cited} fits {count} entries. Give each entry its own label."
    NEEDS_TITLE = Kind.AMBIGUOUS, "{cited} fits {count} entries. Add a few words of the title."
    NEEDS_ITS_LETTER = Kind.AMBIGUOUS, "{cited} fits {count} entries. Say whether it is {choices}."
    NEEDS_MORE_NAMES = (
        Kind.AMBIGUOUS,
        "{cited} fits {count} entries. Name more of the authors, or add letters to the years.",
    )
    NEEDS_INITIALS = Kind.AMBIGUOUS, "{cited} fits {count} entries. Add the author’s initials."
    NEEDS_LETTERS = (
        Kind.AMBIGUOUS,
        "{cited} fits {count} entries. Add letters to the years ({year}a, {year}b), here and in the list.",
    )

    UNCITED_ENTRY = Kind.UNCITED, "{entry} is never cited."
    UNCITED_LIST = (
        Kind.UNCITED,
        "No citation points to this list of {count} entries. For further reading, that is fine.",
    )

    SAME_WORK = Kind.DUPLICATE, "Entries {numbers} are the same work."
    LISTED_TWICE = Kind.DUPLICATE, "{entry} is listed twice."
    LISTED_OFTEN = Kind.DUPLICATE, "{entry} is listed {count} times."

    NO_NUMBERS = Kind.NUMBERING, "The text cites by number, but the entries have no numbers."
    NO_NUMBER = Kind.NUMBERING, "{entry} has no number."
    SHARED_NUMBER = Kind.NUMBERING, "{count} entries have the number {number}."
    SKIPPED_NUMBER = Kind.NUMBERING, "The list skips number {number}."
    SKIPPED_NUMBERS = Kind.NUMBERING, "The list skips numbers {number} to {last}."
    STANDS_FIRST = Kind.NUMBERING, "{entry} is out of sequence: it stands first."
    STANDS_AFTER = Kind.NUMBERING, "{entry} is out of sequence: it stands after entry {number}."

    NO_ORDER = (
        Kind.ORDER,
        "The list is neither alphabetical nor numbered in order of first citation: {count} entries are out of place. "
        "For example, the text brings in {numbers} in that order.",
    )
    CITED_LATE = (
        Kind.ORDER,
        "{entry} is first cited after entry {number}. Entries are numbered in order of first citation.",
    )
    CITED_EARLY = (
        Kind.ORDER,
        "{entry} is first cited before entry {number}. Entries are numbered in order of first citation.",
    )
    NOT_ALPHABETICAL = Kind.ORDER, "The list is not in alphabetical order. For example, {entry} stands before {other}."
    BELONGS_BEFORE = Kind.ORDER, "{entry} is out of alphabetical order. It belongs before {other}."
    BELONGS_AFTER = Kind.ORDER, "{entry} is out of alphabetical order. It belongs after {other}."
    NOT_BY_YEAR = Kind.ORDER, "{entry} belongs before {other}: works by the same authors go by year."

    LOOKED_UP = Kind.PUBLISHED_RECORD, "{entry}: {doubt}"

    def __init__(self, kind: Kind, wording: str) -> None:
        self.kind, self.wording = kind, wording


Argument = str | int | Reference | Doubt | tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Finding:
    fault: Fault
    arguments: Mapping[str, Argument] = field(default_factory=dict, hash=False)
    spots: tuple[Spot, ...] = ()
    """Every place where the text makes this mistake."""
    references: tuple[Reference, ...] = ()
    """The entries concerned. For a near miss, the likely one."""
    sure: bool = True
    """False if there may be no mistake at all."""
    cure: Cure | None = None

    @property
    def kind(self) -> Kind:
        return self.fault.kind

    @property
    def message(self) -> str:
        sentence = self.fault.wording.format_map({name: _shown(name, each) for name, each in self.arguments.items()})
        first = self.arguments["entry"] if self.fault.wording.startswith("{entry}") else None
        return sentence[0].upper() + sentence[1:] if isinstance(first, Reference) and label_of(first) else sentence


def _shown(name: str, argument: Argument) -> str:
    if isinstance(argument, Reference):
        return name_of(argument)
    if isinstance(argument, Doubt):
        return argument.reason
    if isinstance(argument, tuple):
        return " or ".join(argument) if name == "choices" else listed(argument)
    return counted(argument, "citation") if name == "citations" and isinstance(argument, int) else str(argument)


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
        possible = sum(not finding.sure for finding in self.findings)
        return f"Compared {compared}. {found}" + (f", {possible} only possible." if possible else ".")

    def by_kind(self) -> dict[Kind, list[Finding]]:
        groups = {kind: [finding for finding in self.findings if finding.kind is kind] for kind in Kind}
        return {kind: findings for kind, findings in groups.items() if findings}

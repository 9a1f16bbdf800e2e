"""What a rewrite will do, in words for the author, together with the parts that it comes to."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path

from docxcite.model import StyledText

_EXAMPLES = 4


@dataclass(frozen=True, slots=True)
class Options:
    live: bool = False
    style: str = ""
    """A style's name or file, or "" to keep the list as it is styled."""
    tracked: bool = True
    language: str = ""
    """Of the style's own words, such as "de" for "Hrsg.", or "" for the style's default."""


class Kind(StrEnum):
    ENTRY = "entry"
    CITATION = "citation"
    FIELD = "field"
    SOURCE = "source"

    @property
    def is_text(self) -> bool:
        """Whether a reader of the document sees such a change."""
        return self in (Kind.ENTRY, Kind.CITATION)


_SUMMARIES = {
    Kind.ENTRY: ("changed or moved entry", "changed or moved entries"),
    Kind.CITATION: ("changed citation", "changed citations"),
    Kind.FIELD: ("new Word field", "new Word fields"),
    Kind.SOURCE: ("source for Word's Current List", "sources for Word's Current List"),
}


@dataclass(frozen=True, slots=True)
class Change:
    kind: Kind
    where: str
    before: StyledText
    after: StyledText
    note: str = ""
    needs_a_look: bool = False
    """The note names something that the new text lacks, or that the author has to check."""


@dataclass(frozen=True, slots=True)
class LeftAlone:
    where: str
    text: str
    reason: str
    reference: str = ""
    """The id of its reference, if it is an entry."""


@dataclass(slots=True)
class Plan:
    document: Path
    stamp: tuple[int, int]
    """The document's size and time when it was read."""
    options: Options
    changes: list[Change] = field(default_factory=list)
    left_alone: list[LeftAlone] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    parts: dict[str, bytes] = field(default_factory=dict)
    """The members of the package that are new or differ. The preview and the copy cannot disagree."""

    def summary(self) -> str:
        counts = Counter(change.kind for change in self.changes)
        done = ", ".join(counted(counts[kind], *words) for kind, words in _SUMMARIES.items() if counts[kind])
        left = f" {len(self.left_alone):,} left alone." if self.left_alone else ""
        return f"{done or 'Nothing to change'}.{left}"

    def next_steps(self) -> list[str]:
        """What to do with the copy in Word."""
        kinds = {change.kind for change in self.changes}
        advice = {
            "In Word, accept or reject the changes under Review.": self.options.tracked and self.changes_text,
            "The text stays as it is until you update the fields (select all, then F9).": Kind.FIELD in kinds,
            "The sources are under References > Insert Citation.": Kind.SOURCE in kinds,
        }
        return [sentence for sentence, applies in advice.items() if applies]

    @property
    def changes_text(self) -> bool:
        return any(change.kind.is_text for change in self.changes)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def examples(names: Sequence[str]) -> str:
    more = f" and {len(names) - _EXAMPLES:,} more" if len(names) > _EXAMPLES else ""
    return "; ".join(names[:_EXAMPLES]) + more

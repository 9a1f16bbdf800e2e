"""One reference as the author typed it."""

from dataclasses import dataclass

from docxcite.model.styled_text import StyledText


@dataclass(frozen=True, slots=True)
class Place:
    """A stretch of one paragraph. `paragraph` counts in the document's list of paragraphs."""

    paragraph: int
    start: int
    end: int

    def overlaps(self, other: "Place") -> bool:
        return self.paragraph == other.paragraph and self.start < other.end and other.start < self.end


@dataclass(frozen=True, slots=True)
class Entry:
    text: StyledText
    """The whole entry, with its typed list number and without its annotation."""
    source: str = ""
    """The name of the file that it came from."""
    label: str = ""
    """The list number or tag that the reader sees, typed or automatic: "12.", "[3]", "[Smi20]"."""
    start: int = 0
    """Where the reference begins in `text`, after a typed label."""
    annotation: str = ""
    places: tuple[Place, ...] = ()
    list_number: int = 0
    """Which of its document's lists it is in."""
    warning: str = ""
    """The `DoubtKind` that says why its boundaries are in doubt. A warning sends the entry to review."""

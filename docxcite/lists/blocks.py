"""An entry in the making, and the doubts that it can carry."""

from dataclasses import dataclass, field

from docxcite.lists import entry_signs
from docxcite.lists.lines import Line

MAY_BE_A_PART = "This may be the rest of the entry above."
MAY_BE_TWO = "This may be two entries."
MAY_HIDE_ANOTHER = "Its annotation may hold another entry."
MAY_BE_NO_REFERENCE = "This stands in the list, but does not look like a reference."
LACKS_ITS_AUTHOR = "This starts with a year, so its author may be the one above."
MAY_GO_ON = "The line after this entry was left out, and may be the rest of it."
LOOK_AHEAD = 8


@dataclass(slots=True)
class Block:
    lines: list[Line]
    annotation: list[Line] = field(default_factory=list)
    aside: list[Line] = field(default_factory=list)
    """Lines after it that are probably subheadings. They are kept with the annotation in case they are not."""
    warning: str = ""
    heading: Line | None = None
    """The subheading just before it."""

    @property
    def likeness(self) -> int:
        first = self.lines[0]
        if len(self.lines) == 1 or first.likeness >= entry_signs.CERTAIN:
            return first.likeness
        text = " ".join(line.body for line in self.lines[:LOOK_AHEAD])
        shaped = entry_signs.shape(text)
        return entry_signs.likeness(text, shaped, entry_signs.opening(text, shaped)) + 2 * first.is_marked

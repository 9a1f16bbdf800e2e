"""An entry in the making, and the doubts that it can carry."""

from dataclasses import dataclass, field

from docxcite.lists import entry_signs
from docxcite.lists.lines import Line
from docxcite.lists.shapes import shape
from docxcite.model import DoubtKind

MAY_BE_A_PART: str = DoubtKind.MAY_BE_A_PART
MAY_BE_TWO: str = DoubtKind.MAY_BE_TWO
MAY_HIDE_ANOTHER: str = DoubtKind.MAY_HIDE_ANOTHER
MAY_BE_NO_REFERENCE: str = DoubtKind.MAY_BE_NO_REFERENCE
LACKS_ITS_AUTHOR: str = DoubtKind.LACKS_ITS_AUTHOR
MAY_GO_ON: str = DoubtKind.MAY_GO_ON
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
    label: str = ""
    """For one of several lettered works, the number that they share."""
    mark: int = 0
    """For such a work, where it begins in its first line, after its letter."""
    _weighed: tuple[int, int] = (0, 0)
    """How many lines it had when its likeness was last worked out, and that likeness."""

    @property
    def likeness(self) -> int:
        first = self.lines[0]
        if len(self.lines) == 1 or first.likeness >= entry_signs.CERTAIN:
            return first.likeness
        if self._weighed[0] != len(self.lines):
            text = " ".join(line.body for line in self.lines[:LOOK_AHEAD])
            shaped = shape(text)
            points = entry_signs.likeness(text, shaped, entry_signs.opening(text, shaped))
            self._weighed = len(self.lines), points + 2 * first.is_marked
        return self._weighed[1]

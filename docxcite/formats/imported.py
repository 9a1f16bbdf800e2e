"""What reading a bibliography gives. A broken entry is data, so that the rest still load."""

from dataclasses import dataclass
from typing import NamedTuple

from docxcite.model import Reference


@dataclass(frozen=True, slots=True)
class Problem:
    """An entry that could not be read, or a part of one."""

    source: str
    line: int
    reason: str
    text: str = ""
    """The entry as it stands in the file, when it was left out."""
    unused: tuple[str, ...] = ()
    """The columns or tags that no field took, when that is all that is wrong."""
    is_notice: bool = False
    """Nothing failed, but the user should look: text beside a list may or may not be a reference."""

    def __str__(self) -> str:
        return f"{self.source}, line {self.line}: {self.reason}" if self.line else f"{self.source}: {self.reason}"


class Imported(NamedTuple):
    references: list[Reference]
    problems: list[Problem]

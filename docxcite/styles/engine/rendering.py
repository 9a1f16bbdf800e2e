"""What one printing of a work has to remember."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from docxcite.styles.engine.nodes import Node
from docxcite.styles.engine.works import PrintedWork


@dataclass(slots=True)
class Rendering:
    """One printing of a work: as an entry, as a cite, or as a key to sort by."""

    work: PrintedWork
    locator: str = ""
    label: str = ""
    """The kind of locator, such as "page"."""
    positions: frozenset[str] = frozenset()
    """Those of CSL's positions that hold. An entry has none."""
    first_note: int = 0
    is_told_by_note: bool = False
    """The number of its first note tells it from the works that are otherwise cited alike."""
    sort_key: Node | None = None
    hide_author: bool = False
    names_above: tuple[str, ...] = ()
    """The `first_names` of the entry before, which a style may replace with a dash."""
    first_names: tuple[str, ...] = ()
    """Each of the names in `author`."""
    author: str | None = None
    """The first names that were printed, or what stood in for them."""
    called: int = 0
    found: int = 0
    printed: list[str] = field(default_factory=list)
    """The variables that were printed."""
    suppressed: set[str] = field(default_factory=set)
    substituting: bool = False
    variables: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        self.variables = {**self.work.variables, "citation-number": str(self.work.number)}
        if self.locator:
            self.variables["locator"] = self.locator
        if self.work.year_suffix:
            self.variables["year-suffix"] = self.work.year_suffix
        if self.first_note:
            self.variables["first-reference-note-number"] = str(self.first_note)

    @property
    def shows_the_work(self) -> bool:
        """A number and a full stop are no entry."""
        return any(variable != "citation-number" for variable in self.printed)

    def peek(self, variable: str, kind: type = str) -> Any:
        """None too where a faulty style asks for names as a date, or the like."""
        value = self.variables.get(variable)
        return value if isinstance(value, kind) and variable not in self.suppressed else None

    def take(self, variable: str, kind: type = str) -> Any:
        """A variable's value, counted so that a group can tell whether all of its variables were empty."""
        self.called += variable != "year-suffix"
        if variable not in self.variables or not (value := self.peek(variable, kind)):
            return None
        self.found += 1
        self.printed.append(variable)
        if self.substituting:
            self.suppressed.add(variable)
        return value


Render = Callable[[Rendering], str]
"""A compiled element. It gives marked text."""

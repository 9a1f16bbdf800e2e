"""What the user can choose about parsing."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

ENGINES = ("tree", "tagger", "both")


@dataclass(frozen=True, slots=True)
class ParseOptions:
    engine: str = "both"
    trees: tuple[Path, ...] = ()
    """The user's own trees, which win where they match."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """The type of each periodical that the user has been asked about, by its key."""
    ask_all: bool = False
    """Ask about every periodical, whatever the evidence."""
    second_core: bool = False
    """Share a long list with a worker process. Only for a program whose main module can be imported again."""

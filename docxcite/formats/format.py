"""What the registry knows of a format, whether it is shipped or another package's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from docxcite.formats.imported import Imported
from docxcite.model import Reference


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    label: str
    suffixes: tuple[str, ...]
    """The first is the one to write."""
    media_type: str
    read: Callable[[bytes, str], Imported]
    """From a file's content and its name."""
    write: Callable[[Sequence[Reference]], bytes]

    @property
    def suffix(self) -> str:
        return self.suffixes[0]

"""What the registry knows of a format, whether it is shipped or another package's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from docxcite.formats.imported import Imported
from docxcite.model import Reference


@dataclass(frozen=True, slots=True)
class Reader:
    """A format that can be read."""

    name: str
    label: str
    suffixes: tuple[str, ...]
    read: Callable[[bytes, str], Imported]
    """From a file's content and its name."""
    unused_prefix: str
    """That of the extras which hold the columns or tags that no field took. Empty if the format has neither."""


@dataclass(frozen=True, slots=True)
class Format(Reader):
    """One that can be written too."""

    media_type: str
    write: Callable[[Sequence[Reference]], bytes]

    @property
    def suffix(self) -> str:
        """The one to write."""
        return self.suffixes[0]

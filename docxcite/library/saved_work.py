"""Whether a library holds work that is not saved, and whether saving would replace someone else's."""

from pathlib import Path

from docxcite.files.paths import stamp
from docxcite.library.library import Contents, Library

_Stamp = tuple[int, int]
"""When a file was changed, and its size."""
_NEVER = (0, 0)


class SavedWork:
    def __init__(self, library: Library) -> None:
        self._library = library
        self.path: Path | None = None
        """The project file."""
        self.contents: Contents | None = library.contents
        """What closing would not lose."""
        self._as_on_disk: _Stamp | None = None

    @property
    def unsaved(self) -> bool:
        return self._library.contents is not self.contents and bool(self._library or self.path)

    @property
    def changed_elsewhere(self) -> bool:
        """A file that has gone holds nothing to lose."""
        return _stamp(self.path) not in (self._as_on_disk, None)

    def use_file(self, path: Path | None) -> None:
        """It has just been read or written."""
        self.path, self._as_on_disk = path, _stamp(path)

    def recovered_from(self, autosave: Path) -> None:
        """Recovered work is not saved. A project file that is newer than the autosave holds other work."""
        self.contents = None
        if (self._as_on_disk or _NEVER) > (_stamp(autosave) or _NEVER):
            self._as_on_disk = None


def _stamp(path: Path | None) -> _Stamp | None:
    return stamp(path) if path else None

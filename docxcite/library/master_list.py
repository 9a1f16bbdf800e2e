"""Adding references to Word's master list, the user's own Sources.xml."""

import contextlib
import os
import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from lxml import etree

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.backups import backed_up
from docxcite.files.locks import locked
from docxcite.formats import sources
from docxcite.library.exporting import SOURCES_NAME, references_text, word_notes
from docxcite.matching import find_duplicates
from docxcite.model import Reference
from docxcite.model.types import FIELD_LABELS
from docxcite.text.spelling import bare

CLOSE_WORD = "Close Word first: it may write its own copy of the list over the new one."


@dataclass(frozen=True, slots=True)
class Addition:
    path: Path
    held: int
    """How many sources the list had before."""
    added: tuple[Reference, ...]
    skipped: tuple[Reference, ...]
    """Those that the list already had, and repeats among the new ones."""
    backup: Path | None = None
    look_alikes: tuple[tuple[Reference, Reference], ...] = ()
    """Each skipped reference whose title or year differs from the one that it was taken for, with that one."""

    def lines(self) -> list[str]:
        lines = [f"Added {references_text(len(self.added))} to {self.path}, which had {self.held:,}."]
        if self.skipped:
            lines.append(f"Skipped {references_text(len(self.skipped))} that it already has.")
        if self.backup:
            lines.append(f"The list as it was is saved as {self.backup}")
        if self.added:
            lines += [*word_notes(self.added), "Start Word again, and find them under References > Manage Sources."]
        return lines


def usual_places(platform: str = sys.platform) -> list[Path]:
    """Where Word keeps the list, newest version first."""
    if platform == "win32":
        roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
        return [roaming / "Microsoft" / "Bibliography" / SOURCES_NAME]
    if platform == "darwin":
        office = Path("Library", "Application Support", "Microsoft", "Office", SOURCES_NAME)
        return [Path.home() / "Library/Containers/com.microsoft.Word/Data" / office, Path.home() / office]
    return []


def find_master_list(platform: str = sys.platform) -> Path | None:
    """The user's list, or where Word will look for one. None on a system that Word does not run on."""
    places = usual_places(platform)
    # Path.exists raises where macOS keeps other programs out of Word's folder.
    return next((place for place in places if os.path.exists(place)), places[0] if places else None)  # noqa: PTH110


def preview(references: Sequence[Reference], path: Path) -> Addition:
    """What `add_to_master_list` would do. It changes nothing."""
    return _extended(references, path, _content(path))[0]


def add_to_master_list(references: Sequence[Reference], path: Path, now: datetime | None = None) -> Addition:
    """The list is backed up first, and left alone if it is damaged or there is nothing new."""

    def check_unchanged() -> None:
        if _content(path) != before:  # Word takes no lock
            raise DocxciteError(f"{path}: another program has just changed the file. Close Word and retry.")

    with locked(path):
        before = _content(path)
        addition, root = _extended(references, path, before)
        if not addition.added:
            return addition
        with backed_up(path, now) if before else contextlib.nullcontext() as backup:
            files.write_atomic(path, sources.serialize(root), before_replace=check_unchanged)
    return replace(addition, backup=backup)


def _content(path: Path) -> bytes:
    try:
        path.stat()
    except FileNotFoundError:  # Word makes the file only with the user's first source
        return b""
    except OSError as error:
        raise files.unreadable(path, error) from error
    return files.read_bytes(path)


def _extended(references: Sequence[Reference], path: Path, content: bytes) -> tuple[Addition, etree._Element]:
    root = sources.parse_root(content, str(path)) if content.strip() else sources.new_root()
    held = [sources.from_element(source) for source in sources.source_elements(root)]
    # Each is compared as Word would hold it, so that adding the same references again finds every one.
    as_stored = [sources.from_element(sources.to_element(reference, "", "")) for reference in references]
    copies, alike = _repeats([*held, *as_stored])
    repeats, every = copies | alike.keys(), [*held, *references]
    pairs = ((every[index], every[first]) for index, first in sorted(alike.items()) if index >= len(held))
    look_alikes = tuple((new, old) for new, old in pairs if _title_and_year(new) != _title_and_year(old))
    added = tuple(reference for index, reference in enumerate(references, len(held)) if index not in repeats)
    skipped = tuple(reference for index, reference in enumerate(references, len(held)) if index in repeats)
    sources.merge(root, added, numbered=sources.is_numbered(references), ordered=False)
    return Addition(path, len(held), added, skipped, look_alikes=look_alikes), root


def _title_and_year(reference: Reference) -> tuple[str, int | None]:
    return bare(reference.text_of("title")), reference.issued.year


def _repeats(references: Sequence[Reference]) -> tuple[set[int], dict[int, int]]:
    """The indexes of copies of an earlier reference, and of other repeats with the index of the work's first."""
    first: dict[Hashable, int] = {}
    copies = {
        index
        for index, reference in enumerate(references)
        if first.setdefault(tuple(bare(reference.text_of(name)) for name in FIELD_LABELS), index) != index
    }
    groups = map(sorted, find_duplicates(references))
    return copies, {index: group[0] for group in groups for index in group[1:] if index not in copies}

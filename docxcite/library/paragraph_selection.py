"""The paragraphs of a document that the user points out as its reference list."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.library.documents import source_name
from docxcite.library.library import Library
from docxcite.model import Reference
from docxcite.parse import ParseOptions
from docxcite.text.spelling import fold

if TYPE_CHECKING:
    from docxcite.read import Document


class ParagraphSelection:
    """A paragraph is known by its index. A method that ticks or clears some returns them."""

    def __init__(self, library: Library, path: Path, document: "Document") -> None:
        """It starts with those that the library's entries came from."""
        self.document = document
        self.offered = [at for at, paragraph in enumerate(document.paragraphs) if paragraph.text.text.strip()]
        entries = (each.entry for each in library.from_document(source_name(library, path)) if each.entry)
        self.picked = {place.paragraph for entry in entries for place in entry.places} & set(self.offered)
        self._anchor = min(self.picked, default=0)

    def toggle(self, at: int) -> list[int]:
        self._anchor = at
        return self.mark([at], at not in self.picked)

    def extend_to(self, at: int) -> list[int]:
        """Those from the last one that was chosen up to this one become as that one is."""
        first, last = sorted((self._anchor, at))
        picked, self._anchor = self._anchor in self.picked, at
        return self.mark((each for each in self.offered if first <= each <= last), picked)

    def mark(self, paragraphs: Iterable[int], picked: bool) -> list[int]:
        marked = list(paragraphs)
        self.picked = self.picked.union(marked) if picked else self.picked.difference(marked)
        return marked

    def find(self, text: str, after: int) -> int | None:
        """The next paragraph that holds the text, whatever its case and accents. After the last come the first."""
        wanted, in_turn = fold(text), sorted(self.offered, key=lambda at: at <= after)
        return next((at for at in in_turn if wanted in fold(self.document.paragraphs[at].text.text)), None)

    def parse(self, options: ParseOptions, progress: Callable[[int, int], None] | None = None) -> list[Reference]:
        from docxcite.lists import entries_from  # the readers would delay the app's empty window
        from docxcite.parse import parse_entries

        return parse_entries(entries_from(self.document, sorted(self.picked)), options, progress=progress)

"""The library as a table shows it: sorted, filtered, and with a selection."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import islice
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from docxcite.errors import DocxciteError
from docxcite.library.library import Library
from docxcite.model import Reference, Status
from docxcite.model.types import type_of
from docxcite.text.spelling import fold

if TYPE_CHECKING:
    from docxcite.library.search import Index


class Column(StrEnum):
    NUMBER = auto()
    STATUS = auto()
    AUTHORS = auto()
    YEAR = auto()
    TITLE = auto()
    CONTAINER = auto()
    TYPE = auto()
    DOCUMENT = auto()


_URGENCY = {Status.FAILED: 0, Status.REVIEW: 1, Status.OK: 2}
_LEADING_PUNCTUATION = re.compile(r"^\W+")


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    reference: Reference
    cells: tuple[str, ...]
    """For the columns after the status."""
    keys: tuple[Any, ...]
    """For sorting by the columns after the number."""


def row_of(reference: Reference) -> Row:
    people = reference.creators
    names = [person.surname for person in people[:2]]
    cut_short = len(people) > 2 or (names and "author" in reference.et_al)
    fields = reference.fields
    cells = (
        f"{names[0]} et al." if cut_short else " & ".join(names),
        reference.issued.year_text,
        fields.get("title") or reference.original,
        fields.get("container-title") or fields.get("publisher", ""),
        type_of(reference.type).label,
        reference.entry.source if reference.entry else "",
    )
    # An empty cell sorts after the others.
    keys = [_LEADING_PUNCTUATION.sub("", fold(cell[:80])) or "\uffff" for cell in cells]
    return Row(reference, cells, (_URGENCY[reference.status], *keys))


class Listing:
    def __init__(self, library: Library) -> None:
        self.library = library
        self.rows: dict[str, Row] = {}
        """In the library's order."""
        self.changed: list[str] = []
        """Those that the library's last change added or replaced."""
        self.visible: list[str] = []
        self.selection: tuple[str, ...] = ()
        self.counts: Counter[Status] = Counter()
        self.status: Status | None = None
        self.search = ""
        self.column, self.descending = Column.NUMBER, False
        self.only: tuple[str, ...] | None = None
        self.only_label = ""
        self._prepared: dict[str, Row] = {}
        self._index: Index | None = None
        self._listeners: list[Callable[[], None]] = []
        library.listen(self._follow_library)
        self._follow_library()

    @property
    def doubtful(self) -> int:
        return len(self.rows) - self.counts[Status.OK]

    def next_in_doubt(self) -> str | None:
        """The first visible entry after the selection that is not OK, going on from the top after the last."""
        at = self.visible.index(self.selection[0]) + 1 if self.selection else 0
        following = (*self.visible[at:], *self.visible[:at])
        return next((each for each in following if self.library[each].status is not Status.OK), None)

    def listen(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def prepare(self, references: Sequence[Reference]) -> None:
        """Work out the rows and index of references that are about to be added. A worker thread may call this."""
        self._find((*self.library.references, *references), "a")
        self._prepared = {reference.id: row_of(reference) for reference in references}

    def select(self, ids: Iterable[str]) -> None:
        wanted = set(ids)
        selection = tuple(filter(wanted.__contains__, self.visible))
        if selection != self.selection:
            self.selection = selection
            self._notify()

    def reveal(self, ids: Iterable[str]) -> None:
        wanted = set(ids) & self.rows.keys()
        if wanted.difference(self.visible):
            self.status, self.search, self.only = None, "", None
            self._arrange(wanted)
        self.select(wanted)

    def sort_by(self, column: Column) -> None:
        """The same column again turns the order round."""
        self.column, self.descending = column, column == self.column and not self.descending
        self._arrange(self.selection)

    def filter(self, status: Status | None, search: str) -> None:
        self.status, self.search = status, search
        self._arrange(self.selection)

    def restrict(self, ids: Iterable[str] | None, label: str = "") -> None:
        self.only, self.only_label = None if ids is None else tuple(dict.fromkeys(ids)), label
        self.column, self.descending = Column.NUMBER, False
        self.filter(None, "")

    def _follow_library(self) -> None:
        before, prepared = self.rows, self._prepared
        rows: dict[str, Row] = {}
        changed = []
        for reference in self.library.references:
            row = before.get(reference.id)
            if row is None or row.reference is not reference:
                changed.append(reference.id)
                row = prepared.get(reference.id)
                row = row if row and row.reference is reference else row_of(reference)
            rows[reference.id] = row
        self.rows, self.changed, self._prepared = rows, changed, {}
        self.counts = Counter(map(attrgetter("status"), self.library.references))
        if before.keys().isdisjoint(rows):
            self.status, self.search, self.only = None, "", None
        selection = [each for each in self.selection if each in self.rows]
        if self.selection and not selection:
            at = self.visible.index(self.selection[0])
            nearest = (*changed[:1], *self.visible[at:], *reversed(self.visible[:at]))
            selection = list(islice(filter(rows.__contains__, nearest), 1))
        # An entry stays in view while it is being corrected, even once the filter no longer matches it.
        self._arrange(selection, keep=frozenset(selection))

    def _arrange(self, selection: Iterable[str], keep: frozenset[str] = frozenset()) -> None:
        rows = self.rows
        ids = list(rows) if self.only is None else [each for each in self.only if each in rows]
        if self.status:
            ids = [each for each in ids if rows[each].reference.status is self.status or each in keep]
        if self.search.strip():
            ids = list(filter((self._find(self.library.references, self.search) | keep).__contains__, ids))
        if at := list(Column).index(self.column):
            ids.sort(key=lambda each: rows[each].keys[at - 1], reverse=self.descending)
        elif self.descending:
            ids.reverse()
        wanted = set(selection)
        self.visible = ids
        self.selection = tuple(filter(wanted.__contains__, ids)) or tuple(ids[:1])
        self._notify()

    def _find(self, references: Sequence[Reference], text: str) -> set[str]:
        from docxcite.library.search import Index, Query  # it loads NumPy, which would delay the empty window

        self._index = index = self._index.updated(references) if self._index else Index(references)
        try:
            return {reference.id for reference in index.find(Query(text=text))}
        except DocxciteError:  # too long or too deeply nested to mean anything
            return set()

    def _notify(self) -> None:
        for listener in self._listeners:
            listener()

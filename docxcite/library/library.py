"""An ordered collection of references, with undo."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from docxcite.library.answers import Answer
from docxcite.library.intentions import Anchor, Decision, Fate, Sorting
from docxcite.model import Reference

K = TypeVar("K")
V = TypeVar("V")
UNDO_STEPS = 500


@dataclass(frozen=True, slots=True)
class Contents:
    """All that a project holds at one moment. It never changes, so a worker thread may read it."""

    references: tuple[Reference, ...] = ()
    documents: Mapping[str, Path] = field(default_factory=dict)
    """The file behind each `Entry.source`."""
    answers: Mapping[str, Answer] = field(default_factory=dict)
    fates: Mapping[str, Fate] = field(default_factory=dict)
    """By the id of a reference, which may have left the library."""
    decisions: Mapping[Anchor, Decision] = field(default_factory=dict)
    sortings: tuple[Sorting, ...] = ()


class Library:
    def __init__(self, contents: Contents | None = None) -> None:
        self._listeners: list[Callable[[], None]] = []
        self._undo: deque[tuple[str, Contents]] = deque(maxlen=UNDO_STEPS)
        self._redo: deque[tuple[str, Contents]] = deque()
        self.reset(contents or Contents())

    @property
    def references(self) -> tuple[Reference, ...]:
        return self.contents.references

    @property
    def documents(self) -> Mapping[str, Path]:
        return self.contents.documents

    @property
    def answers(self) -> Mapping[str, Answer]:
        return self.contents.answers

    @property
    def fates(self) -> Mapping[str, Fate]:
        return self.contents.fates

    def __len__(self) -> int:
        return len(self.references)

    def __iter__(self) -> Iterator[Reference]:
        return iter(self.references)

    def __contains__(self, reference_id: str) -> bool:
        return reference_id in self._positions

    def __getitem__(self, reference_id: str) -> Reference:
        return self.references[self._positions[reference_id]]

    def position(self, reference_id: str) -> int:
        return self._positions[reference_id]

    def from_document(self, name: str) -> list[Reference]:
        return [reference for reference in self if reference.entry and reference.entry.source == name]

    def listen(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Call `listener` after every change, undo and redo. Returns a function that stops that."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def change(
        self,
        label: str,
        *,
        replace: Iterable[Reference] = (),
        add: Iterable[Reference] = (),
        remove: Iterable[str] = (),
        after: str | None = None,
        order: Sequence[str] = (),
        documents: Mapping[str, Path | None] | None = None,
        answers: Mapping[str, Answer | None] | None = None,
        fates: Mapping[str, Fate | None] | None = None,
        decisions: Mapping[Anchor, Decision | None] | None = None,
        sortings: Iterable[Sorting] | None = None,
    ) -> None:
        """One undoable step, or nothing if nothing differs.

        References are replaced and removed by id. New ones go after the id `after` (which may be one that is
        removed), or else at the end. The ids in `order` come first, in that order. The mappings are added to those
        already held, and a value that is None is dropped. What was meant for a document goes when the document does.
        """
        references = list(self.references)
        for reference in replace:
            references[self.position(reference.id)] = reference
        at = self.position(after) + 1 if after else len(references)
        gone = set(remove)
        references = [
            *[reference for reference in references[:at] if reference.id not in gone],
            *add,
            *[reference for reference in references[at:] if reference.id not in gone],
        ]
        if order:
            ranks = {reference_id: rank for rank, reference_id in enumerate(order)}
            references.sort(key=lambda reference: ranks.get(reference.id, len(order)))
        positions = _positions_of(references)
        if len(positions) < len(references):
            raise ValueError("two references in a library cannot share an id")
        held, names = self.contents, _updated(self.documents, documents)
        changed = Contents(
            tuple(references),
            names,
            _updated(held.answers, answers),
            {
                key: fate
                for key, fate in _updated(held.fates, fates).items()
                if fate.document in names and (key in positions) != bool(fate.reference)
            },
            {at: each for at, each in _updated(held.decisions, decisions).items() if at.document in names},
            tuple(each for each in (held.sortings if sortings is None else sortings) if each.document in names),
        )
        if changed != self.contents or positions != self._positions:
            self._undo.append((label, self.contents))
            self._redo.clear()
            self._become(changed, positions)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    @property
    def undo_label(self) -> str:
        """Only for showing."""
        return self._undo[-1][0] if self._undo else ""

    @property
    def redo_label(self) -> str:
        return self._redo[-1][0] if self._redo else ""

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def reset(self, contents: Contents) -> None:
        """Start again from `contents`, with no history."""
        self._undo.clear()
        self._redo.clear()
        self._become(contents)

    def _step(self, source: deque[tuple[str, Contents]], target: deque[tuple[str, Contents]]) -> None:
        if source:
            label, contents = source.pop()
            target.append((label, self.contents))
            self._become(contents)

    def _become(self, contents: Contents, positions: dict[str, int] | None = None) -> None:
        self.contents = contents
        self._positions = positions or _positions_of(contents.references)
        for listener in tuple(self._listeners):
            listener()


def _updated(held: Mapping[K, V], changes: Mapping[K, V | None] | None) -> dict[K, V]:
    return {key: value for key, value in {**held, **(changes or {})}.items() if value is not None}


def _positions_of(references: Sequence[Reference]) -> dict[str, int]:
    return {reference.id: at for at, reference in enumerate(references)}

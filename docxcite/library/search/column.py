"""One searchable field of every entry: its words as numbers, and the places where each word stands."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from docxcite.library.search.vocabulary import Vocabulary
from docxcite.library.search.words import spelt_words, without_latex

Mask = NDArray[np.bool_]
Numbers = NDArray[np.intp]

EDGE = "\0"
"""The word, number 0, that stands before and after each value. No phrase runs across it."""


class _Numbering(dict[str, bytes]):
    """Text between spaces, to the packed numbers of its words. Most text repeats, so this saves most of the work."""

    def __init__(self, words: dict[str, int]) -> None:
        self.words = words
        self[EDGE] = array("i", [0]).tobytes()

    def __missing__(self, chunk: str) -> bytes:
        numbers = [self.words.setdefault(word, len(self.words)) for word in spelt_words(chunk)]
        self[chunk] = packed = array("i", numbers).tobytes()
        return packed

    def pack(self, values: list[str]) -> bytes:
        text = f" {EDGE} ".join(["", *[without_latex(value) for value in values if value], ""])
        return b"".join(map(self.__getitem__, text.split()))


class Column:
    """A pattern is plain words with single spaces. A space at either end of it asks for a word's edge there."""

    def __init__(self, rows: Iterable[list[str] | int], earlier: "Column | None" = None) -> None:
        """Each row is an entry's values, or the number of the row of `earlier` that still holds them."""
        self._words: dict[str, int] = dict(earlier._words) if earlier else {EDGE: 0}
        numbering, kept = _Numbering(self._words), earlier._rows if earlier else []
        self._rows: list[bytes] = [kept[row] if isinstance(row, int) else numbering.pack(row) for row in rows]
        self._text = np.frombuffer(b"".join(self._rows), np.intc)
        lengths = np.fromiter(map(len, self._rows), np.intp) // self._text.itemsize
        self._row_at = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)
        # Sorting word and place as one number is several times quicker than argsort.
        self._places = (np.sort(self._text.astype(np.int64) << 32 | np.arange(len(self._text)))).astype(np.int32)
        self._counts = np.bincount(self._text, minlength=len(self._words))
        self._first_places = self._counts.cumsum() - self._counts
        self._vocabularies = [Vocabulary(self._words, match_case) for match_case in (False, True)]
        self._row_letters: list[NDArray[np.uint64]] = [
            np.bitwise_or.reduceat(vocabulary.word_letters.take(self._text), lengths.cumsum() - lengths)
            for vocabulary in self._vocabularies
        ]

    def rows_with(self, pattern: str, match_case: bool) -> Mask:
        # A single letter is in too many words to look each up.
        if bit := self._vocabularies[match_case].letter_bits.get(pattern):
            return self._row_letters[match_case] & np.uint64(bit) > 0
        return _mask(self._row_at.take(self._places_of(self._slots(pattern, match_case))), len(self._rows))

    def rows_with_all(self, parts: Sequence[tuple[list[str], int]], match_case: bool) -> Mask:
        """The rows where a single value has every part: some patterns, and how often they must be found."""
        values = np.full(len(self._value_rows), bool(parts))
        for patterns, times in parts:
            places = np.concatenate([self._places_of(self._slots(pattern, match_case)) for pattern in patterns])
            found = self._value_at.take(places)
            values &= _mask(found, len(values)) if times == 1 else np.bincount(found, minlength=len(values)) >= times
        return _mask(self._value_rows[values], len(self._rows))

    @cached_property
    def _value_at(self) -> NDArray[np.int32]:
        return np.asarray(np.cumsum(self._text == 0) - 1, np.int32)

    @cached_property
    def _value_rows(self) -> NDArray[np.int32]:
        return self._row_at.take(np.flatnonzero(self._text == 0))

    def _slots(self, pattern: str, match_case: bool) -> list[Numbers]:
        """For each word of a phrase, the words that may stand there."""
        pieces = pattern.split(" ")
        last = len(pieces) - 1
        return [
            self._vocabularies[match_case].numbers_of(f"{' ' * (at > 0)}{piece}{' ' * (at < last)}")
            for at, piece in enumerate(pieces)
            if piece
        ]

    def _marked(self, words: Numbers) -> Mask:
        return _mask(words, len(self._words))

    def _places_of(self, slots: list[Numbers]) -> Numbers:
        """Where the phrase begins. Its rarest word is looked up, and the others are checked around it."""
        rarest, *others = sorted(range(len(slots)), key=lambda at: int(self._counts[slots[at]].sum()))
        counts = self._counts[slots[rarest]]
        shifts = self._first_places[slots[rarest]] - (counts.cumsum() - counts)
        places: Numbers = self._places.take(np.repeat(shifts, counts) + np.arange(counts.sum())) - np.intp(rarest)
        if others:
            places = places[(places >= 0) & (places <= len(self._text) - len(slots))]
        for at in others:
            places = places[self._marked(slots[at]).take(self._text.take(places + at))]
        return places


def _mask(numbers: NDArray[np.integer], size: int) -> Mask:
    mask = np.zeros(size, np.bool_)
    mask[numbers] = True
    return mask

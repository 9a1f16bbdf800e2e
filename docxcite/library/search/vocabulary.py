"""Finding the known words that equal, begin with, end with or contain some letters."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray


class Vocabulary:
    """All the words as one run of bytes, " like this ", which NumPy scans far faster than Python could."""

    def __init__(self, words: Iterable[str], match_case: bool) -> None:
        text = f" {' '.join(words)} "
        self._bytes = np.frombuffer((text if match_case else text.casefold()).encode(), np.uint8)
        self._starts = np.flatnonzero(self._bytes == ord(" "))
        self._frequency = np.bincount(self._bytes[::31], minlength=256).tolist()

    def numbers_of(self, pattern: str) -> NDArray[np.intp]:
        """The matching words' positions, in order. A space at an end of the pattern stands for the word's edge."""
        needle, data = pattern.encode(), self._bytes
        order = sorted(range(len(needle)), key=lambda at: self._frequency[needle[at]])
        fits = np.ones(max(len(data) - len(needle) + 1, 0), np.bool_)
        for at in order[:2]:  # the rarest bytes are compared everywhere, the others only where those fit
            fits &= data[at : at + len(fits)] == needle[at]
        places = np.flatnonzero(fits)
        for at in order[2:]:
            places = places[data[places + at] == needle[at]]
        numbers = self._starts.searchsorted(places, side="right") - 1
        return numbers[np.diff(numbers, prepend=-1) > 0]

"""Finding the known words that equal, begin with, end with or contain some letters."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray


class Vocabulary:
    """All the words as one run of bytes, " like this ", which NumPy scans far faster than Python could."""

    def __init__(self, words: Iterable[str], match_case: bool) -> None:
        """A word may be several spellings, with spaces between them."""
        text = "\n".join(["", *words, ""])
        text = text if match_case else text.casefold()
        self._bytes = np.frombuffer(text.replace("\n", " ").encode(), np.uint8)
        self._starts = np.flatnonzero(np.frombuffer(text.encode(), np.uint8) == ord("\n"))
        self._frequency = np.bincount(self._bytes[::31], minlength=256).tolist()

        codes = np.frombuffer(text.encode("utf-32-le"), np.uint32)
        counts = np.bincount(codes)
        commonest = np.argsort(-counts, kind="stable")[:64]
        bits = np.zeros(len(counts), np.uint64)
        bits[commonest] = np.uint64(1) << np.arange(len(commonest), dtype=np.uint64)
        self.letter_bits = {chr(code): int(bits[code]) for code in commonest}
        """A bit for each of the commonest letters."""
        self.word_letters = np.bitwise_or.reduceat(bits.take(codes), np.flatnonzero(codes == ord("\n"))[:-1])
        """For each word, the bits of its letters."""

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

"""Finding an entry's text in a document, where the list finder may have cut it another way or missed it."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate

from docxcite.model import Entry, Place
from docxcite.read import Document

_SHORTEST_TELLING_TEXT = 20


def squeezed(text: str) -> str:
    """Without its spaces, which differ as lines are joined and as changes are accepted."""
    return "".join(text.split())


class Placer:
    def __init__(self, document: Document) -> None:
        self._paragraphs = document.paragraphs

    def holds(self, entry: Entry) -> bool:
        """Whether its text still stands at its places."""
        if not entry.places or any(place.paragraph >= len(self._paragraphs) for place in entry.places):
            return False
        return squeezed("".join(map(self._text_at, entry.places))) == squeezed(entry.text.text)

    def letters(self, places: tuple[Place, ...]) -> set[tuple[int, int]]:
        """The paragraph and offset of each letter and digit there."""
        return {
            (place.paragraph, at)
            for place in places
            for at, letter in enumerate(self._text_at(place), place.start)
            if letter.isalnum()
        }

    def opens_paragraph(self, place: Place) -> bool:
        paragraph = self._paragraphs[place.paragraph]
        return not paragraph.note and not paragraph.text.text[: place.start].strip()

    def counted_number(self, place: Place) -> str:
        """The number that Word now puts before an entry that begins there."""
        label = self._paragraphs[place.paragraph].label
        return label if self.opens_paragraph(place) and any(map(str.isdigit, label)) else ""

    def search(self, entry: Entry) -> Iterator[tuple[Place, ...]]:
        """The places of each stretch that reads as the entry does."""
        wanted = squeezed(entry.text.text)
        whole, starts = self._squeezed
        at = whole.find(wanted) if len(wanted) >= _SHORTEST_TELLING_TEXT else -1
        while at >= 0:
            end = at + len(wanted)
            indexes = range(bisect_right(starts, at) - 1, bisect_right(starts, end - 1))
            yield tuple(
                self._place(index, max(at - starts[index], 0), min(end, starts[index + 1]) - starts[index])
                for index in indexes
                if starts[index] < starts[index + 1]
            )
            at = whole.find(wanted, end)

    @cached_property
    def _squeezed(self) -> tuple[str, list[int]]:
        """All the text, and where each paragraph starts in it."""
        texts = [squeezed(paragraph.text.text) for paragraph in self._paragraphs]
        return "".join(texts), [0, *accumulate(map(len, texts))]

    def _place(self, index: int, start: int, end: int) -> Place:
        """From offsets that count no spaces."""
        offsets = [at for at, letter in enumerate(self._paragraphs[index].text.text) if not letter.isspace()]
        return Place(index, offsets[start], offsets[end - 1] + 1)

    def _text_at(self, place: Place) -> str:
        return self._paragraphs[place.paragraph].text.text[place.start : place.end]

"""An entry's text as patterns see it: without its label, and with one plain space for any run of white space."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from docxcite.model import Entry, FieldSpan, Span

_ODD_SPACE = re.compile(r"[\s\u200b\ufeff]{2,}|[^\S ]|[\u200b\ufeff]")
_EDGE_BEFORE = " .,;:"
_EDGE_AFTER = " .,;:(["
_PARTING = re.compile(r"[\w,]")
# APA sets the volume in the journal's italics: "Journal of Soils, 12".
_VOLUME = re.compile(r"[.,]? \d[\d\W]*$")


class Subject:
    def __init__(self, entry: Entry) -> None:
        self._styled = entry.text
        typed = entry.text.text[entry.start :].rstrip()
        self.text = typed.lstrip()
        self._start = entry.start + len(typed) - len(self.text)
        self._offsets: list[int] | None = None
        self._stretches: dict[str, list[Span]] = {}
        if "  " in self.text or not self.text.isprintable():
            self._collapse_spaces()

    def _collapse_spaces(self) -> None:
        offsets: list[int] = []
        at = 0
        for space in _ODD_SPACE.finditer(self.text):
            offsets.extend(range(at, space.start() + 1))
            at = space.end()
        self._offsets = [*offsets, *range(at, len(self.text) + 1)]
        self.text = _ODD_SPACE.sub(" ", self.text)

    def to_entry(self, offset: int) -> int:
        return self._start + (self._offsets[offset] if self._offsets else offset)

    def in_entry(self, spans: list[tuple[int, int, str]]) -> tuple[FieldSpan, ...]:
        if self._offsets:
            spans = [(self._offsets[start], self._offsets[end], field) for start, end, field in spans]
        shift = self._start
        # FieldSpan's own constructor is written in Python, and takes three times as long.
        return tuple([tuple.__new__(FieldSpan, (field, shift + start, shift + end)) for start, end, field in spans])

    def from_entry(self, offset: int) -> int:
        offset = max(0, offset - self._start)
        return min(len(self.text), bisect_left(self._offsets, offset) if self._offsets else offset)

    def has_style(self, cue: str) -> bool:
        return bool(self._styled.spans(cue))

    def stretches(self, cue: str, start: int, end: int) -> Iterator[Span]:
        """The formatted stretches between two offsets, without the punctuation that formatting spills onto."""
        if cue not in self._stretches:
            self._stretches[cue] = self._joined(cue)
        for first, last in self._stretches[cue]:
            first, last = max(first, start), min(last, end)
            words = self.text[first:last].lstrip(_EDGE_BEFORE)
            first, words = last - len(words), words.rstrip(_EDGE_AFTER)
            if words:
                yield first, first + len(words)
                if volume := _VOLUME.search(words, max(1, len(words) - 30)):
                    yield first, first + volume.start()

    def _joined(self, cue: str) -> list[Span]:
        """Word-by-word underlining leaves the spaces out, so stretches with no word or comma between them are one."""
        joined: list[Span] = []
        for span in self._styled.spans(cue):
            start, end = map(self.from_entry, span)
            if joined and not _PARTING.search(self.text, joined[-1][1], start):
                start = joined.pop()[0]
            joined.append((start, end))
        return joined

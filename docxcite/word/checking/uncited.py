"""Entries that the text never cites."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from docxcite.model import Span
from docxcite.text.lexicon import any_of
from docxcite.text.spelling import fold
from docxcite.text.years import ANY_YEAR_WITH_LETTER
from docxcite.word.checking.findings import Finding, Kind
from docxcite.word.checking.wording import opening
from docxcite.word.citations import Citation, Form
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.prose import Prose, blank_out
from docxcite.word.citations.vocabulary import ET_AL, PLAIN_AND_PATTERN
from docxcite.word.citations.works import Basis, ListedWork

_WORD = re.compile(r"[^\W_]+")
# in Lee et al. (1997), or In: Lee & Roy 1997
_CROSS_REFERENCE = re.compile(
    rf"{any_of('in')}:? \(?(\w+)(?: {ET_AL}\.?| {PLAIN_AND_PATTERN} \w+)?,? \(?({ANY_YEAR_WITH_LETTER})\b"
)
_MANY = 4
_NAME_TO_YEAR = 6
"""How many words may part them, as in "Lee, in her 2020 book"."""


class Uncited:
    def __init__(self, prose: Prose, works: Sequence[ListedWork], citations: Sequence[Citation]) -> None:
        self._prose, self._works, self._citations = prose, works, citations
        items = [item for citation in citations for item in citation.items]
        self._cited = {ref.id for item in items if item.reference for ref in (item.reference, *item.others)}
        forms = [citation.form for citation in citations]
        self._by_number = any(item.label for item in items)
        self._name_suffices = forms.count(Form.AUTHOR_PAGE) >= len(forms) / 2

    def findings(
        self, lists: Sequence[Sequence[ListedWork]], twins: Sequence[Sequence[ListedWork]]
    ) -> Iterator[Finding]:
        """A work that is listed twice is cited if either entry is."""
        for group in twins:
            if any(work.reference.id in self._cited for work in group):
                self._cited.update(work.reference.id for work in group)
        for works in lists:
            left = [work.reference for work in works if not self._is_cited(work)]
            unlinked = not any(work.reference.id in self._cited for work in works)
            if unlinked and sum(bool(ref.entry and ref.entry.annotation) for ref in left) > len(left) / 2:
                continue  # an annotated bibliography has no text to cite it
            if unlinked and len(left) >= max(_MANY, 0.8 * len(works)):
                message = f"No citation points to this list of {len(works)} entries. For further reading, that is fine."
                yield Finding(Kind.UNCITED, message, references=tuple(left))
            else:
                yield from (Finding(Kind.UNCITED, f"{opening(ref)} is never cited.", references=(ref,)) for ref in left)

    def _is_cited(self, work: ListedWork) -> bool:
        if work.reference.id in self._cited:
            return True
        if self._by_number and label_of(work.reference):
            return False
        year = work.reference.issued.year_text
        return self._is_mentioned(work) or any((key, year) in self._cross_references for key in _first_names(work))

    def _is_mentioned(self, work: ListedWork) -> bool:
        """Notes cite by name and title, and in MLA a name in the sentence is enough."""
        title = _WORD.findall(fold(work.reference.text_of("title").partition(":")[0]))[:5]
        if not work.reference.creators and len("".join(title)) > 9:
            return any(_holds(words, title) for words in self._words)
        notes = (words for words, passage in zip(self._words, self._prose.passages, strict=True) if passage.is_note)
        if len(title) > 3 and any(_holds(words, title) for words in notes):  # the name may be in the sentence
            return True
        short_title = {word for word in work.title[:4] if len(word) > 3}
        for index, at in (place for key in _first_names(work) for place in self._names.get(key, ())):
            words = self._words[index]
            in_note = (
                self._prose.passages[index].is_note and len(short_title & {*words}) >= min(2, len(short_title)) > 0
            )
            dated = any(year + work.letter in words[at : at + _NAME_TO_YEAR] for year in work.years)
            if self._name_suffices or in_note or dated or (len(title) > 2 and _holds(words, title)):
                return True
        return False

    @cached_property
    def _cross_references(self) -> set[tuple[str, str]]:
        """A chapter's entry may point to its book: "in Lee (1997)"."""
        return {pair for work in self._works for pair in _CROSS_REFERENCE.findall(fold(work.reference.original))}

    @cached_property
    def _other_text(self) -> list[list[str]]:
        """Each passage's words, without those of its citations."""
        spans: dict[int, list[Span]] = defaultdict(list)
        for citation in self._citations:
            spans[citation.paragraph] += filter(None, [(citation.start, citation.end), citation.name])
        return [_WORD.findall(blank_out(passage.text, spans[passage.index])) for passage in self._prose.passages]

    @cached_property
    def _words(self) -> list[list[str]]:
        return [list(map(fold, words)) for words in self._other_text]

    @cached_property
    def _names(self) -> dict[str, list[tuple[int, int]]]:
        """The passage and word at which each capitalised word stands, alone and with those after it."""
        found: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for index, words in enumerate(self._other_text):
            for at in (at for at, word in enumerate(words) if not word.islower()):
                for name in accumulate(self._words[index][at : at + 4]):
                    found[name].append((index, at))
        return found


def _holds(words: list[str], phrase: list[str]) -> bool:
    return phrase[0] in words and f" {' '.join(phrase)} " in f" {' '.join(words)} "


def _first_names(work: ListedWork) -> frozenset[str]:
    readings = (reading for reading in work.readings if reading.basis in (Basis.NAMES, Basis.GUESSED))
    return frozenset(key for reading in readings for key in reading.names[0].keys)

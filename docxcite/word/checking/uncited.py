"""Entries that the text never cites."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, dropwhile

from docxcite.model import Span
from docxcite.text.lexicon import any_of
from docxcite.text.spelling import fold
from docxcite.text.years import ANY_YEAR_WITH_LETTER
from docxcite.word.checking.cures import RemoveEntry
from docxcite.word.checking.findings import Fault, Finding
from docxcite.word.checking.misreading import is_fragment
from docxcite.word.citations import Certainty, CitedWork, Form
from docxcite.word.citations.finding import Search
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.occurrences import occurrences_in
from docxcite.word.citations.prose import blank_out
from docxcite.word.citations.vocabulary import ARTICLES, ET_AL, PLAIN_AND_PATTERN
from docxcite.word.citations.words import cut
from docxcite.word.citations.works import Basis, ListedWork

_WORD = re.compile(r"[^\W_]+")
# in Lee et al. (1997), or In: Lee & Roy 1997
_CROSS_REFERENCE = re.compile(
    rf"{any_of('in')}:? \(?(\w+)(?: {ET_AL}\.?| {PLAIN_AND_PATTERN} \w+)?,? \(?({ANY_YEAR_WITH_LETTER})\b"
)
_MANY = 4
_NAME_TO_YEAR = 6
"""How many words may part them, as in "Lee, in her 2020 book"."""


class _Phrases:
    def __init__(self, rows: Iterable[list[str]]) -> None:
        self._following: dict[str, list[tuple[list[str], int]]] = defaultdict(list)
        for words in rows:
            for at, word in enumerate(words):
                self._following[word].append((words, at))

    def holds(self, phrase: list[str]) -> bool:
        """It is looked for at its rarest word."""
        offset = min(range(len(phrase)), key=lambda at: len(self._following.get(phrase[at], ())))
        places = self._following.get(phrase[offset], ())
        return any(words[at - offset : at - offset + len(phrase)] == phrase for words, at in places)


class Uncited:
    def __init__(self, search: Search, by_short_form: set[str], twins: Sequence[Sequence[ListedWork]]) -> None:
        """A work that is listed twice is cited if either entry is."""
        self._search, self._prose, self._works = search, search.prose, search.catalogue.works
        self._citations = citations = search.citations
        items = [item for citation in citations for item in citation.items]
        self._cited = by_short_form | _entries(items)
        for group in twins:
            if any(work.reference.id in self._cited for work in group):
                self._cited.update(work.reference.id for work in group)
        forms = [citation.form for citation in citations]
        self._by_number = any(item.label for item in items)
        self._name_suffices = forms.count(Form.AUTHOR_PAGE) >= len(forms) / 2

    def findings(self, lists: Sequence[Sequence[ListedWork]]) -> Iterator[Finding]:
        for works in lists:
            left = [work for work in works if not self._is_cited(work) and not is_fragment(work.reference)]
            references = tuple(work.reference for work in left)
            unlinked = not any(work.reference.id in self._cited for work in works)
            if unlinked and sum(bool(ref.entry and ref.entry.annotation) for ref in references) > len(left) / 2:
                continue  # an annotated bibliography has no text to cite it
            if unlinked and len(left) >= max(_MANY, 0.8 * len(works)):
                yield Finding(Fault.UNCITED_LIST, {"count": len(works)}, references=references, sure=False)
                continue
            is_bibliography = len(left) > max(_MANY, len(works) / 2)  # of works consulted, which need no citation
            for work in left:
                entry, is_named = work.reference, self._may_be_cited(work)
                cure = None if is_named else RemoveEntry(entry.id)
                yield Finding(
                    Fault.UNCITED_ENTRY, {"entry": entry}, (), (entry,), not (is_named or is_bibliography), cure
                )

    def _may_be_cited(self, work: ListedWork) -> bool:
        """Something looks like a citation of it, or its author is named outside any citation."""
        if work.reference.id in self._in_lookalikes:
            return True
        is_person = any(person.given for person in work.reference.creators[:1])
        return is_person and not self._by_number and any(key in self._names for key in _first_names(work))

    @cached_property
    def _in_lookalikes(self) -> set[str]:
        found = (each for each in occurrences_in(self._search) if not each.citation.in_entry)
        shown = (each for each in found if each.certainty is not Certainty.NONE and each.story != "deleted")
        return _entries(item for each in shown for item in each.works)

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
            return self._in_text.holds(title)
        if len(title) > 3 and self._in_notes.holds(title):  # the name may be in the sentence
            return True
        main_words = list(dropwhile(ARTICLES.__contains__, title))
        if main_words and self._titles_in_notes.holds(main_words):
            return True
        short_title = {word for word in work.title[:4] if len(word) > 3}
        short_title = short_title or {word.key for word in cut(work.reference.original)[:8] if len(word.key) > 3}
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
    def _in_text(self) -> _Phrases:
        return _Phrases(self._words)

    @cached_property
    def _in_notes(self) -> _Phrases:
        return _Phrases(words for words, each in zip(self._words, self._prose.passages, strict=True) if each.is_note)

    @cached_property
    def _titles_in_notes(self) -> _Phrases:
        """What is in italics there."""
        texts = (passage.paragraph.text for passage in self._prose.passages if passage.is_note)
        return _Phrases(_WORD.findall(fold(text.text[a:b])) for text in texts for a, b in text.emphasis)

    @cached_property
    def _names(self) -> dict[str, list[tuple[int, int]]]:
        """The passage and word at which each capitalised word stands, alone and with those after it."""
        found: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for index, words in enumerate(self._other_text):
            for at in (at for at, word in enumerate(words) if not word.islower()):
                for name in accumulate(self._words[index][at : at + 4]):
                    found[name].append((index, at))
        return found


def _entries(items: Iterable[CitedWork]) -> set[str]:
    return {reference.id for item in items if item.reference for reference in (item.reference, *item.others)}


def _holds(words: list[str], phrase: list[str]) -> bool:
    return phrase[0] in words and f" {' '.join(phrase)} " in f" {' '.join(words)} "


def _first_names(work: ListedWork) -> frozenset[str]:
    readings = (reading for reading in work.readings if reading.basis in (Basis.NAMES, Basis.TURNED, Basis.GUESSED))
    return frozenset(key for reading in readings for key in reading.names[0].keys)

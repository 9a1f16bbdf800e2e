"""Entries that the text never cites."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from docxcite.model.text import fold
from docxcite.word.checking.findings import Finding, Kind
from docxcite.word.checking.wording import opening
from docxcite.word.citations import Citation, Form
from docxcite.word.citations.numeric import label_of
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.works import Basis, Work

_WORD = re.compile(r"[^\W_]+")
_MANY = 4


class Uncited:
    def __init__(self, prose: Prose, works: Sequence[Work], citations: Sequence[Citation]) -> None:
        self._prose, self._works = prose, works
        items = [item for citation in citations for item in citation.items]
        self._cited = {ref.id for item in items if item.reference for ref in (item.reference, *item.others)}
        forms = [citation.form for citation in citations]
        self._by_number = any(item.label for item in items)
        self._name_suffices = forms.count(Form.AUTHOR_PAGE) >= len(forms) / 2

    def findings(self, lists: Sequence[Sequence[Work]], twins: Sequence[Sequence[Work]]) -> Iterator[Finding]:
        """A work that is listed twice is cited if either entry is."""
        for group in twins:
            if any(work.reference.id in self._cited for work in group):
                self._cited.update(work.reference.id for work in group)
        for works in lists:
            left = [work.reference for work in works if not self._is_cited(work)]
            unlinked = not any(work.reference.id in self._cited for work in works)
            if unlinked and sum(bool(ref.entry and ref.entry.annotation) for ref in left) > len(left) / 2:
                continue  # an annotated bibliography has no text to cite it
            if len(left) == len(works) >= _MANY:
                message = f"None of the {len(left)} entries in this list is cited. That is fine for further reading."
                yield Finding(Kind.UNCITED, message, references=tuple(left))
            else:
                yield from (Finding(Kind.UNCITED, f"{opening(ref)} is never cited.", references=(ref,)) for ref in left)

    def _is_cited(self, work: Work) -> bool:
        if work.reference.id in self._cited:
            return True
        if self._by_number and label_of(work.reference):
            return False
        return self._is_mentioned(work) or self._is_cited_by_entry(work)

    def _is_mentioned(self, work: Work) -> bool:
        """Notes cite by name and title, and in MLA a name in the sentence is enough."""
        title = " " + " ".join(_WORD.findall(fold(work.reference.text_of("title").partition(":")[0]))[:5]) + " "
        if not work.reference.creators:
            return len(title) > 12 and any(title in text for text in self._texts)
        short = [word for word in work.title[:4] if len(word) > 3][:2]
        for index in {index for key in _first_names(work) for index in self._paragraphs_with.get(key, ())}:
            text = self._texts[index]
            in_note = self._prose.passages[index].is_note and short and all(f" {word} " in text for word in short)
            if self._name_suffices or in_note or (title.count(" ") > 3 and title in text):
                return True
        return False

    def _is_cited_by_entry(self, work: Work) -> bool:
        """A chapter's entry may point to its book: "in Lee (1997)"."""
        year = work.reference.issued.year_text
        return any((key, year) in self._cross_references for key in _first_names(work))

    @cached_property
    def _cross_references(self) -> set[tuple[str, str]]:
        pattern = re.compile(r"\bin:? \(?(\w+)(?: et al\.?| (?:and|&) \w+)?,? \(?(\d{4}[a-z]?)\b")
        return {pair for work in self._works for pair in pattern.findall(fold(work.reference.original))}

    @cached_property
    def _texts(self) -> list[str]:
        return [f" {' '.join(_WORD.findall(fold(passage.text)))} " for passage in self._prose.passages]

    @cached_property
    def _paragraphs_with(self) -> dict[str, set[int]]:
        """For each capitalised word, and each pair such as Smith-Jones."""
        found: dict[str, set[int]] = {}
        for index, passage in enumerate(self._prose.passages):
            words = _WORD.findall(passage.text)
            for at, word in enumerate(words):
                if not word.islower():
                    for length in (1, 2, 3):
                        found.setdefault(fold("".join(words[at : at + length])), set()).add(index)
        return found


def _first_names(work: Work) -> frozenset[str]:
    readings = (reading for reading in work.readings if reading.basis in (Basis.NAMES, Basis.GUESSED))
    return frozenset(key for reading in readings for key in reading.names[0].keys)

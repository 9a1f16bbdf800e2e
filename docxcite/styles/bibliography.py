"""A whole list in one style: its order, its entries and the citations of its works."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from docxcite.errors import DocxciteError
from docxcite.model import Reference, StyledText
from docxcite.styles.ambiguity import disambiguate
from docxcite.styles.citing import FIRST, SUBSEQUENT, Citation, Cite, History, PlacedCite
from docxcite.styles.collapsing import CitationPrinter
from docxcite.styles.engine import markup
from docxcite.styles.engine.nodes import whole_number
from docxcite.styles.engine.rendering import Rendering
from docxcite.styles.engine.works import PrintedWork, listed_work
from docxcite.styles.sorting import Sorter
from docxcite.styles.style import Style
from docxcite.text.spelling import fold

__all__ = ["Bibliography", "Citation", "Cite", "Formatted"]

_NEAR_NOTE_DISTANCE = 5


@dataclass(frozen=True, slots=True)
class Formatted:
    label: str
    """Its number as the style writes it: "[3]", "3."."""
    text: StyledText
    """Empty for a work that the style does not list, as APA does not a letter."""
    printed: frozenset[str]
    """The CSL variables that the style used."""
    authors: str
    """The names that it begins with."""


class Bibliography:
    """Works are known by their index in `references`, which is in the order of first citation.

    The `fixed` works stay as typed in the list, so their citations keep the typed year suffix.
    """

    def __init__(self, style: Style, references: Sequence[Reference], fixed: Collection[int] = ()) -> None:
        self.style = style
        self._works = list(map(listed_work, references))
        self._cited: set[int] = set()
        self._printer = CitationPrinter(style, self._works)
        self.order = list(range(len(references)))
        self.renumber(enumerate(self.order, 1))
        if style.bibliography:
            self.order = Sorter(style.bibliography, style.words, self._works).sorted(self.order)
        if not style.is_numeric:
            listed = [self._works[index] for index in self.order]
            disambiguate(listed, style.citation.options, self._plain_cite, {self._works[index] for index in fixed})
        self.renumber(enumerate(self.order, 1))

    def renumber(self, numbers: Iterable[tuple[int, int]]) -> None:
        """Takes (number, work) pairs, for a list that cannot be put in the style's order."""
        for number, index in numbers:
            self._works[index].number = number
        self._sorter = Sorter(self.style.citation, self.style.words, self._works)

    def entry(self, index: int, after: int | None = None) -> Formatted:
        """`after` is the work above it, whose authors some styles do not repeat.

        A note style that has no reference list gives the work's first note.
        """
        section = self.style.bibliography or self.style.citation
        if not (self.style.bibliography or self.style.uses_notes):
            raise DocxciteError(f"{self.style.name}: this style has no reference list. Choose one that has.")
        rendering = Rendering(self._works[index], positions=frozenset() if self.style.bibliography else FIRST)
        if after is not None and "subsequent-author-substitute" in section.options:
            section.render(above := Rendering(self._works[after]))
            rendering.names_above = above.first_names
        fields = [text for field in section.fields if (text := field(rendering))]
        if "second-field-align" in section.options and len(fields) > 1:
            fields.insert(1, " ")
        whole = self.style.finish(section.enclose(markup.join(fields), rendering))
        number = "citation-number" in rendering.printed and re.match(rf"\W*{rendering.work.number}[.:\])]*", whole.text)
        label = number[0] if number else ""
        body = whole.slice(len(label)).strip() if rendering.shows_the_work else StyledText()
        return Formatted(label, body, frozenset(rendering.printed), markup.unmarked(rendering.author or ""))

    def entries(self) -> dict[int, Formatted]:
        """Every work's entry, in the style's order."""
        entries: dict[int, Formatted] = {}
        above = None
        for index in self.order:
            entries[index] = self.entry(index, above)
            above = index if entries[index].text else above
        return entries

    def cite_all(self, citations: Iterable[Citation]) -> list[StyledText]:
        """All of a document's citations, in its order."""
        history = History(whole_number(self.style.citation.options.get("near-note-distance", ""), _NEAR_NOTE_DISTANCE))
        placed = [(each, history.place(replace(each, cites=self._in_order(each.cites)))) for each in citations]
        told = self._told_by_note(history.first_notes)
        texts = []
        for citation, cites in placed:
            text = self._printer.text([each._replace(is_told_by_note=each.cite.work in told) for each in cites])
            has_capital = citation.note and citation.opens_sentence and self.style.uses_notes
            texts.append(self.style.finish(markup.with_capital(text) if has_capital else text))
        return texts

    def cite(self, cites: Sequence[Cite]) -> StyledText:
        """One citation, shortened if this method has cited its works before. Only `cite_all` can know of "ibid."."""
        placed = [PlacedCite(cite, SUBSEQUENT if cite.work in self._cited else FIRST) for cite in self._in_order(cites)]
        self._cited.update(cite.work for cite in cites)
        return self.style.finish(self._printer.text(placed))

    def name_in_prose(self, index: int) -> StyledText:
        """The "Lee and Roy" of "Lee and Roy (2020)"."""
        rendering = Rendering(self._works[index], positions=SUBSEQUENT if index in self._cited else FIRST)
        self.style.citation.render(rendering)
        names = rendering.author or ""
        if len(rendering.work.reference.creators) > 1:
            names = names.replace(" & ", f" {self.style.words.term('and')} ")
        return self.style.finish(names)

    def cited_alike(self) -> set[int]:
        """The works that a citation does not tell from another."""
        cites = list(map(self._plain_cite, self._works))
        counts = Counter(cites)
        return {index for index, cite in enumerate(cites) if counts[cite] > 1}

    def year_suffix(self, index: int) -> str:
        return self._works[index].year_suffix

    def needs_longer_name(self, index: int) -> bool:
        """Whether it takes more names or initials than usual to tell this work from another."""
        work = self._works[index]
        return bool(work.names_shown or any(work.given_names.values()))

    def _plain_cite(self, work: PrintedWork, first_note: int = 0) -> str:
        rendering = Rendering(work, positions=SUBSEQUENT, first_note=first_note, is_told_by_note=bool(first_note))
        return fold(markup.unmarked(self.style.citation.render(rendering)))

    def _told_by_note(self, first_notes: Mapping[int, int]) -> set[int]:
        """ "Lee (n 3)" needs no title, unless note 3 cites two works by Lee."""
        noted = {index: note for index, note in first_notes.items() if note and self._works[index].ambiguous}
        cites = {index: self._plain_cite(self._works[index], note) for index, note in noted.items()}
        counts = Counter(cites.values())
        # With another number, a cite that shows the number changes.
        shown = (index for index in noted if cites[index] != self._plain_cite(self._works[index], noted[index] + 1))
        return {index for index in shown if counts[cites[index]] == 1}

    def _in_order(self, cites: Sequence[Cite]) -> Sequence[Cite]:
        # A prefix or suffix is the author's sentence, which sorting would scramble.
        if len(cites) < 2 or not self.style.citation.sort_keys or any(cite.prefix or cite.suffix for cite in cites):
            return cites
        works = dict.fromkeys(cite.work for cite in cites)
        ranks = {work: rank for rank, work in enumerate(self._sorter.sorted(works))}
        return sorted(cites, key=lambda cite: ranks[cite.work])

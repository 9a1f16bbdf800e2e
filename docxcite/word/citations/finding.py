"""All the citations of a document, of whatever kind."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from docxcite.model import Reference
from docxcite.read import Document
from docxcite.word.citations import cross_references
from docxcite.word.citations.assembling import assemble
from docxcite.word.citations.author_page import AuthorPageFinder
from docxcite.word.citations.author_year import AuthorYearFinder
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.linking import Link, Linker
from docxcite.word.citations.model import Citation, Lookalike
from docxcite.word.citations.numeric import NumericFinder
from docxcite.word.citations.prose import Prose


def find_citations(document: Document, references: Sequence[Reference]) -> list[Citation]:
    """Those of the body and the notes, in reading order, with a note's citations at its mark. No two overlap."""
    prose = Prose(document, references)
    return Search(prose, Catalogue(references, prose.text)).citations


class Search:
    """The body and the notes show how the document cites. Its margins are then read in the same way."""

    def __init__(self, prose: Prose, catalogue: Catalogue) -> None:
        self.prose, self.catalogue = prose, catalogue
        self._linker = Linker(prose, catalogue)
        self._by_number = NumericFinder(prose, catalogue)
        self._by_year = by_year = AuthorYearFinder(self._linker, prose.passages)
        self._has_labels = any(label_of(work.reference) for work in catalogue.works)
        numeric = self._by_number.find()
        counted = [citation for citation in numeric if self._has_labels or not citation.lookalike]
        numbers = len({item.label for citation in counted for item in citation.items})
        if not self._has_labels and numbers < max(3, by_year.count):
            numeric, numbers = [citation for citation in numeric if citation.manager], 0

        self._is_numbered, self._is_dated = numbers > by_year.count, by_year.count >= numbers
        dated = self._dated(by_year)
        by_page = AuthorPageFinder(self._linker, prose.passages, numeric, dated)
        self._is_mla = by_page.count > max(numbers, by_year.count)
        if self._is_mla:
            self._is_numbered = self._is_dated = False
            dated = self._dated(by_year)
        self._by_page = by_page
        self.citations = self._in_order([*numeric, *assemble(dated + by_page.find(is_main_style=self._is_mla))])

    def everything(self) -> list[Citation]:
        """The citations, those of margins and entries, and whatever looks like one. See `Citation.lookalike`."""
        margins = self.prose.margins
        numeric = self._by_number.in_margins() if self._has_labels else []
        by_year = AuthorYearFinder(self._linker, margins)
        dated = self._dated(by_year)
        by_page = AuthorPageFinder(self._linker, margins, numeric, dated)
        beside = [*numeric, *assemble(dated + by_page.find(is_main_style=self._is_mla))]
        numbers = self._by_number.lookalikes() if self._has_labels else []
        links = [link for finder in (self._by_year, by_year, self._by_page, by_page) for link in finder.passed_over()]
        names = [citation.doubted(Lookalike.MENTION) for link in links for citation in assemble([link], whole=False)]
        ruled_out = [citation for citation in numbers if citation.is_ruled_out]
        possible = [citation for citation in numbers if not citation.is_ruled_out]
        found = self._in_order(self.citations, beside, possible, names, self._in_entries(), ruled_out)
        return [
            replace(citation, in_annotation=True) if citation.paragraph in self.prose.annotations else citation
            for citation in filter(self.prose.is_in_force, found)
        ]

    def _in_entries(self) -> Iterator[Citation]:
        for host, passage in self.prose.entry_texts():
            numbers = self._by_number.in_entry(passage) if self._has_labels else ()
            for citation in (*numbers, *cross_references.by_year(passage, host, self._linker)):
                yield replace(citation, in_entry=host.id)

    def _dated(self, finder: AuthorYearFinder) -> list[Link]:
        links = finder.find(is_main_style=self._is_dated)
        return list(map(_unsure_if_numbered, links)) if self._is_numbered else links

    def _in_order(self, *ranks: Iterable[Citation]) -> list[Citation]:
        """Of two that overlap, that of the earlier rank stays, or else the one that begins first."""
        kept: dict[int, list[Citation]] = defaultdict(list)
        for rank in ranks:
            for citation in sorted(rank, key=lambda citation: citation.start):
                others = kept[citation.paragraph]
                at = bisect_left(others, citation.end, key=lambda other: other.start)
                if not at or others[at - 1].end <= citation.start:
                    others.insert(at, citation)
        found = (citation for citations in kept.values() for citation in citations)
        return sorted(found, key=lambda citation: self.prose.position(citation.paragraph, citation.start))


def _unsure_if_numbered(link: Link) -> Link:
    """ "Conus sewalli (Maury, 1917) [40]" names a species."""
    is_stray = link.item.reference and label_of(link.item.reference) and not link.mention.is_in_field
    return link._replace(item=replace(link.item, sure=False)) if is_stray else link

"""All the citations of a document, of whatever kind."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.model import Reference
from docxcite.read import Document
from docxcite.word.citations.assembling import assemble
from docxcite.word.citations.author_page import AuthorPageFinder
from docxcite.word.citations.author_year import AuthorYearFinder
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.linking import Link, Linker
from docxcite.word.citations.model import Citation
from docxcite.word.citations.numeric import NumericFinder
from docxcite.word.citations.prose import Prose


def find_citations(document: Document, references: Sequence[Reference]) -> list[Citation]:
    """In reading order, with a note's citations at its mark. No two overlap."""
    prose = Prose(document, references)
    return citations_in(prose, Catalogue(references, prose.text))


def citations_in(prose: Prose, catalogue: Catalogue) -> list[Citation]:
    references = [work.reference for work in catalogue.works]
    linker = Linker(prose, catalogue)
    numeric = NumericFinder(prose, catalogue).find()
    by_year = AuthorYearFinder(linker)
    numbers = len({item.label for citation in numeric for item in citation.items})
    if not any(map(label_of, references)) and numbers < max(3, by_year.count):
        numeric, numbers = [citation for citation in numeric if citation.manager], 0

    dated = by_year.find(is_main_style=by_year.count >= numbers)
    by_page = AuthorPageFinder(linker, numeric, dated)
    if numbers > by_year.count:  # "Conus sewalli (Maury, 1917) [40]" names a species
        dated = [_unsure_if_numbered(link) for link in dated]
    is_mla = by_page.count > max(numbers, by_year.count)
    if is_mla:
        dated = by_year.find(is_main_style=False)
    return _in_order(prose, [*numeric, *assemble(dated + by_page.find(is_main_style=is_mla))])


def _unsure_if_numbered(link: Link) -> Link:
    is_stray = link.item.reference and label_of(link.item.reference) and not link.mention.is_in_field
    return link._replace(item=replace(link.item, sure=False)) if is_stray else link


def _in_order(prose: Prose, citations: list[Citation]) -> list[Citation]:
    kept: list[Citation] = []
    for citation in sorted(citations, key=lambda citation: (citation.paragraph, citation.start)):
        if not kept or kept[-1].paragraph != citation.paragraph or kept[-1].end <= citation.start:
            kept.append(citation)
    return sorted(kept, key=lambda citation: prose.position(citation.paragraph, citation.start))

"""The whole check of one document."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.library import loading
from docxcite.matching import find_duplicates
from docxcite.model import Reference
from docxcite.parse import ParseOptions
from docxcite.read import Document
from docxcite.text.spelling import bare
from docxcite.word.checking import numbering, ordering
from docxcite.word.checking.corrections import start_of, with_corrections
from docxcite.word.checking.findings import Finding, Kind, Report, counted
from docxcite.word.checking.mismatches import find_mismatches
from docxcite.word.checking.uncited import Uncited
from docxcite.word.checking.wording import Locator, listed, opening
from docxcite.word.citations import Citation
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.finding import Search
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.works import ListedWork


def check_file(
    path: Path,
    corrected: Sequence[Reference] = (),
    options: ParseOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """The file as it is now. `corrected` references stand in for the entries that they were read from."""
    loaded = loading.load(path, options, progress)
    if not loaded.document:
        raise DocxciteError(f"{path}: this is a bibliography, with no text to check. Choose the Word document.")
    references = with_corrections(loaded.document, loaded.references, corrected)
    report = check_document(loaded.document, references)
    if not report.entries and not report.citations:
        raise DocxciteError(loading.nothing_found(str(path), loaded))
    return replace(report, warnings=tuple(map(str, loaded.problems)))


def check_document(document: Document, references: Sequence[Reference]) -> Report:
    prose = Prose(document, references)
    catalogue = Catalogue(references, prose.text)
    citations = Search(prose, catalogue).citations
    findings = sorted(_findings(prose, catalogue.works, citations), key=lambda finding: list(Kind).index(finding.kind))
    return Report(document.name, len(citations), len(references), tuple(findings))


def _findings(prose: Prose, works: list[ListedWork], citations: list[Citation]) -> Iterator[Finding]:
    locator = Locator(prose.document)
    if not works:
        if citations:
            message = f"The text has {counted(len(citations), 'citation')}, but no reference list was found."
            yield Finding(Kind.MISSING, message, tuple(map(locator.spot, citations)))
        return
    by_number = [citation for citation in citations if citation.items[0].label]
    if by_number and not any(label_of(work.reference) for work in works):
        message = "The text cites by number, but the entries have no numbers."
        yield Finding(Kind.NUMBERING, message, tuple(map(locator.spot, by_number)))
        yield from find_mismatches([citation for citation in citations if not citation.items[0].label], locator)
        return
    yield from find_mismatches(citations, locator)

    # A full reference in a note is its own citation, and notes rightly repeat a work.
    in_lists = [work for work in works if prose.story_of(work.reference) not in ("footnote", "endnote")]
    lists = [list(group) for _, group in groupby(in_lists, lambda work: work.list_number)]
    twins = [[own[i] for i in group] for own in lists for group in find_duplicates([work.reference for work in own])]
    yield from Uncited(prose, works, citations).findings(lists, twins)
    yield from (_duplicate([work.reference for work in group]) for group in twins)
    last_number = 0
    for own in lists:
        references = [work.reference for work in own if work.reference.entry]
        numbers = [number for number in map(numbering.number_of, references) if number]
        if len(numbers) > len(references) / 2:
            yield from numbering.find_broken_numbers(references, last_number)
            last_number = max(numbers)
        yield from _order(references, citations, prose, locator)


def _duplicate(references: list[Reference]) -> Finding:
    labels = list(map(label_of, references))
    times = "twice" if len(references) == 2 else f"{len(references)} times"
    message = (
        f"Entries {listed(labels)} are the same work."
        if all(labels)
        else f"{opening(references[0])} is listed {times}."
    )
    return Finding(Kind.DUPLICATE, message, references=tuple(references))


def _order(references: list[Reference], citations: list[Citation], prose: Prose, locator: Locator) -> Iterator[Finding]:
    sections = list(_sections(references, prose.document))
    if not any(map(label_of, references)):
        for section in sections:
            yield from ordering.find_misorder(section)
    elif any(map(numbering.number_of, references)):
        by_citation = list(numbering.find_citation_order(references, citations, prose, locator))
        if not all(map(ordering.is_alphabetical, sections)):
            yield from by_citation
        elif by_citation:
            by_name = [finding for section in sections for finding in ordering.find_misorder(section)]
            yield from by_name if len(references) > 9 or len(by_name) < len(by_citation) else by_citation


def _sections(references: list[Reference], document: Document) -> Iterator[list[Reference]]:
    """The alphabet starts again under a subheading."""
    section: list[Reference] = []
    for reference in references:
        before = section[-1].entry if section else None
        if before and before.places:
            between = document.paragraphs[before.places[-1].paragraph + 1 : start_of(reference)[0]]
            texts = [bare(paragraph.text.text) for paragraph in between]
            own = bare(before.annotation + (reference.entry.label if reference.entry else ""))
            if any(text and text not in own for text in texts):
                yield section
                section = []
        section.append(reference)
    yield section

"""The whole check of one document."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from docxcite.matching import find_duplicates
from docxcite.model import Place, Reference, Span
from docxcite.read import Document
from docxcite.text.spelling import bare
from docxcite.word.checking import numbering, ordering
from docxcite.word.checking.cures import MergeEntries
from docxcite.word.checking.findings import Argument, Fault, Finding, Kind, Report
from docxcite.word.checking.mismatches import Mismatches
from docxcite.word.checking.misreading import is_fragment
from docxcite.word.checking.spots import Locator
from docxcite.word.checking.uncited import Uncited
from docxcite.word.citations import Citation, CitedWork, Form, Problem
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.finding import Search
from docxcite.word.citations.labels import label_of
from docxcite.word.citations.prose import Prose
from docxcite.word.citations.works import ListedWork

_KINDS = {kind: position for position, kind in enumerate(Kind)}
_ECHOES = {Fault.NO_SUCH_NUMBER: Fault.SKIPPED_NUMBER, Fault.NEEDS_OWN_NUMBER: Fault.SHARED_NUMBER}
"""A fault of a citation, and the fault of the list that would only tell the same mistake again."""
_ALPHABETICAL_BY_CHANCE = 9
"""A numbered list of up to this many entries may be so."""


def check_document(document: Document, references: Sequence[Reference], passed_over: Collection[Place] = ()) -> Report:
    """The author has settled the places in `passed_over`, so a citation there gives no finding."""
    prose = Prose(document, references)
    search = Search(prose, Catalogue(references, prose.text))
    findings = sorted(_Check(search, passed_over).findings(), key=lambda each: (_KINDS[each.kind], not each.sure))
    return Report(document.name, len(search.citations), len(references), tuple(findings))


def uncited_in(search: Search) -> list[Reference]:
    """The entries that the check calls never cited, surely or possibly."""
    found = (finding for finding in _Check(search, ()).findings() if finding.kind is Kind.UNCITED)
    return [reference for finding in found for reference in finding.references]


class _Check:
    def __init__(self, search: Search, passed_over: Collection[Place]) -> None:
        self._search, self._prose, self._works = search, search.prose, search.catalogue.works
        self._locator = Locator(self._prose.document)
        self._citations = _without(search.citations, passed_over)
        # A full reference in a note is its own citation, and notes rightly repeat a work.
        in_lists = [work for work in self._works if not self._prose.is_note(work.reference)]
        self._lists = [list(group) for _, group in groupby(in_lists, lambda work: work.list_number)]

    def findings(self) -> Iterator[Finding]:
        citations, spot = self._citations, self._locator.spot
        if not self._works:
            if citations:
                yield Finding(Fault.NO_LIST, {"citations": len(citations)}, tuple(map(spot, citations)))
            return
        by_number = [citation for citation in citations if citation.items[0].label]
        if by_number and not any(label_of(work.reference) for work in self._works):
            yield Finding(Fault.NO_NUMBERS, spots=tuple(map(spot, by_number)))
            mismatches = self._mismatches([citation for citation in citations if not citation.items[0].label])
            yield from map(mismatches.finding, mismatches.all)
            return
        twins = [[own[i] for i in group] for own in self._lists for group in find_duplicates(_references(own))]
        of_citing = list(self._citing(twins))
        yield from of_citing
        yield from map(_duplicate, map(_references, twins))
        told = {(_ECHOES[each.fault], str(each.arguments["number"])) for each in of_citing if each.fault in _ECHOES}
        yield from (each for each in self._of_lists() if (each.fault, str(each.arguments.get("number"))) not in told)

    def _mismatches(self, citations: Sequence[Citation]) -> Mismatches:
        """Where all the works are in notes, a bracket with no year is an aside."""
        kept = [citation for citation in citations if self._lists or citation.form is not Form.AUTHOR_PAGE]
        return Mismatches(self._prose, self._search.catalogue, kept, self._locator)

    def _citing(self, twins: list[list[ListedWork]]) -> Iterator[Finding]:
        mismatches = self._mismatches(self._citations)
        uncited = list(Uncited(self._search, mismatches.cited, twins).findings(self._lists))
        alone = [finding.references[0] for finding in uncited if finding.fault is Fault.UNCITED_ENTRY]
        pairs = {id(mismatch): entry for mismatch, entry in mismatches.paired(alone)}
        groups = {work.reference.id: number for number, group in enumerate(twins) for work in group}
        for mismatch in mismatches.all:
            item = mismatch.item
            fitting = {groups.get(each.id, each.id) for each in (item.reference, *item.others) if each}
            if entry := pairs.get(id(mismatch)):
                yield mismatches.as_pair(mismatch, entry)
            elif item.problem is not Problem.AMBIGUOUS or len(fitting) > 1:  # or else it is told as a duplicate
                yield mismatches.finding(mismatch)
        paired = {entry.id for entry in pairs.values()}
        yield from (each for each in uncited if each.fault is Fault.UNCITED_LIST or each.references[0].id not in paired)

    def _of_lists(self) -> Iterator[Finding]:
        last_number = 0
        for own in self._lists:
            references = [each for each in _references(own) if each.entry and not numbering.is_later_part(each)]
            numbers = [numbering.number_of(each) for each in references if numbering.has_number(each)]
            if len(numbers) > len(references) / 2:
                yield from numbering.find_broken_numbers(references, last_number, self._prose)
                last_number = max(numbers)
            yield from self._order(references)

    def _order(self, references: list[Reference]) -> Iterator[Finding]:
        sections = [
            [each for each in own if not is_fragment(each)] for own in _sections(references, self._prose.document)
        ]
        by_name = (finding for section in sections for finding in ordering.find_misorder(section))
        if not any(map(label_of, references)):
            yield from by_name
        elif any(map(numbering.has_number, references)):
            by_citation = list(numbering.find_citation_order(references, self._citations, self._prose, self._locator))
            if not all(map(ordering.is_alphabetical, sections)):
                yield from by_citation
            elif by_citation:
                misordered = list(by_name)
                is_long = len(references) > _ALPHABETICAL_BY_CHANCE
                yield from misordered if is_long or len(misordered) < len(by_citation) else by_citation


def _references(works: Sequence[ListedWork]) -> list[Reference]:
    return [work.reference for work in works]


def _without(citations: Sequence[Citation], places: Collection[Place]) -> list[Citation]:
    """The works at those places still count as cited, but nothing is wrong with them."""
    spans: dict[int, list[Span]] = defaultdict(list)
    for place in places:
        spans[place.paragraph].append((place.start, place.end))

    def settled(item: CitedWork, paragraph: int) -> CitedWork:
        is_settled = item.problem and any(start < item.end and item.start < end for start, end in spans[paragraph])
        return replace(item, problem=None) if is_settled else item

    return [
        replace(each, items=tuple(settled(item, each.paragraph) for item in each.items))
        if each.paragraph in spans
        else each
        for each in citations
    ]


def _duplicate(references: list[Reference]) -> Finding:
    labels = tuple(map(label_of, references))
    fault = Fault.SAME_WORK if all(labels) else Fault.LISTED_TWICE if len(references) == 2 else Fault.LISTED_OFTEN
    sure = len({(bare(each.text_of("title")), each.issued.year) for each in references}) == 1
    cure = MergeEntries(tuple(reference.id for reference in references))
    arguments: dict[str, Argument] = {"numbers": labels, "entry": references[0], "count": len(references)}
    return Finding(fault, arguments, (), tuple(references), sure, cure)


def _sections(references: list[Reference], document: Document) -> Iterator[list[Reference]]:
    """The alphabet starts again under a subheading."""
    section: list[Reference] = []
    for reference in references:
        before = section[-1].entry if section else None
        if before and before.places and reference.entry and reference.entry.places:
            between = document.paragraphs[before.places[-1].paragraph + 1 : reference.entry.places[0].paragraph]
            texts = [bare(paragraph.text.text) for paragraph in between]
            own = bare(before.annotation + (reference.entry.label if reference.entry else ""))
            if any(text and text not in own for text in texts):
                yield section
                section = []
        section.append(reference)
    yield section

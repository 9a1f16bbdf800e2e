"""One document with the library as it is at one moment. It never changes, so any thread may ask it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from docxcite.errors import DocxciteError
from docxcite.library import loading
from docxcite.library.alignment import align
from docxcite.library.intentions import Anchor, FateKind
from docxcite.library.library import Contents
from docxcite.model import Place
from docxcite.word.checking import Finding, Kind, Report, check_document
from docxcite.word.checking.cures import SortList
from docxcite.word.citations import Citation
from docxcite.word.citations.occurrences import Certainty, find_occurrences
from docxcite.word.rewriting import Options, Plan
from docxcite.word.rewriting.meanings import anchored
from docxcite.word.rewriting.planning import plan_for
from docxcite.word.rewriting.reading import Progress, Reading


class Outlook:
    def __init__(self, name: str, reading: Reading, contents: Contents) -> None:
        self.name, self.reading, self.contents = name, reading, contents
        self.document = reading.document
        self.alignment = align(reading.found, contents, name, reading.document)
        self._plans: dict[Options, Plan] = {}

    def plan(self, options: Options, progress: Progress | None = None) -> Plan:
        if options not in self._plans:
            self._plans[options] = plan_for(self.reading, self.alignment, self.contents, self.name, options, progress)
        return self._plans[options]

    @cached_property
    def report(self) -> Report:
        """The check, without what the author has already had mended in the copy to come."""
        added = [replace(each.reference, entry=None) for each in self.alignment.additions]
        report = check_document(self.document, [*self.alignment.references, *added], list(self._decided_places()))
        if not report.entries and not report.citations:
            raise DocxciteError(loading.nothing_found(str(self.reading.path), loading.Loaded([], [], self.document)))
        findings = tuple(finding for finding in report.findings if not self._is_dealt_with(finding))
        return replace(report, findings=findings, warnings=self.reading.problems)

    @cached_property
    def citations(self) -> dict[Anchor, Citation]:
        """Every place that cites a work or may, in reading order."""
        found = find_occurrences(self.document, self.alignment.references)
        citations = [each.citation for each in found if each.certainty is not Certainty.NONE]
        return dict(zip(anchored(self.name, self.document, citations), citations, strict=True))

    def _decided_places(self) -> Iterator[Place]:
        decisions = self.contents.decisions
        for anchor, citation in self.citations.items() if decisions else ():
            for at, item in enumerate(citation.items) if (decision := decisions.get(anchor)) else ():
                if decision and (not decision.works or any(decision.works[at : at + 1])):
                    yield Place(citation.paragraph, item.start, item.end)

    def _is_dealt_with(self, finding: Finding) -> bool:
        ids = {reference.id for reference in finding.references}
        if finding.kind is Kind.DUPLICATE:
            return len(ids - self._no_longer_entries) < 2
        if isinstance(finding.cure, SortList):
            sortings = (each for each in self.contents.sortings if each.document == self.name)
            if any(each.list_number == finding.cure.list_number for each in sortings):
                return True
        return finding.kind in (Kind.UNCITED, Kind.ORDER) and bool(ids) and ids <= self._no_longer_entries

    @cached_property
    def _no_longer_entries(self) -> set[str]:
        entries = self.alignment.entries
        return {each.reference.id for each in entries if each.is_leaving or each.fate is FateKind.NO_REFERENCE}

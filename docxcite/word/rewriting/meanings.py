"""Which work each place means: by the list as it was typed, then as it is corrected, or as the author says."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from docxcite.library.intentions import Anchor, Decision
from docxcite.model import Reference
from docxcite.read import Document
from docxcite.word.checking import uncited_in
from docxcite.word.citations import Citation, CitedWork, Problem
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.finding import Search
from docxcite.word.citations.occurrences import Certainty, occurrences_in
from docxcite.word.citations.prose import Prose
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.labels import Label
from docxcite.word.rewriting.roster import Roster
from docxcite.word.rewriting.staleness import Link


class Meanings:
    def __init__(self, draft: WorkingCopy, roster: Roster) -> None:
        self._draft = draft
        entries = roster.entries
        self._now = {item.reference.id: item.reference for item in (*entries, *roster.added)}
        self._heirs = {listed.reference.id: listed.heir.reference.id for listed in entries if listed.heir}
        self._removed = {listed.reference.id for listed in entries if listed.is_leaving and not listed.heir}
        self._new = {added.reference.id for added in roster.added}
        self._new |= {listed.reference.id for listed in entries if Label.of(listed.reference) != listed.label}
        self._search = _search(draft.document, list(self._now.values()))
        self._earlier = _search(draft.document, [listed.typed for listed in entries]) if self._new else None

    def cited(self, name: str, decisions: Mapping[Anchor, Decision], doubts: Mapping[str, str]) -> list[Cited]:
        """All but what is certainly no citation. `doubts` has those of an earlier rewrite, by the citation's text."""
        found, linked = [], list(self._linked())
        anchors = anchored(name, self._draft.document, [citation for citation, _ in linked])
        for anchor, (citation, links) in zip(anchors, linked, strict=True):
            decision = decisions.get(anchor)
            is_leaving = citation.in_entry in self._removed or citation.in_entry in self._heirs
            if is_leaving or (decision and not decision.is_citation):
                continue
            cited = self._resolved(
                *(self._decided(citation, links, decision) if decision else (citation, links)), anchor
            )
            if not decision and not any(reference.reviewed for reference in cited.references):
                cited.earlier_doubt = doubts.get(cited.text.text, "")
            found.append(cited)
        return found

    def uncited(self, cited: Sequence[Cited]) -> list[Reference]:
        used = {reference.id for each in cited if each.counts for reference in each.references}
        gone = self._removed | self._heirs.keys()
        return [each for each in uncited_in(self._search) if each.id not in used and each.id not in gone]

    def _linked(self) -> Iterator[tuple[Citation, list[Link]]]:
        """A citation that was sure of its entry keeps it, whatever that entry has become and whatever is added."""
        now = {(each.paragraph, each.end): each for each in _citations(self._search)}
        earlier = {(each.paragraph, each.end): each for each in _citations(self._earlier)} if self._earlier else {}
        sure = {key: each for key, each in earlier.items() if any(item.sure for item in each.items)}
        taken = {(each.paragraph, at) for each in sure.values() for at in range(each.start, each.end)}
        others = (
            each
            for each in now.values()
            if taken.isdisjoint((each.paragraph, at) for at in range(each.start, each.end))
        )
        position = self._search.prose.position
        for citation in sorted([*sure.values(), *others], key=lambda each: position(each.paragraph, each.start)):
            present = now.get((citation.paragraph, citation.end))
            by_end = {(item.end, item.label): item for item in present.items} if present else {}
            pairs = [self._item(item, by_end.get((item.end, item.label))) for item in citation.items]
            yield replace(citation, items=tuple(item for item, _ in pairs)), [link for _, link in pairs]

    def _item(self, earlier: CitedWork, now: CitedWork | None) -> tuple[CitedWork, Link]:
        item = now if now and not earlier.sure and now.start == earlier.start else earlier
        origin = item.reference.id if item.reference else ""
        fitting = [each.id for each in (now.reference, *now.others) if each] if now else []
        fits = bool(now and (now.sure or now.problem is Problem.AMBIGUOUS))
        rivals = tuple(key for key in fitting if fits and key != origin and key in self._new)
        return item, Link(origin, fits_now=fits and origin in fitting, rivals=rivals)

    def _decided(self, citation: Citation, links: list[Link], decision: Decision) -> tuple[Citation, list[Link]]:
        """A yes to the whole holds for each of its works. A choice of some leaves the others as they were read."""
        items, links = list(citation.items), list(links)
        for at, item in enumerate(items):
            chosen = decision.works[at] if at < len(decision.works) else ""
            is_accepted = not decision.works or citation.lookalike
            if reference := self._now.get(chosen) if chosen else item.reference if is_accepted else None:
                items[at] = replace(item, reference=reference, sure=True, problem=None, others=())
                is_chosen = not item.label and (bool(item.problem) or reference.id != links[at].origin)
                links[at] = Link(links[at].origin or reference.id, is_chosen, links[at].fits_now and not is_chosen)
        return replace(citation, items=tuple(items), lookalike=None), links

    def _resolved(self, citation: Citation, links: list[Link], anchor: Anchor) -> Cited:
        items = tuple(map(self._with_heirs, citation.items))
        removed = {
            item.reference.id: item.reference for item in items if item.reference and item.reference.id in self._removed
        }
        return Cited(self._draft, replace(citation, items=items), tuple(links), anchor, tuple(removed.values()))

    def _with_heirs(self, item: CitedWork) -> CitedWork:
        """Entries that were rivals are none once they are merged."""
        if not item.reference:
            return item
        first, *others = dict.fromkeys(self._heirs.get(each.id, each.id) for each in (item.reference, *item.others))
        item = replace(item, reference=self._now[first], others=tuple(map(self._now.__getitem__, others)))
        return replace(item, sure=True, problem=None) if item.problem is Problem.AMBIGUOUS and not others else item


def anchored(name: str, document: Document, citations: Sequence[Citation]) -> Iterator[Anchor]:
    seen = Counter[Anchor]()
    for citation in citations:
        anchor = Anchor.at(name, document.paragraph(citation.paragraph).text.text, citation.start, citation.end)
        yield replace(anchor, repeat=seen[anchor])
        seen[anchor] += 1


def _search(document: Document, references: Sequence[Reference]) -> Search:
    prose = Prose(document, references)
    return Search(prose, Catalogue(references, prose.text))


def _citations(search: Search) -> Iterator[Citation]:
    return (each.citation for each in occurrences_in(search) if each.certainty is not Certainty.NONE)

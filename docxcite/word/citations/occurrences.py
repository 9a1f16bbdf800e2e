"""Every place in any story that cites a work or looks as if it might, so that none is passed over in silence."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from docxcite.model import Place, Reference
from docxcite.read import Document
from docxcite.read.document import Story
from docxcite.word.citations.catalogue import Catalogue
from docxcite.word.citations.finding import Search
from docxcite.word.citations.model import Citation, CitedWork, Lookalike
from docxcite.word.citations.prose import Prose


class Certainty(StrEnum):
    """That a place is a citation. Whether its works are known is for each `CitedWork.sure` to say."""

    SURE = "sure"
    PERHAPS = "perhaps"
    NONE = "none"


@dataclass(frozen=True, slots=True)
class Occurrence:
    citation: Citation
    """As it reads if it is one. Unless it is certain, none of its items is sure."""
    story: Story
    certainty: Certainty
    lookalike: Lookalike | None = None
    """What else it may be, or what it is instead."""

    @property
    def place(self) -> Place:
        """`Document.paragraph` takes its index."""
        return Place(self.citation.paragraph, self.citation.start, self.citation.end)

    @property
    def works(self) -> tuple[CitedWork, ...]:
        """Each with its entry and its cited page."""
        return self.citation.items

    @property
    def is_settled(self) -> bool:
        """It is a citation, and each of its works is known, so it may follow them unasked."""
        return self.certainty is Certainty.SURE and self.citation.sure


def find_occurrences(document: Document, references: Sequence[Reference]) -> list[Occurrence]:
    """In reading order, and no two overlap. Those of `find_citations` are among them."""
    prose = Prose(document, references)
    return occurrences_in(Search(prose, Catalogue(references, prose.text)))


def occurrences_in(search: Search) -> list[Occurrence]:
    document = search.prose.document
    return [
        Occurrence(citation, document.paragraph(citation.paragraph).story, *_certainty(citation))
        for citation in search.everything()
    ]


def _certainty(citation: Citation) -> tuple[Certainty, Lookalike | None]:
    if citation.is_ruled_out:
        return Certainty.NONE, citation.lookalike
    if not citation.lookalike and any(item.sure or item.problem for item in citation.items):
        return Certainty.SURE, None
    return Certainty.PERHAPS, citation.lookalike or (Lookalike.NUMBER if citation.items[0].label else None)

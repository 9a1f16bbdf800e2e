"""A plan in the making."""

from dataclasses import dataclass, field

from docxcite.model import Place
from docxcite.word.rewriting.edits import Edit
from docxcite.word.rewriting.plan import Change, LeftAlone, Offer, Options
from docxcite.word.rewriting.questions import Question


@dataclass(slots=True)
class Outline:
    options: Options
    edits: list[Edit] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    left_alone: list[LeftAlone] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    questions: dict[Place, Question] = field(default_factory=dict)

    @property
    def changes_text(self) -> bool:
        return any(change.kind.is_text for change in self.changes)

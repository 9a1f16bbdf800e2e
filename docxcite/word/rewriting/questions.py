"""A place in the text that the author must decide, or change by hand."""

from dataclasses import dataclass
from enum import StrEnum

from docxcite.library.intentions import Anchor
from docxcite.model import Place, Reference
from docxcite.word.citations.model import Lookalike
from docxcite.word.rewriting.phrasing import examples, short_name


class Concern(StrEnum):
    MAY_BE_NO_CITATION = "may-be-no-citation"
    WORK_UNKNOWN = "work-unknown"
    """It is a citation, but of no entry for certain."""
    WORK_REMOVED = "work-removed"
    FITS_NEW_ENTRY = "fits-new-entry"
    """An entry that is added would be cited in the same words."""
    BY_HAND = "by-hand"
    """What it should say is known, but docxcite cannot write it there."""


_LOOKALIKES = {
    Lookalike.INTERVAL: "an interval",
    Lookalike.SIZE: "a size",
    Lookalike.EQUATION: "the number of an equation",
    Lookalike.CODE: "part of a formula or of code",
    Lookalike.STEP: "the number of a step",
    Lookalike.COUNT: "a count",
    Lookalike.POWER: "a power",
    Lookalike.MARK: "the mark of a note",
}


def lookalike_doubt(lookalike: Lookalike) -> str:
    other = _LOOKALIKES.get(lookalike)
    return f"It may be {other}, and no citation." if other else "It may be no citation."


@dataclass(frozen=True, slots=True)
class Question:
    anchor: Anchor
    place: Place
    where: str
    text: str
    concern: Concern
    reason: str
    works: tuple[Reference | None, ...]
    """For each work that it names, in order, the entry that it means or most likely means."""
    others: tuple[Reference, ...] = ()
    """Further entries that fit."""
    new_form: str = ""
    """What it becomes if it does cite `works`. Empty if that is not known."""
    lookalike: Lookalike | None = None

    @property
    def can_be_accepted(self) -> bool:
        """Whether a plain yes lets it follow."""
        return self.concern in (Concern.MAY_BE_NO_CITATION, Concern.WORK_UNKNOWN) and all(self.works)

    @property
    def advice(self) -> str:
        """The text of its comment in Word."""
        names = examples(list(dict.fromkeys(short_name(work) for work in self.works if work)))
        if self.concern in (Concern.WORK_REMOVED, Concern.FITS_NEW_ENTRY) or not names:
            return self.reason
        if self.concern is Concern.BY_HAND:
            return f"{self.reason} It cites {names}" + (
                f", and should now read “{self.new_form}”." if self.new_form else "."
            )
        then = f"it should now read “{self.new_form}”." if self.new_form else "check it against the list."
        return f"{self.reason} If it cites {names}, {then}"

"""Going through the review questions of a library: answer, skip and back."""

from dataclasses import replace

from docxcite.library import corrections, document_edits, review
from docxcite.library.library import Contents, Library
from docxcite.library.review import Question
from docxcite.model import Reference
from docxcite.model.types import PERIODICAL_TYPES

# A single entry is as quickly answered by itself.
FEWEST_ALIKE = 2


class Interview:
    """Going back undoes what was done since, so after any other change to the library, call `resume`."""

    def __init__(self, library: Library, questions: list[Question]) -> None:
        self.library, self.questions = library, questions
        self.at = 0
        self._offered: frozenset[str] = frozenset()
        self._trail: list[tuple[list[Question], frozenset[str], Contents]] = []

    @property
    def finished(self) -> bool:
        return self.at == len(self.questions)

    @property
    def can_go_back(self) -> bool:
        return bool(self._trail)

    @property
    def question(self) -> Question:
        return self.questions[self.at]

    @property
    def reference(self) -> Reference:
        return self.library[self.question.ids[0]]

    def answer(self, chosen: Reference, *, for_all: bool) -> list[corrections.Suggestion]:
        """Returns the later questions that could take the same answer. None is offered twice.

        An answer for one entry alone leaves the question open for the periodical's other entries.
        """
        question, before = self.question, self.reference
        for_all = for_all and chosen.type in PERIODICAL_TYPES
        outcome = review.choose(question, chosen, [self.library[each] for each in question.ids] if for_all else None)
        self.skip()
        if not for_all and question.ids[1:]:
            self.questions = [*self.questions[: self.at], replace(question, ids=question.ids[1:]), *self._ahead]
        self.library.change("Answer", replace=outcome.references, answers=outcome.answers)
        self.drop_settled()
        later = [each.ids[0] for each in self._ahead if not (question.periodical or each.periodical)]
        alike = corrections.same_answer(before, chosen, (self.library[i] for i in later if i not in self._offered))
        self._offered |= {each.before.id for each in alike}
        return alike if len(alike) >= FEWEST_ALIKE else []

    def delete(self) -> None:
        """The entry is no reference."""
        gone = self.reference.id
        self.skip()
        document_edits.dismiss(self.library, "Delete 1 entry", [gone])
        self.drop_settled()

    def skip(self) -> None:
        self._trail.append((self.questions, self._offered, self.library.contents))
        self.at += 1

    def back(self) -> None:
        self.questions, self._offered, contents = self._trail.pop()
        self.at -= 1
        while self.library.contents is not contents and self.library.can_undo:
            self.library.undo()

    def resume(self) -> None:
        """Go on after the present question, which the user has dealt with elsewhere."""
        self._trail.clear()
        self.at += 1
        self.drop_settled()

    def drop_settled(self) -> None:
        library, still_open = self.library, []
        for question in self._ahead:
            ids = tuple(each for each in question.ids if each in library and review.is_open(question, library[each]))
            if ids:
                still_open.append(question if ids == question.ids else replace(question, ids=ids))
        self.questions = [*self.questions[: self.at], *still_open]

    @property
    def _ahead(self) -> list[Question]:
        return self.questions[self.at :]

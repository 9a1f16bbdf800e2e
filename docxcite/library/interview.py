"""Going through the review questions of a library: answer, skip and back."""

from docxcite.library import review
from docxcite.library.library import Contents, Library
from docxcite.library.review import Question
from docxcite.model import Reference


class Interview:
    """Nothing else may change the library meanwhile, since going back undoes the last answer."""

    def __init__(self, library: Library, questions: list[Question]) -> None:
        self.library, self.questions = library, questions
        self.at = 0
        self._trail: list[tuple[list[Question], Contents]] = []

    @property
    def finished(self) -> bool:
        return self.at == len(self.questions)

    @property
    def can_go_back(self) -> bool:
        return self.at > 0

    @property
    def question(self) -> Question:
        return self.questions[self.at]

    @property
    def reference(self) -> Reference:
        return self.library[self.question.ids[0]]

    def answer(self, chosen: Reference, *, for_all: bool) -> None:
        """An answer for one entry alone leaves the question open for the periodical's other entries."""
        question = self.question
        outcome = review.choose(question, chosen, [self.library[each] for each in question.ids] if for_all else None)
        self.skip()
        if not for_all and question.ids[1:]:
            rest = Question(question.ids[1:], question.periodical)
            self.questions = [*self.questions[: self.at], rest, *self.questions[self.at :]]
        self.library.change("Answer", replace=outcome.references, answers=outcome.answers)

    def skip(self) -> None:
        self._trail.append((self.questions, self.library.contents))
        self.at += 1

    def back(self) -> None:
        self.questions, contents = self._trail.pop()
        self.at -= 1
        if self.library.contents is not contents:
            self.library.undo()

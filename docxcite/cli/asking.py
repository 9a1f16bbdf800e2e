"""The review questions on a terminal, for `convert --ask`."""

import contextlib
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TextIO

from docxcite.cli.messages import printable, say, warn
from docxcite.errors import DocxciteError
from docxcite.library import answers, review
from docxcite.library.exporting import references_text
from docxcite.model import Reference, Status
from docxcite.model.types import FIELD_LABELS, type_of


class _NoMoreAnswers(Exception):
    pass


@contextlib.contextmanager
def keyboard(*, input_is_taken: bool) -> Iterator[TextIO]:
    """Standard input, or the terminal itself when the references come in through standard input."""
    if not input_is_taken:
        yield sys.stdin
        return
    try:
        terminal = Path("CON" if os.name == "nt" else "/dev/tty").open(encoding="utf-8")  # noqa: SIM115
    except OSError as error:
        raise DocxciteError("standard input holds the references, so --ask cannot use it. Give a file.") from error
    with terminal:
        yield terminal


def ask(references: Sequence[Reference], keys: TextIO) -> list[Reference]:
    """The references with the answers applied. Stopping early keeps the answers given so far."""
    by_id = {reference.id: reference for reference in references}
    questions = review.questions(references)
    with contextlib.suppress(_NoMoreAnswers):
        for number, question in enumerate(questions, 1):
            concerned = [by_id[id] for id in question.ids]
            choices = review.choices(question, concerned[0]) if concerned[0].status is not Status.OK else []
            if not choices:
                continue
            say(f"\n{number} of {len(questions)}: {printable(concerned[0].original or concerned[0].text_of('title'))}")
            _show(question, concerned, choices)
            if chosen := _pick(choices, keys):
                outcome = review.choose(question, chosen, concerned)
                by_id.update({reference.id: reference for reference in outcome.references})
                _remember(outcome)
    return list(by_id.values())


def _show(question: review.Question, concerned: list[Reference], choices: list[Reference]) -> None:
    for reason in review.reasons(question, concerned[0]):
        say(printable(reason))
    if question.periodical:
        say(f"The answer is remembered, and is used for {references_text(len(concerned))} here.")
    differing = review.differing_fields(choices)
    for number, choice in enumerate(choices, 1):
        work = type_of(choice.type)
        say(f"  {number}. {work.label}")
        for name in () if question.periodical else FIELD_LABELS:
            if text := choice.text_of(name):
                say(f"     {'*' if name in differing else ' '} {work.label_of(name)}: {printable(text)}")


def _pick(choices: list[Reference], keys: TextIO) -> Reference | None:
    numbered = {str(number): choice for number, choice in enumerate(choices, 1)}
    while True:
        say(f"Type {', '.join(numbered)}, Enter to skip, or q to stop asking: ", end="")
        try:
            line = keys.readline()
        except KeyboardInterrupt:
            line = ""
        typed = line.strip().lower()
        if not (line and keys.isatty()):  # no Enter was echoed
            say("")
        if not line or typed == "q":
            raise _NoMoreAnswers
        if not typed or typed in numbered:
            return numbered.get(typed)


def _remember(outcome: review.Outcome) -> None:
    try:
        if outcome.answers:
            answers.update_answers(outcome.answers)
    except DocxciteError as error:  # the answer still counts for this run
        warn(error)

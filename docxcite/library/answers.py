"""What the user has said each periodical is, remembered in the config folder."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from docxcite.library.stored import StoredFormat
from docxcite.resources import config_dir


@dataclass(frozen=True, slots=True)
class Answer:
    name: str
    """The periodical as it was typed, to show to the user."""
    type: str


@dataclass(frozen=True, slots=True)
class _AnswersFile:
    answers: Mapping[str, Answer] = field(default_factory=dict)


_FORMAT = StoredFormat("answers", 1, _AnswersFile, "Delete it, and docxcite will ask about those periodicals again.")


def answers_path() -> Path:
    return config_dir() / "answers.json"


def load_answers() -> dict[str, Answer]:
    """By periodical key."""
    path = answers_path()
    return dict(_FORMAT.read(path).answers) if path.exists() else {}


def answer_types(answers: Mapping[str, Answer]) -> dict[str, str]:
    """The form that the parser takes."""
    return {key: answer.type for key, answer in answers.items()}


def update_answers(changes: Mapping[str, Answer | None]) -> None:
    """None forgets an answer. The file is read again first, since another window may have added to it."""
    before = load_answers()
    after = {key: answer for key, answer in {**before, **changes}.items() if answer}
    if after != before:
        _FORMAT.write(answers_path(), _AnswersFile(after))

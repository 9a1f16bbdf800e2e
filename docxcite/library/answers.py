"""What the user has said each periodical is, remembered in the config folder."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from docxcite.files.locations import config_dir
from docxcite.files.locks import locked
from docxcite.files.schema import TEXT, Key, MapOf, Object
from docxcite.files.stored import StoredFormat


@dataclass(frozen=True, slots=True)
class Answer:
    name: str
    """The periodical as it was typed, to show to the user."""
    type: str


@dataclass(frozen=True, slots=True)
class _AnswersFile:
    answers: Mapping[str, Answer] = field(default_factory=dict)


ANSWERS = MapOf(Object(Answer, Key("name", "name", TEXT), Key("type", "type", TEXT)))
_FORMAT = StoredFormat[_AnswersFile](
    "answers",
    Object(_AnswersFile, Key("answers", "answers", ANSWERS, {})),
    "Delete it, and docxcite will ask about those periodicals again.",
)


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
    known = load_answers()
    if all(known.get(key) == answer for key, answer in changes.items()):
        return
    with locked(answers_path()):
        after = {key: answer for key, answer in {**load_answers(), **changes}.items() if answer}
        _FORMAT.write(answers_path(), _AnswersFile(after))


class AnswerKeeper:
    """Keeps the remembered answers in step with a library's, so that undoing an answer also forgets it."""

    def __init__(self) -> None:
        self._seen: Mapping[str, Answer] = {}
        self._displaced: dict[str, Answer | None] = {}

    def start_from(self, answers: Mapping[str, Answer]) -> None:
        """A project's answers hold for that project. Opening it does not make them the user's."""
        self._seen, self._displaced = answers, {}

    def follow(self, answers: Mapping[str, Answer]) -> None:
        seen, self._seen = self._seen, answers
        changed = [key for key in {**seen, **answers} if seen.get(key) != answers.get(key)]
        if changed:
            remembered = load_answers()
            for key in changed:
                self._displaced.setdefault(key, remembered.get(key))
            update_answers({key: answers.get(key) or self._displaced[key] for key in changed})

    def forget(self, keys: Iterable[str]) -> None:
        forgotten: dict[str, Answer | None] = dict.fromkeys(keys)
        update_answers(forgotten)
        self._displaced |= forgotten

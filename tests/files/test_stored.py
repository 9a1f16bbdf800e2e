import json
import threading
from dataclasses import dataclass

import pytest

from docxcite.app.settings import Settings, load_settings, update_settings
from docxcite.files.schema import TEXT, Key, MapOf, Object
from docxcite.files.stored import StoredFormat
from docxcite.library.answers import Answer, answers_path, load_answers, update_answers


@dataclass(frozen=True)
class Shelf:
    labels: dict


def test_a_renamed_attribute_fails_at_once_and_then_changes_no_file():
    with pytest.raises(TypeError, match="labels, names"):
        Object(Shelf, Key("names", "names", MapOf(TEXT), {}))
    shelves = StoredFormat("shelf", Object(Shelf, Key("names", "labels", MapOf(TEXT), {})), "")
    data = b'{"format": "docxcite shelf", "version": 1,\n"names": {"a": "Ann"}}\n'
    assert shelves.decode(data, "file") == Shelf({"a": "Ann"})
    assert shelves.encode(Shelf({"a": "Ann"})) == data


@pytest.mark.parametrize(("version", "steps"), [(1, "ab"), (2, "b"), (3, "")])
def test_a_file_takes_the_migrations_after_its_version_in_order(version, steps):
    def adding(letter):
        return lambda stored: stored["names"].update(steps=stored["names"]["steps"] + letter)

    shelves = StoredFormat("shelf", Object(Shelf, Key("names", "labels", MapOf(TEXT))), "", [adding("a"), adding("b")])
    data = json.dumps({"format": "docxcite shelf", "version": version, "names": {"steps": ""}}).encode()
    assert shelves.decode(data, "file") == Shelf({"steps": steps})


def test_an_unknown_key_stays_for_as_long_as_what_it_belongs_to():
    answers = {key: {"name": key, "type": "article-journal", "by": "Ann"} for key in "ab"}
    stored = {"format": "docxcite answers", "version": 1, "answers": answers, "comment": "ours"}
    answers_path().write_text(json.dumps(stored), encoding="utf-8")
    update_answers({"b": None})
    assert json.loads(answers_path().read_bytes()) == stored | {"answers": {"a": answers["a"]}}


def test_answers_given_at_the_same_time_are_all_remembered():
    def answer(first):
        for number in range(first, first + 10):
            update_answers({str(number): Answer("Tides", "article-journal")})

    threads = [threading.Thread(target=answer, args=(first,)) for first in range(0, 40, 10)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(load_answers()) == 40


def test_one_windows_setting_does_not_undo_anothers():
    update_settings(theme="dark")
    update_settings(size=150)
    assert load_settings() == Settings(theme="dark", size=150)

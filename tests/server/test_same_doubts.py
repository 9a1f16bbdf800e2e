"""The server's form and xBib's `validate` have the same doubts about the same values."""

import pytest

from docxcite.model import Doubt, DoubtKind
from tests.xbib.scripts import run

BOOK = {"author": "Lind, Ann", "title": "Tides", "booktitle": "Seas", "publisher": "Port", "year": "2020"}


def posted(client, fields):
    values = {f"field-{name}": text for name, text in fields.items()}
    return client.open("/add").press("Show this type", {"type": "incollection"}).press("Continue", values)


def validated(fields):
    entry = "@incollection{a, " + ", ".join(f"{name} = {{{text}}}" for name, text in fields.items()) + "}"
    return run("go content (enable validate);", entry).faults


@pytest.mark.parametrize(
    ("values", "doubt"),
    [
        ({"month": "30 February"}, Doubt.of(DoubtKind.NO_SUCH_DAY, "issued", day=30, month=2)),
        ({"year": "2999"}, Doubt.of(DoubtKind.UNLIKELY_YEAR, "issued", year=2999)),
        ({"origdate": "2999"}, Doubt.of(DoubtKind.UNLIKELY_YEAR, "original-date", year=2999)),
        ({"pages": "190-145"}, Doubt.of(DoubtKind.PAGES_BACKWARDS, "page", text="190-145")),
        ({"isbn": "978-0-306-40615-8"}, Doubt.of(DoubtKind.WRONG_DIGITS, "ISBN", text="978-0-306-40615-8")),
        ({"volume": "big"}, Doubt.of(DoubtKind.NOT_A_VOLUME, "volume", text="big")),
        ({"author": "Ann Lind, Bo Berg"}, Doubt.of(DoubtKind.SEVERAL_NAMES_IN_ONE, "author", text="Ann Lind, Bo Berg")),
    ],
)
def test_a_bad_value_is_reported_by_both(ann, values, doubt):
    assert posted(ann, BOOK | values).status == 422
    assert doubt.reason in ann.text
    assert f"a (line 1): {doubt.reason}" in validated(BOOK | values)


def test_sound_values_pass_both(ann):
    sound = BOOK | {"month": "29 February", "pages": "145-90", "isbn": "978-0-306-40615-7", "volume": "XIV"}
    assert (posted(ann, sound).status, validated(sound)) == (200, [])

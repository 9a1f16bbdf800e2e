import functools
import json
import multiprocessing
import os
import time

import pytest

from docxcite import worker_process
from docxcite.cli import convert, main
from docxcite.parse import pipeline
from docxcite.worker_process import worked_ahead


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    yield
    assert multiprocessing.active_children() == []


@pytest.fixture
def patient(monkeypatch):
    """The caller begins only when the worker has done all that it may. Lists how many items that was."""
    start, counts = worker_process._start, []

    def start_and_wait(function, items, finished, stack):
        start(function, items, finished, stack)
        deadline = time.monotonic() + 120
        while len(finished) < len(items) and time.monotonic() < deadline:
            time.sleep(0.02)
        counts.append(len(finished))

    monkeypatch.setattr(worker_process, "_start", start_and_wait)
    return counts


def test_results_keep_their_order_and_an_item_that_raises_is_left_to_the_caller(patient):
    assert list(worked_ahead(int, ["1", "2", "x", "4"])) == [None, 2, None, 4]


def test_a_worker_that_dies_or_lags_holds_nobody_up():
    assert list(worked_ahead(os._exit, [1, 1, 1])) == [None] * 3
    assert list(worked_ahead(time.sleep, [600, 600])) == [None] * 2


def test_a_worker_that_cannot_start_is_done_without(monkeypatch):
    def refuse(_):
        raise OSError("no more processes")

    monkeypatch.setattr(multiprocessing.get_context("spawn").Process, "start", refuse)
    assert list(worked_ahead(functools.partial(pow, 2), [1, 2])) == [None, None]


def converted(tmp_path, *inputs):
    main(["convert", *map(str, inputs), "--to", "csl", "-o", str(tmp_path / "out.json")])
    return json.loads((tmp_path / "out.json").read_bytes())


def test_a_shared_batch_gives_the_same_items_and_messages(tmp_path, fixtures, monkeypatch, patient, capsys):
    (tmp_path / "broken.docx").write_bytes(b"PK\x03\x04")
    inputs = (fixtures / "sample.docx", tmp_path / "broken.docx", fixtures / "sample.docx")
    alone = converted(tmp_path, *inputs), capsys.readouterr()
    monkeypatch.setattr(convert, "_WORTH_A_WORKER_BYTES", 0)
    assert (converted(tmp_path, *inputs), capsys.readouterr()) == alone
    assert patient == [2]


def test_a_shared_list_gives_the_same_items_and_repeats_cross_its_parts(tmp_path, monkeypatch, patient):
    names = ["Moss, Alice.", *["———."] * 11]
    lines = [f"{name} {1990 + number}. The Ferry Towns. London: Routledge." for number, name in enumerate(names)]
    (tmp_path / "list.txt").write_text("\n".join(["References", *lines]), encoding="utf-8")
    monkeypatch.setattr(pipeline, "_CHUNK", 4)
    items = converted(tmp_path, tmp_path / "list.txt")
    assert patient == [3]
    assert [item["author"] for item in items] == [[{"family": "Moss", "given": "Alice"}]] * 12
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    assert converted(tmp_path, tmp_path / "list.txt") == items

import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from docxcite.errors import DocxciteError
from docxcite.files import locks
from docxcite.files.locks import locked

START = """
import sys, time
from pathlib import Path
from docxcite.files import locks
path, locks._RETRY_SECONDS = Path(sys.argv[1]), 0
"""
COUNT = """
print(flush=True)
input()
for _ in range(50):
    with locks.locked(path):
        count = int(path.read_text())
        time.sleep(0.001)
        path.write_text(str(count + 1))
"""
HOLD = """
with locks.locked(path):
    print(flush=True)
    input()
"""


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "count.txt"
    path.write_text("0")
    return path


def started(program, path):
    process = subprocess.Popen(
        [sys.executable, "-c", START + program, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    process.stdout.readline()
    return process


def test_processes_lose_no_change_and_leave_no_lock_file(path):
    processes = [started(COUNT, path) for _ in range(3)]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda process: process.communicate(b"\n"), processes))
    assert (path.read_text(), list(path.parent.iterdir())) == ("150", [path])


def test_threads_take_turns_and_one_may_lock_again_what_it_holds(path):
    def count(_):
        with locked(path):
            with locked(path):
                before = int(path.read_text())
            time.sleep(0.005)
            path.write_text(str(before + 1))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, range(12)))
    assert path.read_text() == "12"


def test_waiting_ends_with_a_reason_and_a_killed_program_lets_go(path, monkeypatch):
    with started(HOLD, path) as holder, monkeypatch.context() as impatient:
        impatient.setattr(locks, "WAIT_SECONDS", 0.05)
        with pytest.raises(DocxciteError, match=r"count\.txt: another program is writing"), locked(path):
            pass
        holder.kill()
    with locked(path):
        pass
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows removes no file that is open")
def test_a_lock_file_that_its_last_holder_has_just_removed_does_not_count(path, monkeypatch):
    import fcntl

    lock, flock = path.with_name("lock"), fcntl.flock

    def after_a_change_of_holder(*arguments):
        lock.unlink()
        lock.touch()
        flock(*arguments)

    monkeypatch.setattr(fcntl, "flock", after_a_change_of_holder)
    assert locks.try_to_take(lock) is None


@pytest.mark.parametrize(
    ("owner", "name", "cause"), [(locks, "_lock", errno.ENOLCK), (os, "open", errno.EACCES), (os, "open", errno.EROFS)]
)
def test_a_disk_without_locks_or_a_closed_folder_stops_no_work(path, monkeypatch, owner, name, cause):
    def refuse(*_):
        raise OSError(cause, "refused")

    with monkeypatch.context() as refusing:
        refusing.setattr(owner, name, refuse)
        with locked(path):
            assert path.read_text() == "0"
    assert list(path.parent.iterdir()) == [path]


def test_a_write_that_was_decided_earlier_is_refused_if_the_file_has_changed_since(path):
    first, second = locks.locked_as_it_is_now(path), locks.locked_as_it_is_now(path)
    with first:
        path.write_text("the first window's work")
    with pytest.raises(DocxciteError, match="another program has just changed"), second:
        path.write_text("the second's")
    assert path.read_text() == "the first window's work"

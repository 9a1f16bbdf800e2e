import errno
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from docxcite.cli import main
from docxcite.server.accounts import Accounts

PRINTING = [
    "--version",
    "--help",
    "convert --help",
    "convert in.bib --to ris",
    "search in.bib",
    "check paper.docx",
    "check paper.docx --json",
    "rewrite paper.docx --preview",
    "transform s.xbib in.bib -",
    "transform s.xbib in.bib --diff",
    "tree test tree.toml",
    "tree explain Berg",
    "tree export tree.toml -o -",
]
needs_full_device = pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
both_ways = pytest.mark.parametrize("unbuffered", ["", "1"])


class Disk(io.RawIOBase):
    """It takes a few bytes at a time, as long as there is room."""

    def __init__(self, room):
        self.room, self.held = room, b""

    def writable(self):
        return True

    def write(self, data):
        if not (taken := bytes(data[: min(7, self.room - len(self.held))])):
            raise OSError(errno.ENOSPC, "No space left on device")
        self.held += taken
        return len(taken)


@pytest.fixture(autouse=True)
def folder(tmp_path, fixtures, monkeypatch):
    names = {"in.bib": "messy.bib", "s.xbib": "tidy.xbib", "paper.docx": "sample.docx"}
    for name, fixture in {**names, "tree.toml": "stored/tree-1.toml"}.items():
        shutil.copy(fixtures / fixture, tmp_path / name)
    monkeypatch.chdir(tmp_path)


def run_onto(disk, arguments, monkeypatch):
    with monkeypatch.context() as redirected:
        redirected.setattr(sys, "stdout", disk and io.TextIOWrapper(disk, write_through=True))
        return main(arguments.split())


def child(arguments, unbuffered, **how):
    command, environment = [sys.executable, "-m", "docxcite"], {**os.environ, "PYTHONUNBUFFERED": unbuffered}
    how = {"stderr": subprocess.PIPE, **how}
    done = subprocess.run([*command, *arguments.split()], env=environment, text=True, check=False, **how)
    return done.returncode, done.stderr


@pytest.mark.parametrize("arguments", PRINTING)
def test_a_full_disk_ends_every_command_with_one_line(arguments, monkeypatch, capsys):
    assert run_onto(Disk(5), arguments, monkeypatch) == 2
    messages = capsys.readouterr().err
    assert messages.splitlines()[-1].startswith("docxcite: standard output: the disk is full")
    assert messages.count("standard output") == 1


def test_the_list_of_accounts_is_not_cut_in_silence(monkeypatch):
    monkeypatch.setattr(Accounts, "read", lambda _: {"annabel": None})
    assert run_onto(Disk(5), "accounts list", monkeypatch) == 2


def test_short_writes_lose_nothing(monkeypatch):
    assert run_onto(disk := Disk(10**6), "transform s.xbib in.bib -", monkeypatch) == 0
    main(["transform", "s.xbib", "in.bib", "out.bib"])
    assert disk.held == Path("out.bib").read_bytes()


def test_without_standard_output_only_a_command_that_prints_fails(monkeypatch, capsys):
    assert [run_onto(None, f"transform s.xbib in.bib {to}", monkeypatch) for to in ("out.bib", "-")] == [0, 2]
    assert "it is closed" in capsys.readouterr().err


@needs_full_device
@both_ways
def test_a_real_full_device_gives_one_line_even_at_the_last_flush(unbuffered):
    with Path("/dev/full").open("wb") as full:
        status, messages = child("--version", unbuffered, stdout=full)
        assert (status, messages.count("\n"), "the disk is full" in messages) == (2, 1, True)
        assert child("--version", unbuffered, stdout=full, stderr=full)[0] == 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs RLIMIT_FSIZE")
@both_ways
def test_a_real_file_that_is_cut_short_is_an_error(unbuffered):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    with Path("cut.bib").open("wb") as cut:
        status, messages = child("transform s.xbib in.bib -", unbuffered, stdout=cut, preexec_fn=limit)
    assert status == 2 and messages.splitlines()[-1].startswith("docxcite: standard output: ")


@both_ways
def test_a_closed_pipe_is_no_error(unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        assert child("--help", unbuffered, stdout=pipe) == (0, "")

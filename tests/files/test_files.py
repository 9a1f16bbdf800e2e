import errno
import os
import stat
import sys

import pytest

from docxcite import files
from docxcite.errors import DocxciteError

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")


@pytest.fixture
def kept(tmp_path):
    path = tmp_path / "kept.txt"
    path.write_bytes(b"old")
    return path


def test_a_write_makes_its_folder_and_leaves_nothing_else(tmp_path):
    path = tmp_path / "new folder" / "Übersicht.txt"
    files.write_atomic(path, b"new")
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], b"new")


def test_a_full_disk_leaves_the_old_file(kept):
    def fill(file):
        file.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(DocxciteError, match="the disk is full"):
        files.write_atomic(kept, fill)
    assert (list(kept.parent.iterdir()), kept.read_bytes()) == ([kept], b"old")


def test_a_file_held_open_by_word_is_named_and_kept(kept, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "The process cannot access the file")

    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(DocxciteError, match=r"kept\.txt.*Close it in Word or Excel"):
        files.write_atomic(kept, b"new")
    with pytest.raises(DocxciteError, match="you may not write in this folder"):
        files.write_atomic(kept.with_name("new.txt"), b"new")
    assert (list(kept.parent.iterdir()), kept.read_bytes()) == ([kept], b"old")


def test_a_file_held_for_a_moment_by_a_virus_scanner_is_written(kept, monkeypatch):
    replace, refusals = os.replace, [PermissionError(), PermissionError()]

    def refuse_twice(*names):
        if refusals:
            raise refusals.pop()
        replace(*names)

    monkeypatch.setattr(os, "replace", refuse_twice)
    files.write_atomic(kept, b"new")
    assert kept.read_bytes() == b"new"


@posix_only
def test_links_and_modes_survive_and_secrets_are_private(kept, tmp_path):
    kept.chmod(0o640)
    link = tmp_path / "link.txt"
    link.symlink_to(kept)
    files.write_atomic(link, b"new")
    assert (link.is_symlink(), kept.read_bytes(), stat.S_IMODE(kept.stat().st_mode)) == (True, b"new", 0o640)
    assert files.same_file(link, kept)
    files.write_atomic(kept, b"secret", private=True)
    assert stat.S_IMODE(kept.stat().st_mode) == 0o600


def test_reading_names_the_cause(kept, tmp_path):
    for path, limit, cause in ((tmp_path / "x", 9, "no such file"), (tmp_path, 9, "a folder"), (kept, 2, "larger")):
        with pytest.raises(DocxciteError, match=cause):
            files.read_bytes(path, limit)
    assert files.read_bytes(kept, 3) == b"old"

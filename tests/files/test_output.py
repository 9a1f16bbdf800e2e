import errno
import os
import re
import shutil
import stat
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files import backups, own_outputs

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "copy.docx"


def contents(path):
    """Of every file in its folder, hidden ones too."""
    return sorted(each.read_bytes() for each in path.parent.iterdir())


def test_a_file_that_was_there_is_kept_beside_the_new_one_with_its_suffix_and_date(path):
    path.write_bytes(b"three weeks of edits")
    os.utime(path, (10**9, 10**9))
    written = files.write_output(path, lambda file: file.write(b"new"))
    assert re.fullmatch(r"copy-backup\d{4}-\d\d-\d\d--\d\d-\d\d-\d\d\.docx", written.backup.name)
    assert (path.read_bytes(), contents(path)) == (b"new", [b"new", b"three weeks of edits"])
    assert written.backup.stat().st_mtime == 10**9
    assert written.notes() == [f"The copy.docx that was already there is kept as {written.backup}"]


def test_our_own_untouched_output_is_replaced_without_a_copy(path, monkeypatch):
    files.write_output(path, b"one")
    os.utime(path, (1, 1))  # as a sync program may
    monkeypatch.chdir(path.parent)
    assert files.write_output(path.relative_to(path.parent), b"two").notes() == []
    assert contents(path) == [b"two"]


def test_an_edit_to_our_output_is_kept_even_if_its_size_and_time_are_the_same(path):
    files.write_output(path, b"ours")
    before = path.stat()
    path.write_bytes(b"mine")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert files.write_output(path, b"new").backup.read_bytes() == b"mine"


@pytest.mark.parametrize("old", [b"", b"same"])
def test_an_empty_or_identical_file_needs_no_copy(path, old):
    path.write_bytes(old)
    files.write_output(path, b"same")
    assert contents(path) == [b"same"]


def test_the_users_file_does_not_become_ours_by_coming_out_unchanged(path):
    path.write_bytes(b"mine")
    files.write_output(path, b"mine")
    assert files.write_output(path, b"new").backup.read_bytes() == b"mine"


def test_an_earlier_copy_is_never_replaced_and_never_made_twice(path, monkeypatch):
    monkeypatch.setattr(backups, "time_stamp", lambda _: "-noon")
    kept = []
    for edit in (b"first", b"other", b"first"):
        path.write_bytes(edit)
        kept.append(files.write_output(path, b"new").backup.name)
    assert kept == ["copy-backup-noon.docx", "copy-backup-noon-2.docx", "copy-backup-noon.docx"]
    assert contents(path) == [b"first", b"new", b"other"]


def test_a_file_that_cannot_be_kept_is_not_replaced(path, monkeypatch):
    def fill(_, backup):
        backup.write(b"mi")
        raise OSError(errno.ENOSPC, "No space left on device")

    path.write_bytes(b"mine")
    monkeypatch.setattr(shutil, "copyfileobj", fill)
    with pytest.raises(DocxciteError, match=r"cannot be backed up \(No space.*not replaced"):
        files.write_output(path, b"new")
    assert contents(path) == [b"mine"]


def test_a_file_that_word_holds_open_stays_and_gets_no_copy(path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    path.write_bytes(b"mine")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(DocxciteError, match="Close it in Word"):
        files.write_output(path, b"new")
    assert contents(path) == [b"mine"]


def test_a_save_from_word_at_the_last_moment_is_not_lost(path):
    files.write_output(path, b"ours")
    with pytest.raises(DocxciteError, match="has just changed"):
        files.write_output(path, b"new", before_replace=lambda: path.write_bytes(b"just saved"))
    assert contents(path) == [b"just saved"]


def test_an_unusable_settings_folder_costs_only_a_copy(path, home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("DOCXCITE_HOME", str(home / "file"))
    files.write_output(path, b"one")
    files.write_output(path, b"two")
    assert contents(path) == [b"one", b"two"]


def test_only_so_many_outputs_are_remembered(path, home, monkeypatch):
    monkeypatch.setattr(own_outputs, "MOST_REMEMBERED", 2)
    for name in "abcd":
        files.write_output(path.with_name(name), b"new")
    assert len(list((home / "outputs").iterdir())) == 2


def test_writers_at_once_keep_the_users_file_once(path):
    path.write_bytes(b"mine")
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(lambda number: files.write_output(path, b"new %d" % number), range(6)))
    assert [each.backup.read_bytes() for each in results if each.backup] == [b"mine"]
    assert len(contents(path)) == 2


@posix_only
def test_a_private_file_with_the_longest_name_is_kept_through_a_link(path):
    real = path.with_name("ü" * 125 + ".docx")
    real.write_bytes(b"mine")
    real.chmod(0o600)
    path.symlink_to(real)
    backup = files.write_output(path, b"new").backup
    assert (path.is_symlink(), real.read_bytes(), backup.read_bytes()) == (True, b"new", b"mine")
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600

import os

import pytest
from filelock import FileLock

from docxcite.files import locks
from docxcite.library.group import store
from tests.server.support import ARTICLE, LIBRARY

BY_HAND = "@misc{hand, title = {Typed by hand}}\n"


def append(library, text):
    with library.open("a", encoding="utf-8") as file:
        file.write(text)


def test_an_edit_by_hand_shows_at_once_even_with_the_same_size_and_time(guest, library, site, monkeypatch):
    monkeypatch.setattr(site.store, "_file_stamp", lambda: "coarse")
    assert guest.open("/?q=coastal").keys == ["muller1994"]
    library.write_text(LIBRARY.replace("Coastal", "Estuary").replace("Symposium", "Gathering"), encoding="utf-8")
    assert guest.open("/?q=estuary").keys == ["muller1994"]
    assert guest.open("/?q=gathering").keys == ["muller1994b", "sea"]


def test_a_change_long_after_the_last_one_is_seen(guest, library, monkeypatch):
    monkeypatch.setattr(store, "_COARSEST_TIME_SECONDS", -1)
    assert guest.open("/?q=typed").keys == []
    append(library, BY_HAND)
    assert guest.open("/?q=typed").keys == ["hand"]


@pytest.mark.parametrize("moment", ["settling", "flushing"])
def test_an_edit_by_hand_during_a_save_is_kept(ann, library, monkeypatch, moment):
    edits = [BY_HAND]
    target = (store.time, "sleep") if moment == "settling" else (os, "fsync")
    monkeypatch.setattr(*target, lambda _: edits and append(library, edits.pop()))
    ann.add({"key": "new"})
    assert library.read_text(encoding="utf-8").startswith(f"{LIBRARY}{BY_HAND}\n@article{{new,")


@pytest.mark.parametrize(("old", "new"), [("B 12", "B 13"), ("muller1994,", "tides,")])
def test_a_change_by_hand_is_not_overwritten_from_an_open_form(ann, library, old, new):
    ann.open("/edit?key=muller1994").press("Continue", {"field-year": "1995"})
    library.write_text(by_hand := LIBRARY.replace(old, new), encoding="utf-8")
    assert "Someone has changed" in ann.press("Save").text
    assert library.read_text(encoding="utf-8") == by_hand
    ann.press("Continue").press("Save")
    assert library.read_text(encoding="utf-8").startswith(by_hand.replace("= 1994", "= {1995}").partition("}\n}")[0])


def test_a_broken_entry_is_reported_and_kept_while_the_rest_works(ann, library):
    append(library, broken := "@book{half, title = {Not fini")
    assert ann.open("/?q=reefs").keys == ["muller1994b"]
    assert "line 75" in ann.text
    assert "This key is taken" in ann.open("/add").press("Continue", ARTICLE | {"key": "half"}).text
    assert "Saved." in ann.add({"key": "new"}).text
    assert library.read_text(encoding="utf-8").startswith(LIBRARY + broken)


@pytest.mark.parametrize("content", [None, bytes(range(1, 25)) * 20])
def test_a_missing_or_unreadable_file_is_shown_as_it_last_was_and_never_written(ann, library, content):
    ann.open("/add").press("Continue", ARTICLE)
    library.unlink() if content is None else library.write_bytes(content)
    assert ann.press("Save").status == 409
    assert (library.read_bytes() if library.exists() else None) == content
    assert ann.open("/?q=reefs").keys == ["muller1994b"]
    assert "cannot be read at the moment" in ann.text
    library.write_text(LIBRARY, encoding="utf-8")
    assert "cannot be read" not in ann.open("/").text


def test_a_file_cut_off_anywhere_still_serves(guest, library):
    for end in range(0, 480, 7):
        library.write_bytes(LIBRARY.encode()[:end])
        assert guest.open("/").status == 200


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_line_ends_are_kept(ann, library, encoding, line_end):
    library.write_bytes((text := LIBRARY.replace("\n", line_end)).encode(encoding))
    ann.add({"key": "new"}).open("/edit?key=new").press("Continue", {"field-journal": "Sands"}).press("Save")
    assert library.read_bytes().startswith(text.encode(encoding))
    added = library.read_bytes().decode(encoding).removeprefix(text)
    assert f"journal = {{Sands}},{line_end}" in added
    assert not {"\r", "\n", "\ufeff"} & set(added.replace(line_end, ""))


def test_letters_that_the_encoding_cannot_hold_are_refused(ann, library):
    library.write_bytes(before := LIBRARY.encode("cp1252"))
    assert "cannot hold “珊瑚”" in ann.add({"field-note": "珊瑚"}).text
    assert library.read_bytes() == before


def test_a_file_that_windows_holds_open_is_left_alone_and_the_form_is_kept(ann, library, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as held:
        held.setattr(os, "replace", refuse)
        assert "group.bib is read-only, or open in a program" in ann.add({}).text
    assert (library.read_text(encoding="utf-8"), list(library.parent.glob("*.tmp"))) == (LIBRARY, [])
    assert "Saved." in ann.press("Continue").press("Save").text


def test_a_save_waits_for_another_programs_lock(ann, library, monkeypatch):
    monkeypatch.setattr(locks, "WAIT_SECONDS", 0.05)
    with FileLock(library.with_name(".group.bib.lock")):
        assert "another program is writing" in ann.add({}).text
    assert "Saved." in ann.press("Continue").press("Save").text

import os
import shutil

import pytest

from docxcite.library.group.removal import Removed
from tests.server.support import LIBRARY, entries

A, B, C = (f"@misc{{{key}, title = {{Café {key}}}}}" for key in "abc")


def remove(client, key):
    return client.open(f"/remove?key={key}").press("Remove it")


def restore_latest(client):
    return client.open("/removed").press("Restore")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"{A}\n\n{B}\n\n{C}\n", f"{A}\n\n{C}\n"),
        (f"{A}\r\n\r\n{B}\r\n", f"{A}\r\n"),
        (f"{A}\r\n  {B}  \r\n{C}", f"{A}\r\n{C}"),
        (f"{A} {B} % why\n{C}", f"{A}  % why\n{C}"),
        (f"% about b\n{B}\n@comment{{x}}\n", "% about b\n@comment{x}\n"),
        (B, ""),
        (f"{B}\n{B}\n", f"{B}\n"),
        (f"{A}\n@misc{{half, title = {{\n{B}\n", f"{A}\n@misc{{half, title = {{\n"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_only_the_record_goes_and_every_byte_comes_back(ann, library, before, after, encoding):
    library.write_bytes(before.encode(encoding))
    remove(ann, "b")
    assert library.read_bytes() == after.encode(encoding)
    assert "Restored." in restore_latest(ann).text
    assert library.read_bytes() == before.encode(encoding)
    assert "No record has been removed" in ann.open("/removed").text


def test_a_record_finds_its_place_after_other_changes_or_else_goes_last(ann, library):
    library.write_text(f"{A}\n{B}\n{C}\n", encoding="utf-8")
    remove(ann, "b")
    library.write_text(f"% new\n{A}\n", encoding="utf-8")
    restore_latest(ann)
    assert library.read_text(encoding="utf-8") == f"% new\n{A}\n{B}\n"
    remove(ann, "b")
    library.write_text(C, encoding="utf-8")
    restore_latest(ann)
    assert library.read_text(encoding="utf-8") == f"{C}\n\n{B}\n"


def test_a_removed_key_is_not_made_again_and_one_that_was_typed_stays_with_its_new_record(ann, library):
    remove(ann.add({}), "nunez2021")
    assert library.read_text(encoding="utf-8") == LIBRARY
    assert "Its key is nunez2021-2." in ann.add({"field-title": "Second"}).text
    ann.add({"key": "nunez2021", "field-title": "Third"})
    assert "Its key is now nunez2021-3" in restore_latest(ann).text
    assert [entries(library)[key]["title"][:4] for key in ("nunez2021", "nunez2021-3")] == ["Thir", "Salt"]


def test_a_record_that_another_needs_or_that_has_changed_is_not_removed(ann, new_client, library):
    assert "muller1994b takes fields from it" in ann.open("/remove?key=sea").text
    version = ann.page.xpath("//input[@name='version']/@value")[0]
    assert ann.open("/remove", {"csrf": ann.csrf, "key": "sea", "version": version}).status == 409
    ann.open("/remove?key=gull1")
    new_client().sign_in("bob").open("/edit?key=gull1").press("Continue", {"field-year": "1900"}).press("Save")
    assert "Someone has changed this record" in ann.press("Remove it").text
    assert {"sea", "gull1"} <= entries(library).keys()


def test_a_double_click_removes_and_restores_once(ann, library):
    library.write_text(f"{B}\n{B}\n", encoding="utf-8")
    for address, button, left in (("/remove?key=b", "Remove it", 1), ("/removed", "Restore", 2)):
        click = ann.open(address).request_for(button)
        assert [ann.open(*click).status for _ in range(2)] == [200, 200]
        assert library.read_text(encoding="utf-8") == f"{B}\n" * left


def test_an_old_confirmation_does_not_claim_to_remove_a_restored_record(ann):
    click = ann.open("/remove?key=gull1").request_for("Remove it")
    assert "has been restored since" in restore_latest(ann.open(*click)).open(*click).text


@pytest.mark.parametrize("closed", ["group.bib", "group.bib.removed.json"])
def test_if_either_file_cannot_be_written_the_record_stays(ann, site, library, monkeypatch, closed):
    def replace(source, target, real=os.replace):
        if os.fspath(target).endswith(closed):
            raise OSError(28, "No space left on device")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    assert remove(ann, "gull1").status == 409
    assert (library.read_text(encoding="utf-8"), site.removed.read()) == (LIBRARY, {})


def test_a_record_left_in_both_files_by_a_killed_server_is_not_doubled(ann, site, library):
    remove(ann, "gull1")
    library.write_text(LIBRARY, encoding="utf-8")
    restore_latest(ann)
    assert (library.read_text(encoding="utf-8"), site.removed.read()) == (LIBRARY, {})


def test_a_form_for_a_removed_record_keeps_its_text_and_can_add_it_anew(ann, library):
    form = ann.open("/edit?key=gull1").request_for("Continue", {"field-title": "Terns"})
    assert "renamed or removed since" in remove(ann, "gull1").open(*form).text
    ann.press("Continue").press("Save")
    assert entries(library)["gull1"]["title"] == "Terns"


def test_version_one_opens_and_a_newer_or_damaged_file_is_left_alone(ann, site, fixtures, library):
    shutil.copy(fixtures / "stored" / "removed-1.json", site.removed.path)
    text = "@book{tern,\n  title = {Terns},\n}\n"
    first = Removed(
        "tern", "Terns", "ann", "2026-01-02T03:04:05Z", text, "sea", "\n", "gull0", "% birds\n", 1, "cp1252"
    )
    assert site.removed.read() == {"5f0c1d2e3a4b6978": first}
    newer = site.removed.path.read_bytes().replace(b'"version": 1', b'"version": 2')
    for content, message in ((newer, "a newer docxcite"), (b"{", "is damaged")):
        site.removed.path.write_bytes(content)
        assert message in remove(ann, "gull1").text
        assert ("gull1" in entries(library), site.removed.path.read_bytes()) == (True, content)
    assert "Saved." in ann.add({}).text

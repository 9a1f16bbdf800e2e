from functools import reduce

import pytest

from docxcite.formats import registry
from docxcite.library.group import ticks
from tests.server.support import LIBRARY


@pytest.mark.parametrize(
    ("address", "keys"),
    [
        ("/?q=okafor+1994", ["muller1994"]),
        ("/?q=Muller&in=author", ["muller1994", "muller1994b", "sea"]),
        ("/?q=coastal&in=journal", ["muller1994"]),
        ("/?q=coastal&in=journal&whole_field=on", []),
        ("/?q=2010&in=year_from", ["muller1994b", "sea"]),
        ("/?q=1951&in=year_to", ["gull0", "gull1"]),
        ("/advanced?author=Gull&title=5&whole_words=on", ["gull5"]),
        ("/advanced?book_title=symposium&author=berg+and+muller", ["muller1994b"]),
        ("/advanced?title=reefs&match_case=on", []),
        ("/?q=birds&year_from=1951&year_to=1952", ["gull1", "gull2"]),
        ("/?q=birds&narrow=2008-", ["gull58", "gull59"]),
        ("/?q=birds&narrow=1990s&narrow=-1991", ["gull40", "gull41"]),
        ("/?narrow=1994", ["muller1994", "gull44"]),
        ("/?narrow=%221994%22&narrow=reefs", ["muller1994b"]),
        ("/?q=birds&page=99", [f"gull{n}" for n in range(50, 60)]),
    ],
)
def test_a_search_lists_these_records(guest, address, keys):
    assert guest.open(address).keys == keys


def test_titles_with_only_some_of_the_words_are_set_apart(guest):
    guest.open("/advanced").press("Search", {"title": "tide tables reefs NOT birds"})
    assert guest.text.index("With some of the title words") < guest.text.index("Tide tables for")
    guest.press("Search", {"title": "birds 59"})
    assert guest.text.index("Birds, part 59") < guest.text.index("With some") < guest.text.index("Birds, part 0")


def test_results_can_be_narrowed_again_and_again(guest):
    guest.open("/?q=birds").press("Narrow", {"narrow": "196"})
    assert len(guest.keys) == 10
    address, _ = guest.request_for("Narrow")
    assert guest.open(address + "&narrow=gull13").keys == ["gull13"]


def test_a_bad_year_is_explained_and_the_form_keeps_its_text(guest):
    guest.open("/advanced?year_from=soon&author=Berg")
    assert (guest.status, guest.box("author")) == (400, "Berg")
    assert '"soon" is not a year' in guest.text


def test_ticks_last_across_pages_and_searches_without_a_script(guest, new_client):
    guest.open("/?q=birds").press("Next", ticks=["gull3"]).press("Previous", ticks=["gull30"])
    assert guest.page.xpath("//input[@checked]/@value") == ["gull3"]
    guest.open("/?q=reefs").press("Show, download", ticks=["muller1994b"])
    assert guest.keys == ["gull3", "gull30", "muller1994b"]
    assert guest.press("Save ticks", {"tick": "gull30"}).keys == ["gull30"]
    assert new_client().open("/ticked").keys == []
    assert "Nothing is ticked" in guest.press("Clear all").text


def test_tick_all_takes_every_page_up_to_the_limit(guest, monkeypatch):
    assert "Ticked (60)" in guest.open("/?q=birds").press("Tick all").text
    monkeypatch.setattr(ticks, "MAX_TICKS", 61)
    assert "At most 61" in guest.open("/").press("Tick all").text


def test_ticked_records_show_as_bibtex_that_stands_alone(guest):
    guest.open("/").press("Save ticks", ticks=["muller1994", "muller1994b"]).open("/ticked/bibtex")
    for part in ("journal = {Coastal Studies}", r"$\alpha$", "shelf = {B 12}", "booktitle = {Sea Symposium}"):
        assert part in guest.text
    assert "gull" not in guest.text


@pytest.mark.parametrize("name", registry.SHIPPED)
def test_ticked_records_download_in_every_format(guest, name):
    guest.open("/").press("Show, download", ticks=["muller1994", "gull2"]).press("Download", {"format": name})
    assert guest.reply.headers["Content-Disposition"].startswith("attachment; filename=")
    references = registry.by_name(name).read(guest.reply.data, "download").references
    assert [reference.creators[0].family for reference in references] == ["Müller", "Gull"]


def test_records_that_share_a_key_are_kept_apart(guest, library):
    library.write_text("@misc{a, title={First}}\n@misc{a, title={Second}}\n@misc{, title={Third}}", encoding="utf-8")
    guest.open("/")
    guest.press("Show, download", ticks=guest.keys[1:])
    assert ["First" in guest.text, "Second" in guest.text, "Third" in guest.text] == [False, True, True]


@pytest.mark.parametrize(
    "address",
    ["/", "/advanced?text=reefs", "/ticked", "/add", "/edit?key=sea", "/sign-in", "/remove?key=gull1", "/removed"],
)
def test_every_page_has_one_heading_unique_ids_and_a_label_on_every_control(ann, address):
    page = ann.open("/").press("Tick all").open(address).page
    assert len(page.xpath("//h1")) == 1
    assert len(page.xpath("//@id")) == len(set(page.xpath("//@id")))
    for control in page.xpath("//input[not(@type='hidden')] | //select | //textarea"):
        assert control.label is not None or control.get("aria-label") or control.getparent().tag == "label"


@pytest.mark.parametrize(
    "changes",
    [
        [("gull1,", "terns,")],
        [("gull1,", "terns,"), ("1951", "1851")],
        [("gull1,", "terns,"), ("gull2,", "gull1,")],
    ],
)
def test_a_tick_follows_a_record_that_is_renamed_by_hand(guest, library, changes):
    guest.open("/").press("Save ticks", ticks=["gull1"])
    library.write_text(reduce(lambda text, change: text.replace(*change), changes, LIBRARY), encoding="utf-8")
    assert guest.open("/ticked").keys == ["terns"]


def test_a_tick_on_a_removed_record_is_told_of_never_passes_to_another_and_comes_back(ann):
    ann.open("/").press("Save ticks", ticks=["gull1"]).open("/remove?key=gull1").press("Remove it").add(
        {"key": "gull1"}
    )
    assert ann.open("/ticked").keys == []
    assert "no longer in the library: gull1." in ann.text
    assert ann.open("/removed").press("Restore").open("/ticked").keys == ["gull1-2"]


def test_an_old_page_without_a_script_changes_only_what_was_changed_on_it(guest):
    old_page = guest.open("/").request_for("Show, download", ticks=["gull2"])
    assert guest.press("Save ticks", ticks=["gull1"]).open(*old_page).keys == ["gull1", "gull2"]


def test_a_report_of_ticks_that_was_overtaken_is_ignored(guest):
    for report in ({"turn": 2, "tick": "sea"}, {"turn": 1, "shown": "sea"}):
        guest.open("/ticked", {"csrf": guest.csrf, "page": "p", "quietly": ""} | report)
    assert guest.open("/ticked").keys == ["sea"]
